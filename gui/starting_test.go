package gui

import (
	"strings"
	"testing"

	"allot/internal/testkit"
)

const kindOffer = "What kind of job is this?"

func (u *user) isOffered() bool { return strings.Contains(u.text(), kindOffer) }

func TestKindsOfJobAreOfferedOnlyForAFileThatIsNew(t *testing.T) {
	u := onGrid(newUser(t))
	testkit.Equal(t, "for a layer", u.isOffered(), true)
	u.menu("Save")
	u.name(u.file("work"), "Save")
	u.enter("Evaluations", "20000")
	u.press("Find plans")
	testkit.Equal(t, "after a search", u.isOffered(), false)
	u.menu("Close")
	u.press("Don't save", "work.allot")
	testkit.Equal(t, "for a project", u.isOffered(), false)
	u.menu("Close")
	u.press("Try it")
	testkit.Equal(t, "for an example", u.isOffered(), false)
}

func TestAKindSaysWhatItFilledInAndCanBeChangedAndUndone(t *testing.T) {
	u := onGrid(newUser(t))
	u.press("Electoral districts")
	testkit.Holds(t, u.text(), "Splits of COUNTY are counted.", "Largest deviation")
	u.choose("Job", "Polling districts")
	u.press("Set the most for a district…")
	u.enter("At most", "2,500")
	u.press("OK")
	testkit.Holds(t, u.text(), "Each zone's population is at most 2,500.")
	u.menu("Undo")
	u.menu("Undo")
	testkit.Equal(t, "the kind", u.setup().Kind, "electoral")
	u.menu("Undo")
	testkit.Equal(t, "offered again", u.isOffered(), true)
	testkit.Equal(t, "the planner's zones", u.setup().Zones, 3)
}

func TestNextYearsDataTakesOverLastYearsSettingsAndPlan(t *testing.T) {
	u := onGrid(newUser(t))
	u.choose("Attribute", "JOBS")
	u.enter("Evaluations", "20000")
	u.press("Find plans")
	adopted := u.zones()
	u.menu("Save")
	u.name(u.file("last year"), "Save")

	layer := testkit.Grid(8, 6, 2)
	layer.Fields[3].Name = "SHOPS"
	u.open(testkit.Saved(t, layer))
	u.press("As last time…")
	u.name(u.file("last year.allot"), "Open")
	u.press("OK")
	testkit.Holds(t, u.text(), "Not taken over: Attribute (JOBS).")
	u.press("OK")
	testkit.Equal(t, "rules", []any{u.setup().Zones, u.setup().Tolerance}, []any{3, 0.1})
	testkit.Equal(t, "the current plan is on show", u.zones(), adopted)

	u.menu("Undo")
	testkit.Equal(t, "undone", []any{u.setup().Zones, u.setup().Current}, []any{5, ""})
	u.menu("Redo")
	u.menu("Save")
	u.name(u.file("this year"), "Save")
	u.menu("Close")
	u.press("this year.allot")
	testkit.Equal(t, "the current plan once saved", u.Session.Current().Solution, adopted)
}
