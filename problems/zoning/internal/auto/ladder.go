package auto

import (
	"math"
	"slices"

	"allot/solver"
)

// A plan's largest deviation falls only once every zone has come nearer to its target, and the archive refuses each
// step on the way. So a ladder keeps a plan of its own for each of several ever narrower bands. It begins each from
// the plan of the band before, and then improves it as a search with that tolerance would.
const (
	// The rungs reach from the tolerance, but no more than widestRung, down to the part ladderDepth of that.
	widestRung, ladderDepth = 0.2, 0.0099
	// The rungs take their turns between these shares of the budget. Until then the layout is sought.
	firstTurn, lastTurn = 0.2, 0.85
	// turnChance is how often a visit goes to the rung whose turn it is, and not to one that has had its turn.
	turnChance = 0.6
	// A visit lasts for this share of the budget, so that two workers seldom rework the same zones at once.
	visitLength = 0.003
	// ladderShare is a ladder's claim on the budget. That is whole once its narrowest band costs wideLadder of the
	// goal's value, and at least half the part narrowShare of it.
	ladderShare, wideLadder = 3.0, 0.1
	// idleLadderShare is its claim while it has no plan to begin from, or all its rungs have stalled.
	idleLadderShare = 0.04
	// rungOfRivals is the rung at which all of the top pool's plans compete.
	rungOfRivals = 1
	// Down to that rung, borders move far enough to be settled on coarse levels too.
	settlingNodes, settlingHeat = 40, 0.6
	// farOutside is the zones' mean excess over a band from which a fresh start is nearer than the plan above.
	farOutside = 0.2
	// looserGuideChance is how often an episode is guided by the plan of the rung above.
	looserGuideChance = 0.1
)

// descents are the shares of the budget at which the best plans are handed down the whole ladder.
var descents = []float64{0.02, 0.15, 0.45, 0.7, 0.92}

// ladder searches for the best plans in one objective at each of several deviations.
type ladder struct {
	*searcher
	// top is the pool of that objective, which keeps to the instance's band.
	top   *pool
	rungs []*pool
	// part is its part of the claim of all that pool's ladders.
	part float64
	// descended counts the descents made, and begun the rungs whose turn has come.
	descended, begun int
}

// newLadders returns one for people if some objective balances them, and one for all that is evened out
// if that includes other columns.
func (s *searcher) newLadders(top *pool) (ladders []*ladder) {
	if s.steered() {
		return nil
	}
	balanced := slices.Contains(s.roles, narrowsBand) || slices.Contains(s.roles, evensPeople)
	if bands := roundSteps(min(widestRung, s.in.Tolerance)); balanced && len(bands) > 0 {
		ladders = append(ladders, s.newLadder(top, bands, true, false))
	}
	if len(s.evenedColumns) > 0 {
		ladders = append(ladders, s.newLadder(top, roundSteps(widestRung), balanced, true))
	}
	for _, l := range ladders {
		l.part = 1 / float64(len(ladders))
	}
	return ladders
}

// newLadder returns a ladder that narrows the band of people, of the columns that are evened out, or of both.
func (s *searcher) newLadder(top *pool, bands []float64, people, columns bool) *ladder {
	l := &ladder{searcher: s, top: top}
	for _, band := range bands {
		rung := s.newPool(nil)
		rung.aim.weights = top.aim.weights
		rung.aim.strict = true
		if people {
			rung.aim.tolerance = min(band, s.in.Tolerance)
			rung.aim.exactness = rung.aim.tolerance
		}
		for j, role := range s.roles {
			if columns && role == evensColumn {
				rung.aim.columnBand = band
				rung.aim.columnExactness[j] = band
			}
		}
		l.rungs = append(l.rungs, rung)
	}
	return l
}

// roundSteps lists the deviations below a tolerance in which laws and planners think: 2 %, 1 %, 0.5 % and so on.
func roundSteps(tolerance float64) (steps []float64) {
	for power := -1; tolerance > 0; power-- {
		for _, digit := range []float64{5, 2, 1} {
			step := digit / math.Pow10(-power)
			if step < ladderDepth*tolerance {
				return steps
			}
			if step < tolerance {
				steps = append(steps, step)
			}
		}
	}
	return nil
}

// share is the ladder's claim on the budget.
func (l *ladder) share() float64 {
	isLively := func(rung *pool) bool { return !rung.stalled() }
	if !l.top.feasible() || l.begun > 0 && !slices.ContainsFunc(l.rungs[:l.reached()], isLively) {
		return idleLadderShare
	}
	loosest := l.top.aim.cost(&l.top.members[0].score)
	price := 0.0
	for _, rung := range l.rungs {
		if !rung.feasible() {
			return l.part * ladderShare
		}
		price = rung.aim.cost(&rung.members[0].score) - loosest
	}
	return l.part * ladderShare * min(1, max(narrowShare/2, price/(wideLadder*math.Abs(loosest)+tiny)))
}

// reached counts the rungs whose turn has come, down to the first that has not met its band.
func (l *ladder) reached() int {
	for k, rung := range l.rungs[:l.begun] {
		if !rung.feasible() {
			return k + 1
		}
	}
	return l.begun
}

