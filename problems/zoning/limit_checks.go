package zoning

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
)

// LimitError says why a limit cannot be met, and what would mend that. It is an input error.
type LimitError struct {
	Measure string
	// Zones, if not 0, is a number of zones that the figures allow.
	Zones int
	// Alone says that units are above the ceiling, and that Settings.LargeAlone would let them be zones by themselves.
	Alone bool
	cause error
}

func (e *LimitError) Error() string { return e.cause.Error() }
func (e *LimitError) Unwrap() error { return e.cause }

// ceiling is a limit on a sum of amounts, none of them negative, over the nodes that the search moves.
type ceiling struct {
	name    string
	amounts []float64
	// lower and upper bound each zone. most is the highest absolute limit of an open zone, which may be infinite.
	lower, upper []float64
	most         float64
}

func (c *ceiling) of(nodes []int32) (sum float64) {
	for _, u := range nodes {
		sum += c.amounts[u]
	}
	return sum
}

// zonesFor is how many zones some nodes fill, which need not be whole.
func (c *ceiling) zonesFor(nodes []int32) float64 { return c.of(nodes) / (c.most + goal.Slack(c.most)) }

func (l *limited) addsUp() bool { return l.Sum && slices.Min(l.amounts) >= 0 }

// title is the measure as messages name it.
func (p *Problem) title(m *measure) string {
	if m.source.IsPopulation {
		return p.settings.Population
	}
	return m.Name
}

func (p *Problem) ceilings() (ceilings []ceiling) {
	in := p.in
	for _, l := range p.limited {
		if !l.addsUp() {
			continue
		}
		c := ceiling{name: p.title(l.measure), amounts: make([]float64, len(in.Graph.Nodes))}
		for u, record := range p.scored.Records {
			c.amounts[in.NodeOf[record]] += l.amounts[u]
		}
		for z, zone := range in.Zones {
			lower, upper := l.ranges[z].Ends(l.Overall * zone.Target / in.Population)
			if zone.Alone {
				lower, upper = 0, math.Inf(1)
			} else {
				c.most = max(c.most, l.ranges[z].Most)
			}
			c.lower = append(c.lower, max(0, lower))
			c.upper = append(c.upper, upper)
		}
		ceilings = append(ceilings, c)
	}
	return ceilings
}

func (p *Problem) checkLimits() error {
	var errs []error
	for _, c := range p.ceilings() {
		errs = append(errs, p.checkCeiling(&c))
	}
	for _, limit := range p.in.Limits {
		errs = append(errs, p.checkRatio(&limit))
	}
	if err := errors.Join(errs...); err != nil {
		return err
	}
	return p.checkBandsMeetLimits()
}

// checkCeiling returns the first fault that it finds, since the others mostly follow from that.
func (p *Problem) checkCeiling(c *ceiling) error {
	for _, check := range []func(*ceiling) error{p.checkNodesFit, p.checkTotal, p.checkRegionsFit, p.checkZonesFit} {
		if err := check(c); err != nil {
			return err
		}
	}
	return nil
}

// checkNodesFit tests that each unit, and each group that is kept whole, fits in some zone.
func (p *Problem) checkNodesFit(c *ceiling) error {
	highest := 0.0
	for z, zone := range p.in.Zones {
		if !zone.Alone {
			highest = max(highest, c.upper[z])
		}
	}
	var large []int32
	largest := 0.0
	for u, amount := range c.amounts {
		if amount > highest+goal.Slack(highest) && !p.isAlone(int32(u)) {
			large = append(large, int32(u))
			largest = max(largest, amount)
		}
	}
	if len(large) == 0 {
		return nil
	}
	if err := p.groupsTooLarge(large, c.name, largest, highest); err != nil {
		return err
	}
	records := p.records(large)
	text := fmt.Sprintf("a zone may have %s of at most %s, and %s more (%s, with up to %s): raise the limit",
		c.name, words.Number(highest), aloneHold(len(large)), p.unitNames(records), words.Number(largest))
	if largest <= c.most || p.settings.LargeAlone {
		return fault.At(records, "%s, or use smaller units", text)
	}
	return offerAlone(c.name, records, text)
}

