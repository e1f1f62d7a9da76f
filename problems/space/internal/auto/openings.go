package auto

import (
	"cmp"
	"slices"

	"allot/problems/space/internal/model"
)

// extent is how large a place is.
type extent int

const (
	oneRoom extent = iota
	oneFloor
	oneBuilding
)

// clearance describes the places that a goal gains by having cleared, of everyone or of one group.
type clearance struct {
	goal    *model.Goal
	extent  extent
	byGroup bool
	// gain is in the goal's unit.
	gain float64
}

var clearances = []clearance{
	{goal: model.FloorsGoal, extent: oneFloor, gain: 1},
	{goal: model.RoomsGoal, extent: oneRoom, gain: 1},
	{goal: model.MixingGoal, extent: oneRoom, byGroup: true, gain: 1},
	{goal: model.ScatterGoal, extent: oneFloor, byGroup: true, gain: 1},
	{goal: model.ScatterGoal, extent: oneBuilding, byGroup: true, gain: 1 + model.BuildingWeight},
}

// ban keeps a group, or everyone if that is None, out of a place.
type ban struct {
	extent       extent
	place, group int32
}

// banOn returns the ban that would make an entity leave a room.
func (c *clearance) banOn(in *model.Instance, e, room int32) ban {
	b := ban{extent: c.extent, place: placeOf(in, c.extent, room), group: model.None}
	if c.byGroup {
		b.group = in.Entities[e].Group
	}
	return b
}

func placeOf(in *model.Instance, extent extent, room int32) int32 {
	switch extent {
	case oneFloor:
		return in.Rooms[room].Floor
	case oneBuilding:
		return in.Rooms[room].Building
	}
	return room
}

func (b *ban) bars(in *model.Instance, e, room int32) bool {
	return placeOf(in, b.extent, room) == b.place && (b.group == model.None || in.Entities[e].Group == b.group)
}

// opening is a place that could be cleared.
type opening struct {
	ban
	people []int32
	// moves counts those of them who have not moved yet, and worth is the weighted gain.
	moves, worth float64
}

// openings lists the places whose clearing would gain something, and from which nobody is held.
func (s *estateSearcher) openings(w *weights) []opening {
	var all []opening
	for _, criterion := range s.in.Objectives {
		for _, c := range clearances {
			if c.goal == s.in.Goal(criterion) {
				all = append(all, s.openingsOf(&c, c.gain*w[criterion])...)
			}
		}
	}
	return all
}

func (s *estateSearcher) openingsOf(c *clearance, worth float64) []opening {
	var list []opening
	places := map[ban]int{}
	for i, room := range s.state.Room {
		e := int32(i)
		b := c.banOn(s.in, e, room)
		if c.byGroup && b.group == model.None {
			continue
		}
		place, known := places[b]
		if !known {
			place = len(list)
			places[b] = place
			list = append(list, opening{ban: b, worth: worth})
		}
		o := &list[place]
		o.people = append(o.people, e)
		if s.in.Entities[e].Current == room && s.in.Lead(e) == e {
			o.moves++
		}
	}
	s.unspent += len(s.state.Room) / visitsInEvaluation
	isPinned := func(e int32) bool { return s.in.Entities[e].Pin != model.None }
	return slices.DeleteFunc(list, func(o opening) bool {
		isAlone := c.goal == model.MixingGoal && len(o.people) == int(s.state.Count(o.place))
		isWhole := c.goal == model.ScatterGoal && len(o.people) == len(s.in.Groups[o.group])
		return isAlone || isWhole || slices.ContainsFunc(o.people, isPinned)
	})
}

// rankedOpenings lists the openings, roughly by their worth for each move. Those who have moved already count a
// little, since they too need a place.
func (s *estateSearcher) rankedOpenings(w *weights, noise float64) []opening {
	const seatCost = 0.2
	type ranked struct {
		opening
		cost float64
	}
	var list []ranked
	for _, o := range s.openings(w) {
		cost := (o.moves + seatCost*float64(len(o.people))) / o.worth
		list = append(list, ranked{opening: o, cost: cost * s.logUniform(1, noise)})
	}
	slices.SortStableFunc(list, func(a, b ranked) int { return cmp.Compare(a.cost, b.cost) })
	openings := make([]opening, len(list))
	for i := range list {
		openings[i] = list[i].opening
	}
	return openings
}
