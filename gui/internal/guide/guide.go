// Package guide shows the manual in a window of its own.
package guide

import (
	"regexp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot"
	"allot/gui/internal/parts"
)

// Pages lists those for users, by their names under docs. A problem's page has its name.
var Pages = strings.Fields("window zoning space layout timetable orienteering paths comparing formats algorithms command-line install")

// Window is the guide. Closing it only hides it.
type Window struct {
	fyne.Window
	Text *widget.RichText
	list *widget.List
}

func read(page string) string {
	text, _ := allot.Documents.ReadFile("docs/" + page + ".md") // a test reads them all
	return string(text)
}

// New makes the guide, without showing it.
func New(app fyne.App) *Window {
	w := &Window{Window: app.NewWindow("Allot's guide"), Text: &widget.RichText{Wrapping: fyne.TextWrapWord}}
	scroll := container.NewVScroll(container.NewPadded(w.Text))
	w.list = widget.NewList(func() int { return len(Pages) }, func() fyne.CanvasObject { return parts.Line("") }, func(i int, o fyne.CanvasObject) {
		title, _, _ := strings.Cut(read(Pages[i]), "\n")
		o.(*widget.Label).SetText(strings.TrimPrefix(title, "# "))
	})
	w.list.OnSelected = func(i int) {
		w.Text.ParseMarkdown(simplified(read(Pages[i])))
		scroll.ScrollToTop()
	}
	w.SetContent(parts.Row(container.NewHBox(parts.Sized(190, 0, w.list), widget.NewSeparator()), scroll, nil))
	w.SetCloseIntercept(w.Hide)
	w.Resize(fyne.NewSize(900, 620))
	return w
}

// Open shows a page.
func (w *Window) Open(page string) {
	w.list.Select(max(0, slices.Index(Pages, page)))
	w.Show()
}

var (
	links      = regexp.MustCompile(`\[([^\]]*)\]\([^)]*\)`)
	separators = regexp.MustCompile(`(^| )\|`)
)

// simplified rewrites what Fyne's Markdown lacks. A link keeps its text, and a table's row becomes an item of a list.
func simplified(markdown string) string {
	var out strings.Builder
	var header []string
	for line := range strings.Lines(links.ReplaceAllString(markdown, "$1")) {
		if !strings.HasPrefix(line, "|") {
			header = nil
			out.WriteString(line)
			continue
		}
		cells := separators.Split(strings.TrimSpace(line), -1)
		cells = cells[1 : len(cells)-1]
		if header == nil {
			header = cells
		} else if !strings.Contains(cells[0], "---") {
			var facts []string
			for i, cell := range cells[1:] {
				if cell = strings.TrimSpace(strings.ReplaceAll(cell, `\|`, "|")); cell != "" && len(cells) > 2 {
					facts = append(facts, strings.TrimSpace("*"+strings.TrimSpace(header[i+1])+":* "+cell))
				} else if cell != "" {
					facts = append(facts, cell)
				}
			}
			out.WriteString("- **" + strings.ReplaceAll(strings.TrimSpace(cells[0]), "`", "") + "** · " + strings.Join(facts, " · ") + "\n")
		}
	}
	return out.String()
}
