package model

import (
	"slices"

	"allot/internal/base/spacerule"
	"allot/solver"
)

// occupancy prices an estate's rooms, teams and rules on sets while entities come and go. A new one has nobody in it.
type occupancy struct {
	in    *Instance
	rooms []roomUse
	teams []teamUse
	// sightings is by watch and place.
	sightings [][]sighting
}

type roomUse struct {
	week weekLoad
	// present counts the entities there, with the part of a team as one, and sharingCost sums theirs.
	present     int32
	sharingCost int64
	// misuse and cost are the room's own terms as it stands.
	misuse, cost int64
}

type teamUse struct {
	parts []Part
	// cost and moves are the team's own terms as it stands.
	cost, moves int64
}

func newOccupancy(in *Instance) *occupancy {
	o := &occupancy{in: in, rooms: make([]roomUse, len(in.Rooms))}
	for r, room := range in.Rooms {
		o.rooms[r].misuse = misuse(room.Capacity)
	}
	for _, team := range in.Estate.Teams {
		o.teams = append(o.teams, teamUse{parts: make([]Part, 0, team.People)})
	}
	for _, w := range in.Estate.watches {
		places := len(in.Rooms)
		if w.reach == spacerule.OnOneFloor {
			places = len(in.Floors)
		}
		o.sightings = append(o.sightings, make([]sighting, places))
	}
	return o
}

// transfer takes an entity between two rooms, either of which may be NoRoom, and returns the change.
func (o *occupancy) transfer(e, from, to int32) Delta {
	var change Delta
	if from != o.in.NoRoom() {
		change = o.count(e, from, -1)
	}
	if to != o.in.NoRoom() {
		change = change.Plus(o.count(e, to, 1))
	}
	return change
}

// count counts an entity into a room or, with a sign of −1, out.
func (o *occupancy) count(e, room, sign int32) Delta {
	estate := o.in.Estate
	need := &estate.Needs[e]
	use := &o.rooms[room]
	var change Delta
	var teammates int32
	lead := e
	if need.Team != nil {
		lead = need.Team.First
		change, teammates = o.countInTeam(need.Team, room, sign)
	}
	size, desks := o.in.addition(e, teammates)
	use.week.add(need, estate.days, int64(sign)*size, int64(sign)*desks)
	if teammates == 0 {
		use.present += sign
		use.sharingCost += int64(sign) * o.in.Entities[lead].sharingCost
		change.Cost += o.countInRules(&estate.Needs[lead], room, sign)
	}
	return change.Plus(o.updateRoom(room))
}

func (o *occupancy) countInTeam(team *Team, room, sign int32) (change Delta, teammates int32) {
	use := &o.teams[team.index]
	change = Delta{Cost: -use.cost, Moves: -use.moves}
	use.parts, teammates = addToParts(use.parts, room, sign)
	if teammates == 0 {
		use.cost = Hard*o.in.gaps(use.parts) + team.spreadCost(len(use.parts))
	}
	use.moves = oneIf(o.in.hasMoved(team, use.parts))
	return change.Plus(Delta{Cost: use.cost, Moves: use.moves}), teammates
}

// countInRules returns the change in the cost of the rules on sets.
func (o *occupancy) countInRules(need *Need, room, sign int32) int64 {
	watches := o.in.Estate.watches
	cost := int64(sign) * need.placeCost(room)
	for _, subject := range need.stakes {
		w := watches[subject.watch]
		cost += w.put(&o.sightings[subject.watch][w.placeOf(o.in, room)], subject, sign)
	}
	for _, index := range need.watchedBy {
		w := watches[index]
		cost += w.see(&o.sightings[index][w.placeOf(o.in, room)], sign)
		if w.reach != spacerule.Near {
			continue
		}
		for _, neighbour := range o.in.Rooms[room].Adjacent {
			cost += w.see(&o.sightings[index][neighbour], sign)
		}
	}
	return cost
}

// updateRoom computes a room's own terms, and returns the change in them.
func (o *occupancy) updateRoom(r int32) Delta {
	use := &o.rooms[r]
	room := &o.in.Rooms[r]
	before := Delta{Misuse: use.misuse, Cost: use.cost}
	size, desks := use.week.fullest(o.in.Estate.days)
	use.misuse = misuse(room.Capacity - size)
	use.cost = Hard*o.in.Estate.desksLacking(r, desks) +
		room.overuseCost*oneIf(size > room.Capacity) + use.sharingCost*oneIf(use.present > 1)
	return Delta{Misuse: use.misuse - before.Misuse, Cost: use.cost - before.Cost}
}

// entityCost is the cost of an entity's room and team, and of its broken rules on sets.
func (o *occupancy) entityCost(e, room int32) int64 {
	need := &o.in.Estate.Needs[o.in.Lead(e)]
	cost := o.rooms[room].cost + need.placeCost(room)
	if need.Team != nil {
		cost += o.teams[need.Team.index].cost
	}
	for _, subject := range need.stakes {
		w := o.in.Estate.watches[subject.watch]
		alone := sighting{inReach: o.sightings[subject.watch][w.placeOf(o.in, room)].inReach}
		cost += w.put(&alone, subject, 1)
	}
	return cost
}

// transferInEstate takes an entity to a room in the occupancy and in Room, and returns the change.
func (s *State) transferInEstate(e, to int32) Delta {
	from := s.Room[e]
	change := s.occupancy.transfer(e, from, to)
	if s.In.Estate.Needs[e].Team == nil {
		cost, moves := s.priceEntity(e, from, to)
		change = change.Plus(Delta{Cost: cost, Moves: moves})
	}
	s.Room[e] = to
	return change
}

// priceInEstate makes a move's transfers and takes them back.
func (s *State) priceInEstate(move solver.Move) Delta {
	var change Delta
	movers, a, b := s.Movers(move)
	for _, e := range movers {
		change = change.Plus(s.transferInEstate(e, opposite(s.Room[e], a, b)))
	}
	for _, e := range slices.Backward(movers) {
		back := opposite(s.Room[e], a, b)
		s.occupancy.transfer(e, s.Room[e], back)
		s.Room[e] = back
	}
	return change
}

// Spare is the space and the desks that a room would have left on its fullest day if an entity joined it.
func (s *State) Spare(e, room int32) (space, desks int64) {
	if s.occupancy == nil {
		return s.tallies[room].spare - s.In.Entities[e].Size, NoLimit
	}
	estate := s.In.Estate
	teammates := int32(0)
	if team := estate.Needs[e].Team; team != nil {
		for _, part := range s.occupancy.teams[team.index].parts {
			teammates += part.People * int32(oneIf(part.Room == room))
		}
	}
	week := s.occupancy.rooms[room].week
	size, taken := s.In.addition(e, teammates)
	week.add(&estate.Needs[e], estate.days, size, taken)
	size, taken = week.fullest(estate.days)
	return s.In.Rooms[room].Capacity - size, estate.Desks[room] - taken
}

// IsOverfilled reports whether a room lacks space on its fullest day.
func (s *State) IsOverfilled(room int32) bool {
	if s.occupancy == nil {
		return s.tallies[room].spare < 0
	}
	size, _ := s.occupancy.rooms[room].week.fullest(s.In.Estate.days)
	return size > s.In.Rooms[room].Capacity
}

// Fits reports whether a room has the space and the desks for one more entity.
func (s *State) Fits(e, room int32) bool {
	space, desks := s.Spare(e, room)
	return space >= 0 && desks >= 0
}
