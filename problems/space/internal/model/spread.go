package model

import (
	"math/rand/v2"
	"slices"
)

// Spread takes a team's people, but for pinned ones, to a room, and into neighbouring rooms as far as it must.
// Those for whom there is no space overfill the last room. It returns how many it placed.
func (s *State) Spread(team *Team, room int32) (placed int) {
	s.withdraw(team)
	for e := team.First; e < team.First+team.People; e++ {
		if s.Room[e] != s.In.NoRoom() {
			continue
		}
		if placed > 0 && !s.Fits(e, room) {
			room = s.roomiestNeighbour(e, room)
		}
		s.Move(e, room)
		placed++
	}
	return placed
}

// HasMoved reports whether a team counts as a move.
func (s *State) HasMoved(team *Team) bool { return s.occupancy.teams[team.index].moves > 0 }

func (s *State) withdraw(team *Team) {
	for e := team.First; e < team.First+team.People; e++ {
		if s.In.Entities[e].Pin == None {
			s.Move(e, s.In.NoRoom())
		}
	}
}

// roomiestNeighbour returns the suitable room next to an entity's team that has the most space, or else the last.
func (s *State) roomiestNeighbour(e, last int32) int32 {
	need := &s.In.Estate.Needs[s.In.Lead(e)]
	best := last
	most := int64(-1)
	for _, part := range s.occupancy.teams[need.Team.index].parts {
		for _, room := range s.In.Neighbours(part.Room) {
			space, desks := s.Spare(e, room)
			if space > most && desks >= 0 && need.placeCost(room) < Hard {
				best = room
				most = space
			}
		}
	}
	return best
}

// PlaceTeam spreads a team from the best of some rooms, and returns the moves priced.
func (s *State) PlaceTeam(team *Team, rooms []int32) (priced int) {
	best := int32(None)
	var least int64
	for _, room := range rooms {
		priced += s.Spread(team, room)
		if best == None || s.Total.Sum() < least {
			best = room
			least = s.Total.Sum()
		}
	}
	return priced + s.Spread(team, best)
}

// seedsFor draws the rooms from which to try spreading a team.
func (s *State) seedsFor(team *Team, rng *rand.Rand) []int32 {
	if pin := s.In.Entities[team.First].Pin; pin != None {
		return []int32{pin}
	}
	var seeds []int32
	for range s.In.sampleSize() {
		seeds = append(seeds, s.In.DrawSuitable(team.First, rng.Uint32()))
	}
	slices.Sort(seeds)
	return slices.Compact(seeds)
}

// DrawSuitable turns a random number into a room that suits an entity, or into any room if none does.
func (in *Instance) DrawSuitable(e int32, random uint32) int32 {
	if in.Estate != nil && len(in.Estate.Needs[e].Suits.List) > 0 {
		rooms := in.Estate.Needs[e].Suits.List
		return rooms[random%uint32(len(rooms))]
	}
	return int32(random % uint32(len(in.Rooms)))
}

// isWaiting reports whether all of a team are without a room, but for those who are pinned.
func (s *State) isWaiting(team *Team) bool {
	for e := team.First; e < team.First+team.People; e++ {
		if s.Room[e] != s.In.NoRoom() && s.In.Entities[e].Pin == None {
			return false
		}
	}
	return true
}
