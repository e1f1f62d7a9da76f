// Package table reads and writes CSV files and workbooks.
package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"allot/internal/charset"
	"allot/internal/fault"
)

// Sheet is a grid of text. Rows keep their place in the file, so empty ones are there, and may differ in length.
type Sheet struct {
	Name string
	Rows [][]string
}

// Read returns a workbook's sheets, or a text file's one. Cells are trimmed.
func Read(path string) ([]Sheet, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fault.Unreadable(path, err)
	}
	var sheets []Sheet
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		sheets, err = readWorkbook(data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		err = errors.New("it is an old or password-protected workbook")
	default:
		sheets = make([]Sheet, 1)
		sheets[0].Rows, err = readText(decode(data))
	}
	if err != nil {
		return nil, fault.New("%s cannot be read as a table (%w): save it again as CSV or .xlsx", path, err)
	}
	for _, sheet := range sheets {
		for _, row := range sheet.Rows {
			for j := range row {
				row[j] = strings.Map(narrowDigit, strings.TrimSpace(row[j]))
			}
		}
	}
	return sheets, nil
}

// narrowDigit turns the full-width digits of East Asian keyboards into ordinary ones.
func narrowDigit(r rune) rune {
	if r >= '０' && r <= '９' {
		return r - '０' + '0'
	}
	return r
}

func readWorkbook(data []byte) (sheets []Sheet, err error) {
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: 2 << 30})
	if err != nil {
		return nil, err
	}
	defer book.Close()
	for _, name := range book.GetSheetList() {
		rows, err := book.GetRows(name, excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, Sheet{name, rows})
	}
	return sheets, nil
}

// decode knows UTF-8 and UTF-16, with or without a byte-order mark, and takes the rest for Western European.
func decode(data []byte) string {
	set := charset.UTF8
	switch text := string(data[:min(2, len(data))]); {
	case text == "\xff\xfe" || len(text) == 2 && text[1] == 0:
		set, _ = charset.Lookup("utf-16le")
	case text == "\xfe\xff" || len(text) == 2 && text[0] == 0:
		set, _ = charset.Lookup("utf-16be")
	case !utf8.Valid(data):
		set = charset.Western
	}
	return strings.Trim(set.Decode(string(data)), "\ufeff\x1a")
}

func readText(text string) (rows [][]string, err error) {
	text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	r := newReader(text, separator(text))
	for {
		row, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, err
		}
		for line, _ := r.FieldPos(0); len(rows) < line-1; {
			rows = append(rows, nil)
		}
		for j := range row {
			row[j] = unguard(row[j])
		}
		rows = append(rows, row)
	}
}

func newReader(text string, comma rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = comma, -1, true, comma != '\t'
	return r
}

// separator picks the character that cuts most of the first rows into the same number of cells.
// On a tie the comma loses, since it may be a decimal mark.
func separator(text string) rune {
	best, most := ',', 0
	for _, comma := range []rune{'\t', ';', '|', ','} {
		r, widths := newReader(text, comma), map[int]int{}
		for range 200 {
			if row, err := r.Read(); err == nil && len(row) > 1 {
				if widths[len(row)]++; widths[len(row)] > most {
					best, most = comma, widths[len(row)]
				}
			}
		}
	}
	return best
}
