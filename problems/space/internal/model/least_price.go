package model

import "allot/solver"

// HasLeastPrices reports whether LeastPrice may be asked, as it may if rooms, links and wishes are all there is.
func (in *Instance) HasLeastPrices() bool {
	return in.Estate == nil && !in.hasGroupRules && !in.Tracks()
}

// LeastPrice bounds Price from below in each criterion, without going through any rules. It prices the two rooms, and
// supposes that those who move mend all their rules and come home. A cold search refuses most moves on that alone.
func (s *State) LeastPrice(move solver.Move) Delta {
	entities := s.In.Entities
	switch move.Kind {
	case Relocate:
		a := &entities[move.A]
		rooms := s.priceRooms(s.Room[move.A], move.B, a.Size, a.sharingCost, 1)
		return rooms.Plus(Delta{Cost: -s.unmet[move.A], Moves: -1})
	case Swap:
		a, b := &entities[move.A], &entities[move.B]
		rooms := s.priceRooms(s.Room[move.A], s.Room[move.B], a.Size-b.Size, a.sharingCost-b.sharingCost, 0)
		return rooms.Plus(Delta{Cost: -s.unmet[move.A] - s.unmet[move.B], Moves: -2})
	}
	a, b := &s.tallies[move.A], &s.tallies[move.B]
	size := s.In.Rooms[move.A].Capacity - a.spare - s.In.Rooms[move.B].Capacity + b.spare
	rooms := s.priceRooms(move.A, move.B, size, a.sharingCost-b.sharingCost, a.count-b.count)
	return rooms.Plus(Delta{Cost: -a.unmet - b.unmet, Moves: -int64(a.count + b.count)})
}

// recountUnmet follows the links and wishes of an entity that has left one room and not yet entered another.
func (s *State) recountUnmet(e, from, to int32) {
	entity := &s.In.Entities[e]
	before := s.In.relationsOf(from)
	after := s.In.relationsOf(to)
	for _, link := range entity.Links {
		room := s.Room[link.Other]
		change := link.cost * (oneIf(after[room].In(link.brokenBy)) - oneIf(before[room].In(link.brokenBy)))
		s.unmet[e] += change
		s.unmet[link.Other] += change
		s.tallies[room].unmet += change
	}
	for _, wish := range entity.Wishes {
		s.unmet[e] += wish.Gain * (oneIf(wish.Room == from) - oneIf(wish.Room == to))
	}
}

// unmetWishes is the cost of an entity's wishes while it has no room.
func (e *Entity) unmetWishes() (cost int64) {
	for _, wish := range e.Wishes {
		cost += max(0, wish.Gain)
	}
	return cost
}
