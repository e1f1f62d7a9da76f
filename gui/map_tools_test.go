package gui

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"github.com/paulmach/orb"

	"allot/gui/internal/frame"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/words"
	"allot/internal/testkit"
)

// inGrid is the place on the screen of a point of a testkit.Grid, in cells.
func (u *user) inGrid(x, y float64) fyne.Position { return u.onScreen(orb.Point{1000 * x, 1000 * y}) }

func (u *user) hover(at fyne.Position) {
	u.zoneMap().MouseMoved(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: at}})
}

func (u *user) zoningJob() *zoningapp.Job { return u.Session.Job.(*zoningapp.Job) }

func (u *user) lacks(fragment string) {
	u.t.Helper()
	if text := u.text(); strings.Contains(text, fragment) {
		u.t.Fatalf("%q is still in: %s", fragment, text)
	}
}

func TestPanelsFoldAwayAndLeaveTheirRoomToTheMap(t *testing.T) {
	u := onGrid(newUser(t))
	u.Window.Window.Resize(fyne.NewSize(1280, 720))
	before := u.zoneMap().Size()
	u.press("Hide setup")
	u.lacks("Population POP")
	if gained := u.zoneMap().Size().Width - before.Width; gained < 150 {
		t.Errorf("without the setup the map gains %v", gained)
	}
	u.menu("Hide all panels")
	u.lacks("Improve")
	if size := u.zoneMap().Size(); size.Width < 1260 || size.Height < before.Height+110 {
		t.Errorf("alone, the map has %v", size)
	}
	u.press("Show plans", "Show table")
	u.menu("Show setup")
	testkit.Equal(t, "size at the end", u.zoneMap().Size(), before)
}

func TestHoveringTellsWhatTheStrokeThenDoes(t *testing.T) {
	u := onGrid(newUser(t))
	u.press("Find plans", "Paint")
	const unit = 20
	from := u.zones()[unit]
	to := from%3 + 1
	u.key(fyne.KeyName(fmt.Sprint(to)))
	people := func(zone int32) string {
		shown, err := u.zoningJob().Show(u.Session.Selected)
		testkit.Must(t, err)
		return words.Fixed(shown.Zones[zone-1].Population, 0)
	}
	fromBefore, toBefore := people(from), people(to)
	plan := slices.Clone(u.zones())
	u.hover(u.inGrid(4.5, 2.5))
	told := u.text()
	testkit.Equal(t, "the plan while hovering", u.zones(), plan)

	u.click(unit)
	testkit.Holds(t, told, "Paint 0020",
		fmt.Sprintf("Zone %d gains Population %s to %s", to, toBefore, people(to)),
		fmt.Sprintf("Zone %d loses Population %s to %s", from, fromBefore, people(from)))
	u.lacks("Paint 0020")

	u.press("Lock")
	u.click(unit)
	u.press("Erase")
	u.hover(u.inGrid(4.5, 2.5))
	u.lacks("loses")
	u.press("Brush")
	u.hover(u.inGrid(1, 1))
	testkit.Holds(t, u.text(), "Erase 4 units", "against the rules")
}

func (u *user) placeSite(x, y float64, name, capacity string) {
	u.t.Helper()
	test.TapAt(u.zoneMap().Picture, u.inGrid(x, y))
	u.enter("Name", name)
	u.enter("Capacity", capacity)
	u.press("OK")
}

