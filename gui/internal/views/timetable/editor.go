// Package timetable is timetabling's part of the window: the week as a grid, whole or by room, teacher,
// group or student, over a table.
package timetable

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/frame"
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	timetableapp "allot/internal/app/timetable"
	"allot/internal/data/formats"
)

const (
	none      = timetableapp.None
	wholeWeek = timetableapp.Everything
)

// Editor implements frame.Editor.
type Editor struct {
	frame.Host
	Week *Week

	job *timetableapp.Job
	// schedule is the selected plan's, or nil.
	schedule *timetableapp.Schedule
	// kinds has the kind of each view, in the order of their buttons.
	kinds []timetableapp.Kind
	// picked holds the selected thing of each kind, and the selected event. Only that may be none.
	picked [timetableapp.KindCount]int
	// dragging says that the mouse has moved since it was pressed, whether or not it holds an event.
	dragging bool

	panel, centre *fyne.Container
	views         *widgets.Segments
	showing       *widget.Label
	search        *widget.Entry
	table         *widgets.Grid
	pin           *widget.Button
	term          *widget.Label
}

// New makes the editor of a session whose input has been checked.
func New(host frame.Host) frame.Editor {
	e := &Editor{
		Host:    host,
		Week:    newWeek(),
		job:     host.Session.Job.(*timetableapp.Job), // the check opened it
		picked:  [timetableapp.KindCount]int{wholeWeek: none},
		showing: widgets.Heading(""),
		term:    widgets.Paragraph(""),
		table:   widgets.NewGrid(teacherWidth),
	}
	e.showing.Truncation = fyne.TextTruncateEllipsis
	e.panel = e.newPanel()
	e.views = e.newViews()
	e.search = &widget.Entry{PlaceHolder: "Find a name", OnChanged: func(string) { e.redraw() }}
	e.pin = widget.NewButton("Pin", e.togglePin)
	tools := container.NewHBox(widgets.Sized(64, 0, e.pin), host.UndoButtons(), widgets.Sized(120, 0, e.search))
	toolbar := container.NewVBox(e.views.Container, widgets.Row(nil, e.showing, tools))
	e.centre = widgets.Centre(toolbar, e.Week.Picture, e.table)
	e.takeMouse()
	host.Session.Listen(e.update)
	return e
}

// newViews has a button for the whole week, and one for each kind of thing that the data has.
func (e *Editor) newViews() *widgets.Segments {
	e.kinds = []timetableapp.Kind{wholeWeek}
	labels := []string{"Week"}
	for kind := range timetableapp.KindCount {
		if len(e.job.Names(kind)) > 0 {
			e.kinds = append(e.kinds, kind)
			labels = append(labels, "By "+kind.Noun())
		}
	}
	return widgets.NewSegments(labels, func(int) { e.redraw() })
}

func (e *Editor) newPanel() *fyne.Container {
	panel := container.NewVBox(
		widgets.Row(widgets.Heading("Data"), widgets.Line(e.Name()), nil),
		widgets.Paragraph(e.job.Counts().String()),
		widgets.Heading("Rules"),
		widgets.Hint("No student or teacher has two classes at once, and teachers come only when they can. "+
			"Each event has a room to itself, with the seats and features that it needs."),
		widgets.Heading("Goals"),
	)
	for _, goal := range e.job.Goals() {
		panel.Add(widgets.Described(goal.Label, goal.Help))
	}
	panel.Add(widgets.Row(widgets.Heading("Calendar"), nil, widget.NewButton("Term…", e.askTerm)))
	panel.Add(e.term)
	panel.Add(widgets.Heading("Editing"))
	panel.Add(widgets.Hint("Drag an event: the slots that it may take turn green, with the change in penalty. " +
		"In any other slot it swaps with the event under it, if that breaks no rule."))
	return panel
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
	e.job = e.Session.Job.(*timetableapp.Job)
	e.schedule = nil
	if e.Session.Selected != nil {
		e.schedule = e.job.Schedule(e.Session.Selected.Solution)
	}
	e.redraw()
}

