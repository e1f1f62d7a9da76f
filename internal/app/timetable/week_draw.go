package timetable

import (
	"slices"
	"time"

	"github.com/paulmach/orb"

	"allot/internal/base/words"
	"allot/internal/render/draw"
	"allot/problems/timetable"
	"allot/solver"
)

var (
	// penaltyColours has one for each goal.
	penaltyColours = [3]draw.Colour{draw.RGB(0xee8866), draw.RGB(0xeedd88), draw.RGB(0xb9aee8)}
	plainColour    = draw.RGB(0xcfe3f5)
	allowedColour  = draw.RGB(0x22aa66)
	focusColour    = draw.RGB(0xe6007e)

	headingStyle = draw.Type{Size: 11, Bold: true}
	timeStyle    = draw.Type{Size: 9}
)

// The widths of lines, and of the dot on a pinned event, in points.
const (
	focusLine  = 2.2
	breachLine = 1.8
	dotWidth   = 6
)

// Scene is what is marked on a week.
type Scene struct {
	// Focus is the number, from 1, of an event to outline.
	Focus int
	// Drops, if not nil, tints the slots that an event may take.
	Drops []Drop
	// Against, if not nil, greys the events that it has in the same slot.
	Against solver.Solution
	// Caption, if not "", begins the legend.
	Caption string
}

// allows reports whether the dragged event, if there is one, may take a slot.
func (s Scene) allows(slot int) bool { return s.Drops != nil && s.Drops[slot].Breach == "" }

// Draw paints the week with its top left corner at the pen's origin.
func (w *Week) Draw(pen draw.Pen, scene Scene, theme draw.Theme) {
	w.drawGrid(pen, scene, theme)
	for _, box := range w.boxes {
		w.drawEvent(pen, box, scene, theme)
	}
	for slot := range scene.Drops {
		if scene.allows(slot) {
			w.drawChange(pen, slot, scene.Drops[slot].Change)
		}
	}
	if w.schedule != nil && scene.Against == nil {
		w.drawLegend(pen, scene.Caption, theme)
	}
}

func (w *Week) drawGrid(pen draw.Pen, scene Scene, theme draw.Theme) {
	week := &w.job.Data.Week
	for slot := range week.SlotCount() {
		cell := w.Cell(slot)
		switch {
		case scene.allows(slot):
			pen.Rect(cell, draw.Mix(theme.Paper, allowedColour, 0.55))
		case w.isShut(slot):
			pen.Rect(cell, draw.Mix(theme.Paper, theme.Muted, 0.25))
		}
		pen.Line(cell.ToRing(), 0.8, draw.Mix(theme.Grid, theme.Muted, 0.35))
	}
	for day := range week.DayCount() {
		cell := w.Cell(day * week.PeriodCount())
		drawHeading(pen, week.DayName(day), draw.Box(cell.Left(), 0, w.cellWidth, topMargin), theme.Ink)
	}
	beside := func(slot int) orb.Bound { return draw.Box(0, w.Cell(slot).Min[1], w.leftMargin, w.cellHeight) }
	for period := range week.PeriodCount() {
		w.drawPeriod(pen, period, beside(period), theme.Muted)
		if week.Periods != nil && week.Periods[period].BreakAfter {
			y := w.Cell(period).Max[1]
			pen.Line([]orb.Point{{w.leftMargin, y}, {w.Width - rightMargin, y}}, 2, theme.Muted)
		}
	}
	if w.hasUnplaced {
		drawHeading(pen, "?", beside(None), theme.Alert)
	}
}

// drawPeriod writes a period's name in a box, above its times if those are shown and there is room.
func (w *Week) drawPeriod(pen draw.Pen, period int, box orb.Bound, colour draw.Colour) {
	week := &w.job.Data.Week
	if w.showsTimes() && w.cellHeight >= lineHeight*(headingStyle.Size+timeStyle.Size) {
		clock := func(sinceMidnight time.Duration) string { return time.Time{}.Add(sinceMidnight).Format("15:04") }
		times := clock(week.Periods[period].Start) + "–" + clock(week.Periods[period].End)
		centre := box.Center()
		below := orb.Point{centre[0], centre[1] + lineHeight*timeStyle.Size/2 + 1}
		label{lines: []string{times}, style: timeStyle}.draw(pen, below, colour)
		box.Max[1] = centre[1]
		box.Min[1] = centre[1] - lineHeight*headingStyle.Size - 1
	}
	drawHeading(pen, week.PeriodName(period), box, colour)
}

