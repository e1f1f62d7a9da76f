package zoning

import (
	"fmt"
	"math"
	"strings"

	"allot/internal/app/project"
	"allot/internal/base/words"
)

// zoneDetails is a zone in JSON. A measure with no value is null.
type zoneDetails struct {
	Name         string  `json:"name"`
	Population   float64 `json:"population"`
	Target       float64 `json:"target"`
	Seats        float64 `json:"seats,omitempty"`
	Capacity     float64 `json:"capacity,omitempty"`
	Pieces       int     `json:"pieces"`
	PolsbyPopper float64 `json:"polsby_popper"`
	Reock        float64 `json:"reock"`
	ConvexHull   float64 `json:"convex_hull"`
	// Site counts from 1 among all candidates, where only some are open.
	Site     int                 `json:"site,omitempty"`
	Distance *float64            `json:"distance,omitempty"`
	Longest  *float64            `json:"longest,omitempty"`
	Measures map[string]*float64 `json:"measures"`
}

// Details implements jobs.Detailer.
func (j *Job) Details(plan *project.Plan) (any, error) {
	s, err := j.Show(plan)
	if err != nil {
		return nil, err
	}
	zones := make([]zoneDetails, len(s.Zones))
	for i, zone := range s.Zones {
		zones[i] = zoneDetails{
			Name:         s.Names[i],
			Population:   zone.Population,
			Target:       zone.Target,
			Seats:        zone.Seats,
			Capacity:     zone.Capacity,
			Pieces:       zone.Pieces,
			PolsbyPopper: zone.PolsbyPopper,
			Reock:        s.Shapes[i].Reock,
			ConvexHull:   s.Shapes[i].ConvexHull,
			Measures:     map[string]*float64{},
		}
		if j.Setup.Open > 0 {
			zones[i].Site = i + 1
		}
		if j.HasDistances() {
			zones[i].Distance = &zone.MeanTrip
			zones[i].Longest = &zone.LongestTrip
		}
		for _, measure := range s.Measures {
			zones[i].Measures[measure.Name] = nullIfBlank(measure.Zones[i].Value)
		}
	}
	return ofOpen(s, zones), nil
}

func nullIfBlank(value float64) *float64 {
	if math.IsNaN(value) {
		return nil
	}
	return &value
}

// Summary implements jobs.Detailer. It has the table of zones if the planner has asked for figures of any kind.
func (j *Job) Summary(plan *project.Plan) (string, error) {
	const mostZones, mostPieces = 30, 40
	setup := &j.Setup
	hasFigures := len(j.problem.Measures())+len(setup.Limits)+len(setup.ZoneTable) > 0 || j.hasCapacities()
	hasFurtherGroups := len(setup.MoreGroups) > 0
	if !hasFigures && !hasFurtherGroups && !setup.Fewest && !j.HasDistances() {
		return "", nil
	}
	s, err := j.Show(plan)
	if err != nil {
		return "", err
	}
	text := &strings.Builder{}
	if setup.Fewest {
		fmt.Fprintf(text, "It has %s, and no plan can have fewer than %d.\n",
			words.Count(len(s.Zones), "zone"), j.problem.ZonesNeeded())
	}
	if closed := s.ClosedSites(); len(closed) > 0 {
		s = s.OpenOnly()
		fmt.Fprintf(text, "It opens %s, and not %s.\n", listOfSites(s.Names), listOfSites(closed))
	}
	header, rows := j.ZoneTable(s)
	if len(s.Zones) > mostZones {
		header, rows = []string{"Figure", "Across the zones"}, nil
		for _, figure := range j.figures(s) {
			rows = append(rows, figure[:])
		}
	}
	writeTable(text, header, rows)
	if header, rows := j.splitsByPiece(j.Splits(s)); len(rows) > 0 && len(rows) <= mostPieces {
		text.WriteString("\n")
		writeTable(text, header, rows)
	}
	return text.String(), nil
}

func listOfSites(names []string) string {
	const mostListed = 30
	if len(names) > mostListed {
		return words.Examples(names)
	}
	return words.List(names)
}

func writeTable(text *strings.Builder, header []string, rows [][]string) {
	for _, row := range append([][]string{header}, rows...) {
		fmt.Fprintln(text, strings.Join(row, "\t"))
	}
}
