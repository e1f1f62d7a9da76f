package timetable

import (
	"strconv"
	"strings"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/internal/data/charset"
	"allot/internal/data/column"
	"allot/internal/data/formats"
	"allot/internal/data/join"
	"allot/internal/data/table"
	"allot/problems/timetable"
	"allot/solver"
)

// ReadPlan implements jobs.Job.
func (j *Job) ReadPlan(source string, partial bool) (*project.Plan, error) {
	plan, _, err := j.ReadPlanWithNotes(source, partial)
	return plan, err
}

// ReadPlanWithNotes reads a table of events, slots and rooms, or a .sln file.
// An event without a slot breaks a rule.
func (j *Job) ReadPlanWithNotes(source string, partial bool) (*project.Plan, []geo.Note, error) {
	if source == "current" {
		if j.current == nil {
			return nil, nil, fault.New("there is no current plan: give the events a Current slot and a Current room")
		}
		return j.current, nil, nil
	}
	return jobs.ReadPlanFile(source, j.problem, func(source string, data []byte) (solver.Solution, []geo.Note, error) {
		text := charset.Text(data)
		onlyNumbers := strings.Trim(text, "0123456789- \t\r\n") == ""
		if formats.SolutionFile.Matches(source) || onlyNumbers {
			solution, err := j.readPairs(source, text)
			return solution, nil, err
		}
		return j.readTable(source, data, partial)
	})
}

// readPairs reads the competitions' .sln format.
func (j *Job) readPairs(source, text string) (solver.Solution, error) {
	events, rooms, slots := j.Data.Events, j.Data.Rooms, j.Data.Week.SlotCount()
	fields := strings.Fields(text)
	if len(fields) != 2*len(events) {
		return nil, fault.New("%s has %s: it needs a slot and a room for each of %s",
			source, words.Count(len(fields), "number"), words.Count(len(events), "event"))
	}
	solution := make(solver.Solution, len(events))
	for e, event := range events {
		slotText, roomText := fields[2*e], fields[2*e+1]
		slot, slotOK := parseIndex(slotText, slots)
		room, roomOK := parseIndex(roomText, len(rooms))
		if !slotOK || !roomOK {
			return nil, fault.At([]int{e}, "%s gives %s the slot %.20q and the room %.20q: "+
				"slots run from 0 to %d and rooms from 0 to %d, with -1 for none",
				source, event.ID, slotText, roomText, slots-1, len(rooms)-1)
		}
		solution[e] = timetable.Place(slot, room)
	}
	return solution, nil
}

// parseIndex reads a number from 0 and below count, or None.
func parseIndex(text string, count int) (index int, ok bool) {
	index, err := strconv.Atoi(text)
	return index, err == nil && index >= None && index < count
}

// parseSlot reads an event's "Tue 3" or "Tue 3-4", or a number from 0. An empty cell gives None.
func (j *Job) parseSlot(e int, cell string) (slot int, ok bool) {
	if column.Missing(cell) {
		return None, true
	}
	if slot, ok := parseIndex(cell, j.Data.Week.SlotCount()); ok {
		return slot, true
	}
	slot, err := j.Data.Week.ParseStart(cell, j.Data.Events[e].Periods())
	return slot, err == nil
}

func (j *Job) planColumns() jobs.PlanColumns {
	exported := "students teacher teachers groups week rooms about"
	for _, goal := range j.Goals() {
		exported += " " + table.Fold(goal.Label)
	}
	return jobs.PlanColumns{
		Headings: "Event, Slot and Room",
		Wanted:   []string{"event name class id", "slot timeslot", "room"},
		Exported: exported,
	}
}

func (j *Job) readTable(source string, data []byte, partial bool) (solver.Solution, []geo.Note, error) {
	rows, notes, err := j.planColumns().Read(source, data)
	if err != nil {
		return nil, nil, err
	}
	var mismatch join.Mismatch
	solution := make(solver.Solution, len(j.Data.Events))
	seen := make([]bool, len(j.Data.Events))
	for _, row := range rows {
		name, slot, room := row[0], row[1], row[2]
		e := j.input.events.find(name)
		switch {
		case e == None && table.IsTotal(name):
		case e == None:
			mismatch.Add("unknown event", strconv.Quote(name)+j.input.events.hint(name))
		case seen[e]:
			mismatch.Add("repeated event", name, e)
		default:
			seen[e] = true
			solution[e] = j.readPlace(e, slot, room, &mismatch)
		}
	}
	for e, event := range j.Data.Events {
		if !seen[e] && !partial {
			mismatch.Add("missing event", event.ID, e)
		}
	}
	return solution, notes, mismatch.Err(source, "a slot and a room for each event of "+j.Title)
}

// readPlace returns an event's value in a solution. Without a slot, its room does not matter.
func (j *Job) readPlace(e int, slotCell, roomCell string, mismatch *join.Mismatch) int32 {
	slot, known := j.parseSlot(e, slotCell)
	if !known {
		mismatch.Add("unknown slot", strconv.Quote(slotCell), e)
	}
	room := j.input.rooms.find(roomCell)
	if slot != None && room == None && !column.Missing(roomCell) {
		mismatch.Add("unknown room", strconv.Quote(roomCell)+j.input.rooms.hint(roomCell), e)
	}
	return timetable.Place(slot, room)
}
