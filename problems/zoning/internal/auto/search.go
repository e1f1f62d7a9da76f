// Package auto is Allot's own search for zoning. docs/algorithms.md describes it as a whole.
package auto

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"allot/internal/base/fastrand"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
	"allot/solver"
)

// searcher is one worker's search. As a solver.Candidate it stands for its state on the current level.
type searcher struct {
	worker *solver.Worker
	in     *model.Instance
	guide  *Guide // or nil
	rng    *rand.Rand

	hierarchy *hierarchy
	state     *model.State
	annealer  annealer
	balancer  balancer
	peeler    *peeler // made when it is first needed

	homecoming *homecoming // or nil

	roles           []role // of the objectives
	evenedColumns   []goal.Column
	hasEvenPool     bool
	interchangeable []bool
	halvingsTried   map[uint64]bool
	movable         []int32 // the zones that are not frozen
	skeleton        []int32 // the base graph's locks, connected
	routed          bool    // connecting them took unlocked nodes
	leastLongest    float64 // below which no plan's longest trip can be
	unsplit         int     // the objective whose groups are this searcher's nodes, or Free

	spent, unreported int
	stopped           bool
	// collecting says that plans met on the way are offered, no sooner than nextOffer.
	collecting bool
	nextOffer  int
}

// Search runs one worker until the budget is spent.
func Search(w *solver.Worker, in *model.Instance) { SearchWith(w, in, nil) }

// Blend is Search for one weighted sum of the objectives alone.
func Blend(w *solver.Worker, in *model.Instance, weights []float64) {
	s := newSearcher(w, in)
	if len(s.movable) > 1 {
		p := s.newPool(s.seeds())
		copy(p.aim.weights[:], weights)
		s.spend(1)
		for !s.stopped {
			p.step()
			s.spend(1)
		}
	}
	s.finish()
}

// FirstFeasible is Search for no objective, which ends as soon as some plan keeps the rules.
func FirstFeasible(w *solver.Worker, in *model.Instance) {
	s := newSearcher(w, in)
	if len(s.movable) > 1 {
		p := s.newPool(s.seeds())
		s.spend(1)
		for !s.stopped && !isFeasible(w.Front()) {
			p.step()
			s.spend(1)
		}
	}
	s.finish()
}

func newSearcher(w *solver.Worker, in *model.Instance) *searcher {
	s := &searcher{
		worker:          w,
		in:              in,
		rng:             w.Rand(),
		hierarchy:       newHierarchy(in),
		state:           in.NewState(),
		evenedColumns:   evenedColumnsOf(in),
		interchangeable: in.Interchangeable(),
		halvingsTried:   map[uint64]bool{},
		unsplit:         model.Free,
		collecting:      len(in.Objectives) > 1,
	}
	s.annealer = annealer{energy: newEnergy(s.state), search: s, random: fastrand.Random(s.rng.Uint64())}
	s.balancer = balancer{energy: &s.annealer.energy, search: s}
	for j := range in.Objectives {
		s.roles = append(s.roles, roleOf(&in.Objectives[j]))
	}
	for z, zone := range in.Zones {
		if !zone.Frozen {
			s.movable = append(s.movable, int32(z))
		}
	}
	if in.Longest != model.Free {
		s.leastLongest = in.LeastLongest()
	}
	s.homecoming = newHomecoming(in, s.hierarchy)
	s.hierarchy.contractor.Closed = s.state.Closed
	base := s.hierarchy.base()
	s.skeleton, _ = in.Skeleton(base, nil, s.rng)
	s.routed = !slices.Equal(s.skeleton, base.Locks())
	return s
}

// finish makes sure that there is some plan, and reports the last evaluations.
func (s *searcher) finish() {
	if len(s.worker.Front()) == 0 {
		state := s.in.NewState()
		state.Load(s.in.Graph, s.in.RandomPlan(s.rng))
		s.worker.Offer(state)
	}
	s.worker.Spend(s.unreported)
}

// activity is a part of the search with a claim on the budget.
type activity struct {
	step  func()
	share func() float64
	// due, if not nil, says whether it has work to do. It saves up no claim while it has none.
	due func() bool
	// spent counts its evaluations, each divided by its share at the time.
	spent float64
}

// explore shares the budget among the ends of the front and the ground between them.
func (s *searcher) explore() {
	activities := s.activities()
	if whole := s.wholeGroups(); whole != nil {
		activities = append(activities, whole)
	}
	for !s.stopped {
		s.advance(activities)
	}
}

