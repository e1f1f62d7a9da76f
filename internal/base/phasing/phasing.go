// Package phasing puts moves between rooms into phases, so that each room has space when people arrive.
package phasing

import "slices"

// Outside is where a newcomer comes from, and where someone who gets no room goes.
const Outside = -1

// Load is an amount of each thing that a room can run out of, such as its desks on each day.
// All loads of one problem have the same length.
type Load []int64

// Room has a capacity, and holds a load before anyone moves.
type Room struct{ Capacity, Held Load }

// Move takes a load from one room to another, by their indices.
type Move struct {
	From, To int
	Load     Load
}

// Step says when a move is made.
type Step struct {
	// Phase counts from 1. Once the earlier phases are done, those of one can be made in any order.
	Phase int
	// Swap, unless 0, is shared by moves that wait for each other's space, and so are made at the same time.
	// Swaps are numbered from 1 in the order of their phases.
	Swap int
}

// Schedule returns a step for each move. A room that is overfilled in the end is never filled further than that.
// The phases are the fewest that the swaps allow, unless a long and tangled list exhausts the search for them.
func Schedule(rooms []Room, moves []Move) []Step {
	limits := limitsOf(rooms, moves)
	turns := inTurns(rooms, limits, moves)
	calendar := newCalendar(rooms, limits)
	phases := make([]int, len(turns))
	for t, turn := range turns {
		phases[t] = calendar.book(changesOf(moves, turn))
	}
	phases = shorten(rooms, limits, moves, turns, phases)
	steps := make([]Step, len(moves))
	var swaps [][]int
	for t, turn := range turns {
		for _, m := range turn {
			steps[m].Phase = phases[t]
		}
		if len(turn) > 1 {
			swaps = append(swaps, turn)
		}
	}
	slices.SortStableFunc(swaps, func(a, b []int) int { return steps[a[0]].Phase - steps[b[0]].Phase })
	for i, swap := range swaps {
		for _, m := range swap {
			steps[m].Swap = i + 1
		}
	}
	return steps
}

// Add adds another load so many times.
func (l Load) Add(other Load, times int64) {
	for i, amount := range other {
		l[i] += times * amount
	}
}

// Within reports whether no amount is over its limit.
func (l Load) Within(limit Load) bool {
	for i, amount := range l {
		if amount > limit[i] {
			return false
		}
	}
	return true
}

// takes reports whether a change leaves a load within a limit. What the change does not raise may be over it.
func (l Load) takes(change, limit Load) bool {
	for i, amount := range change {
		if amount > 0 && l[i]+amount > limit[i] {
			return false
		}
	}
	return true
}

func heldBy(rooms []Room) []Load {
	held := make([]Load, len(rooms))
	for r, room := range rooms {
		held[r] = slices.Clone(room.Held)
	}
	return held
}

func (m Move) apply(held []Load) {
	if m.From != Outside {
		held[m.From].Add(m.Load, -1)
	}
	if m.To != Outside {
		held[m.To].Add(m.Load, 1)
	}
}

// limitsOf gives each room its capacity, or its load in the end where that is more.
func limitsOf(rooms []Room, moves []Move) []Load {
	limits := heldBy(rooms)
	for _, move := range moves {
		move.apply(limits)
	}
	for r, room := range rooms {
		for i, capacity := range room.Capacity {
			limits[r][i] = max(limits[r][i], capacity)
		}
	}
	return limits
}

// change is what some moves that are made together add to a room, or take from it.
type change struct {
	room int
	by   Load
}

func changesOf(moves []Move, turn []int) []change {
	var changes []change
	places := map[int]int{}
	note := func(room int, load Load, times int64) {
		if room == Outside {
			return
		}
		if _, seen := places[room]; !seen {
			places[room] = len(changes)
			changes = append(changes, change{room: room, by: make(Load, len(load))})
		}
		changes[places[room]].by.Add(load, times)
	}
	for _, m := range turn {
		note(moves[m].To, moves[m].Load, 1)
		note(moves[m].From, moves[m].Load, -1)
	}
	return changes
}
