package auto

import (
	"math"
	"slices"

	"allot/problems/space/internal/model"
	"allot/solver"
)

// mostInSmallEstate is the size up to which the plain search, which offers all that it passes, finds the whole front.
const mostInSmallEstate = 24

// isLargeEstate reports whether an instance calls for the search that moves whole departments.
func isLargeEstate(in *model.Instance) bool {
	estateGoals := []*model.Goal{model.ScatterGoal, model.MixingGoal, model.FloorsGoal, model.RoomsGoal}
	isEstateGoal := func(goal *model.Goal) bool { return slices.Contains(estateGoals, goal) }
	isEstate := in.Estate != nil || slices.ContainsFunc(in.TrackedGoals(), isEstateGoal)
	return isEstate && len(in.Movable) > mostInSmallEstate && len(in.Rooms) > 1
}

// Where moves are one of several goals, these parts of the evaluations go to sweeps and to single numbers of moves.
const estateSweepShare, fillingShare = 0.3, 0.3

// Rates vary from the usual by up to the first factor all together, and by up to the second each by itself.
const mostAppetite, mostEstateEmphasis = 8.0, 4.0

// An episode makes between so many proposals for each entity: enough to visit everyone, and no more than settle them.
const leastToSettle, mostToSettle = 60, 4000

// estateSearcher is one worker's search of an estate. Each episode draws what the goals are worth in moves, and starts
// from the plan that is best at those rates.
type estateSearcher struct {
	*searcher
	pull  *pull
	trial trial
	// floorOrder lists the floors building by building.
	floorOrder []int32
	// culprits lists the entities that broke rules when that was last checked: hard ones, if any did.
	// watched lists those that get half of the proposals.
	culprits, watched []int32
}

func searchEstate(plain *searcher) {
	s := &estateSearcher{
		searcher:   plain,
		pull:       newPull(plain.in),
		trial:      trial{state: plain.state},
		floorOrder: floorsByBuilding(plain.in),
	}
	closest := s.settleEstateStarts()
	var spentOnSweeps, spentOnFilling int
	for !s.stopped() {
		front := s.worker.Front()
		before := s.spent
		switch {
		case !front[0].Score.Feasible():
			closest = s.seekFeasible(closest)
		case s.growsOutwards() && float64(spentOnSweeps) < estateSweepShare*float64(s.spent):
			s.sweepEstate(front, spentOnSweeps == 0)
			spentOnSweeps += s.spent - before
		case s.growsOutwards() && float64(spentOnFilling) < fillingShare*float64(s.spent):
			s.fillMoves(front)
			spentOnFilling += s.spent - before
		default:
			s.improveFront(front)
		}
	}
}

// settleEstateStarts completes each start and touches it up. It returns the one that breaks the fewest hard rules.
func (s *estateSearcher) settleEstateStarts() allocation {
	const proposalsForEach, reluctant = 30, 0.05
	var closest allocation
	for _, start := range slices.Backward(s.starts()) {
		if start == nil && slices.Contains(s.in.Objectives, model.Moves) && closest.total.Hard() == 0 {
			break // a plan that moves nearly everyone would only stretch the front
		}
		priced := s.stack(start)
		s.offerResult()
		s.spend(priced)
		if s.stopped() {
			break
		}
		appetite := 1.0
		if start != nil {
			appetite = reluctant
		}
		w := s.usualRates(appetite)
		found := s.cool(&course{weights: &w, proposals: proposalsForEach * len(s.in.Movable)})
		if closest.rooms == nil || found.total.Hard() < closest.total.Hard() {
			closest = found
		}
		if s.stopped() {
			break
		}
	}
	return closest
}

