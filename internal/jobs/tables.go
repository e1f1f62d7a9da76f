package jobs

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"allot/internal/fault"
	"allot/internal/project"
	"allot/internal/table"
)

type tableOptions struct {
	Name string `json:"name"`
}

// TablesTitle is the name of an input of tables.
func TablesTitle(in *project.Input) string {
	var o tableOptions
	_ = json.Unmarshal(in.Options, &o) // it serves only as a title
	return cmp.Or(o.Name, "data")
}

// NewTables begins a project on the content of files, with default settings.
func NewTables(problem, name string, files map[string][]byte) (*project.Project, error) {
	raw, err := json.Marshal(tableOptions{name})
	return &project.Project{Problem: problem, Inputs: []*project.Input{project.NewInput(files, raw)}, Settings: json.RawMessage("{}")}, err
}

// TablesAt is NewTables for files that were read through path. It also returns their folder, and whether the input is named after that.
func TablesAt(problem, path string, files map[string][]byte) (p *project.Project, folder string, wholeFolder bool, err error) {
	if path, err = filepath.Abs(path); err != nil {
		return nil, "", false, err
	}
	folder, name := filepath.Dir(path), strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	if _, single := files[filepath.Base(path)]; !single || len(files) > 1 {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			folder = path
		}
		name, wholeFolder = filepath.Base(folder), true
	}
	p, err = NewTables(problem, name, files)
	for file := range files {
		p.AddSource(filepath.Join(folder, file))
	}
	return p, folder, wholeFolder, err
}

// Pairs returns two cells of each row of the first sheet that has both columns, or of two bare columns.
// left and right list the headings that may stand over each, and headings names them for the error.
func Pairs(source string, data []byte, left, right, headings string) (pairs [][2]string, err error) {
	sheets, err := table.Decode(source, data)
	if err != nil {
		return nil, err
	}
	for _, sheet := range sheets {
		header, columns := sheet.Header(left, right)
		if slices.Contains(columns, -1) {
			if len(sheets) > 1 || slices.ContainsFunc(sheet.Rows, func(row []string) bool { return strings.Join(row[min(2, len(row)):], "") != "" }) {
				continue
			}
			header, columns = -1, []int{0, 1}
		}
		for _, row := range sheet.Rows[header+1:] {
			if pair := [2]string{table.Cell(row, columns[0]), table.Cell(row, columns[1])}; pair != [2]string{} {
				pairs = append(pairs, pair)
			}
		}
		return pairs, nil
	}
	return nil, fault.New("%s has no columns headed %s: head them so", source, headings)
}
