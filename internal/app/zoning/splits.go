package zoning

import (
	"slices"
	"strconv"
	"strings"

	"allot/internal/data/table"
)

// Split is a group, such as a county, that lies in several zones.
type Split struct {
	Field, Name string
	// Title is the name, after the field if the job has several.
	Title  string
	Pieces []Piece
}

// Piece is the part of a group that lies in one zone.
type Piece struct {
	Zone       string
	Units      int
	Population float64
}

// HasGroups reports whether there are groups whose splits are of interest.
func (j *Job) HasGroups() bool { return len(j.splitFields()) > 0 }

// splitFields lists the fields of groups, but for those that only bound the zones: such groups are meant to be divided.
func (j *Job) splitFields() []string {
	s := &j.Setup
	counted := slices.Concat([]string{s.Groups}, s.MoreGroups, s.KeepWhole)
	return slices.DeleteFunc(j.problem.GroupFields(), func(field string) bool {
		isField := func(name string) bool { return strings.EqualFold(name, field) }
		isGoal := func(goal string) bool { return strings.EqualFold(goal, "splits:"+field) }
		return !slices.ContainsFunc(counted, isField) && !slices.ContainsFunc(s.Objectives, isGoal)
	})
}

// Splits lists the split groups of every field.
func (j *Job) Splits(s *ShownPlan) (splits []Split) {
	fields := j.splitFields()
	for _, field := range fields {
		groups, _ := s.problem.SplitGroups(s.Plan.Solution, field) // the plan and the field have both been read
		for _, group := range groups {
			split := Split{Field: field, Name: group.Name, Title: group.Name}
			if len(fields) > 1 {
				split.Title = field + " " + group.Name
			}
			for _, piece := range group.Pieces {
				split.Pieces = append(split.Pieces, Piece{s.zoneName(int32(piece.Zone)), piece.Units, piece.Population})
			}
			splits = append(splits, split)
		}
	}
	return splits
}

// splitsByPiece has a row for each piece, and names the group on its first.
func (j *Job) splitsByPiece(splits []Split) (header []string, rows [][]string) {
	for _, split := range splits {
		group := []string{split.Title, strconv.Itoa(len(split.Pieces))}
		for _, piece := range split.Pieces {
			rows = append(rows, append(group, piece.Zone, wholeNumber(piece.Population), strconv.Itoa(piece.Units)))
			group = []string{"", ""}
		}
	}
	return []string{"Split group", "Pieces", "In zone", j.Setup.peopleHeading(), "Units"}, rows
}

func splitsPage(splits []Split) table.Page {
	page := table.Page{Name: "Splits", Header: []string{"FIELD", "GROUP", "PIECES", "IN_ZONE", "POPULATION", "UNITS"}}
	for _, split := range splits {
		for _, piece := range split.Pieces {
			row := []any{split.Field, split.Name, len(split.Pieces), piece.Zone, piece.Population, piece.Units}
			page.Rows = append(page.Rows, row)
		}
	}
	return page
}
