package auto

import (
	"cmp"
	"math"
	"slices"

	"allot/problems/space/internal/model"
	"allot/solver"
)

func floorsByBuilding(in *model.Instance) []int32 {
	floors := make([]int32, len(in.Floors))
	for f := range floors {
		floors[f] = int32(f)
	}
	buildingOf := func(floor int32) int32 { return in.Rooms[in.Floors[floor][0]].Building }
	slices.SortStableFunc(floors, func(a, b int32) int { return cmp.Compare(buildingOf(a), buildingOf(b)) })
	return floors
}

// stack loads what it can of an allocation, which may be nil, and seats the others near their groups: the urgent first,
// then the large, each in the room that it fills best. It returns the moves priced.
func (s *estateSearcher) stack(start []int32) (priced int) {
	waiting := s.state.Restart(s.withoutMisplaced(start))
	s.rng.Shuffle(len(waiting), func(i, j int) { waiting[i], waiting[j] = waiting[j], waiting[i] })
	homes := s.homeFloors(waiting)
	slices.SortStableFunc(waiting, func(a, b int32) int {
		bySize := cmp.Compare(s.in.Entities[b].Size, s.in.Entities[a].Size)
		return cmp.Or(cmp.Compare(s.in.Urgency(b), s.in.Urgency(a)), bySize)
	})
	w := s.usualRates(1)
	for i, e := range waiting {
		if s.state.Overdue() {
			return priced + s.state.Place(waiting[i:], s.rng)
		}
		if s.state.Room[e] != s.in.NoRoom() {
			continue // it came with its team
		}
		if team := s.in.TeamOf(e); team != nil {
			priced += s.state.PlaceTeam(team, s.teamSeeds(e, homes[e]))
			continue
		}
		room, tried := s.bestSeat(e, homes[e], &w)
		s.state.Move(e, room)
		priced += tried
	}
	return priced
}

// withoutMisplaced takes away the rooms that do not suit their occupants, and those of teams that overfill them.
func (s *estateSearcher) withoutMisplaced(start []int32) []int32 {
	if start == nil || s.in.Estate == nil {
		return start
	}
	rooms := slices.Clone(start)
	for e, room := range start {
		need := &s.in.Estate.Needs[e]
		if room != model.None && !need.Suits.Holds[room] {
			rooms[e] = model.None
		}
	}
	for _, team := range s.in.Estate.Teams {
		members := rooms[team.First : team.First+team.People]
		isWhole := members[0] != model.None && slices.Min(members) == slices.Max(members)
		if isWhole && s.in.Seats(team, members[0]) < team.People {
			copy(members, slices.Repeat([]int32{model.None}, len(members)))
		}
	}
	return rooms
}

// homeFloors gives each waiting entity a place in floorOrder to start from: that of a colleague who has a room, or else
// the next as the groups are laid one after another along the floors.
func (s *estateSearcher) homeFloors(waiting []int32) map[int32]int {
	homes := map[int32]int{}
	var homeless []int32
	for _, e := range waiting {
		if room := s.roomOfColleague(e); room != model.None {
			homes[e] = slices.Index(s.floorOrder, s.in.Rooms[room].Floor)
		} else {
			homeless = append(homeless, e)
		}
	}
	ranks := s.rng.Perm(len(s.in.Groups) + 1)
	slices.SortStableFunc(homeless, func(a, b int32) int {
		return cmp.Compare(ranks[s.in.Entities[a].Group+1], ranks[s.in.Entities[b].Group+1])
	})
	var needed, laid float64
	for _, e := range homeless {
		needed += float64(s.in.Entities[e].Size)
	}
	ends := s.floorEnds()
	for _, e := range homeless {
		place, _ := slices.BinarySearch(ends, laid/max(needed, 1)*ends[len(ends)-1])
		homes[e] = min(place, len(ends)-1)
		laid += float64(s.in.Entities[e].Size)
	}
	return homes
}

// roomOfColleague is an entity's own current room, that of one of a few colleagues, or None.
func (s *estateSearcher) roomOfColleague(e int32) int32 {
	const tries = 4
	entity := &s.in.Entities[e]
	if s.in.TeamOf(e) != nil && entity.Current >= 0 {
		return entity.Current
	}
	if entity.Group == model.None {
		return model.None
	}
	for range tries {
		if room := s.state.Room[s.pick(s.in.Groups[entity.Group])]; room != s.in.NoRoom() {
			return room
		}
	}
	return model.None
}

// floorEnds sums the capacities along floorOrder.
func (s *estateSearcher) floorEnds() []float64 {
	var ends []float64
	sum := 0.0
	for _, floor := range s.floorOrder {
		for _, room := range s.in.Floors[floor] {
			sum += float64(s.in.Rooms[room].Capacity)
		}
		ends = append(ends, sum)
	}
	return ends
}

// teamSeeds lists the rooms to try spreading a team from: its pin, or else its own, and some on its floor and anywhere.
func (s *estateSearcher) teamSeeds(e int32, home int) []int32 {
	const tries = 8
	lead := &s.in.Entities[s.in.Lead(e)]
	if lead.Pin != model.None {
		return []int32{lead.Pin}
	}
	var seeds []int32
	if lead.Current >= 0 {
		seeds = append(seeds, lead.Current)
	}
	for range tries {
		seeds = append(seeds, s.pick(s.in.Floors[s.floorOrder[home]]))
	}
	for range tries {
		seeds = append(seeds, s.in.DrawSuitable(e, s.rng.Uint32()))
	}
	return seeds
}

// seat is a room that an entity could have, with how bad that would be.
type seat struct {
	room int32
	// faults counts the hard rules that it would break twice, and a lack of space once.
	faults int64
	cost   float64
}

// bestSeat goes from a floor to ever farther ones, until one has a room with no fault.
func (s *estateSearcher) bestSeat(e int32, home int, w *weights) (room int32, tried int) {
	best := seat{room: model.None, faults: math.MaxInt64}
	try := func(room int32) {
		tried++
		found := s.priceSeat(e, room, w)
		if cmp.Or(cmp.Compare(found.faults, best.faults), cmp.Compare(found.cost, best.cost)) < 0 {
			best = found
		}
	}
	for _, wish := range s.in.Entities[e].Wishes {
		if wish.Gain > 0 {
			try(wish.Room)
		}
	}
	for step := range 2 * len(s.floorOrder) {
		place := home + (step+1)/2*(2*(step%2)-1)
		if place < 0 || place >= len(s.floorOrder) {
			continue
		}
		for _, room := range s.in.Floors[s.floorOrder[place]] {
			// A full room is not worth pricing once one is known that breaks no hard rule.
			if best.faults > 1 || s.state.Fits(e, room) {
				try(room)
			}
		}
		if best.faults <= 0 {
			break
		}
	}
	return best.room, tried
}

func (s *estateSearcher) priceSeat(e, room int32, w *weights) seat {
	// Space that is left over counts a little, so that the large rooms are kept for those who can share them.
	const leftOverWeight = 0.1
	change := s.state.PriceAll(solver.Move{Kind: model.Relocate, A: e, B: room})
	found := seat{room: room, faults: 2 * change.Hard(), cost: w.ofTotals(s.in, &change)}
	found.cost += w[model.Misuse] * cramping(s.in, e, room)
	space, _ := s.state.Spare(e, room)
	if space < 0 {
		found.faults++
	}
	found.cost += leftOverWeight * math.Abs(float64(space)) / model.Hundredths / s.steps[model.Misuse]
	return found
}
