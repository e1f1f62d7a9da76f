package widgets

import (
	"strings"

	"fyne.io/fyne/v2"
)

const (
	// mostLines is how many a wrapped cell may have. The last is cut short.
	mostLines = 3
	// lineHeight is what each line after the first adds to a row.
	lineHeight = 15
)

// linesOf breaks a row's first cell at spaces to fit its column, if the grid wraps.
func (g *Grid) linesOf(row GridRow) []string {
	room := g.header.edge(1) - cellPadding
	if !g.Wraps || room <= cellText || plainlyFits(row.Cells[0], room) {
		return row.Cells[:1]
	}
	var lines []string
	for word := range strings.FieldsSeq(row.Cells[0]) {
		last := len(lines) - 1
		if last >= 0 && (len(lines) == mostLines || cellWidth(lines[last]+" "+word, row.Bold) <= room) {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	if lines == nil {
		return row.Cells[:1]
	}
	return lines
}

// fitHeights gives each row the height that its lines need.
func (g *Grid) fitHeights() {
	if !g.Wraps {
		return
	}
	for i, row := range g.Rows {
		if more := len(g.linesOf(row)) - 1; more != g.moreLines[i] {
			g.moreLines[i] = more
			g.list.SetItemHeight(i, rowHeight+lineHeight*float32(more))
		}
	}
}

func cellWidth(text string, bold bool) float32 {
	return fyne.MeasureText(text, cellText, fyne.TextStyle{Bold: bold}).Width
}

// plainlyFits spares most cells the measuring, which is slow.
func plainlyFits(cell string, room float32) bool {
	const wideCharacter = 0.62
	return float32(len(cell))*wideCharacter*cellText < room
}
