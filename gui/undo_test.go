package gui

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/app/project"
	"allot/internal/testkit"
)

// joinVoters joins a table with the field VOTERS to the layer of onGrid.
func (u *user) joinVoters() {
	u.t.Helper()
	table := "ID,VOTERS\n"
	for unit := range 48 {
		table += fmt.Sprintf("%04d,%d\n", unit, 40+unit%7)
	}
	u.addFile("Join a table of figures…", testkit.Write(u.t, "roll.csv", table))
	u.key(fyne.KeyEscape) // any notes
}

func (u *user) hasField(name string) bool { return slices.Contains(u.units().FieldNames(), name) }

func TestUndoGoesBackThroughAJoinAndRedoMakesItAgain(t *testing.T) {
	u := onGrid(newUser(t))
	u.menu("Draw on a blank map")
	u.click(9)
	u.joinVoters()
	u.choose("Population", "VOTERS")

	u.menu("Undo")
	testkit.Equal(t, "the choice is undone", u.setup().Population, "POP")
	u.menu("Undo")
	testkit.Equal(t, "the join is undone", u.hasField("VOTERS"), false)
	testkit.Equal(t, "the stroke stays", u.zones()[9], 1)
	u.menu("Undo")
	testkit.Equal(t, "the stroke is undone", u.zones()[9], 0)

	for range 3 {
		u.menu("Redo")
	}
	testkit.Equal(t, "the stroke", u.zones()[9], 1)
	testkit.Equal(t, "the population", u.setup().Population, "VOTERS")
	testkit.Holds(t, u.text(), "Figures are joined from roll.csv by id.")
}

func TestAJoinThatARunNeedsIsNotUndone(t *testing.T) {
	u := onGrid(newUser(t))
	u.joinVoters()
	u.choose("Population", "VOTERS")
	u.enter("Evaluations", "20000")
	u.press("Find plans")
	u.menu("Undo")
	u.menu("Undo")
	testkit.Holds(t, u.text(), "Run 1 was made with the field VOTERS")
	u.press("OK")
	testkit.Equal(t, "the field stays", u.hasField("VOTERS"), true)

	u.Session.RemoveRun(u.Session.Project.Runs[0])
	u.menu("Undo")
	testkit.Equal(t, "without the run", u.hasField("VOTERS"), false)
}

func TestOnlyTheSitesInUseAreSavedAndTheEarlierOnesCanStillBeBroughtBack(t *testing.T) {
	u := onGrid(newUser(t))
	u.press("Sites")
	for _, unit := range []int{9, 20, 38} {
		u.click(unit)
		u.press("OK")
	}
	u.menu("Save")
	u.name(u.file("work"), "Save")
	saved, err := project.Open(u.file("work.allot"))
	testkit.Must(t, err)
	testkit.Equal(t, "the units and the last sites", len(saved.Inputs), 2)

	u.menu("Undo")
	u.menu("Save")
	u.menu("Close")
	u.press("work.allot")
	testkit.Equal(t, "sites after the undo", len(u.zoneMap().Scene().Sites), 2)
}

func TestReopeningShowsWhatWasOnShow(t *testing.T) {
	u := onGrid(newUser(t))
	u.enter("Evaluations", "50000")
	u.press("Find plans", "Find plans")
	runs := u.Session.Project.Runs
	u.Session.Show(runs[0], true)
	u.Session.Select(runs[0].Plans[0])
	u.choose("x", "Compactness")
	u.menu("Hide table")
	u.zoneMap().Zoom(3)
	_, zoom, _ := u.zoneMap().Place()
	u.menu("Save")
	u.name(u.file("work"), "Save")

	u = newUserIn(t, u.folder)
	u.Open(u.file("work.allot"))
	u.wait()
	runs = u.Session.Project.Runs
	testkit.Equal(t, "the selected plan", u.Session.Selected == runs[0].Plans[0], true)
	testkit.Equal(t, "both runs are on the chart", u.Session.Shown(runs[0]) && u.Session.Shown(runs[1]), true)
	testkit.Equal(t, "x", find[*widget.Select](u, "x", nil).Selected, "Compactness")
	testkit.Holds(t, u.text(), "Show table")
	testkit.Equal(t, "zoom", u.zoneMap().View().Zoom, zoom)
	testkit.Equal(t, "unsaved", u.Session.Dirty(), false)
}

func TestANarrowWindowShowsTheSetupAndThePlansInTurn(t *testing.T) {
	u := onGrid(newUser(t))
	u.enter("Evaluations", "20000")
	small := fyne.NewSize(960, 510) // what the menus leave of 540 points
	u.Window.Window.Resize(small)
	fits := func() bool { return u.canvas().Content().MinSize().Min(small) == u.canvas().Content().MinSize() }
	testkit.Holds(t, u.text(), "Hide setup", "Show plans")
	testkit.Equal(t, "the setup fits", fits(), true)
	u.press("Find plans")
	testkit.Holds(t, u.text(), "Show setup", "Hide plans")
	testkit.Equal(t, "the plans fit", fits(), true)
	u.press("Show setup")
	testkit.Holds(t, u.text(), "Hide setup", "Show plans")
	u.Window.Window.Resize(fyne.NewSize(1280, 720))
	testkit.Holds(t, u.text(), "Hide setup", "Hide plans")
}

func TestARemovedMapLayerComesBackWithItsFile(t *testing.T) {
	u := onEarthlyGrid(newUser(t))
	rail := testkit.Geometries("rail", orb.MultiLineString{{inCell(0, 0.5), inCell(8, 5.5)}})
	rail.CRS = geo.WGS84()
	u.press("Layers", "Add a layer")
	u.tapText("A reference layer from a file…")
	u.name(testkit.Saved(t, rail), "Open")
	withRail := picture(u.zoneMap().Picture)
	_, buttons := u.layerRow("rail")
	u.changesMap("removing it", func() { test.Tap(buttons[0]) })
	u.menu("Undo")
	testkit.Equal(t, "the map as it was", bytes.Equal(picture(u.zoneMap().Picture).Pix, withRail.Pix), true)
	u.changesMap("undoing its adding", func() { u.menu("Undo") })
}
