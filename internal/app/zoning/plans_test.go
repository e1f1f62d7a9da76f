package zoning

import (
	"path/filepath"
	"testing"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/render/draw"
	"allot/internal/testkit"
	"allot/solver"
)

func TestZonesAreNamedByPlannerThenLabelThenNumber(t *testing.T) {
	halves := solver.Solution{1, 1, 1, 2, 2, 2}
	labels := []string{"West", "East"}
	cases := map[string]struct {
		flags string
		plan  project.Plan
		want  []string
	}{
		"found":       {"", project.Plan{Solution: halves}, []string{"1", "Hill"}},
		"after codes": {"--current WARD", project.Plan{Solution: halves}, []string{"A", "Hill"}},
		"brought in":  {"", project.Plan{Solution: halves, Labels: labels}, labels},
		"drawn on":    {"", project.Plan{Solution: halves, Labels: labels, Drawn: true}, []string{"West", "Hill"}},
		"with a further zone": {
			"--current WARD", project.Plan{Solution: solver.Solution{1, 1, 2, 2, 3, 3}}, []string{"A", "Hill", "B"},
		},
	}
	for name, c := range cases {
		_, job := openStrip(t, c.flags)
		job.Setup.SetName(2, "Hill")
		shown, err := job.Show(&c.plan)
		testkit.Must(t, err)
		testkit.Equal(t, name, shown.Names, c.want)
	}
}

func TestBrokenRulesUseTheZonesNames(t *testing.T) {
	_, job := openStrip(t, "--current WARD")
	scored, broken, err := job.Assess(planOf(1, 1, 2, 2, 2, 1))
	testkit.Must(t, err)
	testkit.Equal(t, "feasible", scored.Feasible, false)
	testkit.Equal(t, "notes", len(broken), 1)
	testkit.Holds(t, broken[0].Text, "Zone A has a detached piece")
}

func TestAPlanWithOtherZonesIsScoredAsItIsAndBreaksARule(t *testing.T) {
	_, job := openStrip(t, "--tolerance 0.3 --targets 1,2")
	shown, err := job.Show(planOf(1, 1, 2, 2, 3, 3))
	testkit.Must(t, err)
	testkit.Equal(t, "feasible", shown.Plan.Feasible, false)
	testkit.Equal(t, "verdict", shown.verdict(),
		"The plan breaks the rules. The plan has 3 zones, not the 2 asked for.")
	testkit.Equal(t, "from equal targets", shown.LargestDeviation(), 0.25)
}

func TestTheZoneTable(t *testing.T) {
	_, job := openStrip(t, "")
	job.Setup.SetColour(2, "#102030")
	shown, err := job.Show(planOf(1, 2, 2, 2, 2, 2))
	testkit.Must(t, err)
	header, rows := job.ZoneTable(shown)
	testkit.Equal(t, "a square", rows[0],
		[]string{"1", "10", "-83.33 %", "1", "1", "1,000,000", "79 %", "64 %", "100 %"})
	testkit.Equal(t, "shapes", header[6:], []string{"Polsby-Popper", "Reock", "Convex hull"})
	testkit.Equal(t, "all zones", rows[2][:3], []string{"All zones", "120", "spread 167 %"})
	testkit.Equal(t, "colours", shown.Colours, []draw.Colour{draw.PaletteColour(0), draw.RGB(0x102030)})
}

func TestComparisonMatchesZonesWhateverTheirNumbers(t *testing.T) {
	p, job := openStrip(t, "--objectives balance")
	c, err := job.Compare(p, []*project.Plan{planOf(1, 1, 1, 2, 2, 2), planOf(0, 2, 2, 2, 1, 1)})
	testkit.Must(t, err)
	testkit.Equal(t, "colour", c.Plans[1].Colours[1], c.Plans[0].Colours[0])
	_, rows, summary := c.Moves(1)
	testkit.Equal(t, "moves", rows, [][]string{{"1", "no zone", "10", "1"}, {"2", "2 (was 1)", "10", "1"}})
	testkit.Equal(t, "summary", summary, "20 people (16.7 %) in 2 units change zone.")
	testkit.Equal(t, "ringed", c.Differences(1).Former, []int32{2, 0, 0, 3, 0, 0})
	testkit.Equal(t, "in colour", c.Differences(1).Classes, []int32{3, 0, 0, 2, 0, 0})
	testkit.Equal(t, "the plan itself", c.Plans[1].Plan.Solution, solver.Solution{0, 2, 2, 2, 1, 1})
	_, rows = c.Criteria()
	testkit.Equal(t, "always given", rows[1], []string{"Largest deviation", "0 %", "16.7 %", "+16.7 points (worse)"})
}

