package gui

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	zoningview "allot/gui/internal/views/zoning"
	"allot/gui/internal/widgets"
	"allot/internal/app/catalog"
	"allot/internal/app/project"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/testkit"
	"allot/solver"
)

func (u *user) zoneMap() *widgets.Map { return u.Editor.(*zoningview.Editor).Map }

func (u *user) zones() solver.Solution { return u.Session.Selected.Solution }

func (u *user) setup() zoningapp.Setup { return u.Session.Job.(*zoningapp.Job).Setup }

func (u *user) onScreen(at orb.Point) fyne.Position {
	p := u.zoneMap().View().ToScreen(at)
	return fyne.NewPos(float32(p[0]), float32(p[1]))
}

func (u *user) click(unit int) {
	m := u.zoneMap()
	test.TapAt(m.Picture, u.onScreen(m.Scene().Geography.Topology.Units[unit].Inside))
	u.wait()
}

func drag(p *widgets.Picture, path ...fyne.Position) {
	for i, to := range path[1:] {
		step := fyne.NewDelta(to.X-path[i].X, to.Y-path[i].Y)
		p.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}, Dragged: step})
	}
	p.DragEnd()
}

// onGrid opens a testkit.Grid of 8 by 6, to be made into three zones.
func onGrid(u *user) *user {
	u.open(testkit.Saved(u.t, testkit.Grid(8, 6, 1)))
	u.enter("Zones", "3")
	u.enter("Within ±", "10")
	return u
}

func TestFromShapefileToShapefileByWayOfTheWorkbench(t *testing.T) {
	u := onGrid(newUser(t))
	testkit.Equal(t, "guessed fields", []string{u.setup().Population, u.setup().ID}, []string{"POP", "ID"})
	u.press("Find plans")
	testkit.Holds(t, u.text(), "Found", "Compromise")
	compromise := u.Session.Selected
	u.key(fyne.KeyRight)
	if u.Session.Selected == compromise {
		u.key(fyne.KeyLeft)
	}
	found := u.Session.Selected
	if found == compromise || !slices.Equal(u.zoneMap().Scene().Zones, found.Solution) {
		t.Fatal("the arrow keys did not bring another plan to the map")
	}

	const unit = 20
	other := found.Solution[unit]%3 + 1
	u.press("Paint")
	u.key(fyne.KeyName(fmt.Sprint(other)))
	u.click(unit)
	testkit.Equal(t, "painted", u.zones()[unit], other)
	u.menu("Undo")
	testkit.Equal(t, "undone", u.Session.Selected, found)
	u.menu("Redo")
	u.press("Lock")
	u.click(unit)
	u.press("Improve")
	for _, plan := range u.Session.Project.Runs[1].Plans {
		if !plan.Feasible || plan.Solution[unit] != other {
			t.Fatalf("an improved plan breaks the lock or a rule: %+v", plan)
		}
	}
	u.press("Name")
	u.enter("Name", "Für den Rat")
	u.enter("Notes", "Second thoughts")
	u.press("OK", "Compare")
	testkit.Holds(t, u.text(), "Für den Rat", "Drawing 1", "change zone")
	u.press("Differences", "Thumbnails", "Agreement")
	testkit.Holds(t, u.text(), "agree on the zone of")
	u.press("Export report…")
	u.name(u.file("compared.pdf"), "Save")
	u.press("Back")
	testkit.Holds(t, testkit.Tool(t, "pdftotext", u.file("compared.pdf"), "-"),
		"Für den Rat", "Drawing 1", "Where the plans agree")

	chosen := u.zones()
	u.menu("Close")
	u.press("Save")
	before := u.Session.Project.Clone()
	u.name(u.file("work"), "Save")
	u.press("work.allot")
	after := u.Session.Project
	testkit.Equal(t, "settings", after.Settings, before.Settings)
	testkit.Equal(t, "drawings", after.Plans, before.Plans)
	testkit.Equal(t, "the first run", after.Runs[0].Plans, before.Runs[0].Plans)
	testkit.Equal(t, "the second run", after.Runs[1].Plans, before.Runs[1].Plans)

	u.tapText("⭐ Für den Rat")
	u.press("Export…", "Export…")
	u.name(u.file("plan.shp"), "Save")
	exported := testkit.Open(t, u.file("plan.shp"))
	for unit, row := range exported.Rows {
		testkit.Equal(t, "exported zone", row[len(row)-1], fmt.Sprint(chosen[unit]))
	}
}

