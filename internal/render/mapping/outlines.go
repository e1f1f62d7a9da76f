package mapping

import (
	"slices"

	"github.com/paulmach/orb"

	"allot/internal/base/median"
	"allot/internal/render/draw"
)

var (
	// outlineColour is that of borders on a light ground, which solid zones are in both themes.
	outlineColour = draw.RGB(0x23272f)
	// highlightColour draws the eye.
	highlightColour = draw.RGB(0xe6007e)
)

// OuterEdge is the layer that outlines the whole geography.
type OuterEdge struct{}

// Draw implements Content.
func (OuterEdge) Draw(c *Canvas) {
	outer := func(_, right int32) bool { return right < 0 }
	c.Arcs(outer, Stroke{Width: c.Weight(), Colour: c.onGround(outlineColour)})
}

// ZoneOutlines is the layer of thick lines between zones.
type ZoneOutlines struct {
	// Zones holds each unit's zone.
	Zones []int32
	// Colour is zero for the usual one.
	Colour draw.Colour
	// Cased gives the lines an edge, for fills that do not tell the zones apart.
	Cased bool
}

// Draw implements Content.
func (o ZoneOutlines) Draw(c *Canvas) {
	stroke := Stroke{Width: 1.8 * c.Weight(), Colour: orUsual(o.Colour, c.onGround(outlineColour))}
	if o.Cased {
		stroke.Width *= 1.15
		c.Arcs(between(o.Zones), Stroke{Width: 2.2 * stroke.Width, Colour: c.contrast()})
	}
	c.Arcs(between(o.Zones), stroke)
}

// GroupBorders is the layer of lines between groups of units, such as counties: dashed, or faint while they are small.
type GroupBorders struct {
	Groups []int32
	Colour draw.Colour
}

// Draw implements Content. A zone's border that runs along a group's shows in the gaps.
func (b GroupBorders) Draw(c *Canvas) {
	const dashedFrom = 60 // points across
	stroke := Stroke{Width: 1.2 * c.Weight(), Colour: c.onGround(b.Colour), Dash: 3.5}
	if c.sideOf(b.typicalArea(c.Geography)) < dashedFrom { // so many dashes would swamp the zones
		stroke = Stroke{Width: 0.6 * c.Weight(), Colour: draw.Faded(stroke.Colour, 0.5)}
	}
	c.Arcs(between(b.Groups), stroke)
}

func (b GroupBorders) typicalArea(g *Geography) float64 {
	areas := make([]float64, slices.Max(b.Groups)+1)
	for unit, group := range b.Groups {
		if group >= 0 {
			areas[group] += g.Topology.Units[unit].Area
		}
	}
	areas = slices.DeleteFunc(areas, func(area float64) bool { return area == 0 })
	if len(areas) == 0 {
		return 0
	}
	return median.Of(areas)
}

// FormerOutlines is the layer of dashed lines between the zones of another plan. It holds each unit's zone.
type FormerOutlines []int32

// Draw implements Content.
func (zones FormerOutlines) Draw(c *Canvas) {
	c.Arcs(between(zones), Stroke{Width: 3.2 * c.Weight(), Colour: draw.Light.Paper})
	c.Arcs(between(zones), Stroke{Width: 1.8 * c.Weight(), Colour: draw.Light.Current, Dash: 4})
}

// between chooses the arcs that part two zones.
func between(zones []int32) func(left, right int32) bool {
	return func(left, right int32) bool { return right >= 0 && zones[left] != zones[right] }
}

// Highlight is the layer that outlines some units to draw the eye. It says of each unit whether it is one.
type Highlight []bool

// Draw implements Content.
func (marked Highlight) Draw(c *Canvas) {
	edge := func(left, right int32) bool { return marked[left] != (right >= 0 && marked[right]) }
	c.Arcs(edge, Stroke{Width: 5, Colour: draw.Light.Paper})
	c.Arcs(edge, Stroke{Width: 2.8, Colour: highlightColour})
}

// Reference is a layer of points, lines or outlines that are shown for reference, in the geography's coordinates.
type Reference struct {
	Shapes []orb.Geometry
	Width  float64
	Colour draw.Colour
}

// Draw implements Content.
func (r Reference) Draw(c *Canvas) {
	stroke := Stroke{Width: r.Width * c.Weight(), Colour: c.onGround(r.Colour)}
	for _, shape := range r.Shapes {
		c.Shape(shape, stroke)
	}
}

// Sites is the layer that puts a dot on each site.
type Sites struct {
	At []orb.Point
	// Closed, if not nil, says which get a hollow dot.
	Closed []bool
	Colour draw.Colour
}

func (c *Canvas) siteRadius() float64 { return 4 * c.Weight() }

// Draw implements Content.
func (s Sites) Draw(c *Canvas) {
	radius := c.siteRadius()
	for i, site := range s.At {
		if !c.Visible.Contains(site) {
			continue
		}
		at := c.View.ToScreen(site)
		c.Disc(at, radius+1, draw.Light.Paper)
		c.Disc(at, radius, s.Colour)
		if i < len(s.Closed) && s.Closed[i] {
			c.Disc(at, 0.65*radius, draw.Light.Paper)
		} else {
			c.sites = append(c.sites, site)
		}
		c.reserve(barRoom(at, at, radius))
	}
}

// Sought is the layer that draws the eye to a street, place or area that was found by its name.
type Sought struct{ Shape orb.Geometry }

// Draw implements Content.
func (s Sought) Draw(c *Canvas) {
	if point, ok := s.Shape.(orb.Point); ok {
		Rings{point}.Draw(c)
		return
	}
	c.Shape(s.Shape, Stroke{Width: 7, Colour: draw.Light.Paper})
	c.Shape(s.Shape, Stroke{Width: 4, Colour: highlightColour})
}

// Links is the layer that shows pairs of units which were made neighbours, or parted.
type Links struct {
	Joined, Parted [][2]int
}

// Draw implements Content.
func (l Links) Draw(c *Canvas) {
	drawLinks(c, l.Joined, c.Theme.Accent)
	drawLinks(c, l.Parted, draw.Light.Alert)
}

func drawLinks(c *Canvas, pairs [][2]int, colour draw.Colour) {
	units := c.Geography.Topology.Units
	for _, pair := range pairs {
		ends := orb.MultiPoint{units[pair[0]].Inside, units[pair[1]].Inside}
		c.Polyline(ends, Stroke{Width: 1.4, Colour: colour, Dash: 3})
		c.Shape(ends, Stroke{Width: 1, Colour: colour})
	}
}
