package timetable

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
	"allot/internal/testkit"
	"allot/internal/testkit/lettering"
	"allot/problems/timetable"
	"allot/solver"
)

func record(week *Week, scene Scene) *lettering.Pen {
	r := &lettering.Pen{}
	week.Draw(r, scene, draw.Light)
	return r
}

func TestDaysRunAcrossAndPeriodsDown(t *testing.T) {
	week := NewWeek(open(t, school(t)), nil, Filter{}, 524, 400)
	testkit.Equal(t, "Tue 3", week.Cell(11), draw.Box(120, 100, 100, 40))
	slot, event := week.At(orb.Point{130, 110})
	testkit.Equal(t, "in a cell", []int{slot, event}, []int{11, None})
	slot, _ = week.At(orb.Point{5, 110})
	testkit.Equal(t, "in the margin", slot, None)
}

func TestEachEventIsFoundInItsSlotOrInTheRowBelow(t *testing.T) {
	s := open(t, school(t)).Schedule(solver.Solution{timetable.Place(6, hall), timetable.Place(6, lab), 0})
	week := NewWeek(s.job, s, Filter{}, 800, 500)
	for e, want := range []int{6, 6, None} {
		slot, event := week.At(week.Box(e).Center())
		testkit.Equal(t, "slot and event", []int{slot, event}, []int{want, e})
		testkit.Equal(t, "inside its cell", week.Cell(want).Union(week.Box(e)), week.Cell(want))
	}
	testkit.Holds(t, strings.Join(record(week, Scene{}).Texts, " "), "?", "Breaks a rule")
	testkit.Equal(t, "outside the filter", NewWeek(s.job, s, Filter{OfRoom, lab}, 800, 500).Box(maths), orb.Bound{})
}

func TestEventsAreColouredByPenaltyOrByDifference(t *testing.T) {
	s := currentSchedule(t)
	week := NewWeek(s.job, s, Filter{}, 800, 500)
	colours := func(scene Scene) []draw.Colour {
		boxes := record(week, scene).Rects
		return []draw.Colour{boxes[week.Box(maths)], boxes[week.Box(art)], boxes[week.Box(music)]}
	}
	testkit.Equal(t, "by penalty", colours(Scene{}), []draw.Colour{penaltyColours[2], plainColour, penaltyColours[0]})
	against := solver.Solution{timetable.Place(6, hall), timetable.Place(0, lab), timetable.Place(8, lab)}
	same := draw.Light.Blank
	testkit.Equal(t, "by difference", colours(Scene{Against: against}), []draw.Colour{same, draw.Palette[0], same})
	testkit.Equal(t, "pins", record(week, Scene{}).Discs, 1)
}

func TestOnlySlotsThatADraggedEventMayTakeAreTinted(t *testing.T) {
	s := currentSchedule(t)
	week := NewWeek(s.job, s, Filter{}, 800, 500)
	drawn := record(week, Scene{Drops: s.Drops(art)})
	for slot := range timetable.Slots {
		_, tinted := drawn.Rects[week.Cell(slot)]
		barred := slot == 6 || slot == 8 || slot >= 4*timetable.Periods
		testkit.Equal(t, timetable.SlotName(slot), tinted, !barred)
	}
	testkit.Holds(t, strings.Join(drawn.Texts, " "), " -1 ", " +1 ")
}