func TestPlansAreReadFromTablesAsPeopleMakeThem(t *testing.T) {
	_, job := openStrip(t, "")
	tables := map[string]string{
		"no header, lost zeros": "1,1\n2,1\n3,1\n4,2\n5,2\n6,2\n",
		"decimals, reversed":    "zone,id\n2.0,6.0\n2.0,5.0\n2.0,4.0\n1.0,3.0\n1.0,2.0\n1.0,1.0\n",
		"a title, more columns": "Plan,,\nid,note,District\n001,x,1\n002,x,1\n003,x,1\n004,y,2\n005,y,2\n006,y,2\n",
	}
	for name, content := range tables {
		plan, err := job.ReadPlan(testkit.Write(t, "plan.csv", content), false)
		testkit.Must(t, err)
		testkit.Equal(t, name, plan.Solution, solver.Solution{1, 1, 1, 2, 2, 2})
	}
	plan, err := job.ReadPlan("WARD", false)
	testkit.Must(t, err)
	testkit.Equal(t, "a field's labels", plan.Labels, []string{"A", "B"})
	plan, err = job.ReadPlan(testkit.Write(t, "part.csv", "id,zone\n002,2\n003,NA\n"), true)
	testkit.Must(t, err)
	testkit.Equal(t, "a part", plan.Solution, solver.Solution{0, 2, 0, 0, 0, 0})
}

func TestTablesThatAreNoPlanAreExplained(t *testing.T) {
	_, job := openStrip(t, "")
	cases := map[string][]string{
		"id,zone\nx,north\n":    {"no column", "such as 001"},
		"id,a,b\n001,x,y\n":     {"2 columns beside the ids"},
		"99,A\n1,A\n1,B\n1,B\n": {"1 unknown id", "1 repeated id", "5 missing ids"},
	}
	for content, want := range cases {
		_, err := job.ReadPlan(testkit.Write(t, "plan.csv", content), false)
		testkit.Fails(t, err, want...)
	}
}

func TestExportsHoldZonesAndTheirNames(t *testing.T) {
	p, job := openStrip(t, "--current WARD")
	plans := []*project.Plan{planOf(1, 1, 1, 2, 2, 0)}
	export := func(name string, dissolve bool) string {
		path := filepath.Join(t.TempDir(), name)
		_, err := job.Export(t.Context(), jobs.Export{Project: p, Plans: plans, Path: path, Dissolve: dissolve})
		testkit.Must(t, err)
		return path
	}
	units := testkit.Open(t, export("units.shp", false))
	testkit.Equal(t, "fields", units.FieldNames(), []string{"ID", "POP", "WARD", "NAME", "ZONE", "ZONE_NAME"})
	testkit.Equal(t, "a unit", units.Rows[3][4:], []string{"2", "B"})
	testkit.Equal(t, "a unit with no zone", units.Rows[5][4:], []string{"", ""})
	zones := testkit.Open(t, export("zones.shp", true))
	testkit.Equal(t, "a zone", zones.Rows[1][:3], []string{"2", "B", "2"})
	testkit.Equal(t, "its western edge", zones.Shapes[1].Bound().Left(), 3000)
	testkit.Holds(t, string(testkit.Read(t, export("units.csv", false))), "ID,ZONE,ZONE_NAME", "004,2,B")
	report := testkit.Tool(t, "pdftotext", export("report.pdf", false), "-")
	testkit.Holds(t, report, "Zoning of strip, 6 units", "The plan breaks the rules.", "Area changing zone")
}
