package guide

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"allot"
	"allot/gui/internal/widgets"
)

// section is a part of the manual, with its pages by their names under docs.
type section struct {
	title string
	pages []string
}

// sections has the order of the README's index. A problem's page has the problem's name.
var sections = []section{
	{"Five jobs", []string{"job-schools", "job-council", "job-polling", "job-sales", "job-estate"}},
	{"Using Allot", []string{"install", "window", "choosing", "command-line"}},
	{"Zones", []string{"zoning", "points", "distances", "drawing", "maps", "publishing"}},
	{"Rooms", []string{"space", "stacking"}},
	{"Other problems", []string{"layout", "timetable", "orienteering", "paths"}},
	{"Files", []string{"formats", "tables", "coordinates", "borders", "projects"}},
	{"Methods and code", []string{"comparing", "algorithms", "benchmarks", "architecture", "contributing"}},
}

// firstSteps is the page for a reader who has asked for none.
const firstSteps = "window"

// Pages lists the manual's pages in order, by their names under docs.
func Pages() (names []string) {
	for _, s := range sections {
		names = append(names, s.pages...)
	}
	return names
}

func isPage(name string) bool { return slices.Contains(Pages(), name) }

func read(page string) string {
	text, _ := allot.Documents.ReadFile("docs/" + page + ".md") // a test reads them all
	return string(text)
}

func title(page string) string {
	heading, _, _ := strings.Cut(read(page), "\n")
	return strings.TrimPrefix(heading, "# ")
}

// entry is a line of the contents: a page, or a section's title, which leads to the section's first page.
type entry struct {
	title, page string
	isSection   bool
}

func entries() (all []entry) {
	for _, s := range sections {
		all = append(all, entry{title: s.title, page: s.pages[0], isSection: true})
		for _, page := range s.pages {
			all = append(all, entry{title: title(page), page: page})
		}
	}
	return all
}

// contents is the list of sections and pages.
type contents struct {
	list    *widget.List
	entries []entry
	// marking is set while the list follows the page, and so must not open it again.
	marking bool
}

func newContents(open func(page string)) *contents {
	c := &contents{entries: entries()}
	c.list = widget.NewList(
		func() int { return len(c.entries) },
		func() fyne.CanvasObject { return widgets.Line("") },
		func(i int, o fyne.CanvasObject) { c.entries[i].fill(o.(*widget.Label)) },
	)
	c.list.HideSeparators = true
	c.list.OnSelected = func(i int) {
		if !c.marking {
			open(c.entries[i].page)
		}
	}
	return c
}

func (e entry) fill(label *widget.Label) {
	const indent = "   "
	label.TextStyle.Bold = e.isSection
	if e.isSection {
		label.SetText(e.title)
	} else {
		label.SetText(indent + e.title)
	}
}

// mark highlights a page's line.
func (c *contents) mark(page string) {
	c.marking = true
	c.list.Select(slices.IndexFunc(c.entries, func(e entry) bool { return e.page == page && !e.isSection }))
	c.marking = false
}
