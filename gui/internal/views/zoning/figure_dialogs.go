package zoning

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/define"
	"allot/internal/base/fault"
	"allot/internal/data/formula"
	"allot/internal/data/numerals"
	"allot/problems/zoning"
)

// added is the place of an item that is not in its list yet.
const added = -1

// put replaces the i-th item, or adds one.
func put[T any](items []T, i int, item T) []T {
	if i == added {
		return append(items, item)
	}
	items[i] = item
	return items
}

// tryChange makes a change to the settings, unless it is at fault or keeps the project from opening.
func (e *Editor) tryChange(alter func(*zoningapp.Setup) error) error {
	setup := e.editableSetup()
	if err := alter(&setup); err != nil {
		return err
	}
	settings, err := jobs.EncodeSettings(setup)
	if err != nil {
		return err
	}
	if _, err := zoningapp.Open(e.Session.Project, settings); err != nil && e.isNewFault(err) {
		return err
	}
	e.Session.Apply(session.Edit{Settings: settings})
	return nil
}

// isNewFault reports whether a change is to blame for an error, rather than the settings as they were.
func (e *Editor) isNewFault(err error) bool {
	if _, inFormula := errors.AsType[*formula.Error](err); inFormula {
		return true
	}
	_, before := zoningapp.Open(e.Session.Project, e.Session.Project.Settings)
	return before == nil
}

// askWithMeasure shows a dialog of a measure over further rows.
func (e *Editor) askWithMeasure(
	title string, picker *measurePicker, alter func(*zoningapp.Setup) error, rows ...fyne.CanvasObject,
) {
	for _, row := range rows {
		picker.around.Add(row)
	}
	// A dialog keeps its size, so it has room for the picker at its tallest.
	const pickerRows, rowHeight = 3, 31
	room := widgets.Sized(0, rowHeight*float32(pickerRows+len(rows)), picker.around)
	e.Form(title, room, picker.formula, func() error {
		err := e.tryChange(alter)
		picker.pointAt(err)
		return err
	})
}

func (e *Editor) askMeasure(i int) {
	picker := e.newMeasurePicker(nil)
	if i != added {
		picker.show(e.setup.Measures[i])
	} else {
		picker.startShare()
	}
	e.askWithMeasure("A measure for each zone", picker, func(s *zoningapp.Setup) error {
		measure, err := picker.measure()
		if err != nil {
			return err
		}
		if i == added {
			s.Measures = append(s.Measures, measure)
		} else {
			s.ReplaceMeasure(i, measure)
		}
		return nil
	}, widgets.Hint("It becomes a column of the table of zones, and rules and goals can use it."))
}

// numberInput holds a number that may be left out.
func (e *Editor) numberInput(value *float64, scale float64, placeholder string) *widgets.Input {
	// Twelve digits hide the rounding of the product.
	const digits = 12
	input := e.NewInput("")
	input.PlaceHolder = placeholder
	if value != nil {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(*value*scale, 'g', digits, 64), 64)
		input.Text = strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	return input
}

// typedLevel reads a value of a measure, in which 50 % is 0.5. It is nil if nothing is typed.
func typedLevel(subject, text string) (*float64, error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return nil, nil
	}
	value, ok := numerals.Typed(text)
	if !ok {
		return nil, fault.New("%s cannot be %q: give a number such as 2500, 0.5 or 50 %%", subject, text)
	}
	if strings.HasSuffix(text, "%") {
		value /= 100
	}
	return &value, nil
}

func requiredLevel(text string) (float64, error) {
	level, err := typedLevel("the level", text)
	if err != nil {
		return 0, err
	}
	if level == nil {
		return 0, fault.New("there is no level: give a number such as 2500, 0.5 or 50 %%")
	}
	return *level, nil
}

const levelExample = "as in 0.5 or 50 %"

func (e *Editor) askLimit(i int) {
	var old zoning.Limit
	if i != added {
		old = e.setup.Limits[i]
	}
	picker := e.newMeasurePicker(e.setup.Measures)
	picker.showName(old.Measure)
	least := e.numberInput(old.Least, 1, "any")
	most := e.numberInput(old.Most, 1, "any")
	tolerance := e.numberInput(old.Tolerance, 100, "any")
	alter := func(s *zoningapp.Setup) error {
		limit, err := typedLimit(least.Text, most.Text, tolerance.Text)
		if err != nil {
			return err
		}
		limit.Measure, err = picker.use(s)
		s.Limits = put(s.Limits, i, limit)
		return err
	}
	e.askWithMeasure("A limit for every zone", picker, alter,
		widgets.Field("At least", least),
		widgets.Field("At most", most),
		widgets.Field("Within ±", widgets.Row(nil, tolerance, widget.NewLabel("% of target"))))
}