func TestDrawingToolsAndRepair(t *testing.T) {
	u := onGrid(newUser(t))
	u.unfold("More goals")
	u.choose("Groups", "COUNTY")
	painted := func(zone int32) (units []int) {
		for unit, z := range u.zones() {
			if z == zone {
				units = append(units, unit)
			}
		}
		return units
	}
	at := func(x, y float64) fyne.Position { return u.onScreen(orb.Point{1000 * x, 1000 * y}) }
	u.menu("Draw on a blank map")
	u.press("Lasso")
	drag(u.zoneMap().Picture, at(0, 0), at(2, 0), at(2, 2), at(0, 2))
	testkit.Equal(t, "lasso", painted(1), []int{0, 1, 8, 9})
	u.key(fyne.Key2)
	u.press("Group")
	u.click(47)
	testkit.Equal(t, "group", painted(2), []int{38, 39, 46, 47})
	u.key(fyne.Key3)
	u.press("Brush")
	drag(u.zoneMap().Picture, at(0.5, 5.5), at(1.5, 5.5), at(2.5, 5.5))
	testkit.Equal(t, "brush", painted(3), []int{40, 41, 42})
	u.press("Erase")
	u.click(41)
	u.press("Problems (5)")
	testkit.Holds(t, u.text(), "38 units")
	u.press("Repair")
	testkit.Holds(t, u.text(), "keeps every rule")
	testkit.Equal(t, "what was drawn", []int32{u.zones()[0], u.zones()[47], u.zones()[40]}, []int32{1, 2, 3})

	u.press("Zone")
	u.tapText("Rename zone 3…")
	u.enter("", "North")
	u.press("OK", "Zone")
	u.tapText("Lock zone North whole")
	u.click(40)
	testkit.Equal(t, "a locked unit after erasing", u.zones()[40], 3)
	u.press("Zone")
	u.tapText("Add a zone")
	testkit.Equal(t, "zones", u.setup().Zones, 4)
	u.press("Zone")
	u.tapText("Remove zone 4")
	u.press("Link")
	for _, unit := range []int{0, 1, 0, 47} {
		u.click(unit)
	}
	s := u.setup()
	testkit.Equal(t, "zones", s.Zones, 3)
	testkit.Equal(t, "frozen", s.Frozen, []int{3})
	testkit.Equal(t, "parted", s.Unlinks, [][2]int{{0, 1}})
	testkit.Equal(t, "joined", s.Links, [][2]int{{0, 47}})
	for u.Session.CanUndo() {
		u.menu("Undo")
	}
	testkit.Equal(t, "drawings after undoing all", len(u.Session.Project.Plans), 0)
}

func TestStopKeepsTheFrontAndRunsShareTheChart(t *testing.T) {
	u := onGrid(newUser(t))
	u.enter("Evaluations", "1000000000000")
	u.tap("Find plans")
	u.until(func() bool { return len(u.Session.Live.Plans) > 0 && u.Session.Live.Plans[0].Feasible })
	u.press("Stop")
	u.enter("Evaluations", "300000")
	u.press("Weights…", "Search", "Runs")
	one := len(u.Session.Entries())
	u.tick("Run 1")
	runs := u.Session.Project.Runs
	testkit.Equal(t, "plans of the last run", one, len(runs[1].Plans))
	testkit.Equal(t, "plans of both", len(u.Session.Entries()), len(runs[0].Plans)+len(runs[1].Plans))
	testkit.Equal(t, "stopped", []bool{runs[0].Stopped, runs[1].Stopped}, []bool{true, false})

	parallel := find[*widgets.Picture](u, "x", nil)
	drag(parallel, fyne.NewPos(20, 30), fyne.NewPos(20, 70))
	u.press("Search here")
	if region := u.Session.Project.Runs[2].Preference.Region; region[0].Low >= region[0].High {
		t.Errorf("the brush gave the region %v", region)
	}
}

func TestMistakesAreExplainedAndLeaveTheWork(t *testing.T) {
	u := onGrid(newUser(t))
	u.press("Find plans")
	work := u.Session
	told := func(fragments ...string) {
		t.Helper()
		testkit.Holds(t, u.text(), fragments...)
		u.key(fyne.KeyEscape)
	}
	u.Open(testkit.Write(t, "lone.shp", "x"))
	u.wait()
	told("lone.dbf is missing")
	u.Open(testkit.Write(t, "torn.allot", "PK"))
	u.wait()
	told("damaged")
	u.menu("Bring in from a table…")
	u.name(testkit.Write(t, "plan.csv", "id,zone\n1,A\n1,B\n99,A\n"), "Open")
	told("1 unknown id", "1 repeated id", "47 missing ids")
	for text, cause := range map[string]string{"many": "whole number", "49": "from 1 to 48"} {
		u.enter("Zones", text)
		u.press("Find plans")
		told(cause)
	}
	if u.Session != work || len(work.Project.Runs) != 1 {
		t.Error("the work did not stay as it was")
	}
}

