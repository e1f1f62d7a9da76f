// Package layout is facility layout's part of the window: the choice of flows, the site,
// and a table of its heaviest links.
package layout

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/frame"
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	layoutapp "allot/internal/app/layout"
	"allot/internal/base/words"
	"allot/internal/data/formats"
	"allot/solver"
)

// Editor implements frame.Editor.
type Editor struct {
	frame.Host
	Site *Site

	// job is that of the last valid settings, and solution the selected plan's, or nil.
	job      *layoutapp.Job
	solution solver.Solution
	// focus is the number of the selected facility, or 0.
	focus int

	drag drag

	panel, centre *fyne.Container
	flow          *widget.Select
	links         *widgets.Grid
	pin           *widget.Button
}

// New makes the editor of a session whose input has been checked.
func New(host frame.Host) frame.Editor {
	e := &Editor{Host: host, Site: newSite(), links: widgets.NewGrid(1)}
	e.job, _ = host.Session.Job.(*layoutapp.Job)
	if e.job == nil {
		e.job, _ = layoutapp.Open(host.Session.Project, host.Session.Project.Settings) // as the check did
	}
	e.panel = e.newPanel()
	e.flow = e.newFlowChoice()
	e.pin = widget.NewButton("Pin", e.togglePin)
	toolbar := container.NewHBox(
		widgets.Sized(64, 0, e.pin),
		host.UndoButtons(),
		layout.NewSpacer(),
		widget.NewLabel("Lines show"),
		widgets.Sized(150, 0, e.flow),
		widgets.ZoomButtons(e.Site),
	)
	e.centre = widgets.Centre(toolbar, e.Site.Picture, e.links)
	e.Site.show(e.job, layoutapp.Scene{})
	e.takeMouse()
	host.Session.Listen(e.update)
	return e
}

func (e *Editor) newPanel() *fyne.Container {
	panel := container.NewVBox(
		widgets.Row(widgets.Heading("Data"), widgets.Line(e.Name()), nil),
		widgets.Paragraph(e.job.Summary()),
		widgets.Hint("Drag a facility onto another to swap them. Click one to see only its links."),
	)
	if e.job.Data.Points == nil {
		panel.Add(widgets.Hint("The data has no coordinates, so the locations are set out from their distances."))
	}
	if e.job.HasAreas() {
		panel.Add(widgets.Heading("Rules"))
		panel.Add(e.newAreasCheck())
	}
	panel.Add(widgets.Heading("Goals"))
	panel.Add(widgets.Hint("Each flow should travel little, summed as amount × distance."))
	panel.Add(e.GoalChecks(e.job.AllGoals(), e.chooseGoals))
	return panel
}

func (e *Editor) newAreasCheck() *widget.Check {
	check := widget.NewCheck("Only where the area fits", func(on bool) {
		frame.Change(e.Host, "", func(s *layoutapp.Setup) { s.Areas = on })
	})
	e.Session.Listen(func(session.Change) {
		setup, _ := jobs.ParseSettings[layoutapp.Setup](e.Session.Project.Settings) // checked on opening
		check.Checked = setup.Areas
		check.Refresh()
		widgets.Enable(!e.Session.Searching(), check)
	})
	return check
}

func (e *Editor) chooseGoals(names []string) {
	frame.Change(e.Host, "", func(s *layoutapp.Setup) { s.Objectives = names })
}

// newFlowChoice makes the list from which the flow that the lines show is picked.
func (e *Editor) newFlowChoice() *widget.Select {
	choice := &widget.Select{}
	for _, flow := range e.job.Data.Flows {
		choice.Options = append(choice.Options, words.Label(flow.Name))
	}
	choice.Selected = choice.Options[e.job.ShownFlows()[0]]
	choice.OnChanged = func(string) {
		widgets.Unfocus(choice)
		e.redraw()
	}
	return choice
}

// Name implements frame.Editor.
func (e *Editor) Name() string { return e.job.Title }

// Setup implements frame.Editor.
func (e *Editor) Setup() fyne.CanvasObject { return e.panel }

// Centre implements frame.Editor.
func (e *Editor) Centre() fyne.CanvasObject { return e.centre }

// Check implements frame.Editor. Nothing is typed into the panel, so nothing in it can be wrong.
func (e *Editor) Check() error { return nil }

func (e *Editor) update(session.Change) {
	if job, ok := e.Session.Job.(*layoutapp.Job); ok {
		e.showCountedFlow(job)
		e.job = job
	}
	e.solution = nil
	if e.Session.Selected != nil {
		scored, _, _ := e.job.Assess(e.Session.Selected) // one that does not fit shows as an empty site
		e.solution = scored.Solution
	}
	e.focusOn(e.focus)
}

