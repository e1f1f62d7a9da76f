package auto

import (
	"math"
	"slices"

	"allot/problems/zoning/internal/model"
)

const (
	// fineness is the share of the mean node below which an exact balance is a matter of luck.
	fineness = 0.02
	// halvingNodes bounds the nodes in each zone for which that luck is scarce enough to search for.
	halvingNodes  = 80
	halvingChance = 0.8
	// peelingChance is how often a peeling stands in for a halving of only some of the zones.
	peelingChance = 0.4
	// cutsTried is how many exact borders are tried in one rough plan.
	cutsTried = 4
	// A halving goes on while it costs at most its slack above the bound. The slack fades each round.
	firstSlack, slackFade, lastSlack = 0.14, 0.75, 0.02
	// A half is divided by a short, cool episode without contraction.
	halfHeat, halfSweeps = 0.5, 5
	// halvingsRemembered bounds the memory of halvings tried.
	halvingsRemembered = 1 << 20
)

// needsHalving reports whether zones of few, large nodes are to be balanced far more finely than a node.
func (s *searcher) needsHalving(wanted *aim) bool {
	perZone := float64(len(s.hierarchy.base().Nodes)) / float64(len(s.in.Zones))
	return len(s.movable) > 2 && perZone < halvingNodes && wanted.exactness*perZone < fineness
}

// halve searches for an exactly balanced plan that costs less than bound, among three or four
// neighbouring zones of from. Each exact border is a stroke of luck, and the chance of three at once
// is their product. So it cuts the zones into two halves with exact totals, by a border that it has
// not tried before, and then searches the halves apart, for as long as they stay promising.
func (s *searcher) halve(from []int32, wanted *aim, bound float64) (best plan, found bool) {
	plain := plainAim(s.in)
	open := s.cluster(from, mostPeeled, &plain)
	if len(open) < 3 || slices.ContainsFunc(open, func(z int32) bool { return !s.interchangeable[z] }) {
		return plan{}, false
	}
	if s.canPeel(wanted) && (len(s.movable) <= mostPeeled || s.chance(peelingChance)) {
		best, found, tried := s.peel(from, open, wanted, bound)
		if tried {
			return best, found
		}
	}
	inexact := *wanted
	inexact.exactness = math.Inf(1)
	redraw := episode{start: s.blank(from, open), open: open, nodesPerZone: manyNodes, heat: mostHot, sweeps: fewSweeps}
	rough, ok := s.play(redraw, &inexact)
	if !ok {
		return plan{}, false
	}
	for i := 0; i < cutsTried && !s.stopped; i++ {
		shuffle(s.rng, open)
		halves := [2][]int32{open[:2], open[2:]}
		zones := s.cutAnew(rough.zones, halves, wanted.exactness)
		if zones == nil {
			continue
		}
		divided, exact := s.divideHalves(zones, halves, wanted, bound)
		if exact && (!found || wanted.better(&divided.score, &best.score)) {
			best = divided
			found = true
		}
	}
	return best, found
}

// cutAnew merges each half into its first zone and moves the border between the two until the
// halves' people are exact. It returns nil if a half is not connected or no new such border is near.
func (s *searcher) cutAnew(zones []int32, halves [2][]int32, exactness float64) []int32 {
	g := s.hierarchy.base()
	x := exchange{from: halves[0][0], to: halves[1][0]}
	merged := relabelled(relabelled(zones, halves[0], x.from), halves[1], x.to)
	zonesLeft := len(s.in.Zones) - (len(halves[0]) - 1) - (len(halves[1]) - 1)
	if _, pieces := g.Pieces(merged); pieces != zonesLeft {
		return nil
	}
	s.openOnly(x.from, x.to)
	s.state.Load(g, merged)

	var surplus, allowed [2]float64
	for h, half := range halves {
		target := 0.0
		for _, z := range half {
			target += s.in.Zones[z].Target
		}
		surplus[h] = s.state.Tallies[half[0]].Population - target
		allowed[h] = exactness * target
	}
	x.low = max(surplus[0]-allowed[0], -surplus[1]-allowed[1])
	x.high = min(surplus[0]+allowed[0], -surplus[1]+allowed[1])
	if len(s.halvingsTried) >= halvingsRemembered {
		clear(s.halvingsTried)
	}
	if x.low > x.high {
		return nil
	}
	s.balancer.column = populationColumn
	s.balancer.reload()
	// A border is worth another try at half or twice the exactness.
	moved := s.balancer.transferAnew(x, s.halvingsTried, uint64(math.Ilogb(exactness+tiny)))
	if !moved {
		return nil
	}
	return slices.Clone(s.state.Zone)
}

// relabelled returns a copy of a plan in which the nodes of some zones have one label.
func relabelled(zones, some []int32, label int32) []int32 {
	zones = slices.Clone(zones)
	for u, z := range zones {
		if slices.Contains(some, z) {
			zones[u] = label
		}
	}
	return zones
}

// divideHalves divides each half in turn, again and again while the plan stays within a shrinking distance of bound.
// It reports whether both are divided exactly.
func (s *searcher) divideHalves(zones []int32, halves [2][]int32, wanted *aim, bound float64) (plan, bool) {
	best := plan{zones: zones}
	bestCost := 0.0
	var exact [2]bool
	slack := firstSlack
	for round := 0; slack > lastSlack && !s.stopped; round++ {
		h := round % 2
		if len(halves[h]) == 1 {
			exact[h] = true
			continue
		}
		start := relabelled(best.zones, halves[h], model.Free)
		e := episode{start: start, open: halves[h], nodesPerZone: halvingNodes, heat: halfHeat, sweeps: halfSweeps}
		divided, ok := s.play(e, wanted)
		if !ok {
			return best, false
		}
		isFirst := round < len(halves)
		isExact := s.allWithin(halves[h], wanted.exactness)
		cost := wanted.cost(&divided.score)
		if isFirst || isExact && !exact[h] || isExact == exact[h] && cost < bestCost {
			best = divided
			bestCost = cost
			exact[h] = isExact
		}
		if round == 0 {
			continue // the other half is not divided yet
		}
		// A maximised goal can make the bound negative.
		if bestCost > bound*(1+math.Copysign(slack, bound)) {
			break
		}
		slack *= slackFade
	}
	return best, exact[0] && exact[1]
}

// allWithin reports whether some zones of the state lie within a share of their targets.
func (s *searcher) allWithin(zones []int32, share float64) bool {
	for _, z := range zones {
		target := s.in.Zones[z].Target
		if math.Abs(s.state.Tallies[z].Population-target) > share*target {
			return false
		}
	}
	return true
}
