package space

import (
	"slices"
	"strconv"
	"strings"

	"allot/gui/internal/widgets"
	spaceapp "allot/internal/app/space"
	"allot/problems/space"
)

// notice stands in for a list that has nothing in it.
func notice(text string) listing {
	return listing{rows: []widgets.GridRow{{Cells: []string{text}}}, firstWidth: 1}
}

func (t *tables) listBreaches() listing {
	const penaltyColumn = 1
	e := t.editor
	t.breaches = e.job.Breaches(e.allocation)
	if e.Session.Selected == nil {
		return notice("There is no plan yet. Press Find plans, or drag people and teams into rooms.")
	}
	if len(t.breaches) == 0 {
		return notice("None: " + e.title(e.allocation) + " keeps every rule.")
	}
	list := listing{
		header:     []string{"Broken in " + e.title(e.allocation), "Penalty"},
		summary:    e.job.Verdict(e.allocation),
		selected:   []int{t.pickedRule},
		firstWidth: 10,
		figures:    true,
	}
	for i, breach := range t.breaches {
		row := widgets.GridRow{Cells: []string{breach.Text + ".", spaceapp.Amount(breach.Penalty)}}
		if breach.Hard {
			row.Cells[penaltyColumn] = "hard"
			row.Alert = penaltyColumn
		}
		list.items = append(list.items, i)
		list.rows = append(list.rows, row)
	}
	return list
}

func (t *tables) pickBreach(i int) {
	t.pickedRule = i
	t.editor.reveal(t.breaches[i].Entities, []int{t.breaches[i].Room})
}

// byFloor is the place of that choice of totals.
const byFloor = 1

func (t *tables) listTotals() listing {
	e := t.editor
	by := t.by.Selected
	if e.totals[by] == nil && by == byFloor {
		e.totals[by] = e.job.FloorTotals(e.job.Today(), e.allocation)
	} else if e.totals[by] == nil {
		e.totals[by] = e.job.DepartmentTotals(e.job.Today(), e.allocation)
	}
	t.totals = e.totals[by]
	list := listing{
		header:   t.totals.Header,
		selected: []int{t.pickedRule},
		summary:  strings.TrimSpace(e.job.Freed(e.allocation) + " Space is in " + e.job.Unit() + "."),
		figures:  true,
		fitted:   true,
	}
	rows := t.totals.Texts()
	for i, cells := range rows {
		row := widgets.GridRow{Cells: cells, Bold: i == len(rows)-1}
		if i < len(t.totals.Entities) {
			row.Swatch = e.job.GroupColour(e.job.Data.Entities[t.totals.Entities[i][0]].Group)
		}
		list.items = append(list.items, i)
		list.rows = append(list.rows, row)
	}
	return list
}

// pickTotal selects a department's people, or a floor's rooms.
func (t *tables) pickTotal(i int) {
	t.pickedRule = i
	switch {
	case i < len(t.totals.Entities):
		t.editor.choose(t.totals.Entities[i], nil)
	case i < len(t.totals.Rooms):
		t.editor.choose(nil, t.totals.Rooms[i])
	default:
		t.editor.choose(nil, nil)
	}
}

func (t *tables) listMoves() listing {
	e := t.editor
	if e.job.Current() == nil {
		return notice("Nobody has a current room, so there is no move list.")
	}
	if e.moves == nil {
		e.moves = e.job.MoveList(e.job.Today(), e.allocation)
	}
	moves := e.moves.InOrder()
	if len(moves) == 0 {
		return notice("Nobody moves in this plan.")
	}
	// Whole addresses would push the last column out of sight.
	header, rows := e.job.MoveTable(moves, e.job.ShortAddress)
	list := listing{header: header, selected: e.entities, summary: e.moves.String(), fitted: true}
	for i, cells := range rows {
		group := e.job.Data.Entities[moves[i].Entity].Group
		list.items = append(list.items, moves[i].Entity)
		list.rows = append(list.rows, widgets.GridRow{Cells: cells, Swatch: e.job.GroupColour(group)})
	}
	return list
}

// listingOf leaves out the columns that the data has nothing for.
func listingOf(header []string, rows [][]string) listing {
	list := listing{fitted: true}
	list.header, rows = spaceapp.WithoutBlankColumns(header, rows)
	for _, cells := range rows {
		list.rows = append(list.rows, widgets.GridRow{Cells: cells})
	}
	return list
}

