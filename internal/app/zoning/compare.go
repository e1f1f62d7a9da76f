package zoning

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"allot/internal/app/derive"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/words"
	"allot/internal/render/draw"
	"allot/internal/render/mapping"
	"allot/solver"
)

// Comparison sets plans side by side. Each zone is matched with the zone of the first plan that
// it overlaps most, or where the zones are kept with that of its name, and takes its colour.
type Comparison struct {
	Plans  []*ShownPlan
	Titles []string

	job *Job
	// matches holds, for each plan, the first plan's number for each of its zones.
	matches [][]int32
}

// Compare scores and matches one or more plans of a project.
func (j *Job) Compare(p *project.Project, plans []*project.Plan) (*Comparison, error) {
	c := &Comparison{job: j}
	mostZones := 0
	for _, plan := range plans {
		shown, err := j.Show(plan)
		if err != nil {
			return nil, err
		}
		c.Plans = append(c.Plans, shown)
		c.Titles = append(c.Titles, jobs.Title(p, plan))
		mostZones = max(mostZones, len(shown.Zones))
	}
	problem, err := j.resize(resizing{zones: mostZones, plain: true})
	if err != nil {
		return nil, err
	}
	first := plans[0].Solution
	palette := mapping.ZoneColours(j.Geography, first, mostZones, c.Plans[0].Colours)
	byName := j.Setup.keepsZones() && !slices.Contains(each(c.Plans, j.keepsNames), false)
	for _, shown := range c.Plans {
		renumbered := shown.Plan.Solution
		if !byName {
			renumbered = problem.Renumber(renumbered, first)
		}
		match := matchZones(shown, renumbered)
		c.recolour(shown, match, palette)
		c.matches = append(c.matches, match)
	}
	return c, nil
}

// matchZones returns each zone's number in a renumbering of the plan, or 0 for an empty zone.
func matchZones(s *ShownPlan, renumbered solver.Solution) []int32 {
	match := make([]int32, len(s.Zones)+1)
	for record, zone := range renumbered {
		match[s.Plan.Solution[record]] = zone
	}
	return match
}

// recolour gives zones the colours of their matches, except where two neighbours would then share one.
func (c *Comparison) recolour(s *ShownPlan, match []int32, palette []draw.Colour) {
	for i, other := range match[1:] {
		if other != 0 {
			s.Colours[i] = palette[other-1]
		}
	}
	s.Colours = c.job.withoutClashes(s.Plan.Solution, s.Colours)
}

// withoutClashes gives new colours to the zones that have none, or the same as a neighbour with a lower number.
func (j *Job) withoutClashes(zones solver.Solution, colours []draw.Colour) []draw.Colour {
	colours = slices.Clone(colours)
	for _, border := range j.Geography.Topology.Borders {
		a, b := zones[border.A], zones[border.B]
		if a != b && a != 0 && b != 0 && colours[a-1] == colours[b-1] {
			colours[max(a, b)-1] = draw.Colour{}
		}
	}
	return mapping.ZoneColours(j.Geography, zones, len(colours), colours)
}

// differs reports whether plan i puts a record in another zone than the first plan does.
func (c *Comparison) differs(i, record int) bool {
	return c.matches[i][c.Plans[i].Plan.Solution[record]] != c.Plans[0].Plan.Solution[record]
}

// Differences is the map of plan i with only the units that differ from the first plan in colour.
// Dashes run round those that leave one zone together, and only the zones that gain or lose any are named.
func (c *Comparison) Differences(i int) *mapping.ZoneMap {
	shown, before := c.Plans[i], c.Plans[0].Plan.Solution
	zoneMap := c.job.ZoneMap(shown)
	zoneMap.Classes = make([]int32, len(before))
	zoneMap.Former = make([]int32, len(before))
	zoneMap.Colours = append(slices.Clone(zoneMap.Colours), draw.Light.Muted)
	isChanged := map[int32]bool{} // by the first plan's numbers
	for record, z := range shown.Plan.Solution {
		if c.differs(i, record) {
			zoneMap.Classes[record] = cmp.Or(z, int32(len(zoneMap.Colours)))
			zoneMap.Former[record] = before[record] + 1
			isChanged[before[record]] = true
			isChanged[c.matches[i][z]] = true
		}
	}
	named := slices.Clone(shown.Plan.Solution)
	for record, z := range named {
		if !isChanged[c.matches[i][z]] {
			named[record] = 0
		}
	}
	zoneMap.Labels = mapping.NewZoneLabels(c.job.Geography, named, shown.Names)
	return zoneMap
}

