package layout

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
	"allot/solver"
)

// The least sizes of text, in points, at which names are still drawn.
const (
	leastLocationText = 6
	leastFacilityText = 5
)

var focusColour = draw.RGB(0xe6007e)

// Scene is what a site shows.
type Scene struct {
	// Solution may be nil, for an empty site.
	Solution solver.Solution
	// Flow indexes the data's flows.
	Flow int
	// Focus is the number of a facility whose links alone are drawn, or 0.
	Focus int
	// Against, if not nil, greys the facilities that it puts on the same location.
	Against solver.Solution
}

// Draw paints the site with its top left corner at the pen's origin.
func (s *Site) Draw(pen draw.Pen, scene Scene, theme draw.Theme) {
	if scene.Solution != nil {
		s.drawLinks(pen, scene, theme)
	}
	for location := range s.centres {
		s.drawLocation(pen, location, scene, theme)
	}
}

// drawLinks draws heavier links thicker, darker and on top. The more links there are, the thinner they all get.
func (s *Site) drawLinks(pen draw.Pen, scene Scene, theme draw.Theme) {
	const thinnest = 0.6
	links := s.job.Links(scene.Flow, scene.Focus)
	thickening := s.box.height * min(0.3, 3/math.Sqrt(1+4*float64(len(links))))
	for _, link := range slices.Backward(links) {
		share := link.Amount / links[0].Amount
		from := s.centres[scene.Solution[link.A]-1]
		to := s.centres[scene.Solution[link.B]-1]
		colour := draw.Mix(theme.Paper, theme.Accent, 0.3+0.45*share)
		pen.Line(s.curve(from, to), thinnest+thickening*share, colour)
	}
}

// curve joins two points by a parabola that bends towards the middle of the site,
// since a straight line would seem to end at any box in the same row.
func (s *Site) curve(from, to orb.Point) (points []orb.Point) {
	const steps = 14
	dx, dy := to[0]-from[0], to[1]-from[1]
	sideOfMiddle := dx*(s.middle[1]-from[1]) - dy*(s.middle[0]-from[0])
	bend := math.Copysign(0.5, sideOfMiddle)
	for i := range steps + 1 {
		along := float64(i) / steps
		aside := bend * along * (1 - along)
		points = append(points, orb.Point{from[0] + along*dx - aside*dy, from[1] + along*dy + aside*dx})
	}
	return points
}

func (s *Site) drawLocation(pen draw.Pen, location int, scene Scene, theme draw.Theme) {
	box := s.Box(location)
	facility := Holder(scene.Solution, location)
	pen.Rect(box, theme.Paper)
	if facility >= 0 {
		unmoved := scene.Against != nil && scene.Against[facility] == scene.Solution[facility]
		s.DrawFacility(pen, box, facility, unmoved)
	}
	pen.Line(box.ToRing(), 0.8, theme.Muted)
	if facility >= 0 && facility+1 == scene.Focus {
		pen.Line(box.Pad(1).ToRing(), 2.2, focusColour)
	}
	if small := (draw.Type{Size: 0.85 * s.style.Size}); small.Size >= leastLocationText {
		name := small.Shorten(s.job.LocationLabel(location), s.box.width)
		drawCaption(pen, orb.Point{box.Left(), box.Min[1] - 3}, name, small, theme.Muted, theme)
		if facility >= 0 && s.job.countsMoves() {
			s.drawOrigin(pen, facility, location, small, theme)
		}
	}
}

// drawOrigin says under a facility that has moved where it came from, unless another location is in the way.
func (s *Site) drawOrigin(pen draw.Pen, facility, location int, style draw.Type, theme draw.Theme) {
	current := s.job.Data.Facilities[facility].Current
	if current == 0 || current == location+1 {
		return
	}
	text := style.Shorten("from "+s.job.Data.Locations[current-1], s.box.width)
	box := s.Box(location)
	left := box.Right() - style.Width(text)
	withNextCaption := draw.Box(left, box.Max[1]+1, style.Width(text), 2*style.Size+3)
	for other := range s.centres {
		if s.Box(other).Intersects(withNextCaption) {
			return
		}
	}
	drawCaption(pen, orb.Point{left, box.Max[1] + style.Size + 1}, text, style, theme.Ink, theme)
}

// drawCaption writes beside a box, on a patch of paper that hides the links there.
func drawCaption(pen draw.Pen, at orb.Point, text string, style draw.Type, ink draw.Colour, theme draw.Theme) {
	const ascent = 0.8
	pen.Rect(draw.Box(at[0], at[1]-ascent*style.Size, style.Width(text)+1, style.Size), theme.Paper)
	pen.Text(at, text, style, ink)
}

// DrawFacility draws a facility in a box, with a dot if it is pinned. Its colours are the same in every theme.
func (s *Site) DrawFacility(pen draw.Pen, box orb.Bound, f int, grey bool) {
	facility := s.job.Data.Facilities[f]
	colour := draw.Mix(draw.PaletteColour(f%len(draw.Palette)), draw.Light.Paper, 0.35)
	if grey {
		colour = draw.Light.Blank
	}
	pen.Rect(box, colour)
	centre := box.Center()
	if facility.Pin > 0 {
		pen.Disc(orb.Point{box.Left() + 0.2*s.box.height, centre[1]}, 0.1*s.box.height, draw.Light.Ink)
	}
	if s.style.Size >= leastFacilityText {
		name := s.style.Shorten(facility.ID, s.box.width-0.6*s.box.height)
		baseline := centre[1] + 0.36*s.style.Size
		pen.Text(orb.Point{centre[0] - s.style.Width(name)/2, baseline}, name, s.style, draw.Light.Ink)
	}
}
