package widgets

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/internal/render/draw"
)

const (
	rowHeight = 19
	cellText  = 12
	scrollBar = 8
	// cellPadding comes before a cell's text, and swatchRoom after that where there is a swatch.
	cellPadding, swatchRoom = 4, 18
	// headerIndex is the index of a grid's header among its rows.
	headerIndex = -1
)

// gridRow is the widget that shows a GridRow.
type gridRow struct {
	widget.BaseWidget
	grid    *Grid
	index   int
	content GridRow
}

func newGridRow(g *Grid) *gridRow {
	r := &gridRow{grid: g}
	r.ExtendBaseWidget(r)
	return r
}

func (r *gridRow) set(index int, content GridRow) {
	r.index = index
	r.content = content
	r.Refresh()
}

func (r *gridRow) isHeader() bool { return r.index == headerIndex }

// edge is where a column begins.
func (r *gridRow) edge(column int) float32 {
	if column == 0 {
		return 0
	}
	if r.grid.Fitted {
		return r.grid.fit.edge(column, r.Size().Width-scrollBar)
	}
	first := r.grid.First
	return (r.Size().Width - scrollBar) * (first + float32(column-1)) / (first + float32(len(r.content.Cells)-1))
}

// isCut reports whether a column has partly scrolled out of sight. It then shows nothing, rather than half a figure.
func (r *gridRow) isCut(column int) bool {
	return r.grid.Fitted && r.grid.fit.isCut(column, r.Size().Width-scrollBar)
}

func (r *gridRow) columnAt(x float32) int {
	column := 0
	for column+1 < len(r.content.Cells) && x > r.edge(column+1) {
		column++
	}
	return column
}

// Tapped takes the click before the list does, which would keep the keyboard for itself.
func (r *gridRow) Tapped(e *fyne.PointEvent) {
	Unfocus(r)
	switch {
	case !r.isHeader() && r.grid.OnPick != nil:
		r.grid.OnPick(r.index)
	case r.isHeader() && r.grid.OnHeader != nil:
		r.grid.OnHeader(r.columnAt(e.Position.X))
	}
}

func (r *gridRow) CreateRenderer() fyne.WidgetRenderer {
	return &gridRowRenderer{
		row:        r,
		background: &canvas.Rectangle{CornerRadius: 3},
		swatch:     &canvas.Rectangle{CornerRadius: 2},
		track:      &canvas.Rectangle{},
		bar:        &canvas.Rectangle{},
	}
}

type gridRowRenderer struct {
	row                            *gridRow
	background, swatch, track, bar *canvas.Rectangle
	texts                          []fyne.CanvasObject
	// arrow is nil but in a header that has been sorted.
	arrow *widget.Icon
}

func (*gridRowRenderer) Destroy()           {}
func (*gridRowRenderer) MinSize() fyne.Size { return fyne.NewSize(120, rowHeight) }

func (r *gridRowRenderer) Objects() []fyne.CanvasObject {
	objects := append([]fyne.CanvasObject{r.background, r.track, r.bar, r.swatch}, r.texts...)
	if r.arrow != nil {
		return append(objects, r.arrow)
	}
	return objects
}

func (r *gridRowRenderer) Refresh() {
	r.Layout(r.row.Size())
	canvas.Refresh(r.row)
	r.background.Refresh()
}

func (r *gridRowRenderer) Layout(size fyne.Size) {
	const swatchSize = 12
	colours := Colours()
	r.background.FillColor = color.Transparent
	if !r.row.isHeader() && r.row.index == r.row.grid.selected {
		r.background.FillColor = theme.Color(theme.ColorNameSelection)
	}
	r.background.Resize(size)
	r.swatch.FillColor = r.row.content.Swatch
	r.swatch.Move(fyne.NewPos(5, (size.Height-swatchSize)/2))
	r.swatch.Resize(fyne.NewSquareSize(swatchSize))
	r.layOutBar(size.Height, colours)

	columns := len(r.row.content.Cells)
	if columns == 0 {
		r.texts = nil
		return
	}
	// The further lines of the first cell come after the other cells.
	lines := r.row.grid.linesOf(r.row.content)
	cells := slices.Concat(lines[:1], r.row.content.Cells[1:], lines[1:])
	for len(r.texts) < len(cells) {
		r.texts = append(r.texts, &canvas.Text{TextSize: cellText})
	}
	r.texts = r.texts[:len(cells)]
	height := size.Height - lineHeight*float32(len(lines)-1)
	for i, cell := range cells {
		text := r.texts[i].(*canvas.Text)
		if i < columns {
			r.layOutCell(text, cell, i, height, colours)
		} else {
			r.layOutCell(text, cell, 0, height, colours)
			text.Move(text.Position().AddXY(0, lineHeight*float32(1+i-columns)))
		}
	}
	if r.row.isHeader() {
		r.markSorted(size.Height)
		r.row.grid.fitHeights()
	}
}

