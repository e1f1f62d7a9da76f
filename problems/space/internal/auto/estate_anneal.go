package auto

import (
	"math"
	"slices"

	"allot/internal/base/fastrand"
	"allot/problems/space/internal/model"
	"allot/solver"
)

// A hard rule costs so many of the greatest step: at first where the walk may cross it, and where it may not.
const crossingCost, barringCost = 0.5, 1000

// course describes one cooling of an estate.
type course struct {
	weights   *weights
	proposals int
	// heat runs from 0, for a cold start, to 1 for the hottest that the episode has time to cool from.
	heat float64
	// pull is how strongly groups and floors gather in the first part of the episode.
	pull float64
	// crosses lets the walk break hard rules on its way.
	crosses bool
	// offers lets the front have the plans that the walk descends to, and not only its result.
	offers bool
	// allowance, if not nil, holds the walk to a number of moves.
	allowance *allowance

	temperature, hardCost float64
}

// stepRange returns the least and the greatest weighted cost of a typical step in one goal.
func (s *estateSearcher) stepRange(w *weights) (least, most float64) {
	least = math.Inf(1)
	for _, c := range s.in.Objectives {
		if step := w[c] * s.steps[c]; step > 0 {
			least = min(least, step)
			most = max(most, step)
		}
	}
	return least, most
}

// cool anneals the state, and offers and returns where it ends.
func (s *estateSearcher) cool(c *course) allocation {
	const (
		// Temperatures are shares of the least step.
		coldest, coolStart = 0.02, 0.08
		// An episode with so many proposals for each entity may start at a share of the greatest step.
		proposalsToMelt, hottest = 4000.0, 0.15
		// The pull lasts for this share of the episode. The rest takes back the moves that it led nowhere with.
		pullShare = 0.6
	)
	least, most := s.stepRange(c.weights)
	leisure := min(1, float64(c.proposals)/float64(len(s.in.Movable))/proposalsToMelt)
	c.temperature = coolStart * least * math.Pow(max(1, hottest*most/(coolStart*least)), c.heat*math.Sqrt(leisure))
	periods := max(1, c.proposals/period)
	cooling := math.Pow(coldest*least/c.temperature, 1/float64(periods))
	leastHardCost := barringCost * most
	if c.crosses {
		leastHardCost = crossingCost * most
	}
	c.hardCost = leastHardCost
	growth := hardCostGrowth(periods)
	s.pull.start(s.state.Room, c.weights, c.pull)
	for done := range periods {
		if float64(done) >= pullShare*float64(periods) {
			s.pull.stop()
		}
		if c.allowance != nil {
			c.allowance.adjust(s.state.Total.Moves, c.temperature)
		}
		s.renewFocus(c, done)
		s.runPeriod(c)
		c.temperature *= cooling
		if s.state.Total.Hard() > 0 {
			c.hardCost = min(c.hardCost*growth, barringCost*most)
		} else {
			c.hardCost = max(c.hardCost/growth, leastHardCost)
		}
		if s.stopped() {
			break
		}
	}
	s.offerResult()
	return s.snapshot()
}

// renewFocus lists the culprits. It watches those who break hard rules or else, where the walk offers its plans, those
// who have moved and so can go on for nothing. It does so as often as that costs little beside the walk.
func (s *estateSearcher) renewFocus(c *course, periodsDone int) {
	if periodsDone%(1+len(s.in.Movable)/period) > 0 {
		return
	}
	feasible := s.state.Total.Hard() == 0
	s.culprits = s.culprits[:0]
	s.watched = s.watched[:0]
	for _, e := range s.in.Movable {
		cost := s.state.EntityCost(e)
		if cost >= model.Hard || feasible && cost > 0 {
			s.culprits = append(s.culprits, e)
		}
		if cost >= model.Hard || feasible && c.offers && s.state.Room[e] != s.in.Entities[e].Current {
			s.watched = append(s.watched, e)
		}
	}
}

// runPeriod tries every kind of move at one temperature.
func (s *estateSearcher) runPeriod(c *course) {
	priced := s.walkEstate(c)
	priced += s.resettleTeam(c)
	s.tryChains(c)
	s.spend(max(1, priced))
}

// walkEstate makes the proposals of one period, and returns how many it priced.
func (s *estateSearcher) walkEstate(c *course) (priced int) {
	for range period {
		random := s.random.Next()
		move, allowed := s.proposeInEstate(random)
		if !allowed {
			continue
		}
		priced++
		cost := s.costInEstate(c, move)
		if cost > c.temperature*fastrand.Exponential(random) {
			continue
		}
		s.pull.apply(s.state, move)
		s.state.Apply(move)
		if c.offers && cost < 0 {
			s.offerInPassing()
		}
	}
	return priced
}

// costInEstate is infinite for a move that breaks a hard rule, unless the course crosses them.
func (s *estateSearcher) costInEstate(c *course, move solver.Move) float64 {
	change := s.state.Price(move)
	if change.Hard() > 0 && !c.crosses {
		return math.Inf(1)
	}
	cost := c.weights.of(change) + c.hardCost*float64(change.Hard()) + s.pull.price(s.state, move)
	cost += c.weights[model.Misuse]*priceCramping(s.state, move) + c.allowance.charge(s.state.Total.Moves, change.Moves)
	if s.in.Tracks() {
		cost += c.weights.ofTracked(s.in, s.state.PriceTracked(move))
	}
	return cost
}

// resettleTeam tries one team in a new place, where single moves could not take it. It returns the moves priced.
func (s *estateSearcher) resettleTeam(c *course) (priced int) {
	if s.in.Estate == nil || len(s.in.Estate.Teams) == 0 {
		return 0
	}
	team := s.in.Estate.Teams[s.rng.IntN(len(s.in.Estate.Teams))]
	costNow := func() float64 {
		total := &s.state.Total
		return c.weights.ofTotals(s.in, total) + c.hardCost*float64(total.Hard()) + c.allowance.charge(0, total.Moves)
	}
	limit := costNow() + c.temperature*s.rng.ExpFloat64()
	before := slices.Clone(s.state.Room[team.First : team.First+team.People])
	priced = s.state.Spread(team, s.drawRoom(team.First, uint8(s.rng.Uint32())))
	accepted := costNow() <= limit
	for i, room := range before {
		e := team.First + int32(i)
		if accepted {
			s.pull.transfer(e, room, s.state.Room[e])
		} else {
			s.state.Move(e, room)
		}
	}
	return priced
}