// seekFeasible anneals the closest allocation so far or, now and then, a new one. It returns the closer of the two.
func (s *estateSearcher) seekFeasible(closest allocation) allocation {
	const freshChance, share = 0.25, 0.2
	if s.rng.Float64() < freshChance {
		s.spend(s.stack(nil))
	} else {
		s.state.Load(closest.rooms)
	}
	w := s.usualRates(1)
	proposals := s.episodeLength(share, leastToSettle, mostToSettle)
	found := s.cool(&course{weights: &w, proposals: proposals, heat: s.rng.Float64(), crosses: true})
	if found.total.Hard() <= closest.total.Hard() {
		return found
	}
	return closest
}

// improveFront runs one episode at rates of its own.
func (s *estateSearcher) improveFront(front []solver.Elite) {
	const (
		leastShare, mostShare = 0.01, 0.1
		leastPull, mostPull   = 0.2, 5
		freshChance           = 0.05
		pullChance            = 0.8
		crossingChance        = 0.2
		// Now and then an episode goes for one end of the front.
		endChance, endEmphasis = 0.25, 10
		clearingChance         = 0.5
	)
	w := s.drawRates()
	if s.rng.Float64() < endChance {
		// Misuse keeps pace, so that the end is not reached by overfilling rooms.
		end := s.in.Objectives[s.rng.IntN(len(s.in.Objectives))]
		w[end] *= endEmphasis
		if end != model.Misuse && end != model.Moves {
			w[model.Misuse] *= endEmphasis
		}
	}
	from := s.cheapest(front, &w)
	if s.steered() {
		w, from = s.aim(front)
	}
	if w[model.Moves] == 0 && s.rng.Float64() < freshChance {
		s.spend(s.stack(nil))
	} else {
		s.state.Load(s.in.Allocation(from.Solution))
	}
	c := &course{
		weights:   &w,
		proposals: s.episodeLength(s.logUniform(leastShare, mostShare), leastToSettle, mostToSettle),
		heat:      s.rng.Float64(),
		crosses:   s.rng.Float64() < crossingChance,
	}
	if s.rng.Float64() < pullChance {
		c.pull = s.logUniform(leastPull, mostPull)
	}
	if s.rng.Float64() < clearingChance {
		s.clearWhatPays(&w, c.proposals/2, false)
	}
	s.cool(c)
}

// usualRates gives each goal what a typical step in it is usually worth in moves, times an appetite for change.
func (s *estateSearcher) usualRates(appetite float64) weights {
	const ordinary, misuse = 2.0, 3.0
	people := float64(len(s.in.Entities))
	onFloor := people / float64(len(s.in.Floors))
	var w weights
	// Where penalties are no goal they still break ties, so that no team is divided for nothing.
	const tieBreak = 0.05
	w[model.Penalty] = tieBreak / s.steps[model.Penalty]
	for _, c := range s.in.Objectives {
		worth := ordinary
		switch s.in.Goal(c) {
		case model.ScatterGoal:
			worth = max(ordinary, min(onFloor, people/float64(len(s.in.Groups)))/3)
		case model.FloorsGoal:
			worth = max(ordinary, onFloor)
		}
		w[c] = appetite * worth / s.steps[c]
		switch c {
		case model.Moves:
			w[c] = 1
		case model.Misuse:
			// A plan that overfills rooms to gain elsewhere is of little use, however much change is welcome.
			w[c] = misuse * max(appetite, math.Sqrt(appetite)) / s.steps[c]
		}
	}
	return w
}

// drawRates varies the usual rates, all together and each by itself.
func (s *estateSearcher) drawRates() weights {
	emphasis := s.drawEmphasis(mostEstateEmphasis)
	return s.usualRates(s.logUniform(1/mostAppetite, mostAppetite)).times(&emphasis)
}

// drawEmphasis draws a factor for each goal but moves, between a bound and its inverse.
func (s *estateSearcher) drawEmphasis(most float64) weights {
	var factors weights
	for c := range factors {
		factors[c] = 1
	}
	for _, c := range s.in.Objectives {
		if c != model.Moves {
			factors[c] = s.logUniform(1/most, most)
		}
	}
	return factors
}
