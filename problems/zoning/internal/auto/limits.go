package auto

import (
	"cmp"
	"math"
	"slices"

	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
)

// coarseRoom is the least room, in mean nodes, that a coarse level leaves on either side of a measure's usual value.
const coarseRoom = 0.75

// zoneLimit bounds one measure in one zone, by a penalty that grows while it is broken.
type zoneLimit struct {
	// measure is nil for the plain sum of a column.
	measure      *goal.Measure
	column       int
	lower, upper float64
	// perValue turns a difference in the measure into mean nodes, in which excess is counted.
	perValue float64
	// ifBlank is the excess of a blank.
	ifBlank, penalty float64
	// excess is the present one, and trial that after the flip that was last priced.
	excess, trial float64
}

func (l *zoneLimit) excessOf(sums []float64) float64 {
	var value float64
	if l.measure == nil {
		value = sums[l.column]
	} else {
		value = l.measure.Value(sums)
	}
	switch {
	case value >= l.lower && value <= l.upper:
		return 0
	case value > l.upper:
		return (value - l.upper) * l.perValue
	case value < l.lower:
		return (l.lower - value) * l.perValue
	}
	return l.ifBlank
}

// charge has a quadratic part, as the penalty of a band has.
func (l *zoneLimit) charge(excess float64) float64 {
	return l.penalty * excess * (1 + excess*penaltyCurvature)
}

// limiter prices the limits on measures during one pass. A number of zones that are to reach a level,
// for a quota or for the aim, becomes a least value for those that come nearest to it.
type limiter struct {
	active  bool
	zones   [][]zoneLimit
	charges []float64 // each zone's present penalties, and so the most that a flip could save there
	broken  int
}

// demand is a number of zones that are to reach a level.
type demand struct {
	level *goal.Level
	count int
}

func demandsOf(in *model.Instance, wanted *aim) (demands []demand) {
	for i := range in.Quotas {
		demands = append(demands, demand{level: &in.Quotas[i].Level, count: in.Quotas[i].Count})
	}
	for j := range in.Objectives {
		if wanted.counts[j] > 0 {
			demands = append(demands, demand{level: in.Objectives[j].Counts, count: wanted.counts[j]})
		}
	}
	return demands
}

// setLimits fits the limits of the loaded state to an aim, with unit as the typical price of a flip.
func (a *annealer) setLimits(wanted *aim, coarse bool, unit float64) {
	in, m := a.state.In, &a.limits
	demands := demandsOf(in, wanted)
	m.broken = 0
	m.active = len(in.Limits)+len(demands)+len(a.search.bandedColumns(wanted)) > 0
	if !m.active {
		return
	}
	if m.zones == nil {
		m.zones = make([][]zoneLimit, len(in.Zones))
		m.charges = make([]float64, len(in.Zones))
	}
	for _, z := range a.open {
		m.zones[z] = m.zones[z][:0]
		for _, limit := range in.Limits {
			a.addLimit(z, limit.Measure, limit.Bounds[z], coarse)
		}
		a.addColumnBands(z, wanted, coarse)
	}
	for _, d := range demands {
		for _, z := range a.nearestTo(d) {
			floor := model.Bounds{Target: d.level.Least, Lower: d.level.Least, Upper: math.Inf(1)}
			a.addLimit(z, d.level.Measure, floor, coarse).ifBlank = goal.BlankShortfall
		}
	}
	for _, z := range a.open {
		for i := range m.zones[z] {
			l := &m.zones[z][i]
			l.penalty = firstPenalty * unit
			l.trial = l.excessOf(a.state.Tallies[z].Sums)
		}
		m.accept(z)
	}
}

func (a *annealer) addLimit(z int32, measure *goal.Measure, b model.Bounds, coarse bool) *zoneLimit {
	in := a.state.In
	nodesPerZone := in.Population / float64(len(in.Zones)) / a.meanNode
	l := zoneLimit{measure: measure, lower: b.Lower, upper: b.Upper, perValue: nodesPerZone / measure.Scale}
	if coarse {
		usual := min(max(b.Target, b.Lower), b.Upper)
		l.lower = min(l.lower, usual-coarseRoom/l.perValue)
		l.upper = max(l.upper, usual+coarseRoom/l.perValue)
	}
	own := &a.limits.zones[z]
	*own = append(*own, l)
	return &(*own)[len(*own)-1]
}

// nearestTo returns the open zones that come nearest to a level, as many as the closed ones leave to be found.
func (a *annealer) nearestTo(d demand) []int32 {
	s := a.state
	left := d.count
	for z, tally := range s.Tallies {
		left -= oneIf(s.Closed[z] && d.level.Shortfall(tally.Sums) == 0)
	}
	value := func(z int32) float64 { return d.level.Measure.Value(s.Tallies[z].Sums) }
	highestFirst := func(x, y int32) int { return cmp.Compare(value(y), value(x)) } // a blank comes last
	return slices.SortedStableFunc(slices.Values(a.open), highestFirst)[:min(max(0, left), len(a.open))]
}

// price returns the penalties of zone z if it had the given sums.
func (m *limiter) price(z int32, sums []float64) (charges float64) {
	limits := m.zones[z]
	for i := range limits {
		l := &limits[i]
		l.trial = l.excessOf(sums)
		charges += l.charge(l.trial)
	}
	return charges
}

// accept takes over the sums that zone z was last priced with.
func (m *limiter) accept(z int32) {
	charges := 0.0
	limits := m.zones[z]
	for i := range limits {
		l := &limits[i]
		m.broken += oneIf(l.trial > 0) - oneIf(l.excess > 0)
		l.excess = l.trial
		charges += l.charge(l.excess)
	}
	m.charges[z] = charges
}

// allow reports whether a flip's change in the penalties is at most spare. Most flips are refused unpriced.
func (m *limiter) allow(s *model.State, u, from, to int32, spare float64) bool {
	spare += m.charges[from] + m.charges[to]
	if spare < 0 {
		return false
	}
	giver, taker := s.SumsAfter(u, from, to)
	return m.price(from, giver)+m.price(to, taker) <= spare
}

// adjust changes the penalties of a zone after a period. meanNode turns the schedule's bounds into those for a node.
func (m *limiter) adjust(z int32, schedule *penaltySchedule, meanNode float64) {
	m.charges[z] = 0
	for i := range m.zones[z] {
		l := &m.zones[z][i]
		if l.excess > 0 {
			l.penalty = min(l.penalty*schedule.tighten, schedule.mostBand*meanNode)
		} else {
			l.penalty = max(l.penalty*schedule.relax, schedule.leastBand*meanNode)
		}
		m.charges[z] += l.charge(l.excess)
	}
}
