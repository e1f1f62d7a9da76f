package zoning

import (
	"context"
	"slices"
	"strings"

	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/words"
)

// dataCheck is the check of the layer under one id field.
type dataCheck struct {
	id       string
	done     bool
	findings []zoningapp.Finding
	// opened is the text of the finding whose units are listed under it, or "".
	opened string
	// rows are as last shown.
	rows []findingRow
}

// findingRow is a finding, or one of its units.
type findingRow struct {
	text   string
	units  []int
	isUnit bool
}

func (d *details) startCheck() {
	e := d.editor
	check := &dataCheck{id: e.setup.ID}
	d.check = check
	var findings []zoningapp.Finding
	work := func(context.Context) error {
		findings = zoningapp.DataCheck(e.geography.Layer, check.id)
		return nil
	}
	e.Go("Checking the data", "Cannot check the data", work, func() {
		check.findings = findings
		check.done = true
		d.update()
	})
}

// allFindings has the layer's notes on particular units, such as those that straddle a border, and then the check's.
func (d *details) allFindings() (all []findingRow) {
	for _, note := range d.editor.geography.Layer.Notes {
		if len(note.Units) > 0 {
			all = append(all, findingRow{text: note.Text, units: note.Units})
		}
	}
	for _, finding := range d.check.findings {
		if !slices.ContainsFunc(all, func(row findingRow) bool { return row.text == finding.Text }) {
			all = append(all, findingRow{text: finding.Text, units: finding.Units})
		}
	}
	return all
}

func (d *details) showCheck() {
	if d.check == nil || d.check.id != d.editor.setup.ID {
		d.startCheck()
	}
	check := d.check
	if !check.done {
		d.showMessage("Checking…")
		return
	}
	findings := d.allFindings()
	check.rows = nil
	if len(findings) == 0 {
		d.showMessage("No islands, overlaps, invalid shapes, repeated ids or missing values.")
		return
	}
	for _, finding := range findings {
		check.rows = append(check.rows, finding)
		if finding.text == check.opened {
			check.rows = append(check.rows, d.unitRows(finding.units)...)
		}
	}
	var rows [][]string
	for _, row := range check.rows {
		rows = append(rows, []string{row.text})
	}
	heading := words.Count(len(findings), "finding") + ". Click one to see it on the map, and to list all its units"
	d.grid.SetText([]string{heading}, rows)
}

// unitRows gives each unit's id, people and groups.
func (d *details) unitRows(units []int) (rows []findingRow) {
	const indent = "      "
	e := d.editor
	layer := e.geography.Layer
	fields := []string{e.setup.Population, e.setup.Current}
	if e.job != nil {
		fields = append(fields, e.job.Zoning().GroupFields()...)
	}
	for _, unit := range units {
		facts := []string{indent + e.unitName(unit)}
		for _, name := range fields {
			if field, err := layer.Field(name); name != "" && err == nil && layer.Label(unit, field) != "" {
				facts = append(facts, name+" "+layer.Label(unit, field))
			}
		}
		rows = append(rows, findingRow{text: strings.Join(facts, "  ·  "), units: []int{unit}, isUnit: true})
	}
	return rows
}

// pickFinding shows a row's units on the map. A finding on several opens into their list, or closes again.
func (d *details) pickFinding(row int) {
	check := d.check
	if row >= len(check.rows) {
		return
	}
	picked := check.rows[row]
	d.editor.ShowUnits(picked.units)
	if picked.isUnit || len(picked.units) < 2 {
		return
	}
	if check.opened == picked.text {
		check.opened = ""
	} else {
		check.opened = picked.text
	}
	d.update()
}
