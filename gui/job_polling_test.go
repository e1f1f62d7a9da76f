package gui

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"allot/geo"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/testkit"
)

// pollingBlocks is a grid of 12 by 4 blocks of 100 people. Each district is a strip of 2 by 4, and each constituency
// has three. District 103 has 1,400 people, and district 202 has a tower with 1,500.
func pollingBlocks(t *testing.T) string {
	layer := testkit.Grid(12, 4, 1)
	layer.Fields = []geo.Field{
		{Name: "ID", Type: geo.Text}, {Name: "POP", Type: geo.Integer},
		{Name: "POLLING_DI", Type: geo.Text}, {Name: "CONSTIT", Type: geo.Text},
	}
	for i, row := range layer.Rows {
		strip := i % 12 / 2
		people := "100"
		if strip == 2 {
			people = "175"
		}
		constituency := 1 + strip/3
		district := fmt.Sprintf("%d0%d", constituency, 1+strip%3)
		layer.Rows[i] = []string{row[0], people, district, fmt.Sprint("C", constituency)}
	}
	layer.Rows[8][1] = "1500"
	return testkit.Saved(t, layer)
}

// reopenAs saves the project and opens it in a new window.
func (u *user) reopenAs(name string) *user {
	u.t.Helper()
	u.menu("Save")
	u.name(u.file(name), "Save")
	next := newUserIn(u.t, u.folder)
	next.open(u.file(name))
	return next
}

func (u *user) shownZones() *zoningapp.ShownPlan {
	u.t.Helper()
	shown, err := u.Session.Job.(*zoningapp.Job).Show(u.Session.Selected)
	testkit.Must(u.t, err)
	return shown
}

// exportTo exports one of the dialog's choices under a name, and returns the path.
func (u *user) exportTo(choice, name string) string {
	u.t.Helper()
	u.press("Export…")
	u.tapText(choice)
	u.press("Export…")
	u.name(u.file(name), "Save")
	return u.file(name)
}

func pdfWords(t testing.TB, path string) string {
	t.Helper()
	return strings.Join(strings.Fields(testkit.Tool(t, "pdftotext", "-layout", path, "-")), " ")
}

func TestPollingDistrictsComeUnderTheirCeilingAndKeepTheirCodes(t *testing.T) {
	u := newUser(t)
	u.open(pollingBlocks(t))
	u.press("Polling districts", "Set the most for a district…")
	u.enter("At most", "1100")
	u.press("OK")
	testkit.Holds(t, u.text(), "Problems (2)")

	u = u.reopenAs("polling.allot")
	u.press("Find plans")
	// Beside the tower, its constituency has 2,300 people for two districts.
	testkit.Holds(t, u.text(), "CONSTIT has too few zones (C2 needs 1 more)")
	u.press("Make 7 zones")
	shown := u.shownZones()
	testkit.Equal(t, "feasible", shown.Plan.Feasible, true)
	testkit.Equal(t, "codes", shown.Names, []string{"101", "102", "103", "201", "202", "203", "204"})
	testkit.Holds(t, u.text(), "Fewest moved Population Today Full", "202 (alone) 1,500 2,200")
	// Two blocks of 175 leave 103, one of 100 makes room for them in 102, and seven leave the tower.
	testkit.Equal(t, "people moved", math.Round(shown.Plan.Objectives[0]*6800), 1150.0)

	list, err := os.ReadFile(u.exportTo("A table of unit ids and zones", "blocks.csv"))
	testkit.Must(t, err)
	testkit.Holds(t, string(list), "0008,5,202", ",7,204")
	report := pdfWords(t, u.exportTo("A report with map, tables and rules", "report.pdf"))
	testkit.Holds(t, report, "keeps every rule", "stands alone as 202 (1,500)", "Changes from the current plan",
		"1,150 people (16.9 %) in 10 units change zone", "Unit From zone To zone People")
	testkit.Equal(t, "the constituencies are listed as split", strings.Contains(report, "Split groups"), false)
}

func TestMoreZonesAreOfferedWhenTheBlocksFitInNoPlan(t *testing.T) {
	layer := testkit.Grid(3, 1, 1)
	for _, row := range layer.Rows {
		row[1] = "600"
	}
	u := newUser(t)
	u.open(testkit.Saved(t, layer))
	u.enter("Evaluations", "5000")
	u.enter("Zones", "2")
	u.enter("Within ±", "none")
	u.add("Add a rule", "A limit for every zone…")
	u.enter("At most", "1000")
	u.press("OK", "Find plans", "Use as many zones as it takes")
	testkit.Equal(t, "zones", slices.Max(u.zones()), int32(3))
	testkit.Equal(t, "feasible", u.feasible(), true)
}
