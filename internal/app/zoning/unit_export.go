package zoning

import (
	"slices"
	"strconv"

	"allot/geo"
	"allot/internal/data/join"
	"allot/internal/data/table"
)

// unitLayer is the input with each unit's zone. Points go out as points.
func (j *Job) unitLayer(s *ShownPlan) *geo.Layer {
	numbers := make([]string, len(s.Plan.Solution))
	names := make([]string, len(s.Plan.Solution))
	styles := make([]geo.Style, len(s.Plan.Solution))
	isList := j.Geography.Layer.Points() != nil
	for record, zone := range s.Plan.Solution {
		if zone != 0 {
			styles[record] = s.style(int(zone - 1))
			if isList { // a pin goes by its own name, and its colour shows its zone
				styles[record].Name = ""
			}
			numbers[record] = strconv.Itoa(int(zone))
			names[record] = s.Names[zone-1]
		}
	}
	numbered := j.ownUnits().WithField(geo.Field{Name: "ZONE", Type: geo.Integer}, numbers)
	numbered.Styles = styles
	if !s.named() {
		return numbered
	}
	named := numbered.WithField(geo.Field{Name: "ZONE_NAME", Type: geo.Text}, names)
	named.Notes = slices.Concat(numbered.Notes, named.Notes)
	return named
}

// ownUnits is the units as the planner knows them: points without their cells, and without a COUNT that is only 1.
func (j *Job) ownUnits() *geo.Layer {
	points := j.Geography.Layer.Points()
	if points == nil {
		return j.Geography.Layer
	}
	if j.reading.Count {
		last := len(points.Fields) - 1
		points.Fields = points.Fields[:last]
		points.Rows = each(points.Rows, func(row []string) []string { return row[:last] })
	}
	return points
}

func (j *Job) unitPage(s *ShownPlan) table.Page {
	layer := j.Geography.Layer
	if layer.Points() != nil {
		return j.listPage(s)
	}
	idHeading := "id"
	if field, err := layer.Field(j.Setup.ID); err == nil {
		idHeading = layer.Fields[field].Name
	}
	page := table.Page{Name: "Units", Header: []string{idHeading, "ZONE"}}
	if s.named() {
		page.Header = append(page.Header, "ZONE_NAME")
	}
	for record, zone := range s.Plan.Solution {
		row := []any{j.id(record), "", ""}
		if zone != 0 {
			row = []any{j.id(record), int(zone), s.Names[zone-1]}
		}
		page.Rows = append(page.Rows, row[:len(page.Header)])
	}
	return page
}

// listPage is the planner's own list of points, with the zones as its last columns.
func (j *Job) listPage(s *ShownPlan) table.Page {
	layer := j.unitLayer(s)
	page := table.Page{Name: "Units", Header: layer.FieldNames()}
	for record := range layer.Rows {
		row := make([]any, len(layer.Fields))
		for field := range row {
			row[field] = pageCell(layer, record, field)
		}
		page.Rows = append(page.Rows, row)
	}
	if j.Setup.ID != "" {
		return page
	}
	// The plan can be read back only by the records' numbers.
	page.Header = slices.Insert(page.Header, 0, join.FreeName("id", page.Header))
	for record, row := range page.Rows {
		page.Rows[record] = slices.Insert(row, 0, any(j.id(record)))
	}
	return page
}

// pageCell keeps as text whatever a spreadsheet's number would not hold.
func pageCell(layer *geo.Layer, record, field int) any {
	const largestExact = 1e15
	switch value := layer.Value(record, field).(type) {
	case int64:
		if max(value, -value) < largestExact {
			return int(value)
		}
	case float64, string:
		return value
	}
	return layer.Rows[record][field]
}
