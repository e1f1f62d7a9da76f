package gui

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/paulmach/orb"

	"allot/internal/base/words"
	"allot/internal/render/mapping"
	"allot/internal/testkit"
	"allot/solver"
)

const zonesExport = "The zones, dissolved, with their figures"

func changedUnits(before, after solver.Solution) (count int) {
	for unit := range before {
		if before[unit] != after[unit] {
			count++
		}
	}
	return count
}

// roadBesideABorder returns the ends of the stretch of main road that would move the fewest units, but some.
func (u *user) roadBesideABorder() (from, to orb.Point) {
	u.t.Helper()
	const stretch = 3 // vertices
	m := u.zoneMap()
	mover := u.zoningJob().NewBorderMover(u.shownZones())
	fewest := len(u.zones())
	for _, way := range m.Scene().Scenery.Streets.Ways {
		for i := stretch; i < len(way.Line) && way.Class >= mapping.Tertiary; i++ {
			moved, _ := mover.Onto(way.Line[i-stretch:i+1], m.View())
			if count := changedUnits(u.zones(), moved); count > 1 && count < fewest {
				from, to = way.Line[i-stretch], way.Line[i]
				fewest = count
			}
		}
	}
	return from, to
}

func TestTheJobOfSchoolCatchments(t *testing.T) {
	u := newUser(t)
	u.open(example("town/pupils.csv"), "Make zones")
	u.press("School catchments", "Add the schools…")
	u.name(example("town/schools.csv"), "Open")
	u.press("Add streets to walk along…")
	u.name(example("town/streets.osm.pbf"), "Open")
	u.press("Find plans")
	testkit.Equal(t, "capacities", u.setup().SiteCapacity, "Places")
	testkit.Equal(t, "feasible with all schools", u.feasible(), true)

	const quarryHill, northgate = 2, 3
	site := func(i int) fyne.Position { return u.onScreen(u.zoningJob().Zoning().Sites()[i]) }
	u.press("Sites")
	test.TapAt(u.zoneMap().Picture, site(quarryHill))
	u.press("Close this site")
	testkit.Holds(t, u.text(), "Cannot close Quarry Hill", "at most 1,350 places")
	u.press("OK")
	test.TapAt(u.zoneMap().Picture, site(northgate))
	u.enter("Capacity", "450")
	u.press("OK")
	test.TapAt(u.zoneMap().Picture, site(quarryHill))
	u.press("Close this site")
	testkit.Holds(t, u.text(), "Plans close Quarry Hill.", "Quarry Hill (closed)")
	testkit.Equal(t, "feasible without it", u.feasible(), true)
	testkit.Equal(t, "its label", u.zoneMap().Scene().IdleSites[0].Text, "Quarry Hill (closed)")

	found := slices.Clone(u.zones())
	u = u.reopenAs("job.allot")
	testkit.Equal(t, "the plan after reopening", u.zones(), found)

	from, to := u.roadBesideABorder()
	u.press("Border")
	test.TapAt(u.zoneMap().Picture, u.onScreen(from))
	u.hover(u.onScreen(to))
	told := u.text()
	test.TapAt(u.zoneMap().Picture, u.onScreen(to))
	u.wait()
	moved := changedUnits(found, u.zones())
	locks := u.setup().Locks
	testkit.Equal(t, "units move and are locked", moved > 0 && len(locks) > 0, true)
	testkit.Holds(t, told, "Move "+words.Count(moved, "unit"))
	u.menu("Undo")
	testkit.Equal(t, "one step undoes both", []int{changedUnits(found, u.zones()), len(u.setup().Locks)}, []int{0, 0})
	u.menu("Redo")
	u.menu("Complete and repair")
	testkit.Equal(t, "feasible at the end", u.feasible(), true)
	for unit, zone := range locks {
		testkit.Equal(t, "a unit along the road", int(u.zones()[unit]), zone)
	}

	zones := testkit.Tool(t, "ogrinfo", "-al", "-geom=NO", u.exportTo(zonesExport, "zones.shp"))
	testkit.Holds(t, zones, "Feature Count: 5", "Millfield", "FILL_PCT", "MEAN_KM")
	testkit.Equal(t, "the closed school has a zone", strings.Contains(zones, "Quarry Hill"), false)
	atlas := u.exportTo("An atlas: the report, with a page for each zone", "atlas.pdf")
	testkit.Holds(t, pdfWords(t, atlas), "does not open Quarry Hill", "Index of streets")
	u.press("Export…")
	u.tapText("A web page for a public consultation")
	u.press("Export…", "Export…")
	u.name(u.file("page.html"), "Save")
	page := string(testkit.Read(t, u.file("page.html")))
	testkit.Holds(t, page, "Northgate", "all kept")
	testkit.Equal(t, "the page names a pupil", strings.Contains(page, "P0001"), false)

	u.press("Sites")
	test.TapAt(u.zoneMap().Picture, site(quarryHill))
	u.press("Reopen this site")
	testkit.Equal(t, "sites to open", u.setup().Open, 0)
}
