package cli_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"allot/internal/app/catalog"
	"allot/internal/testkit"
)

func TestNewerDataIsSolvedAsAnEarlierProjectWas(t *testing.T) {
	g := newGrid(t)
	earlier := g.file("earlier.allot")
	expect(t, 0, g.solve("--objectives", "cut-edges,workload", "--workload", "JOBS", "--out", earlier)...)
	layer := testkit.Grid(8, 6, 2)
	layer.Fields[3].Name = "SHOPS"
	renew := []string{"renew", testkit.Saved(t, layer), "--from", earlier, "--evaluations", "20000", "--json"}

	o := expect(t, 0, append(renew, "--current", "compromise")...)
	testkit.Equal(t, "goals", decode[result](t, o.out).Objectives, []string{"cut-edges", "moved"})
	testkit.Holds(t, o.err, "Not taken over: Workload (JOBS).", "Not taken over: the goal workload.")
	testkit.Holds(t, expect(t, 2, append(renew, "--current", "best")...).err, `there is no plan "best"`)
}

func TestNewerFiguresAreJoinedAsTheEarlierWere(t *testing.T) {
	g := newGrid(t)
	roll := func(heading string, rows int) string {
		table := "ID," + heading + "\n"
		for row := range rows {
			table += fmt.Sprintf("%04d,1\n", row%48)
		}
		return testkit.Write(t, "roll.csv", table)
	}
	earlier, later := g.file("earlier.allot"), g.file("later.allot")
	older := roll("ROLL24", 96)
	expect(t, 0, g.solve("--join", older, "--repeats", "sum", "--population", "ROLL24", "--out", earlier)...)
	newer := roll("ROLL25", 144)
	renew := []string{"renew", g.path, "--from", earlier, "--evaluations", "20000", "--figures", newer}
	testkit.Holds(t, expect(t, 0, append(renew, "--out", later)...).err, "ROLL25 takes the place of ROLL24")
	testkit.Holds(t, expect(t, 0, "show", later, "--json").out, `"population":48`)
	testkit.Holds(t, expect(t, 2, append(renew, "--figures", newer)...).err, "no file of figures")
}

func TestProjectsOfTheFirstFormatHandTheirSettingsOver(t *testing.T) {
	for _, name := range []string{"", "-office", "-hospital", "-sights", "-roads"} {
		earlier, err := catalog.OpenProject(filepath.Join("testdata", "format-1"+name+".allot"))
		testkit.Must(t, err)
		job, err := catalog.Open(earlier, earlier.Settings)
		testkit.Must(t, err)
		renewed, _, err := catalog.TakeOver(earlier, earlier, nil)
		testkit.Must(t, err)
		renewedJob, err := catalog.Open(renewed, renewed.Settings)
		testkit.Must(t, err)
		testkit.Equal(t, "the goals of format-1"+name, renewedJob.Goals(), job.Goals())
	}
	college := filepath.Join("testdata", "format-1-college.allot")
	o := expect(t, 2, "renew", example("college"), "--from", college)
	testkit.Holds(t, o.err, "no settings that would suit other data")
}
