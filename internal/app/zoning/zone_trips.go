package zoning

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"allot/internal/base/words"
	"allot/internal/data/table"
	"allot/problems/zoning"
	"allot/solver"
)

// withUnit adds that of trips to a heading.
func (j *Job) withUnit(heading string) string {
	if j.Setup.DistanceUnit == "" {
		return heading
	}
	return heading + " (" + j.Setup.DistanceUnit + ")"
}

// ofPeople is NaN for a figure of a zone's people, if it has none.
func ofPeople(z zoning.Zone, figure float64) float64 {
	if z.Population == 0 {
		return math.NaN()
	}
	return figure
}

func meanTrip(z zoning.Zone) float64    { return ofPeople(z, z.MeanTrip) }
func longestTrip(z zoning.Zone) float64 { return ofPeople(z, z.LongestTrip) }

// fixedFor writes numbers with the decimals that suit some values.
func fixedFor(values []float64) func(float64) string {
	decimals := decimalsFor(slices.DeleteFunc(slices.Clone(values), math.IsNaN))
	return func(value float64) string { return words.Fixed(value, decimals) }
}

// tripColumns has each zone's mean and longest trip, if trips are measured.
func (j *Job) tripColumns(s *ShownPlan) []ZoneColumn {
	if !j.HasDistances() {
		return nil
	}
	format := fixedFor(each(s.Zones, meanTrip))
	mean := s.column(j.withUnit("Mean trip"), format, meanTrip)
	longest := s.column(j.withUnit("Longest"), format, longestTrip)
	var people, travelled, farthest float64
	for _, zone := range s.Zones {
		people += zone.Population
		travelled += zone.Population * zone.MeanTrip
		farthest = max(farthest, zone.LongestTrip)
	}
	if people > 0 {
		mean.Overall = format(travelled / people)
		longest.Overall = format(farthest)
	}
	if limit := j.Setup.MaxDistance; limit > 0 {
		longest.Broken = each(s.Zones, func(z zoning.Zone) bool { return z.LongestTrip > limit })
	}
	return []ZoneColumn{mean, longest}
}

// addTripColumns adds the same to an exported table of zones.
func (j *Job) addTripColumns(page *table.Page, s *ShownPlan) {
	if !j.HasDistances() {
		return
	}
	// A shapefile's headings have ten letters at most.
	unit := strings.ToUpper(table.Fold(j.Setup.DistanceUnit))
	if unit == "" || len(unit) > len("DIST") {
		unit = "DIST"
	}
	addColumn(page, "MEAN_"+unit, each(s.Zones, meanTrip))
	addColumn(page, "MAX_"+unit, each(s.Zones, longestTrip))
}

// UnitDistances holds each record's trip to the site of its zone, with NaN where there is none.
func (j *Job) UnitDistances(s *ShownPlan) ZoneColumn {
	lengths, _ := s.problem.Trips(s.Source.Solution) // Show has checked the plan
	return ZoneColumn{Heading: j.withUnit("Trip to site"), Values: lengths, format: fixedFor(lengths)}
}

// ClosedSites names the sites that a plan does not open, also after OpenOnly.
func (s *ShownPlan) ClosedSites() (names []string) {
	all := s.withAllSites()
	for i, zone := range all.Zones {
		if zone.Closed {
			names = append(names, all.Names[i])
		}
	}
	return names
}

// withAllSites is the plan as it was before any OpenOnly.
func (s *ShownPlan) withAllSites() *ShownPlan { return cmp.Or(s.withClosed, s) }

// OpenOnly returns the plan without the zones of closed sites, and with the others numbered from 1.
// That is how plans are handed on. Its Source keeps the numbers of all sites.
func (s *ShownPlan) OpenOnly() *ShownPlan {
	if s.withClosed != nil || s.ClosedSites() == nil {
		return s
	}
	open := *s
	open.withClosed = s
	open.Plan.Solution = withoutGaps(s.Plan.Solution, each(s.Zones, func(z zoning.Zone) bool { return !z.Closed }))
	open.Zones = ofOpen(s, s.Zones)
	open.Names = ofOpen(s, s.Names)
	open.Colours = ofOpen(s, s.Colours)
	open.Shapes = ofOpen(s, s.Shapes)
	open.Measures = slices.Clone(s.Measures)
	for i, measure := range s.Measures {
		open.Measures[i].Zones = ofOpen(s, measure.Zones)
	}
	return &open
}

func ofOpen[T any](s *ShownPlan, items []T) (open []T) {
	for i, item := range items {
		if !s.Zones[i].Closed {
			open = append(open, item)
		}
	}
	return open
}

// withoutGaps numbers from 1 the zones that are kept.
func withoutGaps(solution solver.Solution, kept []bool) solver.Solution {
	numbers := make([]int32, len(kept)+1)
	count := int32(0)
	for i, isKept := range kept {
		if isKept {
			count++
			numbers[i+1] = count
		}
	}
	return each(solution, func(zone int32) int32 { return numbers[zone] })
}
