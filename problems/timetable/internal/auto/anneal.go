package auto

import (
	"math/bits"

	"allot/internal/base/fastrand"
	"allot/problems/timetable/internal/model"
	"allot/solver"
)

// annealer moves, swaps, benches and brings back the events of a board. This file has the moves among events of one
// period, which are most of the work.
type annealer struct {
	*board
	prices
	w *solver.Worker
	// state places the benched events by force, and knows when the budget is overdue.
	state   *model.State
	random  fastrand.Random
	matcher *model.Matcher
	// cost is the weighted sum of the penalties, and least the lowest that was offered.
	cost, least int64
	// heat is the temperature, in the units of cost.
	heat float64
	// fines has what each event costs on the bench, in the same units. While it is nil, none is benched.
	fines []float64
	// scratch has room for the occupants of two days, and steps for the parts of a move.
	scratch []model.Occupants
	steps   []step
	// visiting has room for a copy of the bench.
	visiting eventSet
}

func newAnnealer(w *solver.Worker, s *model.State, seed uint64) *annealer {
	in := s.In
	return &annealer{
		board:    newBoard(in),
		prices:   newPrices(in.Week),
		w:        w,
		state:    s,
		random:   fastrand.Random(seed),
		visiting: newEventSet(in),
		matcher:  in.NewMatcher(),
		scratch:  in.EmptySlots(2 * in.Week.Periods),
	}
}

// sweep makes at least so many proposals at a temperature, and returns how many.
func (a *annealer) sweep(proposals int, temperature float64) (made int) {
	a.heat = unit * temperature
	for made < proposals && !a.state.Overdue() {
		slot := a.draw(len(a.periods))
		made += 1 + a.visit(slot, a.periods[slot].open)
		made += a.visitBench()
	}
	return made
}

// draw returns a random number from 0 to n − 1.
func (a *annealer) draw(n int) int32 { return int32(fastrand.Below(uint32(a.random.Next()), n)) }

// accepts is Metropolis's rule.
func (a *annealer) accepts(change float64) bool {
	return change <= a.heat*fastrand.Exponential(a.random.Next())
}

// visit proposes a slot to each of some events that has at most one rival there, and returns how many those were.
func (a *annealer) visit(to int32, events eventSet) (proposals int) {
	p := &a.periods[to]
	for i, untried := range events {
		untried &= p.open[i]
		// Each move that is made changes who has rivals.
		for untried&^p.several[i] != 0 {
			bit := bits.TrailingZeros64(untried &^ p.several[i])
			untried &= ^uint64(1) << (bit & 63)
			a.propose(int32(64*i+bit), to)
			proposals++
		}
	}
	return proposals
}

// visitBench gives the benched events many more chances than the others have, since each opens a chain of moves.
// Their number of chances together does not depend on how many they are.
func (a *annealer) visitBench() (proposals int) {
	const mostVisits = 200 // a large timetable's sets take long to read
	chances := len(a.slot) * 3 / 5
	for visits := 0; len(a.bench) > 0 && chances >= 0 && visits < mostVisits; visits++ {
		chances -= len(a.bench)
		// One that is benched meanwhile must wait, or its number would decide whether it can come straight back.
		copy(a.visiting, a.benched)
		proposals += a.visit(a.draw(len(a.periods)), a.visiting)
	}
	return proposals
}

// propose tries an event in an open slot, where it has one rival at most.
func (a *annealer) propose(e, to int32) {
	switch from := a.slot[e]; {
	case from == to:
		a.proposeBenching(e)
	case a.in.Events[e].IsLong():
		a.proposeExchange(e, to)
	case from == model.None:
		a.proposeReturn(e, to)
	default:
		a.proposeMove(e, from, to)
	}
}

