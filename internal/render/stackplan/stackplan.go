// Package stackplan draws a bar for each floor of each building, by department, for plans side by side.
package stackplan

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
)

// None is the index of no floor, column or department.
const None = -1

// Chart is what a stack plan shows.
type Chart struct {
	// Heading and Captions, a line each, stand over a picture that is handed on alone. Any may be "".
	Heading  string
	Captions []string
	// Titles names the plans, each of which has a column.
	Titles []string
	// Floors runs from the top of the picture down, with each building's together.
	Floors      []Floor
	Departments []Key
	// Unit is that of all amounts, and Amount writes one without it.
	Unit   string
	Amount func(float64) string
}

// Floor has a bar for each plan.
type Floor struct {
	Building, Name string
	// Fixed marks a row that is no floor. It cannot be closed, and its bars shrink to fit the scale of the others.
	Fixed, Closed bool
	Bars          []Bar
}

// Bar is a floor in one plan.
type Bar struct {
	Blocks []Block
	// Capacity is that of the rooms in use, and Closed that of the others.
	// Spare and Over are summed room by room, so a floor may have both.
	Capacity, Closed, Spare, Over float64
}

// Block is the space that a department, by its index, fills on a floor.
type Block struct {
	Department int
	Amount     float64
	People     int
}

func (b Bar) filled() float64 {
	sum := 0.0
	for _, block := range b.Blocks {
		sum += block.Amount
	}
	return sum
}

// Options says how much space a stack plan has, in points, and what it shows.
type Options struct {
	// Width is filled. Bars grow thinner to fit Height, as long as they can be read.
	Width, Height float64
	// Zoom magnifies; 0 is 1.
	Zoom float64
	// Switches puts a tick box before each building and floor, which says that it is open.
	Switches bool
	NoLegend bool
	// From and To, unless To is 0, limit the picture to some of the floors. The scale stays that of all.
	From, To int
}

// Layout is where everything lies in a stack plan.
type Layout struct {
	Width, Height float64

	chart   *Chart
	options Options
	titles  []title
	legend  *Legend
	rows    []row
	// The columns begin at left. Each has a bar of at most barWidth, at scale points to the unit, and its figures.
	left, columnWidth, barWidth, scale float64
}

// row is a floor, or the heading of the building that it is the first of.
type row struct {
	floor       int
	heading     bool
	top, height float64
}

// Lengths, in points.
const (
	margin, gap        = 8, 3
	headingHeight      = 22
	thinnest, thickest = 20, 36
	switchWidth        = 17
	widestName         = 130
)

var (
	titleStyle   = draw.Type{Size: 16, Bold: true}
	captionStyle = draw.Type{Size: 11}
	headingStyle = draw.Type{Size: 12, Bold: true}
	textStyle    = draw.Type{Size: 10}
)

// Arrange lays the chart out.
func (c *Chart) Arrange(options Options) *Layout {
	zoom := cmp.Or(options.Zoom, 1)
	l := &Layout{Width: options.Width * max(1, zoom), Height: margin, chart: c, options: options}
	l.addTitles()
	onTop := len(c.Departments) <= MostKeysOnTop
	if onTop {
		l.addLegend()
	}
	l.addRows(zoom)
	l.placeColumns()
	if !onTop {
		l.Height += margin
		l.addLegend()
	}
	l.Height += gap
	return l
}

// title is a line of text over the picture.
type title struct {
	text     string
	style    draw.Type
	baseline float64
}

func (l *Layout) addTitles() {
	const leading = 1.5
	for i, text := range append([]string{l.chart.Heading}, l.chart.Captions...) {
		style := captionStyle
		if i == 0 {
			style = titleStyle
		}
		if text != "" {
			l.titles = append(l.titles, title{text: text, style: style, baseline: l.Height + style.Size})
			l.Height += leading * style.Size
		}
	}
	if l.titles != nil {
		l.Height += margin
	}
}

func (l *Layout) addLegend() {
	if l.options.NoLegend {
		return
	}
	keys := append(slices.Clone(l.chart.Departments),
		Key{Name: "Spare (" + l.chart.Unit + ")"}, Key{Name: "Overfilled", Colour: Overfilled})
	hasClosed := func(f Floor) bool { return f.Bars[len(f.Bars)-1].Closed > 0 }
	if slices.ContainsFunc(l.chart.Floors, hasClosed) {
		keys = append(keys, Key{Name: "Closed", Hatched: true})
	}
	l.legend = NewLegend(keys, orb.Point{margin, l.Height}, l.options.Width-margin)
	l.Height += l.legend.Height
}

