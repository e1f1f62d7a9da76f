package space

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"allot/internal/app/project"
	"allot/internal/base/phasing"
	"allot/internal/base/words"
	"allot/internal/data/table"
	"allot/problems/space"
)

// Move takes a person, a team or a part of one to another room. From is None for a newcomer.
type Move struct {
	Entity, People int
	From, To       int
	// InPart says that the largest part of the team stays where it is, so that the goal counts no move.
	InPart bool
	phasing.Step
}

// MoveList leads from one plan to another. Both lists are in the order of their phases.
type MoveList struct {
	Moves, Newcomers []Move
	Swaps            int
}

// Today is the allocation in force, in which nobody may have a room.
func (j *Job) Today() *Allocation { return j.Allocation(cmp.Or(j.current, &project.Plan{})) }

// MoveList puts the moves between two plans into phases. Those whom the second gives no room are not on it.
func (j *Job) MoveList(from, to *Allocation) *MoveList {
	privacy := j.newPrivacy()
	rooms := make([]phasing.Room, len(j.Data.Rooms))
	for r := range rooms {
		room := j.loadedRoom(from, r)
		room.Capacity = append(room.Capacity, wholeRoom)
		room.Held = append(room.Held, privacy.takenIn(from, r))
		rooms[r] = room
	}
	moves := j.movesBetween(from, to)
	loads := make([]phasing.Move, len(moves))
	for i, move := range moves {
		load := append(j.loadOf(move.Entity, move.People), privacy.takenBy(move.Entity, move.People))
		loads[i] = phasing.Move{From: move.From, To: move.To, Load: load}
	}
	for i, step := range phasing.Schedule(rooms, loads) {
		moves[i].Step = step
	}
	slices.SortStableFunc(moves, func(a, b Move) int { return cmp.Or(a.Phase-b.Phase, a.Swap-b.Swap) })
	list := &MoveList{}
	for _, move := range moves {
		switch {
		case move.To == None:
			continue
		case move.From == None:
			list.Newcomers = append(list.Newcomers, move)
		default:
			list.Moves = append(list.Moves, move)
		}
		list.Swaps = max(list.Swaps, move.Swap)
	}
	return list
}

// movesBetween lists moves with no phases, also those to no room. Of a team, as many stay as can.
func (j *Job) movesBetween(from, to *Allocation) []Move {
	var moves []Move
	for _, e := range j.Entities {
		if from.Solution[e] == to.Solution[e] && from.Parts[e] == nil && to.Parts[e] == nil {
			continue
		}
		leaving := j.partsOrNowhere(from, e)
		arriving := j.partsOrNowhere(to, e)
		pairOff(e, leaving, arriving, func(from, to int) bool { return from == to })
		for _, move := range pairOff(e, leaving, arriving, func(from, to int) bool { return from != to }) {
			move.InPart = from.Solution[e] == to.Solution[e]
			moves = append(moves, move)
		}
	}
	return moves
}

// pairOff takes as many people as it can out of both lists, between the rooms that are allowed.
func pairOff(entity int, leaving, arriving []space.Part, allowed func(from, to int) bool) []Move {
	var moves []Move
	for i := range leaving {
		for k := range arriving {
			move := Move{Entity: entity, From: leaving[i].Room, To: arriving[k].Room}
			move.People = min(leaving[i].People, arriving[k].People)
			if move.People > 0 && allowed(move.From, move.To) {
				leaving[i].People -= move.People
				arriving[k].People -= move.People
				moves = append(moves, move)
			}
		}
	}
	return moves
}

// partsOrNowhere returns a copy of an entity's parts, with one in None if it has no room.
func (j *Job) partsOrNowhere(a *Allocation, entity int) []space.Part {
	if parts := j.PartsOf(a, entity); parts != nil {
		return slices.Clone(parts)
	}
	return []space.Part{{Room: None, People: j.Data.Entities[entity].People()}}
}

// All lists the moves, and then the newcomers.
func (l *MoveList) All() []Move { return slices.Concat(l.Moves, l.Newcomers) }

// countMovers counts as the goal does: a team once, and only if its largest part moves.
func countMovers(moves []Move) int { return countEntities(moves, false) }

func countEntities(moves []Move, inPart bool) int {
	entities := map[int]bool{}
	for _, move := range moves {
		if move.InPart == inPart {
			entities[move.Entity] = true
		}
	}
	return len(entities)
}

