package zoning

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"allot/internal/data/numerals"
	"allot/internal/render/charts"
	"allot/problems/zoning"
)

// ChartedHeadings lists the columns of the table of zones that are worth a chart or a map: the planner's own figures.
func (j *Job) ChartedHeadings() (headings []string) {
	for _, measure := range j.withoutPopulation(j.problem.Measures()) {
		headings = append(headings, measure.Name)
	}
	if j.hasCapacities() {
		headings = append(headings, FullHeading)
	}
	return headings
}

// ChartedColumn returns the column under one of the ChartedHeadings.
func (s *ShownPlan) ChartedColumn(heading string) ZoneColumn {
	for _, measure := range s.Measures {
		if measure.Name == heading {
			return measureColumn(measure)
		}
	}
	return s.column(FullHeading, wholePercent, fill)
}

// ShownCurrent is the current plan for a chart, or nil if there is none that these settings can score.
func (j *Job) ShownCurrent() *ShownPlan {
	if j.current == nil {
		return nil
	}
	shown, err := j.Show(j.current)
	if err != nil {
		return nil
	}
	return shown
}

// Chart shows a figure across a plan's zones from the lowest, beside that of the current plan unless that is nil.
// Zones are paired by name if the current plan has all their names, and otherwise by rank.
func (j *Job) Chart(s, current *ShownPlan, heading string) charts.Bars {
	chart := charts.Bars{Levels: j.Setup.levels(heading)}
	if heading == FullHeading {
		chart.Levels = []float64{1}
	}
	scale := 1.0
	if s.chartsPercent(heading) {
		scale = 100
		chart.Unit = " %"
	}
	chart.Levels = each(chart.Levels, func(level float64) float64 { return scale * level })
	chart.Bars = s.bars(heading, scale)
	if current != nil && current.Source != s.Source {
		chart.Beside = "Current plan"
		before := current.bars(heading, scale)
		if !pairByName(chart.Bars, before) {
			chart.Beside += ", in order"
			chart.Bars = pairByRank(chart.Bars, before)
		}
	}
	return chart
}

// chartsPercent reports whether one of the ChartedHeadings is that of shares.
func (s *ShownPlan) chartsPercent(heading string) bool {
	i := slices.IndexFunc(s.Measures, func(m zoning.MeasureReport) bool { return m.Name == heading })
	return i < 0 || isShare(s.Measures[i])
}

func (s *ShownPlan) bars(heading string, scale float64) []charts.Bar {
	var bars []charts.Bar
	for i, value := range s.ChartedColumn(heading).Values {
		if !s.Zones[i].Closed {
			bars = append(bars, charts.Bar{Name: s.Names[i], Colour: s.Colours[i], Value: scale * value})
		}
	}
	slices.SortStableFunc(bars, func(a, b charts.Bar) int { return cmp.Compare(a.Value, b.Value) })
	return bars
}

func pairByName(bars, before []charts.Bar) bool {
	for i, bar := range bars {
		k := slices.IndexFunc(before, func(other charts.Bar) bool { return other.Name == bar.Name })
		if k < 0 {
			return false
		}
		bars[i].Beside = before[k].Value
	}
	return len(bars) == len(before)
}

// pairByRank lines the highest of both plans up, and leaves gaps at the low end of the one with fewer zones.
func pairByRank(bars, before []charts.Bar) []charts.Bar {
	count := max(len(bars), len(before))
	padded := func(short []charts.Bar) []charts.Bar {
		return append(slices.Repeat([]charts.Bar{{Value: math.NaN()}}, count-len(short)), short...)
	}
	paired := padded(bars)
	for i, bar := range padded(before) {
		paired[i].Beside = bar.Value
	}
	return paired
}

// levels lists the values of a measure that rules and goals set for all zones alike.
func (s *Setup) levels(measure string) (levels []float64) {
	for _, limit := range s.Limits {
		for _, bound := range []*float64{limit.Least, limit.Most} {
			if bound != nil && strings.EqualFold(limit.Measure, measure) {
				levels = append(levels, *bound)
			}
		}
	}
	for _, quota := range s.AtLeast {
		if strings.EqualFold(quota.Measure, measure) {
			levels = append(levels, quota.Level)
		}
	}
	for _, goal := range s.Objectives {
		parts := strings.Split(goal, ":")
		level, isNumber := numerals.Plain(parts[len(parts)-1])
		if len(parts) == 3 && isNumber && strings.EqualFold(parts[1], measure) {
			levels = append(levels, level)
		}
	}
	return levels
}
