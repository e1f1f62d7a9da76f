package auto

import (
	"math"

	"allot/internal/base/fastrand"
	"allot/problems/space/internal/model"
)

// Temperatures are shares of a typical step in the weighted cost.
const (
	finalTemperature        = 0.01
	freshTemperature        = 0.3
	leastReheat, mostReheat = 0.04, 0.2
)

// A broken hard rule costs so many typical steps. Each episode draws its least cost from a range.
const (
	leastHardCostFrom, leastHardCostTo = 0.4, 1.5
	mostHardCost                       = 1e4
)

// period is how many proposals are made at one temperature.
const period = 1024

// episode is one cooling. Hard rules are a penalty that grows while any is broken, so the walk can cross them.
type episode struct {
	weights     *weights
	temperature float64
	hardCost    float64

	best allocation
	// bestHard and bestCost are the hard rules that it breaks, and its weighted cost.
	bestHard int64
	bestCost float64
}

func (e *episode) cost(change model.Delta) float64 {
	return e.weights.of(change) + e.hardCost*float64(change.Hard())
}

// anneal cools the state from one temperature to another, and returns the best allocation met.
func (s *searcher) anneal(w *weights, temperature, final float64, proposals int) allocation {
	step := s.typicalStep(w)
	periods := max(1, proposals/period)
	cooling := math.Pow(min(1, final/temperature), 1/float64(periods))
	leastHardCost := s.logUniform(leastHardCostFrom, leastHardCostTo) * step
	growth := hardCostGrowth(periods)
	e := episode{
		weights:     w,
		temperature: temperature * step,
		hardCost:    leastHardCost,
		best:        s.snapshot(),
		bestHard:    s.state.Total.Hard(),
		// An allocation that only keeps the start would waste the episode, so the start's cost does not count.
		bestCost: math.Inf(1),
	}
	for range periods {
		priced := s.walk(&e)
		e.temperature *= cooling
		if s.state.Total.Cost >= model.Hard {
			e.hardCost = min(e.hardCost*growth, mostHardCost*step)
		} else {
			e.hardCost = max(e.hardCost/growth, leastHardCost)
		}
		s.spend(max(1, priced))
		if s.stopped() {
			break
		}
	}
	s.state.Load(e.best.rooms)
	s.offerResult()
	return e.best
}

// hardCostGrowth is the factor for each period by which the cost can grow a hundredfold in a quarter of an episode.
func hardCostGrowth(periods int) float64 {
	const slowest, fewestPeriods = 1.002, 16
	return max(slowest, math.Pow(100, 4/float64(max(periods, fewestPeriods))))
}

// walk makes the proposals of one period, and returns how many it priced.
func (s *searcher) walk(e *episode) (priced int) {
	state := s.state
	tracks := s.in.Tracks()
	screens := s.in.HasLeastPrices()
	var manner uint64
	for i := range period {
		if i%mannerRun == 0 {
			manner = s.random.Next() & mannerMask
		}
		random := s.random.Next()&^mannerMask | manner
		move, allowed := s.propose(random)
		if !allowed {
			continue
		}
		priced++
		limit := e.temperature * fastrand.Exponential(random)
		if screens && e.cost(state.LeastPrice(move)) > limit {
			continue
		}
		cost := e.cost(state.Price(move))
		if tracks {
			cost += e.weights.ofTracked(s.in, state.PriceTracked(move))
		}
		if cost > limit {
			continue
		}
		state.Apply(move)
		if state.Total.Hard() <= e.bestHard {
			s.record(e)
		}
	}
	return priced
}

// record keeps the state if it is the episode's best, and offers it to the front if it is feasible.
func (s *searcher) record(e *episode) {
	state := s.state
	hard := state.Total.Hard()
	cost := e.weights.ofTotals(s.in, &state.Total)
	if hard < e.bestHard || cost < e.bestCost {
		e.bestHard = hard
		e.bestCost = cost
		e.best.total = state.Total
		copy(e.best.rooms, state.Room)
	}
	s.offerInPassing()
}
