package zoning

import (
	"math"
	"slices"

	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/internal/data/numerals"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
	"allot/solver"
)

// maxClassParts bounds the table of groups by zones that each worker keeps.
const maxClassParts = 50_000_000

// largestFigure keeps sums, and the products of two, far from overflow.
const largestFigure = 1e100

// readFields reads every field that the settings name, whether or not a goal uses it, so that its faults show at once.
// A drawing takes the place of the current plan.
func (p *Problem) readFields(spec *model.Spec, drawing solver.Solution) error {
	s := &p.settings
	fields := &fieldReader{p: p, units: spec.Units, figures: map[string][]float64{}}
	p.fields = fields
	input := &spec.Input
	input.Fields = fields
	input.Source = p.sourceOf
	input.AttributeField = s.Attribute
	input.WorkloadField = s.Workload
	input.GroupsField = s.Groups

	people, err := fields.readAmounts(s.Population, "population")
	if err != nil {
		return err
	}
	for u := range spec.Units {
		spec.Units[u].Population = people[u]
	}
	if s.Workload != "" {
		if _, err := fields.readAmounts(s.Workload, "workload"); err != nil {
			return err
		}
	}
	if s.Attribute != "" {
		input.Attribute, err = fields.readAttribute(s.Attribute)
		if err != nil {
			return err
		}
	}
	for _, name := range append([]string{s.Groups}, s.MoreGroups...) {
		if name == "" {
			continue
		}
		if _, err := fields.Classes(name); err != nil {
			return err
		}
	}
	if s.Current != "" {
		if err := fields.readCurrent(s.Current); err != nil {
			return err
		}
	}
	if err := p.nameZones(); err != nil {
		return err
	}
	if drawing != nil {
		input.Current = p.classesOf(drawing)
		input.Anchored = true
	} else if s.Current != "" {
		input.Current = p.classesOf(p.currentPlan())
		input.Anchored = p.keepsZones()
	}
	return p.readMeasures()
}

// fieldReader reads fields of the layer as a value for each unit, and notes what it assumes. It implements goal.Fields.
type fieldReader struct {
	p     *Problem
	units []model.Unit
	// figures holds the fields read to be added up, so that reading one again repeats no note.
	figures map[string][]float64
}

// recordsWhere lists the records of the units whose values pass a test.
func recordsWhere[T any](units []model.Unit, values []T, test func(T) bool) (records []int) {
	for u, value := range values {
		if test(value) {
			records = append(records, int(units[u].Record))
		}
	}
	return records
}

// readNumbers gives NaN for a missing value. role says what the field is for.
func (r *fieldReader) readNumbers(name, role string) ([]float64, error) {
	layer := r.p.layers.Units
	field, err := layer.Field(name)
	if err != nil {
		return nil, err
	}
	byRecord, unread := layer.Numbers(field)
	unread = slices.DeleteFunc(unread, func(record int) bool { return !r.p.isUnit(record) })
	if len(unread) > 0 {
		return nil, fault.At(unread,
			"the %s field %s holds text that is not plainly a number in %s, such as %q in %s: "+
				"choose a field of numbers, or write those cells as plain numbers",
			role, name, words.Count(len(unread), "unit"), layer.Rows[unread[0]][field], r.p.UnitName(unread[0]))
	}
	values := make([]float64, len(r.units))
	for u, unit := range r.units {
		values[u] = byRecord[unit.Record]
	}
	if !slices.ContainsFunc(values, func(value float64) bool { return !math.IsNaN(value) }) {
		return nil, fault.New("the %s field %s is empty: choose a field that holds numbers", role, name)
	}
	return values, nil
}

// Amounts implements goal.Fields.
func (r *fieldReader) Amounts(name string) ([]float64, error) { return r.readAmounts(name, "summed") }

