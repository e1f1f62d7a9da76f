package zoning

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"allot/internal/data/table"
	"allot/problems/zoning"
)

// zonePage is the table of zones as exports have it. Scripts rely on the order of the columns up to POLSBY_POP.
func (j *Job) zonePage(s *ShownPlan) table.Page {
	area, perimeter := "AREA", "PERIMETER"
	unit := 1.0
	if j.inMetres() {
		area, perimeter = "AREA_KM2", "PERIM_KM"
		unit = 1000
	}
	page := table.Page{
		Name: "Zones",
		Header: []string{
			"ZONE", "ZONE_NAME", "UNITS", "POPULATION", "TARGET", "DEV_PCT", area, perimeter, "POLSBY_POP",
			"REOCK", "CONV_HULL",
		},
	}
	for i, zone := range s.Zones {
		page.Rows = append(page.Rows, []any{
			i + 1, s.Names[i], zone.Units, zone.Population, zone.Target, 100 * zone.Deviation,
			zone.Area / unit / unit, zone.Perimeter / unit, zone.PolsbyPopper,
			s.Shapes[i].Reock, s.Shapes[i].ConvexHull,
		})
	}
	if s.hasSeats() {
		addColumn(&page, "SEATS", each(s.Zones, func(z zoning.Zone) float64 { return given(z.Seats) }))
	}
	if s.hasCapacities() {
		addColumn(&page, "CAPACITY", each(s.Zones, func(z zoning.Zone) float64 { return given(z.Capacity) }))
		addColumn(&page, "FILL_PCT", each(s.Zones, func(z zoning.Zone) float64 { return 100 * fill(z) }))
	}
	j.addTripColumns(&page, s)
	for _, measure := range j.withoutPopulation(s.Measures) {
		addColumn(&page, measure.Name, measureColumn(measure).Values)
		if measure.Sum {
			percent := func(v zoning.MeasureValue) float64 { return 100 * deviationOf(v) }
			addColumn(&page, measure.Name+"_DEV_PCT", each(measure.Zones, percent))
		}
	}
	return page
}

// addColumn numbers a heading that is taken, and leaves a cell blank for NaN.
func addColumn(page *table.Page, heading string, values []float64) {
	unique := heading
	taken := func(other string) bool { return strings.EqualFold(other, unique) }
	for n := 2; slices.ContainsFunc(page.Header, taken); n++ {
		unique = heading + "_" + strconv.Itoa(n)
	}
	page.Header = append(page.Header, unique)
	for i, value := range values {
		var cell any = value
		if math.IsNaN(value) {
			cell = ""
		}
		page.Rows[i] = append(page.Rows[i], cell)
	}
}
