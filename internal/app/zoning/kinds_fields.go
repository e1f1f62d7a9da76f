package zoning

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"allot/geo"
	"allot/internal/base/disjoint"
	"allot/internal/data/join"
)

// districts describes a field whose values draw zones on the map.
type districts struct {
	field string
	// sizes holds each zone's population, as a share of the mean.
	sizes []float64
}

func bySize(a, b districts) int { return cmp.Compare(len(a.sizes), len(b.sizes)) }

// hasEmptyZone tells of the districts of a larger area, which were cut off at the layer's edge.
func (d districts) hasEmptyZone() bool {
	const nearlyEmpty = 0.1
	return slices.Min(d.sizes) < nearlyEmpty
}

// areEven reports whether the zones were plainly drawn to be of one size.
func (d districts) areEven() bool {
	const mostMeanDeviation = 0.15
	deviation := 0.0
	for _, size := range d.sizes {
		deviation += math.Abs(size - 1)
	}
	return deviation <= mostMeanDeviation*float64(len(d.sizes))
}

// drawsZones reports whether the units with one value of a field mostly hang together, as those of a district do.
func drawsZones(layer *geo.Layer, field int) bool {
	const mostPiecesToAZone = 2
	if !partitions(layer, field) {
		return false
	}
	labels := make([]string, len(layer.Rows))
	pieces := 0
	for record, shape := range layer.Shapes {
		labels[record] = layer.Label(record, field)
		if shape != nil && labels[record] != "" {
			pieces++
		}
	}
	sets := disjoint.New(len(labels))
	for _, border := range layer.Topology().Borders {
		if labels[border.A] == "" || labels[border.A] != labels[border.B] {
			continue
		}
		if joined := sets.Join(border.A, border.B); joined {
			pieces--
		}
	}
	zones := distinct(layer, field, len(labels))
	return zones > 1 && pieces <= mostPiecesToAZone*zones
}

// districtsIn needs a population.
func (f *filling) districtsIn(name string) (districts, bool) {
	field, err := f.units.Field(name)
	population := f.numbers(f.Population)
	if err != nil || population == nil {
		return districts{}, false
	}
	d := districts{field: name}
	places := map[string]int{}
	for record, people := range population {
		label := f.units.Label(record, field)
		if label == "" {
			continue
		}
		if _, seen := places[label]; !seen {
			places[label] = len(d.sizes)
			d.sizes = append(d.sizes, 0)
		}
		d.sizes[places[label]] += people
	}
	everyone := total(d.sizes)
	for i := range d.sizes {
		d.sizes[i] *= float64(len(d.sizes)) / everyone
	}
	return d, everyone > 0
}

// numbers has 0 for a missing value, and is nil if there is no such field.
func (f *filling) numbers(name string) []float64 {
	field, err := f.units.Field(name)
	if err != nil {
		return nil
	}
	values, _ := f.units.Numbers(field) // what cannot be read is missing
	for i, value := range values {
		if math.IsNaN(value) {
			values[i] = 0
		}
	}
	return values
}

// evenDistricts lists the fields that draw zones of even population, whatever their names, the fewest zones first.
func (f *filling) evenDistricts() (found []districts) {
	for field, name := range f.units.FieldNames() {
		if !drawsZones(f.units, field) {
			continue
		}
		if d, ok := f.districtsIn(name); ok && d.areEven() {
			found = append(found, d)
		}
	}
	slices.SortStableFunc(found, bySize)
	return found
}

func (f *filling) districtsNamed(names []*regexp.Regexp) string {
	return pickField(f.units, names, func(field int) bool { return drawsZones(f.units, field) })
}

// enclosing returns the field with the fewest zones that each hold whole zones of another field, or "".
func (f *filling) enclosing(name string) (outer string) {
	inner, err := f.units.Field(name)
	if err != nil {
		return ""
	}
	fewest := distinct(f.units, inner, len(f.units.Rows))
	for field, candidate := range f.units.FieldNames() {
		zones := distinct(f.units, field, fewest)
		if zones < fewest && nests(f.units, inner, field) && drawsZones(f.units, field) {
			outer = candidate
			fewest = zones
		}
	}
	return outer
}

// nests reports whether each zone of one field has a single value of another.
func nests(layer *geo.Layer, inner, outer int) bool {
	home := map[string]string{}
	for record := range layer.Rows {
		zone, around := layer.Label(record, inner), layer.Label(record, outer)
		if known, seen := home[zone]; zone != "" && (around == "" || seen && known != around) {
			return false
		}
		home[zone] = around
	}
	return true
}

// countNamed returns a field of counts other than the id, or "".
func (f *filling) countNamed(names []*regexp.Regexp) string {
	return pickField(f.units, names, func(field int) bool {
		name := f.units.Fields[field].Name
		return name != f.ID && f.holdsAmounts(field) && slices.Min(f.numbers(name)) >= 0
	})
}

// holdsAmounts reports whether a field's numbers can be added up. Some may be negative, as a refund is.
func (f *filling) holdsAmounts(field int) bool {
	if notSums.MatchString(strings.ToLower(f.units.Fields[field].Name)) || !holdsNumbers(f.units, field) {
		return false
	}
	values, allRead := knownNumbers(f.units, field)
	return allRead && total(values) > 0
}

func total(values []float64) (sum float64) {
	for _, value := range values {
		sum += value
	}
	return sum
}

// secondFigure goes by name, and failing that takes any count but the population and codes.
func (f *filling) secondFigure() string {
	const fewestAmounts = 5
	isFree := func(field int) bool {
		name := f.units.Fields[field].Name
		taken := []string{f.ID, f.Population, f.Current, f.Groups, join.CountField}
		isCode := codeNames.MatchString(strings.ToLower(name))
		canNameGoal := !strings.Contains(name, ":")
		return !slices.Contains(taken, name) && !isCode && canNameGoal && f.holdsAmounts(field)
	}
	return cmp.Or(pickField(f.units, turnoverNames, isFree), pickField(f.units, anyName, func(field int) bool {
		return f.units.Fields[field].Type != geo.Text && distinct(f.units, field, fewestAmounts) >= fewestAmounts &&
			isFree(field) && isCount(f.units, field) &&
			!identifiesInOrder(f.units, field) && !drawsZones(f.units, field)
	}))
}

// identifiesInOrder reports whether a field only numbers the records.
func identifiesInOrder(layer *geo.Layer, field int) bool {
	values, _ := knownNumbers(layer, field)
	return identifies(layer, field) && slices.IsSorted(values)
}

// isLumpy reports whether single units hold so much of a figure that it may not be possible to share it out evenly.
func (f *filling) isLumpy(name string) bool {
	const largestShare = 0.05
	values := f.numbers(name)
	return slices.Max(values) > largestShare*total(values)
}
