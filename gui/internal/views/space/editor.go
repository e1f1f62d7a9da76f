// Package space is space allocation's part of the window: the setup panel, the stack plan or the floors,
// and the tables under them.
package space

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"allot/gui/internal/frame"
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	spaceapp "allot/internal/app/space"
)

// none is the index of no room, entity, rule or row.
const none = spaceapp.None

// Editor implements frame.Editor.
type Editor struct {
	frame.Host
	// One of Stack and Floors is on show.
	Stack  *Stack
	Floors *Floors

	// job is that of the last valid settings. With no plan selected, the allocation is of an empty one.
	job        *spaceapp.Job
	allocation *spaceapp.Allocation
	// moves leads from today to the allocation, and totals has those by department and by floor.
	// Each is nil until it is needed.
	moves  *spaceapp.MoveList
	totals [2]*spaceapp.Totals
	// entities and rooms are those selected.
	entities, rooms []int

	// comparing is the latest task that tries giving up each floor, or nil.
	comparing *widgets.Task

	panel    *setupPanel
	toolbar  *toolbar
	tables   *tables
	pictures *fyne.Container
	centre   fyne.CanvasObject
}

// New makes the editor of a session whose input has been checked.
func New(host frame.Host) frame.Editor {
	e := &Editor{Host: host}
	e.job, _ = host.Session.Job.(*spaceapp.Job)
	if e.job == nil {
		e.job, _ = spaceapp.OpenData(host.Session.Project) // as the check did
	}
	e.Stack = newStack(true)
	e.Stack.OnTap = e.stackTapped
	e.allowDrags(e.Stack.pane, e.pickUpBlock)
	e.Floors = newFloors(&viewport{zoom: 1})
	e.Floors.OnTap = e.tapped
	e.allowDrags(e.Floors.pane, e.pickUpPerson)
	e.Floors.Hide()
	e.pictures = container.NewStack(e.Stack.Picture, e.Floors.Picture)
	e.panel = newSetupPanel(e)
	e.tables = newTables(e)
	e.toolbar = newToolbar(e)

	floors := container.NewBorder(e.toolbar.view, nil, nil, nil, widgets.Sized(0, 200, e.pictures))
	split := container.NewVSplit(floors, widgets.Sized(0, 110, e.tables.view))
	split.Offset = 0.68
	e.centre = widgets.Sized(600, 0, split)
	host.Session.Listen(e.update)
	host.Session.OnClose(e.stopComparing)
	return e
}

// Name implements frame.Editor.
func (e *Editor) Name() string { return e.job.Title }

// Setup implements frame.Editor.
func (e *Editor) Setup() fyne.CanvasObject { return e.panel.view }

// Centre implements frame.Editor.
func (e *Editor) Centre() fyne.CanvasObject { return e.centre }

// Check implements frame.Editor.
func (e *Editor) Check() error { return e.panel.check() }

// setup returns a copy of the project's settings, which the job may lag behind.
func (e *Editor) setup() spaceapp.Setup {
	// They were checked on opening, and have been written by change ever since.
	setup, _ := jobs.ParseSettings[spaceapp.Setup](e.Session.Project.Settings)
	return setup
}

// change makes an edit that is undone by itself.
func (e *Editor) change(alter spaceapp.Change) { frame.Change(e.Host, "", alter) }

func (e *Editor) update(change session.Change) {
	if job, ok := e.Session.Job.(*spaceapp.Job); ok {
		e.job = job
	}
	if change.Has(session.Settings | session.Job | session.Activity) {
		e.panel.enable(!e.Session.Searching())
	}
	if change.Has(session.Settings | session.Job) {
		e.panel.fill()
	}
	if change.Has(session.Job | session.Selection | session.Activity) {
		e.showSelectedPlan()
	}
}

func (e *Editor) showSelectedPlan() {
	plan := e.Session.Selected
	if plan == nil {
		plan = &project.Plan{}
	}
	job, allocation := e.job, e.job.Allocation(plan)
	e.allocation = allocation
	e.moves = nil
	clear(e.totals[:])
	e.cancelDrag()
	e.Stack.show(func() *spaceapp.Stack { return job.StackBesideToday(allocation, e.title(allocation)) })
	e.choose(e.entities, e.rooms)
}

// cancelDrag drops what is being dragged, with no effect.
func (e *Editor) cancelDrag() {
	e.Stack.drag = nil
	e.Floors.drag = nil
}

// title is what a plan is called here and in reports.
func (e *Editor) title(a *spaceapp.Allocation) string {
	return jobs.ReportTitle(e.job, e.Session.Project, a.Source)
}

// pane is the picture on show.
func (e *Editor) pane() *pane {
	if e.toolbar.views.Selected == stackView {
		return e.Stack.pane
	}
	return e.Floors.pane
}

func (e *Editor) showView(view int) {
	if blocks := view == floorsView; view != stackView && blocks != e.Floors.viewport.blocks {
		e.Floors.viewport.blocks = blocks
		e.Floors.changed()
		e.Floors.Fit()
	}
	e.Floors.Resize(e.pictures.Size()) // a hidden picture is not laid out
	widgets.Reveal(view == stackView, e.Stack.Picture, e.pictures)
	widgets.Reveal(view != stackView, e.Floors.Picture, e.pictures)
}

// choose selects those of some entities and rooms that are in force.
func (e *Editor) choose(entities, rooms []int) {
	e.entities = slices.DeleteFunc(slices.Clone(entities), func(i int) bool { return !e.job.HasEntity(i) })
	e.rooms = slices.DeleteFunc(slices.Clone(rooms), func(r int) bool { return !e.job.HasRoom(r) })
	e.Floors.show(e.job, spaceapp.Scene{Allocation: e.allocation, Entities: e.entities, Rooms: e.rooms})
	e.Stack.highlight(e.entities)
	e.tables.update()
	e.toolbar.update()
}

// reveal selects, and scrolls the floors to the first of what it selects. It turns to them from the stack plan.
func (e *Editor) reveal(entities, rooms []int) {
	if views := e.toolbar.views; views.Selected == stackView && e.job.HasFloorPlan() {
		views.Select(floorPlanView)
	} else if views.Selected == stackView {
		views.Select(floorsView)
	}
	e.choose(entities, rooms)
	diagram := e.Floors.Diagram()
	switch {
	case len(e.entities) > 0:
		e.Floors.scrollToShow(diagram.EntityBox(e.allocation, e.entities[0]))
	case len(e.rooms) > 0:
		e.Floors.scrollToShow(diagram.RoomBox(e.rooms[0]))
	}
}

// ShowUnits implements frame.Editor for entities.
func (e *Editor) ShowUnits(entities []int) { e.reveal(entities, nil) }

func (e *Editor) search(query string) {
	entities, rooms := e.job.Search(query)
	found := len(entities) + len(rooms)
	if found == 0 {
		e.Say("No person, team, department or room has %q in its name.", query)
		return
	}
	e.reveal(entities, rooms)
	e.Say("Found %d.", found)
}
