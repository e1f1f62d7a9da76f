package zoning

import (
	"math"
	"slices"
	"sort"
	"strings"

	"allot/geo"
	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/internal/data/formula"
	"allot/internal/data/labels"
	"allot/internal/render/draw"
	"allot/internal/render/mapping"
)

// Shading colours units by a field, for a mapping.ZoneMap.
type Shading struct {
	Classes []int32
	Colours []draw.Colour
	Legend  mapping.Legend
}

const (
	quantiles = 6
	// listedCategories is how many of a text field's values the legend names.
	listedCategories = 10
)

// Shade classes a field: numbers into quantiles, and text or a few numbers by value.
func Shade(layer *geo.Layer, field int) Shading {
	s := Shading{Legend: mapping.Legend{Title: layer.Fields[field].Name}}
	values, unreadable := layer.Numbers(field)
	if len(unreadable) == 0 && distinct(layer, field, listedCategories) > listedCategories {
		s.byQuantile(values, words.Short)
	} else {
		s.byValue(layer, field)
	}
	if slices.Contains(s.Classes, 0) {
		s.shadeMissing()
	}
	return s
}

// ShadeBy is Shade for a field's name, or for a formula on each unit's own fields, such as a ratio.
func ShadeBy(layer *geo.Layer, text string) (Shading, error) {
	if field, err := layer.Field(text); err == nil {
		return Shade(layer, field), nil
	}
	f, err := formula.Parse(text)
	if err != nil {
		return Shading{}, err
	}
	values, err := valuesOf(f, layer)
	if err != nil {
		return Shading{}, err
	}
	isNoShare := func(v float64) bool { return v < 0 || v > 1 }
	if strings.Contains(text, "/") && !slices.ContainsFunc(values, isNoShare) {
		return ShadeValues(text, values, words.Percent), nil
	}
	return ShadeValues(text, values, words.Short), nil
}

// valuesOf computes a formula for each record. It is NaN where a cell is blank or it divides by 0.
func valuesOf(f *formula.Formula, layer *geo.Layer) ([]float64, error) {
	var columns [][]float64
	for i, name := range f.Fields() {
		field, err := layer.Field(name)
		if err != nil {
			return nil, f.Unknown(i, layer.FieldNames())
		}
		column, unreadable := layer.Numbers(field)
		if len(unreadable) > 0 {
			return nil, fault.At(unreadable, "%s holds text, and a formula needs numbers", name)
		}
		columns = append(columns, column)
	}
	values := make([]float64, len(layer.Rows))
	cells := make([]float64, len(columns))
	for record := range values {
		for i, column := range columns {
			cells[i] = column[record]
		}
		values[record] = f.Value(cells)
	}
	return values, nil
}

// ShadeValues classes numbers into quantiles. NaN stands for no value.
func ShadeValues(title string, values []float64, format func(float64) string) Shading {
	s := Shading{Legend: mapping.Legend{Title: title}}
	s.byQuantile(values, format)
	if slices.Contains(s.Classes, 0) {
		s.shadeMissing()
	}
	return s
}

// addClass adds a colour with its line in the legend.
func (s *Shading) addClass(colour draw.Colour, text string) {
	s.Colours = append(s.Colours, colour)
	s.Legend.Entries = append(s.Legend.Entries, mapping.Swatch{Colour: colour, Text: text})
}

// shadeMissing gives the units with no value a grey class of their own.
func (s *Shading) shadeMissing() {
	s.addClass(draw.RGB(0xb4b8c0), "no value")
	for record, class := range s.Classes {
		if class == 0 {
			s.Classes[record] = int32(len(s.Colours))
		}
	}
}

// quantileTops returns the largest value of each class. Classes that would be empty are left out.
func quantileTops(sorted []float64) []float64 {
	if len(sorted) == 0 {
		return nil
	}
	var tops []float64
	for k := 1; k <= quantiles; k++ {
		tops = append(tops, sorted[(len(sorted)-1)*k/quantiles])
	}
	return slices.Compact(tops)
}

func (s *Shading) byQuantile(values []float64, format func(float64) string) {
	sorted := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	slices.Sort(sorted)
	tops := quantileTops(sorted)
	first := 0
	for class, top := range tops {
		text := format(sorted[first])
		if top > sorted[first] {
			text += " to " + format(top)
		}
		s.addClass(draw.Ramp(class, len(tops)), text)
		first = sort.Search(len(sorted), func(i int) bool { return sorted[i] > top })
	}
	s.Classes = make([]int32, len(values))
	for record, value := range values {
		if !math.IsNaN(value) {
			s.Classes[record] = int32(sort.SearchFloat64s(tops, value) + 1)
		}
	}
}

func (s *Shading) byValue(layer *geo.Layer, field int) {
	var names []string
	s.Classes, names = labels.Field(len(layer.Rows), func(record int) string { return layer.Label(record, field) }, 0)
	for class, name := range names {
		colour := draw.PaletteColour(class % DistinctColours())
		if class < listedCategories {
			s.addClass(colour, name)
		} else {
			s.Colours = append(s.Colours, colour)
		}
	}
	if more := len(names) - listedCategories; more > 0 {
		text := "and " + words.Fixed(float64(more), 0) + " more"
		s.Legend.Entries = append(s.Legend.Entries, mapping.Swatch{Text: text})
	}
}

// DistinctColours is how many of draw.PaletteColour can be told apart: three shades of the palette.
func DistinctColours() int { return 3 * len(draw.Palette) }
