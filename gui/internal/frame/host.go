package frame

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/desk"
	"allot/gui/internal/parts"
	"allot/internal/jobs"
	"allot/internal/project"
	"allot/solver"
)

// Change edits the project's settings, which are of type S. Changes in a row with the same gesture, unless it is "", are undone as one.
func Change[S any](h Host, gesture string, alter func(*S)) {
	setup, _ := jobs.ParseSettings[S](h.Desk.Project.Settings) // checked on opening, and written here ever since
	alter(&setup)
	settings, err := jobs.EncodeSettings(setup)
	if err != nil {
		h.Fail("Cannot change the settings", err)
		return
	}
	h.Desk.Apply(desk.Edit{Settings: settings, Gesture: gesture})
}

// UndoButtons returns a toolbar's undo and redo, which keep themselves up to date.
func (h Host) UndoButtons() fyne.CanvasObject {
	undo, redo := parts.Quiet("", theme.ContentUndoIcon(), h.Desk.Undo), parts.Quiet("", theme.ContentRedoIcon(), h.Desk.Redo)
	h.Desk.Listen(func(desk.Change) {
		parts.Enable(h.Desk.CanUndo(), undo)
		parts.Enable(h.Desk.CanRedo(), redo)
	})
	return container.NewHBox(undo, redo)
}

// GoalChecks returns a tick box for each goal, which follows the job. set is told the names of the one to six that are ticked.
func (h Host) GoalChecks(all []jobs.Goal, set func(names []string)) fyne.CanvasObject {
	box, checks := container.NewVBox(), make([]*widget.Check, len(all))
	follow := func(c desk.Change) {
		for i, check := range checks {
			if parts.Enable(!h.Desk.Searching(), check); c&desk.Job != 0 && h.Desk.Job != nil {
				check.Checked = slices.Contains(h.Desk.Job.Goals(), all[i])
				check.Refresh()
			}
		}
	}
	for i, goal := range all {
		checks[i] = widget.NewCheck(goal.Label, func(bool) {
			var names []string
			for k, check := range checks {
				if check.Checked {
					names = append(names, all[k].Name)
				}
			}
			if names == nil || len(names) > solver.MaxObjectives {
				h.Tell("Goals", "There must be at least one goal, and at most six. Change another first.")
				follow(desk.Job)
				return
			}
			set(names)
		})
		box.Add(checks[i])
	}
	h.Desk.Listen(follow)
	return box
}

// Editable reports whether plans and settings may change now, and says why if not.
func (h Host) Editable() bool {
	if h.Desk.Searching() {
		h.Say("Stop the search to edit.")
	}
	return !h.Desk.Searching()
}

// Painter draws a solution. against, if not nil, is another whose share in it is greyed.
type Painter func(solution, against solver.Solution) fyne.CanvasObject

// Gallery shows plans in rows over a table of their goals.
func (h Host) Gallery(plans []*project.Plan, paint Painter) (fyne.CanvasObject, error) {
	header, rows, err := jobs.CriteriaOf(h.Desk.Job, h.Desk.Project, plans)
	if err != nil {
		return nil, err
	}
	return parts.OverTables(h.pictures(plans, paint), parts.TextGrid(header, rows)), nil
}

// Pair shows two plans, or their differences, over their goals and a table that details makes.
func (h Host) Pair(a, b *project.Plan, differences bool, paint Painter, details func() fyne.CanvasObject) (fyne.CanvasObject, error) {
	plans := []*project.Plan{a, b}
	header, rows, err := jobs.CriteriaOf(h.Desk.Job, h.Desk.Project, plans)
	if err != nil {
		return nil, err
	}
	tables := container.NewGridWithColumns(2, parts.TextGrid(header, rows), details())
	if differences {
		return parts.OverTables(parts.Titled("In colour: where "+header[2]+" differs from "+header[1]+".", paint(b.Solution, a.Solution)), tables), nil
	}
	return parts.OverTables(h.pictures(plans, paint), tables), nil
}

func (h Host) pictures(plans []*project.Plan, paint Painter) fyne.CanvasObject {
	grid := container.NewGridWithColumns(min(3, len(plans)))
	for _, plan := range plans {
		grid.Add(parts.Titled(h.Desk.Title(plan), paint(plan.Solution, nil)))
	}
	return grid
}