// checkTotal tests that the zones can hold all of a sum between them, and that there is enough of it to go round.
func (p *Problem) checkTotal(c *ceiling) error {
	var total, lower, upper float64
	zones := 0
	for u, amount := range c.amounts {
		if !p.isAlone(int32(u)) {
			total += amount
		}
	}
	for z, zone := range p.in.Zones {
		if !zone.Alone {
			zones++
			lower += c.lower[z]
			upper += c.upper[z]
		}
	}
	subject := c.name
	if zones < len(p.in.Zones) {
		subject += ", without the units that stand alone,"
	}
	switch {
	case total > upper+goal.Slack(upper):
		return p.tooFewZones(c, fmt.Sprintf("%s adds up to %s, and the limits of %s leave %s places, %s too few",
			subject, words.Number(total), words.Count(zones, "zone"), words.Number(upper), words.Number(total-upper)))
	case total < lower-goal.Slack(lower):
		cause := fault.New("%s adds up to %s, and the limits of %s ask for at least %s: "+
			"lower them or ask for fewer zones",
			subject, words.Number(total), words.Count(zones, "zone"), words.Number(lower))
		allowed := 0
		if fit := int(total / slices.Max(c.lower)); fit > 0 && p.zonesAreOpenEnded() {
			allowed = fit + len(p.in.Zones) - zones
		}
		return &LimitError{Measure: c.name, Zones: allowed, cause: cause}
	}
	return nil
}

// zonesAreOpenEnded reports whether the number of zones can change while the other settings stay.
func (p *Problem) zonesAreOpenEnded() bool {
	s := &p.settings
	return p.layers.Sites == nil && len(s.Targets) == 0 && len(s.ZoneTable) == 0
}

// tooFewZones adds the remedies to a reason.
func (p *Problem) tooFewZones(c *ceiling, reason string) error {
	measure := c.name
	reason = cmp.Or(p.shortGroups(c), reason)
	needed := p.ZonesNeeded()
	if needed <= len(p.in.Zones) || !p.zonesAreOpenEnded() {
		return &LimitError{Measure: measure, cause: fault.New("%s: raise the limits or add a zone", reason)}
	}
	cause := fault.New("%s: raise the limit, or ask for at least %s", reason, words.Count(needed, "zone"))
	return &LimitError{Measure: measure, Zones: needed, cause: fault.InSetting("zones", cause)}
}

// checkRegionsFit tests that there are zones enough when none can reach from one region into another.
func (p *Problem) checkRegionsFit(c *ceiling) error {
	regions := p.regions()
	needed := 0
	for _, r := range regions {
		needed += max(1, len(r.locked), int(math.Ceil(c.zonesFor(r.nodes))))
	}
	open := p.openZones().count
	if needed <= open || math.IsInf(c.most, 1) {
		return nil
	}
	return p.tooFewZones(c, fmt.Sprintf(
		"with %s of at most %s in each, the %s that no zone can leave need %s, not %d",
		c.name, words.Number(c.most), words.Count(len(regions), "region"), words.Count(needed, "zone"), open))
}

// shortGroups says which groups have too few current zones for a ceiling, or returns "".
func (p *Problem) shortGroups(c *ceiling) string {
	if len(p.within) == 0 || !p.keepsZones() || math.IsInf(c.most, 1) {
		return ""
	}
	var shortfalls []string
	for _, r := range p.regions() {
		lacking := int(math.Ceil(c.zonesFor(r.nodes))) - len(r.locked)
		unit := p.nodeOf[p.record(r.nodes[0])]
		if names := p.within[0].namesOf([]int32{unit}); lacking > 0 && names != nil {
			shortfalls = append(shortfalls, fmt.Sprintf("%s needs %d more", names[0], lacking))
		}
	}
	if shortfalls == nil {
		return ""
	}
	return fmt.Sprintf("with %s of at most %s in each, %s has too few zones (%s)",
		c.name, words.Number(c.most), p.within[0].field, words.Examples(shortfalls))
}

