package gui

import (
	"fmt"
	"slices"
	"testing"

	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/testkit"
)

// pupilList has a pupil at each node of a lattice of 8 by 6 in the British grid, and a twin for the first.
func pupilList(t *testing.T) string {
	list := "Pupil,Easting,Northing\n"
	for i := range 48 {
		list += fmt.Sprintf("p%d,%d,%d\n", i, 430000+100*(i%8), 290000+100*(i/8))
	}
	return testkit.Write(t, "pupils.csv", list+"twin,430000,290000\n")
}

func (u *user) units() *geo.Layer { return u.zoneMap().Scene().Geography.Layer }

func (u *user) addFile(item, path string) {
	u.t.Helper()
	u.menu(item)
	u.name(path, "Open")
}

func TestAListOfPointsIsZonedWithinABoundaryAndSaved(t *testing.T) {
	u := newUser(t)
	u.open(pupilList(t), "Make zones")
	testkit.Holds(t, u.text(), "49 points in pupils")
	testkit.Equal(t, "population", u.setup().Population, "COUNT")

	u.menu("How to read the layer…")
	u.enter("Coordinates", "EPSG:27700")
	u.press("OK", "Close")
	testkit.Holds(t, u.units().CRS.Name(), "British")

	town := testkit.Shapes(orb.MultiPolygon{{testkit.Box(429900, 289900, 430800, 290600)}})
	town.Name = "town"
	town.CRS = u.units().CRS
	u.addFile("Cut the points' areas to a boundary…", testkit.Saved(t, town))
	u.press("Close")
	u.menu("Save")
	u.name(u.file("work"), "Save")
	u.menu("Close")
	u.press("work.allot")
	testkit.Holds(t, u.text(), "The points' areas are cut to town.")
	testkit.Equal(t, "extent", u.units().Bound(), town.Bound())
}

func TestATableOfXAndYIsAskedForItsSystem(t *testing.T) {
	u := newUser(t)
	area := testkit.Shapes(
		orb.MultiPolygon{{testkit.Box(-2, 52, -1.5, 53)}}, orb.MultiPolygon{{testkit.Box(-1.5, 52, -1, 53)}})
	area.CRS = geo.WGS84()
	u.open(testkit.Saved(t, area))
	u.addFile("Gather figures from points or other areas…", pupilList(t))
	u.press("Name its coordinate system…")
	u.enter("System", "EPSG:27700")
	u.press("OK")
	testkit.Holds(t, u.text(), "Gathered the 49 points of pupils", "Nothing fell outside")
	u.press("Close")
	testkit.Equal(t, "rows", u.units().Rows, [][]string{{"u0", "10", "49"}, {"u1", "10", "0"}})
}

func TestRepeatedRowsAreOfferedToBeAddedUpAndANewerFileTakesTheirPlace(t *testing.T) {
	u := onEvenGrid(t)
	u.addFile("Join a table of figures…", testkit.Write(t, "roll.csv", "ID,VOTERS\n0001,5\n0001,6\n0002,7\n0003,1\n"))
	u.press("Add the rows up", "Close")
	testkit.Holds(t, u.text(), "The rows of roll.csv are added up by id.")
	testkit.Equal(t, "sums", u.units().Rows[1][6:], []string{"11", "2"})

	u.choose("Population", "VOTERS")
	u.pressIcon("The rows of roll.csv", theme.DocumentCreateIcon())
	u.name(testkit.Write(t, "newer.csv", "ID,VOTERS\n0001,9\n"), "Open")
	u.press("Close")
	testkit.Equal(t, "newer sums", u.units().Rows[1][6:], []string{"9", "1"})
	testkit.Equal(t, "population", u.setup().Population, "VOTERS")

	u.pressIcon("The rows of newer.csv", theme.CancelIcon())
	testkit.Equal(t, "population without the table", u.setup().Population, "POP")
}

func TestTodaysZonesComeAsPolygonsAndStayWhileARunNeedsThem(t *testing.T) {
	u := onEvenGrid(t)
	thirds := testkit.Shapes(
		orb.MultiPolygon{{testkit.Box(0, 0, 8000, 2200)}},
		orb.MultiPolygon{{testkit.Box(0, 2200, 8000, 4000)}},
		orb.MultiPolygon{{testkit.Box(0, 4000, 8000, 6000)}})
	thirds.Name = "thirds"
	path := testkit.Saved(t, thirds)
	u.addFile("Take zones or groups from a map layer…", path)
	testkit.Holds(t, u.text(), "u0, u1 and u2")
	u.press("OK")
	testkit.Holds(t, u.text(), "8 units straddling a border of thirds", "0016 (80 % in u1)")
	u.press("Close")
	testkit.Equal(t, "current plan", u.setup().Current, "thirds")
	testkit.Equal(t, "zones", u.setup().Zones, 3)

	u.addFile("Take zones or groups from a map layer…", path)
	u.choose("They are", "A proposal, to compare or to improve")
	u.press("OK", "OK")
	testkit.Equal(t, "zones of the proposal", slices.Compact(slices.Clone(u.zones())), []int32{1, 2, 3})

	u.unfold("Advanced")
	u.enter("Evaluations", "2000")
	u.press("Find plans")
	u.pressIcon("Each unit takes a name from thirds", theme.CancelIcon())
	testkit.Holds(t, u.text(), "Run 1 was made with the field thirds")
}

func TestAListOfNeighboursTakesThePlaceOfTheBorders(t *testing.T) {
	u := onGrid(newUser(t))
	// One chain runs through all the cells, so it jumps from the end of each row to the start of the next.
	list := "Unit,Neighbour\n"
	for unit := range 47 {
		list += fmt.Sprintf("%04d,%04d\n", unit, unit+1)
	}
	u.addFile("Use my own list of neighbours…", testkit.Write(t, "chain.csv", list))
	u.press("Close")
	u = u.reopenAs("chain.allot")
	testkit.Holds(t, u.text(), "Neighbours are as chain.csv lists them.")
	joined := func() []bool {
		problem := u.zoningJob().Zoning()
		return []bool{problem.Joined(7, 8), problem.Joined(0, 8)}
	}
	testkit.Equal(t, "by the list", joined(), []bool{true, false})
	u.press("Find plans")
	testkit.Equal(t, "stretches of the chain", len(slices.Compact(slices.Clone(u.zones()))), 3)

	u.pressIcon("Neighbours are as", theme.CancelIcon())
	testkit.Equal(t, "by the map", joined(), []bool{false, true})
}
