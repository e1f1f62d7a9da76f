// Package auto is Allot's own search for space allocation. docs/algorithms.md describes it as a whole.
package auto

import (
	"math"
	"math/rand/v2"
	"slices"

	"allot/internal/base/fastrand"
	"allot/internal/base/pareto"
	"allot/problems/space/internal/model"
	"allot/solver"
)

const (
	// centralShare is the part of the evaluations that goes to the plain sum of the objectives.
	centralShare = 0.75
	// steeredShare is that part once the user has asked for some other part of the front.
	steeredShare = 0.05
)

// visitsInEvaluation is how many entities or rooms can be looked at, or copied, in the time of one evaluation.
const visitsInEvaluation = 4

// searcher is one worker's search.
type searcher struct {
	worker *solver.Worker
	in     *model.Instance
	rng    *rand.Rand
	random fastrand.Random
	state  *model.State
	rooms  roomIndex
	// steps holds the size of a typical step in each criterion.
	steps [model.MaxCriteria]float64

	// focus lists the entities that proposals are drawn for.
	focus  []int32
	outlet outlet
	// spent counts the evaluations that the worker has been told of, and unspent those made since.
	spent, unspent int
}

func newSearcher(w *solver.Worker, in *model.Instance, rng *rand.Rand) *searcher {
	state := in.NewState()
	state.Overdue = w.Overdue
	return &searcher{
		worker: w,
		in:     in,
		rng:    rng,
		random: fastrand.Random(rng.Uint64()),
		state:  state,
		rooms:  newRoomIndex(in.Rooms),
		steps:  in.TypicalSteps(),
		focus:  in.Movable,
		outlet: newOutlet(in),
	}
}

// Search runs one worker until the budget is spent. No episode's kind or length depends on that budget, only on the
// evaluations so far, so a longer run passes through all the episodes of a shorter one.
func Search(w *solver.Worker, in *model.Instance) {
	s := newSearcher(w, in, w.Rand())
	if isLargeEstate(in) {
		searchEstate(s)
		return
	}
	centre := newCentre(w, in)
	// A front along moves is too long for each worker to build by itself.
	if !slices.Contains(in.Objectives, model.Moves) {
		s.outlet.own = newOwnFront(w.Front())
		centre.outlet.own = s.outlet.own
	}
	centre.settleStarts()
	if len(in.Movable) == 0 || len(in.Rooms) < 2 {
		return
	}
	s.state.Load(centre.state.Room)
	share := s.shareForCentre()
	spentOnSweeps := 0
	for !s.stopped() {
		front := s.front()
		feasible := len(front) > 0 && front[0].Score.Feasible()
		spent := s.spent + centre.spent
		switch {
		case feasible && s.growsOutwards() && float64(spentOnSweeps) < outwardShare*float64(spent):
			before := s.spent
			s.sweep(front, spentOnSweeps == 0)
			spentOnSweeps += s.spent - before
		case feasible && float64(centre.spent) > share*float64(spent-spentOnSweeps):
			s.fillFront(front)
		default:
			centre.improve()
		}
	}
}

// steered reports whether the user has asked for a part of the front.
func (s *searcher) steered() bool {
	preference := s.worker.Preference()
	return preference.Weights != nil || preference.Region != nil
}

func (s *searcher) shareForCentre() float64 {
	switch {
	case s.steered():
		return steeredShare
	case len(s.in.Objectives) == 1:
		return 1
	}
	return centralShare
}

// starts lists nil for a new allocation, the current one if moves count, and the first few that were given.
func (s *searcher) starts() [][]int32 {
	const mostGiven = 4
	starts := [][]int32{nil}
	if slices.Contains(s.in.Objectives, model.Moves) {
		starts = append(starts, s.in.Current())
	}
	given := s.worker.Start()
	for _, solution := range given[:min(len(given), mostGiven)] {
		starts = append(starts, s.in.Allocation(solution))
	}
	return starts
}

func (s *searcher) cheapest(front []solver.Elite, w *weights) solver.Elite {
	var best solver.Elite
	least := math.Inf(1)
	for _, elite := range front {
		cost := 0.0
		for j, c := range s.in.Objectives {
			cost += w[c] * elite.Score.Costs[j]
		}
		if cost < least {
			best = elite
			least = cost
		}
	}
	return best
}

// fillFront anneals from a plan on the front.
func (s *searcher) fillFront(front []solver.Elite) {
	const (
		leastForEach, mostForEach = 20, 50000
		leastShare, mostShare     = 0.004, 0.04
	)
	w, from := s.aim(front)
	s.state.Load(s.in.Allocation(from.Solution))
	temperature := s.logUniform(leastReheat/2, mostReheat)
	proposals := s.episodeLength(s.logUniform(leastShare, mostShare), leastForEach, mostForEach)
	s.anneal(&w, temperature, finalTemperature, proposals)
}

// aim chooses a plan on the front, and weighs each objective by the inverse of its distance from the best.
func (s *searcher) aim(front []solver.Elite) (weights, solver.Elite) {
	const (
		// These shares of the front's span and of a typical step keep the weights finite at the front's ends.
		spanMargin, stepMargin = 0.1, 0.5
		// Now and then an episode goes for one end, by multiplying one weight.
		endChance, endEmphasis = 0.15, 30
	)
	objectives := s.in.Objectives
	extent := pareto.ExtentOf(front, len(objectives))
	from, emphasis := extent.Choose(front, s.worker.Preference(), s.rng)
	var w weights
	for j, c := range objectives {
		distance := from.Score.Costs[j] - extent.Low[j]
		w[c] = emphasis[j] / (distance + spanMargin*extent.Span[j] + stepMargin*s.steps[c])
	}
	if !s.steered() && s.rng.Float64() < endChance {
		end := objectives[s.rng.IntN(len(objectives))]
		w[end] *= endEmphasis
		from = s.cheapest(front, &w)
	}
	return w, from
}

// episodeLength is a share of the evaluations so far, within bounds on the proposals for each entity.
func (s *searcher) episodeLength(share, leastForEach, mostForEach float64) int {
	return min(max(int(share*float64(s.spent)), s.forEach(leastForEach)), s.forEach(mostForEach))
}

func (s *searcher) forEach(proposals float64) int { return int(proposals * float64(len(s.in.Movable))) }

// spend counts evaluations, with those that are yet unspent.
func (s *searcher) spend(evaluations int) {
	evaluations += s.unspent
	s.unspent = 0
	s.spent += evaluations
	s.worker.Spend(evaluations)
}

func (s *searcher) stopped() bool { return s.worker.Progress() >= 1 }

func (s *searcher) snapshot() allocation {
	return allocation{rooms: slices.Clone(s.state.Room), total: s.state.Total}
}

func (s *searcher) logUniform(low, high float64) float64 {
	return fastrand.LogUniform(s.rng, low, high)
}
