package zoning

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/testkit"
)

func TestKeptZonesAreComparedByNameAndTheirChangesExported(t *testing.T) {
	p, job := openStrip(t, "--current WARD --keep-zones --tolerance none --objectives moved")
	// By overlap, zone 1 would be taken for B, of which it holds most.
	plan := planOf(1, 1, 2, 1, 1, 1)
	path := filepath.Join(t.TempDir(), "changes.csv")
	_, err := job.Export(t.Context(), jobs.Export{
		Project: p, Plans: []*project.Plan{plan}, Path: path, Table: ChangesTable,
	})
	testkit.Must(t, err)
	written, err := os.ReadFile(path)
	testkit.Must(t, err)
	testkit.Equal(t, "rows", strings.Fields(string(written))[1:],
		[]string{"003,A,B,30", "004,B,A,10", "005,B,A,20", "006,B,A,30"})

	shown, err := job.Show(plan)
	testkit.Must(t, err)
	testkit.Equal(t, "moved, as the goal counts it", shown.Plan.Objectives[0], 0.75)
	header, rows := job.ZoneTable(shown)
	testkit.Equal(t, "headings", header[:4], []string{"Zone", "Population", "Today", "Pieces"})
	testkit.Equal(t, "zone A", rows[0][:3], []string{"A", "90", "60"})
}

func TestAgreementIsGivenForEachZoneOfTheFirstPlan(t *testing.T) {
	p, job := openStrip(t, "")
	c, err := job.Compare(p, []*project.Plan{planOf(1, 1, 1, 2, 2, 2), planOf(2, 2, 2, 2, 1, 1)})
	testkit.Must(t, err)
	_, rows, _ := c.Agreement().ZoneTable()
	testkit.Equal(t, "settled", rows, [][]string{{"1", "60", "100 %"}, {"2", "60", "83 %"}})
}

func TestALimitOnThePopulationsFieldAddsNoColumn(t *testing.T) {
	_, job := openStrip(t, "--limit POP=:70")
	testkit.Equal(t, "charted", job.ChartedHeadings(), []string{FullHeading})
}

func TestAShareReadsAsPerCent(t *testing.T) {
	_, job := openStrip(t, "--measure part=POP/(POP+POP+POP+POP) --measure many=(POP+POP)/POP --limit part=:0.3")
	shown, err := job.Show(planOf(1, 1, 1, 2, 2, 2))
	testkit.Must(t, err)
	cells := []string{shown.ChartedColumn("part").Cell(0), shown.ChartedColumn("many").Cell(0)}
	testkit.Equal(t, "cells", cells, []string{"25.0 %", "2"})
	chart := job.Chart(shown, nil, "part")
	testkit.Equal(t, "chart", []any{chart.Bars[0].Value, chart.Levels, chart.Unit}, []any{25.0, []float64{30}, " %"})
}
