package auto

import (
	"math"
	"slices"

	"allot/problems/zoning/internal/model"
	"allot/solver"
)

const (
	// middleShare is the claim of the ground between the ends on the budget, as a share of all the ends'.
	middleShare = 0.7
	// wideFront is the range of an objective, as a share of its value, from which that claim is whole.
	wideFront = 0.25
	// evenEndChance is how often, for each objective that evens amounts out, its end is pushed further.
	evenEndChance = 0.15
	// An episode on the front may start from another plan on it, or be guided by one.
	strangerChance, frontGuideChance = 0.3, 0.15
	// frontSweeps shortens episodes on the front, where there are many places to visit.
	frontSweeps = 0.5
	// leastStress and its inverse bound the random factor on each objective's weight.
	leastStress = 0.4
)

// frontShare is middleShare, unless there is no front yet or the ends matter little.
func (s *searcher) frontShare() float64 {
	preference, front := s.worker.Preference(), s.worker.Front()
	switch {
	case len(front) == 0 || !front[0].Score.Feasible():
		return 0.01
	case preference.Weights != nil || preference.Region != nil || !slices.ContainsFunc(s.in.Objectives, func(c model.Criterion) bool { return !evens(c) }):
		return 10
	}
	// Where balance costs little the front is narrow, and each advance of an end sweeps it away.
	x, width := extentOf(front, len(s.in.Objectives)), 0.0
	for j, c := range s.in.Objectives {
		if !evens(c) {
			width = max(width, x.span[j]/(x.low[j]+x.span[j]))
		}
	}
	return middleShare * min(1, max(0.2, width*width/(wideFront*wideFront)))
}

// extent is the box round the front.
type extent struct{ low, span [solver.MaxObjectives]float64 }

func extentOf(front []solver.Elite, objectives int) (x extent) {
	for j := range objectives {
		low, high := math.Inf(1), math.Inf(-1)
		for i := range front {
			low, high = min(low, front[i].Score.Costs[j]), max(high, front[i].Score.Costs[j])
		}
		x.low[j], x.span[j] = low, max(high-low, 0.01*high, 1e-12)
	}
	return x
}

// fillFront plays one episode from a plan on the front, aimed across the front at that place.
func (s *searcher) fillFront() {
	front := s.worker.Front()
	if len(front) == 0 || !front[0].Score.Feasible() {
		return
	}
	x := extentOf(front, len(s.in.Objectives))
	from, stress := s.choose(front, &x)
	goal := s.aimAcross(&from.Score, &x, stress)
	if s.needsHalving(&goal) && s.rng.Float64() < halvingChance {
		goal.weights[model.Balance] = 0 // exactness stands in for it
		s.halve(s.unpack(from).zones, &goal, s.costToBeat(front, &goal))
		return
	}
	var guide []int32
	if r := s.rng.Float64(); r < strangerChance {
		from = front[s.rng.IntN(len(front))]
	} else if r < strangerChance+frontGuideChance {
		guide = s.unpack(front[s.rng.IntN(len(front))]).zones
	}
	e := s.vary(s.unpack(from).zones, guide)
	e.sweeps *= frontSweeps
	s.play(e, &goal)
}

// choose picks the place on the front to work at, and how much more than usual each objective counts there.
func (s *searcher) choose(front []solver.Elite, x *extent) (from solver.Elite, stress [solver.MaxObjectives]float64) {
	objectives, preference := s.in.Objectives, s.worker.Preference()
	for j := range objectives {
		stress[j] = s.between(leastStress, 1/leastStress)
	}
	nearest := func(distance func(j int, cost float64) float64) solver.Elite {
		best, least := 0, math.Inf(1)
		for i := range front {
			worst, sum := math.Inf(-1), 0.0
			for j := range objectives {
				d := distance(j, front[i].Score.Costs[j]) / x.span[j]
				worst, sum = max(worst, d), sum+d
			}
			if d := worst + 0.01*sum; d < least {
				best, least = i, d
			}
		}
		return front[best]
	}
	switch j := s.rng.IntN(len(objectives)); {
	case preference.Region != nil:
		var point [solver.MaxObjectives]float64
		for j, r := range preference.Region {
			low, high := max(r.Low, x.low[j]), min(r.High, x.low[j]+x.span[j])
			point[j] = min(r.High, low+s.rng.Float64()*(high-low))
		}
		from = nearest(func(j int, cost float64) float64 {
			if math.IsInf(preference.Region[j].High, 1) {
				return (cost - point[j]) / 10
			}
			return math.Abs(cost - point[j])
		})
		for j, r := range preference.Region {
			if from.Score.Costs[j] > r.High {
				stress[j] *= 4
			}
		}
	case preference.Weights != nil:
		from = nearest(func(j int, cost float64) float64 { return stress[j] * preference.Weights[j] * (cost - x.low[j]) })
	case evens(objectives[j]) && s.rng.Float64() < evenEndChance*float64(len(objectives)):
		from = nearest(func(k int, cost float64) float64 { return float64(count(k == j)) * cost })
		stress[j] *= 4
	default:
		from = front[s.rng.IntN(len(front))]
	}
	return from, stress
}

// aimAcross weighs each objective by the inverse of its distance from the best, so that the
// weights follow a front that bends sharply, as balance does towards zero.
func (s *searcher) aimAcross(at *solver.Score, x *extent, stress [solver.MaxObjectives]float64) aim {
	goal := plainAim(s.in)
	goal.near(s.in, at)
	for j, c := range s.in.Objectives {
		cost := at.Costs[j]
		if !evens(c) {
			goal.weights[c] = stress[j] / (cost - x.low[j] + 0.1*x.span[j])
			continue
		}
		wish := cost * math.Pow(leastStress/stress[j], 0.2) * 0.999 // always a little below cost
		switch weight := stress[j] / (cost + 1e-12); c {
		case model.MaxDeviation:
			goal.tolerance = min(goal.tolerance, wish)
			goal.exactness = min(goal.exactness, wish)
		case model.Balance:
			goal.weights[c], goal.exactness = weight/4, min(goal.exactness, 2*wish)
		default:
			goal.weights[c], goal.workExactness = weight/4, 2*wish
		}
	}
	return goal
}

// costToBeat is the least cost of the plans on the front that are as exact as the aim, or infinite.
func (s *searcher) costToBeat(front []solver.Elite, goal *aim) float64 {
	j := slices.IndexFunc(s.in.Objectives, func(c model.Criterion) bool { return c == model.Balance || c == model.MaxDeviation })
	bound, limit := math.Inf(1), goal.exactness
	if j >= 0 && s.in.Objectives[j] == model.Balance {
		limit /= 2
	}
	for i := range front {
		if j < 0 || front[i].Score.Costs[j] <= limit {
			bound = min(bound, goal.cost(s.in, &front[i].Score))
		}
	}
	return bound
}
