package gui

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	routesview "allot/gui/internal/views/routes"
	"allot/internal/testkit"
	"allot/problems/paths"
)

func (u *user) tapPlace(place int) {
	e := u.Editor.(*routesview.Editor)
	e.Map.OnTap(e.Map.View().ToScreen(e.Places.At[place]))
	u.wait()
}

func TestARouteIsFoundEditedAndGivenAnotherEnd(t *testing.T) {
	u := newUser(t)
	u.open(example("sights/Sights.csv"), "Find a route")
	u.press("Find plans")
	stop := u.Session.Selected.Solution[1]
	u.tapPlace(int(stop))
	testkit.Equal(t, "still visited", slices.Contains(u.Session.Selected.Solution, stop), false)
	u.enter("End", "Low Museum")
	u.enter("Hours", "0.1")
	u.press("Find plans")
	testkit.Holds(t, u.text(), "shorter than the direct trip")
	u.key(fyne.KeyEscape)
	u.enter("Hours", "3")
	u.press("Find plans")
	testkit.Holds(t, u.text(), "of 3:00 h", "Arrive")
	route := u.Session.Selected.Solution
	testkit.Equal(t, "end", route[len(route)-1], 1)
	u.press("Export…", "Export…")
	u.name(u.file("route.shp"), "Save")
	u.wait()
	testkit.Equal(t, "lines", len(testkit.Open(t, u.file("route.shp")).Rows), 1)
}

func TestPathsStartWhereTheMapIsClicked(t *testing.T) {
	u := newUser(t)
	u.open(example("roads/roads.geojson"))
	u.press("Pick")
	u.tapPlace(40)
	u.enter("Paths", "4")
	u.press("Find plans")
	found := paths.Split(u.Session.Selected.Solution)
	testkit.Equal(t, "paths and origin", []int{len(found), int(found[3][0])}, []int{4, 40})
	u.press("Compare", "Differences")
	testkit.Holds(t, u.text(), "In colour")
}

// openRectangle opens four points, 3 and 4 apart, and allows a round trip through them all.
func (u *user) openRectangle() {
	u.t.Helper()
	const points = "Name,X,Y,Art,Food\nInn,0,0,0,0\nMill,3,0,2,10\nFort,3,4,4,0\nWell,0,4,8,30\n"
	u.open(testkit.Write(u.t, "rectangle.csv", points), "Find a route")
	u.enter("At most", "14")
}

func TestARouteIsDrawnByHandAndSaysWhatItBreaks(t *testing.T) {
	u := newUser(t)
	u.openRectangle()
	u.tapPlace(0)
	testkit.Holds(t, u.Message, "Inn is an end of the route")
	u.tapPlace(2)
	testkit.Holds(t, u.text(), "Added Fort.", "1 stop, 10 of 14")
	u.enter("At most", "9")
	testkit.Holds(t, u.text(), "The route is 10 long")
	u.menu("Undo")
	testkit.Equal(t, "the field follows undo", find[*widget.Entry](u, "At most", nil).Text, "14")
}

func TestALengthThatCannotBeReadStopsTheSearch(t *testing.T) {
	u := newUser(t)
	u.openRectangle()
	u.enter("At most", "5,000")
	u.press("Find plans")
	testkit.Holds(t, u.text(), `At most: "5,000" is not a length`)
	testkit.Equal(t, "runs", len(u.Session.Project.Runs), 0)
}

func TestRoutesAreComparedByTheirLengthsSoFar(t *testing.T) {
	u := newUser(t)
	u.openRectangle()
	u.press("Find plans")
	u.tapPlace(1)
	u.press("Compare")
	testkit.Holds(t, u.text(), "Best on every goal So far Draft 1 So far")
}

func TestAPathIsSentByAnotherJunction(t *testing.T) {
	u := newUser(t)
	u.open(example("roads/roads.geojson"))
	u.enter("Evaluations", "2000")
	u.press("Find plans")
	found := u.Session.Selected
	u.tapPlace(40)
	testkit.Holds(t, u.Message, "Pick a path in the table")
	u.tapText("2")
	u.tapPlace(40)
	testkit.Holds(t, u.Message, "Sent path 2 towards node 41.")
	before := paths.Split(found.Solution)
	after := paths.Split(u.Session.Selected.Solution)
	testkit.Equal(t, "the other paths", [][]int32{after[0], after[2]}, [][]int32{before[0], before[2]})
	testkit.Equal(t, "the second is as before", slices.Equal(after[1], before[1]), false)
}
