package space

import (
	"fmt"
	"slices"
	"strings"

	"allot/internal/app/derive"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/define"
	"allot/internal/base/words"
	"allot/problems/space"
	"allot/solver"
)

// Allocation is a plan that has been scored against the data as it is now, and is ready to show.
type Allocation struct {
	space.Report
	Source *project.Plan
	// Solution holds a room's number, or 0, for each entity of that data.
	Solution solver.Solution
}

// Allocation scores a plan.
func (j *Job) Allocation(plan *project.Plan) *Allocation {
	return &Allocation{Report: j.problem.Describe(plan.Solution), Source: plan, Solution: j.fit(plan.Solution)}
}

// Allocations scores several plans.
func (j *Job) Allocations(plans ...*project.Plan) []*Allocation {
	var allocations []*Allocation
	for _, plan := range plans {
		allocations = append(allocations, j.Allocation(plan))
	}
	return allocations
}

// RoomOf returns the index of an entity's room, or None.
func (a *Allocation) RoomOf(entity int) int { return int(a.Solution[entity]) - 1 }

// With returns a copy of the solution in which an entity is in another room.
func (a *Allocation) With(entity, room int) solver.Solution {
	solution := slices.Clone(a.Solution)
	solution[entity] = int32(room + 1)
	return solution
}

// Swapped returns a copy of the solution in which two entities have each other's rooms.
func (a *Allocation) Swapped(one, other int) solver.Solution {
	solution := slices.Clone(a.Solution)
	solution[one], solution[other] = solution[other], solution[one]
	return solution
}

// MaySwap reports whether another entity can make way for one, by taking its room.
func (j *Job) MaySwap(a *Allocation, entity, other int) bool {
	room := a.RoomOf(entity)
	return other != entity && room != None && !j.Data.Rooms[room].Closed && !j.IsHeld(a, other)
}

// RoomsOf names an entity's room, or those of a divided team with how many are in each.
func (j *Job) RoomsOf(a *Allocation, entity int) string {
	if a.Parts[entity] == nil {
		return j.RoomNameOf(a, entity)
	}
	var names []string
	for _, part := range a.Parts[entity] {
		names = append(names, fmt.Sprintf("%s (%d)", j.RoomName(part.Room+1), part.People))
	}
	return strings.Join(names, ", ")
}

// IsHeld reports whether an entity is in the room that it is pinned to.
func (j *Job) IsHeld(a *Allocation, entity int) bool {
	pin := j.Data.Entities[entity].Pin
	return pin > 0 && pin-1 == a.RoomOf(entity)
}

// Waiting lists those who have no room, and then those whose room is off the list.
func (j *Job) Waiting(a *Allocation) []int {
	waiting := slices.Clone(a.Unplaced)
	for _, r := range j.unlistedRooms() {
		waiting = append(waiting, a.Rooms[r].Occupants...)
	}
	return waiting
}

// CountPeople writes "1 person" or "12 people".
func CountPeople(count int) string {
	if count == 1 {
		return "1 person"
	}
	return words.Number(float64(count)) + " people"
}

// Breaks reports whether the plan breaks the rule at an index of the data.
func (a *Allocation) Breaks(rule int) bool {
	_, found := slices.BinarySearch(a.Broken, rule)
	return found
}

// RoomNameOf names an entity's room, or is "".
func (j *Job) RoomNameOf(a *Allocation, entity int) string {
	return j.RoomName(int(a.Solution[entity]))
}

// Usage says how full a room is, or why it is not for use.
func (j *Job) Usage(a *Allocation, room int) string {
	usage := a.Rooms[room]
	switch {
	case j.Data.Rooms[room].Closed:
		return "closed"
	case !j.Usable(room):
		return "not a workroom"
	}
	text := Amount(usage.Used) + " of " + j.Quantity(j.Data.Rooms[room].Capacity)
	switch {
	case usage.Spare > 0:
		text += ", " + Amount(usage.Spare) + " empty"
	case usage.Spare < 0:
		text += ", " + Amount(-usage.Spare) + " over"
	}
	if most, limited := j.DeskLimit(room); limited && j.Data.Unit != space.Desks {
		text += "; " + Amount(usage.Desks) + " of " + desks(most)
	}
	return text
}

