package gui

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"allot/gui/internal/layoutview"
	"allot/internal/jobs/layoutjob"
	"allot/internal/testkit"
)

func TestASiteIsLaidOutSwappedAndPinned(t *testing.T) {
	const entrance, imaging, kitchen = 0, 4, 15
	u := newUser(t)
	u.open(filepath.Join(testkit.Root(), "assets", "examples", "hospital", "Facilities.csv"))
	testkit.Holds(t, u.text(), "20 locations for 18 facilities")
	u.tick("Staff")
	u.press("Find plans")
	found := u.Desk.Selected
	testkit.Equal(t, "goals", len(u.Desk.Job.Goals()), 2)
	move := func(from, to int) {
		site := u.Editor.(*layoutview.Editor).Site
		at := func(facility int) fyne.Position {
			centre := site.Layout().Box(int(u.Desk.Selected.Solution[facility]) - 1).Center()
			return fyne.NewPos(float32(centre[0]), float32(centre[1]))
		}
		drag(site.Picture, at(from), at(to))
		u.wait()
	}
	move(kitchen, entrance)
	testkit.Holds(t, u.text(), "Entrance is pinned")
	testkit.Equal(t, "refused", u.Desk.Selected, found)
	move(kitchen, imaging)
	swapped := u.Desk.Selected.Solution
	testkit.Equal(t, "swapped", []int32{swapped[kitchen], swapped[imaging]}, []int32{found.Solution[imaging], found.Solution[kitchen]})
	u.press("Pin", "Find plans")
	testkit.Equal(t, "pinned", u.Desk.Selected.Solution[kitchen], swapped[kitchen])
	u.press("Export…")
	u.choose("File type", "Solution file (.sln)")
	u.press("Export…")
	u.name(u.file("site.sln"), "Save")
	u.wait()
	testkit.Holds(t, string(testkit.Read(t, u.file("site.sln"))), "\n18 16 5 ")
	u.menu("Arrange by hand")
	u.wait()
	scored, _, err := u.Desk.Job.(*layoutjob.Job).Assess(u.Desk.Selected)
	testkit.Must(t, err)
	testkit.Equal(t, "a first arrangement keeps the pins", scored.Feasible && u.Desk.Selected.Drawn, true)
}
