package stackplan

import (
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
)

// baselineBelowCentre centres a line of text.
const baselineBelowCentre = 3.6

// Draw paints the stack plan with its top left corner at the pen's origin.
// Unless window is zero, rows outside it are left out.
func (l *Layout) Draw(pen draw.Pen, window orb.Bound, theme draw.Theme) {
	for _, line := range l.titles {
		text := line.style.Shorten(line.text, l.Width-2*margin)
		pen.Text(orb.Point{margin, line.baseline}, text, line.style, theme.Ink)
	}
	l.legend.Draw(pen, theme)
	for _, r := range l.rows {
		switch {
		case !window.IsZero() && (r.top > window.Max.Y() || r.top+r.height < window.Min.Y()):
		case r.heading:
			l.drawHeading(pen, r, theme)
		default:
			l.drawFloor(pen, r, theme)
		}
	}
}

// drawHeading repeats the plans' titles for each building, so that they are never scrolled or paged away.
func (l *Layout) drawHeading(pen draw.Pen, r row, theme draw.Theme) {
	building := l.chart.Floors[r.floor].Building
	middle := r.top + r.height/2 + 1
	open := slices.ContainsFunc(l.chart.Floors, func(f Floor) bool { return f.Building == building && !f.Closed })
	if l.hasSwitch(r) {
		drawSwitch(pen, middle, open, theme)
	}
	y := middle + baselineBelowCentre
	pen.Text(orb.Point{l.nameLeft(), y}, headingStyle.Shorten(building, widestName), headingStyle, theme.Ink)
	style := draw.Type{Size: textStyle.Size, Bold: true}
	for column, title := range l.chart.Titles {
		isDrawn := func(f Floor) bool {
			return f.Building == building && (!f.Fixed || len(f.Bars[column].Blocks) > 0)
		}
		if !slices.ContainsFunc(l.chart.Floors, isDrawn) {
			continue
		}
		at := orb.Point{l.barBox(r, column).Min.X(), y}
		pen.Text(at, style.Shorten(title, l.columnWidth-margin), style, theme.Muted)
	}
}

func drawSwitch(pen draw.Pen, middle float64, open bool, theme draw.Theme) {
	const size = 11
	pen.Line(draw.Box(margin, middle-size/2.0, size, size).ToRing(), 1, theme.Muted)
	if open {
		tick := []orb.Point{{margin + 2.5, middle}, {margin + 4.7, middle + 2.7}, {margin + 8.7, middle - 2.8}}
		pen.Line(tick, 1.6, theme.Accent)
	}
}

func (l *Layout) drawFloor(pen draw.Pen, r row, theme draw.Theme) {
	floor := l.chart.Floors[r.floor]
	middle := r.top + (r.height-gap)/2
	if l.hasSwitch(r) {
		drawSwitch(pen, middle, !floor.Closed, theme)
	}
	name := textStyle.Shorten(floor.Name, widestName)
	pen.Text(orb.Point{l.nameLeft(), middle + baselineBelowCentre}, name, textStyle, theme.Ink)
	for column, bar := range floor.Bars {
		box := l.barBox(r, column)
		l.drawBar(pen, box, bar, theme)
		l.drawFigures(pen, box, bar, theme)
	}
}

func (l *Layout) drawBar(pen draw.Pen, box orb.Bound, bar Bar, theme draw.Theme) {
	const bandHeight, shortestBand = 4, 3
	if bar.Closed > 0 {
		closed := l.part(box, bar, bar.Capacity, bar.Closed)
		Hatch(pen, closed, theme)
		pen.Line(closed.ToRing(), 0.6, theme.Muted)
	}
	filled := 0.0
	for _, block := range bar.Blocks {
		l.DrawBlock(pen, l.part(box, bar, filled, block.Amount), block)
		filled += block.Amount
	}
	if bar.Capacity > 0 {
		pen.Line(l.part(box, bar, 0, bar.Capacity).ToRing(), 1, theme.Muted)
	}
	if bar.Over > 0 {
		end := l.part(box, bar, 0, filled).Max
		length := max(shortestBand, l.scale*bar.Over)
		pen.Rect(draw.Box(end.X()-length, end.Y()-bandHeight+1, length, bandHeight), Overfilled)
	}
}

// DrawBlock paints a block in a box, with its headcount and, if that fits too, its department's name.
func (l *Layout) DrawBlock(pen draw.Pen, box orb.Bound, block Block) {
	const inset = 3
	department := l.chart.Departments[block.Department]
	ink := draw.Light.Ink
	pen.Rect(box, department.Colour)
	pen.Line(box.ToRing(), 0.5, draw.Mix(department.Colour, ink, 0.5))
	people := strconv.Itoa(block.People)
	for _, text := range []string{department.Name + " · " + people, people} {
		if textStyle.Width(text)+2*inset <= box.Max.X()-box.Min.X() {
			pen.Text(orb.Point{box.Min.X() + inset, box.Center().Y() + baselineBelowCentre}, text, textStyle, ink)
			return
		}
	}
}

func (l *Layout) drawFigures(pen draw.Pen, box orb.Bound, bar Bar, theme draw.Theme) {
	const distance = 5
	spare, over := l.chart.figures(bar)
	x := l.part(box, bar, 0, max(bar.Capacity+bar.Closed, bar.filled())).Max.X() + distance
	if x+max(textStyle.Width(spare), textStyle.Width(over)) > box.Min.X()+l.columnWidth-distance {
		return
	}
	y := box.Center().Y() + baselineBelowCentre
	first, second := orb.Point{x, y}, orb.Point{x, y}
	if spare != "" && over != "" {
		first[1] -= textStyle.Size / 2
		second[1] += textStyle.Size / 2
	}
	pen.Text(first, spare, textStyle, theme.Muted)
	pen.Text(second, over, textStyle, theme.Alert)
}
