package zoning_test

import (
	"errors"
	"slices"
	"strconv"
	"testing"

	"allot/geo"
	"allot/internal/testkit"
	"allot/problems/zoning"
	"allot/solver"
)

// pollingStrip is a row of units, each in the SEAT that its code begins with.
func pollingStrip(codes []string, people []int) *geo.Layer {
	layer := testkit.Grid(len(codes), 1, 1)
	for _, name := range []string{"CODE", "SEAT"} {
		layer.Fields = append(layer.Fields, geo.Field{Name: name, Type: geo.Text})
	}
	for i, code := range codes {
		layer.Rows[i][1] = strconv.Itoa(people[i])
		layer.Rows[i] = append(layer.Rows[i], code, code[:2])
	}
	return layer
}

func keepSettings(t *testing.T, zones int) zoning.Settings {
	return zoning.Settings{
		Population: "POP", Current: "CODE", Zones: zones, NoBand: true, KeepZones: true, LargeAlone: true,
		Within: []string{"SEAT"}, Limits: limits(t, "population=:100"), Objectives: []string{"moved"},
	}
}

// solvedCodes returns the name of each unit's zone in the best plan, and that plan.
func solvedCodes(t *testing.T, layer *geo.Layer, s zoning.Settings) ([]string, solver.Plan) {
	t.Helper()
	p, err := zoning.New(zoning.Layers{Units: layer}, s)
	testkit.Must(t, err)
	result, err := solver.Solve(t.Context(), p, algorithms[0], solver.Options{Seed: 1, Threads: 1, Evaluations: 20_000})
	testkit.Must(t, err)
	plan := result.Plans[0]
	testkit.Equal(t, "feasible", plan.Feasible, true)
	names := p.ZoneNames(plan.Solution)
	var codes []string
	for _, zone := range plan.Solution {
		codes = append(codes, names[zone-1])
	}
	return codes, plan
}

func TestKeptZonesAreNotMergedToSpareAnotherGroup(t *testing.T) {
	today := []string{"0101", "0102", "0201", "0201", "0201", "0202"}
	layer := pollingStrip(today, []int{10, 10, 70, 20, 30, 60})
	codes, plan := solvedCodes(t, layer, keepSettings(t, 4))
	testkit.Equal(t, "codes", codes, []string{"0101", "0102", "0201", "0201", "0202", "0202"})
	testkit.Equal(t, "moved", plan.Objectives[0], 0.15)
}

func TestAGroupWithTooFewZonesIsNamedAndGetsTheNextCode(t *testing.T) {
	today := []string{"0101", "0101", "0102", "0102", "0201", "0202"}
	layer := pollingStrip(today, []int{80, 40, 50, 70, 10, 150})
	p, err := zoning.New(zoning.Layers{Units: layer}, keepSettings(t, 4))
	testkit.Must(t, err)
	unmet, ok := errors.AsType[*zoning.LimitError](p.Check())
	if !ok {
		t.Fatalf("the check gave %v", p.Check())
	}
	testkit.Holds(t, unmet.Error(), "SEAT has too few zones (01 needs 1 more)")
	testkit.Equal(t, "zones needed", unmet.Zones, 5)

	codes, _ := solvedCodes(t, layer, keepSettings(t, unmet.Zones))
	testkit.Equal(t, "codes", codes, []string{"0101", "0103", "0103", "0102", "0201", "0202"})
}

func TestNewZonesOfNamedOnesAreNumbered(t *testing.T) {
	layer := pollingStrip([]string{"Mill End", "Mill End", "Thornby"}, []int{80, 70, 90})
	s := keepSettings(t, 3)
	s.Within = nil
	codes, _ := solvedCodes(t, layer, s)
	testkit.Equal(t, "names", codes, []string{"Mill End", "Mill End 2", "Thornby"})
}

func TestKeepingZonesExplainsWhatStandsInItsWay(t *testing.T) {
	layer := pollingStrip([]string{"0101", "0101", "0102", "0102"}, []int{10, 30, 20, 10})
	check := func(alter func(*zoning.Settings)) *zoning.Problem {
		s := keepSettings(t, 2)
		alter(&s)
		p, err := zoning.New(zoning.Layers{Units: layer}, s)
		testkit.Must(t, err)
		return p
	}
	tooFew := check(func(s *zoning.Settings) { s.Zones = 1 })
	testkit.Holds(t, tooFew.Check().Error(), "the 2 zones of CODE cannot all stay in a plan of 1")
	none := check(func(s *zoning.Settings) {
		s.Current = ""
		s.Objectives = []string{"compactness"}
	})
	testkit.Holds(t, none.Check().Error(), "no current zones to keep")
	fewest := check(func(s *zoning.Settings) {
		s.Fewest = true
		s.Zones = 0
	})
	testkit.Equal(t, "the fewest zones", fewest.ZoneCount(), 2)

	report, err := check(func(*zoning.Settings) {}).Describe(solver.Solution{1, 2, 2, 2})
	testkit.Must(t, err)
	isLoss := func(note geo.Note) bool { return slices.Equal(note.Units, []int{1}) }
	testkit.Equal(t, "one rule is broken, by the core", len(report.Broken) == 1 && isLoss(report.Broken[0]), true)
	testkit.Holds(t, report.Broken[0].Text, "Zone 0101 is to stay")
}
