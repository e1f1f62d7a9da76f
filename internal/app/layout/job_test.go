package layout

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/testkit"
	"allot/internal/testkit/flagged"
	"allot/problems/layout"
	"allot/solver"
)

const ward, lab, store = 0, 1, 2

// clinic writes three facilities for four locations in a line, with any tables replaced or added.
func clinic(t *testing.T, changes map[string]string) (folder string) {
	t.Helper()
	tables := map[string]string{
		"Facilities.csv": "Name,Current location,Pinned to\nWard,B,yes\nLab,A\nStore,D\n",
		"Locations.csv":  "Name,X,Y\nA,0,0\nB,10,0\nC,20,0\nD,30,0\n",
		"Flow goods.csv": "From,To,Amount\nStore,Lab,1\n",
		"Flow staff.csv": "From,To,Amount\nWard,Lab,2\nLab,Ward,3\nWard,Store,7\n",
	}
	maps.Copy(tables, changes)
	folder = t.TempDir()
	for name, content := range tables {
		testkit.Must(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
	}
	return folder
}

func open(t *testing.T, path string, args ...string) *Job {
	t.Helper()
	job, err := flagged.Open[*Job](t, Problem(), path, args...)
	testkit.Must(t, err)
	return job
}

func pinsOf(job *Job) (pins []int) {
	for _, facility := range job.Data.Facilities {
		pins = append(pins, facility.Pin)
	}
	return pins
}

func TestTheCurrentPlanIsScoredByTheChosenFlows(t *testing.T) {
	job := open(t, clinic(t, nil), "--objectives", " Staff,goods")
	testkit.Equal(t, "first goal", job.Goals()[0].Best, "Best for staff")
	scored, notes, err := job.Assess(job.Current())
	testkit.Must(t, err)
	want := solver.Plan{Solution: solver.Solution{2, 1, 4}, Objectives: []float64{190, 30}, Feasible: true}
	testkit.Equal(t, "scored", scored, want)
	testkit.Equal(t, "notes", len(notes)+len(job.Notes()), 0)
}

func TestAFacilityOffItsPinIsPointedOut(t *testing.T) {
	scored, notes, err := open(t, clinic(t, nil)).Assess(&project.Plan{Solution: solver.Solution{3, 1, 4}})
	testkit.Must(t, err)
	testkit.Equal(t, "feasible", scored.Feasible, false)
	testkit.Equal(t, "notes", notes, []geo.Note{{Text: "Ward is pinned to B, but is on C.", Units: []int{ward}}})
}

func TestEditedPinsLeaveTheInputAlone(t *testing.T) {
	p, err := Start(clinic(t, nil))
	testkit.Must(t, err)
	edited, err := Open(p, json.RawMessage(`{"pins":{"1":0,"3":2}}`))
	testkit.Must(t, err)
	plain, err := Open(p, p.Settings)
	testkit.Must(t, err)
	testkit.Equal(t, "edited", pinsOf(edited), []int{0, 0, 2})
	testkit.Equal(t, "plain", pinsOf(plain), []int{2, 0, 0})
}

func TestPinFlags(t *testing.T) {
	folder := clinic(t, map[string]string{"Facilities.csv": "Name,Current\nWard,B\nLab\nStore\n"})
	testkit.Equal(t, "pins", pinsOf(open(t, folder, "--pin", "ward", "--pin", "Store=c")), []int{2, 0, 3})
	for pin, cause := range map[string]string{
		"Stor=A": `--pin Stor=A: there is no facility "Stor" (did you mean`,
		"Lab=Z":  `--pin Lab=Z: there is no location "Z"`,
		"Lab":    "--pin Lab: it has no current location",
	} {
		_, err := flagged.Open[*Job](t, Problem(), folder, "--pin", pin)
		testkit.Fails(t, err, cause)
	}
}

func TestWhatIsIgnoredGetsANote(t *testing.T) {
	changes := map[string]string{"Facilities.csv": "Name,Current\nWard,B\nLab,B\nStore,A\n"}
	for k := range 5 {
		changes[fmt.Sprintf("Flow x%d.csv", k)] = "From,To,Amount\n"
	}
	job := open(t, clinic(t, changes))
	testkit.Equal(t, "goals that count", len(job.Goals()), 6)
	testkit.Equal(t, "all flows and the moves", len(job.AllGoals()), 8)
	testkit.Holds(t, strings.Join(jobs.Texts(job.Notes()), "\n"),
		"there is no current plan", "Nothing travels in the flow x4", "so 1 flow at the end will not")
	_, err := job.ReadPlan("current", false)
	testkit.Fails(t, err, "there is no current plan")
}

func TestAFirstPlanKeepsThePinsAndSwapsKeepItSound(t *testing.T) {
	first := open(t, clinic(t, nil)).FirstPlan()
	testkit.Equal(t, "onto another", Swapped(first, lab, 2), solver.Solution{2, 3, 1})
	testkit.Equal(t, "onto a free location", Swapped(first, store, 3), solver.Solution{2, 1, 4})
	testkit.Equal(t, "the first plan", first, solver.Solution{2, 1, 3})
}

func TestInputsAreRecognised(t *testing.T) {
	for path, want := range map[string]jobs.Match{
		clinic(t, nil):                               jobs.Strong,
		testkit.Write(t, "a.txt", "12\n0 1"):         jobs.Likely,
		testkit.Write(t, "b", "facilities = 10"):     jobs.Likely,
		testkit.Write(t, "c.dat", "2 1 1 2\n"):       jobs.NoMatch,
		testkit.Write(t, "Facilities.csv", "Name\n"): jobs.NoMatch,
	} {
		testkit.Equal(t, path, recognise(jobs.NewCandidate(path)), want)
	}
}

func TestInspectionMeasuresEachMatrix(t *testing.T) {
	found, err := inspect(clinic(t, nil))
	testkit.Must(t, err)
	testkit.Holds(t, found.Text, "4 locations for 3 facilities, with 2 flows", "goods\t282.8\t0.8889\n")
}

func TestAGeneratedInstanceOpens(t *testing.T) {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	write := Problem().Generator.Flags(flags)
	testkit.Must(t, flags.Parse([]string{"--size", "5", "--flows", "3", "--real-like"}))
	var text strings.Builder
	testkit.Must(t, write(&text))
	job := open(t, testkit.Write(t, "site.dat", text.String()))
	testkit.Equal(t, "summary", job.Summary(), "5 locations for 5 facilities, with 3 flows")
}

func TestLowerBoundsOfAFile(t *testing.T) {
	path := testkit.Write(t, "site.dat", "2\n0 3\n3 0\n0 1\n1 0\n0 2\n5 0\n")
	bounds, err := Problem().LowerBounds(path)
	testkit.Must(t, err)
	testkit.Equal(t, "the costs of both layouts", bounds, [][]float64{{6, 21}})
	_, err = Problem().LowerBounds(testkit.Write(t, "short.dat", "2\n0 3\n"))
	testkit.Fails(t, err, "cut short")
}

func TestTheTemplateIsALayoutThatLacksOnlyRows(t *testing.T) {
	var workbook bytes.Buffer
	testkit.Must(t, WriteTemplate(&workbook))
	_, err := layout.Decode(map[string][]byte{"site.xlsx": workbook.Bytes()})
	testkit.Fails(t, err, "there are 0 facilities and 0 locations")
}
