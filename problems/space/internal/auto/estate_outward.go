package auto

import (
	"math"
	"slices"

	"allot/problems/space/internal/model"
	"allot/solver"
)

// sweepEstate is a sweep in which the appetite for change grows by stages. Each stage clears the places that are then
// worth their moves, and walks. The first sweep starts from the plan with fewest moves, and the others part of the way.
func (s *estateSearcher) sweepEstate(front []solver.Elite, isFirst bool) {
	const (
		// A stage makes at least the first so many proposals for each entity, and at most the second.
		leastForEach, mostForEach = 4, 100
		leastShare, mostShare     = 0.001, 0.005
	)
	emphasis := s.drawEmphasis(1)
	began := s.spent
	first := 0
	if !isFirst {
		emphasis = s.drawEmphasis(mostEstateEmphasis)
		first = s.rng.IntN(stages)
	}
	proposals := s.episodeLength(s.logUniform(leastShare, mostShare), leastForEach, mostForEach)
	warmth := s.logUniform(leastWarmth, mostWarmth)
	s.pull.stop()
	for stage := first; stage < stages && !s.stopped(); stage++ {
		w := s.usualRates(math.Pow(mostAppetite, 2*float64(stage)/(stages-1)-1)).times(&emphasis)
		if stage == first {
			s.state.Load(s.in.Allocation(s.cheapest(front, &w).Solution))
		}
		s.clearWhatPays(&w, proposals, true)
		least, most := s.stepRange(&w)
		c := &course{weights: &w, temperature: warmth * least, hardCost: barringCost * most, offers: true}
		for done := 0; done < proposals && !s.stopped(); done += period {
			s.renewFocus(c, done/period)
			s.runPeriod(c)
		}
		s.offerResult()
	}
	w := s.drawRates()
	s.peelFront(&w, s.spent-began)
}

// clearWhatPays tries to clear places, the most promising first, for about so many evaluations.
func (s *estateSearcher) clearWhatPays(w *weights, evaluations int, offers bool) {
	// Clearing a place may also gain in other goals, so it is tried at up to slack times its worth.
	const noise, slack = 3, 1.5
	end := s.spent + evaluations
	for _, o := range s.rankedOpenings(w, noise) {
		if s.spent > end || s.stopped() {
			return
		}
		if o.moves*w[model.Moves] > slack*o.worth {
			continue
		}
		if s.vacate(&o, w) >= 0 {
			s.trial.undo()
		} else if offers {
			s.offerInPassing()
		}
		s.spend(1)
	}
}

// fillMoves looks for the best plan within some number of moves. A price on moves passes over those numbers at which
// the front is hollow.
func (s *estateSearcher) fillMoves(front []solver.Elite) {
	const (
		leastForEach, mostForEach = 5, 300
		leastShare, mostShare     = 0.0002, 0.01
		// Within the number, a move costs this share of the least step in another goal.
		tieBreak = 0.1
		// So often the episode starts well short of the number, and so finds other ways to spend it.
		shortChance = 0.5
	)
	column := slices.Index(s.in.Objectives, model.Moves)
	movesOf := func(elite solver.Elite) float64 { return elite.Score.Costs[column] }
	fewest := movesOf(s.cheapest(front, &weights{model.Moves: 1}))
	allowed := movesOf(front[s.rng.IntN(len(front))])
	allowed = max(fewest, math.Round(allowed+s.rng.NormFloat64()*(1+(allowed-fewest)/10)))
	reach := allowed
	if s.rng.Float64() < shortChance {
		reach = fewest + (allowed-fewest)*s.rng.Float64()
	}
	w := s.drawRates()
	w[model.Moves] = 0
	least, _ := s.stepRange(&w)
	w[model.Moves] = tieBreak * least
	within := slices.DeleteFunc(slices.Clone(front), func(elite solver.Elite) bool { return movesOf(elite) > reach })
	s.state.Load(s.in.Allocation(s.cheapest(within, &w).Solution))
	proposals := s.episodeLength(s.logUniform(leastShare, mostShare), leastForEach, mostForEach)
	s.clearWithin(int64(allowed), w, proposals)
	s.cool(&course{
		weights:   &w,
		proposals: proposals,
		heat:      s.rng.Float64(),
		offers:    true,
		allowance: &allowance{moves: int64(allowed)},
	})
}

// clearWithin clears places until so many moves are made, or about so many evaluations. The first may be at a loss,
// which the walk can make good, unless that is from overfilling rooms.
func (s *estateSearcher) clearWithin(moves int64, w weights, evaluations int) {
	const noise = 8
	// Seats are chosen as if each move cost a step in the cheapest goal, or the moves would soon be used up.
	seating := w
	seating[model.Moves] = 0
	seating[model.Moves], _ = s.stepRange(&seating)
	end := s.spent + evaluations
	isFirst := true
	for _, o := range s.rankedOpenings(&w, noise) {
		if s.spent > end || s.stopped() {
			return
		}
		if s.state.Total.Moves+int64(o.moves) > moves {
			continue
		}
		cost := s.vacate(&o, &seating)
		change := s.trial.change()
		cost -= seating[model.Moves] * float64(change.Moves)
		overfilling := w[model.Misuse] * (float64(change.Misuse)/model.Hundredths + s.crampingSinceTrial())
		mayLose := isFirst && !math.IsInf(cost, 1) && overfilling < o.worth
		if s.state.Total.Moves <= moves && (cost < 0 || mayLose) {
			isFirst = false
			s.offerInPassing()
		} else {
			s.trial.undo()
		}
		s.spend(1)
	}
}

// allowance charges for the moves beyond a number.
type allowance struct {
	moves int64
	price float64
}

// charge is the change in the charge, if a plan that has some moves gets more or fewer.
func (a *allowance) charge(moves, change int64) float64 {
	if a == nil {
		return 0
	}
	return a.price * float64(max(0, moves+change-a.moves)-max(0, moves-a.moves))
}

// adjust raises the price while a plan has too many moves. Otherwise it lowers it to where the walk can make one move
// too many, and then take back another.
func (a *allowance) adjust(moves int64, temperature float64) {
	const growth, leastTemperatures, mostTemperatures = 2, 3, 1e9
	if moves > a.moves {
		a.price *= growth
	} else {
		a.price /= growth
	}
	a.price = min(max(a.price, leastTemperatures*temperature), mostTemperatures*temperature)
}
