package mapping

import (
	"math"

	"github.com/paulmach/orb"

	"allot/internal/base/plane"
	"allot/internal/base/roads"
)

// snapReach is how near, in points, the pointer must come to a line to be taken to mean it.
const snapReach = 7

// reluctance says how much longer than it is a class of line counts, so that a trace keeps to main roads.
var reluctance = [...]float64{Stream: 1, Path: 3, Service: 3, Minor: 1.5, Tertiary: 0.5, Secondary: 0.1, Motorway: 0}

// Trace draws lines from one point along the streets, railways and rivers that a view shows.
type Trace struct {
	streets *Streets
	view    View
	start   orb.Point
	// shown lists the ways that are followed, the least important first. ways is nil if there are none.
	shown []int
	ways  *roads.Ways
}

// NewTrace starts at a point of the layer. With nil for the streets, its lines are straight.
func (g *Geography) NewTrace(streets *Streets, v View, start orb.Point) *Trace {
	t := &Trace{streets: streets, view: v, start: start}
	if streets == nil {
		return t
	}
	_, metresToTheUnit := g.Layer.CRS.Scale(v.Centre)
	box := v.boxToLayer(v.frame().Extend(v.ToScreen(start)).Pad(v.Height / 4))
	t.shown = inOrder(streets.wayIndex, box, func(i int) bool { return streets.shows(i, metresToTheUnit/v.Zoom) })
	network := make([]roads.Road, len(t.shown))
	for k, i := range t.shown {
		network[k] = roads.Road{Line: streets.Ways[i].Line, Reluctance: reluctance[streets.Ways[i].Class]}
	}
	t.start = t.snapped(start)
	t.ways, _ = roads.New(network, g.Layer.CRS).WaysTo(t.start) // without roads, lines are straight
	return t
}

// View is the one whose streets are followed.
func (t *Trace) View() View { return t.view }

// To returns the line between the start and a point of the layer.
func (t *Trace) To(end orb.Point) orb.LineString {
	if t.ways == nil {
		return orb.LineString{end, t.start}
	}
	return t.ways.From(t.snapped(end))
}

// snapped moves a point onto the most important way within reach, since a main road's side streets lie as near.
func (t *Trace) snapped(p orb.Point) orb.Point {
	at := t.view.ToScreen(p)
	box := t.view.boxToLayer(at.Bound().Pad(snapReach))
	best := p
	class, least := Stream, math.Inf(1)
	for _, i := range t.shown {
		if !overlaps(&t.streets.wayBounds[i], &box) {
			continue
		}
		way := &t.streets.Ways[i]
		for k := 1; k < len(way.Line); k++ {
			share, gap := plane.Foot(t.view.ToScreen(way.Line[k-1]), t.view.ToScreen(way.Line[k]), at)
			if gap <= snapReach && (way.Class > class || gap < least) {
				best = plane.Between(way.Line[k-1], way.Line[k], share)
				class = way.Class
				least = gap
			}
		}
	}
	return best
}