func TestSitesArePlacedMovedNamedAndRemoved(t *testing.T) {
	u := onGrid(newUser(t))
	siteUnits := func() (units []int) {
		for _, site := range u.zoningJob().Zoning().Sites() {
			units = append(units, u.zoningJob().Geography.Topology.UnitAt(site))
		}
		return units
	}
	u.press("Sites")
	u.placeSite(0.5, 0.5, "West", "")
	testkit.Holds(t, u.text(), "sites for 1 of the 3 zones")
	u.placeSite(7.5, 0.5, "west", "90000")
	testkit.Holds(t, u.text(), "a site named west already")
	u.enter("Name", "East")
	u.press("OK")
	u.placeSite(4.5, 5.5, "North", "80000")
	testkit.Holds(t, u.text(), "1 to go")
	u.placeSite(0.5, 0.5, "Old West", "70000")
	u.placeSite(4.5, 2.5, "Middle", "")
	testkit.Holds(t, u.text(), "every site needs one")
	u.enter("Capacity", "60000")
	u.press("OK")
	testkit.Equal(t, "names", u.zoningJob().ZoneNames(), []string{"Old West", "East", "North", "Middle"})

	drag(u.zoneMap().Picture, u.inGrid(7.5, 0.5), u.inGrid(7, 1), u.inGrid(6.5, 1.5))
	u.wait()
	drag(u.zoneMap().Picture, u.inGrid(6.5, 1.5), u.inGrid(0.9, 0.9))
	testkit.Holds(t, u.text(), "stays where it was", "holds Old West")
	testkit.Equal(t, "units of the sites", siteUnits(), []int{0, 14, 44, 20})
	u.press("Find plans")
	testkit.Equal(t, "feasible", u.feasible(), true)

	test.TapAt(u.zoneMap().Picture, u.inGrid(6.5, 1.5))
	u.press("Remove this site", "Repair")
	testkit.Equal(t, "after removing", u.zoningJob().ZoneNames(), []string{"Old West", "North", "Middle"})
	testkit.Equal(t, "feasible after removing", u.feasible(), true)
	u.menu("Undo")
	u.menu("Undo")

	u.menu("Save")
	u.name(u.file("work"), "Save")
	u.menu("Close")
	u.press("work.allot")
	testkit.Equal(t, "units of the saved sites", siteUnits(), []int{0, 14, 44, 20})
	shown, err := u.zoningJob().Show(u.Session.Selected)
	testkit.Must(t, err)
	testkit.Equal(t, "a saved capacity", shown.Zones[1].Capacity, 90000)

	u.press("Sites", "Export the sites…")
	u.name(u.file("sites.gpkg"), "Save")
	testkit.Holds(t, testkit.Tool(t, "ogrinfo", "-al", u.file("sites.gpkg")), "Feature Count: 4", "Old West", "90000")
}

// onGridWithSites has three zones, each with a site.
func onGridWithSites(u *user) *user {
	onGrid(u).press("Sites")
	u.placeSite(0.5, 0.5, "West", "")
	u.placeSite(7.5, 0.5, "East", "")
	u.placeSite(4.5, 5.5, "North", "")
	return u
}

func (u *user) changeSetup(alter func(*zoningapp.Setup)) {
	frame.Change(frame.Host{Shell: u.Shell, Session: u.Session}, "", alter)
	u.wait()
}

func TestSettingsThatNameASiteFollowIt(t *testing.T) {
	u := onGridWithSites(newUser(t))
	u.changeSetup(func(s *zoningapp.Setup) {
		s.Open = 3
		s.KeepOpen = []string{"West", "East"}
	})
	u.placeSite(0.5, 0.5, "Harbour", "")
	test.TapAt(u.zoneMap().Picture, u.inGrid(7.5, 0.5))
	u.press("Remove this site")
	testkit.Must(t, u.Session.Fault)
	testkit.Equal(t, "kept open", u.setup().KeepOpen, []string{"Harbour"})
	testkit.Equal(t, "sites to open", u.setup().Open, 2)
}

func TestASiteThatTheTableOfDistancesLacksIsTakenBack(t *testing.T) {
	u := onGridWithSites(newUser(t))
	table := "ID,West,East,North\n"
	for unit := range 48 {
		table += fmt.Sprintf("%04d,1,2,3\n", unit)
	}
	input, err := zoningapp.ReadDistances(testkit.Write(t, "minutes.csv", table))
	testkit.Must(t, err)
	u.Session.Project.AddInput(input)
	u.changeSetup(func(s *zoningapp.Setup) { s.Distances = input.Key })
	testkit.Must(t, u.Session.Fault)
	before := string(u.Session.Project.Settings)
	u.placeSite(2.5, 2.5, "Newcomer", "")
	testkit.Holds(t, u.text(), "The sites stay as they were", "Newcomer")
	testkit.Equal(t, "settings", string(u.Session.Project.Settings), before)
}

func TestTripsShadeTheMapAndShowUnderThePointer(t *testing.T) {
	u := onGridWithSites(newUser(t))
	u.changeSetup(func(s *zoningapp.Setup) { s.Objectives = []string{"distance"} })
	u.press("Find plans", "Pan")
	u.choose("Shade by", "Trip to site")
	classes := u.zoneMap().Scene().Classes
	testkit.Equal(t, "classes of the sites' own units", []int32{classes[0], classes[7], classes[44]}, []int32{1, 1, 1})
	if farCorner := classes[40]; farCorner < 5 {
		t.Errorf("a far corner is in class %d", farCorner)
	}
	u.hover(u.inGrid(1.5, 0.5))
	testkit.Holds(t, u.text(), "Zone West Trip to site")
	u.search("nor")
	testkit.Holds(t, u.text(), "Found North (site).")
}
