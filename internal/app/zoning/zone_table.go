package zoning

import (
	"math"
	"slices"
	"strings"

	"allot/internal/base/words"
	"allot/problems/zoning"
)

// PopulationMeasure is what limits and goals call the field that is balanced.
const PopulationMeasure = "population"

// The headings of the columns that views point at.
const (
	DeviationHeading = "Deviation"
	FullHeading      = "Full"
)

func (s *ShownPlan) column(heading string, format func(float64) string, value func(zoning.Zone) float64) ZoneColumn {
	return ZoneColumn{Heading: heading, Values: s.ifOpen(each(s.Zones, value)), format: format}
}

// ifOpen blanks the values of the zones whose sites are closed.
func (s *ShownPlan) ifOpen(values []float64) []float64 {
	for i, zone := range s.Zones {
		if zone.Closed {
			values[i] = math.NaN()
		}
	}
	return values
}

func (s *ShownPlan) hasSeats() bool {
	return slices.ContainsFunc(s.Zones, func(z zoning.Zone) bool { return z.Seats > 0 })
}

func (s *ShownPlan) hasCapacities() bool {
	return slices.ContainsFunc(s.Zones, func(z zoning.Zone) bool { return z.Capacity > 0 })
}

// fill is how full a zone is, as a share; NaN if it has no capacity.
func fill(z zoning.Zone) float64 { return z.Population / given(z.Capacity) }

// formColumns is how many columns on the zones' size and shape end the table.
const formColumns = 6

// ZoneColumns lists the columns of the table of zones that follow their names.
func (j *Job) ZoneColumns(s *ShownPlan) []ZoneColumn {
	areaHeading := "Area"
	areaScale := 1.0
	if j.inMetres() {
		areaHeading = "Area (km²)"
		areaScale = 1e-6
	}
	area := func(value float64) string { return words.Significant(value*areaScale, 3) }
	pieces := s.column("Pieces", wholeNumber, func(z zoning.Zone) float64 { return float64(z.Pieces) })
	pieces.Broken = each(s.Zones, func(z zoning.Zone) bool { return z.Pieces > 1 })
	size := []ZoneColumn{
		pieces,
		s.column("Units", wholeNumber, func(z zoning.Zone) float64 { return float64(z.Units) }).withTotal(),
		s.column(areaHeading, area, func(z zoning.Zone) float64 { return z.Area }).withTotal(),
	}
	people := slices.Insert(j.populationColumns(s), 1, j.todayColumns(s)...)
	return slices.Concat(people, j.tripColumns(s), j.measureColumns(s), size, s.shapeColumns())
}

func (j *Job) populationColumns(s *ShownPlan) []ZoneColumn {
	heading := j.Setup.populationHeading()
	people := s.column(heading, wholeNumber, func(z zoning.Zone) float64 { return z.Population }).withTotal()
	deviation := s.column(DeviationHeading, words.SignedPercent, func(z zoning.Zone) float64 { return z.Deviation })
	deviation.Overall = "spread " + words.Percent(s.Spread)
	outside := each(s.Zones, func(z zoning.Zone) bool { return !z.InBand })
	if j.Setup.NoBand {
		people.Broken = outside
	} else {
		deviation.Broken = outside
	}
	columns := []ZoneColumn{people}
	if s.hasTargets {
		columns = append(columns, deviation)
	}
	if s.hasSeats() {
		seats := s.column("Seats", words.Number, func(z zoning.Zone) float64 { return given(z.Seats) })
		columns = append(columns, seats.withTotal())
	}
	if s.hasCapacities() {
		capacity := s.column("Capacity", wholeNumber, func(z zoning.Zone) float64 { return given(z.Capacity) })
		full := s.column(FullHeading, tenthPercent, fill)
		full.Broken = each(s.Zones, func(z zoning.Zone) bool { return fill(z) > 1 && !z.Alone })
		if len(capacity.known()) == len(people.known()) {
			capacity = capacity.withTotal()
			full.Overall = tenthPercent(people.sum() / capacity.sum())
		}
		if j.Setup.SiteCapacity != "" || len(j.Setup.ZoneTable) > 0 { // one for all zones is among the rules
			columns = append(columns, capacity)
		}
		columns = append(columns, full)
	}
	return columns
}

