package table

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"allot/internal/words"
)

var bracketed = regexp.MustCompile(`\(.*?\)|\[.*?\]`)

// Fold reduces a heading to its lower-case letters and digits, less anything in brackets.
func Fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, bracketed.ReplaceAllString(text, ""))
}

// Unit reports whether a cell is empty or holds only a unit, such as "m²" or "(people)".
func Unit(cell string) bool { return areaUnit.ReplaceAllString(bracketed.ReplaceAllString(cell, ""), "") == "" }

// Header finds the row near the top that names the most of the wanted columns, each given by
// its folded names in order of preference. It returns their places, with −1 for those it lacks.
func (s Sheet) Header(wanted ...string) (row int, columns []int) {
	const depth = 30
	most := 0
	columns = slices.Repeat([]int{-1}, len(wanted))
	for i, cells := range s.Rows[:min(len(s.Rows), depth)] {
		folded, places, found := make([]string, len(cells)), make([]int, len(wanted)), 0
		for j, cell := range cells {
			folded[j] = Fold(cell)
		}
		for k, names := range wanted {
			for name := range strings.FieldsSeq(names) {
				if places[k] = slices.Index(folded, name); places[k] >= 0 {
					folded[places[k]], found = "", found+1
					break
				}
			}
		}
		if found > most {
			row, columns, most = i, places, found
		}
	}
	return row, columns
}

var (
	grouping = strings.NewReplacer(" ", "", "\u00a0", "", "\u202f", "", "\u2009", "", "'", "", "’", "", "−", "-")
	areaUnit = regexp.MustCompile(`(?i)\s*(m²|m2|sq\.? ?m)$`)
	// spaced is a number with spaces or apostrophes between its thousands, or with none.
	spaced = regexp.MustCompile(`^[-−+]?(\d{1,3}([ \x{a0}\x{202f}\x{2009}'’]\d{3})+([.,]\d+)?|[\d.,]+([eE][-+]?\d+)?)$`)
	// twoFaced is a number whose one mark may stand before decimals or between thousands.
	twoFaced = regexp.MustCompile(`^[-−+]?[1-9]\d{0,2}[.,]\d{3}$`)
	// thousands holds, for each decimal mark, the numbers that use the other mark between thousands.
	thousands = map[string]*regexp.Regexp{
		".": regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$`),
		",": regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$`),
	}
)

// parse reads a number that has the given decimal mark.
func parse(text, mark string) (float64, bool) {
	other := map[string]string{".": ",", ",": "."}[mark]
	if !spaced.MatchString(text) {
		return 0, false
	}
	if text = grouping.Replace(text); thousands[mark].MatchString(text) {
		text = strings.ReplaceAll(text, other, "")
	}
	v, err := strconv.ParseFloat(strings.Replace(text, mark, ".", 1), 64)
	return v, err == nil && !strings.Contains(text, other)
}

// ErrNotNumber is the fault of a cell that holds other text.
var ErrNotNumber = errors.New("is not a number")

// Numbers returns a reader for the cells of a column, which gives NaN for a missing value.
// What 1,234 and 1.234 mean is settled by the column's other cells, or else by the kind of file.
func (s Sheet) Numbers(column int) func(cell string) (float64, error) {
	marks := map[string]bool{}
	for _, row := range s.Rows {
		if text := areaUnit.ReplaceAllString(Cell(row, column), ""); strings.ContainsAny(text, ".,") {
			_, point := parse(text, ".")
			_, comma := parse(text, ",")
			marks["."], marks[","] = marks["."] || point && !comma, marks[","] || comma && !point
		}
	}
	return func(cell string) (float64, error) {
		text, order := areaUnit.ReplaceAllString(cell, ""), []string{".", ","}
		switch {
		case words.Missing(cell) && !strings.HasSuffix(cell, "!") && cell != "#NAME?": // a formula that failed is a fault
			return math.NaN(), nil
		case !twoFaced.MatchString(text) || s.separator == 0 && strings.Contains(text, "."):
		case marks[","] && !marks["."]:
			order = order[1:]
		case marks[","] || !marks["."] && s.separator != 0 && s.separator != ',':
			return 0, fmt.Errorf("may have decimals or thousands: write it as %s or as %s0, or save the table as .xlsx", strings.NewReplacer(".", "", ",", "").Replace(text), text)
		}
		for _, mark := range order {
			if v, ok := parse(text, mark); ok {
				return v, nil
			}
		}
		return 0, ErrNotNumber
	}
}
