package space

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"allot/internal/charset"
	"allot/internal/fault"
	"allot/internal/table"
)

// Open reads a workbook, a folder of CSV files (or any file in it), or a file in Ülker's text format.
func Open(path string) (*Data, error) {
	files, err := ReadFiles(path)
	if err != nil {
		return nil, err
	}
	return Decode(files, nil)
}

// ReadFiles returns what Open would read, by name.
func ReadFiles(path string) (map[string][]byte, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, fault.Unreadable(path, err)
	}
	isCSV := func(name string) bool {
		return slices.Contains([]string{".csv", ".tsv"}, strings.ToLower(filepath.Ext(name)))
	}
	paths := []string{path}
	if folder := path; info.IsDir() || isCSV(path) {
		if !info.IsDir() {
			folder = filepath.Dir(path)
		}
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, fault.Unreadable(folder, err)
		}
		paths = nil
		for _, entry := range entries {
			if name := entry.Name(); isCSV(name) && roleOf(name) != noRole {
				paths = append(paths, filepath.Join(folder, name))
			}
		}
		if paths == nil {
			return nil, fault.New("%s holds no Rooms.csv and Entities.csv: name the tables so, or keep them as sheets of one workbook", folder)
		}
	}
	files := map[string][]byte{}
	for _, path := range paths {
		if files[filepath.Base(path)], err = table.ReadFile(path); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// Decode reads the content of files, by name. measured, which may be nil, holds the rooms of a
// floor plan; they supply what the table of rooms leaves out. One error lists every fault in the tables.
func Decode(files map[string][]byte, measured []Room) (*Data, error) {
	var sheets []table.Sheet
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if head := charset.Text(files[name][:min(len(files[name]), 2000)]); strings.Contains(strings.ToLower(head), "noofentities") {
			return readText(name, charset.Text(files[name]))
		}
		more, err := table.Decode(name, files[name])
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, more...)
	}
	return readSheets(sheets, measured)
}
