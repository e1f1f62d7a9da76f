package mapping_test

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/render/draw"
	"allot/internal/render/mapping"
	"allot/internal/testkit"
)

// recorder is a surface that notes its lines, in the geography's coordinates, and its texts.
type recorder struct {
	draw.Surface
	view  mapping.View
	lines []orb.LineString
	texts []string
}

func (r *recorder) WithOpacity(_ float64, paint func())  { paint() }
func (r *recorder) Rect(orb.Bound, draw.Colour)          {}
func (r *recorder) Fill([]orb.Ring, draw.Colour)         {}
func (r *recorder) Disc(orb.Point, float64, draw.Colour) {}

func (r *recorder) Text(_ orb.Point, text string, _ draw.Type, _ draw.Colour) {
	r.texts = append(r.texts, text)
}

func (r *recorder) Line(points []orb.Point, _ float64, _ draw.Colour) {
	var line orb.LineString
	for _, p := range points {
		p = r.view.ToLayer(p)
		line = append(line, orb.Point{math.Round(p[0]), math.Round(p[1])})
	}
	r.lines = append(r.lines, line)
}

// extent is the box round all the lines.
func (r *recorder) extent() orb.Bound { return orb.MultiLineString(r.lines).Bound() }

func record(g *mapping.Geography, view mapping.View, content mapping.Content) *recorder {
	r := &recorder{view: view}
	stack := mapping.Stack{Geography: g}
	stack.Add(content)
	stack.Draw(r, view)
	return r
}

func box(left, bottom, right, top float64) orb.Bound {
	return orb.Bound{Min: orb.Point{left, bottom}, Max: orb.Point{right, top}}
}

func TestOutlinesFollowTheRightBorders(t *testing.T) {
	g := mapping.NewGeography(testkit.Grid(3, 1, 1))
	view := g.Fit(g.Bound, 600, 400)
	for _, c := range []struct {
		content mapping.Content
		want    orb.Bound
	}{
		{content: mapping.OuterEdge{}, want: box(0, 0, 3000, 1000)},
		{content: mapping.UnitLines{}, want: box(1000, 0, 2000, 1000)},
		{content: mapping.ZoneOutlines{Zones: []int32{1, 1, 2}}, want: box(2000, 0, 2000, 1000)},
		{content: mapping.FormerOutlines{1, 2, 2}, want: box(1000, 0, 1000, 1000)},
		{content: mapping.Highlight{false, true, true}, want: box(1000, 0, 3000, 1000)},
	} {
		testkit.Equal(t, fmt.Sprintf("%T", c.content), record(g, view, c.content).extent(), c.want)
	}
}

func TestUnitLinesVanishWhenUnitsAreTiny(t *testing.T) {
	g := mapping.NewGeography(testkit.Grid(30, 30, 1))
	testkit.Equal(t, "lines", len(record(g, g.Fit(g.Bound, 30, 30), mapping.UnitLines{}).lines), 0)
}

func TestLinesAreClippedToTheView(t *testing.T) {
	g := twoSquares()
	view := g.Fit(g.Bound, 400, 200)
	view.Zoom = 1
	testkit.Equal(t, "extent", record(g, view, band(500, blue)).extent(), box(800, 500, 1200, 500))
	testkit.Equal(t, "lines out of view", len(record(g, view, band(900, blue)).lines), 0)
}

func TestTheScaleBarIsARoundLength(t *testing.T) {
	g := twoSquares()
	view := g.Fit(g.Bound, 600, 400)
	for zoom, want := range map[float64]float64{1: 100, 2: 50, 3: 20, 0.02: 5000} {
		view.Zoom = zoom
		bar := record(g, view, mapping.ScaleBar{}).extent()
		testkit.Near(t, fmt.Sprint("length at zoom ", zoom), bar.Right()-bar.Left(), want, 0.03)
	}
}

func TestALegendKeepsTheEntriesThatFit(t *testing.T) {
	g := twoSquares()
	legend := mapping.Legend{Title: "Zones", Entries: []mapping.Swatch{{Text: "A"}, {Text: "B"}, {Text: "C"}}}
	testkit.Equal(t, "tall", record(g, g.Fit(g.Bound, 600, 400), legend).texts, []string{"Zones", "A", "B", "C"})
	testkit.Equal(t, "low", record(g, g.Fit(g.Bound, 600, 100), legend).texts, []string{"Zones", "A", "B"})
	testkit.Equal(t, "empty", record(g, g.Fit(g.Bound, 600, 400), mapping.Legend{Title: "Zones"}).texts, nil)
}

func TestARouteDoesNotCrossTheMapAtTheDateLine(t *testing.T) {
	line := orb.LineString{{170, 0}, {179, 0}, {-179, 0}, {-170, 0}}
	layer := testkit.Geometries("Pacific", orb.MultiPoint(line))
	layer.CRS = geo.WGS84()
	g := mapping.NewGeography(layer)
	r := record(g, g.Fit(g.Bound, 600, 400), mapping.Routes{{Points: line, Width: 2}})
	testkit.Equal(t, "pieces", r.lines, []orb.LineString{line[:2], line[2:]})
}

