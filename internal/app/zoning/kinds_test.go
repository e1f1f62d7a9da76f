package zoning

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/testkit"
	"allot/problems/zoning"
)

// square is a grid of 8 by 8 with ids and 100 people in each unit.
func square() *geo.Layer {
	layer := testkit.Grid(8, 8, 1)
	layer.Fields = layer.Fields[:2]
	for record, row := range layer.Rows {
		layer.Rows[record] = []string{row[0], "100"}
	}
	return layer
}

// with adds a field to a square, by column and row.
func with(layer *geo.Layer, name string, kind geo.FieldType, cell func(x, y int) any) *geo.Layer {
	cells := make([]string, len(layer.Rows))
	for record := range cells {
		cells[record] = fmt.Sprint(cell(record%8, record/8))
	}
	return layer.WithField(geo.Field{Name: name, Type: kind}, cells)
}

func begin(t *testing.T, path string) (*project.Project, Setup) {
	t.Helper()
	p, err := Start(path)
	testkit.Must(t, err)
	setup, err := jobs.ParseSettings[Setup](p.Settings)
	testkit.Must(t, err)
	return p, setup
}

// startAs also checks that the result can be solved.
func startAs(t *testing.T, s *Setup, name string, p *project.Project) string {
	t.Helper()
	kind, _ := KindNamed(name)
	note := s.StartAs(kind, p)
	testkit.Must(t, jobOf(t, p, *s).Problem().Check())
	return note
}

func jobOf(t *testing.T, p *project.Project, s Setup) *Job {
	t.Helper()
	var err error
	p.Settings, err = jobs.EncodeSettings(s)
	testkit.Must(t, err)
	job, err := Open(p, p.Settings)
	testkit.Must(t, err)
	return job
}

// nestedDistricts has fields whose names tell nothing: noise, halves, quarters of those, and strips across them.
func nestedDistricts() *geo.Layer {
	layer := with(square(), "K1", geo.Text, func(x, y int) any { return "n" + strconv.Itoa((x+y)%2) })
	layer = with(layer, "K2", geo.Text, func(x, _ int) any { return "h" + strconv.Itoa(x/4) })
	layer = with(layer, "K3", geo.Text, func(x, y int) any { return fmt.Sprintf("q%d%d", x/4, y/2) })
	return with(layer, "K4", geo.Text, func(_, y int) any { return "s" + strconv.Itoa(y/3) })
}

func TestPollingDistrictsAreKnownByTheirShapeAndThenGoByTheCeiling(t *testing.T) {
	p, s := begin(t, testkit.Saved(t, nestedDistricts()))
	testkit.Holds(t, startAs(t, &s, "polling", p), "The current plan is K3.", "border of K2")
	testkit.Equal(t, "zones", s.Zones, 8)
	testkit.Equal(t, "goals", s.Objectives, []string{"moved"})
	want, _ := s.Wanting(p)
	testkit.Equal(t, "wanted", want.Subject, Ceiling)

	before := s
	s.Limits = []zoning.Limit{{Measure: "POP", Most: new(900.0)}}
	testkit.Holds(t, s.FollowKind(&before, p), "a district alone")
	_, wanting := s.Wanting(p)
	testkit.Equal(t, "rules", []bool{s.NoBand, s.LargeAlone, wanting}, []bool{true, true, false})
}

func TestAnotherKindTakesBackWhatWasFilledInAndKeepsWhatWasChosen(t *testing.T) {
	layer := with(nestedDistricts(), "HISP20", geo.Integer, func(x, y int) any { return x * y })
	p, guessed := begin(t, testkit.Saved(t, layer))
	for _, kind := range Kinds {
		s := guessed
		s.Tolerance = 0.3
		s.Corners = true
		want := s
		want.Kind = "plain"
		startAs(t, &s, kind.Name, p)
		startAs(t, &s, "plain", p)
		testkit.Equal(t, "after "+kind.Name, string(jobOf(t, p, s).Settings()), string(jobOf(t, p, want).Settings()))
	}
	s := guessed
	s.Current = "K4"
	s.Zones = 4
	startAs(t, &s, "electoral", p)
	testkit.Equal(t, "the planner's choices", []any{s.Current, s.Zones}, []any{"K4", 4})
	testkit.Equal(t, "shares", s.Measures, []zoning.Measure{{Name: "Hispanic share", Formula: "HISP20/POP"}})
}

