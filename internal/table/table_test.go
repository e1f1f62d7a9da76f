package table_test

import (
	"bytes"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"allot/internal/table"
	"allot/internal/testkit"
)

func TestFormsOfTextReadAlike(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("id\tzone\r\n07\tSüd, alt\r\n")
	testkit.Must(t, err)
	for name, text := range map[string]string{
		"plain":        "id,zone\n07,\"Süd, alt\"\n",
		"mark":         "\ufeffid,zone\r\n07,\"Süd, alt\"",
		"semicolons":   "id;zone\n07;Süd, alt\n",
		"old Mac":      "id,zone\r07,\"Süd, alt\"\r",
		"spaces":       "id , zone\n 07, \"Süd, alt\"\n",
		"Windows-1252": "id;zone\n07;S\xfcd, alt\n",
		"UTF-16":       utf16,
	} {
		sheets, err := table.Read(testkit.Write(t, "t.csv", text))
		testkit.Must(t, err)
		testkit.Equal(t, name, sheets[0].Rows, [][]string{{"id", "zone"}, {"07", "Süd, alt"}})
	}
}

var risky = table.Page{Name: "Zones", Header: []string{"=name", "n"}, Rows: [][]any{
	{"=1+1", -1.5}, {"@SUM(A1)", 2}, {"+Юг", 3}, {"-x", 4}, {"'=quoted", 5}, {"-12", 6},
}}

var riskyRows = [][]string{{"=name", "n"}, {"=1+1", "-1.5"}, {"@SUM(A1)", "2"}, {"+Юг", "3"}, {"-x", "4"}, {"'=quoted", "5"}, {"-12", "6"}}

func TestTextStaysTextInCSV(t *testing.T) {
	var file bytes.Buffer
	testkit.Must(t, risky.WriteCSV(&file))
	testkit.Equal(t, "file", file.String(), "\ufeff'=name,n\n'=1+1,-1.5\n'@SUM(A1),2\n'+Юг,3\n'-x,4\n''=quoted,5\n-12,6\n")
	sheets, err := table.Read(testkit.Write(t, "t.csv", file.String()))
	testkit.Must(t, err)
	testkit.Equal(t, "read back", sheets[0].Rows, riskyRows)
}

func TestTextStaysTextInWorkbooks(t *testing.T) {
	var file bytes.Buffer
	testkit.Must(t, table.WriteWorkbook(&file, risky))
	sheets, err := table.Read(testkit.Write(t, "t.xlsx", file.String()))
	testkit.Must(t, err)
	testkit.Equal(t, "read back", sheets, []table.Sheet{{Name: "Zones", Rows: riskyRows}})
	book, err := excelize.OpenReader(&file)
	testkit.Must(t, err)
	formula, err := book.GetCellFormula("Zones", "A2")
	testkit.Must(t, err)
	testkit.Equal(t, "formula", formula, "")
}