// hasTargets reports whether a rule or a goal holds the zones to their targets. A ceiling alone does not.
func (s *Setup) hasTargets() bool {
	goals := s.ObjectiveNames()
	return !s.NoBand || slices.Contains(goals, "balance") || slices.Contains(goals, "max-deviation") ||
		s.balances(PopulationMeasure) || s.balances(s.Population)
}

// todayColumns has the population of each zone in the current plan, where the zones are kept and this is another plan.
func (j *Job) todayColumns(s *ShownPlan) []ZoneColumn {
	if !j.Setup.keepsZones() || j.isCurrent(s.Source) || !j.keepsNames(s) {
		return nil
	}
	people := slices.Repeat([]float64{math.NaN()}, len(s.Zones))
	clear(people[:j.zoneCount(j.current)])
	for record, population := range j.populations() {
		if zone := j.current.Solution[record]; zone > 0 {
			people[zone-1] += population
		}
	}
	return []ZoneColumn{ZoneColumn{Heading: "Today", Values: people, format: wholeNumber}.withTotal()}
}

// keepsNames reports whether a plan's first zones are those of the current plan, by their names.
func (j *Job) keepsNames(s *ShownPlan) bool {
	kept := j.zoneCount(j.current)
	names := j.ZoneNames()
	return min(len(names), len(s.Names)) >= kept && slices.Equal(s.Names[:kept], names[:kept])
}

func (s *ShownPlan) shapeColumns() []ZoneColumn {
	polsbyPopper := s.column("Polsby-Popper", wholePercent, func(z zoning.Zone) float64 { return z.PolsbyPopper })
	score := func(heading string, value func(zoning.ShapeScore) float64) ZoneColumn {
		return ZoneColumn{Heading: heading, Values: s.ifOpen(each(s.Shapes, value)), format: wholePercent}.withMean()
	}
	return []ZoneColumn{
		polsbyPopper.withMean(),
		score("Reock", func(shape zoning.ShapeScore) float64 { return shape.Reock }),
		score("Convex hull", func(shape zoning.ShapeScore) float64 { return shape.ConvexHull }),
	}
}

// withoutPopulation leaves out the measure that has columns of its own, also where a rule calls it by its field.
func (j *Job) withoutPopulation(measures []zoning.MeasureReport) []zoning.MeasureReport {
	return slices.DeleteFunc(slices.Clone(measures), func(m zoning.MeasureReport) bool {
		isDeclared := slices.Contains(j.Setup.Measures, zoning.Measure{Name: m.Name, Formula: m.Formula})
		return m.Name == PopulationMeasure || j.Setup.isPopulation(m.Name) && !isDeclared
	})
}

// measureColumns has each measure and, where its distance from a target is a rule or a goal, that too.
func (j *Job) measureColumns(s *ShownPlan) (columns []ZoneColumn) {
	for _, measure := range j.withoutPopulation(s.Measures) {
		column := measureColumn(measure)
		columns = append(columns, column)
		if measure.Sum && j.Setup.balances(measure.Name) {
			columns = append(columns, ZoneColumn{
				Heading: measure.Name + " ±",
				Values:  each(measure.Zones, deviationOf),
				Broken:  column.Broken,
				format:  words.SignedPercent,
			})
		}
	}
	return columns
}

func measureColumn(measure zoning.MeasureReport) ZoneColumn {
	column := ZoneColumn{
		Heading: measure.Name,
		Values:  each(measure.Zones, func(v zoning.MeasureValue) float64 { return v.Value }),
		Broken:  each(measure.Zones, func(v zoning.MeasureValue) bool { return v.Broken }),
	}
	decimals := decimalsFor(column.known())
	column.format = func(value float64) string { return words.Fixed(value, decimals) }
	if isShare(measure) {
		column.format = tenthPercent
	}
	column.Overall = column.text(measure.Overall)
	return column
}

