package mapping

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"allot/internal/render/draw"
)

// streetMap is the layer of a street map's land, water and lines. Its names are a layer of their own.
type streetMap struct {
	streets *Streets
	// colour, unless zero, is that of the roads.
	colour draw.Colour
	// raised leaves out the land and lets the areas be seen through, since other layers lie beneath.
	raised bool
	faint  bool
}

// casedFrom is the width from which a road has two edges and a fill.
const casedFrom = 1.7

// Draw implements Content.
func (m streetMap) Draw(c *Canvas) {
	if m.raised {
		c.inHalves(m.drawPart)
	} else {
		c.paintBase(m, func() { c.inHalves(m.drawPart) })
	}
}

func (m streetMap) drawPart(c *Canvas) {
	colours := c.streetColours()
	if m.colour.A != 0 {
		colours.casing = m.colour
		colours.thin = m.colour
		colours.thinMain = m.colour
	}
	if m.faint {
		colours.pale(c.Theme.Paper)
	}
	if m.raised {
		colours.water = draw.Faded(colours.water, 0.7)
		colours.green = draw.Faded(colours.green, 0.5)
	} else {
		c.Rect(c.View.frame(), colours.land)
	}
	m.drawAreas(c, colours)
	ways := m.visibleWays(c)
	// All casings lie under all fills, so that roads run into each other.
	for _, i := range ways {
		drawBed(c, &m.streets.Ways[i], &colours)
	}
	for _, i := range ways {
		drawTop(c, &m.streets.Ways[i], &colours)
	}
}

func (m streetMap) drawAreas(c *Canvas, colours streetColours) {
	const smallest, tolerance = 2.5, 0.6
	s := m.streets
	frame := c.View.frame().Pad(2)
	largeEnough := func(i int) bool { return c.View.span(s.areaBounds[i]) > smallest }
	for _, i := range inOrder(s.areaIndex, c.Visible, largeEnough) {
		colour := colours.green
		if s.Areas[i].Water {
			colour = colours.water
		}
		var rings []orb.Ring
		for _, polygon := range s.Areas[i].Shape {
			for _, ring := range polygon {
				ring = clip.Ring(frame, c.View.project(nil, ring, tolerance))
				if len(ring) > 2 {
					rings = append(rings, ring)
				}
			}
		}
		c.Fill(rings, colour)
		if c.raster != nil && !m.raised { // smooths the edge
			for _, ring := range rings {
				c.Line(ring, 0.8, colour)
			}
		}
	}
}

func (m streetMap) visibleWays(c *Canvas) []int {
	const smallest, widest = 1, 24
	s := m.streets
	box := c.View.boxToLayer(c.View.boxToScreen(c.Visible).Pad(widest / 2))
	return inOrder(s.wayIndex, box, func(i int) bool {
		return s.shows(i, c.metresToThePoint) && c.View.span(s.wayBounds[i]) > smallest
	})
}

// shows reports whether a way is drawn at a scale. The most important class that there is always is, so that no street
// map is blank.
func (s *Streets) shows(way int, metresToThePoint float64) bool {
	class := s.Ways[way].Class
	return metresToThePoint <= classStyles[class].shownAt || class == s.Ways[len(s.Ways)-1].Class
}

// drawBed draws the whole of a narrow line, and the casing of a wide one.
func drawBed(c *Canvas, way *Street, colours *streetColours) {
	stroke := Stroke{Width: classStyles[way.Class].width(c), Colour: colours.thin}
	switch {
	case way.Class <= River:
		stroke.Colour = colours.water
	case way.Class == Railway:
		return
	case way.Class == Path:
		stroke.Dash = 3
	case stroke.Width >= casedFrom:
		stroke.Width += 1.3
		stroke.Colour = colours.casing
	case way.Class >= Secondary:
		stroke.Colour = colours.thinMain
	default:
		stroke.Width = min(stroke.Width, 0.9)
	}
	c.wayLine(way.Line, stroke)
}

// drawTop draws the fill of a wide road, and railways.
func drawTop(c *Canvas, way *Street, colours *streetColours) {
	const tiesFrom = 40 // metres to the point
	width := classStyles[way.Class].width(c)
	switch {
	case way.Class == Railway && c.metresToThePoint > tiesFrom:
		c.wayLine(way.Line, Stroke{Width: width, Colour: colours.rail})
	case way.Class == Railway:
		c.wayLine(way.Line, Stroke{Width: width + 1.4, Colour: colours.rail})
		c.wayLine(way.Line, Stroke{Width: width, Colour: colours.land, Dash: 7})
	case way.Class <= Path || width < casedFrom:
	case way.Class >= Secondary:
		c.wayLine(way.Line, Stroke{Width: width, Colour: colours.mainRoad})
	default:
		c.wayLine(way.Line, Stroke{Width: width, Colour: colours.road})
	}
}

// wayLine is Polyline for lines that may be wide: they run on past the frame, and need less detail.
func (c *Canvas) wayLine(line []orb.Point, stroke Stroke) {
	c.points = c.View.project(c.points[:0], line, max(1.5, stroke.Width/2))
	c.strokeWithin(c.View.frame().Pad(stroke.Width), stroke)
}
