package mapping_test

import (
	"image/color"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
	"allot/internal/render/mapping"
	"allot/internal/testkit"
)

// scattered gives each unit one of count zones at random.
func scattered(geography *mapping.Geography, count int) *mapping.ZoneMap {
	rng := rand.New(rand.NewPCG(1, 0))
	zones := make([]int32, len(geography.Layer.Shapes))
	for i := range zones {
		zones[i] = 1 + rng.Int32N(int32(count))
	}
	colours := mapping.ZoneColours(geography, zones, count, nil)
	return &mapping.ZoneMap{Geography: geography, Classes: zones, Colours: colours, Bare: true}
}

func TestPixelsShowTheUnitUnderThem(t *testing.T) {
	geography := mapping.NewGeography(testkit.Open(t, testkit.Root()+"/assets/examples/new-york/new-york-tracts.shp"))
	scene := scattered(geography, 7)
	rng := rand.New(rand.NewPCG(2, 0))
	var raster mapping.Raster
	for _, zoom := range []float64{1, 6, 50, 3000} {
		view := geography.Zoomed(geography.Fit(geography.Bound, 300, 200), zoom, orb.Point{150, 60})
		img := raster.Draw(scene.Stack(), view, 2, draw.Light)
		checked := 0
		for range 500 {
			x, y := rng.IntN(600), rng.IntN(400)
			at := orb.Point{(float64(x) + 0.5) / 2, (float64(y) + 0.5) / 2}
			want := draw.Light.Paper
			unit := geography.Topology.UnitAt(view.ToLayer(at))
			if unit >= 0 {
				want = scene.Colours[scene.Classes[unit]-1]
			}
			if len(geography.Touching(view, at, at, 2)) > min(1, unit+1) || nearShore(geography, view, at, unit) {
				continue
			}
			checked++
			if img.RGBAAt(x, y) != color.RGBA(want) {
				t.Fatalf("zoom %v, pixel %d, %d in unit %d: %v, want %v", zoom, x, y, unit, img.RGBAAt(x, y), want)
			}
		}
		if checked < 200 {
			t.Errorf("zoom %v: only %d pixels were clear of borders", zoom, checked)
		}
	}
}

func nearShore(geography *mapping.Geography, view mapping.View, at orb.Point, unit int) bool {
	elsewhere := func(p orb.Point) bool { return geography.Topology.UnitAt(view.ToLayer(p)) != unit }
	return slices.ContainsFunc(draw.Circle(at, 2), elsewhere)
}

func TestNeighboursNeverShareAColour(t *testing.T) {
	geography := mapping.NewGeography(testkit.Grid(20, 20, 1))
	for _, count := range []int{4, 11, 40, 200} {
		scene := scattered(geography, count)
		chosen := mapping.ZoneColours(geography, scene.Classes, count, []draw.Colour{{}, {}, draw.Palette[0]})
		testkit.Equal(t, "a chosen colour", chosen[2], draw.Palette[0])
		for _, b := range geography.Topology.Borders {
			x, y := scene.Classes[b.A]-1, scene.Classes[b.B]-1
			if x != y && (scene.Colours[x] == scene.Colours[y] || chosen[x] == chosen[y]) {
				t.Fatalf("of %d zones, %d and %d look alike", count, x+1, y+1)
			}
		}
	}
}

func TestBrushAndLassoPickUnits(t *testing.T) {
	geography := mapping.NewGeography(testkit.Grid(5, 5, 1))
	view := geography.Fit(geography.Bound, 500, 500)
	at := func(x, y float64) orb.Point { return view.ToScreen(orb.Point{x, y}) }
	sorted := func(units []int) []int { return slices.Sorted(slices.Values(units)) }
	testkit.Equal(t, "click", geography.Touching(view, at(2500, 2500), at(2500, 2500), 0), []int{12})
	dragged := geography.Touching(view, at(500, 500), at(3500, 500), 0)
	testkit.Equal(t, "quick drag", sorted(dragged), []int{0, 1, 2, 3})
	brushed := geography.Touching(view, at(2500, 2500), at(2500, 2500), 600*view.Zoom)
	testkit.Equal(t, "brush", sorted(brushed), []int{7, 11, 12, 13, 17})
	ringed := geography.Within(view, orb.Ring{at(0, 0), at(2200, 0), at(0, 2200), at(0, 0)})
	testkit.Equal(t, "lasso", sorted(ringed), []int{0, 1, 5})
}

func TestTheZonesOfALegendAllHaveTheirOwnColour(t *testing.T) {
	distinct := map[draw.Colour]bool{}
	for _, colour := range scattered(mapping.NewGeography(testkit.Grid(5, 5, 1)), 20).Colours {
		distinct[colour] = true
	}
	testkit.Equal(t, "colours", len(distinct), 20)
}
