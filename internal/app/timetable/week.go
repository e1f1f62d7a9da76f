package timetable

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
	"allot/problems/timetable"
)

// The margins of the grid, and the gaps in it, in points.
const (
	leastLeftMargin = 20
	labelPadding    = 7
	rightMargin     = 4
	topMargin       = 20
	legendHeight    = 20
	cellPadding     = 1.5
	eventPadding    = 0.7
)

// Week is a timetable set out as a grid, with boxes for the events.
type Week struct {
	Width, Height float64

	job      *Job
	schedule *Schedule
	filter   Filter
	// boxes has one for each event. In a crowded week, a long event has one in each of its periods.
	boxes                             []eventBox
	leftMargin, cellWidth, cellHeight float64
	// hasUnplaced says that a row below the periods holds the events without a slot.
	hasUnplaced bool
}

type eventBox struct {
	event int
	// slot is the first that the box covers and end the one after its last. Both may be None.
	slot, end  int
	room, lane int
	bound      orb.Bound
	label      label
	penalties  [3]int
	inBreach   bool
}

// NewWeek sets out the filter's events. A nil schedule gives an empty grid.
func NewWeek(j *Job, s *Schedule, f Filter, width, height float64) *Week {
	week := &j.Data.Week
	w := &Week{Width: width, Height: height, job: j, schedule: s, filter: f, leftMargin: leastLeftMargin}
	byDay, unplaced := w.boxesByDay()
	w.hasUnplaced = unplaced != nil
	rows := week.PeriodCount()
	for period := range rows {
		w.leftMargin = max(w.leftMargin, min(width/6, headingStyle.Width(week.PeriodName(period))+2*labelPadding-1))
	}
	if w.showsTimes() {
		w.leftMargin = max(w.leftMargin, min(width/6, timeStyle.Width("00:00–00:00")+labelPadding))
	}
	if w.hasUnplaced {
		rows++
	}
	w.cellWidth = (width - w.leftMargin - rightMargin) / float64(week.DayCount())
	w.cellHeight = (height - topMargin - legendHeight) / float64(rows)
	// Every cell is divided as the fullest is, so that all boxes have one size.
	lanes := 1
	for _, boxes := range byDay {
		lanes = max(lanes, assignLanes(boxes))
	}
	for _, box := range slices.Concat(byDay...) {
		w.place(box, lanes)
	}
	for i, box := range unplaced {
		box.bound = w.laneIn(None, i, max(len(unplaced), lanes*week.DayCount()))
		w.add(box)
	}
	return w
}

// showsTimes reports whether the periods' times stand under their names. The whole week needs that width for events.
func (w *Week) showsTimes() bool { return w.filter.Kind != Everything && w.job.Data.Week.HasTimes() }

// boxesByDay returns a box, as yet without a bound, for each of the filter's events.
func (w *Week) boxesByDay() (byDay [][]eventBox, unplaced []eventBox) {
	s := w.schedule
	if s == nil {
		return nil, nil
	}
	week := &w.job.Data.Week
	byDay = make([][]eventBox, week.DayCount())
	inBreach := s.InBreach()
	events, penalties := s.filtered(w.filter)
	for i, e := range events {
		slot, room := timetable.Placed(s.Solution[e])
		box := eventBox{
			event:     e,
			slot:      slot,
			end:       s.endOf(e),
			room:      room,
			penalties: penalties[i],
			inBreach:  inBreach[e],
		}
		if slot == None {
			unplaced = append(unplaced, box)
			continue
		}
		day := slot / week.PeriodCount()
		byDay[day] = append(byDay[day], box)
	}
	return byDay, unplaced
}

// place gives an event its lane in each of its periods: as one tall box, if the lanes lie side by side.
func (w *Week) place(box eventBox, lanes int) {
	if rows, _ := w.divide(box.slot, lanes); rows == 1 {
		box.bound = w.laneIn(box.slot, box.lane, lanes).Union(w.laneIn(box.end-1, box.lane, lanes))
		w.add(box)
		return
	}
	for slot := box.slot; slot < box.end; slot++ {
		box.bound = w.laneIn(slot, box.lane, lanes)
		w.add(box)
	}
}

// laneIn divides a slot's cell into lanes, and returns one of them.
func (w *Week) laneIn(slot, lane, lanes int) orb.Bound {
	cell := w.Cell(slot).Pad(-cellPadding)
	width := cell.Right() - cell.Left()
	height := cell.Top() - cell.Bottom()
	rows, columns := w.divide(slot, lanes)
	width /= float64(columns)
	height /= float64(rows)
	x := cell.Left() + float64(lane%columns)*width
	y := cell.Min[1] + float64(lane/columns)*height
	return draw.Box(x, y, width, height).Pad(-min(eventPadding, height/8))
}

// add labels a box that has its bound. The week of one person or room also says where, or with whom, if that fits.
func (w *Week) add(box eventBox) {
	const textPadding = 3
	event := &w.job.Data.Events[box.event]
	forms := w.job.input.events.shorterForms(event.ID)
	_, detail := w.schedule.Where(box.event)
	if w.filter.Kind == OfRoom {
		detail = w.job.TeachersOf(box.event)
	}
	if w.filter.Kind != Everything && detail != "" {
		forms = slices.Insert(forms, 0, event.ID+" ("+detail+")")
	}
	width := box.bound.Right() - box.bound.Left() - textPadding
	if event.Pin > 0 {
		width -= dotWidth
	}
	height := box.bound.Top() - box.bound.Bottom()
	box.label = fit(forms, width, height)
	if box.label.lines == nil {
		box.label = fit([]string{initials(event.ID)}, width, height)
	}
	w.boxes = append(w.boxes, box)
}

// divide cuts a slot's cell into at least so many places, each about three times as wide as high.
func (w *Week) divide(slot, places int) (rows, columns int) {
	const aspect = 3
	width, height := w.cellWidth, w.cellHeight
	if slot == None {
		width *= float64(w.job.Data.Week.DayCount())
	}
	ideal := math.Sqrt(max(0, aspect*float64(places)*height/width))
	rows = max(1, min(places, int(math.Round(ideal))))
	columns = (places + rows - 1) / rows
	rows = (places + columns - 1) / columns
	return rows, columns
}

// Cell is where a slot is drawn; None stands for the events without one.
func (w *Week) Cell(slot int) orb.Bound {
	days, periods := w.job.Data.Week.DayCount(), w.job.Data.Week.PeriodCount()
	if slot == None {
		return draw.Box(w.leftMargin, topMargin+float64(periods)*w.cellHeight, float64(days)*w.cellWidth, w.cellHeight)
	}
	day := float64(slot / periods)
	period := float64(slot % periods)
	return draw.Box(w.leftMargin+day*w.cellWidth, topMargin+period*w.cellHeight, w.cellWidth, w.cellHeight)
}

// Box is where an event is drawn, or begins; empty if it is not.
func (w *Week) Box(event int) orb.Bound {
	for _, box := range w.boxes {
		if box.event == event {
			return box.bound
		}
	}
	return orb.Bound{}
}

// At returns the slot and the event under a point. Either may be None.
func (w *Week) At(p orb.Point) (slot, event int) {
	slot = None
	for candidate := range w.job.Data.Week.SlotCount() {
		if w.Cell(candidate).Contains(p) {
			slot = candidate
		}
	}
	event = None
	for _, box := range w.boxes {
		if box.bound.Pad(eventPadding).Contains(p) {
			event = box.event
		}
	}
	return slot, event
}
