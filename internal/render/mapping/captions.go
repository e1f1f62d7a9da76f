package mapping

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"allot/internal/base/plane"
	"allot/internal/render/draw"
)

// longestLabel is the most points that a label from the user's data may take.
const longestLabel = 170

// Caption is the label of a shape.
type Caption struct {
	Text string
	At   orb.Point
	// Extent is the box round the shape. A dot has none, and its label goes beside it.
	Extent orb.Bound
	// Line says that the shape is one, and so may be one of many pieces with the same label.
	Line bool
}

// NewCaption labels a shape of a geo.Layer: a polygon within its largest part, and a line half way along.
func NewCaption(shape orb.Geometry, text string) Caption {
	caption := Caption{Text: text, At: shape.Bound().Center(), Extent: shape.Bound()}
	switch shape := shape.(type) {
	case orb.MultiPoint:
		if len(shape) > 0 {
			caption = Caption{Text: text, At: shape[0]}
		}
	case orb.MultiLineString:
		caption.Line = true
		longest := 0.0
		for _, line := range shape {
			if length := planar.Length(line); length > longest {
				longest = length
				caption.At, _ = newCourse(line, nil).at(length / 2)
			}
		}
	case orb.MultiPolygon:
		largest := 0.0
		for _, polygon := range shape {
			if area := planar.Area(polygon); area > largest {
				largest = area
				caption.At = plane.Inside(polygon)
			}
		}
	}
	return caption
}

// span is the longer side of a box on the screen.
func (v View) span(box orb.Bound) float64 {
	return v.Zoom * max((box.Right()-box.Left())*v.aspect, box.Top()-box.Bottom())
}

// Captions is the layer of the labels of a reference layer, of groups or of sites.
type Captions struct {
	Items  []Caption
	Colour draw.Colour
}

// Draw implements Content. A shape is labelled once it is about as large as its label.
func (captions Captions) Draw(c *Canvas) {
	const smallestShape, dotRadius, mostTried = 20, 5, 2000
	l := draw.Lettering{Type: draw.Type{Size: 10.5 * c.textScale(), Bold: true}}
	l.Ink, l.Halo = c.inkAndHalo(captions.Colour)
	tried := 0
	done := written{}
	for _, caption := range captions.Items {
		span := c.View.span(caption.Extent)
		if !c.Visible.Contains(caption.At) || span > 0 && span < smallestShape {
			continue
		}
		tried++
		if tried > mostTried {
			return
		}
		l.Text = l.Type.Shorten(caption.Text, longestLabel)
		l.Middle = c.View.ToScreen(caption.At)
		width := l.Type.Width(l.Text)
		switch {
		case span == 0:
			c.tryBeside(l, width, dotRadius)
		case span > 0.7*width && (!caption.Line || !done.isNear(l.Text, l.Middle)):
			done.try(c, l.Text, l, width)
		}
	}
}

// UnitLabels is the layer that writes a text in each unit that is large enough for it.
type UnitLabels []string

// Draw implements Content.
func (texts UnitLabels) Draw(c *Canvas) {
	const smallestUnit = 16
	if len(texts) == 0 || c.Geography.unitHeight*c.View.Zoom < smallestUnit {
		return
	}
	l := draw.Lettering{Type: draw.Type{Size: 10 * c.textScale(), Bold: true}}
	l.Ink, l.Halo = c.inkAndHalo(outlineColour)
	topology := c.Geography.Topology
	topology.Search(c.Visible, func(unit int) {
		side := c.sideOf(topology.Units[unit].Area)
		if texts[unit] == "" || side < smallestUnit {
			return
		}
		l.Text = l.Type.Shorten(texts[unit], longestLabel)
		l.Middle = c.View.ToScreen(topology.Units[unit].Inside)
		if width := l.Type.Width(l.Text); width < 1.1*side {
			c.tryLetter(l, width)
		}
	})
}

// TownNames is the layer that says where one is on a map with no base map. The most important town comes first.
type TownNames []Place

// Draw implements Content.
func (towns TownNames) Draw(c *Canvas) {
	const pointsToTheName = 100 * 100
	l := draw.Lettering{Type: draw.Type{Size: 10.5 * c.textScale()}}
	l.Ink, l.Halo = c.inkAndHalo(nameColour)
	left := c.View.Width * c.View.Height / pointsToTheName
	for _, town := range towns {
		if left < 1 {
			return
		}
		if !c.Visible.Contains(town.At) {
			continue
		}
		left--
		l.Text = l.Type.Shorten(town.Name, longestLabel)
		l.Middle = c.View.ToScreen(town.At)
		width := l.Type.Width(l.Text)
		if centred := c.tryLetter(l, width); !centred {
			c.tryBeside(l, width, l.Type.Size)
		}
	}
}