// isShut reports whether nothing is taught in a slot, or the teacher whose week this is cannot come.
func (w *Week) isShut(slot int) bool {
	data := w.job.Data
	isAway := w.filter.Kind == OfTeacher && slices.Contains(data.Teachers[w.filter.Index].Away, slot)
	return isAway || data.Week.IsClosed(slot)
}

// drawHeading writes the name of a day or a period in the middle of a box.
func drawHeading(pen draw.Pen, name string, box orb.Bound, colour draw.Colour) {
	const boldAllowance = 1.1
	heading := fit([]string{name}, (box.Right()-box.Left())/boldAllowance, box.Top()-box.Bottom())
	heading.style.Bold = true
	heading.draw(pen, box.Center(), colour)
}

// drawChange outlines a slot that the dragged event may take, with the change in penalty in its corner.
func (w *Week) drawChange(pen draw.Pen, slot int, change float64) {
	const (
		height  = 14
		padding = 3
	)
	text := words.Short(change)
	if change > 0 {
		text = "+" + text
	}
	cell := w.Cell(slot)
	textWidth := headingStyle.Width(text)
	textLeft := cell.Right() - textWidth
	pen.Line(cell.Pad(-1).ToRing(), 2, allowedColour)
	pen.Rect(draw.Box(textLeft-2*padding, cell.Max[1]-height, textWidth+2*padding, height), allowedColour)
	pen.Text(orb.Point{textLeft - padding, cell.Max[1] - padding}, text, headingStyle, draw.Light.Paper)
}

func (w *Week) drawEvent(pen draw.Pen, box eventBox, scene Scene, theme draw.Theme) {
	pen.Rect(box.bound, w.colourOf(box, scene))
	switch {
	case box.event+1 == scene.Focus:
		pen.Line(box.bound.ToRing(), focusLine, focusColour)
	case box.inBreach:
		pen.Line(box.bound.Pad(-0.5).ToRing(), breachLine, theme.Alert)
	}
	w.drawName(pen, box)
}

// colourOf shows an event's worst penalty or, in a comparison, whether its slot differs.
func (w *Week) colourOf(box eventBox, scene Scene) draw.Colour {
	if scene.Against != nil {
		if other, _ := timetable.Placed(scene.Against[box.event]); other == w.schedule.SlotOf(box.event) {
			return draw.Light.Blank
		}
		return draw.Palette[0]
	}
	if worst := slices.Max(box.penalties[:]); worst > 0 {
		return penaltyColours[slices.Index(box.penalties[:], worst)]
	}
	return plainColour
}

// drawName writes an event's label, after a dot if it is pinned.
func (w *Week) drawName(pen draw.Pen, box eventBox) {
	centre := box.bound.Center()
	if w.job.Data.Events[box.event].Pin > 0 {
		pen.Disc(orb.Point{box.bound.Left() + 4, centre[1]}, 2, draw.Light.Ink)
		centre[0] += dotWidth / 2
	}
	box.label.draw(pen, centre, draw.Light.Ink)
}

func (w *Week) drawLegend(pen draw.Pen, caption string, theme draw.Theme) {
	style := draw.Type{Size: min(10.5, w.Width/45)}
	x := float64(leastLeftMargin)
	baseline := w.Height - 5
	if caption != "" {
		pen.Text(orb.Point{x, baseline}, caption, headingStyle, theme.Ink)
		x += headingStyle.Width(caption) + 16
	}
	swatch := func() orb.Bound { return draw.Box(x, baseline-9, 10, 10) }
	// label writes beside the swatch, and moves on to the next.
	label := func(text string) {
		pen.Text(orb.Point{x + 14, baseline}, text, style, theme.Muted)
		x += 26 + style.Width(text)
	}
	pen.Rect(swatch(), plainColour)
	label("No penalty")
	for i, goal := range w.schedule.job.Goals() {
		pen.Rect(swatch(), penaltyColours[i])
		label(goal.Label)
	}
	if len(w.schedule.Broken) > 0 {
		pen.Line(swatch().ToRing(), breachLine, theme.Alert)
		label("Breaks a rule")
	}
}
