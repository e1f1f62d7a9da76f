package model

import (
	"iter"
	"math"

	"allot/solver"
)

// The kinds of solver.Move.
const (
	Relocate    = iota // entity A to room B
	Swap               // entities A and B, in different rooms
	Interchange        // everything in rooms A and B

	moveKinds
)

// tally is what a room holds. Its occupants are a linked list from first, so that no move allocates.
type tally struct {
	spare int64
	// sharingCost is the sum of its occupants', and overuseCost the room's own.
	sharingCost, overuseCost int64
	// unmet is the sum of its occupants'.
	unmet                int64
	count, pinned, first int32
}

// add counts an entity in, or with a sign of −1 out.
func (t *tally) add(entity *Entity, sign int32) {
	t.spare -= int64(sign) * entity.Size
	t.sharingCost += int64(sign) * entity.sharingCost
	t.count += sign
	if entity.Pin != None {
		t.pinned += sign
	}
}

// State is an allocation with running totals. While it is being built, entities wait
// in the instance's NoRoom; the totals are true only when that is empty.
type State struct {
	In    *Instance
	Room  []int32
	Total Totals
	// Overdue cuts constructions and repairs short.
	Overdue func() bool

	tallies        []tally
	next, previous []int32
	// matesNear counts each entity's mates in or next to its room.
	matesNear []int32
	// unmet holds the cost of each entity's broken links and wishes, if the instance has least prices.
	unmet []int64
	// trackers holds one for each tracked goal.
	trackers []Tracker
	// occupancy is nil unless the instance has an estate. It then prices the rooms in place of their tallies.
	occupancy *occupancy

	// listed and unpriced are scratch space, of occupantsOfBoth and of priceGroups.
	listed   []int32
	unpriced []bool
}

// NewState returns a state in which no entity has a room.
func (in *Instance) NewState() *State {
	n := len(in.Entities)
	s := &State{
		In:        in,
		Room:      make([]int32, n),
		Overdue:   func() bool { return false },
		tallies:   make([]tally, len(in.Rooms)+1),
		next:      make([]int32, n),
		previous:  make([]int32, n),
		matesNear: make([]int32, n),
		unmet:     make([]int64, n),
		trackers:  make([]Tracker, len(in.TrackedGoals())),
		listed:    make([]int32, 0, n),
		unpriced:  make([]bool, n),
	}
	s.Clear()
	return s
}

// Clear takes every entity out of its room.
func (s *State) Clear() {
	for r, room := range s.In.Rooms {
		s.tallies[r] = tally{spare: room.Capacity, overuseCost: room.overuseCost, first: None}
	}
	// The count of NoRoom starts so low that it never seems shared.
	s.tallies[s.In.NoRoom()] = tally{first: None, count: math.MinInt32 / 2}
	clear(s.matesNear)
	for e := range s.Room {
		s.unmet[e] = s.In.Entities[e].unmetWishes()
		s.enter(int32(e), s.In.NoRoom())
	}
	for k, goal := range s.In.TrackedGoals() {
		s.trackers[k] = goal.newTracker(s.In)
	}
	if s.In.Estate != nil {
		s.occupancy = newOccupancy(s.In)
	}
	s.Total = s.In.unplaced
}

// Load replaces the allocation with a complete one.
func (s *State) Load(rooms []int32) {
	for e, room := range rooms {
		s.Move(int32(e), room)
	}
}

// Score implements solver.Candidate.
func (s *State) Score() solver.Score { return s.In.Score(&s.Total) }

// Solution implements solver.Candidate.
func (s *State) Solution() solver.Solution { return s.In.Solution(s.Room) }

// Count is the number of entities in a room.
func (s *State) Count(room int32) int32 { return s.tallies[room].count }

// HoldsPinned reports whether a room holds a pinned entity.
func (s *State) HoldsPinned(room int32) bool { return s.tallies[room].pinned > 0 }

