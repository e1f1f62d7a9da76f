package zoning

import (
	"math"

	"allot/internal/app/maps"
	"allot/internal/app/project"
	"allot/internal/render/draw"
	"allot/internal/render/mapping"
	"allot/problems/zoning"
)

// ShownPlan is a plan that is scored, named and coloured. Names, Colours, Shapes and Zones begin with zone 1.
type ShownPlan struct {
	zoning.Report
	Source  *project.Plan
	Names   []string
	Colours []draw.Colour
	Shapes  []zoning.ShapeScore

	problem *zoning.Problem
	// hasTargets says that the zones' distances from their targets matter.
	hasTargets bool
	// withClosed is the plan that OpenOnly made this one of, or nil.
	withClosed *ShownPlan
}

// Show scores a plan and names and colours its zones.
func (j *Job) Show(plan *project.Plan) (*ShownPlan, error) {
	report, names, err := j.describe(plan)
	if err != nil {
		return nil, err
	}
	s := &ShownPlan{Report: report, Source: plan, Names: names, hasTargets: j.Setup.hasTargets()}
	s.Colours = j.coloursOf(s)
	s.problem, err = j.problemFor(len(names))
	if err != nil {
		return nil, err
	}
	s.Shapes, err = s.problem.ShapeScores(plan.Solution)
	return s, err
}

// coloursOf colours a plan's zones. Those that are kept have the colours that they have today, as far as may be.
func (j *Job) coloursOf(s *ShownPlan) []draw.Colour {
	count := len(s.Names)
	chosen := j.chosenColours(count)
	if !j.Setup.keepsZones() || !j.keepsNames(s) {
		return mapping.ZoneColours(j.Geography, s.Plan.Solution, count, chosen)
	}
	today := mapping.ZoneColours(j.Geography, j.current.Solution, count, chosen)
	return j.withoutClashes(s.Plan.Solution, today)
}

// chosenColours lists the planner's colours, with the zero colour for the zones that have none.
func (j *Job) chosenColours(count int) []draw.Colour {
	if len(j.Setup.Colours) == 0 {
		return nil
	}
	colours := make([]draw.Colour, count)
	for i := range colours {
		if colour, ok := draw.ParseHex(j.Setup.Colours[i+1]); ok {
			colours[i] = colour
		}
	}
	return colours
}

// ZoneMap is the map of a plan, with the sites and barriers that shaped it.
func (j *Job) ZoneMap(s *ShownPlan) *mapping.ZoneMap {
	zones := s.Plan.Solution
	return &mapping.ZoneMap{
		Geography: j.Geography,
		Classes:   zones,
		Colours:   s.Colours,
		Zones:     zones,
		Labels:    mapping.NewZoneLabels(j.Geography, zones, s.Names),
		Barriers:  j.Barriers,
		Overlays:  j.Overlays,
		Sites:     j.problem.Sites(),
		Closed:    each(s.withAllSites().Zones, func(z zoning.Zone) bool { return z.Closed }),
	}
}

// MapSubject implements maps.Mapped.
func (j *Job) MapSubject() maps.Subject {
	return maps.Subject{
		Geography:  j.Geography,
		Zones:      true,
		Roads:      j.Setup.Roads,
		RoadLayer:  j.roadLayer,
		References: j.Setup.Overlays,
		Groups:     j.problem.GroupFields(),
		Sites:      j.layers.Sites,
	}
}

// Legend lists the zones' colours.
func (s *ShownPlan) Legend() mapping.Legend {
	legend := mapping.Legend{Title: "Zones"}
	for i, name := range s.Names {
		if !s.Zones[i].Closed {
			legend.Entries = append(legend.Entries, mapping.Swatch{Colour: s.Colours[i], Text: name})
		}
	}
	return legend
}

// LargestDeviation is the worst zone's distance from its target, as a share.
func (s *ShownPlan) LargestDeviation() float64 {
	largest := 0.0
	for _, zone := range s.Zones {
		largest = max(largest, math.Abs(zone.Deviation))
	}
	return largest
}