// proposeMove takes an event to a slot. A rival there must come back, and otherwise one in a suitable
// room may.
func (a *annealer) proposeMove(e, from, to int32) {
	source, target := &a.periods[from], &a.periods[to]
	event := &a.in.Events[e]
	other := int32(model.None)
	if target.odd.has(e) {
		other = target.firstOf(a.rivals.Of(e))
		if source.several.has(other) {
			return
		}
	} else if random := a.random.Next(); random>>63 == 0 || target.size == a.in.Rooms {
		other = a.occupants[to][event.Rooms[fastrand.Below(uint32(random), len(event.Rooms))]]
		if other != model.None && !source.isClear(other) {
			return
		}
	}
	if !a.mayFindRoom(e, to, other) {
		return
	}
	var change int64
	if other != model.None {
		partner := &a.in.Events[other]
		if partner.IsLong() || !source.open.has(other) || !a.mayFindRoom(other, from, e) {
			return
		}
		change = a.priceMove(partner.Students, target, source)
	}
	change += a.priceMove(event.Students, source, target)
	if accepted := a.accepts(float64(change)); accepted {
		a.tryMove(e, to, other, change)
	}
}

// proposeReturn brings a benched event to a slot, and benches its rival there or one whose room it needs.
func (a *annealer) proposeReturn(e, to int32) {
	target := &a.periods[to]
	var other int32
	if target.odd.has(e) {
		other = target.firstOf(a.rivals.Of(e))
		if !a.mayFindRoom(e, to, other) {
			return
		}
	} else {
		other = a.inTheWayOfRoom(e, to)
	}
	fine := -a.fines[e]
	if other != model.None {
		if a.in.Events[other].IsLong() {
			a.try(step{e, model.None, to}, step{other, a.slot[other], model.None})
			return
		}
		fine += a.fines[other]
	}
	change := a.priceReturn(e, to, other)
	if accepted := a.accepts(float64(change) + fine); accepted {
		a.tryMove(e, to, other, change)
	}
}

// mayFindRoom is a quick test, before any pricing, of whether an event could have a room in a slot that another leaves.
// It is false only if each room that suits it is held by an event that can have no other.
func (a *annealer) mayFindRoom(e, slot, leaving int32) bool {
	occupants := a.occupants[slot]
	for _, room := range a.in.Events[e].Rooms {
		if holder := occupants[room]; holder == model.None || holder == leaving || len(a.in.Events[holder].Rooms) > 1 {
			return true
		}
	}
	return false
}

// inTheWayOfRoom returns a random event whose leaving would make room for another in a slot, or None if there is room.
func (a *annealer) inTheWayOfRoom(e, slot int32) int32 {
	trial := a.scratch[0]
	copy(trial, a.occupants[slot])
	if seated := a.matcher.Seat(trial, e); seated {
		return model.None
	}
	for {
		if room := a.draw(len(trial)); a.matcher.Tried(int(room)) {
			return trial[room]
		}
	}
}

// tryMove makes a move in which nobody clashes, if the orders and the rooms allow. The other event, unless it is
// None, goes to where the first was, which may be the bench.
func (a *annealer) tryMove(e, to, other int32, change int64) {
	// Only from here on can a proposal take long, where there are many rooms.
	if a.state.Overdue() {
		return
	}
	from := a.slot[e]
	source, target := a.scratch[0], a.scratch[1]
	copy(target, a.occupants[to])
	target.Vacate(other)
	if fits := a.inOrder(e, to) && a.matcher.Seat(target, e); !fits {
		return
	}
	if from != model.None {
		copy(source, a.occupants[from])
		source.Vacate(e)
		if fits := other == model.None || a.inOrder(other, from) && a.matcher.Seat(source, other); !fits {
			return
		}
		copy(a.occupants[from], source)
		a.leave(e)
	}
	copy(a.occupants[to], target)
	if other != model.None {
		a.leave(other)
		if from != model.None {
			a.enter(other, from)
		}
		a.rebench(other, to, from)
	}
	a.enter(e, to)
	a.rebench(e, from, to)
	a.addCost(change)
}

// addCost follows a move, and offers the timetable if it is the best under these weights.
func (a *annealer) addCost(change int64) {
	a.cost += change
	if a.cost < a.least && len(a.bench) == 0 {
		a.least = a.cost
		a.w.Offer(a)
	}
}
