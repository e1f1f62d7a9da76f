package catalog_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/paulmach/orb"
	"github.com/spf13/pflag"

	"allot/internal/app/catalog"
	"allot/internal/app/project"
	"allot/internal/testkit"
)

// folderWith writes files, given as names and contents in turn, and returns the path of the first.
func folderWith(t *testing.T, files ...string) string {
	first := testkit.Write(t, files[0], files[1])
	for i := 2; i < len(files); i += 2 {
		testkit.Must(t, os.WriteFile(filepath.Join(filepath.Dir(first), files[i]), []byte(files[i+1]), 0o600))
	}
	return first
}

func TestEachInputGoesToItsProblem(t *testing.T) {
	const located = "Name,X,Y\na,1,2\n"
	for name, c := range map[string]struct {
		files []string
		want  string
	}{
		"a layer":                    {[]string{"a.GeoJSON", "{}"}, "zoning"},
		"an unknown file":            {[]string{"a.xyz", "hello"}, "zoning"},
		"any table":                  {[]string{"a.csv", "Name\n"}, "zoning"},
		"other text":                 {[]string{"a.txt", "NoOfEntities: 3\n"}, "space"},
		"rooms with coordinates":     {[]string{"Rooms.csv", located}, "space"},
		"locations of a site":        {[]string{"Locations.csv", located, "Facilities.csv", ""}, "layout"},
		"locations alone":            {[]string{"Locations.csv", located}, "orienteering"},
		"points beside a building":   {[]string{"Sights.csv", located, "Rooms.csv", ""}, "orienteering"},
		"rooms beside events":        {[]string{"Rooms.csv", "Name\n", "Events.csv", ""}, "timetable"},
		"a renamed QAPLIB file":      {[]string{"a.txt", "12\n\n0 1"}, "layout"},
		"a renamed timetable":        {[]string{"a.dat", "100 5 5 80\n"}, "timetable"},
		"a damaged timetable":        {[]string{"a.tim", "12\n"}, "timetable"},
		"Schilde's format":           {[]string{"a.txt", "// points\n*TPv1\n"}, "orienteering"},
		"a renamed TSPLIB file":      {[]string{"a.txt", "NAME: a\nEDGE_WEIGHT_TYPE : EUC_2D\n"}, "paths"},
		"an empty file by extension": {[]string{"a.qap", ""}, "layout"},
	} {
		testkit.Equal(t, name, catalog.For(folderWith(t, c.files...)).Name, c.want)
	}
	college := filepath.Dir(folderWith(t, "Classes.csv", "", "Rooms.csv", ""))
	testkit.Equal(t, "a folder", catalog.For(college).Name, "timetable")
}

func TestALayerGoesToTheProblemOfItsShapes(t *testing.T) {
	road := orb.MultiLineString{{{0, 0}, {100, 0}}}
	bypass := orb.MultiLineString{{{0, 0}, {50, 50}, {100, 0}}}
	for want, path := range map[string]string{
		"zoning":       testkit.Saved(t, testkit.Grid(3, 3, 1)),
		"paths":        testkit.Saved(t, testkit.Geometries("roads", road, bypass)),
		"orienteering": testkit.Saved(t, testkit.Geometries("sights", orb.Point{0, 0}, orb.Point{500, 300})),
	} {
		p, err := catalog.Start(path)
		testkit.Must(t, err)
		testkit.Equal(t, "problem", p.Problem, want)
	}
}

func TestEveryExampleOpensAndFitsItsAlgorithms(t *testing.T) {
	for _, problem := range catalog.Problems {
		for _, example := range problem.Examples {
			p, err := example.New()
			testkit.Must(t, err)
			testkit.Equal(t, "problem", p.Problem, problem.Name)
			testkit.Must(t, catalog.CheckInput(p))
			job, err := catalog.Open(p, p.Settings)
			testkit.Must(t, err)
			for _, algorithm := range problem.Algorithms {
				if algorithm.Fits != nil && !algorithm.Fits(job.Problem()) {
					t.Errorf("%s does not fit %s", algorithm.Name, example.Name)
				}
			}
		}
	}
}

func TestLoadAppliesTheFlagsThatNeedTheJob(t *testing.T) {
	problem, err := catalog.Find("zoning")
	testkit.Must(t, err)
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	loader := problem.Flags(flags)
	testkit.Must(t, flags.Parse([]string{"--population", "POP", "--zones", "2", "--lock", "0003=2"}))
	_, job, err := catalog.Load(loader, testkit.Saved(t, testkit.Grid(3, 3, 1)))
	testkit.Must(t, err)
	testkit.Holds(t, string(job.Settings()), `"locks":{"3":2}`)
}

func TestUnknownNamesListTheKnownOnes(t *testing.T) {
	_, err := catalog.Find("sudoku")
	testkit.Fails(t, err, `"sudoku"`, "zoning, space")
	_, err = catalog.FindAlgorithm(catalog.Problems[0], "pbaa")
	testkit.Fails(t, err, `no zoning algorithm "pbaa"`, "mosrem")
	_, err = catalog.Open(&project.Project{Problem: "sudoku"}, nil)
	testkit.Fails(t, err, "update Allot")
}
