package cli_test

import (
	"fmt"
	"image"
	"image/color"
	imagedraw "image/draw"
	"image/png"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/paulmach/orb"

	"allot/internal/app/project"
	"allot/internal/data/osm"
	"allot/internal/testkit"
)

// markup is a zone's name that must stay text.
const markup = "</script>"

// box is a feature of GeoJSON, in hundredths of a degree from 10° E, 0° N.
func box(properties string, west, south, east, north float64) string {
	const format = `{"type":"Feature","properties":{%s},"geometry":{"type":"Polygon",` +
		`"coordinates":[[[%[2]v,%[3]v],[%[4]v,%[3]v],[%[4]v,%[5]v],[%[2]v,%[5]v],[%[2]v,%[3]v]]]}}`
	return fmt.Sprintf(format, properties, 10+west/100, south/100, 10+east/100, north/100)
}

func featureFile(t *testing.T, name string, features ...string) string {
	return testkit.Write(t, name, `{"type":"FeatureCollection","features":[`+strings.Join(features, ",")+"]}")
}

// scored saves the plan in the field NEW as the first of a project.
func scored(t *testing.T, path string, flags ...string) grid {
	g := grid{path, filepath.Dir(path)}
	settings := append([]string{"zoning", path, "--population", "POP", "--tolerance", "none"}, flags...)
	given := firstZoned(t, slices.Concat([]string{"score"}, settings, []string{"--plan", "NEW"}))
	expect(t, 0, slices.Concat([]string{"solve"}, settings,
		[]string{"--zones", fmt.Sprint(len(given.Zones)), "--evaluations", "100", "--out", g.file("p.allot")})...)
	p, err := project.Open(g.file("p.allot"))
	testkit.Must(t, err)
	p.Runs[0].Plans = p.Runs[0].Plans[:1]
	plan := p.Runs[0].Plans[0]
	plan.Name = "Proposal"
	for unit, zone := range given.Solution {
		plan.Solution[unit] = int32(zone)
	}
	for _, zone := range given.Zones {
		plan.Labels = append(plan.Labels, zone.Name)
	}
	testkit.Must(t, p.Save(t.Context(), g.file("p.allot")))
	return g
}

// newVillage is a row of six squares of 1.1 km, with 110 to 660 people. Its western zone has four of them today,
// and three in the plan.
func newVillage(t *testing.T) grid {
	var units []string
	for i := range 6 {
		names := []string{markup, "East"}
		const format = `"ID":"u%d","POP":%d,"NOW":%q,"NEW":%q,"OWNER":"private"`
		properties := fmt.Sprintf(format, i+1, 110*(i+1), names[i/4], names[i/3])
		units = append(units, box(properties, float64(i), 0, float64(i+1), 1))
	}
	return scored(t, featureFile(t, "village.geojson", units...), "--id", "ID", "--current", "NOW")
}

// villageStreets has a road through both zones, and a street in the second square and in the fourth.
func villageStreets(t *testing.T) string {
	way := func(name, class string, line ...orb.Point) osm.Way {
		return osm.Way{Line: line, Tags: osm.Tags{"name": name, "highway": class}}
	}
	streets := osm.Map{Ways: []osm.Way{
		way("Long Road", "primary", orb.Point{10.001, 0.002}, orb.Point{10.059, 0.002}),
		way("Rua São João", "residential", orb.Point{10.011, 0.008}, orb.Point{10.019, 0.008}),
		way("<img src=x> Lane", "residential", orb.Point{10.031, 0.008}, orb.Point{10.039, 0.008}),
	}}
	return testkit.Write(t, "village.osm.pbf", string(streets.Encode()))
}

// export writes the first plan to a file beside the project, and must end with a status.
func (g grid) export(t *testing.T, status int, name string, flags ...string) outcome {
	t.Helper()
	command := []string{"export", g.file("p.allot"), "--plan", "1", "--out", g.file(name)}
	return expect(t, status, append(command, flags...)...)
}

// pdfPages returns the words of each page, separated by single spaces.
func pdfPages(t *testing.T, path string) (pages []string) {
	text := testkit.Tool(t, "pdftotext", "-raw", path, "-")
	for page := range strings.SplitSeq(strings.TrimSuffix(text, "\f"), "\f") {
		pages = append(pages, strings.Join(strings.Fields(page), " "))
	}
	return pages
}

func TestAnAtlasHasAPageForEachZoneWithWhatItGainsAndLoses(t *testing.T) {
	v := newVillage(t)
	report := pdfPages(t, v.exported(t, "report.pdf"))
	atlas := pdfPages(t, v.exported(t, "atlas.pdf", "--atlas"))
	testkit.Equal(t, "the report comes first", atlas[:len(report)], report)
	testkit.Equal(t, "pages", len(atlas), len(report)+2)
	testkit.Holds(t, atlas[len(report)], markup, "Population 660", "Keeps 660 3 Loses to East 440 1")
	testkit.Holds(t, atlas[len(report)+1], "Population 1,650", "Keeps 1,210 2 Gains from "+markup+" 440 1")
}

