package auto

import (
	"slices"

	"allot/problems/zoning/internal/model"
)

const (
	// Only within a band of at least roomyBand can a zone's neighbours do without it.
	roomyBand = 0.25
	// relocationChance is how often a variation is a relocation then.
	relocationChance = 0.15
	// Up to mostAround zones are reworked at either end of it.
	mostAround = 6
)

// wantsRelocation draws whether to vary a plan by a relocation.
func (s *searcher) wantsRelocation() bool {
	roomy := s.in.Tolerance >= roomyBand && len(s.movable) > 2*mostAround
	return roomy && slices.Contains(s.interchangeable, true) && s.chance(relocationChance)
}

// relocation dissolves a zone among its neighbours, and begins it anew elsewhere. Flips can take a zone only to the
// ground next to it, and never across a border that zones must stay within. It fails if no node can be spared there.
func (s *searcher) relocation(zones []int32, wanted *aim) (episode, bool) {
	people := s.peopleOf(zones)
	room := make([]float64, len(people))
	for z, free := range s.interchangeable {
		fullness := max(0.1, people[z]/s.in.Zones[z].Target)
		room[z] = float64(oneIf(free)) / (fullness * fullness)
	}
	moving := s.drawZone(room, model.Free)
	host := s.zoneToMend(zones, wanted)
	if moving == model.Free || moving == host {
		return episode{}, false
	}
	seed := s.spareNodeOf(zones, host)
	if seed == model.Free {
		return episode{}, false
	}
	left := s.clusterRound(moving, zones, mostAround)
	entered := s.clusterRound(host, zones, 2+s.rng.IntN(mostAround-1))
	open := slices.Compact(slices.Sorted(slices.Values(slices.Concat(left, entered))))
	start := relabelled(zones, []int32{moving}, model.Free)
	start[seed] = moving
	e := episode{start: start, open: open, nodesPerZone: float64(len(zones)), sweeps: manySweeps}
	e.heat = s.between(leastWarm, mostWarm)
	return e, true
}

// spareNodeOf draws a node that a zone can lose and stay connected, or returns Free.
func (s *searcher) spareNodeOf(zones []int32, z int32) int32 {
	var nodes []int32
	for u, own := range zones {
		if own == z {
			nodes = append(nodes, int32(u))
		}
	}
	shuffle(s.rng, nodes)
	s.openOnly(z)
	s.state.Load(s.hierarchy.base(), zones)
	s.spend(len(zones))
	for _, u := range nodes {
		if s.state.Movable(u) && s.state.Removable(u, searchLimit) {
			return u
		}
	}
	return model.Free
}
