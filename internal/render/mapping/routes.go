package mapping

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"allot/internal/base/plane"
	"allot/internal/render/draw"
)

// RouteMap is what a map of routes shows, in the geography's coordinates.
type RouteMap struct {
	Geography *Geography
	// Scenery may be nil.
	Scenery *Scenery
	// Found is a street or place to draw the eye to, or nil.
	Found  orb.Geometry
	Roads  Roads
	Lines  Routes
	Spots  Spots
	Marked Rings
	Ends   Ends
}

// Stack puts the map's layers in order.
func (m *RouteMap) Stack() Stack {
	scenery := m.Scenery
	if scenery == nil {
		scenery = plainScenery(nil)
	}
	s := Stack{Geography: m.Geography, scenery: scenery, seeThrough: true}
	scenery.addLevels(&s, func(level Level) {
		if level.Kind != PlanLevel {
			return
		}
		if !scenery.OwnRoads {
			s.Add(m.Roads)
		}
		s.Add(m.Lines, m.Spots)
	})
	s.Add(Sought{m.Found}, m.Marked)
	scenery.addFurniture(&s, false)
	s.Add(m.Ends, SpotNames(m.Spots))
	scenery.addCaptions(&s, nil)
	scenery.addStreetNames(&s, nil)
	return s
}

// symbolScale shrinks routes and their symbols on small maps.
func (c *Canvas) symbolScale() float64 {
	return min(1, max(0.5, min(c.View.Width, c.View.Height)/400))
}

// visiblePieces visits the parts of a line that a view shows, on the screen. A step across the date line is left out.
func (g *Geography) visiblePieces(v View, line orb.LineString, visit func([]orb.Point)) {
	const margin, tolerance = 10, 0.4
	frame := v.frame().Pad(margin)
	inDegrees := g.Layer.CRS.Geographic()
	first := 0
	for end := 1; end <= len(line); end++ {
		breaks := end == len(line) || inDegrees && math.Abs(line[end][0]-line[end-1][0]) > 180
		if !breaks {
			continue
		}
		for _, piece := range clip.LineString(frame, v.project(nil, line[first:end], tolerance)) {
			visit(piece)
		}
		first = end
	}
}

// Roads is a layer of faint lines.
type Roads []orb.LineString

// Draw implements Content.
func (roads Roads) Draw(c *Canvas) {
	colour := draw.Mix(c.Theme.Paper, c.Theme.Muted, 0.4)
	for _, road := range roads {
		if box := road.Bound(); overlaps(&box, &c.Visible) {
			c.Geography.visiblePieces(c.View, road, func(piece []orb.Point) { c.Line(piece, 0.8, colour) })
		}
	}
}

// Routes is a layer of lines to follow.
type Routes []Route

// Route is a line to follow.
type Route struct {
	Points orb.LineString
	Colour draw.Colour
	// Shift moves it up and to the right, so that routes on one road lie side by side.
	Width, Shift float64
	Arrows       bool
}

// Draw implements Content.
func (routes Routes) Draw(c *Canvas) {
	scale := c.symbolScale()
	for _, route := range routes {
		shifted := c.View.Panned(0.8*route.Shift*scale, -0.6*route.Shift*scale)
		c.Geography.visiblePieces(shifted, route.Points, func(piece []orb.Point) {
			c.Line(piece, route.Width*scale, route.Colour)
			if !route.Arrows {
				return
			}
			for i := 1; i < len(piece); i++ {
				drawArrow(c, piece[i-1], piece[i], route.Colour)
			}
		})
	}
}

// drawArrow marks the middle of a leg that is long enough for one.
func drawArrow(pen draw.Pen, from, to orb.Point, colour draw.Colour) {
	const shortestLeg, size = 30, 4
	length := math.Hypot(to[0]-from[0], to[1]-from[1])
	if length < shortestLeg {
		return
	}
	at := plane.Between(from, to, 0.5)
	dx := size * (to[0] - from[0]) / length
	dy := size * (to[1] - from[1]) / length
	oneBarb := orb.Point{at[0] - dx - dy, at[1] - dy + dx}
	tip := orb.Point{at[0] + dx/2, at[1] + dy/2}
	otherBarb := orb.Point{at[0] - dx + dy, at[1] - dy - dx}
	pen.Line([]orb.Point{oneBarb, tip, otherBarb}, 1.6, colour)
}

// Spots is a layer of dots, each with a size and colour of its own.
type Spots []Spot

// Spot is a point with a radius in the pen's points.
type Spot struct {
	At     orb.Point
	Radius float64
	Colour draw.Colour
	Hollow bool
	// Name may be "". That of a Stressed spot is bold, and is placed first.
	Name     string
	Stressed bool
}

// Draw implements Content.
func (spots Spots) Draw(c *Canvas) {
	const halo, rim = 0.7, 1.6
	for _, spot := range spots {
		if !c.Visible.Contains(spot.At) {
			continue
		}
		at := c.View.ToScreen(spot.At)
		radius := spot.Radius * c.symbolScale()
		c.Disc(at, radius+halo, c.Theme.Paper)
		c.Disc(at, radius, spot.Colour)
		if spot.Hollow {
			c.Disc(at, max(0.5, radius-rim), c.Theme.Paper)
		}
	}
}

// Rings is the layer that circles some points to draw the eye.
type Rings []orb.Point

// Draw implements Content.
func (rings Rings) Draw(c *Canvas) {
	for _, at := range rings {
		c.Line(draw.Circle(c.View.ToScreen(at), 13), 2.2, highlightColour)
	}
}

// Ends is the layer that marks and names the places at which routes begin and end.
type Ends []Label

// Label is text at a point.
type Label struct {
	At   orb.Point
	Text string
}

// Draw implements Content. A name goes above its place, or below where there is no room.
func (ends Ends) Draw(c *Canvas) {
	const padding = 3
	for _, end := range ends {
		if !c.Visible.Contains(end.At) {
			continue
		}
		at := c.View.ToScreen(end.At)
		c.Disc(at, 6*c.symbolScale(), c.Theme.Ink)
		c.Disc(at, 3*c.symbolScale(), c.Theme.Paper)
		width := titleType.Width(end.Text)
		left := max(padding, min(at[0]-width/2, c.View.Width-width-padding))
		baseline := at[1] - titleType.Size
		if baseline < titleType.Size+padding {
			baseline = at[1] + 20
		}
		c.panel(draw.Box(left-padding, baseline-titleType.Size, width+2*padding, 15))
		c.reserve(barRoom(at, at, 6*c.symbolScale()))
		c.Text(orb.Point{left, baseline}, end.Text, titleType, c.Theme.Ink)
	}
}
