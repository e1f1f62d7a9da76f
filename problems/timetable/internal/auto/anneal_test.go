package auto

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"allot/internal/testkit"
	"allot/problems/timetable/internal/model"
	"allot/solver"
)

// crowded returns an annealer with a feasible timetable of events of up to so many periods, some in order,
// with groups, teachers and unlike rooms. It has no worker, and offers nothing.
func crowded(t *testing.T, longest int32) *annealer {
	rng := rand.New(rand.NewPCG(1, 2))
	week := model.Week{Days: 7, Periods: 10, Breaks: 1 << 4}
	events := make([]model.Event, 80)
	for e := range events {
		event := &events[e]
		event.Students = []int32{rng.Int32N(4), 4 + rng.Int32N(4)}
		event.Teachers = []int32{rng.Int32N(5)}
		event.Length = 1 + rng.Int32N(longest)*rng.Int32N(2)
		event.Rooms = [][]int16{{0, 1, 2}, {1, 2}, {0}}[e%3]
		for slot := range week.Slots() {
			if week.Holds(slot, event.Length) && rng.IntN(8) > 0 {
				event.Open.Add(slot)
			}
		}
		if e%10 == 1 {
			event.Earlier = []int32{int32(e - 1)}
			events[e-1].Later = []int32{int32(e)}
		}
	}
	s := model.New(week, events, 3, []int32{1, 2, 3, 1, 1, 5, 1, 1}).NewState()
	s.NewCompletion(rng).Run(10_000)
	testkit.Equal(t, "violation", s.Score().Violation, 0)
	a := newAnnealer(nil, s, 1)
	a.load(s.Solution())
	a.weigh(weights{1, 2, 4})
	a.least = math.MinInt64
	return a
}

// checkBoard compares what an annealer has followed with what a model.State makes of its timetable.
func checkBoard(t *testing.T, a *annealer) {
	t.Helper()
	a.state.Load(a.Solution())
	testkit.Equal(t, "score", a.Score(), a.state.Score())
	testkit.Equal(t, "rooms", a.state.Solution(), a.Solution())
	p := a.state.Penalties
	testkit.Equal(t, "cost", a.cost, unit*int64(p[0]+2*p[1]+4*p[2]))
}

func TestSweepsKeepTheRulesAndTheCost(t *testing.T) {
	for _, longest := range []int32{1, 3} {
		a := crowded(t, longest)
		start, startCost := slices.Clone(a.slot), a.cost
		for _, temperature := range []float64{100, 20, 5, 2, 1} {
			a.sweep(10_000, temperature)
			checkBoard(t, a)
		}
		testkit.Equal(t, "benched without fines", len(a.bench), 0)
		testkit.Equal(t, "cost halved", a.cost < startCost/2, true)
		longMoved := false
		for e, slot := range a.slot {
			longMoved = longMoved || a.in.Events[e].IsLong() && slot != start[e]
		}
		testkit.Equal(t, "long events moved", longMoved, longest > 1)
	}
}

func TestFinesFillAndEmptyTheBench(t *testing.T) {
	for _, longest := range []int32{1, 3} {
		a := crowded(t, longest)
		a.openBench(3)
		steer := func(wanted float64) (mean float64) {
			const rounds = 100
			for range rounds {
				a.sweep(500, 3)
				a.steerBench(wanted, 3, 0.002)
				mean += float64(len(a.bench)) / rounds
			}
			checkBoard(t, a)
			return mean
		}
		steer(8)
		testkit.Near(t, "benched", steer(8), 8, 0.25)
		steer(0)
		testkit.Equal(t, "benched at the end", len(a.bench), 0)
	}
}

func TestAPeriodCountsClashesUpAndDown(t *testing.T) {
	in := model.New(model.Week{Days: 1, Periods: 1}, slices.Repeat([]model.Event{{Length: 1}}, 70), 8, nil)
	p := &newBoard(in).periods[0]
	const e = 69
	row := []uint64{0, 1 << (e - 64)}
	check := func(count int) {
		got := []bool{p.isClear(e), p.odd.has(e), p.several.has(e), p.isClear(e - 1)}
		testkit.Equal(t, "clear, odd, several, and another", got, []bool{count == 0, count%2 == 1, count > 1, true})
	}
	for count := 1; count <= 8; count++ {
		p.count(row, 0)
		check(count)
	}
	for count := 7; count >= 0; count-- {
		p.count(row, math.MaxUint64)
		check(count)
	}
}

func TestAMoveWithoutARoomIsNotMade(t *testing.T) {
	event := model.Event{Length: 1, Rooms: []int16{0}, Open: model.SetOf(0, 1)}
	a := newAnnealer(nil, model.New(model.Week{Days: 1, Periods: 2}, []model.Event{event, event}, 1, nil).NewState(), 1)
	start := solver.Solution{model.Code(0, 0), model.Code(1, 0)}
	a.load(start)
	a.tryMove(1, 0, model.None, 0)
	testkit.Equal(t, "moved", a.Solution(), start)
	a.tryMove(1, 0, 0, 0)
	testkit.Equal(t, "swapped", a.Solution(), solver.Solution{start[1], start[0]})
}

func TestTheTemperatureFallsGeometricallyAndThenToNothing(t *testing.T) {
	testkit.Equal(t, "at the start", temperatureAt(0, 100, 1), 100)
	testkit.Near(t, "halfway", temperatureAt(0.5, 100, 1), 10, 1e-9)
	testkit.Near(t, "halfway through the quench", temperatureAt(1-quenchShare/2, 8, 8), 4, 1e-9)
	testkit.Equal(t, "at the end", temperatureAt(1, 100, 1), 0)
}

func TestEventsTiedToOneRoomAreRivals(t *testing.T) {
	tied, free := model.Event{Length: 1, Rooms: []int16{0}}, model.Event{Length: 1, Rooms: []int16{0, 1}}
	rivals := model.New(model.Week{Days: 1, Periods: 1}, []model.Event{tied, free, tied}, 2, nil).Rivals()
	testkit.Equal(t, "rivals", [][]uint64{rivals.Of(0), rivals.Of(1), rivals.Of(2)}, [][]uint64{{0b100}, {0}, {0b001}})
}

func TestOnlyEventsWithAChoiceCountAsMoved(t *testing.T) {
	event := func(student int32, slots ...int32) model.Event {
		return model.Event{Length: 1, Students: []int32{student}, Rooms: []int16{0}, Open: model.SetOf(slots...)}
	}
	events := []model.Event{event(0, 0), event(1, 1, 3), event(2, 2, 3)}
	a := newAnnealer(nil, model.New(model.Week{Days: 1, Periods: 4}, events, 1, []int32{50, 1, 3}).NewState(), 1)
	a.load(solver.Solution{model.Code(0, 0), model.Code(1, 0), model.Code(3, 0)})
	testkit.Equal(t, "by attendance", a.movedSince([]int32{0, 1, 2}), 0.75)
}
