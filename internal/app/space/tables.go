package space

import (
	"fmt"
	"slices"
	"strings"

	"allot/internal/data/table"
	"allot/problems/space"
)

// dataTable is the input itself, with any edits.
const dataTable = "data"

// tableNames names what can be exported as a table: the pages of a plan in their order, and then those that
// are written only by themselves.
var tableNames = []string{
	"allocation", "rooms", "rules", "moves", "newcomers", "departments", "floors", PhasesTable, dataTable,
}

func (j *Job) pages(a *Allocation) []table.Page {
	today := j.Today()
	moves := j.MoveList(today, a)
	return []table.Page{
		j.allocationPage(a), j.usagePage(a), j.brokenPage(a), j.movesPage(moves), j.newcomersPage(moves),
		j.withUnit(j.DepartmentTotals(today, a)), j.withUnit(j.FloorTotals(today, a)),
	}
}

// withUnit says in its headings what the amounts of a table are in, since it may be handed on alone.
func (j *Job) withUnit(totals *Totals) table.Page {
	for i, heading := range totals.Header {
		if slices.Contains(amountHeadings, heading) {
			totals.Header[i] += " (" + j.Unit() + ")"
		}
	}
	return totals.Page
}

// allocationPage has a row for each person, team or part of one. Columns that only an estate has follow the others.
func (j *Job) allocationPage(a *Allocation) table.Page {
	page := table.Page{Name: "Allocation", Header: []string{
		"Name", "Room", "Floor", "Group", "Size", "Building", "Staff ID", "People",
	}}
	for _, e := range j.Entities {
		entity := j.Data.Entities[e]
		for _, part := range j.partsOrNowhere(a, e) {
			var room space.Room
			size := entity.Size
			if part.Room != None {
				room = j.Data.Rooms[part.Room]
				size = j.SizeIn(a, e, part.Room)
			}
			var people any = ""
			if entity.Headcount > 1 {
				people = part.People
			}
			page.Rows = append(page.Rows,
				[]any{entity.ID, room.ID, room.Floor, entity.Group, size, room.Building, entity.StaffID, people})
		}
	}
	const always = 5
	return withoutBlanksAfter(always, page)
}

// withoutBlanksAfter leaves out the columns, after so many, that are blank in every row.
func withoutBlanksAfter(kept int, page table.Page) table.Page {
	page.Header, page.Rows = withoutBlankColumns(kept, page.Header, page.Rows, "")
	return page
}

// usagePage has a row for each of the job's Rooms.
func (j *Job) usagePage(a *Allocation) table.Page {
	page := table.Page{Name: "Room usage", Header: []string{
		"Room", "Floor", "Capacity", "Used", "Empty", "Overfilled", "Count", "Occupants",
		"Building", "Type", "Desks", "Closed",
	}}
	for _, r := range j.Rooms {
		room := j.Data.Rooms[r]
		usage := a.Rooms[r]
		var desks any = ""
		if room.Desks != nil {
			desks = *room.Desks
		}
		closed := ""
		if room.Closed {
			closed = "yes"
		}
		page.Rows = append(page.Rows, []any{
			room.ID, room.Floor, room.Capacity, usage.Used, max(0, usage.Spare), max(0, -usage.Spare),
			len(usage.Occupants), strings.Join(j.occupantNames(a, r), "; "), room.Building, room.Type, desks, closed,
		})
	}
	const always = 8
	return withoutBlanksAfter(always, page)
}

func (j *Job) occupantNames(a *Allocation, room int) []string {
	var names []string
	for _, e := range a.Rooms[room].Occupants {
		names = append(names, j.nameOfPart(e, j.peopleIn(a, e, room)))
	}
	return names
}

// nameOfPart names some of an entity's people, as in "Help desk (8 of 20)".
func (j *Job) nameOfPart(entity, people int) string {
	whole := j.Data.Entities[entity]
	if people == whole.People() {
		return whole.ID
	}
	return fmt.Sprintf("%s (%d of %d)", whole.ID, people, whole.People())
}

func (j *Job) brokenPage(a *Allocation) table.Page {
	page := table.Page{Name: "Broken rules", Header: []string{"Rule", "Penalty"}, Width: 70}
	for _, breach := range j.Breaches(a) {
		var penalty any = breach.Penalty
		if breach.Hard {
			penalty = "hard"
		}
		page.Rows = append(page.Rows, []any{breach.Text, penalty})
	}
	return page
}

// WithoutBlankColumns leaves out those after the first in which no row has anything. It changes the rows.
func WithoutBlankColumns(header []string, rows [][]string) ([]string, [][]string) {
	return withoutBlankColumns(1, slices.Clone(header), rows, "")
}

func withoutBlankColumns[T comparable](kept int, header []string, rows [][]T, blank T) ([]string, [][]T) {
	for column := len(header) - 1; column >= kept; column-- {
		if slices.ContainsFunc(rows, func(row []T) bool { return row[column] != blank }) {
			continue
		}
		header = slices.Delete(header, column, column+1)
		for i := range rows {
			rows[i] = slices.Delete(rows[i], column, column+1)
		}
	}
	return header, rows
}
