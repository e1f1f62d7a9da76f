package zoning

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"allot/internal/testkit"
)

// redrawn puts the borders of a plan of 8 by 6 cells onto a line. Plans are rows of digits from the bottom up.
func redrawn(t *testing.T, rows string, line orb.LineString, flags ...string) string {
	t.Helper()
	_, job, err := load(t, testkit.Grid(8, 6, 1), append(strings.Fields("--population POP --zones 3"), flags...)...)
	testkit.Must(t, err)
	plan := planOf()
	for _, digit := range strings.ReplaceAll(rows, " ", "") {
		plan.Solution = append(plan.Solution, digit-'0')
	}
	shown, err := job.Show(plan)
	testkit.Must(t, err)
	line = each(line, func(p orb.Point) orb.Point { return orb.Point{1000 * p[0], 1000 * p[1]} })
	var digits []rune
	moved, _ := job.NewBorderMover(shown).Onto(line, job.Geography.Fit(job.Geography.Bound, 800, 600))
	for unit, zone := range moved {
		if unit > 0 && unit%8 == 0 {
			digits = append(digits, ' ')
		}
		digits = append(digits, '0'+zone)
	}
	return string(digits)
}

func TestABorderMovesOntoALine(t *testing.T) {
	const ragged = "11122222 11111222 11122222 11111222 33333333 33333333"
	for name, c := range map[string]struct {
		line orb.LineString
		want string
	}{
		"both sides give": {
			orb.LineString{{4, 0}, {4, 4}}, "11112222 11112222 11112222 11112222 33333333 33333333",
		},
		"from the other end": {
			orb.LineString{{4, 4}, {4, 0}}, "11112222 11112222 11112222 11112222 33333333 33333333",
		},
		"nothing beyond the ends": {
			orb.LineString{{4, 0}, {4, 2}}, "11112222 11112222 11122222 11111222 33333333 33333333",
		},
		"round a corner": {
			orb.LineString{{3, 0}, {3, 2}, {5, 2}, {5, 4}}, "11122222 11122222 11111222 11111222 33333333 33333333",
		},
		"past two zones": {
			orb.LineString{{0, 4.9}, {8, 4.9}}, "11122222 11111222 11122222 11111222 11111222 33333333",
		},
		"a deep strip stays":  {orb.LineString{{3.9, 4.1}, {3.9, 4.9}}, ragged},
		"a single point":      {orb.LineString{{4, 1}, {4, 1}}, ragged},
		"no zone to take one": {orb.LineString{{1, 0}, {1, 2}}, ragged},
	} {
		testkit.Equal(t, name, redrawn(t, ragged, c.line), c.want)
	}
}

func TestALineCutsNoSiteOffItsZone(t *testing.T) {
	const plan = "11111222 11111222 11111222 11111222 33333333 33333333"
	line := orb.LineString{{4, 0}, {4, 4}}
	sites := testkit.Geometries("sites", orb.Point{4500, 1500}, orb.Point{7500, 500}, orb.Point{500, 5500})
	testkit.Equal(t, "without sites", redrawn(t, plan, line), strings.ReplaceAll(plan, "11111222", "11112222"))
	testkit.Equal(t, "with a site in the strip", redrawn(t, plan, line, "--sites", testkit.Saved(t, sites)), plan)
}
