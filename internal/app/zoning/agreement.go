package zoning

import (
	"fmt"

	"allot/internal/base/words"
	"allot/internal/render/draw"
	"allot/internal/render/mapping"
)

// Agreement says of each record how many of some plans keep it in the same zone, as a Comparison matches zones.
type Agreement struct {
	// Votes holds, for each record, the most plans that agree on its zone.
	Votes []int

	comparison *Comparison
	// byVotes counts the units with each number of votes, and all counts all.
	byVotes []tally
	all     tally
}

// Agreement finds what the plans have settled, and what they contest. A plan that gives a unit no zone has no vote.
func (c *Comparison) Agreement() *Agreement {
	a := &Agreement{comparison: c, byVotes: make([]tally, len(c.Plans)+1)}
	zones := make([]int32, len(c.Plans))
	for record, people := range c.job.populations() {
		for i, shown := range c.Plans {
			zones[i] = c.matches[i][shown.Plan.Solution[record]]
		}
		votes := mostAlike(zones)
		a.Votes = append(a.Votes, votes)
		if c.job.Geography.Layer.Shapes[record] != nil {
			a.byVotes[votes] = a.byVotes[votes].with(people)
			a.all = a.all.with(people)
		}
	}
	return a
}

// mostAlike counts the commonest zone other than 0.
func mostAlike(zones []int32) (most int) {
	for i, zone := range zones {
		count := 0
		for _, other := range zones[i:] {
			if other == zone && zone != 0 {
				count++
			}
		}
		most = max(most, count)
	}
	return most
}

// Words says what a number of votes means.
func (a *Agreement) Words(votes int) string {
	plans := len(a.comparison.Plans)
	switch {
	case votes == 0:
		return "In no zone"
	case votes == plans && plans == 2:
		return "Both agree"
	case votes == plans:
		return fmt.Sprintf("All %d agree", plans)
	case votes == 1:
		return "No two agree"
	}
	return fmt.Sprintf("%d of %d agree", votes, plans)
}

// Colour is pale for what is settled, and the darker the more a unit is contested.
func (a *Agreement) Colour(votes int) draw.Colour {
	settled, first, last := draw.RGB(0xe6eef2), draw.RGB(0xfbd68a), draw.RGB(0xb3402a)
	plans := len(a.comparison.Plans)
	switch {
	case votes == 0:
		return draw.Light.Muted
	case votes == plans:
		return settled
	case plans == 2:
		return draw.Mix(first, last, 0.5)
	}
	return draw.Mix(first, last, float64(plans-1-votes)/float64(plans-2))
}

// Map shades the units by their votes, under the borders of the first plan.
func (a *Agreement) Map() *mapping.ZoneMap {
	c := a.comparison
	zoneMap := c.job.ZoneMap(c.Plans[0])
	zoneMap.Shaded = true
	zoneMap.Classes = each(a.Votes, func(votes int) int32 { return int32(votes) })
	zoneMap.Colours = make([]draw.Colour, len(c.Plans))
	zoneMap.Legend = mapping.Legend{Title: "Agreement"}
	for votes := len(c.Plans); votes >= 1; votes-- {
		zoneMap.Colours[votes-1] = a.Colour(votes)
		if a.byVotes[votes].units > 0 {
			swatch := mapping.Swatch{Colour: a.Colour(votes), Text: a.Words(votes)}
			zoneMap.Legend.Entries = append(zoneMap.Legend.Entries, swatch)
		}
	}
	return zoneMap
}

// Table counts the people and units of each shade, from the settled to the contested.
func (a *Agreement) Table() (header []string, rows [][]string, colours []draw.Colour) {
	for votes := len(a.comparison.Plans); votes >= 0; votes-- {
		if t := a.byVotes[votes]; t.units > 0 {
			share := words.Percent(t.people / a.all.people)
			units := words.Fixed(float64(t.units), 0)
			rows = append(rows, []string{a.Words(votes), words.Fixed(t.people, 0), share, units})
			colours = append(colours, a.Colour(votes))
		}
	}
	return []string{"Plans", a.comparison.job.Setup.peopleHeading(), "Share", "Units"}, rows, colours
}

// ZoneTable gives, for each zone of the first plan, the share of its people on whom all plans agree.
func (a *Agreement) ZoneTable() (header []string, rows [][]string, colours []draw.Colour) {
	c := a.comparison
	first := c.Plans[0]
	settled := make([]float64, len(first.Zones)+1)
	for record, people := range c.job.populations() {
		if a.Votes[record] == len(c.Plans) {
			settled[first.Plan.Solution[record]] += people
		}
	}
	for i, zone := range first.Zones {
		if zone.Population > 0 {
			share := wholePercent(settled[i+1] / zone.Population)
			rows = append(rows, []string{first.Names[i], wholeNumber(zone.Population), share})
			colours = append(colours, first.Colours[i])
		}
	}
	return []string{"Zone", a.comparison.job.Setup.peopleHeading(), "Settled"}, rows, colours
}

// Summary says in a sentence how much is settled.
func (a *Agreement) Summary() string {
	plans := len(a.comparison.Plans)
	settled := a.byVotes[plans]
	people := a.comparison.job.Setup.amountOfPeople(settled.people)
	return fmt.Sprintf("%s on the zone of %s (%s) in %s.", a.Words(plans),
		people, words.Percent(settled.people/a.all.people), words.Count(settled.units, "unit"))
}