// due reports whether the ladder has work to do.
func (l *ladder) due() bool {
	progress := l.worker.Progress()
	return l.top.feasible() && (progress >= firstTurn || l.descentDue())
}

func (l *ladder) descentDue() bool {
	return l.descended < len(descents) && l.worker.Progress() >= descents[l.descended]
}

func (l *ladder) step() {
	if l.descentDue() {
		l.descended++
		l.descend()
		return
	}
	turn := (l.worker.Progress() - firstTurn) / (lastTurn - firstTurn) * float64(len(l.rungs))
	if l.begun < len(l.rungs) && turn >= float64(l.begun) {
		l.handDown(l.begun, l.above(l.begun))
		l.begun++
	}
	l.visit(l.drawRung(turn < float64(len(l.rungs))))
}

// drawRung favours the narrowest rung reached while the turns last, and passes over most that have stalled.
func (l *ladder) drawRung(inTurns bool) int {
	const draws = 6
	reached := l.reached()
	k := reached - 1
	if !inTurns || !l.chance(turnChance) {
		k = l.rng.IntN(reached)
	}
	for draw := 0; draw < draws && l.rungs[k].stalled(); draw++ {
		k = l.rng.IntN(reached)
	}
	return k
}

// above returns the best plan of the rung above another, or nil if that has none within its band.
func (l *ladder) above(k int) *plan {
	looser := l.top
	if k > 0 {
		looser = l.rungs[k-1]
	}
	if !looser.feasible() {
		return nil
	}
	if k > 0 {
		looser.catchUp()
	} else if elite := looser.bestOnFront(); elite != nil {
		best := l.unpack(*elite)
		return &best
	}
	return &looser.members[0]
}

// descend hands the best plan down the whole ladder. The top pool's other plans go down a part of it,
// since a layout that needs less of the band may be the better one within a narrow one.
func (l *ladder) descend() {
	for k := range l.rungs {
		l.handDown(k, l.above(k))
		if k != min(rungOfRivals, len(l.rungs)-1) {
			continue
		}
		for _, member := range l.top.members {
			if member.score.Feasible() {
				l.handDown(k, &member)
			}
		}
	}
}

// handDown settles a plan into a rung's band, which keeps it if that is its best. The plan may be nil.
func (l *ladder) handDown(k int, looser *plan) {
	const tries = 3
	if looser == nil {
		return
	}
	rung := l.rungs[k]
	former := rung.members
	rung.members = []plan{l.withinBand(*looser, &rung.aim)}
	if rung.members[0].score.Violation > farOutside*float64(len(l.movable)) {
		if len(former) > 0 && former[0].score.Feasible() {
			rung.members = former
			return
		}
		rung.try(l.fresh(), 0)
	}
	for try := 0; try < tries && !rung.feasible() && !l.stopped; try++ {
		e := episode{start: rung.members[0].zones, nodesPerZone: math.Inf(1), heat: leastWarm, sweeps: fewSweeps}
		e.heat *= float64(1 + try)
		rung.try(e, 0)
	}
	if k <= rungOfRivals {
		e := episode{start: rung.members[0].zones, nodesPerZone: settlingNodes, heat: settlingHeat, sweeps: fewSweeps}
		rung.try(e, 0)
	}
	if len(former) > 0 && rung.aim.better(&former[0].score, &rung.members[0].score) {
		rung.members = former
	}
}

// visit improves a rung's plan for a while.
func (l *ladder) visit(k int) {
	rung := l.rungs[k]
	if len(rung.members) == 0 {
		l.handDown(k, l.above(k))
		return
	}
	rung.catchUp()
	looser := l.above(k)
	for end := l.worker.Progress() + visitLength; !l.stopped && l.worker.Progress() < end; {
		rung.episodes++
		if rung.wantsRegrouping() {
			rung.regroup(0)
			rung.members = rung.members[:1]
		}
		var guide []int32
		if looser != nil && l.chance(looserGuideChance) {
			guide = looser.zones
		}
		rung.try(l.vary(rung.members[0].zones, guide, &rung.aim), 0)
		l.spend(1)
	}
}

// catchUp takes over what other workers and activities have found within a rung's band.
func (p *pool) catchUp() {
	const looks = 3 // a mean deviation says little of the largest, so several plans may need a look
	var rivals []solver.Elite
	for _, elite := range p.front() {
		if elite.Score.Feasible() && p.mayBeWithinBands(&elite.Score) {
			rivals = append(rivals, elite)
		}
	}
	slices.SortFunc(rivals, func(a, b solver.Elite) int { return p.aim.compare(&a.Score, &b.Score) })
	for _, elite := range rivals[:min(len(rivals), looks)] {
		own := &p.members[0]
		if !p.aim.better(&elite.Score, &own.score) {
			return
		}
		if rival := p.withinBand(p.unpack(elite), &p.aim); rival.score.Feasible() {
			*own = p.mix(rival, own.zones, &p.aim)
			return
		}
	}
}

// mayBeWithinBands reports whether no deviation in a score lies beyond its band.
func (p *pool) mayBeWithinBands(score *solver.Score) bool {
	for j, role := range p.roles {
		band := p.aim.tolerance
		if role == evensColumn {
			band = p.aim.columnBand
		}
		if role != placesZones && score.Costs[j] > band {
			return false
		}
	}
	return true
}
