package frame

import (
	"context"
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/geo"
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/solver"
)

// Host is what an editor works with.
type Host struct {
	*widgets.Shell
	Session *session.Session
	// Find searches afresh, and Improve from the selected plan.
	Find, Improve func()
	// TakeOver asks for an earlier project, and takes its settings over.
	TakeOver func()
	// Replace has the project's first input read another way, with the settings to go with that. It can be undone.
	// Either way a new editor takes this one's place.
	Replace func(*project.Input, json.RawMessage)
	// Restart opens a new project, made in the background, in place of this one. It offers to save this one first.
	Restart func(name string, start func() (*project.Project, error))
}

// Change edits the project's settings, which are of type S.
// Changes in a row with the same gesture, unless it is "", are undone as one.
func Change[S any](h Host, gesture string, alter func(*S)) {
	settings, _ := jobs.ParseSettings[S](h.Session.Project.Settings) // checked on opening, and written here ever since
	alter(&settings)
	encoded, err := jobs.EncodeSettings(settings)
	if err != nil {
		h.Fail("Cannot change the settings", err)
		return
	}
	h.Session.Apply(session.Edit{Settings: encoded, Gesture: gesture})
}

// Editable reports whether plans and settings may change now, and says why if not.
func (h Host) Editable() bool {
	if h.Session.Searching() {
		h.Say("Stop the search to edit.")
		return false
	}
	return true
}

// BringIn adds the plan in a table or a field to the project. It calls accepted just before.
func (h Host) BringIn(source string, accepted func()) *widgets.Task {
	read := func(job jobs.Job) (*project.Plan, []geo.Note, error) { return jobs.ReadPlan(job, source, false) }
	return h.BringInBy(filepath.Base(source), read, accepted)
}

// BringInBy is BringIn for a plan that is read in another way, in the background. The task is nil if it cannot begin.
func (h Host) BringInBy(
	name string, read func(jobs.Job) (*project.Plan, []geo.Note, error), accepted func(),
) *widgets.Task {
	const failure = "Cannot bring in the plan"
	job := h.Session.Job
	if job == nil {
		h.Fail(failure, h.Session.Fault)
		return nil
	}
	var plan *project.Plan
	var notes []geo.Note
	return h.Go("Reading "+name, failure, func(context.Context) (err error) {
		plan, notes, err = read(job)
		return err
	}, func() {
		if h.Session.Searching() {
			h.Tell(failure, "Plans cannot be added during a search. Stop it, or wait for its end, and try again.")
			return
		}
		accepted()
		h.Session.Apply(session.Edit{Add: plan})
		h.Say("Brought in %s.", plan.Name)
		if len(notes) > 0 {
			h.Tell("Brought in "+plan.Name, strings.Join(jobs.Texts(notes), "\n\n"))
		}
	})
}

// UndoButtons returns a toolbar's undo and redo, which keep themselves up to date.
func (h Host) UndoButtons() fyne.CanvasObject {
	undo := widgets.Quiet("", theme.ContentUndoIcon(), h.Session.Undo)
	redo := widgets.Quiet("", theme.ContentRedoIcon(), h.Session.Redo)
	h.Session.Listen(func(session.Change) {
		widgets.Enable(h.Session.CanUndo(), undo)
		widgets.Enable(h.Session.CanRedo(), redo)
	})
	return container.NewHBox(undo, redo)
}

// GoalChecks returns a tick box for each goal, which follows the job.
// set is told the names of the one to six that are ticked.
func (h Host) GoalChecks(all []jobs.Goal, set func(names []string)) fyne.CanvasObject {
	g := &goalChecks{host: h, goals: all, set: set}
	box := container.NewVBox()
	for _, goal := range all {
		check := widget.NewCheck(goal.Label, func(bool) { g.ticked() })
		g.checks = append(g.checks, check)
		box.Add(check)
	}
	h.Session.Listen(g.update)
	return box
}

type goalChecks struct {
	host   Host
	goals  []jobs.Goal
	checks []*widget.Check
	set    func(names []string)
}

func (g *goalChecks) ticked() {
	var names []string
	for i, check := range g.checks {
		if check.Checked {
			names = append(names, g.goals[i].Name)
		}
	}
	if len(names) == 0 || len(names) > solver.MaxObjectives {
		g.host.Tell("Goals", "There must be at least one goal, and at most six. Change another first.")
		g.update(session.Job)
		return
	}
	g.set(names)
}

func (g *goalChecks) update(c session.Change) {
	s := g.host.Session
	for i, check := range g.checks {
		widgets.Enable(!s.Searching(), check)
		if c.Has(session.Job) && s.Job != nil {
			check.Checked = slices.Contains(s.Job.Goals(), g.goals[i])
			check.Refresh()
		}
	}
}
