package mapping

import (
	"image"
	"math"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
)

// panel lays a pale ground for something along the frame, and keeps labels off it.
func (c *Canvas) panel(box orb.Bound) {
	c.Rect(box, draw.Faded(c.Theme.Paper, 0.88))
	c.reserve(boxRoom(box))
}

// NorthArrow is the layer that points to true north, at the top left. It needs a known coordinate system.
type NorthArrow struct{}

// Draw implements Content.
func (NorthArrow) Draw(c *Canvas) {
	north, known := c.Geography.northAt(c.View)
	if !known {
		return
	}
	const radius = 17
	size := c.Weight()
	centre := orb.Point{(radius + 6) * size, (radius + 6) * size}
	at := func(right, up float64) orb.Point {
		return orb.Point{
			centre[0] + size*(up*north[0]-right*north[1]),
			centre[1] + size*(up*north[1]+right*north[0]),
		}
	}
	c.Disc(centre, radius*size, draw.Faded(c.Theme.Paper, 0.88))
	c.reserve(barRoom(centre, centre, radius*size))
	tip, notch := at(0, 2), at(0, -9)
	c.Fill([]orb.Ring{{tip, at(-5, -12), notch, tip}}, c.Theme.Ink)
	c.Line([]orb.Point{tip, at(-5, -12), notch, at(5, -12), tip, notch}, size, c.Theme.Ink)
	style := draw.Type{Size: 10 * size, Bold: true}
	letter := at(0, 9)
	c.Text(orb.Point{letter[0] - style.Width("N")/2, letter[1] + 0.35*style.Size}, "N", style, c.Theme.Ink)
}

// northAt returns the step of one point on the screen that leads north from the middle of a view.
func (g *Geography) northAt(v View) (step orb.Point, known bool) {
	const degrees = 1e-4
	if g.toDegrees == nil {
		return orb.Point{}, false
	}
	here := g.toDegrees(v.Centre)
	from := v.ToScreen(g.fromDegrees(here))
	to := v.ToScreen(g.fromDegrees(orb.Point{here[0], here[1] + degrees}))
	length := math.Hypot(to[0]-from[0], to[1]-from[1])
	return orb.Point{(to[0] - from[0]) / length, (to[1] - from[1]) / length}, length > 0 && !math.IsInf(length, 0)
}

// Attribution is the layer that credits the base map, at the bottom right, or above the scale bar if they would meet.
type Attribution string

// Draw implements Content.
func (a Attribution) Draw(c *Canvas) {
	const padding, aboveScaleBar = 3, 25
	if a == "" {
		return
	}
	style := draw.Type{Size: 9 * c.textScale()}
	text := style.Shorten(string(a), c.View.Width-3*padding)
	width := style.Width(text) + 2*padding
	height := style.Size + padding + 1
	corner := orb.Point{c.View.Width - width, c.View.Height - height}
	if !c.isFree(boxRoom(draw.Box(corner[0], corner[1], width-1, height-1))) {
		corner[1] -= aboveScaleBar
	}
	c.panel(draw.Box(corner[0], corner[1], width, height))
	c.Text(orb.Point{corner[0] + padding, corner[1] + height - padding}, text, style, c.Theme.Ink)
}

// Clearance is the layer that keeps labels out from under furniture that will be drawn over the map at another size.
type Clearance struct {
	Furniture Stack
	View      View
}

// Draw implements Content.
func (k Clearance) Draw(c *Canvas) {
	trial := newCanvas(unseen{}, k.Furniture, k.View, c.Theme)
	k.Furniture.drawOn(trial)
	for _, r := range trial.taken {
		c.reserve(boxRoom(c.View.boxToScreen(k.View.boxToLayer(r.box))))
	}
}

// unseen is a surface that keeps nothing.
type unseen struct{}

func (unseen) Line([]orb.Point, float64, draw.Colour)         {}
func (unseen) Rect(orb.Bound, draw.Colour)                    {}
func (unseen) Fill([]orb.Ring, draw.Colour)                   {}
func (unseen) Disc(orb.Point, float64, draw.Colour)           {}
func (unseen) Text(orb.Point, string, draw.Type, draw.Colour) {}
func (unseen) Bitmap(orb.Bound, image.Image)                  {}
func (unseen) Letter(draw.Lettering)                          {}
func (unseen) WithOpacity(_ float64, paint func())            { paint() }
