package zoning

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/fault"
	"allot/internal/data/formula"
	"allot/problems/zoning"
)

// The ways to state a measure. The measures that have been declared are offered after them.
const (
	totalOf = iota
	shareOf
	byFormula
)

var measureKinds = []string{"total of", "share of", "formula"}

// measurePicker is the part of a dialog in which the planner states a measure.
type measurePicker struct {
	view              *fyne.Container
	kind, part, whole *widget.Select
	formula, name     *widgets.Input
	mistake           *widget.RichText
	// These are the parts that come and go.
	wholeRow, nameRow, help fyne.CanvasObject

	// around holds the picker in its dialog, and is laid out again when parts come or go.
	around *fyne.Container

	population string
	declared   []zoning.Measure
}

// newMeasurePicker offers the layer's numbers and the given measures, and starts at the total of the population.
func (e *Editor) newMeasurePicker(declared []zoning.Measure) *measurePicker {
	m := &measurePicker{population: e.panel.units.Find(e.setup.Population)}
	m.kind = &widget.Select{Options: slices.Clone(measureKinds), Selected: measureKinds[totalOf]}
	for _, measure := range declared {
		if measure.Formula != "" {
			m.declared = append(m.declared, measure)
			m.kind.Options = append(m.kind.Options, measure.Name)
		}
	}
	m.part = &widget.Select{Options: e.panel.units.Numbers, Selected: m.population}
	m.whole = &widget.Select{Options: e.panel.units.Numbers, Selected: m.population}
	m.formula = e.NewInput("")
	m.formula.PlaceHolder = "(A + B) / C"
	m.name = e.NewInput("")
	m.mistake = &widget.RichText{Truncation: fyne.TextTruncateEllipsis}
	m.mistake.Hide()
	m.wholeRow = widgets.Field("in", m.whole)
	m.nameRow = widgets.Field("Call it", m.name)
	m.help = widgets.Hint("Use + - * / ( ) on the fields' totals, and [ ] round an unusual name.")
	stated := widgets.Row(widgets.Sized(130, 0, m.kind), container.NewStack(m.part, m.formula), nil)
	m.view = container.NewVBox(widgets.Field("Measure", stated), m.wholeRow, m.help, m.mistake, m.nameRow)
	m.around = container.NewVBox(m.view)
	m.kind.OnChanged = func(string) { m.update() }
	m.part.OnChanged = m.kind.OnChanged
	m.update()
	return m
}

func (m *measurePicker) update() {
	kind := m.kind.SelectedIndex()
	widgets.Reveal(kind == totalOf || kind == shareOf, m.part, m.view)
	widgets.Reveal(kind == shareOf, m.wholeRow, m.view)
	widgets.Reveal(kind == byFormula, m.formula, m.view)
	widgets.Reveal(kind == byFormula, m.help, m.view)
	widgets.Reveal(false, m.mistake, m.view)
	widgets.Reveal(kind == shareOf || kind == byFormula, m.nameRow, m.view)
	m.name.SetPlaceHolder(m.usualName())
	m.around.Refresh()
}

// usualName is the name that a measure takes unless the planner types one.
func (m *measurePicker) usualName() string {
	if m.kind.SelectedIndex() == shareOf && m.part.Selected != "" {
		return m.part.Selected + " share"
	}
	return ""
}

// startShare starts the picker at a share of the population, of a field that is still to be chosen.
func (m *measurePicker) startShare() {
	m.part.Selected = ""
	m.part.PlaceHolder = "(choose a field)"
	m.kind.SetSelectedIndex(shareOf)
}

// showName starts the picker at the measure that a rule or goal names.
func (m *measurePicker) showName(name string) {
	declared := slices.IndexFunc(m.declared, func(d zoning.Measure) bool { return strings.EqualFold(d.Name, name) })
	switch {
	case declared >= 0:
		m.kind.SetSelectedIndex(len(measureKinds) + declared)
	case name != "" && !strings.EqualFold(name, zoningapp.PopulationMeasure):
		m.show(zoning.Measure{Name: name})
	}
}