// move is a change from a zone of the first plan to one of another.
type move struct{ from, to int32 }

// tally counts units and their people.
type tally struct {
	people float64
	units  int
}

func (t tally) with(people float64) tally {
	return tally{people: t.people + people, units: t.units + 1}
}

// Moves tables the people who change zone from the first plan to plan i, most first, and sums them up in a sentence.
func (c *Comparison) Moves(i int) (header []string, rows [][]string, summary string) {
	first, other := c.Plans[0], c.Plans[i]
	byMove := map[move]tally{}
	var moved, all tally
	for record, people := range c.job.populations() {
		all = all.with(people)
		if c.differs(i, record) {
			m := move{from: first.Plan.Solution[record], to: other.Plan.Solution[record]}
			byMove[m] = byMove[m].with(people)
			moved = moved.with(people)
		}
	}
	mostFirst := func(a, b move) int {
		byPeople := cmp.Compare(byMove[b].people, byMove[a].people)
		return cmp.Or(byPeople, cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
	}
	for _, m := range slices.SortedFunc(maps.Keys(byMove), mostFirst) {
		rows = append(rows, []string{
			first.zoneName(m.from),
			c.destination(i, m.to),
			words.Fixed(byMove[m].people, 0),
			words.Fixed(float64(byMove[m].units), 0),
		})
	}
	people := c.job.Setup.amountOfPeople(moved.people)
	summary = fmt.Sprintf("%s (%s) in %s change zone.",
		people, words.Percent(moved.people/all.people), words.Count(moved.units, "unit"))
	return []string{"From zone", "To zone", c.job.Setup.peopleHeading(), "Units"}, rows, summary
}

// destination names a zone of plan i, with its match in the first plan if that has another name.
// Otherwise people could seem to move from a zone to itself.
func (c *Comparison) destination(i int, zone int32) string {
	first := c.Plans[0]
	name := c.Plans[i].zoneName(zone)
	match := c.matches[i][zone]
	if match == 0 || int(match) > len(first.Names) || first.zoneName(match) == name {
		return name
	}
	return name + " (was " + first.zoneName(match) + ")"
}

func (s *ShownPlan) zoneName(zone int32) string {
	if zone == 0 {
		return "no zone"
	}
	return s.Names[zone-1]
}

// populations lists each record's people: none if it has no value or no shape.
func (j *Job) populations() []float64 {
	layer := j.Geography.Layer
	field, _ := layer.Field(j.Setup.Population) // the job was built from it
	values, _ := layer.Numbers(field)
	people := make([]float64, len(values))
	for record, value := range values {
		if !math.IsNaN(value) && layer.Shapes[record] != nil {
			people[record] = value
		}
	}
	return people
}

// Criteria tables the goals for all plans; for two, with their differences.
// The largest deviation is among them wherever the zones have targets, since the tolerance is judged by it.
func (c *Comparison) Criteria() (header []string, rows [][]string) {
	goals := c.job.Goals()
	largest, _ := Definitions().Goal("max-deviation")
	isLargest := func(g jobs.Goal) bool { return g.Name == largest.Name }
	if c.job.Setup.hasTargets() && !slices.ContainsFunc(goals, isLargest) {
		goals = append(goals, derive.Goal(largest, false))
	}
	columns := make([]jobs.Column, len(c.Plans))
	for i, s := range c.Plans {
		values := append(slices.Clone(s.Plan.Objectives), s.LargestDeviation())
		columns[i] = jobs.Column{Title: c.Titles[i], Values: values, Broken: len(s.Broken)}
	}
	header, rows = jobs.Criteria(goals, columns, "Rules")
	return header, slices.Insert(rows, len(rows)-1, c.figureRows(len(header))...)
}

// figureRows sets side by side what is reported but need be no goal. Each row has so many cells.
func (c *Comparison) figureRows(cells int) (rows [][]string) {
	for i, s := range c.Plans {
		for _, figure := range c.job.figures(s) {
			k := slices.IndexFunc(rows, func(row []string) bool { return row[0] == figure[0] })
			if k < 0 {
				k = len(rows)
				rows = append(rows, make([]string, cells))
				rows[k][0] = figure[0]
			}
			rows[k][1+i] = figure[1]
		}
	}
	return rows
}