// String counts the moves, and the newcomers apart from them.
func (l *MoveList) String() string {
	text := "Nobody moves"
	if len(l.Moves) > 0 {
		text = words.Count(countMovers(l.Moves), "move")
		if teams := countEntities(l.Moves, true); teams > 0 {
			text += " and part of " + words.Count(teams, "team")
		}
		text += " in " + words.Count(l.Moves[len(l.Moves)-1].Phase, "phase")
	}
	if l.Swaps > 0 {
		text += ", with " + words.Count(l.Swaps, "swap")
	}
	if len(l.Newcomers) > 0 {
		text += "; " + words.Count(countMovers(l.Newcomers), "newcomer") + " besides"
		last := l.Newcomers[len(l.Newcomers)-1].Phase
		if len(l.Moves) > 0 && last > l.Moves[len(l.Moves)-1].Phase {
			text += ", until phase " + strconv.Itoa(last)
		}
	}
	return text + "."
}

func (m Move) swapName() string {
	if m.Swap == 0 {
		return ""
	}
	return "Swap " + strconv.Itoa(m.Swap)
}

// address is a room's building, floor and number.
func (j *Job) address(room int) []any {
	place := j.Data.Rooms[room]
	return []any{place.Building, place.Floor, place.ID}
}

var (
	fromHeadings = []string{"From building", "From floor", "From room"}
	toHeadings   = []string{"To building", "To floor", "To room"}
)

// movesPage has the same columns for any data. Programs read the first four, so their places and headings stay.
func (j *Job) movesPage(list *MoveList) table.Page {
	header := []string{"Who", "Group", "From", "To", "Phase", "Swap", "Staff ID", "People"}
	page := table.Page{Name: "Moves", Header: slices.Concat(header, fromHeadings, toHeadings), Width: 15}
	for _, move := range list.Moves {
		entity := j.Data.Entities[move.Entity]
		row := []any{
			entity.ID, entity.Group, j.RoomName(move.From + 1), j.RoomName(move.To + 1),
			move.Phase, move.swapName(), entity.StaffID, move.People,
		}
		page.Rows = append(page.Rows, slices.Concat(row, j.address(move.From), j.address(move.To)))
	}
	return page
}

func (j *Job) newcomersPage(list *MoveList) table.Page {
	header := []string{"Who", "Group", "To", "Phase", "Staff ID", "People"}
	page := table.Page{Name: "Newcomers", Header: slices.Concat(header, toHeadings), Width: 15}
	for _, move := range list.Newcomers {
		entity := j.Data.Entities[move.Entity]
		row := []any{entity.ID, entity.Group, j.RoomName(move.To + 1), move.Phase, entity.StaffID, move.People}
		page.Rows = append(page.Rows, slices.Concat(row, j.address(move.To)))
	}
	return page
}

// MoveTable sets moves out for reading, with no column that is blank throughout. place names a room.
func (j *Job) MoveTable(moves []Move, place func(room int) string) (header []string, rows [][]string) {
	anyMoves := slices.ContainsFunc(moves, func(m Move) bool { return m.From != None })
	for _, move := range moves {
		entity := j.Data.Entities[move.Entity]
		name := j.nameOfPart(move.Entity, move.People)
		from := ""
		if move.From != None {
			from = place(move.From)
		} else if anyMoves {
			from = newcomerText
		}
		rows = append(rows, []string{
			name, entity.StaffID, entity.Group, strconv.Itoa(move.Phase), move.swapName(), from, place(move.To),
		})
	}
	return WithoutBlankColumns([]string{"Name", "Staff ID", "Department", "Phase", "Swap", "From", "To"}, rows)
}

// ShortAddress names a room with its building, as in "North 201".
func (j *Job) ShortAddress(room int) string {
	place := j.Data.Rooms[room]
	if len(j.Buildings) < 2 {
		return j.RoomName(room + 1)
	}
	return space.Floor{Building: place.Building, Name: place.ID}.String()
}

// Address names a room with its building and floor, as in "North, floor 2, 201".
func (j *Job) Address(room int) string {
	place := j.Data.Rooms[room]
	if place.Floor == "" {
		return strings.TrimPrefix(place.Building+", "+place.ID, ", ")
	}
	return Storey{Building: place.Building, Floor: place.Floor}.Title() + ", " + place.ID
}
