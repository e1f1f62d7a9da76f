package auto

import (
	"math"
	"slices"

	"allot/internal/base/fastrand"
	"allot/problems/space/internal/model"
	"allot/solver"
)

// A sweep sets a price on each move, and lowers it by stages. So it makes the moves that gain most first, and passes
// a good plan for each number of them. It is too cold for a move that gains nothing, and takes back any that it finds.
const (
	// outwardShare is the sweeps' part of the budget, where moves are one of several goals.
	outwardShare = 0.5
	// The price falls from the first of these, in typical steps of the other goals, to the second.
	highestPrice, lowestPrice = 3.0, 0.005
	stages                    = 16
	// The temperature is a share of the price, drawn between these.
	leastWarmth, mostWarmth = 0.06, 0.13
	// A stage makes between so many proposals for each entity. The first sweep makes the fewest.
	shortestStage, longestStage = 30, 300
	// mostEmphasis bounds the factor on each goal's weight in later sweeps.
	mostEmphasis = 3.0
	// chainChance is how often a move that mends rules but overfills a room goes on to displace somebody there.
	chainChance = 0.25
	// A chain displaces up to longestChain entities, each to the best of roomsTried rooms.
	longestChain, roomsTried = 2, 12
)

// growsOutwards reports whether the front runs from few moves to many.
func (s *searcher) growsOutwards() bool {
	return len(s.in.Objectives) > 1 && slices.Contains(s.in.Objectives, model.Moves) && !s.steered()
}

// sweep runs from the plan with fewest moves or, after the first, from the best plan at some price on the way.
func (s *searcher) sweep(front []solver.Elite, isFirst bool) {
	w := s.centralWeights()
	w[model.Moves] = 0
	began := s.spent
	first := 0
	proposals := float64(shortestStage)
	if !isFirst {
		for c := range w {
			w[c] *= s.logUniform(1/mostEmphasis, mostEmphasis)
		}
		first = s.rng.IntN(stages)
		proposals = s.logUniform(shortestStage, longestStage)
	}
	step := s.typicalStep(&w)
	warmth := s.logUniform(leastWarmth, mostWarmth)
	for stage := first; stage < stages && !s.stopped(); stage++ {
		w[model.Moves] = step * highestPrice * math.Pow(lowestPrice/highestPrice, float64(stage)/(stages-1))
		if stage == first {
			s.state.Load(s.in.Allocation(s.cheapest(front, &w).Solution))
		}
		for done := 0; done < int(proposals)*len(s.in.Movable) && !s.stopped(); done += period {
			s.spend(max(1, s.walkAtPrice(&w, warmth*w[model.Moves])))
		}
		s.offerResult()
	}
	s.peelFront(&w, s.spent-began)
}

// walkAtPrice makes the proposals of one period, keeping the hard rules. It returns how many it priced.
func (s *searcher) walkAtPrice(w *weights, temperature float64) (priced int) {
	for range period {
		random := s.random.Next()
		move, allowed := s.propose(random)
		if !allowed {
			continue
		}
		priced++
		cost, change := s.costOf(move, w)
		switch {
		case change.Hard() <= 0 && cost <= temperature*fastrand.Exponential(random):
			s.state.Apply(move)
			if cost < 0 {
				s.offerInPassing()
			}
		case move.Kind == model.Relocate && change.Penalty() < 0 && s.rng.Float64() < chainChance:
			priced += s.tryChain(move, cost, w)
		}
	}
	return priced
}

// costOf weighs a move, but for the hard rules.
func (s *searcher) costOf(move solver.Move, w *weights) (float64, model.Delta) {
	change := s.state.Price(move)
	cost := w.of(change)
	if s.in.Tracks() {
		cost += w.ofTracked(s.in, s.state.PriceTracked(move))
	}
	return cost, change
}

// tryChain makes a relocation that does not pay by itself, and displaces one entity after another until the whole does.
// If it never does, all go back. It returns how many moves it priced.
func (s *searcher) tryChain(move solver.Move, cost float64, w *weights) (priced int) {
	state := s.state
	vacated := state.Room[move.A]
	var undoing []solver.Move
	for {
		undoing = append(undoing, solver.Move{Kind: model.Relocate, A: move.A, B: state.Room[move.A]})
		state.Apply(move)
		if cost < 0 && state.Total.Hard() == 0 {
			s.offerInPassing()
			return priced
		}
		displaced := state.Occupant(move.B, s.rng.Int32N(state.Count(move.B)))
		if len(undoing) > longestChain || displaced == move.A || s.in.Entities[displaced].Pin != model.None {
			break
		}
		next, nextCost := s.bestRelocation(displaced, vacated, w)
		priced += roomsTried
		if math.IsInf(nextCost, 1) {
			break
		}
		move = next
		cost += nextCost
	}
	for _, back := range slices.Backward(undoing) {
		state.Apply(back)
	}
	return priced
}

// bestRelocation tries an entity in one given room and some others. The cost is infinite if each breaks a hard rule.
func (s *searcher) bestRelocation(e, room int32, w *weights) (best solver.Move, least float64) {
	least = math.Inf(1)
	for range roomsTried {
		if room != s.state.Room[e] {
			move := solver.Move{Kind: model.Relocate, A: e, B: room}
			if cost, change := s.costOf(move, w); change.Hard() <= 0 && cost < least {
				best = move
				least = cost
			}
		}
		room = s.drawTarget(e, uint8(s.rng.Uint32()))
	}
	return best, least
}
