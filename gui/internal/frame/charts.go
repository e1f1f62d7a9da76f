package frame

import (
	"image"
	"math"
	"strings"

	"github.com/paulmach/orb"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/base/plane"
	"allot/internal/render/charts"
	"allot/internal/render/draw"
)

// reach is how near, in points, the pointer must come to a mark.
const reach = 12

// nearest returns the entry at the least distance within reach, or −1. Those that a brush leaves out count as farther.
func (p *planPanel) nearest(distanceTo func(*charts.Mark) float64) int {
	best := -1
	least := float64(reach)
	for i := range p.chart.Marks {
		mark := &p.chart.Marks[i]
		distance := distanceTo(mark)
		if mark.Dimmed {
			distance += reach / 2
		}
		if distance < least {
			best = i
			least = distance
		}
	}
	return best
}

// link makes a picture pick and describe the entry that entryAt returns.
func (p *planPanel) link(picture *widgets.Picture, entryAt func(orb.Point) int) {
	picture.OnTap = func(at orb.Point) {
		if i := entryAt(at); i >= 0 {
			p.pick(i)
		}
	}
	picture.Tip = func(at orb.Point) string {
		if i := entryAt(at); i >= 0 {
			return p.tip(p.entries[i])
		}
		return ""
	}
}

func (p *planPanel) tip(entry session.Entry) string {
	lines := []string{fullTitle(p.session, entry)}
	for j, goal := range p.goals {
		lines = append(lines, goal.Label+" "+goal.Exact().Rate(entry.Scored.Objectives[j], entry.Scored.Feasible))
	}
	if !entry.Scored.Feasible {
		lines = append(lines, "Breaks the rules")
	}
	return strings.Join(lines, "\n")
}

// fullTitle is a plan's title and whatever the short list has it for.
func fullTitle(s *session.Session, entry session.Entry) string {
	title := jobs.Title(s.Project, entry.Plan)
	switch {
	case entry.Suggested == "":
		return title
	case entry.Name == "":
		return entry.Suggested + " · " + title
	}
	return title + " · " + entry.Suggested
}

// brush narrows an axis to the values between two.
func (p *planPanel) brush(axis int, a, b float64) {
	p.brushes[axis] = charts.Brush{Low: min(a, b), High: max(a, b)}
}

func isSet(brush charts.Brush) bool { return brush != charts.Brush{} }

// drawMessage clears the pixels, and writes any text in their middle.
func drawMessage(pixels *draw.Pixels, text string, width, height, scale float64) image.Image {
	const lineHeight = 19
	colours := widgets.Colours()
	pixels.Resize(width, height, scale)
	pixels.Rect(draw.Box(0, 0, width+1, height+1), colours.Paper)
	style := draw.Type{Size: 13}
	for i, line := range strings.Split(text, "\n") {
		at := orb.Point{(width - style.Width(line)) / 2, height/2 + lineHeight*float64(i)}
		pixels.Text(at, line, style, colours.Muted)
	}
	return pixels.Image
}

// scatterPlot shows the plans by two of their goals. Dragging a box brushes both.
type scatterPlot struct {
	panel  *planPanel
	raster charts.ScatterRaster
	blank  draw.Pixels
	// drawn says that the picture shows plans, and not a message.
	drawn bool
}

func newScatterPlot(panel *planPanel) *widgets.Picture {
	plot := &scatterPlot{panel: panel}
	picture := widgets.NewPicture()
	picture.Draw = plot.draw
	picture.OnDrag = plot.drag
	panel.link(picture, plot.entryAt)
	plot.linkLegend(picture)
	return picture
}

// linkLegend makes a click on the legend colour the plans by the next goal, where there is a choice.
func (s *scatterPlot) linkLegend(picture *widgets.Picture) {
	const goalsOnShow = 3
	isOnLegend := func(at orb.Point) bool {
		chart := s.panel.chart
		isAbove := at[1] < s.raster.Area.Min[1]-reach/2
		return s.drawn && isAbove && len(chart.Axes) > goalsOnShow && chart.ShadedAxis() >= 0
	}
	pick, tip := picture.OnTap, picture.Tip
	picture.OnTap = func(at orb.Point) {
		if !isOnLegend(at) {
			pick(at)
			return
		}
		s.panel.chart.Shade = s.panel.chart.ShadedAxis() + 1
		picture.Redraw()
	}
	picture.Tip = func(at orb.Point) string {
		if isOnLegend(at) {
			return "Click to colour by another goal"
		}
		return tip(at)
	}
}

