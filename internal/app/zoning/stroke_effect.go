package zoning

import (
	"cmp"
	"slices"

	"allot/internal/app/project"
	"allot/problems/zoning"
	"allot/solver"
)

// ZoneEffect is what an edit would do to one zone.
type ZoneEffect struct {
	// Zone counts from 1.
	Zone    int32
	Figures []FigureChange
}

// ZoneTitle is how a sentence names a zone, as in Zone 3 or North.
func ZoneTitle(name string) string { return withNoun("Zone", name) }

// FigureChange is a figure of the table of zones before and after an edit, as the table writes it.
type FigureChange struct {
	Heading, Before, After string
	// Broken says that the figure would break a rule.
	Broken bool
}

// Effects lists what would change if a plan had another solution: for the zones that gain units, and then
// for those that lose the most.
func (j *Job) Effects(before *ShownPlan, solution solver.Solution) ([]ZoneEffect, error) {
	report, err := before.problem.DescribeNamed(solution, before.Names)
	if err != nil {
		return nil, err
	}
	after := *before
	after.Report = report
	after.Source = &project.Plan{Drawn: true, Solution: solution}
	was, is := j.watchedColumns(before), j.watchedColumns(&after)
	var effects []ZoneEffect
	for _, zone := range changedZones(before.Plan.Solution, solution, len(before.Zones)) {
		effect := ZoneEffect{Zone: zone}
		for i, column := range is {
			change := FigureChange{Heading: column.Heading, Before: was[i].Cell(int(zone - 1))}
			change.After = column.Cell(int(zone - 1))
			change.Broken = column.Broken != nil && column.Broken[zone-1]
			if change.After != change.Before || i == 0 {
				effect.Figures = append(effect.Figures, change)
			}
		}
		effects = append(effects, effect)
	}
	return effects, nil
}

// watchedColumns are those of the table of zones that rules and goals hold to, with the population first.
func (j *Job) watchedColumns(s *ShownPlan) []ZoneColumn {
	people := slices.DeleteFunc(j.populationColumns(s), func(column ZoneColumn) bool {
		return j.Setup.NoBand && column.Heading == DeviationHeading
	})
	pieces := s.column("Pieces", wholeNumber, func(z zoning.Zone) float64 { return float64(z.Pieces) })
	pieces.Broken = each(s.Zones, func(z zoning.Zone) bool { return z.Pieces > 1 })
	return slices.Concat(people, j.tripColumns(s), j.measureColumns(s), []ZoneColumn{pieces})
}

// changedZones lists the zones that gain units, and then those that lose some. Larger changes come first.
func changedZones(before, after solver.Solution, count int) []int32 {
	gained := make([]int, count+1)
	lost := make([]int, count+1)
	for unit, zone := range after {
		if zone != before[unit] {
			gained[zone]++
			lost[before[unit]]++
		}
	}
	var zones []int32
	for zone := 1; zone <= count; zone++ {
		if gained[zone]+lost[zone] > 0 {
			zones = append(zones, int32(zone))
		}
	}
	slices.SortStableFunc(zones, func(a, b int32) int {
		return cmp.Or(cmp.Compare(gained[b], gained[a]), cmp.Compare(lost[b], lost[a]))
	})
	return zones
}