// focus is the selected event, or none.
func (e *Editor) focus() int { return e.picked[wholeWeek] }

func (e *Editor) focusOn(event int) {
	e.picked[wholeWeek] = event
	e.redraw()
	e.table.Reveal()
}

func (e *Editor) redraw() {
	filter := e.filter()
	widgets.SetText(e.showing, e.job.NameOf(filter))
	widgets.SetText(e.term, describeTerm(e.job.Setup.Term))
	e.Week.show(e.job, e.schedule, filter, timetableapp.Scene{Focus: e.focus() + 1})
	e.fillTable()
	label := "Pin"
	if e.focusIsPinned() {
		label = "Unpin"
	}
	if label != e.pin.Text {
		e.pin.SetText(label)
	}
	widgets.Enable(e.canTogglePin(), e.pin)
}

// filter returns the view's.
func (e *Editor) filter() timetableapp.Filter {
	kind := e.kinds[e.views.Selected]
	if kind == wholeWeek {
		return timetableapp.Filter{}
	}
	return timetableapp.Filter{Kind: kind, Index: e.picked[kind]}
}

func (e *Editor) focusIsPinned() bool {
	return e.focus() != none && e.job.Data.Events[e.focus()].Pin > 0
}

// canTogglePin needs no plan to unpin an event, but needs one for the slot to pin it to.
func (e *Editor) canTogglePin() bool {
	if e.focus() == none || e.Session.Searching() {
		return false
	}
	return e.focusIsPinned() || e.schedule != nil
}

func (e *Editor) togglePin() {
	e.Session.WhenReady(func() {
		if !e.canTogglePin() {
			return
		}
		slot := none
		if !e.focusIsPinned() {
			slot = e.schedule.SlotOf(e.focus())
		}
		frame.Change(e.Host, "", func(s *timetableapp.Setup) { s.Pin(e.focus(), slot) })
	})
}

// ShowUnits implements frame.Editor for events.
func (e *Editor) ShowUnits(events []int) {
	if len(events) > 0 && events[0] < len(e.job.Data.Events) {
		e.views.Select(0)
		e.focusOn(events[0])
	}
}

// Key implements frame.Editor.
func (e *Editor) Key(key fyne.KeyName) {
	switch key {
	case fyne.KeyEscape:
		e.Week.dragged = nil
		e.focusOn(none)
	case fyne.KeyP:
		e.togglePin()
	}
}

// ViewItems implements frame.Editor.
func (e *Editor) ViewItems() (items []*fyne.MenuItem) {
	for i, button := range e.views.Buttons {
		items = append(items, fyne.NewMenuItem(button.Text, func() { e.views.Select(i) }))
	}
	return items
}

// PlanItems implements frame.Editor.
func (e *Editor) PlanItems() []*fyne.MenuItem {
	return []*fyne.MenuItem{
		fyne.NewMenuItem("Pin or unpin the event", e.togglePin),
		fyne.NewMenuItem("Dates of the term…", e.askTerm),
	}
}

// Formats implements frame.Editor. The view of one room or person adds a picture and a calendar of just that.
func (e *Editor) Formats() []frame.Format {
	plans := formats.Written(formats.Table | formats.Solution)
	calendars := []string{".ics"}
	choices := []frame.Format{
		{Label: "Each event's slot and room", Extensions: plans, Suffix: "timetable"},
		{Label: "A report with the week", Extensions: frame.Reports, Suffix: "report"},
		{Label: "The week", Extensions: frame.Pictures, Suffix: "week", Figure: "week"},
		{Label: "A calendar of the term", Extensions: calendars, Suffix: "calendar"},
	}
	filter := e.filter()
	if filter.Kind == wholeWeek {
		return choices
	}
	name, subject, suffix := e.job.NameOf(filter), e.job.Spell(filter), filter.Kind.Noun()
	return append(choices,
		frame.Format{
			Label:      "The week of " + name,
			Extensions: frame.Pictures,
			Suffix:     suffix,
			Figure:     "week",
			For:        subject,
		},
		frame.Format{Label: "A calendar for " + name, Extensions: calendars, Suffix: suffix, For: subject},
	)
}