// readFigures reads a field to be added up, in which a missing value, or a code for one, counts as 0.
func (r *fieldReader) readFigures(name, role string) ([]float64, error) {
	p := r.p
	key, _ := p.fieldNamed(name)
	if values, read := r.figures[key]; read {
		return values, nil
	}
	values, err := r.readNumbers(name, role)
	if err != nil {
		return nil, err
	}
	r.replaceCodes(name, values, 0, "counted as 0")
	p.countOnce(values)
	if gaps := recordsWhere(r.units, values, math.IsNaN); len(gaps) > 0 {
		p.note(gaps, "%s has no value for %s, counted as 0: %s.",
			name, words.Count(len(gaps), "unit"), p.unitNames(gaps))
		for _, record := range gaps {
			values[p.nodeOf[record]] = 0
		}
	}
	if slices.Max(values) > largestFigure || slices.Min(values) < -largestFigure {
		return nil, fault.New("the %s field %s holds numbers too large to add up: correct those cells", role, name)
	}
	r.figures[key] = values
	return values, nil
}

// replaceCodes puts another value in place of the codes for no value. fate says what becomes of them.
func (r *fieldReader) replaceCodes(name string, values []float64, replacement float64, fate string) {
	coded := numerals.Codes(values)
	if len(coded) == 0 {
		return
	}
	example := words.Number(values[coded[0]])
	var records []int
	for _, u := range coded {
		values[u] = replacement
		records = append(records, int(r.units[u].Record))
	}
	r.p.note(records, "%s has a code for no value, such as %s, in %s, %s: %s.",
		name, example, words.Count(len(records), "unit"), fate, r.p.unitNames(records))
}

// readAmounts reads figures to be shared out: none is negative, and some are positive.
func (r *fieldReader) readAmounts(name, role string) ([]float64, error) {
	p := r.p
	values, err := r.readFigures(name, role)
	if err != nil {
		return nil, err
	}
	if negative := recordsWhere(r.units, values, func(value float64) bool { return value < 0 }); len(negative) > 0 {
		return nil, fault.At(negative,
			"the %s field %s is negative in %s: correct those cells, or clear them if %s is a code for no value",
			role, name, p.countAndNames(negative), words.Number(values[p.nodeOf[negative[0]]]))
	}
	if slices.Max(values) == 0 {
		return nil, fault.New("the %s field %s is zero everywhere: choose another field", role, name)
	}
	return values, nil
}

// readAttribute reads the field of homogeneity, with NaN for missing values and for codes that stand for them.
func (r *fieldReader) readAttribute(name string) ([]float64, error) {
	p := r.p
	values, err := r.readNumbers(name, "attribute")
	if err != nil {
		return nil, err
	}
	gaps := recordsWhere(r.units, values, math.IsNaN)
	r.replaceCodes(name, values, math.NaN(), "which homogeneity leaves out")
	p.leaveOutParts(values)
	if len(gaps) > 0 {
		p.note(gaps, "%s has no value for %s, which homogeneity leaves out: %s.",
			name, words.Count(len(gaps), "unit"), p.unitNames(gaps))
	}
	return values, nil
}

// Classes implements goal.Fields.
func (r *fieldReader) Classes(name string) ([]int32, error) {
	g, err := r.readClasses(name)
	if err != nil {
		return nil, err
	}
	return g.of, nil
}

// readClasses reads a field of groups that every worker is to cross with the zones.
func (r *fieldReader) readClasses(name string) (*grouping, error) {
	g, err := r.p.readGrouping(name)
	if zones := r.p.settings.Zones; err == nil && len(g.names)*zones > maxClassParts {
		return nil, fault.New("the field %s has %s, too many for %d zones: choose a field of larger groups",
			name, words.Count(len(g.names), "value"), zones)
	}
	return g, err
}

func (r *fieldReader) readCurrent(name string) error {
	p := r.p
	g, err := r.readClasses(name)
	if err != nil {
		return err
	}
	if blank := recordsWhere(r.units, g.of, func(z int32) bool { return z == goal.NoClass }); len(blank) > 0 {
		p.note(blank, "%s names no zone for %s, which may go anywhere without counting as change: %s.",
			name, words.Count(len(blank), "unit"), p.unitNames(blank))
	}
	p.names.labels = g.names
	p.names.current = make(solver.Solution, len(p.nodeOf))
	for u, unit := range r.units {
		p.names.current[unit.Record] = g.of[u] + 1
	}
	return nil
}