func TestAnAtlasNamesTheStreetsAndSaysWhereToFindThem(t *testing.T) {
	pages := pdfPages(t, newVillage(t).exported(t, "atlas.pdf", "--atlas", "--base-map", villageStreets(t)))
	index := len(pages) - 1
	// Every street has room for its name, so none is enlarged. Pages count from 1.
	west, east := index-1, index
	testkit.Holds(t, pages[west-1], "Population 660", "R. São João", "OpenStreetMap")
	testkit.Holds(t, pages[east-1], "Population 1,650")
	testkit.Holds(t, pages[index],
		fmt.Sprintf("Long Road %d A6–H6", west), fmt.Sprintf("Long Road %d A6–H6", east),
		fmt.Sprintf("Rua São João %d D4–E4", west), fmt.Sprintf("Lane %d A4–C4", east))
	testkit.Equal(t, "lines for a street in one zone", strings.Count(pages[index], "João"), 1)
}

func TestAnAtlasEnlargesOnlyWhereStreetsLackTheirNames(t *testing.T) {
	var streets osm.Map
	lane := func(name string, west, south, length float64) {
		line := orb.LineString{{10 + west, south}, {10 + west + length, south}}
		streets.Ways = append(streets.Ways, osm.Way{Line: line, Tags: osm.Tags{"name": name, "highway": "residential"}})
	}
	for i := range 20 {
		lane(fmt.Sprint("Weavers Close ", i+10), 0.001+0.002*float64(i%2), 0.001+0.0008*float64(i/2), 0.0005)
	}
	lane("Tiny Passage", 0.028, 0.005, 0.00005)
	path := testkit.Write(t, "lanes.osm.pbf", string(streets.Encode()))
	pages := pdfPages(t, newVillage(t).exported(t, "atlas.pdf", "--atlas", "--base-map", path))
	index := len(pages) - 1
	testkit.Holds(t, pages[index-3], "Population 660", "enlarged on 1 further page.")
	testkit.Holds(t, pages[index-2], markup+", squares A", "Weavers", "OpenStreetMap")
	testkit.Equal(t, "streets without their names", strings.Count(pages[index], "*"), 1)
}

func TestAReportHasAnInsetForZonesThatAreTooSmall(t *testing.T) {
	unit := func(zone string, west, south, east, north float64) string {
		return box(fmt.Sprintf(`"POP":1,"NEW":%q`, zone), west, south, east, north)
	}
	county := scored(t, featureFile(t, "county.geojson",
		unit("Moor", 0, 0, 100, 100), unit("Quay", 100, 0, 101, 1), unit("Mill", 100, 1, 101, 2)))
	count := func(path, name string) int { return strings.Count(pdfPages(t, path)[0]+" ", name) }
	path := county.exported(t, "report.pdf")
	testkit.Equal(t, "the inset's letter, there and on the map", count(path, " A "), 2)
	testkit.Equal(t, "one inset holds both", count(path, " B "), 0)
	testkit.Equal(t, "without small zones", count(newVillage(t).exported(t, "report.pdf"), " A "), 0)
}

// tileColour is that of every tile of a tileServer.
var tileColour = color.NRGBA{R: 250, G: 10, B: 10, A: 255}

// tileServer returns the address of tiles on loopback, and the count of its requests.
func tileServer(t *testing.T) (address string, requests *atomic.Int32) {
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	tile := image.NewNRGBA(image.Rect(0, 0, 256, 256))
	imagedraw.Draw(tile, tile.Rect, image.NewUniform(tileColour), image.Point{}, imagedraw.Src)
	var encoded strings.Builder
	testkit.Must(t, png.Encode(&encoded, tile))
	requests = new(atomic.Int32)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		requests.Add(1)
		fmt.Fprint(w, encoded.String())
	}))
	t.Cleanup(server.Close)
	return server.URL + "/secret-key/{z}/{x}/{y}.png", requests
}

// showsTiles reports whether a picture has the tiles' colour in the middle of its top edge.
func showsTiles(t *testing.T, path string) bool {
	picture, err := png.Decode(strings.NewReader(string(testkit.Read(t, path))))
	testkit.Must(t, err)
	return color.NRGBAModel.Convert(picture.At(picture.Bounds().Dx()/2, 2)) == tileColour
}