func (r *gridRowRenderer) layOutBar(height float32, colours draw.Theme) {
	const thickness = 8
	content := &r.row.content
	left := r.row.edge(content.BarCell) + 12
	right := r.row.edge(content.BarCell + 1)
	top := (height - thickness) / 2
	r.track.Hidden = content.BarCell == 0 || right <= left || r.row.isCut(content.BarCell)
	r.track.FillColor = draw.Faded(colours.Muted, 0.2)
	r.track.Move(fyne.NewPos(left, top))
	r.track.Resize(fyne.NewSize(right-left, thickness))

	r.bar.Hidden = r.track.Hidden
	r.bar.FillColor = colours.Accent
	if content.Bar > 1 || content.Bar < -1 {
		r.bar.FillColor = colours.Alert
	}
	reach := float32(min(1, max(-1, content.Bar))) * (right - left) / 2
	r.bar.Move(fyne.NewPos((left+right)/2+min(0, reach), top))
	r.bar.Resize(fyne.NewSize(max(reach, -reach, 1), thickness))
}

func (r *gridRowRenderer) layOutCell(text *canvas.Text, cell string, column int, height float32, colours draw.Theme) {
	content := &r.row.content
	isFirst := column == 0
	text.TextStyle.Bold = content.Bold && isFirst
	text.Alignment = fyne.TextAlignTrailing
	if isFirst || r.row.grid.Prose {
		text.Alignment = fyne.TextAlignLeading
	}
	switch {
	case r.row.isHeader():
		text.Color = colours.Muted
	case !isFirst && column == content.Alert || slices.Contains(content.Alerts, column):
		text.Color = colours.Alert
	default:
		text.Color = colours.Ink
	}
	left := r.row.edge(column) + cellPadding
	if isFirst && content.Swatch.A > 0 {
		left += swatchRoom
	}
	width := r.row.edge(column+1) - left
	text.Text = ""
	if width > cellText && !r.row.isCut(column) {
		text.Text = shorten(cell, text, width)
	}
	text.Move(fyne.NewPos(left, 0))
	text.Resize(fyne.NewSize(width, height))
}

// markSorted puts a square arrow before the heading of the sorted column.
func (r *gridRowRenderer) markSorted(side float32) {
	grid := r.row.grid
	if grid.Sorted == 0 || grid.Sorted >= len(r.texts) || r.texts[grid.Sorted].(*canvas.Text).Text == "" {
		r.arrow = nil
		return
	}
	if r.arrow == nil {
		r.arrow = widget.NewIcon(nil)
	}
	icon := theme.MenuDropUpIcon()
	if grid.Descending {
		icon = theme.MenuDropDownIcon()
	}
	r.arrow.SetResource(icon)
	headingStart := r.row.edge(grid.Sorted+1) - r.texts[grid.Sorted].MinSize().Width
	r.arrow.Move(fyne.NewPos(headingStart-0.85*side, 0))
	r.arrow.Resize(fyne.NewSquareSize(side))
}

// shorten cuts a cell to fit, in the size and style of a text, and ends it with an ellipsis.
func shorten(cell string, style *canvas.Text, room float32) string {
	if plainlyFits(cell, room) {
		return cell
	}
	kept := []rune(cell)
	for {
		width := fyne.MeasureText(cell, style.TextSize, style.TextStyle).Width
		if width <= room || len(kept) < 2 {
			return cell
		}
		likelyToFit := int(float32(len(kept)) * room / width)
		kept = kept[:max(1, min(len(kept)-1, likelyToFit))]
		cell = string(kept) + "…"
	}
}
