package guide

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"
	extended "github.com/yuin/goldmark/extension/ast"
)

func (p page) table(node *extended.Table) fyne.CanvasObject {
	columns := make(columnLayout, len(node.Alignments))
	rows := container.New(layout.NewCustomPaddedVBoxLayout(0))
	for _, row := range children(node) {
		style := fyne.TextStyle{Bold: row.Kind() == extended.KindTableHeader}
		var cells []fyne.CanvasObject
		for i, cell := range children(row) {
			spans := p.spans(cell, span{style: style})
			narrowest, widest := widths(spans)
			columns[i].narrowest = max(columns[i].narrowest, narrowest)
			columns[i].widest = max(columns[i].widest, widest)
			cells = append(cells, p.paragraph(spans))
		}
		rows.Objects = append(rows.Objects, container.New(columns, cells...), widget.NewSeparator())
	}
	return rows
}

// column has the widths of its longest word and of its longest cell.
type column struct{ narrowest, widest float32 }

// columnLayout sets out a row of a table. Each column gets room for its longest word, and a share of the rest
// by how much more it could use.
type columnLayout []column

func (columns columnLayout) widths(total float32) []float32 {
	var needed, wanted float32
	for _, c := range columns {
		needed += c.narrowest
		wanted += c.widest
	}
	widths := make([]float32, len(columns))
	for i, c := range columns {
		switch {
		case total <= needed:
			widths[i] = c.narrowest * total / needed
		case total >= wanted:
			widths[i] = c.widest * total / wanted
		default:
			widths[i] = c.narrowest + (c.widest-c.narrowest)*(total-needed)/(wanted-needed)
		}
	}
	return widths
}

func (columns columnLayout) Layout(cells []fyne.CanvasObject, size fyne.Size) {
	var x float32
	for i, width := range columns.widths(size.Width) {
		cells[i].Move(fyne.NewPos(x, 0))
		cells[i].Resize(fyne.NewSize(width, size.Height))
		x += width
	}
}

func (columnLayout) MinSize(cells []fyne.CanvasObject) (size fyne.Size) {
	for _, cell := range cells {
		size.Height = max(size.Height, cell.MinSize().Height)
	}
	return size
}
