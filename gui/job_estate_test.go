package gui

import (
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2/widget"

	"allot/internal/testkit"
)

// exportEstate exports the selected plan, and returns the path.
func (u *user) exportEstate(what, fileType, name string) string {
	u.press("Export…")
	find[*widget.RadioGroup](u, "", nil).SetSelected(what)
	u.choose("File type", fileType)
	u.press("Export…")
	u.name(u.file(name), "Save")
	return u.file(name)
}

func TestAnEstateGivesUpAFloor(t *testing.T) {
	u := newUser(t)
	faculty := filepath.Join(testkit.Root(), "internal", "app", "space", "testdata", "faculty")
	testkit.Must(t, os.CopyFS(u.file("faculty"), os.DirFS(faculty)))
	u.open(u.file("faculty/Rooms.csv"))
	testkit.Holds(t, u.text(), "14 people,", "Professor must not share", "Guessed from")

	u.press("Give up a floor…")
	testkit.Holds(t, u.text(), "Annex, floor 1. It takes 2 moves, and no plan has fewer.")
	u.press("Give it up and find plans")
	testkit.Equal(t, "the cheapest", u.building().ClosedPlaces(), []string{"Annex"})
	u.press("Give up a floor…")
	testkit.Holds(t, u.text(), "closed already: Annex")
	u.press("Reopen and compare all")
	u.tapText("Hall, floor 2")
	testkit.Holds(t, u.text(), "The other floors have 11 desks")
	u.tapText("Lodge, floor 1")
	u.press("Give it up and find plans")
	testkit.Equal(t, "closed", u.building().ClosedPlaces(), []string{"Lodge"})
	testkit.Equal(t, "the chart's axes",
		[]string{find[*widget.Select](u, "x", nil).Selected, find[*widget.Select](u, "y", nil).Selected},
		[]string{"Moves", "Scattered groups"})

	u.menu("Save")
	u.name(u.file("estate"), "Save")
	u.menu("Close")
	u = newUserIn(t, u.folder)
	u.open(u.file("estate.allot"))
	testkit.Holds(t, u.text(), "Professor must not share", "Guessed from")
	for _, plan := range u.Session.Project.Runs[1].Plans {
		a := u.building().Allocation(plan)
		if a.Moves == 3 && a.Overused == 0 && len(a.Broken) == 0 {
			u.Session.Select(plan)
		}
	}
	testkit.Equal(t, "keeps the rules", u.feasible(), true)
	testkit.Holds(t, u.text(), "Frees 27 m²: Lodge, floor 1.")

	stack := u.exportEstate("The stack plan", "SVG drawing", "stack.svg")
	testkit.Holds(t, string(testkit.Read(t, stack)),
		"Stack plan of faculty", "Lodge, floor 1. 3 moves in 2 phases")
	list := u.exportEstate("The move list, phase by phase", "CSV", "moves.csv")
	testkit.Holds(t, string(testkit.Read(t, list)),
		"Phase,Name,Staff ID,Department,From building,From floor,From room,To building,To floor,To room",
		"1,Early lecturer,12,Arts,Hall,1,101,Hall,1,102",
		"1,Law student 5,27,Law,,,Newcomer,Hall,2,203",
		"2,Arts professor,11,Arts,Lodge,1,L1,Hall,1,101")
	printed := u.exportEstate("The move list, phase by phase", "PDF", "moves.pdf")
	testkit.Holds(t, testkit.Tool(t, "pdftotext", printed, "-"), "Frees 27 m²", "3 moves in 2 phases",
		"Phase 2: 1 person")
}
