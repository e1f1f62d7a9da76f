package gui

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"allot/geo"
	"allot/gui/internal/widgets"
	"allot/internal/testkit"
)

// councilData is a grid of 12 by 10 blocks, and 30 precincts of 2 by 2 blocks with 100 and 60 votes each.
// The precincts' first border runs through the ten blocks of the second column.
func councilData(t *testing.T) (blocks, precincts string) {
	layer := testkit.Grid(12, 10, 1)
	layer.Fields = layer.Fields[:4]
	layer.Fields[3].Name = "HISP20"
	for i, row := range layer.Rows {
		people, _ := strconv.Atoi(row[1])
		layer.Rows[i] = []string{row[0], row[1], row[2], strconv.Itoa(people * (i % 12) / 12)}
	}
	voting := &geo.Layer{Name: "precincts", Fields: []geo.Field{
		{Name: "NAME", Type: geo.Text}, {Name: "VOTES_A", Type: geo.Integer}, {Name: "VOTES_B", Type: geo.Integer},
	}}
	borders := []float64{0, 1700, 4000, 6000, 8000, 10000, 12000}
	for i := range 30 {
		south := 2000 * float64(i/6)
		voting.Shapes = append(voting.Shapes,
			orb.MultiPolygon{{testkit.Box(borders[i%6], south, borders[i%6+1], south+2000)}})
		voting.Rows = append(voting.Rows, []string{fmt.Sprint("Precinct ", i+1), "100", "60"})
	}
	return testkit.Saved(t, layer), testkit.Saved(t, voting)
}

// tapTextWith clicks on the first text that holds some words.
func (u *user) tapTextWith(part string) {
	u.t.Helper()
	u.tapText(find(u, "", func(text *canvas.Text) bool { return strings.Contains(text.Text, part) }).Text)
}

// tickBeside ticks a box in the row of a label.
func (u *user) tickBeside(label, text string) {
	u.t.Helper()
	find(u, label, func(c *widget.Check) bool { return c.Text == text }).SetChecked(true)
}

func TestCouncilDistrictsKeepPrecinctsWholeAndAreCompared(t *testing.T) {
	blocks, precincts := councilData(t)
	u := newUser(t)
	u.open(blocks)
	u.press("Electoral districts", "Add precincts to keep whole…")
	u.name(precincts, "Open")
	u.tick("Also bring in their figures, such as votes")
	u.press("OK")
	u.closeNotes()
	u.enter("Zones", "5")
	u.press("Columns…")
	find(u, "", func(in *widgets.Input) bool { return in.PlaceHolder == "Find a field" }).SetText("votes")
	u.tickBeside("VOTES_A", "Total")
	u.tickBeside("VOTES_B", "Total")
	u.press("OK")

	u = u.reopenAs("council.allot")
	u.press("Find plans")
	testkit.Holds(t, u.text(), "Compromise Population Deviation Hispanic share VOTES_A VOTES_B", "% 3,000 1,800")
	u.press("Star")
	for _, title := range []string{"Fewest splits", "Tightest balance"} {
		u.tapTextWith(title)
		u.press("Star")
		if title == "Fewest splits" {
			testkit.Equal(t, "splits", u.Session.Selected.Objectives[2], 0.0)
		}
	}

	u.choose("Shade by", "Hispanic share by zone")
	u.press("Compare")
	maps := slices.DeleteFunc(u.visible(), func(o fyne.CanvasObject) bool {
		_, isMap := o.(*widgets.Picture)
		return !isMap
	})
	testkit.Equal(t, "maps of the starred plans", len(maps), 3)
	u.press("Agreement")
	testkit.Holds(t, u.text(), "All 3 agree on the zone of", "Compromise", "Fewest splits")
	u.press("Export report…")
	u.name(u.file("report.pdf"), "Save")
	report := pdfWords(t, u.file("report.pdf"))
	testkit.Holds(t, report, "Comparison of 3 plans", "Where the plans agree", "Fewest splits", "3,000 1,800")
	testkit.Equal(t, "a shaded map and a chart for each", strings.Count(report, "Hispanic share by zone"), 6)

	u.press("Choose plans…")
	find(u, "", func(c *widget.Check) bool { return strings.HasPrefix(c.Text, "Compromise") }).SetChecked(false)
	u.press("OK")
	testkit.Holds(t, u.text(), "Both agree on the zone of")

	u.press("Back")
	u.press("Export…")
	u.tapText("The map")
	u.chooseType("SVG")
	u.press("Export…")
	u.name(u.file("map.svg"), "Save")
	picture, err := os.ReadFile(u.file("map.svg"))
	testkit.Must(t, err)
	testkit.Holds(t, string(picture), "Hispanic share")
}

func (u *user) chooseType(word string) {
	u.t.Helper()
	types := find[*widget.Select](u, "File type", nil)
	types.SetSelectedIndex(slices.IndexFunc(types.Options, func(o string) bool { return strings.Contains(o, word) }))
}

// closeNotes closes the dialog of notes, if a file that was added has brought it up.
func (u *user) closeNotes() {
	if u.canvas().Overlays().Top() != nil {
		u.press("Close")
	}
}

func TestEveryUnitThatStraddlesAPrecinctIsListed(t *testing.T) {
	blocks, precincts := councilData(t)
	u := newUser(t)
	u.open(blocks)
	u.press("Electoral districts", "Add precincts to keep whole…")
	u.name(precincts, "Open")
	u.press("OK")
	u.closeNotes()
	u.menu("Check the data")
	u.tapTextWith("10 units straddling")
	testkit.Equal(t, "units listed", strings.Count(u.text(), "· precincts Precinct"), 10)
}
