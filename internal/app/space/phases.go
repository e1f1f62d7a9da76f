package space

import (
	"cmp"
	"io"
	"slices"
	"strconv"

	"allot/internal/app/jobs"
	"allot/internal/data/table"
	"allot/internal/render/report"
	"allot/problems/space"
)

// PhasesTable names the move list as the movers use it: phase by phase, with the newcomers in their turn.
const PhasesTable = "phases"

// newcomerText stands where a newcomer would have a room to leave.
const newcomerText = "Newcomer"

// InOrder lists the moves and the newcomers together, by phase.
func (l *MoveList) InOrder() []Move {
	return slices.SortedStableFunc(slices.Values(l.All()), func(a, b Move) int { return cmp.Compare(a.Phase, b.Phase) })
}

// phasesPage leaves out the columns that the data has nothing for.
func (j *Job) phasesPage(list *MoveList) table.Page {
	header := []string{"Phase", "Name", "Swap", "Staff ID", "Department", "People"}
	page := table.Page{Name: "Move list", Header: slices.Concat(header, fromHeadings, toHeadings), Width: 16}
	hasTeams := j.anyEntity(func(e space.Entity) bool { return e.Headcount > 1 })
	for _, move := range list.InOrder() {
		entity := j.Data.Entities[move.Entity]
		var people any = ""
		if hasTeams {
			people = move.People
		}
		from := []any{"", "", newcomerText}
		if move.From != None {
			from = j.address(move.From)
		}
		row := []any{move.Phase, entity.ID, move.swapName(), entity.StaffID, entity.Group, people}
		page.Rows = append(page.Rows, slices.Concat(row, from, j.address(move.To)))
	}
	const always = 2
	return withoutBlanksAfter(always, page)
}

// writePhases writes the move list as a PDF.
func (j *Job) writePhases(w io.Writer, a *Allocation, title string) error {
	r := jobs.NewReport([]string{"Move list for " + title}, "Space allocation in "+j.Title)
	list := j.MoveList(j.Today(), a)
	r.Paragraph(j.Freed(a))
	if !a.Plan.Feasible {
		r.Paragraph(j.Verdict(a))
	}
	j.reportPhases(r, list)
	return r.Write(w)
}

// reportPhases gives each phase a heading and a list. Their columns are the same.
func (j *Job) reportPhases(r *report.Report, list *MoveList) {
	moves := list.InOrder()
	advice := ""
	if len(moves) > 0 && moves[len(moves)-1].Phase > 1 {
		advice = " Finish each phase before the next begins, and every room has space when people arrive."
	}
	if list.Swaps > 0 {
		advice += " Those in a swap need each other's places, and move at the same time."
	}
	r.Paragraph(list.String() + advice)
	header, rows := j.MoveTable(moves, j.Address)
	for len(moves) > 0 {
		phase := moves[0].Phase
		end, _ := slices.BinarySearchFunc(moves, phase+1, func(m Move, next int) int { return m.Phase - next })
		people := 0
		for _, move := range moves[:end] {
			people += move.People
		}
		r.Heading("Phase " + strconv.Itoa(phase) + ": " + CountPeople(people))
		r.List(header, rows[:end])
		moves = moves[end:]
		rows = rows[end:]
	}
}
