package jobs

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"allot/internal/data/charset"
	"allot/internal/data/formats"
	"allot/internal/data/table"
)

// Match is how sure a problem is that an input is its own. The surest problem takes it.
type Match int

// The degrees of a match, from none upwards.
const (
	NoMatch     Match = iota
	ByExtension       // only the name's extension speaks for it
	Fallback          // it is the problem's unless another knows better
	Possible          // it has something that the problem needs
	Likely            // it has the name or the beginning of one of the problem's parts
	Strong            // it has several of them
	Certain           // no other problem's input looks like this
)

// ShapeKind is a kind of map layer.
type ShapeKind int

// The kinds of map layer.
const (
	NoShapes ShapeKind = iota
	Polygons
	Lines
	Points
)

// KindOf classifies a record's shape.
func KindOf(shape orb.Geometry) ShapeKind {
	switch shape.(type) {
	case orb.MultiPolygon:
		return Polygons
	case orb.MultiLineString:
		return Lines
	case orb.Point, orb.MultiPoint:
		return Points
	}
	return NoShapes
}

// Candidate is a first look at a file or folder, taken once for all problems to judge.
// What cannot be read is left empty, since the reader that is then chosen says why.
type Candidate struct {
	// Extension is in lower case, and "" for a folder.
	Extension string
	// IsLayer says that it is a map layer. IsTables says that it is a table, a workbook or a folder.
	IsLayer, IsTables bool
	// Sheets holds the tables of the file itself, which then lies at Path.
	Sheets []table.Sheet
	Path   string
	// Head is the beginning of any other file, as text.
	Head string

	// stems names the sheets of a workbook, or else the files of the folder.
	stems []string
}

// headSize is enough for the headings of every text format.
const headSize = 4096

// NewCandidate looks at a file or folder.
func NewCandidate(path string) *Candidate {
	path = formats.MainFolder(path)
	if info, err := os.Stat(path); err == nil && info.IsDir() && !formats.IsFolder(path) {
		return &Candidate{IsTables: true, stems: stemsIn(path)}
	}
	c := &Candidate{Extension: formats.Extension(path)}
	format := formats.Reader(path, formats.Layer|formats.Table)
	switch {
	case format.Is(formats.Layer) && formats.IsLayer(path):
		c.IsLayer = true
	case format == nil || format.Generic:
		c.Head = headOf(path)
	default:
		c.IsTables = true
		c.Path = path
		c.Sheets, _ = table.Read(path)
		if format.Container {
			c.stems = c.sheetStems()
		} else {
			c.stems = stemsIn(filepath.Dir(path))
		}
	}
	return c
}

// HasTable reports whether the workbook, or the folder that a table lies in, has a table of any of these names.
func (c *Candidate) HasTable(names ...string) bool { return containsAny(c.stems, names) }

// HasOwnTable is HasTable without the other files of the folder.
func (c *Candidate) HasOwnTable(names ...string) bool { return containsAny(c.sheetStems(), names) }

func (c *Candidate) sheetStems() []string {
	var stems []string
	for _, sheet := range c.Sheets {
		stems = append(stems, table.Stem(sheet.Name))
	}
	return stems
}

func containsAny(stems, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return slices.Contains(stems, name) })
}

func stemsIn(folder string) []string {
	entries, _ := os.ReadDir(folder)
	var stems []string
	for _, entry := range entries {
		stems = append(stems, table.Stem(entry.Name()))
	}
	return stems
}

func headOf(path string) string {
	head := formats.Head(path)
	head = head[:min(len(head), headSize)]
	return strings.ReplaceAll(charset.Text(head), "\u00a0", " ")
}