func (l *Layout) placeColumns() {
	var nameWidth, figuresWidth, longest float64
	for _, floor := range l.chart.Floors {
		nameWidth = max(nameWidth, textStyle.Width(floor.Name), headingStyle.Width(floor.Building))
		for _, bar := range floor.Bars {
			spare, over := l.chart.figures(bar)
			figuresWidth = max(figuresWidth, textStyle.Width(spare), textStyle.Width(over))
			if !floor.Fixed {
				longest = max(longest, bar.Capacity+bar.Closed, bar.filled())
			}
		}
	}
	l.left = l.nameLeft() + min(nameWidth, widestName) + margin + gap
	l.columnWidth = max(1, (l.Width-l.left)/float64(len(l.chart.Titles)))
	l.barWidth = l.columnWidth - margin
	// Figures give way where they would leave the bars less than half of a column.
	if needed := figuresWidth + margin; needed < l.barWidth/2 {
		l.barWidth -= needed
	}
	l.scale = max(0, l.barWidth) / cmp.Or(longest, 1)
}

func (l *Layout) nameLeft() float64 {
	if l.options.Switches {
		return margin + switchWidth
	}
	return margin
}

// figures gives the two lines of what is written after a bar. Either may be "".
func (c *Chart) figures(bar Bar) (spare, over string) {
	if bar.Spare > 0 {
		spare = c.Amount(bar.Spare) + " spare"
	}
	if bar.Over > 0 {
		over = c.Amount(bar.Over) + " over"
	}
	return spare, over
}

func (l *Layout) addRows(zoom float64) {
	floors := l.chart.Floors
	from := l.options.From
	to := cmp.Or(l.options.To, len(floors))
	for f := from; f < to; f++ {
		if f == from || floors[f].Building != floors[f-1].Building {
			l.rows = append(l.rows, row{floor: f, heading: true})
		}
		l.rows = append(l.rows, row{floor: f})
	}
	headings := len(l.rows) - (to - from)
	forBars := l.options.Height - l.Height - gap - float64(headings*headingHeight)
	thickness := min(2*thickest, max(thinnest, zoom*min(thickest, forBars/float64(to-from)-gap)))
	for i := range l.rows {
		r := &l.rows[i]
		r.top = l.Height
		r.height = thickness + gap
		if r.heading {
			r.height = headingHeight
		}
		l.Height += r.height
	}
}

// BarBox is the space for a floor's bar in a column. It is zero for a floor that is not shown.
func (l *Layout) BarBox(floor, column int) orb.Bound {
	for _, r := range l.rows {
		if r.floor == floor && !r.heading {
			return l.barBox(r, column)
		}
	}
	return orb.Bound{}
}

func (l *Layout) barBox(r row, column int) orb.Bound {
	return draw.Box(l.left+float64(column)*l.columnWidth, r.top, l.barWidth, r.height-gap)
}

// scaleOf is the points to the unit of a bar.
func (l *Layout) scaleOf(bar Bar) float64 {
	return min(l.scale, max(0, l.barWidth)/cmp.Or(bar.filled(), 1e-9))
}

// part is the stretch of a bar's box that some amount takes, after another.
func (l *Layout) part(box orb.Bound, bar Bar, after, amount float64) orb.Bound {
	scale := l.scaleOf(bar)
	return draw.Box(box.Min.X()+scale*after, box.Min.Y(), scale*amount, box.Max.Y()-box.Min.Y())
}

// BlockBox is where a department lies on a floor. It is zero if it has nobody there.
func (l *Layout) BlockBox(floor, column, department int) orb.Bound {
	before := 0.0
	bar := l.chart.Floors[floor].Bars[column]
	for _, block := range bar.Blocks {
		if block.Department == department {
			return l.part(l.BarBox(floor, column), bar, before, block.Amount)
		}
		before += block.Amount
	}
	return orb.Bound{}
}

// Place is what lies at a point. Each index may be None.
type Place struct {
	Floor, Column, Department int
	// Heading says that it is the heading of the floor's building, and Switch that it is the row's tick box.
	Heading, Switch bool
}

// At tells what lies at a point.
func (l *Layout) At(p orb.Point) Place {
	place := Place{Floor: None, Column: None, Department: None}
	i := slices.IndexFunc(l.rows, func(r row) bool { return p.Y() >= r.top && p.Y() < r.top+r.height })
	if i < 0 {
		return place
	}
	r := l.rows[i]
	place.Floor = r.floor
	place.Heading = r.heading
	place.Switch = l.hasSwitch(r) && p.X() < l.nameLeft()
	if p.X() < l.left || r.heading {
		return place
	}
	place.Column = min(int((p.X()-l.left)/l.columnWidth), len(l.chart.Titles)-1)
	bar := l.chart.Floors[r.floor].Bars[place.Column]
	reach := (p.X() - l.barBox(r, place.Column).Min.X()) / l.scaleOf(bar)
	for _, block := range bar.Blocks {
		reach -= block.Amount
		if reach < 0 {
			place.Department = block.Department
			break
		}
	}
	return place
}

func (l *Layout) hasSwitch(r row) bool {
	floor := l.chart.Floors[r.floor]
	return l.options.Switches && !floor.Fixed && (!r.heading || floor.Building != "")
}
