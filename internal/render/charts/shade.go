package charts

import (
	"slices"

	"github.com/paulmach/orb"

	"allot/internal/base/words"
	"allot/internal/render/draw"
)

// legendHeight is the room above a scatter plot that says what its colours mean.
const legendHeight = 18

// ShadedAxis returns the goal that the scatter plot shows by colour, or −1. That is the first from Shade on that has
// neither of the plot's axes, and on which the plans differ if there is such a one.
// With several runs on show, colours tell those apart instead.
func (c *Chart) ShadedAxis() int {
	isOfAnotherRun := func(m Mark) bool { return m.Series > 0 && !m.Starred && !m.Selected }
	if len(c.Axes) < 3 || slices.ContainsFunc(c.Marks, isOfAnotherRun) {
		return -1
	}
	first := -1
	for step := range c.Axes {
		axis := (c.Shade + step) % len(c.Axes)
		if axis == c.X || axis == c.Y {
			continue
		}
		if low, high := c.foundRange(axis); low < high {
			return axis
		}
		if first < 0 {
			first = axis
		}
	}
	return first
}

// shading turns the values of a goal into colours.
type shading struct {
	// axis is −1 if no goal is shown by colour.
	axis        int
	best, worst float64
	theme       draw.Theme
}

func (c *Chart) shading(theme draw.Theme) shading {
	s := shading{axis: c.ShadedAxis(), theme: theme}
	if s.axis < 0 {
		return s
	}
	s.best, s.worst = c.foundRange(s.axis)
	if s.best > s.worst { // no plan was found
		s.axis = -1
	} else if c.Axes[s.axis].Higher {
		s.best, s.worst = s.worst, s.best
	}
	return s
}

func (s shading) colourOf(m *Mark) draw.Colour {
	switch {
	case s.axis < 0 || m.Symbol != Found || m.Dimmed:
		return m.colour(s.theme)
	case s.best == s.worst:
		return shadeAt(0, s.theme)
	}
	return shadeAt(shareOfWay(m.Values[s.axis], s.best, s.worst), s.theme)
}

// shadeAt runs from the best, at 0, to the worst, at 1. It is ordered by lightness, so that it needs no sight of
// hues, and the best stands out most from the paper.
func shadeAt(share float64, theme draw.Theme) draw.Colour {
	stops := [...]uint32{0x2b1f6b, 0x2a6f97, 0x3fae82, 0xd9c22e}
	if theme.IsDark() {
		stops = [...]uint32{0xfbe95a, 0x62c98c, 0x2f8fb3, 0x5a4db3}
	}
	at := share * float64(len(stops)-1)
	low := min(int(at), len(stops)-2)
	return draw.Mix(draw.RGB(stops[low]), draw.RGB(stops[low+1]), at-float64(low))
}

// drawLegend writes the goal's name and a bar of its colours above the plot, from the best value to the worst.
func (s shading) drawLegend(pen draw.Pen, axis Axis, area orb.Bound) {
	const barWidth, barHeight, bands, gap = 64.0, 8, 16, 5
	baseline := area.Min[1] - 10
	best := "best " + words.Short(s.best)
	worst := words.Short(s.worst)
	barLeft := area.Max[0] - tickType.Width(worst) - gap - barWidth
	pen.Text(orb.Point{barLeft + barWidth + gap, baseline}, worst, tickType, s.theme.Muted)
	for band := range bands {
		left := barLeft + barWidth*float64(band)/bands
		// Each band runs to the bar's end, so that no seams show.
		box := draw.Box(left, baseline-barHeight, barLeft+barWidth-left, barHeight)
		pen.Rect(box, shadeAt(float64(band)/(bands-1), s.theme))
	}
	left := barLeft - gap - tickType.Width(best)
	pen.Text(orb.Point{left, baseline}, best, tickType, s.theme.Muted)
	room := left - 3*gap
	title := "Colour: " + axis.withUnit(axis.Label)
	if titleType.Width(title) > room {
		title = titleType.Shorten("Colour: "+axis.withUnit(axis.Short), room)
	}
	pen.Text(orb.Point{left - 2*gap - titleType.Width(title), baseline}, title, titleType, s.theme.Ink)
}
