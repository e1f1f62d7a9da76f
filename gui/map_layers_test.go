package gui

import (
	"bytes"
	"image"
	"image/color"
	imagedraw "image/draw"
	"image/png"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"
	orbproject "github.com/paulmach/orb/project"

	"allot/geo"
	routesview "allot/gui/internal/views/routes"
	"allot/gui/internal/widgets"
	"allot/internal/app/project"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/data/osm"
	"allot/internal/testkit"
)

// onEarth takes a point of a testkit.Grid to longitude and latitude, with cells of a hundredth of a degree.
func onEarth(p orb.Point) orb.Point { return orb.Point{10 + p[0]/1e5, 50 + p[1]/1e5} }

func inCell(x, y float64) orb.Point { return onEarth(orb.Point{1000 * x, 1000 * y}) }

// onEarthlyGrid is onGrid in longitude and latitude, with its current plan on show.
func onEarthlyGrid(u *user) *user {
	layer := testkit.Grid(8, 6, 1)
	layer.CRS = geo.WGS84()
	for i, shape := range layer.Shapes {
		layer.Shapes[i] = orbproject.Geometry(shape, onEarth)
	}
	u.open(testkit.Saved(u.t, layer))
	u.enter("Zones", "2")
	u.choose("Current plan", "OLD")
	return u
}

// inventedStreets writes an extract with two streets and a place.
func inventedStreets(t testing.TB) string {
	street := func(name string, line ...orb.Point) osm.Way {
		return osm.Way{Line: line, Tags: osm.Tags{"highway": "primary", "name": name}}
	}
	streets := &osm.Map{
		Ways: []osm.Way{
			street("Mühlen Street", inCell(6.2, 4.5), inCell(6.8, 4.5)),
			street("Harbour Road", inCell(0.5, 1.5), inCell(3.5, 1.5)),
		},
		Places: []osm.Place{{At: inCell(2.5, 3.5), Tags: osm.Tags{"place": "suburb", "name": "Harbour End"}}},
	}
	return testkit.Write(t, "town.osm.pbf", string(streets.Encode()))
}

// picture is what a picture shows now.
func picture(p *widgets.Picture) *image.RGBA {
	drawn := p.Draw(float64(p.Size().Width), float64(p.Size().Height), 1)
	copied := image.NewRGBA(drawn.Bounds())
	imagedraw.Draw(copied, copied.Rect, drawn, copied.Rect.Min, imagedraw.Src)
	return copied
}

// changesMap fails unless an action changes what the map shows.
func (u *user) changesMap(what string, action func()) {
	u.t.Helper()
	before := picture(u.zoneMap().Picture)
	action()
	u.wait()
	if bytes.Equal(picture(u.zoneMap().Picture).Pix, before.Pix) {
		u.t.Errorf("%s left the map as it was", what)
	}
}

func (u *user) chooseBase(item string) {
	u.t.Helper()
	u.press("Layers", "Base map")
	u.tapText(item)
}

func (u *user) search(query string) {
	u.t.Helper()
	u.menu("Find on the map")
	test.Type(u.canvas().Focused(), query)
	u.canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
}

func (u *user) saveAndReopen() {
	u.t.Helper()
	u.menu("Save")
	u.name(u.file("work"), "Save")
	u.menu("Close")
	u.press("work.allot")
}

// layerRow returns the tick box and the buttons beside a layer's title, of which the last two move it up and down.
func (u *user) layerRow(title string) (*widget.Check, []*widget.Button) {
	u.t.Helper()
	row := find(u, "", func(c *fyne.Container) bool {
		return slices.ContainsFunc(c.Objects, func(o fyne.CanvasObject) bool {
			label, ok := o.(*widget.Label)
			return ok && label.Text == title
		})
	})
	var buttons []*widget.Button
	for _, button := range row.Objects[2].(*fyne.Container).Objects {
		buttons = append(buttons, button.(*widget.Button))
	}
	return row.Objects[1].(*widget.Check), buttons
}

func TestStreetsShowThroughAreFoundAndAreSaved(t *testing.T) {
	u := onEarthlyGrid(newUser(t))
	u.search("harbour")
	testkit.Holds(t, u.text(), "To find streets, show a base map")
	u.chooseBase("From a file of streets or tiles…")
	u.name(testkit.Write(t, "torn.osm.pbf", "not an extract"), "Open")
	testkit.Holds(t, u.text(), "Cannot use torn.osm.pbf")
	u.press("OK")
	u.changesMap("the base map", func() {
		u.chooseBase("From a file of streets or tiles…")
		u.name(inventedStreets(t), "Open")
	})
	u.changesMap("the slider", func() { find[*widget.Slider](u, "Opacity", nil).SetValue(0.2) })
	u.saveAndReopen()
	testkit.Near(t, "opacity", u.zoneMap().Scene().Scenery.Opacity, 0.2, 1e-9)

	middle := func() int { return u.zoneMap().Scene().Geography.Topology.UnitAt(u.zoneMap().View().Centre) }
	u.search("muhlen")
	testkit.Equal(t, "the unit in the middle", middle(), 38)
	u.changesMap("Escape", func() { u.key(fyne.KeyEscape) })
	u.search("harbour")
	testkit.Holds(t, u.text(), "Harbour Road (street)")
	u.tapText("Harbour End (place)")
	testkit.Equal(t, "the unit in the middle", middle(), 26)
}

