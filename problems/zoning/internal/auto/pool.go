package auto

import (
	"math"
	"slices"

	"allot/solver"
)

const (
	// A pool starts with room for poolSize members beside its best, and has none by the share poolEnd of the budget.
	poolSize, poolEnd = 6, 0.9
	// freshUntil is the share of the budget in which a pool makes only fresh starts.
	freshUntil = 0.25
	// Later a step crosses two members, starts afresh, or else varies one member.
	crossChance, freshChance = 0.35, 0.02
	// restartChance is how often a pool with no feasible member starts afresh, rather than mend its best.
	restartChance = 0.1
	// Workers' pools are kept apart, for variety, until the share adoptFrom of the budget.
	// Then they look at the archive once in adoptEvery episodes.
	adoptFrom, adoptEvery = 0.7, 16
	// stalledShare is the claim on the budget of a pool whose best has long stood still.
	stalledShare = 0.1
)

// noParent marks an episode whose result replaces no member.
const noParent = -1

// pool searches for one end of the front with a population of plans. It is filled from fresh
// starts; then its members are varied and crossed, and the worst drop out as the budget runs down.
type pool struct {
	*searcher
	aim     aim
	seeds   [][]int32 // starting plans not yet tried
	members []plan    // best first
	evens   bool      // it is the pool of newEvenPool

	// groups is made when it is first needed, to search for few splits.
	groups *groupGraph

	record               *solver.Score
	episodes, improvedAt int
}

// newPool returns a pool whose aim has no weights yet.
func (s *searcher) newPool(seeds [][]int32) *pool {
	return &pool{searcher: s, aim: plainAim(s.in), seeds: seeds}
}

func (p *pool) feasible() bool { return len(p.members) > 0 && p.members[0].score.Feasible() }

// share is the pool's claim on the budget.
func (p *pool) share() float64 {
	if p.feasible() && p.stalled() {
		return stalledShare
	}
	return 1
}

// stalled reports whether the pool's best has long stood still.
func (p *pool) stalled() bool { return p.episodes > 100*len(p.in.Zones)+3*p.improvedAt }

func (p *pool) step() {
	p.episodes++
	progress := p.worker.Progress()
	size := 1 + int(poolSize*max(0, 1-progress/poolEnd))
	p.members = p.members[:min(len(p.members), size)]
	switch {
	case len(p.seeds) > 0:
		p.trySeed(p.seeds[0])
		p.seeds = p.seeds[1:]
	case len(p.members) == 0:
		first := p.fresh()
		first.sweeps = fewSweeps // so that a first plan comes soon
		p.try(first, noParent)
	default:
		if progress > adoptFrom && p.episodes%adoptEvery == 0 {
			p.adoptBest()
		}
		p.evolve(progress)
	}
}

// trySeed tries a starting plan first as it stands, then settled into the bands.
func (p *pool) trySeed(seed []int32) {
	zones := p.in.Adopt(p.hierarchy.base(), seed, p.rng)
	if zones == nil {
		return
	}
	p.try(episode{start: zones, nodesPerZone: math.Inf(1), heat: finalHeat, sweeps: fewSweeps}, noParent)
	p.try(episode{start: zones, nodesPerZone: manyNodes, heat: leastWarm, sweeps: fewSweeps}, noParent)
}

// evolve makes one new plan, from the members or afresh.
func (p *pool) evolve(progress float64) {
	parent := p.rng.IntN(len(p.members))
	draw := p.rng.Float64()
	// Halving reworks four zones, and so does less for a plan of many.
	switch {
	case p.wantsRegrouping():
		p.regroup(parent)
	case !p.evens && p.needsHalving(&p.aim) && p.chance(halvingChance/(1+float64(len(p.movable)/8))):
		p.tryHalving(parent)
	case !p.feasible() && draw > p.restartChance():
		p.try(p.vary(p.members[0].zones, nil, &p.aim), 0)
	case progress < freshUntil || draw < freshChance || !p.feasible():
		p.try(p.fresh(), noParent)
	case draw < crossChance && len(p.members) > 1:
		mate := (parent + 1 + p.rng.IntN(len(p.members)-1)) % len(p.members)
		p.try(p.vary(p.members[parent].zones, p.members[mate].zones, &p.aim), parent)
	default:
		p.try(p.vary(p.members[parent].zones, nil, &p.aim), parent)
	}
}

// restartChance is lower where limits are broken in a few of many zones, which a fresh start would seldom better.
func (p *pool) restartChance() float64 {
	if p.in.People == nil && !p.in.HasLimits() {
		return restartChance
	}
	return restartChance * min(1, largestCluster/float64(len(p.movable)))
}

func (p *pool) tryHalving(parent int) {
	bound := math.Inf(1)
	if p.feasible() {
		bound = p.aim.cost(&p.members[0].score)
	}
	if child, found := p.halve(p.members[parent].zones, &p.aim, bound); found {
		p.admit(child)
	}
}

// try plays an episode, whose result replaces its parent if no worse, or joins the pool if it has none.
func (p *pool) try(e episode, parent int) {
	if len(p.members) > 0 {
		p.aim.near = p.members[0].score.Costs
	}
	if p.evens {
		p.drawEvenness()
	}
	var from *plan
	if parent != noParent {
		from = &p.members[parent]
	}
	p.drawStandIn(&p.aim, from)
	p.drawReach(&p.aim, from)
	child, ok := p.play(e, &p.aim)
	if !ok {
		return
	}
	if parent != noParent {
		if p.aim.better(&p.members[parent].score, &child.score) {
			return
		}
		p.members = slices.Delete(p.members, parent, parent+1)
	}
	p.admit(child)
}

// admit puts a plan in its place among the members, unless it is one of them.
func (p *pool) admit(child plan) {
	same := func(member plan) bool { return member.score == child.score && sameZones(member.zones, child.zones) }
	if slices.ContainsFunc(p.members, same) {
		return
	}
	at := 0
	for at < len(p.members) && !p.aim.better(&child.score, &p.members[at].score) {
		at++
	}
	p.members = slices.Insert(p.members, at, child)
	if at == 0 && (p.record == nil || p.aim.better(&child.score, p.record)) {
		p.record = &child.score
		p.improvedAt = p.episodes
	}
}

// adoptBest takes in the archive's best plan for this aim, if another worker or activity has found a better.
func (p *pool) adoptBest() {
	best := p.bestOnFront()
	if best != nil && best.Score.Feasible() && p.aim.better(&best.Score, &p.members[0].score) {
		p.admit(p.unpack(*best))
	}
}

// bestOnFront returns the archive's best plan for this aim, or nil if it has none.
func (p *pool) bestOnFront() *solver.Elite {
	front := p.front()
	if len(front) == 0 {
		return nil
	}
	best := &front[0]
	for i := range front {
		if p.aim.better(&front[i].Score, &best.Score) {
			best = &front[i]
		}
	}
	return best
}

// sameZones reports whether two plans with as many zones differ at most in their numbering.
func sameZones(a, b []int32) bool {
	twin := map[int32]int32{}
	for u, z := range a {
		if u > 0 && z == a[u-1] && b[u] == b[u-1] {
			continue // spares the map
		}
		if other, seen := twin[z]; seen && other != b[u] {
			return false
		}
		twin[z] = b[u]
	}
	return true
}
