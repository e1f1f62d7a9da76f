package mapping

import (
	"encoding/binary"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"allot/internal/render/draw"
)

// The two layers in this file touch every unit, so on the screen they read the unitGrid and trace no shape.

// Fills is the layer that colours the units.
type Fills struct {
	// Classes gives each unit's colour as an index from 1 into Colours. 0 is blank, and nil is all blank.
	Classes []int32
	// Colours must be opaque.
	Colours []draw.Colour
	// Fading is how much of what lies beneath shows through, from 0 to 1. It is quicker than a layer's opacity.
	Fading float64
}

// Draw implements Content.
func (f Fills) Draw(c *Canvas) {
	colours := append([]draw.Colour{c.Theme.Blank}, f.Colours...)
	classes := make([]int32, len(c.Geography.Topology.Units))
	copy(classes, f.Classes)
	if c.raster != nil {
		fillPixels(c, classes, colours, f.Fading)
	} else {
		c.WithOpacity(1-f.Fading, func() { fillPaths(c, classes, colours) })
	}
}

// fillPaths makes one shape of each class, so that no seams show between its units. It changes classes.
func fillPaths(c *Canvas, classes []int32, colours []draw.Colour) {
	const tolerance = 0.3
	for unit := range classes {
		classes[unit]++ // Dissolve leaves out class 0
	}
	for class, shape := range c.Geography.Topology.Dissolve(classes, len(colours)) {
		var rings []orb.Ring
		for _, polygon := range shape {
			for _, ring := range polygon {
				ring = clip.Ring(c.View.frame(), c.View.project(nil, ring, tolerance))
				if len(ring) > 2 {
					rings = append(rings, ring)
				}
			}
		}
		c.Fill(rings, colours[class])
	}
}

// opaque is the alpha of a pixel that is read as one little-endian number.
const opaque = 0xff << 24

// The channels of such a pixel, in two sets that leave room for a product.
const redAndBlue, green = 0xff00ff, 0xff00

func fillPixels(c *Canvas, classes []int32, colours []draw.Colour, fading float64) {
	kept := uint32(256*fading + 0.5)
	fills := make([]uint32, 1+len(classes))
	for unit, class := range classes {
		fills[1+unit] = scaled(packed(colours[class]), 256-kept) | opaque
	}
	pixels := c.raster.Image.Pix
	for i, unit := range c.unitGrid().units {
		if unit != 0 {
			pixel := pixels[4*i : 4*i+4 : 4*i+4]
			binary.LittleEndian.PutUint32(pixel, fills[unit]+scaled(binary.LittleEndian.Uint32(pixel), kept))
		}
	}
}

// scaled takes a share, out of 256, of a pixel's red, green and blue.
func scaled(pixel, share uint32) uint32 {
	return (pixel&redAndBlue)*share>>8&redAndBlue | (pixel&green)*share>>8&green
}

// UnitPoints is the layer that shows where the units lie, if they are points, once they are far enough apart.
// Points may be people's homes, and so are left out in print.
type UnitPoints struct{}

// Draw implements Content.
func (UnitPoints) Draw(c *Canvas) {
	const leastApart = 8
	// Where most points crowd into towns, the median cell says too little of the room that there is.
	g := c.Geography
	spread := (g.Bound.Top() - g.Bound.Bottom()) / math.Sqrt(float64(len(g.Layer.Rows)))
	apart := max(g.unitHeight, spread) * c.View.Zoom
	if !c.live || !c.Geography.ofPoints || apart < leastApart {
		return
	}
	radius := min(2.4, 0.6+apart/40)
	colour := draw.Faded(c.onGround(outlineColour), min(0.6, 0.3+apart/150))
	topology := c.Geography.Topology
	topology.Search(c.Visible, func(unit int) { c.Disc(c.View.ToScreen(topology.Units[unit].Inside), radius, colour) })
}

// UnitLines is the layer of thin lines between the units, which fade out as they crowd together.
type UnitLines struct {
	// Hatched, if not nil, says which units get diagonal lines too. They mark locks, which are
	// no part of a result, and so are left out in print.
	Hatched []bool
}

func (c *Canvas) unitLineOpacity() float64 {
	// Over a base map they could be taken for streets, and the cells of points are no real borders.
	strongest := 0.3
	switch {
	case c.overBase && c.Geography.ofPoints:
		return 0
	case c.overBase:
		strongest = 0.13
	}
	pointsToTheUnit := c.Geography.unitHeight * c.View.Zoom
	return strongest * min(1, max(0, (pointsToTheUnit-1)/6))
}

// Draw implements Content.
func (u UnitLines) Draw(c *Canvas) {
	if c.raster != nil {
		u.drawPixels(c)
		return
	}
	if opacity := c.unitLineOpacity(); opacity > 0 {
		inner := func(_, right int32) bool { return right >= 0 }
		c.Arcs(inner, Stroke{Width: 0.6, Colour: draw.Faded(outlineColour, opacity)})
	}
}

func (u UnitLines) drawPixels(c *Canvas) {
	grid := c.unitGrid()
	img := c.raster.Image
	if u.Hatched == nil {
		darken(img.Pix, grid.borders)
		return
	}
	shades := make([]uint8, grid.width)
	for y := range grid.height {
		copy(shades, grid.borders[y*grid.width:])
		u.hatch(shades, grid, y)
		darken(img.Pix[y*img.Stride:], shades)
	}
}

// hatch adds the diagonal lines to the shades of one row.
func (u UnitLines) hatch(shades []uint8, grid *unitGrid, y int) {
	const spacing, shade = 7, 110
	period := int(spacing*grid.scale) + 1
	thickness := period/5 + 1
	units := grid.units[y*grid.width:]
	for start := -(y % period); start < len(shades); start += period {
		for x := max(0, start); x < min(len(shades), start+thickness); x++ {
			if units[x] != 0 && u.Hatched[units[x]-1] {
				shades[x] = shade
			}
		}
	}
}

// darken takes each pixel towards black by its shade, which is out of 256.
func darken(pixels, shades []uint8) {
	const group = 8 // most shades are 0, and so many are tested at once
	for start := 0; start < len(shades); start += group {
		end := min(start+group, len(shades))
		if end-start == group && binary.LittleEndian.Uint64(shades[start:]) == 0 {
			continue
		}
		for i := start; i < end; i++ {
			pixel := pixels[4*i : 4*i+4 : 4*i+4]
			was := binary.LittleEndian.Uint32(pixel)
			binary.LittleEndian.PutUint32(pixel, scaled(was, 256-uint32(shades[i]))|opaque)
		}
	}
}