// checkZonesFit tests each zone's limits against each other and against its locks.
func (p *Problem) checkZonesFit(c *ceiling) error {
	for z, locked := range p.in.Graph.LockedNodes(len(p.in.Zones)) {
		held := c.of(locked)
		lower, upper := c.lower[z]-goal.Slack(c.lower[z]), c.upper[z]+goal.Slack(c.upper[z])
		switch {
		case lower > upper:
			return p.contradiction(z, c.name, c.lower[z], c.upper[z])
		case held > upper:
			return fault.At(p.records(locked), "the units locked to zone %s have %s of %s, above its most of %s: "+
				"unlock some or raise the limit", p.zoneName(z), c.name, words.Number(held), words.Number(c.upper[z]))
		case held < lower && p.in.Zones[z].Frozen:
			return fault.At(p.records(locked), "zone %s is frozen with %s of %s, below its least of %s: "+
				"unfreeze it or lower the limit", p.zoneName(z), c.name, words.Number(held), words.Number(c.lower[z]))
		}
	}
	return nil
}

func (p *Problem) contradiction(z int, measure string, lower, upper float64) error {
	return fault.New("the limits ask zone %s for %s of at least %s and at most %s: relax one of them",
		p.zoneName(z), measure, words.Number(lower), words.Number(upper))
}

// checkBandsMeetLimits tests the limits on the population, which are sound by themselves, against the band.
func (p *Problem) checkBandsMeetLimits() error {
	in := p.in
	var lower, upper float64
	for z, zone := range in.Zones {
		if zone.Lower > zone.Upper {
			return fault.InSetting("tolerance", fault.New(
				"zone %s has a target of %s, and no population within ±%s of that keeps its limits: "+
					"widen the tolerance, or do without one",
				p.zoneName(z), words.Fixed(zone.Target, 0), words.Percent(in.Tolerance)))
		}
		lower += zone.Lower
		upper += zone.Upper
	}
	if in.People == nil || lower <= in.Population && in.Population <= upper {
		return nil
	}
	return fault.InSetting("tolerance", fault.New(
		"%s adds up to %s, and within both their limits and ±%s the zones hold from %s to %s: "+
			"widen the tolerance, or do without one",
		p.settings.Population, words.Number(in.Population), words.Percent(in.Tolerance),
		wholeAbove(lower), wholeBelow(upper)))
}

// checkRatio tests a limit on a ratio against its overall value, which lies between the zones' lowest and highest.
func (p *Problem) checkRatio(limit *model.Limit) error {
	all := model.Bounds{Lower: math.Inf(1), Upper: math.Inf(-1)}
	least, most := all.Lower, all.Upper // as they were given
	for z, b := range limit.Bounds {
		least = min(least, limit.Ranges[z].Least)
		most = max(most, limit.Ranges[z].Most)
		if b.Lower > b.Upper && limit.Measure.Form != goal.Sum {
			return p.contradiction(z, limit.Name, b.Lower, b.Upper)
		}
		all.Lower = min(all.Lower, b.Lower)
		all.Upper = max(all.Upper, b.Upper)
	}
	overall := limit.Measure.Overall
	if !p.isMean(limit.Measure) || all.Beyond(overall) == 0 {
		return nil
	}
	demand := "at least " + inFull(least)
	if overall > all.Upper {
		demand = "at most " + inFull(most)
	}
	cause := fault.New("%s is %s over the whole layer, so it cannot be %s in every zone: relax the limit",
		limit.Name, words.Number(overall), demand)
	return &LimitError{Measure: limit.Name, cause: cause}
}

// isMean reports whether a measure is a ratio whose divisor is nowhere negative, and somewhere positive.
func (p *Problem) isMean(m *goal.Measure) bool {
	if m.Form != goal.Ratio {
		return false
	}
	for u := range int32(len(p.in.Graph.Nodes)) {
		if p.in.Graph.Sum(u, m.Bottom.Index) < 0 {
			return false
		}
	}
	return m.Bottom.Total > 0
}