// showCountedFlow turns the lines to a flow that counts, when theirs has ceased to.
func (e *Editor) showCountedFlow(next *layoutapp.Job) {
	shown := e.flow.SelectedIndex()
	if counted := next.ShownFlows(); slices.Contains(e.job.ShownFlows(), shown) && !slices.Contains(counted, shown) {
		e.flow.Selected = e.flow.Options[counted[0]]
		e.flow.Refresh()
	}
}

// focusOn selects the facility with a number, or none for 0.
func (e *Editor) focusOn(number int) {
	e.focus = number
	if e.solution == nil {
		e.focus = 0
	}
	if e.focus == 0 {
		e.cancelSwap()
	}
	e.redraw()
}

func (e *Editor) redraw() {
	flow := e.flow.SelectedIndex()
	e.Site.show(e.job, layoutapp.Scene{Solution: e.solution, Flow: flow, Focus: e.focus})
	e.fillLinks(flow)
	label := "Pin"
	if e.focusIsPinned() {
		label = "Unpin"
	}
	if label != e.pin.Text {
		e.pin.SetText(label)
	}
	widgets.Enable(e.canPin(), e.pin)
}

// fillLinks lists a flow's heaviest links and, if a plan is selected, how far they travel in it.
func (e *Editor) fillLinks(flow int) {
	facilities := e.job.Data.Facilities
	var rows [][]string
	for _, link := range e.job.Links(flow, e.focus) {
		var distance, travel string
		if e.solution != nil {
			total := e.job.Travel(flow, link, e.solution)
			distance = words.Short(total / link.Amount)
			travel = words.Short(total)
		}
		amount := words.Number(link.Amount)
		rows = append(rows, []string{facilities[link.A].ID, facilities[link.B].ID, amount, distance, travel})
	}
	e.links.SetText([]string{"Between", "And", "Amount", "Distance", "Travel"}, rows)
}

func (e *Editor) focusIsPinned() bool { return e.focus > 0 && e.job.Data.Facilities[e.focus-1].Pin > 0 }

func (e *Editor) canPin() bool { return e.focus > 0 && !e.Session.Searching() }

func (e *Editor) togglePin() {
	e.Session.WhenReady(func() {
		if !e.canPin() {
			return
		}
		location := int(e.solution[e.focus-1])
		if e.focusIsPinned() {
			location = 0
		}
		frame.Change(e.Host, "", func(s *layoutapp.Setup) { s.Pin(e.focus, location) })
	})
}

// ShowUnits implements frame.Editor for facilities.
func (e *Editor) ShowUnits(facilities []int) {
	if len(facilities) > 0 && facilities[0] < len(e.solution) {
		e.focusOn(facilities[0] + 1)
		e.Site.Fit()
	}
}

// Key implements frame.Editor.
func (e *Editor) Key(key fyne.KeyName) {
	switch key {
	case fyne.KeyEscape:
		e.focusOn(0)
	case fyne.KeyP:
		e.togglePin()
	default:
		widgets.ZoomKey(e.Site, key)
	}
}

// ViewItems implements frame.Editor.
func (e *Editor) ViewItems() []*fyne.MenuItem {
	return append(widgets.ZoomItems(e.Site, "site"), fyne.NewMenuItem("Show the next flow", e.showNextFlow))
}

func (e *Editor) showNextFlow() {
	e.flow.SetSelectedIndex((e.flow.SelectedIndex() + 1) % len(e.flow.Options))
}

// PlanItems implements frame.Editor.
func (e *Editor) PlanItems() []*fyne.MenuItem {
	return []*fyne.MenuItem{fyne.NewMenuItem("Arrange by hand", e.arrangeByHand)}
}

func (e *Editor) arrangeByHand() {
	draft := e.Session.NewDrawing(nil, 0)
	draft.Solution = e.job.FirstPlan()
	e.Session.Apply(session.Edit{Add: draft})
}

// Formats implements frame.Editor.
func (e *Editor) Formats() []frame.Format {
	plans := formats.Written(formats.Table | formats.Solution)
	return []frame.Format{
		{Label: "Each facility's location", Extensions: plans, Suffix: "plan"},
		{Label: "A report with the site under each flow", Extensions: frame.Reports, Suffix: "report"},
		{Label: "The site", Extensions: frame.Pictures, Suffix: "site", Figure: "site"},
	}
}