func TestLayersAreAddedStyledOrderedHiddenAndRemoved(t *testing.T) {
	u := onEarthlyGrid(newUser(t))
	rail := testkit.Geometries("rail", orb.MultiLineString{{inCell(0, 0.5), inCell(8, 5.5)}})
	rail.CRS = geo.WGS84()
	plain := picture(u.zoneMap().Picture)
	u.changesMap("a reference layer", func() {
		u.press("Layers", "Add a layer")
		u.tapText("A reference layer from a file…")
		u.name(testkit.Saved(t, rail), "Open")
	})
	u.changesMap("its label", func() { u.choose("rail", "SIZE") })
	u.changesMap("its colour", func() {
		test.Tap(find[*widget.Button](u, "Colour", nil))
		test.Tap(find[*widget.Button](u, "", nil))
	})
	u.changesMap("moving it under the zones", func() {
		_, buttons := u.layerRow("rail")
		test.Tap(buttons[2])
	})
	u.changesMap("hiding the zones", func() {
		shown, _ := u.layerRow("Zones")
		shown.SetChecked(false)
	})
	u.changesMap("the borders of groups", func() {
		u.press("Add a layer")
		u.tapText("The borders of groups in a field…")
		u.choose("", "JOBS")
		u.press("Add")
	})
	styled := picture(u.zoneMap().Picture)
	u.saveAndReopen()
	testkit.Equal(t, "the same map once saved", bytes.Equal(picture(u.zoneMap().Picture).Pix, styled.Pix), true)

	for _, title := range []string{"rail", "Borders of JOBS"} {
		_, buttons := u.layerRow(title)
		test.Tap(buttons[0])
	}
	shown, _ := u.layerRow("Zones")
	shown.SetChecked(true)
	testkit.Equal(t, "the map as at first", bytes.Equal(picture(u.zoneMap().Picture).Pix, plain.Pix), true)
	u.changesMap("the units' labels", func() { u.choose("Unit labels", "ID") })
}

func TestUnitsAreShadedByARatio(t *testing.T) {
	u := onGrid(newUser(t))
	u.choose("Shade by", "A ratio…")
	u.press("Cancel")
	testkit.Equal(t, "after cancelling", find[*widget.Select](u, "Shade by", nil).Selected, "Zone")
	u.choose("Shade by", "A ratio…")
	u.choose("Field", "JOBS")
	u.press("OK")
	u.saveAndReopen()
	scene := u.zoneMap().Scene()
	testkit.Equal(t, "legend", scene.Legend.Title, "JOBS / POP")
	people, _ := scene.Geography.Layer.Numbers(1)
	jobs, _ := scene.Geography.Layer.Numbers(3)
	for a, class := range scene.Classes {
		for b, other := range scene.Classes {
			if class < other && jobs[a]/people[a] >= jobs[b]/people[b] {
				t.Fatalf("unit %d is paler than unit %d, though its ratio is no lower", a, b)
			}
		}
	}
	testkit.Equal(t, "classes", slices.Max(scene.Classes), 6)
}

// tileColour is that of the test server's tiles.
var tileColour = color.RGBA{R: 255, A: 255}

// tileServer serves plain tiles on loopback, or errors if it is broken, and counts the requests.
func tileServer(t testing.TB, broken bool) (address string, requests *atomic.Int32) {
	tile := image.NewRGBA(image.Rect(0, 0, 256, 256))
	imagedraw.Draw(tile, tile.Rect, image.NewUniform(tileColour), image.Point{}, imagedraw.Src)
	var encoded bytes.Buffer
	testkit.Must(t, png.Encode(&encoded, tile))
	requests = new(atomic.Int32)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		requests.Add(1)
		if broken {
			http.Error(w, "out of order", http.StatusInternalServerError)
			return
		}
		_, _ = w.Write(encoded.Bytes()) // the window may have moved on
	}))
	t.Cleanup(server.Close)
	return server.URL + "/{z}/{x}/{y}.png", requests
}

func (u *user) useServer(address string) {
	u.t.Helper()
	u.chooseBase("From another tile server…")
	u.enter("Address", address)
	u.enter("Credit", "Invented tiles")
	u.press("OK")
}

// showsTiles draws a map, and reports whether the server's colour is in its top left corner.
func showsTiles(p *widgets.Picture) bool {
	corner := picture(p).RGBAAt(2, 2)
	return int(corner.R) > int(corner.G)+40
}

