package zoning

import (
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/testkit"
	"allot/problems/zoning"
	"allot/solver"
)

func takeOver(t *testing.T, layer *geo.Layer, earlier *project.Project, plan *project.Plan) (*Job, *jobs.Handover) {
	t.Helper()
	p, _ := begin(t, testkit.Saved(t, layer))
	h := &jobs.Handover{Project: p, Earlier: earlier, Plan: plan}
	testkit.Must(t, TakeOver(h))
	job, err := Open(p, p.Settings)
	testkit.Must(t, err)
	return job, h
}

func ones(int, int) any { return 1 }

func TestWhatFitsIsTakenOverAndTheRestIsNamed(t *testing.T) {
	layer := with(with(square(), "YOUNG24", geo.Integer, ones), "CARS", geo.Integer, ones)
	earlier, s := begin(t, testkit.Saved(t, with(layer, "PARISH", geo.Text, func(x, _ int) any { return x })))
	s.Zones = 2
	s.Tolerance = 0.2
	s.Measures = []zoning.Measure{{Name: "young", Formula: "100*[YOUNG24]/POP"}, {Name: "cars", Formula: "CARS/POP"}}
	s.Limits = []zoning.Limit{{Measure: "cars", Most: new(1.0)}, {Measure: "YOUNG24", Most: new(40.0)}}
	s.KeepWhole = []string{"PARISH"}
	s.Objectives = []string{"even:cars", "even:young", "compactness"}
	s.ZoneTable = []zoning.ZoneRow{{Name: "East"}, {Name: "West"}}
	earlier.Look = project.Look{UnitLabel: "PARISH", Opacity: new(0.5), Shade: project.Shade{Field: "YOUNG24"}}
	jobOf(t, earlier, s)

	job, h := takeOver(t, with(square(), "YOUNG25", geo.Integer, ones), earlier, nil)
	got := job.Setup
	testkit.Equal(t, "band", []any{got.Zones, got.Tolerance}, []any{2, 0.2})
	testkit.Equal(t, "measures", got.Measures, []zoning.Measure{{Name: "young", Formula: "100*YOUNG25/POP"}})
	testkit.Equal(t, "limits", got.Limits, []zoning.Limit{{Measure: "YOUNG25", Most: new(40.0)}})
	testkit.Equal(t, "goals", got.Objectives, []string{"even:young", "compactness"})
	testkit.Equal(t, "names", job.ZoneNames(), []string{"East", "West"})
	testkit.Equal(t, "look", h.Project.Look, project.Look{Opacity: new(0.5), Shade: project.Shade{Field: "YOUNG25"}})
	testkit.Holds(t, strings.Join(h.Notes, "\n"), "YOUNG25 takes the place of YOUNG24", "Measures (cars=CARS/POP)",
		"Limits (cars", "Kept whole (PARISH)", "the goal even:cars", "labels from PARISH")
	testkit.Equal(t, "notes", len(h.Notes), 6)
}

func TestThePlanAndTheLocksFollowTheirUnits(t *testing.T) {
	earlier, s := begin(t, testkit.Saved(t, square()))
	s.Zones = 2
	s.Names = map[int]string{1: "West", 2: "East"}
	s.Locks = map[int]int{0: 1, 63: 2, 9: 1}
	s.Links = [][2]int{{0, 2}}
	jobOf(t, earlier, s)
	plan := &project.Plan{Drawn: true, Solution: make(solver.Solution, 64)}
	for unit := range plan.Solution {
		plan.Solution[unit] = int32(1 + unit%8/4)
	}
	layer := square()
	layer.Rows[9][0] = "new"
	slices.Reverse(layer.Rows)
	slices.Reverse(layer.Shapes)

	job, h := takeOver(t, layer, earlier, plan)
	current := job.Current()
	for unit, zone := range plan.Solution {
		testkit.Equal(t, "a unit's zone", current.Labels[current.Solution[63-unit]-1], s.Names[int(zone)])
	}
	names := job.ZoneNames()
	locks := job.Setup.Locks
	testkit.Equal(t, "locks", []any{len(locks), names[locks[63]-1], names[locks[0]-1]}, []any{2, "West", "East"})
	testkit.Equal(t, "a lock agrees with the plan", int32(locks[63]), current.Solution[63])
	testkit.Equal(t, "links", job.Setup.Links, [][2]int{{63, 61}})
	testkit.Equal(t, "goals", job.Setup.Objectives, []string{"balance", "compactness", "moved"})
	testkit.Holds(t, strings.Join(h.Notes, "\n"), "locks and links of 0009", "lies in: new.")
}

func TestSitesAndBordersAreTakenOverButNotLastYearsFigures(t *testing.T) {
	halves := testkit.Shapes(
		orb.MultiPolygon{{testkit.Box(0, 0, 4000, 8000)}}, orb.MultiPolygon{{testkit.Box(4000, 0, 8000, 8000)}})
	halves.Name = "halves"
	roll := "ID,ROLL\n"
	for _, row := range square().Rows {
		roll += row[0] + ",3\n"
	}
	sites := testkit.Geometries("schools", orb.Point{500, 500}, orb.Point{7500, 500})
	earlier, _, err := load(t, square(), "--population", "ROLL", "--join", testkit.Write(t, "roll.csv", roll),
		"--sites", testkit.Saved(t, sites), "--within", testkit.Saved(t, halves), "--objectives", "distance")
	testkit.Must(t, err)

	job, h := takeOver(t, square(), earlier, nil)
	testkit.Equal(t, "sites", len(job.Zoning().Sites()), 2)
	testkit.Equal(t, "borders", job.Setup.Within, []string{"halves"})
	testkit.Equal(t, "goals", job.Setup.Objectives, []string{DistanceGoal})
	testkit.Holds(t, strings.Join(h.Notes, "\n"), "the figures of roll.csv", "POP takes the place of ROLL")
}

func TestZonesGetABandWhenTheirOnlyLimitIsLost(t *testing.T) {
	earlier, s := begin(t, testkit.Saved(t, with(square(), "CARS", geo.Integer, ones)))
	s.NoBand = true
	s.Limits = []zoning.Limit{{Measure: "CARS", Most: new(20.0)}}
	s.Current = "CARS"
	s.KeepZones = true
	jobOf(t, earlier, s)
	job, h := takeOver(t, square(), earlier, nil)
	testkit.Equal(t, "no band", job.Setup.NoBand, false)
	testkit.Holds(t, strings.Join(h.Notes, "\n"), "No limit is left", "Current zones. Keeping every")
}
