package zoning

import (
	"encoding/json"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/fault"
	"allot/internal/data/numerals"
	"allot/problems/zoning"
)

// kindCard heads the setup panel. It offers the kinds of job for a file that has just been opened, and then shows
// the one that was chosen, what it filled in and what it still needs.
type kindCard struct {
	editor *Editor
	view   *fyne.Container
	shown  kindState
	// dismissed says that the planner does not want to hear what the job still needs.
	dismissed bool
}

// kindState is all that the card shows.
type kindState struct {
	offering, searching bool
	kind, note, want    string
}

func newKindCard(e *Editor) *kindCard {
	c := &kindCard{editor: e, view: container.NewVBox(), dismissed: len(e.Session.Project.Runs) > 0}
	c.view.Hide()
	return c
}

// update reports whether anything has changed.
func (c *kindCard) update() bool {
	e := c.editor
	s := e.Session
	state := kindState{kind: e.setup.Kind, note: s.Remark, searching: s.Searching()}
	state.offering = s.Fresh && state.kind == "" && len(s.Project.Runs) == 0
	want, wanting := e.setup.Wanting(s.Project)
	if wanting && !c.dismissed {
		state.want = want.Label
	}
	if state == c.shown {
		return false
	}
	c.shown = state
	c.view.Objects = nil
	if state.offering {
		c.view.Objects = c.offer()
	} else if kind, ok := zoningapp.KindNamed(state.kind); ok {
		c.view.Objects = c.chosen(kind, want)
	}
	c.view.Hidden = len(c.view.Objects) == 0
	c.view.Refresh()
	return true
}

func (c *kindCard) offer() []fyne.CanvasObject {
	e := c.editor
	columns := []*fyne.Container{container.NewVBox(), container.NewVBox()}
	for i, kind := range zoningapp.Kinds {
		columns[i%len(columns)].Add(widget.NewButton(kind.Label, func() { e.startAs(kind) }))
	}
	columns[len(zoningapp.Kinds)%len(columns)].Add(widget.NewButton("As last time…", e.TakeOver))
	return []fyne.CanvasObject{
		widgets.Row(nil, widgets.Heading("What kind of job is this?"), c.closeButton()),
		widgets.Row(columns[0], columns[1], nil),
		widget.NewSeparator(),
	}
}

func (c *kindCard) closeButton() *widget.Button {
	e := c.editor
	return widgets.Quiet("", theme.CancelIcon(), func() {
		c.dismissed = c.shown.kind != ""
		e.Session.Fresh = false
		e.Session.Remark = ""
		e.panel.update()
	})
}

func (c *kindCard) chosen(kind zoningapp.Kind, want zoningapp.Want) []fyne.CanvasObject {
	e := c.editor
	chooser := &widget.Select{Selected: kind.Label}
	for _, each := range zoningapp.Kinds {
		chooser.Options = append(chooser.Options, each.Label)
	}
	chooser.OnChanged = func(label string) {
		widgets.Unfocus(chooser)
		if label != kind.Label {
			e.startAs(zoningapp.Kinds[chooser.SelectedIndex()])
		}
	}
	widgets.Enable(!c.shown.searching, chooser)
	rows := []fyne.CanvasObject{widgets.Row(widgets.Sized(96, 0, widgets.Heading("Job")), chooser, nil)}
	advice := container.NewVBox()
	if c.shown.note != "" {
		advice.Add(widgets.Hint(c.shown.note))
	}
	if c.shown.want != "" {
		add := widget.NewButtonWithIcon(want.Label, theme.ContentAddIcon(), func() { e.supply(want) })
		widgets.Enable(!c.shown.searching, add)
		advice.Add(add)
	}
	if len(advice.Objects) > 0 {
		rows = append(rows, widgets.Row(nil, advice, container.NewVBox(c.closeButton())))
	}
	return append(rows, widget.NewSeparator())
}

// kindItem is the menu that chooses a kind of job at any time.
func (e *Editor) kindItem() *fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, kind := range zoningapp.Kinds {
		items = append(items, fyne.NewMenuItem(kind.Label, func() { e.startAs(kind) }))
	}
	return &fyne.MenuItem{Label: "Kind of job", ChildMenu: fyne.NewMenu("", items...)}
}

func (e *Editor) startAs(kind zoningapp.Kind) {
	if !e.Editable() {
		return
	}
	e.panel.kind.dismissed = false
	e.change(session.Edit{}, func(s *zoningapp.Setup) { e.Session.Remark = s.StartAs(kind, e.Session.Project) })
	e.panel.update()
	e.Say("%s: %s All of it can be changed.", kind.Label, kind.Summary)
}

// followKind fills in what the kind of job makes of an edit.
func (e *Editor) followKind(edited *zoningapp.Setup) {
	if note := edited.FollowKind(&e.setup, e.Session.Project); note != "" {
		e.Session.Remark = note
	}
}

// Replace is the host's, with what the kind of job makes of the new data.
func (e *Editor) Replace(input *project.Input, settings json.RawMessage) {
	setup, _ := jobs.ParseSettings[zoningapp.Setup](settings) // the editor has just encoded them
	e.followKind(&setup)
	settings, _ = jobs.EncodeSettings(setup)
	e.Host.Replace(input, settings)
}

// supply asks for something that the job still needs.
func (e *Editor) supply(want zoningapp.Want) {
	title := strings.TrimSuffix(want.Label, "…")
	switch want.Subject {
	case zoningapp.JoinedFigures:
		e.askSource(jobs.Figures, added)
	case zoningapp.GatheredFigures:
		e.askSource(jobs.Gathering, added)
	case zoningapp.CurrentZones, zoningapp.GroupsOfUnits:
		e.askSource(jobs.Covering, added)
	case zoningapp.Ceiling:
		e.askCeiling(title)
	case zoningapp.SiteLayer:
		sites, _ := zoningapp.Definitions().Setting("sites")
		e.askLayer(sites)
	case zoningapp.RoadNetwork:
		e.ChooseFile(title, zoningapp.RoadExtensions, e.addRoads)
	}
}

// askCeiling asks for the most population of any zone.
func (e *Editor) askCeiling(title string) {
	most := e.NewInput("")
	fields := container.NewVBox(
		widgets.Field("At most", widgets.Row(nil, most, widget.NewLabel(e.setup.Population))),
		widgets.Hint("A unit that holds more by itself becomes a zone alone."),
	)
	e.Form(title, fields, most, func() error {
		ceiling, ok := numerals.TypedInt(most.Text)
		if !ok || ceiling < 1 {
			return fault.New("the most cannot be %q: give a whole number, such as 2500", most.Text)
		}
		e.change(session.Edit{}, func(s *zoningapp.Setup) {
			s.Limits = append(s.Limits, zoning.Limit{Measure: "population", Most: new(float64(ceiling))})
		})
		return nil
	})
}