func TestAServerInAnothersProjectIsAskedAboutBeforeAnyRequest(t *testing.T) {
	address, _ := tileServer(t, false)
	author := onEarthlyGrid(newUser(t))
	author.useServer(address)
	author.until(func() bool { return showsTiles(author.zoneMap().Picture) })
	testkit.Equal(t, "credit", author.zoneMap().Scene().Scenery.Attribution, "Invented tiles")
	author.saveAndReopen()
	author.lacks("Fetch the base map?")
	author.menu("Close")

	// Another server stands in the file, so that none of the author's requests can be counted.
	address, requests := tileServer(t, false)
	saved, err := project.Open(author.file("work.allot"))
	testkit.Must(t, err)
	saved.Look.Base.Address = address
	testkit.Must(t, saved.Save(t.Context(), author.file("work.allot")))
	reader := newUser(t)
	reader.Open(author.file("work.allot"))
	reader.wait()
	testkit.Holds(t, reader.text(), "Fetch the base map?", "127.0.0.1")
	picture(reader.zoneMap().Picture)
	reader.key(fyne.KeyReturn)
	picture(reader.zoneMap().Picture)
	reader.press("Paint")
	reader.click(47)
	picture(reader.zoneMap().Picture)
	testkit.Equal(t, "requests before agreeing", requests.Load(), 0)

	reader.press("Layers", "Fetch it…", "Use this server")
	reader.until(func() bool { return showsTiles(reader.zoneMap().Picture) })
	reader.press("Compare")
	reader.until(func() bool { return showsTiles(find[*widgets.Picture](reader, "", nil)) })
}

func TestAFailingServerLeavesAWorkingMapAndOneNote(t *testing.T) {
	address, _ := tileServer(t, true)
	u := onEarthlyGrid(newUser(t))
	u.useServer("tiles.png")
	testkit.Holds(t, u.text(), "{z}, {x} and {y}")
	u.press("Cancel")
	u.useServer(address)
	notes := u.Editor.(interface{ LayerNotes() []geo.Note }).LayerNotes
	picture(u.zoneMap().Picture)
	u.until(func() bool { return len(notes()) > 0 })
	u.changesMap("painting", func() {
		u.press("Paint")
		u.click(47)
	})
	u.key(fyne.KeyPlus)
	picture(u.zoneMap().Picture)
	testkit.Equal(t, "notes", len(notes()), 1)
	u.until(func() bool { return strings.Contains(u.text(), "1 note") })
}

func TestRoutesHaveABaseMapToo(t *testing.T) {
	address, _ := tileServer(t, false)
	u := newUser(t)
	const points = "Name,Latitude,Longitude,Art,Food\nInn,50,10,0,0\nMill,50,10.03,2,10\nFort,50.04,10.03,4,0\n"
	u.open(testkit.Write(t, "sights.csv", points), "Find a route")
	m := u.Editor.(*routesview.Editor).Map
	u.useServer(address)
	u.until(func() bool { return showsTiles(m.Picture) })
	u.chooseBase("From a file of streets or tiles…")
	u.name(inventedStreets(t), "Open")
	u.search("harbour road")
	testkit.Near(t, "latitude in the middle", m.View().Centre[1], 50.015, 1e-6)
}

func TestAFileOfTilesIsABaseMapUntilItGoesMissing(t *testing.T) {
	u := onEarthlyGrid(newUser(t))
	testkit.Tool(t, "gdal_create", "-outsize", "512", "512", "-bands", "3", "-burn", "255", "-burn", "0", "-burn", "0",
		"-a_srs", "EPSG:4326", "-a_ullr", "9.7", "50.3", "10.4", "49.7", u.file("red.tif"))
	testkit.Tool(t, "gdal_translate", "-of", "MBTiles", u.file("red.tif"), u.file("red.mbtiles"))
	u.chooseBase("From a file of streets or tiles…")
	u.name(u.file("red.mbtiles"), "Open")
	u.until(func() bool { return showsTiles(u.zoneMap().Picture) })
	u.menu("Save")
	u.name(u.file("work"), "Save")
	u.menu("Close")
	testkit.Must(t, os.Remove(u.file("red.mbtiles")))
	u.press("work.allot", "1 note on the data")
	testkit.Holds(t, u.text(), "drawn without red.mbtiles")
}

func TestTheRoadsAreTheBaseMapUntilAnotherIsChosen(t *testing.T) {
	u := onEarthlyGrid(newUser(t))
	input, err := zoningapp.ReadRoads(t.Context(), u.Session.Project, inventedStreets(t), nil)
	testkit.Must(t, err)
	u.Session.Project.AddInput(input)
	u.changesMap("the roads", func() { u.changeSetup(func(s *zoningapp.Setup) { s.Roads = input.Key }) })
	u.search("harbour road")
	testkit.Holds(t, u.text(), "Found Harbour Road")
	u.menu("Undo")
	testkit.Equal(t, "streets without roads", u.zoneMap().Scene().Scenery.Streets, nil)
}
