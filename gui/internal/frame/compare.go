package frame

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/project"
	"allot/internal/data/formats"
)

// The ways of comparing, in the order of their buttons.
const (
	sideBySide = iota
	differences
	thumbnails
	agreement // only for an Agreer
)

// Agreer is an Editor that can show what several plans have in common.
type Agreer interface {
	Agreement([]*project.Plan) (fyne.CanvasObject, error)
}

// comparison shows several plans in place of the workspace.
type comparison struct {
	window *Window
	// entries lists the plans to choose from, and names has a different name for each.
	entries []session.Entry
	names   []string
	// selected is the entry that the workspace shows.
	selected int
	// first and second choose the pair.
	first, second *widget.Select
	// several lists the entries shown as thumbnails, or by their agreement.
	several []int

	mode                          *widgets.Segments
	bar, body                     *fyne.Container
	pairControls, severalControls fyne.CanvasObject
}

func (w *Window) compare() {
	selected := w.selected()
	if selected == nil || w.Session.Searching() {
		return
	}
	entries := w.Session.Entries()
	if len(entries) < 2 {
		w.Tell("There is only one plan", "Find, make or bring in another to compare it with.")
		return
	}
	c := newComparison(w, entries, selected)
	top := container.NewVBox(container.NewPadded(c.bar), widget.NewSeparator())
	w.show(container.NewBorder(top, nil, nil, nil, c.body))
}

// newComparison begins with the selected plan against the most prominent other, or with three or more that
// have stars.
func newComparison(w *Window, entries []session.Entry, selected *project.Plan) *comparison {
	slices.SortStableFunc(entries, compareRanks)
	c := &comparison{window: w, entries: entries, body: container.NewStack()}
	for i, entry := range entries {
		name := fullTitle(w.Session, entry)
		if slices.Contains(c.names, name) {
			name += fmt.Sprintf(" (%d)", i+1)
		}
		c.names = append(c.names, name)
		if entry.Plan == selected {
			c.selected = i
		}
	}
	several, starred := firstSeveral(entries, c.selected)
	c.several = several
	second := c.selected
	first := 0
	if second == 0 {
		first = 1
	}
	if selected == w.Session.Current() { // a comparison runs from today to the proposal
		first, second = second, first
	}
	c.first = c.newPlanSelect(first)
	c.second = c.newPlanSelect(second)
	c.buildBar()
	if starred && len(several) > 2 {
		c.mode.Select(thumbnails)
	} else {
		c.update()
	}
	return c
}

func (c *comparison) newPlanSelect(candidate int) *widget.Select {
	return &widget.Select{Options: c.names, Selected: c.names[candidate], OnChanged: func(string) { c.update() }}
}

func (c *comparison) buildBar() {
	const selectWidth = 165
	c.pairControls = container.NewHBox(
		widgets.Sized(selectWidth, 0, c.first),
		widget.NewLabel("against"),
		widgets.Sized(selectWidth, 0, c.second),
	)
	c.severalControls = widget.NewButton("Choose plans…", c.askSeveral)
	modes := []string{"Side by side", "Differences", "Thumbnails"}
	if _, ok := c.window.Editor.(Agreer); ok {
		modes = append(modes, "Agreement")
	}
	c.mode = widgets.NewSegments(modes, func(int) { c.update() })
	c.bar = container.NewHBox(
		c.window.backButton(), widget.NewSeparator(), c.mode.Container,
		layout.NewSpacer(),
		c.pairControls, c.severalControls,
		layout.NewSpacer(),
		widgets.Primary("Export report…", theme.DocumentIcon(), c.exportReport),
	)
}

// backButton returns to the workspace.
func (w *Window) backButton() *widget.Button {
	return widget.NewButtonWithIcon("Back", theme.NavigateBackIcon(), w.showWorkspace)
}

func (c *comparison) exportReport() {
	c.window.exportAs(Format{Extension: formats.PDF.Extension(), Suffix: "comparison"}, c.plans())
}

func (c *comparison) showsPair() bool { return c.mode.Selected < thumbnails }

// plans returns those on show.
func (c *comparison) plans() []*project.Plan {
	chosen := c.several
	if c.showsPair() {
		chosen = []int{c.first.SelectedIndex(), c.second.SelectedIndex()}
	}
	var plans []*project.Plan
	for _, i := range chosen {
		plans = append(plans, c.entries[i].Plan)
	}
	return plans
}

func (c *comparison) view() (fyne.CanvasObject, error) {
	plans := c.plans()
	switch c.mode.Selected {
	case thumbnails:
		return c.window.Editor.Thumbnails(plans)
	case agreement:
		return c.window.Editor.(Agreer).Agreement(plans)
	}
	return c.window.Editor.Compare(plans[0], plans[1], c.mode.Selected == differences)
}

func (c *comparison) update() {
	view, err := c.view()
	if err != nil {
		c.window.Fail("Cannot compare these plans", err)
		return
	}
	widgets.Reveal(c.showsPair(), c.pairControls, c.bar)
	widgets.Reveal(!c.showsPair(), c.severalControls, c.bar)
	c.body.Objects = []fyne.CanvasObject{view}
	c.body.Refresh()
	c.window.Window.Canvas().Unfocus()
}
