package auto

import (
	"allot/problems/space/internal/model"
	"allot/solver"
)

// cramping is the space, in whole units, by which an entity's size passes its share of a room that is not its current
// one, if each desk there had the same. Misuse does not see that while the room has empty desks, but a planner does:
// the search charges it like empty space, so that it does not save a move by putting a professor in the open plan.
func cramping(in *model.Instance, e, room int32) float64 {
	estate := in.Estate
	entity := &in.Entities[e]
	if estate == nil || room == entity.Current || estate.Needs[e].Team != nil {
		return 0
	}
	desks := estate.Desks[room]
	if desks == model.NoLimit || desks == 0 {
		return 0
	}
	share := float64(in.Rooms[room].Capacity) * float64(estate.Needs[e].Desks) / float64(desks)
	return max(0, float64(entity.Size)-share) / model.Hundredths
}

// priceCramping returns the change that a move would make.
func priceCramping(state *model.State, move solver.Move) float64 {
	change := 0.0
	movers, a, b := state.Movers(move)
	for _, e := range movers {
		from := state.Room[e]
		change += cramping(state.In, e, a+b-from) - cramping(state.In, e, from)
	}
	return change
}
