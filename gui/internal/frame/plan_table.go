package frame

import (
	"cmp"
	"slices"
	"strconv"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/render/charts"
)

// maxGoalsWithUnits is the most goals whose columns have room for a unit.
const maxGoalsWithUnits = 4

// rank orders plans by how prominent they are in lists.
type rank int

const (
	rankOwn rank = iota // the current plan, and those drawn or brought in
	rankStarred
	rankCompromise
	rankSuggested
	rankAlternative
	rankOrdinary
)

func rankOf(entry session.Entry) rank {
	switch {
	case entry.Run == nil:
		return rankOwn
	case entry.Starred:
		return rankStarred
	case entry.Compromise:
		return rankCompromise
	case entry.Alternative:
		return rankAlternative
	case entry.Suggested != "":
		return rankSuggested
	}
	return rankOrdinary
}

// compareRanks orders plans by rank, and alternatives by their letters.
func compareRanks(a, b session.Entry) int {
	if rankOf(a) == rankAlternative && rankOf(b) == rankAlternative {
		return cmp.Compare(a.Suggested, b.Suggested)
	}
	return cmp.Compare(rankOf(a), rankOf(b))
}

// planTable lists the plans that pass the brushes. It has a column of names, which sorts by rank, and one a goal.
type planTable struct {
	*widgets.Grid
	panel *planPanel
	// order holds the entry of each row.
	order []int
	// worstFirst reverses the order of a goal.
	worstFirst bool
}

func newPlanTable(panel *planPanel) *planTable {
	t := &planTable{Grid: widgets.NewGrid(1), panel: panel}
	t.Fitted = true
	t.Wraps = true
	t.OnPick = func(row int) { panel.session.Select(panel.entries[t.order[row]].Plan) }
	t.OnHeader = func(column int) {
		t.worstFirst = column == t.Sorted && !t.worstFirst
		t.Sorted = column
		t.update()
	}
	return t
}

func (t *planTable) update() {
	p := t.panel
	t.order = t.order[:0]
	for i, mark := range p.chart.Marks {
		if !mark.Dimmed || mark.Selected || mark.Symbol != charts.Found {
			t.order = append(t.order, i)
		}
	}
	t.sort()

	header := []string{"Plan"}
	for _, goal := range p.goals {
		header = append(header, goal.Short)
	}
	rows := make([]widgets.GridRow, len(t.order))
	selected := -1
	for row, i := range t.order {
		rows[row] = t.rowOf(p.entries[i])
		if p.chart.Marks[i].Selected {
			selected = row
		}
	}
	t.Set(header, rows, selected)
}

func (t *planTable) sort() {
	p := t.panel
	if t.Sorted > len(p.goals) { // its goal has gone
		t.Sorted = 0
	}
	if t.Sorted == 0 {
		t.Descending = false
		slices.SortStableFunc(t.order, func(a, b int) int { return compareRanks(p.entries[a], p.entries[b]) })
		return
	}
	goal := t.Sorted - 1
	t.Descending = p.goals[goal].Higher != t.worstFirst
	slices.SortStableFunc(t.order, func(a, b int) int {
		order := cmp.Compare(p.chart.Marks[a].Values[goal], p.chart.Marks[b].Values[goal])
		if t.Descending {
			return -order
		}
		return order
	})
}

func (t *planTable) rowOf(entry session.Entry) widgets.GridRow {
	name := t.nameOf(entry)
	if entry.Starred {
		name = "⭐ " + name
	}
	if !entry.Scored.Feasible {
		name = "⚠ " + name
	}
	cells := []string{name}
	goals := t.panel.goals
	for j, goal := range goals {
		objective := entry.Scored.Objectives[j]
		if len(goals) <= maxGoalsWithUnits {
			cells = append(cells, goal.Format(objective))
		} else {
			cells = append(cells, goal.Number(objective))
		}
	}
	return widgets.GridRow{Cells: cells, Bold: rankOf(entry) != rankOrdinary}
}

func (t *planTable) nameOf(entry session.Entry) string {
	switch {
	case entry.Name != "":
		return entry.Name
	case entry.Suggested != "":
		return entry.Suggested
	case entry.Run == nil || entry.Series > 0:
		return jobs.Title(t.panel.session.Project, entry.Plan)
	}
	return "Plan " + strconv.Itoa(slices.Index(entry.Run.Plans, entry.Plan)+1) // the latest run needs no naming
}