// Occupant returns the kth entity of a room.
func (s *State) Occupant(room, k int32) int32 {
	e := s.tallies[room].first
	for range k {
		e = s.next[e]
	}
	return e
}

// Occupants yields the entities of a room, which must not change meanwhile.
func (s *State) Occupants(room int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for e := s.tallies[room].first; e != None; e = s.next[e] {
			if !yield(e) {
				return
			}
		}
	}
}

// occupantsOfBoth lists those of two rooms. The list holds until the next call.
func (s *State) occupantsOfBoth(a, b int32) []int32 {
	s.listed = s.listed[:0]
	for _, room := range [2]int32{a, b} {
		for e := s.tallies[room].first; e != None; e = s.next[e] {
			s.listed = append(s.listed, e)
		}
	}
	return s.listed
}

// opposite returns whichever of a and b a room is not.
func opposite(room, a, b int32) int32 { return a + b - room }

func (s *State) enter(e, room int32) {
	t := &s.tallies[room]
	s.Room[e] = room
	s.previous[e] = None
	s.next[e] = t.first
	if t.first != None {
		s.previous[t.first] = e
	}
	t.first = e
	t.unmet += s.unmet[e]
	t.add(&s.In.Entities[e], 1)
}

func (s *State) leave(e int32) {
	t := &s.tallies[s.Room[e]]
	if s.previous[e] == None {
		t.first = s.next[e]
	} else {
		s.next[s.previous[e]] = s.next[e]
	}
	if s.next[e] != None {
		s.previous[s.next[e]] = s.previous[e]
	}
	t.unmet -= s.unmet[e]
	t.add(&s.In.Entities[e], -1)
}

// Move takes an entity to a room, whatever the rules and pins say.
func (s *State) Move(e, to int32) {
	from := s.Room[e]
	if from == to {
		return
	}
	if s.occupancy == nil {
		s.Total.Delta = s.Total.Plus(s.priceRelocate(e, to))
	} else {
		s.Total.Delta = s.Total.Plus(s.transferInEstate(e, to))
		s.Room[e] = from // for leave
	}
	for k, tracker := range s.trackers {
		s.Total.Tracked[k] += tracker.Transfer(e, from, to)
	}
	if s.In.hasGroupRules {
		s.recountMates(e, from, to)
	}
	s.leave(e)
	if s.In.HasLeastPrices() {
		s.recountUnmet(e, from, to)
	}
	s.enter(e, to)
}

func (s *State) recountMates(e, from, to int32) {
	before := s.In.relationsOf(from)
	after := s.In.relationsOf(to)
	for _, mate := range s.In.Entities[e].Mates {
		if mate != e {
			change := oneIfNear(after[s.Room[mate]]) - oneIfNear(before[s.Room[mate]])
			s.matesNear[mate] += change
			s.matesNear[e] += change
		}
	}
}

// Apply makes a move.
func (s *State) Apply(move solver.Move) {
	switch move.Kind {
	case Relocate:
		s.Move(move.A, move.B)
	case Swap:
		vacated := s.Room[move.A]
		s.Move(move.A, s.Room[move.B])
		s.Move(move.B, vacated)
	default:
		for _, e := range s.occupantsOfBoth(move.A, move.B) {
			s.Move(e, opposite(s.Room[e], move.A, move.B))
		}
	}
}

// Allowed reports whether a move changes something and leaves pinned entities alone.
func (s *State) Allowed(move solver.Move) bool {
	entities := s.In.Entities
	a, b := move.A, move.B
	switch move.Kind {
	case Relocate:
		return entities[a].Pin == None && s.Room[a] != b
	case Swap:
		return entities[a].Pin == None && entities[b].Pin == None && s.Room[a] != s.Room[b]
	}
	return a != b && !s.HoldsPinned(a) && !s.HoldsPinned(b) && s.Count(a)+s.Count(b) > 0
}
