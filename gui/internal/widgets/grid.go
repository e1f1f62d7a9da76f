package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/internal/render/draw"
)

// GridRow is one row of a Grid.
type GridRow struct {
	Cells []string
	// Swatch is drawn before the first cell, unless it is zero.
	Swatch draw.Colour
	// Alert is the cell to show in the colour of errors; 0 for none.
	Alert int
	// Alerts lists further such cells.
	Alerts []int
	Bold   bool
	// Bar is drawn from the middle of the cell BarCell, unless that is 0. Beyond ±1 it is full and an alert.
	Bar     float64
	BarCell int
}

// Grid is a table whose columns share its width, and whose rows are picked whole.
// The first column is set left and, unless Prose, the others right.
type Grid struct {
	*fyne.Container
	// First is the width of the first column as a multiple of the others'.
	First  float32
	Prose  bool
	OnPick func(row int)
	// OnHeader is told which heading was clicked.
	OnHeader func(column int)
	// Sorted is the column whose heading has an arrow, unless it is 0. It takes effect with the next Set.
	Sorted     int
	Descending bool
	Rows       []GridRow
	// Fitted gives each column the room that its text needs. If there is too little, all but the first scroll.
	Fitted bool
	// Wraps gives the first column of a Fitted grid the room to spare, and as many lines as its cells need.
	Wraps bool

	header   *gridRow
	top      *fyne.Container // the header and the rule under it
	list     *widget.List
	selected int
	fit      fittedColumns
	// moreLines holds the lines beyond the first that the list has room for in each row.
	moreLines map[int]int
}

// NewGrid returns an empty grid.
func NewGrid(first float32) *Grid {
	g := &Grid{First: first, selected: -1, moreLines: map[int]int{}}
	g.header = newGridRow(g)
	g.header.index = headerIndex
	g.top = container.NewVBox(g.header, widget.NewSeparator())
	g.list = widget.NewList(
		func() int { return len(g.Rows) },
		func() fyne.CanvasObject { return newGridRow(g) },
		func(i int, row fyne.CanvasObject) { row.(*gridRow).set(i, g.Rows[i]) },
	)
	g.list.HideSeparators = true
	g.fit = newFittedColumns(g.refresh)
	g.Container = container.NewBorder(g.top, g.fit.view, nil, nil, g.list)
	return g
}

// TextGrid shows fixed text.
func TextGrid(header []string, rows [][]string) fyne.CanvasObject {
	grid := NewGrid(1.1)
	grid.SetText(header, rows)
	return container.NewPadded(grid.Container)
}

// Set replaces the content. selected is the row to highlight, or −1.
func (g *Grid) Set(header []string, rows []GridRow, selected int) {
	g.Rows = rows
	g.selected = selected
	g.header.content = GridRow{Cells: header}
	if g.Fitted {
		g.fit.measure(header, rows, g.Wraps)
	}
	Reveal(header != nil, g.top, g.Container)
	Reveal(g.Fitted, g.fit.view, g.Container)
	g.refresh()
}

func (g *Grid) refresh() {
	g.fitHeights()
	g.header.Refresh()
	g.list.Refresh()
}

// SetText is Set for plain rows.
func (g *Grid) SetText(header []string, rows [][]string) {
	all := make([]GridRow, len(rows))
	for i, cells := range rows {
		all[i].Cells = cells
	}
	g.Set(header, all, -1)
}

// Reveal scrolls to the selected row.
func (g *Grid) Reveal() {
	if g.selected >= 0 {
		g.list.ScrollTo(g.selected)
	}
}