func (t *tables) listRooms() listing {
	const spareHeading = "Spare"
	e := t.editor
	var rows [][]string
	for _, r := range e.job.Rooms {
		room := e.job.Data.Rooms[r]
		usage := e.allocation.Rooms[r]
		desks, spare := "", "–"
		if room.Desks != nil && e.job.Data.Unit != space.Desks {
			desks = spaceapp.Amount(*room.Desks)
		}
		if room.Closed {
			spare = "closed"
		} else if e.job.Usable(r) {
			spare = spaceapp.Amount(usage.Spare)
		}
		rows = append(rows, []string{
			room.ID, room.Building, room.Floor, room.Type, spaceapp.Amount(room.Capacity),
			spaceapp.Amount(usage.Used), spare, desks, strconv.Itoa(len(usage.Occupants)),
		})
	}
	capacity := "Capacity (" + e.job.Unit() + ")"
	list := listingOf(
		[]string{"Room", "Building", "Floor", "Type", capacity, "Used", spareHeading, "Desks", "Occupants"}, rows)
	list.items = e.job.Rooms
	list.selected = e.rooms
	list.figures = true
	for i, r := range list.items {
		if e.job.IsOverfilled(e.allocation, r) {
			list.rows[i].Alert = slices.Index(list.header, spareHeading)
		}
	}
	return list
}

func (t *tables) pickRoom(room int) { t.editor.reveal(nil, []int{room}) }

func (t *tables) listEntities() listing {
	e := t.editor
	var rows [][]string
	for _, i := range e.job.Entities {
		entity := e.job.Data.Entities[i]
		headcount := ""
		if entity.Headcount > 1 {
			headcount = strconv.Itoa(entity.Headcount)
		}
		rows = append(rows, []string{
			entity.ID, entity.Group, e.job.RoomsOf(e.allocation, i), e.job.RoomName(entity.Current),
			e.job.RoomName(entity.Pin), e.job.Quantity(entity.Size), headcount, entity.Grade, entity.Days.String(),
			entity.StaffID,
		})
	}
	list := listingOf([]string{
		"Person or team", "Department", "In this plan", "Today", "Pinned to", "Size", "People", "Grade", "Days",
		"Staff ID",
	}, rows)
	list.items = e.job.Entities
	list.selected = e.entities
	for row, i := range list.items {
		list.rows[row].Swatch = e.job.GroupColour(e.job.Data.Entities[i].Group)
	}
	return list
}

func (t *tables) pickEntity(entity int) { t.editor.reveal([]int{entity}, nil) }

func (t *tables) listRules() listing {
	job := t.editor.job
	title := "All rules"
	rules := job.Rules
	if t.subject != none {
		title = "The rules on " + job.Data.Entities[t.subject].ID + " (press Rules for all)"
		rules = job.RulesOn(t.subject)
	}
	if len(job.Rules) == 0 {
		return notice("There are no rules. Press Add for one such as “Director must not share”.")
	}
	list := listing{
		header:     []string{title, "Penalty", "In this plan"},
		items:      rules,
		selected:   []int{t.pickedRule},
		firstWidth: 5,
		figures:    true,
	}
	for _, i := range rules {
		list.rows = append(list.rows, ruleRow(job, t.editor.allocation, i))
	}
	return list
}

func ruleRow(job *spaceapp.Job, a *spaceapp.Allocation, i int) widgets.GridRow {
	const stateColumn = 2
	rule := job.Data.Rules[i]
	penalty := "hard"
	if !rule.Hard {
		penalty = spaceapp.Amount(job.Setup.Penalty(rule))
	}
	row := widgets.GridRow{Cells: []string{job.Data.Say(rule), penalty, "kept"}}
	hasNoRoom := func(entity int) bool { return a.RoomOf(entity) == none }
	switch {
	case a.Breaks(i):
		row.Cells[stateColumn] = "broken"
		if breakers := len(a.Breakers[i]); rule.Who != nil && breakers > 0 {
			row.Cells[stateColumn] += " by " + strconv.Itoa(breakers)
		}
		row.Alert = stateColumn
	case slices.ContainsFunc(job.Named(rule), hasNoRoom):
		row.Cells[stateColumn] = "–"
	}
	return row
}

func (t *tables) pickRule(i int) {
	rule := t.editor.job.Data.Rules[i]
	t.pickedRule = i
	t.editor.reveal(t.editor.job.Named(rule), []int{rule.Room - 1})
}