// Verdict sums a plan up.
func (j *Job) Verdict(a *Allocation) string {
	hard := "Every hard rule holds"
	if !a.Plan.Feasible {
		hard = "Not every hard rule holds"
	}
	soft := 0
	for _, i := range a.Broken {
		if !j.Data.Rules[i].Hard {
			soft++
		}
	}
	return fmt.Sprintf("%s; %s broken. %s empty, %s overfilled.",
		hard, words.Count(soft, "soft rule"), j.Quantity(a.Unused), j.Quantity(a.Overused))
}

// Outcome says in a line what a plan frees and how many it moves, and warns if it breaks a hard rule. It may be "".
func (j *Job) Outcome(a *Allocation) string {
	sentences := []string{j.Freed(a)}
	if j.current != nil && !j.isToday(a) {
		sentences = append(sentences, j.MoveList(j.Today(), a).String())
	}
	if !a.Plan.Feasible {
		sentences = append(sentences, "Not every hard rule holds.")
	}
	return strings.TrimSpace(strings.Join(sentences, " "))
}

// TodayFirst returns the allocations with today's, if it is among them, at the front: a comparison runs from there.
func (j *Job) TodayFirst(allocations []*Allocation) []*Allocation {
	return slices.SortedStableFunc(slices.Values(allocations), func(a, b *Allocation) int {
		return trueFirst(j.isToday(a), j.isToday(b))
	})
}

// Criteria tables the goals, and what misuse is made of, for several plans.
func (j *Job) Criteria(p *project.Project, allocations []*Allocation) (header []string, rows [][]string) {
	criteria := append(j.Goals(), j.areaCriterion("Empty space"), j.areaCriterion("Overfilled space"))
	var columns []jobs.Column
	for _, a := range allocations {
		hard := slices.DeleteFunc(j.Breaches(a), func(b Breach) bool { return !b.Hard })
		columns = append(columns, jobs.Column{
			Title:  jobs.ReportTitle(j, p, a.Source),
			Values: append(slices.Clone(a.Plan.Objectives), a.Unused, a.Overused),
			Broken: len(hard),
		})
	}
	return jobs.Criteria(criteria, columns, "Hard rules")
}

func (j *Job) areaCriterion(label string) jobs.Goal {
	return derive.Goal(define.Goal{Label: label, Display: define.Display{Unit: j.Unit(), Scale: 1}}, false)
}

// Effect says what an edit of an allocation's Solution would change, and what that would break that must hold.
func (j *Job) Effect(before *Allocation, rooms solver.Solution) (changes, warnings []string) {
	after := j.Allocation(&project.Plan{Solution: j.Edited(before, rooms)})
	for k, goal := range j.Goals() {
		changes = append(changes, goal.Label+": "+goal.Difference(before.Plan.Objectives[k], after.Plan.Objectives[k]))
	}
	for _, i := range after.Broken {
		isWorse := !before.Breaks(i) || len(after.Breakers[i]) > len(before.Breakers[i])
		if rule := j.Data.Rules[i]; rule.Hard && isWorse {
			warnings = append(warnings, "Breaks a hard rule: "+j.Data.Say(rule))
		}
	}
	for _, e := range after.Misplaced {
		room := after.RoomOf(e)
		switch name := j.RoomName(room + 1); {
		case room == before.RoomOf(e):
		case j.Data.Rooms[room].Closed:
			warnings = append(warnings, "Room "+name+" is closed")
		default:
			warnings = append(warnings, "Room "+name+" does not suit "+j.Data.Entities[e].ID)
		}
	}
	var crowded []string
	for _, r := range after.Crowded {
		if after.Rooms[r].Desks > before.Rooms[r].Desks {
			crowded = append(crowded, j.RoomName(r+1))
		}
	}
	if crowded != nil {
		warnings = append(warnings, "Too few desks in "+words.Examples(crowded))
	}
	return changes, warnings
}
