// Package layoutview is facility layout's part of the window: the choice of flows, the site, and a table of its heaviest links.
package layoutview

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/desk"
	"allot/gui/internal/frame"
	"allot/gui/internal/parts"
	"allot/internal/jobs"
	"allot/internal/jobs/layoutjob"
	"allot/internal/words"
	"allot/solver"
)

// Editor implements frame.Editor.
type Editor struct {
	frame.Host
	Site *Site

	// job is that of the last valid settings, and solution the selected plan's, or nil.
	job      *layoutjob.Job
	solution solver.Solution
	// focus is the number of the selected facility, or 0.
	focus int

	panel, centre   *fyne.Container
	goals           []*widget.Check
	flow            *widget.Select
	links           *parts.Grid
	pin, undo, redo *widget.Button
}

// New makes the editor of a desk whose input has been checked.
func New(host frame.Host) frame.Editor {
	e := &Editor{Host: host, Site: newSite(), links: parts.NewGrid(1), flow: &widget.Select{}}
	if e.job, _ = host.Desk.Job.(*layoutjob.Job); e.job == nil {
		e.job, _ = layoutjob.Open(host.Desk.Project, host.Desk.Project.Settings) // as the check did
	}
	e.panel = container.NewVBox(parts.Row(parts.Heading("Data"), parts.Line(e.Name()), nil), parts.Paragraph(e.job.Summary()),
		parts.Hint("Drag a facility onto another to swap them. Click one to see only its links."))
	if e.job.Data.Points == nil {
		e.panel.Add(parts.Hint("The data has no coordinates, so the locations are set out from their distances."))
	}
	e.panel.Objects = append(e.panel.Objects, parts.Heading("Goals"), parts.Hint("Each flow should travel little, summed as amount × distance."))
	for _, goal := range e.job.AllGoals() {
		check := widget.NewCheck(goal.Label, func(bool) { e.setGoals() })
		e.goals, e.flow.Options = append(e.goals, check), append(e.flow.Options, goal.Label)
		e.panel.Add(check)
	}
	e.flow.Selected, e.flow.OnChanged = e.flow.Options[0], func(string) {
		parts.Unfocus(e.flow)
		e.redraw()
	}
	e.pin, e.undo, e.redo = widget.NewButton("Pin", e.togglePin), parts.Quiet("", theme.ContentUndoIcon(), e.Desk.Undo), parts.Quiet("", theme.ContentRedoIcon(), e.Desk.Redo)
	toolbar := container.NewVBox(container.NewHBox(parts.Sized(64, 0, e.pin), e.undo, e.redo, layout.NewSpacer(), widget.NewLabel("Lines show"), parts.Sized(150, 0, e.flow)), widget.NewSeparator())
	split := container.NewVSplit(container.NewBorder(toolbar, nil, nil, nil, parts.Sized(0, 200, e.Site.Picture)), parts.Sized(0, 110, e.links.Container))
	split.Offset = 0.76
	e.centre = parts.Sized(600, 0, split)
	e.Site.show(e.job, layoutjob.Scene{})
	e.takeMouse()
	host.Desk.Listen(e.update)
	return e
}

// Name implements frame.Editor.
func (e *Editor) Name() string { return e.job.Title }

// Setup implements frame.Editor.
func (e *Editor) Setup() fyne.CanvasObject { return e.panel }

// Centre implements frame.Editor.
func (e *Editor) Centre() fyne.CanvasObject { return e.centre }

// Check implements frame.Editor. Nothing is typed into the panel, so nothing in it can be wrong.
func (e *Editor) Check() error { return nil }

// change applies settings if they make a sound job, and else says why not.
func (e *Editor) change(alter func(*layoutjob.Setup)) {
	setup, _ := jobs.ParseSettings[layoutjob.Setup](e.Desk.Project.Settings) // checked on opening, and written here ever since
	alter(&setup)
	settings, err := jobs.EncodeSettings(setup)
	if err == nil {
		_, err = layoutjob.Open(e.Desk.Project, settings)
	}
	if err != nil {
		e.Fail("Cannot change the settings", err)
		e.update(desk.Job)
		return
	}
	e.Desk.Apply(desk.Edit{Settings: settings})
}

func (e *Editor) setGoals() {
	var names []string
	for i, goal := range e.job.AllGoals() {
		if e.goals[i].Checked {
			names = append(names, goal.Name)
		}
	}
	if names == nil {
		e.Tell("Goals", "There must be at least one goal. Tick another first.")
		e.update(desk.Job)
		return
	}
	e.change(func(s *layoutjob.Setup) { s.Objectives = names })
}

