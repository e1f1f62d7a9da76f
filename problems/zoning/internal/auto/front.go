package auto

import (
	"math"
	"slices"

	"allot/internal/base/pareto"
	"allot/problems/zoning/internal/goal"
	"allot/solver"
)

const (
	// middleShare is the claim of the ground between the ends on the budget, as a share of all the ends'.
	middleShare = 0.7
	// besideLadders is the part of that claim which is left where ladders see to balance.
	besideLadders = 0.6
	// wideFront is the range of an objective, as a share of its value, from which that claim is whole.
	// A narrower front keeps at least the part narrowShare of it.
	wideFront, narrowShare = 0.25, 0.2
	// noFrontShare is the claim while there is no feasible plan, and steeredShare when the ends matter little.
	noFrontShare, steeredShare = 0.01, 10
	// evenEndChance is how often, for each objective that evens amounts out, its end is pushed further,
	// and evenEndStress how much harder than otherwise.
	evenEndChance, evenEndStress = 0.15, 4
	// evenDiscount divides the weight of such an objective, since exchanges do the rest of the work.
	evenDiscount = 4
	// An episode on the front may start from another plan on it, or be guided by one.
	otherStartChance, frontGuideChance = 0.3, 0.15
	// frontSweeps shortens episodes on the front, where there are many places to visit.
	frontSweeps = 0.5
)

func isFeasible(front []solver.Elite) bool { return len(front) > 0 && front[0].Score.Feasible() }

// steered reports whether the user has said which part of the front matters.
func (s *searcher) steered() bool {
	preference := s.worker.Preference()
	return preference.Weights != nil || preference.Region != nil
}

// frontShare is the claim of fillFront on the budget, as a share of all the pools'.
func (s *searcher) frontShare() float64 {
	front := s.front()
	if !isFeasible(front) {
		return noFrontShare
	}
	placed := slices.Contains(s.roles, placesZones)
	if s.steered() || !placed && !s.hasEvenPool {
		return steeredShare
	}
	if s.hasEvenPool {
		return middleShare
	}
	// Where balance costs little the front is narrow, and each advance of an end sweeps it away.
	extent := pareto.ExtentOf(front, len(s.roles))
	width := 0.0
	for j, role := range s.roles {
		if role == placesZones {
			largest := max(extent.Low[j]+extent.Span[j], -extent.Low[j]) // a maximised goal's costs are negative
			width = max(width, extent.Span[j]/largest)
		}
	}
	return middleShare * min(1, max(narrowShare, width*width/(wideFront*wideFront)))
}

// fillFront plays one episode from a plan on the front, aimed across the front at that place.
func (s *searcher) fillFront() {
	front := s.front()
	if !isFeasible(front) {
		return
	}
	extent := pareto.ExtentOf(front, len(s.roles))
	from, stress := s.choosePlace(front, extent)
	wanted := s.aimAcross(&from.Score, extent, stress)
	if s.needsHalving(&wanted) && s.chance(halvingChance) {
		for j, role := range s.roles {
			if role == evensPeople {
				wanted.weights[j] = 0 // exactness stands in for it
			}
		}
		s.halveOnFront(from, front, &wanted)
		return
	}
	var guide []int32
	switch draw := s.rng.Float64(); {
	case draw < otherStartChance:
		from = front[s.rng.IntN(len(front))]
	case draw < otherStartChance+frontGuideChance:
		guide = s.unpack(front[s.rng.IntN(len(front))]).zones
	}
	e := s.vary(s.unpack(from).zones, guide, &wanted)
	e.sweeps *= frontSweeps
	s.play(e, &wanted)
}

// halveOnFront halves a plan on the front. Where a peeling takes in all its zones, that serves a whole octave of
// exactness, since a first cut is tried once in each.
func (s *searcher) halveOnFront(from solver.Elite, front []solver.Elite, wanted *aim) {
	if len(s.movable) > mostPeeled || !s.canPeel(wanted) {
		s.halve(s.unpack(from).zones, wanted, s.costToBeat(front, wanted))
		return
	}
	// The front may have no plan in the octave below this one's.
	wanted.exactness = math.Ldexp(1, math.Ilogb(wanted.exactness+tiny)-s.rng.IntN(2))
	bound := s.costToBeat(front, wanted)
	wanted.exactness *= 2
	s.halve(s.unpack(from).zones, wanted, bound)
}

// choosePlace picks the plan on the front to work at, now and then an end that evens amounts out.
// It returns the stress to lay on each objective there.
func (s *searcher) choosePlace(front []solver.Elite, extent *pareto.Extent) (solver.Elite, pareto.Vector) {
	from, stress := extent.Choose(front, s.worker.Preference(), s.rng)
	j := s.rng.IntN(len(s.roles))
	if !s.steered() && s.roles[j] != placesZones && s.chance(evenEndChance*float64(len(s.roles))) {
		from = extent.Nearest(front, func(k int, cost float64) float64 { return float64(oneIf(k == j)) * cost })
		stress[j] *= evenEndStress
	}
	return from, stress
}

// aimAcross weighs each objective by the inverse of its distance from the best, so that the
// weights follow a front that bends sharply, as balance does towards zero.
func (s *searcher) aimAcross(at *solver.Score, extent *pareto.Extent, stress pareto.Vector) aim {
	wanted := plainAim(s.in)
	wanted.near = at.Costs
	for j, role := range s.roles {
		cost := at.Costs[j]
		if s.in.Objectives[j].Counts != nil {
			wanted.counts[j] = s.drawCount(cost)
			continue
		}
		if s.in.Objectives[j].Kind == goal.LargestCost {
			wanted.reach = s.reachOnFront(cost, extent.Span[j])
			continue
		}
		if role == placesZones {
			wanted.weights[j] = stress[j] / (cost - extent.Low[j] + 0.1*extent.Span[j])
			continue
		}
		deviation := cost * math.Pow(pareto.LeastStress/stress[j], 0.2) * 0.999 // always a little below cost
		weight := stress[j] / (cost + 1e-12) / evenDiscount
		// The worst zone lies about twice as far out as the mean.
		switch role {
		case narrowsBand:
			wanted.tolerance = min(wanted.tolerance, deviation)
			wanted.exactness = min(wanted.exactness, deviation)
		case evensPeople:
			wanted.weights[j] = weight
			wanted.exactness = min(wanted.exactness, 2*deviation)
		case evensColumn:
			wanted.weights[j] = weight
			wanted.columnExactness[j] = 2 * deviation
		}
	}
	if s.hasEvenPool && !slices.Contains(s.roles, placesZones) && s.chance(boldChance) {
		wanted.boldness = s.between(leastBoldness, mostBoldness)
	}
	return wanted
}

// costToBeat is the least cost of the plans on the front that are as exact as the aim, or infinite.
func (s *searcher) costToBeat(front []solver.Elite, wanted *aim) float64 {
	j := slices.IndexFunc(s.roles, func(r role) bool { return r == evensPeople || r == narrowsBand })
	limit := wanted.exactness
	if j >= 0 && s.roles[j] == evensPeople {
		limit /= 2
	}
	least := math.Inf(1)
	for i := range front {
		if j < 0 || front[i].Score.Costs[j] <= limit {
			least = min(least, wanted.cost(&front[i].Score))
		}
	}
	return least
}