// advance takes a step in the activity that is furthest behind its share.
func (s *searcher) advance(activities []*activity) {
	next := slices.MinFunc(activities, func(a, b *activity) int { return cmp.Compare(a.spent, b.spent) })
	if next.due != nil && !next.due() {
		next.spent += float64(len(s.hierarchy.base().Nodes))
		return
	}
	before := s.spent
	next.step()
	// Contraction prices no move but takes time, which an episode with nothing to flip must pay for too.
	s.spend(max(1, len(s.hierarchy.base().Nodes)-(s.spent-before)))
	next.spent += float64(s.spent-before) / next.share()
}

// activities returns a pool for each objective that places zones, any for those that even amounts out,
// and the work on the front unless one pool is all.
func (s *searcher) activities() (activities []*activity) {
	seeds := s.seeds()
	var ladders []*activity
	for j, role := range s.roles {
		if role == placesZones && j != s.unsplit {
			p := s.newPool(seeds)
			p.aim.weights[j] = 1
			activities = append(activities, &activity{step: p.step, share: p.share})
			for _, l := range s.newLadders(p) {
				ladders = append(ladders, &activity{step: l.step, share: l.share, due: l.due})
			}
		}
	}
	if p := s.newEvenPool(seeds); p != nil {
		s.hasEvenPool = true
		activities = append(activities, &activity{step: p.step, share: p.share})
	}
	if len(activities) == 1 && len(s.roles) == 1 {
		return activities
	}
	if len(activities) == 0 {
		// Any shape will do, but a first feasible plan must come from somewhere.
		p := s.newPool(seeds)
		activities = append(activities, &activity{step: p.step, share: p.share})
	}
	pools := float64(len(activities))
	activities = append(activities, ladders...)
	if len(ladders) > 0 {
		pools *= besideLadders
	}
	return append(activities, &activity{step: s.fillFront, share: func() float64 { return s.frontShare() * pools }})
}

// seeds takes the plans that the run starts from, and the current plan, to the base graph.
func (s *searcher) seeds() (seeds [][]int32) {
	starts := s.worker.Start()
	if front := s.worker.Front(); len(starts) > len(s.in.Objectives) && len(front) > 0 {
		starts = endsOf(front, len(s.in.Objectives)) // of a whole front, the pools need no more
	}
	for _, start := range starts[:min(len(starts), solver.MaxObjectives)] {
		if s.in.Fits(start) {
			seeds = append(seeds, s.hierarchy.onBase(s.in.Assignment(start)))
		}
	}
	if s.in.Current != nil {
		seeds = append(seeds, s.hierarchy.onBase(s.in.Current))
	}
	return seeds
}

// endsOf returns the best plan for each objective.
func endsOf(front []solver.Elite, objectives int) (ends []solver.Solution) {
	for j := range objectives {
		byCost := func(a, b solver.Elite) int { return cmp.Compare(a.Score.Costs[j], b.Score.Costs[j]) }
		ends = append(ends, slices.MinFunc(front, byCost).Solution)
	}
	return ends
}

// spend counts evaluations, and sets stopped when the budget is spent.
func (s *searcher) spend(evaluations int) {
	const batch = 1024
	s.spent += evaluations
	s.unreported += evaluations
	// A lone evaluation stands for a step that may have been slow, so the clock is read at once.
	if s.unreported >= batch || evaluations == 1 {
		s.stopped = !s.worker.Spend(s.unreported)
		s.unreported = 0
	}
}

func (s *searcher) Score() solver.Score { return s.state.Score() }

func (s *searcher) Solution() solver.Solution {
	zones := s.hierarchy.expanded(s.state.Zone)
	if s.homecoming != nil {
		zones = s.homecoming.tidy(s.hierarchy.base(), zones)
	}
	return s.hierarchy.solution(zones)
}

// offer reports whether the archive took the state. It passes over a plan with an empty zone,
// which halving makes on its way.
func (s *searcher) offer() bool {
	for z := range s.state.Tallies {
		if s.state.Tallies[z].Nodes == 0 {
			return false
		}
	}
	return s.worker.Offer(s)
}

// collect offers a plan met on the way, and puts off the next so that snapshots do not take over from searching.
func (s *searcher) collect() {
	const freeRecords = 200 // a snapshot of so few costs next to nothing
	taken := s.offer()
	if taken {
		s.nextOffer = s.spent + s.in.RecordCount/2 - freeRecords/2
	}
}

// unpack takes an archived plan to the base graph.
func (s *searcher) unpack(e solver.Elite) plan {
	return plan{zones: s.hierarchy.onBase(s.in.Assignment(e.Solution)), score: e.Score}
}

// between draws a number whose logarithm is uniform.
func (s *searcher) between(low, high float64) float64 {
	return fastrand.LogUniform(s.rng, low, high)
}

// chance draws true with the given probability.
func (s *searcher) chance(probability float64) bool { return s.rng.Float64() < probability }
