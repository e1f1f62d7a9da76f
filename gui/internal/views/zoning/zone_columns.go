package zoning

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/fault"
	"allot/internal/data/formula"
	"allot/internal/data/join"
	"allot/problems/zoning"
)

// columnPicker is the dialog that ticks, among the layer's numbers, the totals and shares for the table of zones.
type columnPicker struct {
	editor *Editor
	list   *widget.List
	// fields are all that can be ticked, and found those that the search field lets through.
	fields, found []string
	population    string
	// measures are the settings' own, as the ticks have left them.
	measures []zoning.Measure
}

func (e *Editor) askColumns() {
	const width, listHeight = 460, 250
	p := &columnPicker{
		editor:     e,
		population: e.panel.units.Find(e.setup.Population),
		measures:   slices.Clone(e.setup.Measures),
	}
	isPopulation := func(field string) bool { return field == p.population }
	p.fields = slices.DeleteFunc(slices.Clone(e.panel.units.Numbers), isPopulation)
	slices.SortStableFunc(p.fields, func(a, b string) int { return cmp.Compare(p.rank(a), p.rank(b)) })
	p.found = p.fields
	p.list = widget.NewList(func() int { return len(p.found) }, p.newRow, p.fillRow)
	p.list.OnSelected = func(int) { p.list.UnselectAll() }
	search := e.NewInput("")
	search.PlaceHolder = "Find a field"
	search.OnChanged = p.narrow
	other := widgets.Hint("For another ratio or a formula, choose Add a measure from the Data menu.")
	content := container.NewVBox(search, widgets.Sized(width, listHeight, p.list), other)
	e.Form("Columns of the table of zones", content, search, func() error { return e.tryChange(p.apply) })
}

// rank puts the fields that are on show first, and ids and coordinates last.
func (p *columnPicker) rank(field string) int {
	isOfField := func(m zoning.Measure) bool { return m.Name == field || m.Formula == p.shareOf(field).Formula }
	switch {
	case slices.ContainsFunc(p.measures, isOfField):
		return 0
	case join.IsFigure(field):
		return 1
	}
	return 2
}

func (p *columnPicker) shareOf(field string) zoning.Measure {
	return zoning.Measure{Name: field + " share", Formula: formula.Quote(field) + "/" + formula.Quote(p.population)}
}

func (p *columnPicker) narrow(query string) {
	query = strings.ToLower(strings.TrimSpace(query))
	p.found = slices.DeleteFunc(slices.Clone(p.fields), func(field string) bool {
		return !strings.Contains(strings.ToLower(field), query)
	})
	p.list.ScrollToTop()
	p.list.Refresh()
}

func (p *columnPicker) newRow() fyne.CanvasObject {
	ticks := container.NewHBox(&widget.Check{Text: "Total"}, &widget.Check{Text: "Share of the population"})
	ticks.Add(widgets.Sized(8, 0, layout.NewSpacer())) // for the scroll bar
	return widgets.Row(nil, widgets.Line(""), ticks)
}

func (p *columnPicker) fillRow(i int, row fyne.CanvasObject) {
	field := p.found[i]
	parts := row.(*fyne.Container).Objects
	parts[0].(*widget.Label).SetText(field)
	ticks := parts[1].(*fyne.Container).Objects
	p.bind(ticks[0].(*widget.Check), zoning.Measure{Name: field})
	p.bind(ticks[1].(*widget.Check), p.shareOf(field))
}

// bind makes a tick stand for a measure. One with the same formula is the same, whatever the planner has called it.
func (p *columnPicker) bind(check *widget.Check, measure zoning.Measure) {
	isSame := func(other zoning.Measure) bool {
		return other.Formula == measure.Formula && (other.Formula != "" || strings.EqualFold(other.Name, measure.Name))
	}
	if i := slices.IndexFunc(p.editor.setup.Measures, isSame); i >= 0 {
		measure = p.editor.setup.Measures[i]
	}
	check.Checked = slices.ContainsFunc(p.measures, isSame)
	check.Refresh()
	check.OnChanged = func(ticked bool) {
		p.measures = slices.DeleteFunc(p.measures, isSame)
		if ticked {
			p.measures = append(p.measures, measure)
		}
		widgets.Unfocus(check)
	}
}

func (p *columnPicker) apply(s *zoningapp.Setup) error {
	for _, measure := range s.Measures {
		if measure.Formula != "" && s.Uses(measure.Name) && !slices.Contains(p.measures, measure) {
			return fault.New("a rule or a goal needs %s: tick it again, or remove that first", measure.Name)
		}
	}
	s.Measures = p.measures
	return nil
}
