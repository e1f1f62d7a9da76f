package zoning

import (
	"cmp"
	"slices"

	"allot/gui/internal/widgets"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/words"
)

// zoneTable is the page of the zones and their figures.
type zoneTable struct {
	// sortedBy is the heading of the column that orders the rows; "" stands for the zones' numbers.
	sortedBy   string
	descending bool
	// header is as last shown, and order holds each row's zone from 0.
	header []string
	order  []int
}

// sortBy orders the rows by a column, or the other way round if they already are. The first restores their numbers.
func (t *zoneTable) sortBy(column int) {
	heading := t.header[column]
	if column == 0 {
		heading = ""
	}
	t.descending = heading != "" && heading == t.sortedBy && !t.descending
	t.sortedBy = heading
}

func (t *zoneTable) sort(columns []zoningapp.ZoneColumn, zones int) {
	t.order = make([]int, zones)
	for zone := range t.order {
		t.order[zone] = zone
	}
	for _, column := range columns {
		if column.Heading == t.sortedBy {
			byValue := func(a, b int) int { return cmp.Compare(column.Values[a], column.Values[b]) }
			slices.SortStableFunc(t.order, byValue)
		}
	}
	if t.descending {
		slices.Reverse(t.order)
	}
}

func (t *zoneTable) show(e *Editor, grid *widgets.Grid) {
	columns := e.job.ZoneColumns(e.shown)
	t.sort(columns, len(e.shown.Zones))
	t.header = rowOf(e, "No plan yet", columns, func(c zoningapp.ZoneColumn) string { return c.Heading })
	var rows []widgets.GridRow
	for _, zone := range t.order {
		rows = append(rows, t.zoneRow(e, columns, zone))
	}
	if e.hasPlan() {
		t.header[0] = e.Session.Title(e.shown.Source)
		if e.setup.Fewest {
			t.header[0] += ", " + words.Count(len(t.order), "zone")
		}
		overall := rowOf(e, zoningapp.AllZones, columns, func(c zoningapp.ZoneColumn) string { return c.Overall })
		if at := t.place(zoningapp.DeviationHeading); at > 0 && !e.job.Setup.NoBand { // the bars' column has room
			overall[at] = words.Percent(e.shown.Spread)
			overall[at+1] = "spread"
		}
		rows = append(rows, widgets.GridRow{Cells: overall, Bold: true})
	}
	selected := -1
	if e.zoneMarked || e.tools.tool() == paintTool {
		selected = slices.Index(t.order, int(e.zone-1))
	}
	grid.Sorted = 0
	if t.sortedBy != "" {
		grid.Sorted = t.place(t.sortedBy)
	}
	grid.Descending = t.descending
	grid.Set(t.header, rows, selected)
}

// place is that of the column with a heading, or 0 if there is none.
func (t *zoneTable) place(heading string) int { return 1 + slices.Index(t.header[1:], heading) }

// rowOf writes a cell for each column, and leaves one after the deviation for its bar, if there is a band.
func rowOf(e *Editor, first string, columns []zoningapp.ZoneColumn, cell func(zoningapp.ZoneColumn) string) []string {
	cells := []string{first}
	for _, column := range columns {
		cells = append(cells, cell(column))
		if column.Heading == zoningapp.DeviationHeading && !e.job.Setup.NoBand {
			cells = append(cells, "")
		}
	}
	return cells
}

// zoneRow is the row of a zone from 0, with its colour, its bar and any alerts.
func (t *zoneTable) zoneRow(e *Editor, columns []zoningapp.ZoneColumn, zone int) widgets.GridRow {
	// With no tolerance at all, any deviation fills the bar.
	const leastTolerance = 1e-9
	name := e.shown.Names[zone]
	switch {
	case slices.Contains(e.setup.Frozen, zone+1):
		name += " (locked)"
	case e.shown.Zones[zone].Alone:
		name += zoningapp.AloneMark
	case e.shown.Zones[zone].Closed:
		name += zoningapp.ClosedMark
	}
	cells := rowOf(e, name, columns, func(c zoningapp.ZoneColumn) string { return c.Cell(zone) })
	row := widgets.GridRow{Cells: cells, Swatch: e.shown.Colours[zone]}
	if !e.hasPlan() || e.shown.Zones[zone].Closed {
		clear(row.Cells[1:])
		return row
	}
	if !e.job.Setup.NoBand {
		row.BarCell = t.place(zoningapp.DeviationHeading) + 1
		row.Bar = e.shown.Zones[zone].Deviation / max(e.setup.Tolerance, leastTolerance)
	}
	for _, column := range columns {
		if column.Broken != nil && column.Broken[zone] {
			row.Alerts = append(row.Alerts, t.place(column.Heading))
		}
	}
	return row
}
