package gui

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
	"allot/internal/testkit"
	"allot/problems/zoning"
	"allot/solver"
)

// onEvenGrid opens a grid of 8 by 6 with 100 people in each unit, and 10 jobs in each of the western half.
// Its current plan is the two halves.
func onEvenGrid(t *testing.T) *user {
	layer := testkit.Grid(8, 6, 1)
	layer.Fields[4].Name = "WARD"
	layer.Fields[4].Type = layer.Fields[0].Type
	for i, row := range layer.Rows {
		row[1], row[3], row[4] = "100", "0", "East"
		if i%8 < 4 {
			row[3], row[4] = "10", "West"
		}
	}
	u := newUser(t)
	u.open(testkit.Saved(t, layer))
	return u
}

func (u *user) add(menu, item string) {
	u.t.Helper()
	u.press(menu)
	u.tapText(item)
}

// pressIcon presses a button beside the sentence that starts so.
func (u *user) pressIcon(start string, icon fyne.Resource) {
	u.t.Helper()
	sentence := find(u, "", func(l *widget.Label) bool { return strings.HasPrefix(l.Text, start) }).Text
	test.Tap(find(u, sentence, func(b *widget.Button) bool { return b.Icon != nil && b.Icon.Name() == icon.Name() }))
	u.wait()
}

func (u *user) typeFormula(text string) {
	find(u, "", func(in *widgets.Input) bool { return in.PlaceHolder == "(A + B) / C" }).SetText(text)
}

func TestPeopleMovedIsTheWindowsMeasureOfChange(t *testing.T) {
	u := onEvenGrid(t)
	testkit.Equal(t, "goals", u.setup().Objectives, []string{"balance", "compactness", "moved"})
	testkit.Holds(t, u.text(), "People changing zone")
}

func TestAMeasureIsAColumnThatFollowsTheBrushSortsAndShades(t *testing.T) {
	u := onEvenGrid(t)
	u.menu("Add a measure…")
	u.choose("Measure", "formula")
	u.typeFormula("JOBZ / POP")
	u.enter("Call it", "work")
	u.press("OK")
	testkit.Holds(t, u.text(), "»JOBZ«", "did you mean JOBS?")
	u.typeFormula("1000 * JOBS / POP")
	u.press("OK")
	testkit.Holds(t, u.text(), "work is 1000 * JOBS / POP.", "East 2,400 0.00 % 0 1 24", "West 2,400 0.00 % 100 1 24")

	u.press("Paint")
	u.key(fyne.Key1)
	u.click(3)
	testkit.Holds(t, u.text(), "East 2,500 +4.17 % 4 1 25")
	u.tapText("Population")
	u.press("Pan")
	u.choose("Shade by", "work by zone")
	testkit.Equal(t, "shades", u.zoneMap().Scene().Classes[:8], []int32{2, 2, 2, 1, 1, 1, 1, 1})
	u.tapText("work")
	u.tapText("work")
	testkit.Holds(t, u.text(), "Current borders West 2,300")
	u.press("Chart")
	testkit.Equal(t, "charted", find(u, "", func(s *widget.Select) bool { return s.Selected == "work" }).Options,
		[]string{"work"})
}

func TestALimitIsASentenceThatIsEditedAndRemoved(t *testing.T) {
	u := onEvenGrid(t)
	u.add("Add a rule", "A limit for every zone…")
	u.choose("Measure", "share of")
	find(u, "Measure", func(s *widget.Select) bool { return slices.Contains(s.Options, "JOBS") }).SetSelected("JOBS")
	u.enter("At most", "8 %")
	u.press("OK")
	testkit.Equal(t, "measures", u.setup().Measures, []zoning.Measure{{Name: "JOBS share", Formula: "JOBS/POP"}})
	testkit.Equal(t, "limits", u.setup().Limits, []zoning.Limit{{Measure: "JOBS share", Most: new(0.08)}})
	testkit.Equal(t, "the current plan keeps it", u.feasible(), false)

	const measure = "JOBS share is the share of JOBS in POP."
	u.pressIcon(measure, theme.CancelIcon())
	testkit.Holds(t, u.text(), "A rule or a goal needs JOBS share.")
	u.press("OK")
	u.pressIcon("Each zone's JOBS share is at most 0.08", theme.DocumentCreateIcon())
	u.enter("At most", "0.1")
	u.press("OK")
	testkit.Equal(t, "the current plan keeps it", u.feasible(), true)
	u.pressIcon("Each zone's JOBS share is at most 0.1", theme.CancelIcon())
	u.pressIcon(measure, theme.CancelIcon())
	testkit.Equal(t, "what is left", len(u.setup().Limits)+len(u.setup().Measures), 0)

	u.add("Add a goal", "Have many zones reach a level…")
	u.enter("Level", "2500")
	u.press("OK")
	testkit.Equal(t, "the new goal", u.setup().Objectives[3], "reach:population:2500")
}

func TestZonesAreListedByNameWithSeats(t *testing.T) {
	u := onEvenGrid(t)
	u.add("Add a rule", "Zones by name, with seats and limits…")
	u.press("Read from a table…")
	u.name(testkit.Write(t, "seats.csv", "Ward,Seats\nWest,2\nEast,1\n"), "Open")
	find(u, "", func(in *widgets.Input) bool { return in.Text == "2" }).SetText("three")
	u.press("OK")
	testkit.Holds(t, u.text(), "is not a number")
	find(u, "", func(in *widgets.Input) bool { return in.Text == "three" }).SetText("3")
	u.press("OK")
	testkit.Holds(t, u.text(), "East 2,400 +100.00 % 1", "West 2,400 -33.33 % 3")
}

func TestFewestZonesWithALargeUnitAlone(t *testing.T) {
	layer := testkit.Grid(4, 2, 1)
	for _, row := range layer.Rows {
		row[1] = "100"
	}
	layer.Rows[0][1] = "900"
	u := newUser(t)
	u.open(testkit.Saved(t, layer))
	u.enter("Zones", "fewest")
	u.enter("Within ±", "none")
	u.add("Add a rule", "A limit for every zone…")
	u.enter("At most", "400")
	u.press("OK", "Find plans")
	testkit.Holds(t, u.text(), "0000")
	u.press("Let each be a zone alone")
	testkit.Equal(t, "zones", slices.Max(u.zones()), int32(3))
	testkit.Equal(t, "feasible", u.feasible(), true)
}

func TestSplitsAreListedAndAnyGroupsArePainted(t *testing.T) {
	u := onEvenGrid(t)
	u.add("Add a rule", "Keep each zone within one group…")
	u.choose("Field", "WARD")
	u.press("OK")
	u.menu("List the splits of more groups…")
	u.choose("Field", "WARD")
	u.press("OK", "Paint", "Group")
	u.key(fyne.Key1)
	u.click(0)
	testkit.Equal(t, "a county painted", u.zones()[:4], solver.Solution{1, 1, 2, 2})
	u.press("Splits")
	testkit.Holds(t, u.text(), "WARD West (2) 2,000 in West; 400 in East")
	u.choose("by", "WARD")
	u.click(2)
	testkit.Equal(t, "a ward painted", slices.Max(u.zones()), int32(1))
}
