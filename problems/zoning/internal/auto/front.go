package auto

import (
	"math"
	"slices"

	"allot/problems/zoning/internal/model"
	"allot/solver"
)

var (
	pEven  = tune("peven", 0.15)
	fShare = tune("fshare", 0.7)
	fSweep = tune("fsweep", 0.5)
	pOther = tune("pother", 0.3)
)

// frontShare is the claim of the ground between the ends on the budget, beside 1 for each end.
func (s *searcher) frontShare() float64 {
	preference := s.worker.Preference()
	switch front := s.worker.Front(); {
	case len(front) == 0 || !front[0].Score.Feasible():
		return 0.01
	case preference.Weights != nil || preference.Region != nil || !slices.ContainsFunc(s.in.Objectives, func(c model.Criterion) bool { return !evens(c) }):
		return 10
	}
	return fShare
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
	var guide []int32
	if r := s.rng.Float64(); r < pOther {
		from = front[s.rng.IntN(len(front))]
	} else if r < pOther+0.15 {
		guide = s.unpack(front[s.rng.IntN(len(front))]).zones
	}
	e := s.vary(s.unpack(from).zones, guide)
	e.sweeps *= fSweep
	s.play(e, &goal)
}

// choose picks the place on the front to work at, and how much more than usual each objective counts there.
func (s *searcher) choose(front []solver.Elite, x *extent) (from solver.Elite, stress [solver.MaxObjectives]float64) {
	objectives, preference := s.in.Objectives, s.worker.Preference()
	for j := range objectives {
		stress[j] = s.between(0.4, 2.5)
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
	case evens(objectives[j]) && s.rng.Float64() < pEven*float64(len(objectives)):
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
		wish := cost / math.Sqrt(stress[j]/0.4) * 1.1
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