func TestDistrictsThatWereCutOffAreNoCurrentPlan(t *testing.T) {
	layer := with(square(), "DISTRICT", geo.Integer, func(x, y int) any {
		if x+y == 0 {
			return 3
		}
		return 1 + x/4
	})
	p, s := begin(t, testkit.Saved(t, layer))
	s.Tolerance = 0.2
	testkit.Equal(t, "guessed", s.Current, "DISTRICT")
	testkit.Holds(t, startAs(t, &s, "electoral", p), "DISTRICT is not taken as the current plan")
	testkit.Equal(t, "goals", s.Objectives, []string{"max-deviation", "polsby-popper"})
}

func TestCatchmentsGoByTripsAndCapacitiesOnceEveryZoneHasASite(t *testing.T) {
	layer := with(square(), "PUPILS_YR", geo.Integer, func(int, int) any { return 10 })
	p, s := begin(t, testkit.Saved(t, layer))
	startAs(t, &s, "schools", p)
	testkit.Equal(t, "population", s.Population, "PUPILS_YR")

	schools := testkit.Geometries("schools", orb.Point{500, 500}, orb.Point{7500, 7500})
	schools = schools.WithField(geo.Field{Name: "Places", Type: geo.Integer}, []string{"300", "400"})
	input, err := jobs.ReadLayer(testkit.Saved(t, schools), geo.Options{})
	testkit.Must(t, err)
	p.AddInput(input)
	before := s
	s.Sites = input.Key
	testkit.Equal(t, "with zones to spare", s.FollowKind(&before, p), "")
	before = s
	s.Zones = 2
	testkit.Holds(t, s.FollowKind(&before, p), "more than its Places")
	testkit.Equal(t, "goals", s.Objectives, []string{"compactness", DistanceGoal})
	want, _ := s.Wanting(p)
	testkit.Equal(t, "next", want.Subject, RoadNetwork)
}

func TestTerritoriesBalanceVisitsAndTurnoverButNoPostcode(t *testing.T) {
	for heading, want := range map[string]string{"Turnover this year": "Turnover this year", "Phone": ""} {
		list := "Customer,Town,Latitude,Longitude,Postcode,Visits per year," + heading + "\n"
		for i := range 100 {
			list += fmt.Sprintf("c%d,t%d,%.2f,%.2f,%d,%d,%d\n",
				i, i%4, 50+0.01*float64(i/10), 8+0.01*float64(i%10), 60000+i*7%31, 1+i%5, i*37%90-3)
		}
		p, s := begin(t, testkit.Write(t, "customers.csv", list))
		startAs(t, &s, "territories", p)
		testkit.Equal(t, "fields", []string{s.Population, s.Groups}, []string{"Visits per year", ""})
		var limits []zoning.Limit
		if want != "" {
			limits = append(limits, zoning.Limit{Measure: want, Tolerance: new(0.05)})
		}
		testkit.Equal(t, "limits", s.Limits, limits)
		testkit.Equal(t, "goals", s.Objectives, []string{"travel", "compactness"})
	}
}

func TestAFigureThatOneUnitHoldsMuchOfIsAGoalAndNoRule(t *testing.T) {
	layer := with(square(), "SALES", geo.Integer, func(x, y int) any { return 1 + 500*(x*y/49) })
	p, s := begin(t, testkit.Saved(t, layer))
	startAs(t, &s, "territories", p)
	testkit.Equal(t, "limits", s.Limits, nil)
	testkit.Equal(t, "goals", s.Objectives, []string{"travel", "compactness", "even:SALES"})
}