func (s *scatterPlot) draw(width, height, scale float64) image.Image {
	p := s.panel
	onlyCurrent := len(p.entries) == 1 && p.entries[0].Plan == p.session.Current()
	s.drawn = len(p.entries) > 0 && !onlyCurrent
	if !s.drawn {
		const invitation = "Press Find plans, and the best\ntrade-offs will appear here."
		return drawMessage(&s.blank, invitation, width, height, scale)
	}
	colours := widgets.Colours()
	drawing := s.raster.Draw(p.chart, width, height, scale, colours)
	x := p.brushes[p.chart.X]
	y := p.brushes[p.chart.Y]
	if isSet(x) && isSet(y) {
		box := orb.MultiPoint{s.raster.ToScreen(x.Low, y.Low), s.raster.ToScreen(x.High, y.High)}.Bound()
		s.raster.Rect(box, draw.Faded(colours.Accent, 0.1))
		s.raster.Line(box.ToRing(), 1, colours.Ink)
	}
	return drawing
}

func (s *scatterPlot) entryAt(at orb.Point) int {
	if !s.drawn {
		return -1
	}
	chart := s.panel.chart
	return s.panel.nearest(func(mark *charts.Mark) float64 {
		centre := s.raster.ToScreen(mark.Values[chart.X], mark.Values[chart.Y])
		return math.Hypot(centre[0]-at[0], centre[1]-at[1])
	})
}

func (s *scatterPlot) drag(start, _, to orb.Point) {
	if !s.drawn || math.Hypot(to[0]-start[0], to[1]-start[1]) <= reach/2 {
		return
	}
	p := s.panel
	a := s.raster.ToValues(start)
	b := s.raster.ToValues(to)
	p.brush(p.chart.Y, a[1], b[1])
	p.brush(p.chart.X, a[0], b[0])
	p.update(session.Plans)
}

// parallelPlot shows each plan as a line across an axis for each goal. Dragging along an axis brushes it.
type parallelPlot struct {
	panel   *planPanel
	picture *widgets.Picture
	pixels  draw.Pixels
}

func newParallelPlot(panel *planPanel) *widgets.Picture {
	plot := &parallelPlot{panel: panel, picture: widgets.NewPicture()}
	plot.picture.Draw = plot.draw
	plot.picture.OnDrag = plot.drag
	panel.link(plot.picture, plot.entryAt)
	return plot.picture
}

// layout places the axes, unless there are too few goals or plans to show.
func (p *parallelPlot) layout() (charts.Parallel, bool) {
	if len(p.panel.goals) < 2 || len(p.panel.entries) < 2 {
		return charts.Parallel{}, false
	}
	size := p.picture.Size()
	return charts.NewParallel(p.panel.chart, float64(size.Width), float64(size.Height)), true
}

func (p *parallelPlot) draw(width, height, scale float64) image.Image {
	drawing := drawMessage(&p.pixels, "", width, height, scale)
	if axes, ok := p.layout(); ok {
		axes.Draw(&p.pixels, p.panel.chart, p.panel.brushes, widgets.Colours())
	}
	return drawing
}

func (p *parallelPlot) entryAt(at orb.Point) int {
	axes, ok := p.layout()
	if !ok {
		return -1
	}
	return p.panel.nearest(func(mark *charts.Mark) float64 {
		least := math.Inf(1)
		for axis := 1; axis < len(mark.Values); axis++ {
			from := axes.ToScreen(axis-1, mark.Values[axis-1])
			to := axes.ToScreen(axis, mark.Values[axis])
			_, distance := plane.Foot(from, to, at)
			least = min(least, distance)
		}
		return 2 * least // the pointer must come twice as near to a line as to a mark
	})
}

func (p *parallelPlot) drag(start, _, to orb.Point) {
	const leastDrag = 2
	axes, ok := p.layout()
	if !ok || math.Abs(to[1]-start[1]) <= leastDrag {
		return
	}
	axis := axes.Axis(start[0])
	p.panel.brush(axis, axes.Value(axis, start[1]), axes.Value(axis, to[1]))
	p.panel.update(session.Plans)
}
