package mapping

import (
	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/base/boxtree"
	"allot/internal/base/median"
)

// Geography is a geo.Layer made ready to draw: its units, their borders and their extent. It is immutable.
type Geography struct {
	Layer    *geo.Layer
	Topology *geo.Topology
	Bound    orb.Bound

	arcBounds []orb.Bound
	// aspect shrinks x to match y, where coordinates are degrees.
	aspect float64
	// unitHeight is the height of the median unit.
	unitHeight float64
	// ofPoints says that the units are the cells of points.
	ofPoints bool
	// toDegrees and fromDegrees are nil unless the coordinate system can be converted.
	toDegrees, fromDegrees orb.Projection
}

// NewGeography prepares a layer. One without polygons gives only an extent and a coordinate system.
func NewGeography(layer *geo.Layer) *Geography {
	g := &Geography{
		Layer:      layer,
		Topology:   layer.Topology(),
		Bound:      layer.Bound(),
		aspect:     1,
		ofPoints:   layer.Points() != nil,
		unitHeight: medianHeight(layer.Shapes),
	}
	g.arcBounds = make([]orb.Bound, len(g.Topology.Arcs))
	for i, arc := range g.Topology.Arcs {
		g.arcBounds[i] = arc.Points.Bound()
	}
	if layer.CRS.Geographic() {
		metresEast, metresNorth := layer.CRS.Scale(g.Bound.Center())
		g.aspect = metresEast / metresNorth
	}
	if to, err := layer.CRS.To(geo.WGS84()); err == nil {
		g.toDegrees = to
		g.fromDegrees, _ = geo.WGS84().To(layer.CRS) // possible whenever the other way is
	}
	return g
}

// medianHeight is taken from a sample, and is 0 if there are no shapes.
func medianHeight(shapes []orb.Geometry) float64 {
	const sample = 1000
	heights := []float64{0}
	for i := 0; i < len(shapes); i += 1 + len(shapes)/sample {
		if shapes[i] != nil {
			box := shapes[i].Bound()
			heights = append(heights, box.Top()-box.Bottom())
		}
	}
	return median.Of(heights)
}

// BoundOf is the box round some units; the whole layer's if none has a shape.
func (g *Geography) BoundOf(units []int) orb.Bound {
	box := g.Bound
	found := false
	for _, unit := range units {
		switch shape := g.Layer.Shapes[unit]; {
		case shape == nil:
		case found:
			box = boxtree.Union(box, shape.Bound())
		default:
			box = shape.Bound()
			found = true
		}
	}
	return box
}

// Fit returns the view that shows box with a margin.
func (g *Geography) Fit(box orb.Bound, width, height float64) View {
	const filled = 0.93
	spanX := max(box.Right()-box.Left(), g.leastSpan()) * g.aspect
	spanY := max(box.Top()-box.Bottom(), g.leastSpan())
	zoom := min(width/spanX, height/spanY)
	return View{Width: width, Height: height, Centre: box.Center(), Zoom: filled * zoom, aspect: g.aspect}
}

// leastSpan is the smallest stretch that a view may be filled with.
func (g *Geography) leastSpan() float64 { return max(g.unitHeight/1000, 1e-9) }

// Zoomed returns the view magnified round a point of the screen, within sensible limits.
func (g *Geography) Zoomed(v View, factor float64, round orb.Point) View {
	anchor := v.ToLayer(round)
	farthest := g.Fit(g.Bound, v.Width, v.Height).Zoom / 4
	nearest := v.Height / g.leastSpan()
	v.Zoom = min(max(v.Zoom*factor, farthest), nearest)
	moved := v.ToScreen(anchor)
	return v.Panned(round[0]-moved[0], round[1]-moved[1])
}
