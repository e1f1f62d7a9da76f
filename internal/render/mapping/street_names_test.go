package mapping_test

import (
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
	"allot/internal/render/mapping"
	"allot/internal/testkit"
)

func TestAnAtlasNamesShortStreetsAndTellsWhich(t *testing.T) {
	g := twoSquares()
	view := g.Fit(g.Bound, 600, 400)
	street := func(name string, y, points float64) mapping.Street {
		line := orb.LineString{{800, y}, {800 + points/view.Zoom, y}}
		return mapping.Street{Name: name, Class: mapping.Minor, Line: line}
	}
	streets := mapping.NewStreets([]mapping.Street{
		street("Long Road", 200, 200),
		street("Upper Windmill Meadow Street", 500, 50),
		street("Old Chapel Passage", 800, 5),
	}, nil, nil, "")
	scenery := &mapping.Scenery{Levels: []mapping.Level{{Kind: mapping.BaseLevel}}, Streets: streets}
	m := mapping.ZoneMap{Geography: g, Scenery: scenery, Named: map[string]bool{}}
	var raster mapping.Raster
	raster.Draw(m.Stack(), view, 1, draw.Light)
	testkit.Equal(t, "named", m.Named, map[string]bool{"Long Road": true, "Upper Windmill Meadow Street": true})
}

func TestNamesKeepClearOfFurnitureAtAnotherSize(t *testing.T) {
	g := twoSquares()
	view := g.Fit(g.Bound, 600, 400)
	line := orb.LineString{view.ToLayer(orb.Point{20, 370}), view.ToLayer(orb.Point{70, 370})}
	streets := mapping.NewStreets([]mapping.Street{{Name: "Low Lane", Class: mapping.Minor, Line: line}}, nil, nil, "")
	scenery := &mapping.Scenery{Levels: []mapping.Level{{Kind: mapping.BaseLevel}}, Streets: streets}
	isNamed := func(furniture ...mapping.Content) bool {
		m := mapping.ZoneMap{Geography: g, Scenery: scenery, Named: map[string]bool{}}
		clearance := mapping.Clearance{Furniture: mapping.Stack{Geography: g}, View: g.Fit(g.Bound, 240, 160)}
		clearance.Furniture.Add(furniture...)
		stack := m.Stack()
		stack.Layers = slices.Insert(stack.Layers, 0, mapping.Layer{Content: clearance, Opacity: 1})
		stack.Image(view, 1)
		return m.Named["Low Lane"]
	}
	testkit.Equal(t, "without and with a large scale bar", []bool{isNamed(), isNamed(mapping.ScaleBar{})},
		[]bool{true, false})
}
