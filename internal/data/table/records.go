package table

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/internal/data/column"
	"allot/internal/data/edition"
	"allot/internal/data/ids"
)

// Record is a row under a header. Its cells are numbered as the columns were asked for.
type Record struct {
	*selection
	row int
}

// selection is what the records of a sheet share. Its slices have an element for each wanted column.
type selection struct {
	sheet  Sheet
	wanted []string
	places []int
	// parsed is filled in as numbers are asked for.
	parsed []*column.Column
	faults *fault.List
}

// Select is Header for a sheet that is going to be read. It counts the columns as used, and adds to faults whatever
// CheckRow finds in the rows of data.
func (s Sheet) Select(faults *fault.List, wanted ...string) (header int, places []int) {
	header, places = s.Header(wanted...)
	if slices.Max(places) < 0 {
		return header, places
	}
	s.UseUnder(header, places...)
	s.usage.noteWanted(wanted, places)
	for row := header + 1; row < len(s.Rows); row++ {
		if !s.holdsData(row, places) {
			continue
		}
		if err := s.CheckRow(header, row, places); err != nil {
			faults.Add("%w", err)
		}
	}
	return header, places
}

// Records yields the rows that have anything in the wanted columns, except rows of units or totals. Columns are given
// as for Header, and the first so many are required. What is wrong goes to faults.
func (s Sheet) Records(faults *fault.List, required int, wanted ...string) iter.Seq[Record] {
	return func(yield func(Record) bool) {
		header, places := s.Select(faults, wanted...)
		if lacking := slices.Index(places[:required], -1); lacking >= 0 {
			faults.Add("%s has no column headed %s", s.Name, usualHeading(wanted[lacking]))
			return
		}
		shared := &selection{
			sheet:  s,
			wanted: wanted,
			places: places,
			parsed: make([]*column.Column, len(wanted)),
			faults: faults,
		}
		for row := header + 1; row < len(s.Rows); row++ {
			if !s.holdsData(row, places) {
				continue
			}
			if !yield(Record{selection: shared, row: row}) {
				return
			}
		}
	}
}

// Named yields the records that have a new name in the first wanted column, and numbers those names from 1.
func (s Sheet) Named(faults *fault.List, names *ids.Index, wanted ...string) iter.Seq[Record] {
	return func(yield func(Record) bool) {
		count := 0
		for record := range s.Records(faults, 1, wanted...) {
			name := record.Cell(0)
			if name == "" {
				record.Fault("the name is missing; give one, or delete the row")
				continue
			}
			if earlier := names.Add(name, count+1); earlier > 0 {
				record.Fault("%q is there already; give each its own name", name)
				continue
			}
			count++
			if !yield(record) {
				return
			}
		}
	}
}

func (s Sheet) holdsData(row int, places []int) bool {
	cells := s.Rows[row]
	if s.saysTotal(Cell(cells, places[0])) || s.saysTotal(Cell(cells, 0)) {
		return false
	}
	return slices.ContainsFunc(places, func(place int) bool { return !s.saysUnit(Cell(cells, place)) })
}

func (s Sheet) saysUnit(cell string) bool {
	return Unit(cell) || s.edition != edition.First && slices.Contains([]string{"-", "m", "km", "ft", "%"}, cell)
}

func (s Sheet) saysTotal(cell string) bool {
	word := Fold(cell)
	if s.edition == edition.First {
		return word == "total" || word == "totals"
	}
	return IsTotal(cell) && word != "sum" // which may be a person's name
}

// IsTotal reports whether a cell labels a row or column of totals.
func IsTotal(cell string) bool {
	switch Fold(cell) {
	case "total", "totals", "grandtotal", "subtotal", "sum",
		"summe", "gesamt", "gesamtsumme", "gesamtergebnis", "zwischensumme", "insgesamt",
		"totale", "totaal", "totalgénéral", "totalgeneral", "totalgeral":
		return true
	}
	return false
}

// Row counts from 1, as a spreadsheet does.
func (r Record) Row() int { return r.row + 1 }

// All returns the whole row.
func (r Record) All() []string { return r.sheet.Rows[r.row] }

// Cell is "" in a column that the sheet lacks.
func (r Record) Cell(k int) string { return Cell(r.All(), r.places[k]) }

// Fault reports something wrong with the row.
func (r Record) Fault(format string, args ...any) {
	r.faults.Add("%s, row %s: %s", r.sheet.Name, words.Number(float64(r.Row())), fmt.Sprintf(format, args...))
}

// Number is NaN for a missing value. Text that is no number is a fault, and reads as 0.
func (r Record) Number(k int) float64 {
	if r.places[k] < 0 {
		return math.NaN()
	}
	if r.parsed[k] == nil {
		r.parsed[k] = r.sheet.Column(r.places[k])
	}
	v, err := r.parsed[k].Number(r.row)
	if err == nil {
		return v
	}
	if !errors.Is(err, column.ErrUncalculated) { // which Select has reported
		r.Fault("the %s %q %v", strings.ToLower(usualHeading(r.wanted[k])), r.Cell(k), err)
	}
	return 0
}

// Find returns a name's number. An unknown one is a fault, and gives 0.
func (r Record) Find(names *ids.Index, noun, name string) int {
	if number := names.Resolve(name); number > 0 {
		return number
	}
	hint := ""
	if !r.faults.Full() { // hints are slow to find, and further faults are only counted
		hint = names.Hint(name)
	}
	r.Fault("there is no %s %q%s", noun, name, hint)
	return 0
}