func TestOnlyLongLegsGetArrows(t *testing.T) {
	g := twoSquares()
	route := mapping.Route{Points: orb.LineString{{0, 500}, {1000, 500}, {1010, 500}}, Arrows: true}
	lines := record(g, g.Fit(g.Bound, 600, 400), mapping.Routes{route}).lines
	testkit.Equal(t, "the route and one arrow", len(lines), 2)
	barb, tip := lines[1][0], lines[1][1]
	testkit.Equal(t, "it points east", tip[0] > barb[0], true)
}

func TestAZoneMapHasItsLayersInOrder(t *testing.T) {
	zones := []int32{1, 2}
	m := mapping.ZoneMap{Geography: twoSquares(), Zones: zones, Former: zones, Marked: []bool{true, false}}
	var kinds []string
	for _, layer := range m.Stack().Layers {
		kinds = append(kinds, fmt.Sprintf("%T", layer.Content)[len("mapping."):])
	}
	testkit.Equal(t, "layers", kinds, []string{
		"Fills", "UnitLines", "UnitPoints", "OuterEdge", "ZoneOutlines", "FormerOutlines",
		"Reference", "Sites", "Reference", "Links", "Highlight", "Sought",
		"ScaleBar", "NorthArrow", "Attribution", "Legend", "ZoneLabels", "TownNames", "UnitLabels",
	})
}

func TestOnlyLockedUnitsAreHatched(t *testing.T) {
	g := twoSquares()
	view := g.Fit(g.Bound, 600, 400)
	m := mapping.ZoneMap{Geography: g, Hatched: []bool{false, true}, Bare: true}
	img := new(mapping.Raster).Draw(m.Stack(), view, 1, draw.Light)
	darkAmong80 := func(from orb.Point) (count int) {
		at := view.ToScreen(from)
		for dx := range 80 {
			if img.RGBAAt(int(at[0])+dx, int(at[1])).R < draw.Light.Blank.R {
				count++
			}
		}
		return count
	}
	testkit.Equal(t, "in the free unit", darkAmong80(orb.Point{300, 500}), 0)
	testkit.Equal(t, "in the locked unit", darkAmong80(orb.Point{1300, 500}), 20)
}

func TestAReusedRasterDrawsWhatANewOneWould(t *testing.T) {
	fine := mapping.NewGeography(testkit.Grid(6, 4, 1))
	coarse := mapping.NewGeography(testkit.Grid(3, 2, 1))
	streets := someStreets()
	var reused mapping.Raster
	check := func(what string, m *mapping.ZoneMap, view mapping.View, scale float64) {
		want := new(mapping.Raster).Draw(m.Stack(), view, scale, draw.Dark)
		if got := reused.Draw(m.Stack(), view, scale, draw.Dark); !bytes.Equal(got.Pix, want.Pix) {
			t.Errorf("the picture is stale after %s", what)
		}
	}
	view := fine.Fit(fine.Bound, 120, 80)
	check("nothing", scattered(fine, 3), view, 1)
	check("another plan", scattered(fine, 5), view, 1)
	check("another geography", scattered(coarse, 5), view, 1)
	check("a pan", scattered(coarse, 5), view.Panned(7, 3), 1)
	check("another scale", scattered(coarse, 5), view.Panned(7, 3), 2)
	for _, level := range []mapping.Level{{}, {}, {Colour: blue}} {
		m := scattered(coarse, 5)
		m.Scenery = &mapping.Scenery{Levels: []mapping.Level{level}, Streets: streets}
		check("a base map", m, view, 1)
	}
	check("another shape of window", scattered(coarse, 5), fine.Fit(fine.Bound, 80, 120), 2)
}

func TestZoomingKeepsThePointUnderThePointer(t *testing.T) {
	g := twoSquares()
	whole := g.Fit(g.Bound, 600, 400)
	pointer := orb.Point{100, 150}
	near := g.Zoomed(whole, 3, pointer)
	testkit.Near(t, "zoom", near.Zoom, 3*0.93*600/2000, 1e-12)
	testkit.Near(t, "x", near.ToLayer(pointer)[0], whole.ToLayer(pointer)[0], 1e-12)
	testkit.Near(t, "y", near.ToLayer(pointer)[1], whole.ToLayer(pointer)[1], 1e-12)
	testkit.Near(t, "farthest", g.Zoomed(whole, 1e-9, pointer).Zoom, whole.Zoom/4, 1e-12)
	testkit.Near(t, "nearest", g.Zoomed(whole, 1e9, pointer).Zoom, 400, 1e-12)
}

func TestBoundOfSomeUnits(t *testing.T) {
	g := mapping.NewGeography(testkit.Grid(3, 3, 1))
	testkit.Equal(t, "two", g.BoundOf([]int{4, 5}), box(1000, 1000, 3000, 2000))
	testkit.Equal(t, "none", g.BoundOf(nil), box(0, 0, 3000, 3000))
}

func TestZonesKeepThePalettesOrderWhileNoneClash(t *testing.T) {
	colours := mapping.ZoneColours(twoSquares(), []int32{3, 1}, 3, nil)
	testkit.Equal(t, "colours", colours, slices.Clone(draw.Palette[:3]))
}