// isShare reports whether a measure is a plain ratio that lies between 0 and 1 in every zone, and so reads as per cent.
func isShare(measure zoning.MeasureReport) bool {
	isBeyond := func(v zoning.MeasureValue) bool { return v.Value < 0 || v.Value > 1 }
	isRatio := !measure.Sum && strings.Contains(measure.Formula, "/") && !strings.Contains(measure.Formula, "*")
	return isRatio && measure.Overall >= 0 && measure.Overall <= 1 && !slices.ContainsFunc(measure.Zones, isBeyond)
}

func deviationOf(v zoning.MeasureValue) float64 { return v.Value/given(v.Target) - 1 }

// decimalsFor gives the largest of some values three digits, or none after the point if all are whole.
func decimalsFor(values []float64) int {
	const digits, most = 3, 9
	largest := 0.0
	whole := true
	for _, value := range values {
		largest = max(largest, math.Abs(value))
		whole = whole && value == math.Round(value)
	}
	if whole {
		return 0
	}
	return int(min(most, max(0, digits-1-math.Floor(math.Log10(largest)))))
}

// balances reports whether a measure has a tolerance, or is to be even.
func (s *Setup) balances(measure string) bool {
	hasTolerance := func(limit zoning.Limit) bool {
		return limit.Tolerance != nil && strings.EqualFold(limit.Measure, measure)
	}
	evens := func(goal string) bool { return strings.EqualFold(goal, "even:"+measure) }
	return strings.EqualFold(s.Workload, measure) ||
		slices.ContainsFunc(s.Limits, hasTolerance) ||
		slices.ContainsFunc(s.Objectives, evens)
}

// ClosedMark follows the name of a site that a plan does not open.
const ClosedMark = " (closed)"

// AloneMark follows the name of a zone that is one unit above the ceiling.
const AloneMark = " (alone)"

// AllZones starts the last row of the table of zones.
const AllZones = "All zones"

// ZoneTable is the table of zones as text, with a last row for the whole plan.
func (j *Job) ZoneTable(s *ShownPlan) (header []string, rows [][]string) {
	columns := j.ZoneColumns(s)
	row := func(name string, cell func(ZoneColumn) string) []string {
		return append([]string{name}, each(columns, cell)...)
	}
	for zone, name := range s.Names {
		if s.Zones[zone].Closed {
			name += ClosedMark
		} else if s.Zones[zone].Alone {
			name += AloneMark
		}
		rows = append(rows, row(name, func(c ZoneColumn) string { return c.Cell(zone) }))
	}
	rows = append(rows, row(AllZones, func(c ZoneColumn) string { return c.Overall }))
	return row("Zone", func(c ZoneColumn) string { return c.Heading }), rows
}

// figures sums a plan up for a comparison, as labels with their texts.
func (j *Job) figures(s *ShownPlan) [][2]string {
	figures := [][2]string{{j.Setup.populationHeading(), j.populationColumns(s)[0].span()}}
	if s.hasTargets {
		figures = append(figures, [2]string{"Spread", words.Percent(s.Spread)})
	}
	if j.hasCapacities() {
		figures = append(figures, [2]string{FullHeading, s.column(FullHeading, wholePercent, fill).span()})
	}
	for _, column := range slices.Concat(j.tripColumns(s), j.measureColumns(s)) {
		figures = append(figures, [2]string{column.Heading, column.span()})
	}
	for _, column := range s.shapeColumns() {
		figures = append(figures, [2]string{column.Heading + ", mean", column.Overall})
	}
	return figures
}

// hasCapacities reports whether any zone's population has a ceiling.
func (j *Job) hasCapacities() bool {
	limits := slices.Clone(j.Setup.Limits)
	for _, row := range j.Setup.ZoneTable {
		limits = append(limits, row.Limits...)
	}
	return j.Setup.SiteCapacity != "" || slices.ContainsFunc(limits, func(limit zoning.Limit) bool {
		return limit.Most != nil && j.Setup.isPopulation(limit.Measure)
	})
}

func (s *Setup) isPopulation(measure string) bool {
	return strings.EqualFold(measure, PopulationMeasure) || strings.EqualFold(measure, s.Population)
}
