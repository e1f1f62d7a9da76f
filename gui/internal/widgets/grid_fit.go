package widgets

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"allot/internal/render/draw"
)

// fittedColumns places the columns of a Fitted grid.
type fittedColumns struct {
	// ends holds where each column ends when there is no room to spare.
	ends []float32
	// wraps gives all room to spare to the first.
	wraps bool
	// scroll is only a bar: it moves extent, which is empty and as wide as all columns.
	scroll *container.Scroll
	extent *canvas.Rectangle
	view   *fyne.Container
}

func newFittedColumns(scrolled func()) fittedColumns {
	f := fittedColumns{extent: &canvas.Rectangle{}}
	f.scroll = container.NewHScroll(f.extent)
	f.scroll.OnScrolled = func(fyne.Position) { scrolled() }
	f.view = Sized(0, scrollBar, f.scroll)
	f.view.Hidden = true
	return f
}

// measure finds the room that each column needs. One with no text, as for a bar, gets a little.
// If the first wraps, it needs no more than a word or two, and long headings give way to it.
func (f *fittedColumns) measure(header []string, rows []GridRow, wraps bool) {
	const (
		widest, forBar = 150, 34
		wrapped        = 84
		// crowded is the number of columns from which those beside a wrapped one move closer together.
		crowded = 6
	)
	gap := float32(14) // room for the arrow of a sorted column
	if wraps && len(header) >= crowded {
		gap = 7
	}
	var ends []float32
	var end float32
	for column, heading := range header {
		width := cellWidth(heading, false)
		if wraps {
			width = min(width, wrapped)
		}
		cell := cellWidth(longestCell(rows, column), column == 0)
		if column == 0 {
			cell += swatchRoom
		}
		width = max(width, cell)
		switch {
		case wraps && column == 0:
			width = wrapped
		case width == 0:
			width = forBar
		}
		end += min(width, widest) + gap
		ends = append(ends, end)
	}
	f.wraps = wraps
	if !slices.Equal(ends, f.ends) {
		f.ends = ends
		f.extent.SetMinSize(fyne.NewSize(end+scrollBar, scrollBar))
		f.scroll.Refresh()
	}
}

// longestCell goes by another typeface than the window's, which is quick to measure.
func longestCell(rows []GridRow, column int) (longest string) {
	most := 0.0
	for _, row := range rows {
		if width := (draw.Type{Size: cellText}).Width(row.Cells[column]); width > most {
			longest = row.Cells[column]
			most = width
		}
	}
	return longest
}

// edge is where a column after the first begins, in a row of the given width.
// Columns that have scrolled under the first, or lie beyond the row, have no width.
func (f *fittedColumns) edge(column int, width float32) float32 {
	if column > len(f.ends) {
		return width
	}
	needed := f.ends[len(f.ends)-1]
	switch {
	case needed > width:
		return min(width, max(f.ends[0], f.ends[column-1]-f.scroll.Offset.X))
	case f.wraps:
		return f.ends[column-1] + width - needed
	}
	return f.ends[column-1] * width / needed
}

// isCut reports whether scrolling leaves a column after the first less room than its text needs.
func (f *fittedColumns) isCut(column int, width float32) bool {
	const spare = 8
	if column == 0 || column >= len(f.ends) {
		return false
	}
	return f.edge(column+1, width)-f.edge(column, width) < f.ends[column]-f.ends[column-1]-spare
}
