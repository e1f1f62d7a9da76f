package timetable

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"allot/gui/internal/widgets"
	timetableapp "allot/internal/app/timetable"
	"allot/solver"
)

// slotCell is the cell that shows in the colour of errors when an event breaks a rule.
const slotCell = 1

// teacherWidth is that of a teacher's name, which can be long, in columns of figures.
const teacherWidth = 4.5

// listedRow is an event, a room, a group or a person in the table.
type listedRow struct {
	// index is its place in the data.
	index    int
	cells    []string
	penalty  int
	inBreach bool
}

// urgency puts the rows that break a rule first, and then those with most penalty.
func (r listedRow) urgency() int {
	if r.inBreach {
		return math.MaxInt
	}
	return r.penalty
}

// fillTable lists the view's rows whose names hold the text searched for.
func (e *Editor) fillTable() {
	view := e.kinds[e.views.Selected]
	header, rows := e.listing(view)
	wanted := strings.ToLower(strings.TrimSpace(e.search.Text))
	rows = slices.DeleteFunc(rows, func(row listedRow) bool {
		return !strings.Contains(strings.ToLower(row.cells[0]), wanted)
	})
	slices.SortStableFunc(rows, func(a, b listedRow) int { return cmp.Compare(b.urgency(), a.urgency()) })
	shown := make([]widgets.GridRow, len(rows))
	for i, row := range rows {
		shown[i].Cells = row.cells
		if row.inBreach {
			shown[i].Alert = slotCell
		}
	}
	selected := slices.IndexFunc(rows, func(row listedRow) bool { return row.index == e.picked[view] })
	e.table.OnPick = func(i int) { e.pick(view, rows[i]) }
	e.table.Fitted = view != timetableapp.OfTeacher
	e.table.Set(header, shown, selected)
}

func (e *Editor) pick(view timetableapp.Kind, row listedRow) {
	e.picked[view] = row.index
	if row.inBreach {
		e.Say("%s", strings.Join(e.schedule.Breaches(row.index), " "))
	}
	e.redraw()
}

// listing returns all a view's rows, in the order of the data. Without a plan, no event is placed or in breach.
func (e *Editor) listing(view timetableapp.Kind) (header []string, rows []listedRow) {
	schedule := e.schedule
	if schedule == nil {
		schedule = e.job.Schedule(make(solver.Solution, len(e.job.Data.Events)))
	}
	page := schedule.Page(view)
	var penalties [][3]int
	switch view {
	case wholeWeek:
		penalties = schedule.Events
	case timetableapp.OfStudent:
		penalties = schedule.Students
	default:
	}
	for i, cells := range page.Texts() {
		rows = append(rows, listedRow{index: i, cells: cells})
	}
	for i, counts := range penalties {
		rows[i].penalty = counts[0] + counts[1] + counts[2]
	}
	if view == wholeWeek && e.schedule != nil {
		for event, inBreach := range schedule.InBreach() {
			rows[event].inBreach = inBreach
		}
	}
	if view == wholeWeek {
		return e.narrowed(page.Header, rows), rows
	}
	return page.Header, rows
}

// narrowed leaves the events' rows with what the window has width for: where each is, its teacher, and one penalty.
// It returns their header.
func (e *Editor) narrowed(header []string, rows []listedRow) []string {
	kept := 3 // the name, the slot and the room
	if e.job.Data.Teachers != nil {
		kept++
	}
	for i := range rows {
		row := &rows[i]
		row.cells = append(row.cells[:kept], strconv.Itoa(row.penalty))
	}
	return append(header[:kept], "Penalty")
}
