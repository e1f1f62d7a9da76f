package auto

import (
	"math"

	"allot/internal/base/fastrand"
	"allot/problems/space/internal/model"
	"allot/solver"
)

// Of 256 proposals, those below each of these go to the entity's current room, to any room on a colleague's floor, to
// a colleague's room or one next to it, to a room on its own floor and to any room. The rest follow a rule.
const homeBelow, colleaguesFloorBelow, colleagueBelow, ownFloorBelow, anywhereBelow = 50, 120, 165, 195, 215

// Of 256 proposals, those below the first interchange two small rooms, and those below the second swap even where
// there is space.
const estateInterchangeBelow, estateSwapBelow = 50, 110

// proposeInEstate draws a move, and reports whether it is allowed and takes its entity to a suitable room.
func (s *estateSearcher) proposeInEstate(random uint64) (solver.Move, bool) {
	const mostInterchanged = 20
	state := s.state
	candidates := s.in.Movable
	if len(s.watched) > 0 && random&1 == 0 {
		candidates = s.watched
	}
	e := candidates[fastrand.Below(uint32(random), len(candidates))]
	from := state.Room[e]
	to := s.drawRoom(e, uint8(random>>targetBits))
	if from == to || !s.suits(e, to) {
		return solver.Move{}, false
	}
	kind := uint8(random >> kindBits)
	occupants := state.Count(to)
	move := solver.Move{Kind: model.Relocate, A: e, B: to}
	switch {
	case kind < estateInterchangeBelow && (state.Count(from)+occupants <= mostInterchanged || kind == 0):
		move = solver.Move{Kind: model.Interchange, A: from, B: to}
	case occupants > 0 && (kind < estateSwapBelow || kind%8 > 0 && !state.Fits(e, to)):
		partner := state.Occupant(to, int32(uint8(random>>partnerBits))*occupants>>8)
		move = solver.Move{Kind: model.Swap, A: e, B: partner}
	}
	return move, state.Allowed(move)
}

func (s *estateSearcher) suits(e, room int32) bool {
	return s.in.Estate == nil || s.in.Estate.Needs[e].Suits.Holds[room]
}

func (s *estateSearcher) pick(list []int32) int32 {
	return list[fastrand.Below(uint32(s.random.Next()), len(list))]
}

// drawRoom draws a room for an entity in one of the ways above.
func (s *estateSearcher) drawRoom(e int32, way uint8) int32 {
	entity := &s.in.Entities[e]
	room := s.state.Room[e]
	switch {
	case way < homeBelow && entity.Current >= 0:
		return entity.Current
	case way < colleaguesFloorBelow && entity.Group != model.None:
		colleague := s.pick(s.in.Groups[entity.Group])
		return s.pick(s.in.Floors[s.in.Rooms[s.state.Room[colleague]].Floor])
	case way < colleagueBelow && entity.Group != model.None:
		colleague := s.pick(s.in.Groups[entity.Group])
		return s.pick(s.rooms.around[s.state.Room[colleague]])
	case way < ownFloorBelow && way >= colleagueBelow:
		return s.pick(s.in.Floors[s.in.Rooms[room].Floor])
	case way < anywhereBelow:
		return s.in.DrawSuitable(e, uint32(s.random.Next()))
	}
	return s.followRule(e)
}

// followRule draws a room that an entity's team or one of its rules points to.
func (s *estateSearcher) followRule(e int32) int32 {
	const byRule = math.MaxUint8
	if s.in.Estate == nil {
		return s.drawTarget(e, byRule)
	}
	need := &s.in.Estate.Needs[s.in.Lead(e)]
	// The team has two chances, each rule on a set one, and all other rules the last.
	chance := s.rng.IntN(2 + len(need.Places) + len(need.Sought) + 1)
	place := chance - 2
	sought := place - len(need.Places)
	switch {
	case place < 0 && need.Team != nil:
		room := s.state.Room[need.Team.First+s.rng.Int32N(need.Team.People)]
		if neighbours := s.in.Neighbours(room); chance == 0 && len(neighbours) > 0 {
			return s.pick(neighbours)
		}
		return room
	case place >= 0 && sought < 0 && need.Places[place].Wanted && len(need.Places[place].Rooms.List) > 0:
		return s.pick(need.Places[place].Rooms.List)
	case sought >= 0 && sought < len(need.Sought):
		return s.pick(s.rooms.around[s.state.Room[s.pick(need.Sought[sought].List)]])
	}
	return s.drawTarget(e, byRule)
}
