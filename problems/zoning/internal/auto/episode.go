package auto

import (
	"math"
	"slices"

	"allot/problems/zoning/internal/model"
	"allot/solver"
)

// plan is a plan on the base graph. It is not changed once made.
type plan struct {
	zones []int32
	score solver.Score
}

// episode is one pass through the hierarchy: contract, then anneal on each level from coarse to fine.
type episode struct {
	// start is the plan to improve; its Free nodes are divided afresh on the coarsest level.
	start []int32
	// guide is another plan, whose borders contraction keeps so that the walk can take them over.
	guide []int32
	// open lists the zones that may change; nil means all that are not frozen.
	open []int32
	// nodesPerZone is where contraction ends.
	nodesPerZone float64
	heat, sweeps float64
	// guided says that the start comes from the searcher's guide.
	guided bool
}

const (
	// heaviestNode is the largest share of a zone that contraction puts in one node.
	heaviestNode = 0.15
	// fineHeat caps the heat below the coarsest level, so that refining keeps the layout.
	fineHeat = 1
)

// play runs an episode and offers its result. It fails only when the start cannot be completed.
func (s *searcher) play(e episode, wanted *aim) (plan, bool) {
	h := s.hierarchy
	if e.open == nil {
		e.open = s.movable
	}
	s.annealer.rescued = s.rescue(&e, min(wanted.reach, s.in.MaxTrip))
	s.openOnly(e.open...)
	h.reset(e.start, e.guide)
	if len(e.open) < len(s.in.Zones) {
		h.mergeClosedZones(s.state.Closed)
	}
	finest := h.top
	wanted.priced = s.guide != nil && (e.guided || s.chance(pricedChance))
	s.annealer.aimAt(wanted)
	s.contract(&e)
	if coarsest := h.current(); slices.Contains(coarsest.zones, model.Free) {
		completed := s.in.Complete(coarsest.graph, coarsest.zones, s.state.Closed, s.rng)
		if !completed {
			s.spend(len(e.start))
			return plan{}, false
		}
	}
	s.refine(&e, wanted, finest)
	s.offer()
	changed := s.balancer.run(wanted)
	if changed {
		s.offer()
	}
	copy(h.current().zones, s.state.Zone)
	for h.top > 0 {
		h.pop()
	}
	return plan{zones: slices.Clone(h.current().zones), score: s.scoreFor(wanted)}, true
}

// load puts a plan in the state, and scores it as an aim sees it.
func (s *searcher) load(p *plan, wanted *aim) {
	s.openOnly()
	s.state.Load(s.hierarchy.base(), p.zones)
	s.spend(len(p.zones))
	p.score = s.scoreFor(wanted)
}

// scoreFor is the state's score as an aim sees it.
func (s *searcher) scoreFor(wanted *aim) solver.Score {
	score := s.state.Score()
	s.creditNextZone(wanted, &score)
	if wanted.strict {
		for z, tally := range s.state.Tallies {
			score.Violation += s.narrowExcess(wanted, int32(z), tally.Population, tally.Sums)
		}
	}
	return score
}

// openOnly closes all zones of the state but the given ones, from its next Load.
func (s *searcher) openOnly(zones ...int32) {
	for z := range s.state.Closed {
		s.state.Closed[z] = true
	}
	for _, z := range zones {
		s.state.Closed[z] = false
	}
}

// contract coarsens the hierarchy as far as the episode asks, or as it can.
func (s *searcher) contract(e *episode) {
	smallest := math.Inf(1)
	for _, z := range e.open {
		smallest = min(smallest, s.in.Zones[z].Target)
	}
	byPairs := !s.annealer.hasShape && s.annealer.cutSlope > 0
	closed := len(s.in.Zones) - len(e.open) // each is one node
	for float64(len(s.hierarchy.current().zones)-closed) > e.nodesPerZone*float64(len(e.open)) {
		coarser := s.hierarchy.coarsen(byPairs, heaviestNode*smallest, s.rng)
		if !coarser {
			return
		}
		s.spend(1)
	}
}

// refine anneals on each level down to the finest, where it leaves the state.
func (s *searcher) refine(e *episode, wanted *aim, finest int) {
	h := s.hierarchy
	heat := e.heat
	for {
		here := h.current()
		s.state.Load(here.graph, here.zones)
		s.spend(1)
		if !s.stopped {
			s.annealer.run(wanted, heat, e.sweeps, h.top > finest)
		}
		if h.top == finest {
			return
		}
		copy(here.zones, s.state.Zone)
		h.pop()
		heat = min(heat, fineHeat)
	}
}
