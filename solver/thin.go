package solver

import (
	"math"
	"slices"
)

// thin drops one of the closest two elites until the limit is met, but never an objective's best.
func (a *archive) thin() {
	a.dropNeedless(a.limit)
	count := len(a.elites)
	if count <= a.limit {
		return
	}
	t := thinning{
		archive:   a,
		protected: a.rescale(),
		dropped:   make([]bool, count),
		neighbour: make([]int, count),
		gap:       make([]float64, count),
		onEdge:    make([]bool, count),
	}
	for i := range count {
		t.onEdge[i] = a.isOnEdge(t.score(i))
	}
	for i := range count {
		t.findNeighbour(i)
	}
	for range count - a.limit {
		a.spacing = t.dropMostCrowded()
	}
	a.keepAllBut(t.dropped)
}

func (a *archive) keepAllBut(dropped []bool) {
	kept := make([]Elite, 0, 2*a.limit)
	for i, e := range a.elites {
		if !dropped[i] {
			kept = append(kept, e)
		}
	}
	a.elites = kept
}

// rescale sets the scale from the elites' ranges. It says of each whether it is the best in an objective that varies,
// or in the total.
func (a *archive) rescale() (isBest []bool) {
	isBest = make([]bool, len(a.elites))
	for j := range a.scale {
		best := 0
		high := math.Inf(-1)
		for i := range a.elites {
			cost := a.elites[i].Score.Costs[j]
			high = max(high, cost)
			if cost < a.elites[best].Score.Costs[j] {
				best = i
			}
		}
		low := a.elites[best].Score.Costs[j]
		a.scale[j] = 0
		if high > low {
			a.scale[j] = 1 / (high - low)
			isBest[best] = true
		}
	}
	if len(a.summed) > 0 {
		isBest[a.leastTotal()] = true
	}
	return isBest
}

// thinning is the state of one call of thin. Its slices are by elite.
type thinning struct {
	archive                    *archive
	protected, dropped, onEdge []bool
	// neighbour is the nearest that remains, and gap the distance to it: infinite for one that cannot be dropped.
	neighbour []int
	gap       []float64
}

func (t *thinning) score(i int) *Score { return &t.archive.elites[i].Score }

func (t *thinning) findNeighbour(i int) {
	t.gap[i] = math.Inf(1)
	if t.protected[i] || t.dropped[i] {
		return
	}
	for k, dropped := range t.dropped {
		if k == i || dropped || t.onEdge[i] && !t.onEdge[k] {
			continue
		}
		d := t.archive.distance(t.score(i), t.score(k))
		if t.onEdge[i] {
			d *= edgeZoom * edgeZoom
		}
		if d < t.gap[i] {
			t.neighbour[i] = k
			t.gap[i] = d
		}
	}
}

// dropMostCrowded drops the worse of the closest two, and returns the distance between them.
func (t *thinning) dropMostCrowded() float64 {
	gap := slices.Min(t.gap)
	loser := slices.Index(t.gap, gap)
	rival := t.neighbour[loser]
	mayGo := !t.protected[rival] && t.onEdge[rival] == t.onEdge[loser]
	if mayGo && t.archive.scaledSum(t.score(rival)) > t.archive.scaledSum(t.score(loser)) {
		loser = rival
	}
	t.dropped[loser] = true
	for i, neighbour := range t.neighbour {
		if i == loser || neighbour == loser {
			t.findNeighbour(i)
		}
	}
	return gap
}