func (e *Editor) update(c desk.Change) {
	if job, ok := e.Desk.Job.(*layoutjob.Job); ok {
		e.job = job
	}
	for i, goal := range e.job.AllGoals() {
		if parts.Enable(!e.Desk.Searching(), e.goals[i]); c&desk.Job != 0 {
			e.goals[i].Checked = slices.Contains(e.job.Goals(), goal)
			e.goals[i].Refresh()
		}
	}
	if e.solution = nil; e.Desk.Selected != nil {
		scored, _, _ := e.job.Assess(e.Desk.Selected) // one that does not fit shows as an empty site
		e.solution = scored.Solution
	}
	e.focusOn(e.focus)
}

func (e *Editor) focusOn(number int) {
	if e.focus = number; e.solution == nil {
		e.focus = 0
	}
	e.redraw()
}

func (e *Editor) redraw() {
	d, flow, label := e.job.Data, e.flow.SelectedIndex(), "Pin"
	e.Site.show(e.job, layoutjob.Scene{Solution: e.solution, Flow: flow, Focus: e.focus})
	var rows [][]string
	for _, link := range e.job.Links(flow, e.focus) {
		row := []string{d.Facilities[link.A].ID, d.Facilities[link.B].ID, words.Number(link.Amount), "", ""}
		if amounts := d.Flows[flow].Amounts; e.solution != nil {
			a, b := e.solution[link.A]-1, e.solution[link.B]-1
			travel := amounts[link.A][link.B]*d.Distances[a][b] + amounts[link.B][link.A]*d.Distances[b][a]
			row[3], row[4] = words.Short(travel/link.Amount), words.Short(travel)
		}
		rows = append(rows, row)
	}
	e.links.SetText([]string{"Between", "And", "Amount", "Distance", "Travel"}, rows)
	if e.focus > 0 && d.Facilities[e.focus-1].Pin > 0 {
		label = "Unpin"
	}
	if label != e.pin.Text {
		e.pin.SetText(label)
	}
	parts.Enable(e.focus > 0 && !e.Desk.Searching(), e.pin)
	parts.Enable(e.Desk.CanUndo(), e.undo)
	parts.Enable(e.Desk.CanRedo(), e.redo)
}

func (e *Editor) togglePin() {
	e.Desk.WhenReady(func() {
		if e.focus == 0 || e.Desk.Searching() {
			return
		}
		location := int(e.solution[e.focus-1])
		if e.job.Data.Facilities[e.focus-1].Pin > 0 {
			location = 0
		}
		e.change(func(s *layoutjob.Setup) { s.Pin(e.focus, location) })
	})
}

// ShowUnits implements frame.Editor for facilities.
func (e *Editor) ShowUnits(facilities []int) {
	if len(facilities) > 0 && facilities[0] < len(e.solution) {
		e.focusOn(facilities[0] + 1)
	}
}

// Key implements frame.Editor.
func (e *Editor) Key(key fyne.KeyName) {
	switch key {
	case fyne.KeyEscape:
		e.Site.over = nil
		e.focusOn(0)
	case fyne.KeyP:
		e.togglePin()
	}
}

// ViewItems implements frame.Editor.
func (e *Editor) ViewItems() []*fyne.MenuItem {
	return []*fyne.MenuItem{fyne.NewMenuItem("Show the next flow", func() { e.flow.SetSelectedIndex((e.flow.SelectedIndex() + 1) % len(e.flow.Options)) })}
}

// PlanItems implements frame.Editor.
func (e *Editor) PlanItems() []*fyne.MenuItem {
	return []*fyne.MenuItem{fyne.NewMenuItem("Arrange by hand", func() {
		draft := e.Desk.NewDrawing(nil, 0)
		draft.Solution = e.job.FirstPlan()
		e.Desk.Apply(desk.Edit{Add: draft})
	})}
}

// Formats implements frame.Editor.
func (e *Editor) Formats() []frame.Format {
	pictures := []string{".png", ".svg", ".pdf"}
	return []frame.Format{
		{Label: "Each facility's location", Extensions: []string{".xlsx", ".csv", ".sln"}, Suffix: "plan"},
		{Label: "A report with the site under each flow", Extensions: []string{".pdf"}, Suffix: "report"},
		{Label: "The site", Extensions: pictures, Suffix: "site", Figure: "site"},
		{Label: "The chart", Extensions: pictures, Suffix: "chart", Figure: "chart"},
	}
}
