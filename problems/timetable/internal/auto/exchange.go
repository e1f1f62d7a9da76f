package auto

import (
	"slices"

	"allot/problems/timetable/internal/model"
)

// step takes one event from a slot to another. Either may be None, for the bench.
type step struct{ event, from, to int32 }

// proposeBenching takes an event out of the week, if any may be.
func (a *annealer) proposeBenching(e int32) {
	if a.fines == nil {
		return
	}
	from := a.slot[e]
	if a.in.Events[e].IsLong() {
		a.try(step{e, from, model.None})
		return
	}
	_, change := a.priceFlips(a.in.Events[e].Students, &a.periods[from])
	if accepted := a.accepts(float64(change) + a.fines[e]); accepted {
		a.vacate(e)
		a.leave(e)
		a.rebench(e, from, model.None)
		a.addCost(change)
	}
}

// proposeExchange takes an event of several periods to a slot. The events in its way go, in the same order,
// to the periods that it leaves, or to the bench if it comes from there.
func (a *annealer) proposeExchange(e, to int32) {
	event := &a.in.Events[e]
	from := a.slot[e]
	// Half the time, a suitable room is emptied for it too.
	room := a.draw(2 * len(event.Rooms))
	a.steps = append(a.steps[:0], step{e, from, to})
	for slot := to; slot < to+event.Length; slot++ {
		p := &a.periods[slot]
		if p.several.has(e) {
			return
		}
		inTheWay := [2]int32{p.firstOf(a.rivals.Of(e)), model.None}
		if int(room) < len(event.Rooms) {
			inTheWay[1] = a.occupants[slot][event.Rooms[room]]
		}
		for _, other := range inTheWay {
			if other == model.None || slices.ContainsFunc(a.steps, func(s step) bool { return s.event == other }) {
				continue
			}
			back, ok := a.stepBack(other, a.steps[0])
			if !ok {
				return
			}
			a.steps = append(a.steps, back)
		}
	}
	a.try(a.steps...)
}

// stepBack returns the step by which an event makes way for a long one, unless that leads to a closed slot.
func (a *annealer) stepBack(e int32, long step) (_ step, ok bool) {
	from := a.slot[e]
	if long.from == model.None {
		return step{e, from, model.None}, true
	}
	// An event that slides over its own periods frees only those at its other end.
	length := a.in.Events[long.event].Length
	to := from + max(long.from-long.to, length)
	if long.to > long.from {
		to = from - max(long.to-long.from, length)
	}
	ok = to >= 0 && int(to) < len(a.periods) && a.periods[to].open.has(e)
	return step{e, from, to}, ok
}

// try makes some steps to open slots as one move, if its price is accepted and it keeps the rules.
func (a *annealer) try(steps ...step) {
	var change int64
	var fine float64
	for _, s := range steps {
		change += a.toggle(s.event, s.from)
		change += a.toggle(s.event, s.to)
		switch {
		case s.from == model.None:
			fine -= a.fines[s.event]
		case s.to == model.None:
			fine += a.fines[s.event]
		}
	}
	for _, s := range steps {
		a.toggle(s.event, s.to)
		a.toggle(s.event, s.from)
	}
	if accepted := a.accepts(float64(change) + fine); !accepted || a.state.Overdue() {
		return
	}
	if made := a.make(steps); made {
		a.addCost(change)
	}
}

// make takes all the steps, or none. They lie within the days of the first.
func (a *annealer) make(steps []step) bool {
	source, target := a.dayOf(steps[0].from), a.dayOf(steps[0].to)
	for _, s := range steps[1:] {
		if s.to != model.None && a.periods[s.to].day != a.periods[steps[0].from].day {
			return false
		}
	}
	sourceBefore := model.CopySlots(a.scratch, source)
	targetBefore := model.CopySlots(a.scratch[len(source):], target)
	for _, s := range steps {
		if s.from != model.None {
			a.vacate(s.event)
			a.leave(s.event)
		}
	}
	for _, s := range steps {
		if placed := s.to == model.None || a.place(s.event, s.to); !placed {
			a.takeBack(steps)
			model.CopySlots(source, sourceBefore)
			model.CopySlots(target, targetBefore)
			return false
		}
	}
	for _, s := range steps {
		a.rebench(s.event, s.from, s.to)
	}
	return true
}

// dayOf returns the occupants of all the slots of a slot's day, and none for None.
func (a *annealer) dayOf(slot int32) []model.Occupants {
	if slot == model.None {
		return nil
	}
	return a.occupants[slot-int32(a.periods[slot].index):][:a.in.Week.Periods]
}

// place gives an event a slot and a room, if that breaks no rule.
func (a *annealer) place(e, first int32) bool {
	for slot, end := first, a.in.End(e, first); slot < end; slot++ {
		if !a.periods[slot].isClear(e) {
			return false
		}
	}
	if fits := a.inOrder(e, first) && a.matcher.SeatThroughout(a.covered(e, first), e); !fits {
		return false
	}
	a.enter(e, first)
	return true
}

// takeBack returns the events of a move that is partly made to their slots, but not to their rooms.
func (a *annealer) takeBack(steps []step) {
	for _, s := range steps {
		if a.slot[s.event] != model.None {
			a.leave(s.event)
		}
	}
	for _, s := range steps {
		if s.from != model.None {
			a.enter(s.event, s.from)
		}
	}
}