// show starts the picker at a measure.
func (m *measurePicker) show(measure zoning.Measure) {
	fields := m.part.Options
	field := slices.IndexFunc(fields, func(f string) bool { return strings.EqualFold(f, measure.Name) })
	if measure.Formula == "" && field >= 0 {
		m.part.SetSelectedIndex(field)
		return
	}
	m.formula.SetText(cmp.Or(measure.Formula, measure.Name))
	if measure.Formula != "" {
		m.name.SetText(measure.Name)
	}
	if part, whole, ok := asShare(measure.Formula, fields); ok {
		m.part.SetSelected(part)
		m.whole.SetSelected(whole)
		m.kind.SetSelectedIndex(shareOf)
	} else {
		m.kind.SetSelectedIndex(byFormula)
	}
}

// asShare recognises a formula that divides one field by another.
func asShare(text string, fields []string) (part, whole string, ok bool) {
	for _, part := range fields {
		divisor, found := strings.CutPrefix(text, formula.Quote(part)+"/")
		if !found {
			continue
		}
		if i := slices.IndexFunc(fields, func(f string) bool { return formula.Quote(f) == divisor }); i >= 0 {
			return part, fields[i], true
		}
	}
	return "", "", false
}

// measure returns what has been stated.
func (m *measurePicker) measure() (zoning.Measure, error) {
	kind := m.kind.SelectedIndex()
	if kind >= len(measureKinds) {
		return m.declared[kind-len(measureKinds)], nil
	}
	if kind != byFormula && m.part.Selected == "" {
		return zoning.Measure{}, fault.New("there is no field to add up: choose one")
	}
	name := cmp.Or(strings.TrimSpace(m.name.Text), m.usualName())
	switch kind {
	case totalOf:
		return zoning.Measure{Name: m.part.Selected}, nil
	case shareOf:
		share := formula.Quote(m.part.Selected) + "/" + formula.Quote(m.whole.Selected)
		return zoning.Measure{Name: name, Formula: share}, nil
	}
	text := strings.TrimSpace(m.formula.Text)
	if _, err := formula.Parse(text); err != nil {
		return zoning.Measure{}, err
	}
	if name == "" {
		return zoning.Measure{}, fault.New("the measure has no name: type one beside Call it")
	}
	return zoning.Measure{Name: name, Formula: text}, nil
}

// use returns the name by which a rule or goal refers to the measure, and declares the measure if it needs that.
func (m *measurePicker) use(s *zoningapp.Setup) (string, error) {
	measure, err := m.measure()
	if err != nil {
		return "", err
	}
	if measure.Formula == "" && measure.Name == m.population {
		return zoningapp.PopulationMeasure, nil
	}
	if measure.Formula != "" && !slices.Contains(s.Measures, measure) {
		s.Measures = append(s.Measures, measure)
	}
	return measure.Name, nil
}

// pointAt marks the place of a mistake in the formula, and puts the cursor there. Any other error clears the mark.
func (m *measurePicker) pointAt(err error) {
	mistake, found := errors.AsType[*formula.Error](err)
	found = found && m.kind.SelectedIndex() == byFormula
	m.update()
	if !found {
		return
	}
	m.help.Hide()
	m.mistake.Show()
	m.view.Refresh()
	text := mistake.Formula
	plain := widget.RichTextStyleInline
	marked := widget.RichTextStyleStrong
	marked.ColorName = theme.ColorNameError
	m.mistake.Segments = []widget.RichTextSegment{
		&widget.TextSegment{Text: text[:mistake.Start], Style: plain},
		&widget.TextSegment{Text: "»" + text[mistake.Start:mistake.End] + "«", Style: marked},
		&widget.TextSegment{Text: text[mistake.End:], Style: plain},
	}
	m.mistake.Refresh()
	m.formula.SetText(text)
	m.formula.CursorColumn = utf8.RuneCountInString(text[:mistake.End])
}