func TestAnAddressInAProjectIsContactedOnlyIfItIsGivenAgain(t *testing.T) {
	v := newVillage(t)
	address, requests := tileServer(t)
	p, err := project.Open(v.file("p.allot"))
	testkit.Must(t, err)
	p.Look.Base = project.BaseMap{Name: "Tiles", Address: address, Attribution: "Tiles by the parish"}
	testkit.Must(t, p.Save(t.Context(), v.file("p.allot")))

	for _, name := range []string{"a.png", "a.svg", "a.pdf", "a.html"} {
		testkit.Holds(t, v.export(t, 0, name).err, "drawn without", address, "--base-map")
	}
	said := v.export(t, 0, "a.png", "--base-map", "none").err
	testkit.Equal(t, "a note without a base map", strings.Contains(said, "drawn without"), false)
	testkit.Equal(t, "requests", requests.Load(), 0)
	testkit.Equal(t, "tiles unasked", showsTiles(t, v.file("a.png")), false)

	testkit.Equal(t, "tiles", showsTiles(t, v.exported(t, "a.png", "--base-map", address)), true)
	testkit.Holds(t, pdfPages(t, v.exported(t, "a.pdf", "--base-map", address))[0], "Tiles by the parish")
}

func TestAPictureOfARouteHasTheBaseMap(t *testing.T) {
	point := func(name string, x float64) string {
		const format = `{"type":"Feature","properties":{"NAME":%q,"A":1,"B":2},` +
			`"geometry":{"type":"Point","coordinates":[%v,%v]}}`
		return fmt.Sprintf(format, name, 10+x, x/10)
	}
	path := featureFile(t, "sights.geojson", point("a", 0), point("b", 0.01), point("c", 0.02), point("d", 0.03))
	g := grid{path, filepath.Dir(path)}
	expect(t, 0, "solve", "orienteering", path, "--max-length", "9000",
		"--evaluations", "1000", "--out", g.file("p.allot"))
	address, _ := tileServer(t)
	testkit.Equal(t, "tiles", showsTiles(t, g.exported(t, "a.png", "--base-map", address)), true)
}

func TestOverlaysAreDrawnAndTheProjectStaysAsItWas(t *testing.T) {
	v := newVillage(t)
	before := testkit.Read(t, v.file("p.allot"))
	paths := func(flags ...string) int {
		return strings.Count(string(testkit.Read(t, v.exported(t, "a.svg", flags...))), "<path")
	}
	park := featureFile(t, "park.geojson", box("", 0.2, 0.2, 0.8, 0.8))
	pond := featureFile(t, "pond.geojson", box("", 4.2, 0.2, 4.8, 0.8))
	testkit.Equal(t, "lines added", paths("--overlay", park, "--overlay", pond)-paths(), 2)
	testkit.Equal(t, "project unchanged", slices.Equal(testkit.Read(t, v.file("p.allot")), before), true)
}

func TestOptionsThatAFileCannotUseAreRefused(t *testing.T) {
	v := newVillage(t)
	for _, c := range [][]string{
		{"an atlas is part of the report", "a.png", "--atlas"},
		{"an atlas is part of the report", "a.pdf", "--atlas", "--figure", "map"},
		{"only a web page takes a title", "a.pdf", "--title", "Wards"},
		{"will have no map", "a.csv", "--base-map", "a.osm.pbf"},
		{"will have no map", "a.png", "--figure", "chart", "--overlay", "a.shp"},
		{"absent.osm.pbf", "a.png", "--base-map", v.file("absent.osm.pbf")},
		{"absent.shp", "a.html", "--overlay", v.file("absent.shp")},
	} {
		testkit.Holds(t, v.export(t, 2, c[1], c[2:]...).err, c[0])
	}
	testkit.Equal(t, "files", len(testkit.Folder(t, v.folder)), 2)
}

func TestNamesThatCannotBePrintedGetANote(t *testing.T) {
	arabic := box(`"POP":1,"NEW":"بب"`, 0, 0, 1, 1)
	g := scored(t, featureFile(t, "a.geojson", arabic, box(`"POP":1,"NEW":"B"`, 1, 0, 2, 1)))
	testkit.Holds(t, g.export(t, 0, "a.pdf").err, "cannot be printed: ب.")
}

func TestGDALReadsTheZonesOfKMLWithTheirNamesAndColours(t *testing.T) {
	v := newVillage(t)
	for _, name := range []string{"a.kml", "a.kmz"} {
		read := testkit.Tool(t, "ogrinfo", "-al", v.exported(t, name, "--dissolve"))
		testkit.Holds(t, read, "Feature Count: 2", "Name (String) = "+markup, "Name (String) = East",
			"POPULATION (Real) = 1650", "Extent: (10.000000, 0.000000) - (10.060000, 0.010000)")
		styles := strings.Split(read, "Style = ")
		testkit.Equal(t, "two colours", len(styles) == 3 && styles[1][:8] != styles[2][:8], true)
		testkit.Holds(t, testkit.Tool(t, "ogrinfo", "-al", v.exported(t, name)), "Feature Count: 6", "ID (String) = u4")
	}
}