func TestUnsavedWorkIsRecoveredAfterACrash(t *testing.T) {
	u := onGrid(newUser(t))
	u.press("Find plans")
	var autosave string
	u.until(func() bool {
		files, _ := filepath.Glob(u.file("recovery/*.allot"))
		if len(files) == 0 {
			return false
		}
		autosave = files[0]
		p, err := project.Open(autosave)
		return err == nil && len(p.Runs) == 1 && !p.Runs[0].Stopped
	})
	if second := newUserIn(t, u.folder); strings.Contains(second.text(), "Recover") {
		t.Error("a second window offers the work of one that is still open")
	}
	// A crash leaves the file with nothing holding its lock.
	folder := t.TempDir()
	testkit.Must(t, os.CopyFS(filepath.Join(folder, "recovery"), os.DirFS(filepath.Dir(autosave))))
	next := newUserIn(t, folder)
	next.press("Recover")
	testkit.Equal(t, "plans", next.Session.Project.Runs[0].Plans, u.Session.Project.Runs[0].Plans)
	testkit.Equal(t, "unsaved", next.Session.Dirty(), true)
}

func TestEveryExampleFitsTheSmallestWindow(t *testing.T) {
	for i := range catalog.Examples() {
		u := newUser(t)
		find(u, catalog.Examples()[i].Title, func(b *widget.Button) bool { return b.Text == "Try it" }).OnTapped()
		u.wait()
		if least := u.canvas().Content().MinSize(); u.Session == nil || least.Width > 1272 || least.Height > 680 {
			t.Errorf("example %d needs %v", i+1, least)
		}
	}
}

func TestALayerIsChosenJoinedAndReadAnew(t *testing.T) {
	u := newUser(t)
	layer := testkit.Grid(8, 6, 1)
	layer.Shapes[47] = orb.MultiPolygon{{testkit.Box(7020, 5020, 8000, 6000)}}
	testkit.Tool(t, "ogr2ogr", "-nln", "units", u.file("two.gpkg"), testkit.Saved(t, layer))
	testkit.Tool(t, "ogr2ogr", "-update", u.file("two.gpkg"), testkit.Saved(t, testkit.Grid(2, 2, 1)))
	u.Open(u.file("two.gpkg"))
	u.wait()
	u.choose("", "units")
	u.press("Open", "Data")
	u.tapText("0047 is on an island, linked to 0039.")
	testkit.Equal(t, "marked", u.zoneMap().Scene().Marked[47], true)
	u.menu("Draw on a blank map")
	u.click(47)

	u.menu("How to read the layer…")
	u.enter("Gap (m)", "25")
	u.press("OK")
	testkit.Holds(t, u.text(), "Took 3 pairs of units for neighbours")
	u.press("Close")
	table := "id,VOTERS\n"
	for unit := range 47 {
		table += fmt.Sprintln(unit, ",", 10)
	}
	u.menu("Join a table of figures…")
	u.name(testkit.Write(t, "voters.csv", table), "Open")
	testkit.Holds(t, u.text(), "No row matches 1 unit: 0047")
	u.press("Close")
	u.choose("Population", "VOTERS")
	u.menu("Save")
	u.name(u.file("work"), "Save")
	u.menu("Close")
	u.press("work.allot")
	testkit.Equal(t, "population", u.setup().Population, "VOTERS")
	testkit.Equal(t, "painted", u.zones()[47], 1)
	testkit.Equal(t, "gap", u.zoneMap().Scene().Geography.Topology.Snap, 25)
}

func TestBridgesAreOfferedWhereABarrierCutsOffTooFew(t *testing.T) {
	u := newUser(t)
	u.open(testkit.Saved(t, testkit.Grid(8, 8, 1)))
	u.enter("Zones", "2")
	u.unfold("More rules")
	u.press("Add barriers or sites")
	u.tapText("Add barriers, such as rivers…")
	rivers := orb.MultiLineString{{{-1, 1000}, {9000, 1000}}, {{-1, 7000}, {9000, 7000}}}
	u.name(testkit.Saved(t, testkit.Geometries("river", rivers)), "Open")
	u.press("Find plans", "Add 2 links for me", "Find plans")
	testkit.Equal(t, "feasible", u.feasible(), true)
}
