package auto

import (
	"slices"

	"allot/problems/zoning/internal/model"
)

// Episodes draw their settings from ranges, since no one value suits every layer and stage.
const (
	fewSweeps, manySweeps = 10, 50
	// Zones drawn afresh are annealed hot, and others warm.
	leastHot, mostHot   = 0.4, 1.3
	leastWarm, mostWarm = 0.2, 1.4
	// fewNodes and manyNodes bound the nodes in each zone on the coarsest level of a fresh start.
	fewNodes, manyNodes = 4, 15

	largestCluster = 6
	clusterChance  = 0.9
	redrawChance   = 0.5
	// With more than manyZones zones, reworking them all grows rarer in proportion.
	manyZones = 12
)

// fresh starts from any guide, or from nothing but the locks.
func (s *searcher) fresh() episode {
	if s.guide != nil && s.chance(guidedChance) {
		if e, ok := s.guidedStart(); ok {
			return e
		}
	}
	e := episode{start: s.skeleton}
	if s.routed {
		e.start, _ = s.in.Skeleton(s.hierarchy.base(), nil, s.rng)
		if e.start == nil {
			witness, _ := s.in.Witness()
			e.start = s.hierarchy.onBase(witness)
		}
	}
	e.nodesPerZone = s.between(fewNodes, manyNodes)
	e.heat = s.between(leastHot, mostHot)
	e.sweeps = s.between(fewSweeps, manySweeps)
	return e
}

// vary reworks a plan, mostly a few neighbouring zones of it: it draws them afresh, or anneals
// their borders a little, towards those of guide if that is not nil. Zones beyond the bands come first.
func (s *searcher) vary(zones, guide []int32, wanted *aim) episode {
	if guide == nil && s.wantsRelocation() {
		if e, ok := s.relocation(zones, wanted); ok {
			return e
		}
	}
	e := episode{start: zones, guide: guide, open: s.movable}
	e.heat = s.between(leastWarm, mostWarm)
	e.sweeps = s.between(fewSweeps, manySweeps)
	perZone := float64(len(zones)) / float64(len(s.in.Zones))
	e.nodesPerZone = s.between(fewNodes, max(fewNodes, 2*perZone))
	if size := 2 + s.rng.IntN(largestCluster-1); size < len(s.movable) && s.prefersCluster() {
		e.open = s.cluster(zones, size, wanted)
	}
	switch {
	case guide != nil:
		e.nodesPerZone = min(e.nodesPerZone, fewNodes)
	case len(e.open) <= largestCluster && s.chance(redrawChance):
		e.start = s.blank(zones, e.open)
		e.nodesPerZone = s.between(fewNodes, manyNodes)
		e.heat = s.between(leastHot, mostHot)
	}
	return e
}

// prefersCluster draws whether to rework some zones and not all.
func (s *searcher) prefersCluster() bool {
	if len(s.movable) > manyZones && s.rng.IntN(len(s.movable)) > 3 {
		return true
	}
	return s.chance(clusterChance)
}

// blank returns the plan with the open zones' nodes Free, except those that their locks need.
func (s *searcher) blank(zones, open []int32) []int32 {
	skeleton := s.skeleton
	if s.routed {
		skeleton, _ = s.in.Skeleton(s.hierarchy.base(), zones, s.rng)
		if skeleton == nil {
			return zones
		}
	}
	isOpen := make([]bool, len(s.in.Zones))
	for _, z := range open {
		isOpen[z] = true
	}
	blanked := slices.Clone(zones)
	for u, z := range zones {
		if skeleton[u] != model.Free && skeleton[u] != z {
			return zones // a zone was routed through another
		}
		if isOpen[z] {
			blanked[u] = skeleton[u]
		}
	}
	return blanked
}

// cluster picks up to size neighbouring zones that may change, round a zone out of its band if there is one.
func (s *searcher) cluster(zones []int32, size int, wanted *aim) []int32 {
	return s.clusterRound(s.zoneToMend(zones, wanted), zones, size)
}

// clusterRound draws each zone after the first in proportion to its border with those picked.
func (s *searcher) clusterRound(first int32, zones []int32, size int) []int32 {
	g := s.hierarchy.base()
	picked := []int32{first}
	border := make([]float64, len(s.in.Zones))
	for len(picked) < size {
		last := picked[len(picked)-1]
		for u, z := range zones {
			if z != last {
				continue
			}
			for _, e := range g.Neighbours(int32(u)) {
				border[zones[e.To]] += float64(oneIf(e.Joins))
			}
		}
		for _, z := range picked {
			border[z] = 0
		}
		next := s.drawZone(border, model.Free)
		if next == model.Free {
			break
		}
		picked = append(picked, next)
	}
	return picked
}

// zoneToMend draws a zone in proportion to how far it is out of its band and limits, or any if none is.
func (s *searcher) zoneToMend(zones []int32, wanted *aim) int32 {
	people := s.peopleOf(zones)
	excess := s.narrowExcesses(wanted, zones, people)
	for z := range excess {
		excess[z] += s.in.Excess(int32(z), people[z])
	}
	s.addNeeds(zones, excess)
	s.addFarZones(zones, excess)
	anyZone := s.movable[s.rng.IntN(len(s.movable))]
	return s.drawZone(excess, anyZone)
}

// peopleOf sums the population of each zone of a plan on the base graph.
func (s *searcher) peopleOf(zones []int32) []float64 {
	nodes := s.hierarchy.base().Nodes
	people := make([]float64, len(s.in.Zones))
	for u, z := range zones {
		people[z] += nodes[u].Population
	}
	return people
}

// drawZone draws a movable zone in proportion to its weight, or returns the fallback if none has any.
func (s *searcher) drawZone(weights []float64, fallback int32) int32 {
	drawn := fallback
	sum := 0.0
	for _, z := range s.movable {
		if weights[z] > 0 {
			sum += weights[z]
			if s.rng.Float64()*sum < weights[z] {
				drawn = z
			}
		}
	}
	return drawn
}
