package solver

import (
	"cmp"
	"slices"
)

// Elite is a solution in the archive.
type Elite struct {
	Score    Score
	Solution Solution
}

// closestKept is how many infeasible solutions stand in while no feasible one is known.
const closestKept = 5

// regionZoom is how much more closely plans may stand inside the preferred region.
const regionZoom = 8

// archive keeps mutually non-dominated solutions. It grows to twice its limit and is then thinned
// to the limit; until it falls below that again, newcomers must keep the spacing that thinning left.
type archive struct {
	limit   int
	region  []Interval
	elites  []Elite
	closest []Elite
	// resolutions is nil unless the problem is graded.
	resolutions []float64
	// summed lists the objectives whose least sum is kept like an objective's best.
	summed []int

	spacing   float64                // squared, in scaled costs; 0 while there is room
	scale     [MaxObjectives]float64 // one over each objective's range at the last thinning
	lastCover int                    // who covered the last candidate, and so probably the next
}

// noElite stands for no index into the elites.
const noElite = -1

// offer keeps a candidate if it earns a place, and only then takes its snapshot.
func (a *archive) offer(s *Score, snapshot func() Solution) bool {
	if !s.Feasible() {
		return a.offerInfeasible(s, snapshot)
	}
	if a.covers(s) {
		return false
	}
	replaced, fits := a.findRoom(s)
	if !fits {
		return false
	}
	added := Elite{Score: *s, Solution: snapshot()}
	if replaced != noElite {
		a.elites = slices.Delete(a.elites, replaced, replaced+1)
	}
	a.elites = slices.DeleteFunc(a.elites, func(e Elite) bool { return added.Score.Covers(&e.Score) })
	a.elites = append(a.elites, added)
	a.closest = nil
	if len(a.elites) >= 2*a.limit {
		a.thin()
	} else if len(a.elites) < a.limit {
		a.spacing = 0
	}
	return true
}

func (a *archive) offerInfeasible(s *Score, snapshot func() Solution) bool {
	if len(a.elites) > 0 {
		return false
	}
	closeEnough := len(a.closest) < closestKept || s.Violation < a.closest[closestKept-1].Score.Violation
	if !closeEnough || slices.ContainsFunc(a.closest, func(e Elite) bool { return e.Score == *s }) {
		return false
	}
	a.closest = append(a.closest, Elite{Score: *s, Solution: snapshot()})
	slices.SortStableFunc(a.closest, func(x, y Elite) int { return cmp.Compare(x.Score.Violation, y.Score.Violation) })
	a.closest = a.closest[:min(len(a.closest), closestKept)]
	return true
}

// covers reports whether some elite is as good as s in every objective.
func (a *archive) covers(s *Score) bool {
	if a.lastCover < len(a.elites) && a.elites[a.lastCover].Score.Covers(s) {
		return true
	}
	for i := range a.elites {
		if a.elites[i].Score.Covers(s) {
			a.lastCover = i
			return true
		}
	}
	return false
}

// findRoom reports whether the spacing lets in a score that no elite covers, and which close neighbour must go for it.
func (a *archive) findRoom(s *Score) (replaced int, fits bool) {
	if a.spacing == 0 {
		return noElite, true
	}
	nearest := noElite
	least := a.spacing
	for i := range a.elites {
		other := &a.elites[i].Score
		if s.Covers(other) {
			return noElite, true
		}
		if d := a.distance(s, other); d < least {
			nearest = i
			least = d
		}
	}
	if nearest == noElite || a.isExtreme(s) || a.isOnEdge(s) {
		return noElite, true
	}
	rival := &a.elites[nearest].Score
	return nearest, a.scaledSum(s) < a.scaledSum(rival) && !a.isExtreme(rival) && !a.isOnEdge(rival)
}

// isExtreme reports whether no elite is better than s in some objective that varies, or in the total.
func (a *archive) isExtreme(s *Score) bool {
	for j, scale := range a.scale {
		if scale > 0 && !slices.ContainsFunc(a.elites, func(e Elite) bool { return e.Score.Costs[j] < s.Costs[j] }) {
			return true
		}
	}
	return len(a.summed) > 0 && a.total(s) <= a.total(&a.elites[a.leastTotal()].Score)
}

func (a *archive) total(s *Score) (sum float64) {
	for _, j := range a.summed {
		sum += s.Costs[j]
	}
	return sum
}

// leastTotal returns the elite whose summed objectives cost least.
func (a *archive) leastTotal() (best int) {
	for i := range a.elites {
		if a.total(&a.elites[i].Score) < a.total(&a.elites[best].Score) {
			best = i
		}
	}
	return best
}

// distance is squared, in scaled costs.
func (a *archive) distance(s, t *Score) float64 {
	sum := 0.0
	for j, scale := range &a.scale {
		d := (s.Costs[j] - t.Costs[j]) * scale
		sum += float64(d * d) // rounded as in scaledSum
	}
	if a.region != nil && a.inRegion(s) && a.inRegion(t) {
		return sum * regionZoom * regionZoom
	}
	return sum
}

func (a *archive) inRegion(s *Score) bool {
	for j, r := range a.region {
		if s.Costs[j] < r.Low || s.Costs[j] > r.High {
			return false
		}
	}
	return true
}

// scaledSum tells which of two close neighbours lies further behind the true front. The conversion keeps
// arm64 from fusing the product with the sum, which would settle ties in another way.
func (a *archive) scaledSum(s *Score) (sum float64) {
	for j, scale := range &a.scale {
		sum += float64(s.Costs[j] * scale)
	}
	return sum
}

// best returns the elites, or the closest solutions while there are none.
func (a *archive) best() []Elite {
	if len(a.elites) == 0 {
		return a.closest
	}
	return a.elites
}

func (a *archive) clone() *archive {
	c := *a
	c.elites = slices.Clone(a.elites)
	c.closest = slices.Clone(a.closest)
	return &c
}

func (a *archive) merge(other *archive) {
	// Most of a worker's elites came from here, and each offer scans the archive.
	held := make(map[Score]bool, len(a.elites))
	for _, e := range a.elites {
		held[e.Score] = true
	}
	for _, e := range other.best() {
		if !held[e.Score] {
			a.offer(&e.Score, func() Solution { return e.Solution })
		}
	}
}

// plans returns at most the limit, ordered by the first objective (the closest first, if infeasible).
func (a *archive) plans(objectives []Objective) []Plan {
	thinned := a.clone()
	thinned.dropNeedless(a.limit / sparseFront)
	thinned.thin()
	slices.SortFunc(thinned.elites, func(x, y Elite) int { return slices.Compare(x.Score.Costs[:], y.Score.Costs[:]) })
	plans := make([]Plan, 0, len(thinned.best()))
	for _, e := range thinned.best() {
		plans = append(plans, NewPlan(objectives, e.Score, e.Solution))
	}
	return plans
}
