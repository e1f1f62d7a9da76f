package frame

import (
	"context"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/catalog"
	"allot/internal/app/project"
)

const (
	takeOverTitle  = "Take settings from an earlier project"
	cannotTakeOver = "The settings stay as they were"
)

// askEarlierProject begins the taking over of an earlier project's settings, for newer data.
func (w *Window) askEarlierProject() {
	s := w.Session
	if !w.host().Editable() {
		return
	}
	w.ChooseFile(takeOverTitle, []string{project.Extension}, func(path string) {
		name := filepath.Base(path)
		var earlier *project.Project
		var plans []catalog.NamedPlan
		w.Go("Reading "+name, cannotTakeOver, func(context.Context) (err error) {
			earlier, err = catalog.OpenProject(path)
			if err != nil {
				return err
			}
			plans = catalog.PlansToTakeOver(earlier)
			return catalog.CheckTakeOver(s.Problem.Name, earlier)
		}, func() {
			w.askEarlierPlan(name, plans, func(plan *project.Plan) { w.takeOver(s, name, earlier, plan) })
		})
	})
}

// askEarlierPlan asks which of some plans is now in force, if there are any. The answer may be nil.
func (w *Window) askEarlierPlan(name string, plans []catalog.NamedPlan, chosen func(*project.Plan)) {
	if len(plans) == 0 {
		chosen(nil)
		return
	}
	chooser := &widget.Select{Selected: plans[0].Title}
	for _, plan := range plans {
		chooser.Options = append(chooser.Options, plan.Title)
	}
	chooser.Options = append(chooser.Options, "None of them")
	chooser.OnChanged = func(string) { widgets.Unfocus(chooser) }
	fields := container.NewVBox(
		widgets.Paragraph("Its goals, rules and look are taken over where they fit the new data. "+
			"Which of its plans is now in force?"),
		widgets.Field("Current plan", chooser),
		widgets.Hint("New plans are compared with that one, so that they can move few people."),
	)
	w.Form("Settings from "+name, fields, nil, func() error {
		chosen(append(plans, catalog.NamedPlan{})[chooser.SelectedIndex()].Plan)
		return nil
	})
}

func (w *Window) takeOver(s *session.Session, name string, earlier *project.Project, plan *project.Plan) {
	copied := s.Project.Clone()
	version := s.Version()
	var renewed *project.Project
	var notes []string
	w.Go("Taking over the settings of "+name, cannotTakeOver, func(context.Context) (err error) {
		renewed, notes, err = catalog.TakeOver(copied, earlier, plan)
		return err
	}, func() {
		if w.Session != s || s.Version() != version || s.Searching() {
			w.Say("The project changed meanwhile, so its settings stay as they were.")
			return
		}
		for _, in := range renewed.Inputs[1:] {
			s.Project.AddInput(in)
		}
		s.Project.Sources = renewed.Sources
		s.Project.Look.Shade = renewed.Look.Shade
		s.Fresh = false
		s.Remark = ""
		s.Apply(session.Edit{Input: renewed.Inputs[0], Settings: renewed.Settings, Look: &renewed.Look})
		s.WhenReady(func() {
			if s.Selected == nil {
				s.Select(s.Current())
			}
			w.Say("Took over the settings of %s. Undo brings yours back.", name)
			if len(notes) > 0 {
				w.Tell("Taken over from "+name+", but for this", strings.Join(notes, "\n\n"))
			}
		})
	})
}