func typedLimit(least, most, tolerance string) (limit zoning.Limit, err error) {
	var faults [3]error
	limit.Least, faults[0] = typedLevel("the least", least)
	limit.Most, faults[1] = typedLevel("the most", most)
	if percent := strings.Trim(tolerance, " %"); percent != "" {
		limit.Tolerance, faults[2] = typedLevel("the tolerance", percent+" %")
	}
	if err := errors.Join(faults[:]...); err != nil {
		return limit, err
	}
	if limit == (zoning.Limit{}) {
		return limit, fault.New("the limit says nothing yet: give a least, a most or a tolerance")
	}
	return limit, nil
}

func (e *Editor) askQuota(i int) {
	picker := e.newMeasurePicker(e.setup.Measures)
	zones := e.NewInput("1")
	level := e.numberInput(nil, 1, levelExample)
	if i != added {
		old := e.setup.AtLeast[i]
		picker.showName(old.Measure)
		zones.Text = strconv.Itoa(old.Zones)
		level = e.numberInput(&old.Level, 1, levelExample)
	}
	alter := func(s *zoningapp.Setup) (err error) {
		count, ok := numerals.TypedInt(zones.Text)
		if !ok {
			return fault.New("the number of zones cannot be %q: give a whole number", zones.Text)
		}
		quota := zoning.Quota{Zones: count}
		quota.Level, err = requiredLevel(level.Text)
		if err != nil {
			return err
		}
		quota.Measure, err = picker.use(s)
		s.AtLeast = put(s.AtLeast, i, quota)
		return err
	}
	e.askWithMeasure("A level that some zones must reach", picker, alter,
		widgets.Field("Level", level),
		widgets.Field("In at least", widgets.Row(nil, zones, widget.NewLabel("zones"))))
}

// askGoal asks for the values of a goal's parameters: a measure or a field, and then any levels.
// old has no Arguments if the goal is being added.
func (e *Editor) askGoal(old define.Objective) {
	title := goalTitle(old.Goal)
	arguments := make([]string, len(old.Parameters))
	copy(arguments, old.Arguments)
	putGoal := func(s *zoningapp.Setup, arguments []string) error {
		return e.panel.PutGoal(s, define.Objective{Goal: old.Goal, Arguments: arguments}.String(), old.String())
	}
	if old.Parameters[0] != zoningapp.MeasureParameter {
		e.askGroupField(title, arguments[0], func(s *zoningapp.Setup, field string) error {
			return putGoal(s, []string{field})
		})
		return
	}
	picker := e.newMeasurePicker(e.setup.Measures)
	picker.showName(arguments[0])
	var levels []*widgets.Input
	var rows []fyne.CanvasObject
	for _, argument := range arguments[1:] {
		level := e.NewInput(argument)
		level.PlaceHolder = levelExample
		levels = append(levels, level)
		rows = append(rows, widgets.Field("Level", level))
	}
	alter := func(s *zoningapp.Setup) error {
		name, err := picker.use(s)
		if err != nil {
			return err
		}
		typed := []string{name}
		for _, input := range levels {
			level, err := requiredLevel(input.Text)
			if err != nil {
				return err
			}
			typed = append(typed, strconv.FormatFloat(level, 'g', 12, 64))
		}
		return putGoal(s, typed)
	}
	e.askWithMeasure(title, picker, alter, rows...)
}

// askGroupField asks for a field of groups, starting at old if that is not "".
func (e *Editor) askGroupField(title, old string, alter func(s *zoningapp.Setup, field string) error) {
	field := &widget.Select{Options: slices.Clone(e.panel.units.Fields), PlaceHolder: "(choose a field)"}
	field.Selected = e.panel.units.Find(old)
	fields := container.NewVBox(
		widgets.Field("Field", field),
		widgets.Hint("Units with the same value form a group, such as a county or a constituency."),
	)
	e.Form(title, fields, nil, func() error {
		if field.Selected == "" {
			return fault.New("there are no groups yet: choose their field")
		}
		return e.tryChange(func(s *zoningapp.Setup) error { return alter(s, field.Selected) })
	})
}
