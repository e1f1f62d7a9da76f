package zoning

import (
	"testing"

	"allot/internal/app/project"
	"allot/internal/testkit"
	"allot/problems/zoning"
)

func TestAMeasureIsChartedShadedAndCompared(t *testing.T) {
	p, job := openStrip(t, "--current WARD --measure half=POP/2 --limit half=:35")
	plan := planOf(1, 1, 1, 1, 1, 2)
	shown, err := job.Show(plan)
	testkit.Must(t, err)

	chart := job.Chart(shown, job.ShownCurrent(), "half")
	testkit.Equal(t, "levels", chart.Levels, []float64{35})
	lowest := chart.Bars[0]
	testkit.Equal(t, "the lowest", []any{lowest.Name, lowest.Value, lowest.Beside}, []any{"B", 15.0, 30.0})

	column := shown.ChartedColumn("half")
	testkit.Equal(t, "broken", column.Broken, []bool{true, false})
	shadings := job.Shadings(project.Shade{Measure: "half"}, shown, job.ShownCurrent())
	testkit.Equal(t, "shades", shadings[0].Classes, []int32{3, 3, 3, 3, 3, 1})
	testkit.Equal(t, "the current plan's, in the same classes", shadings[1].Classes, []int32{2, 2, 2, 2, 2, 2})

	comparison, err := job.Compare(p, []*project.Plan{job.Current(), plan})
	testkit.Must(t, err)
	_, rows := comparison.Criteria()
	figures := map[string][]string{}
	for _, row := range rows {
		figures[row[0]] = row[1:3]
	}
	testkit.Equal(t, "measure", figures["half"], []string{"30 to 30", "15 to 45"})
	testkit.Equal(t, "spread", figures["Spread"], []string{"0 %", "100 %"})
}

func TestARenamedMeasureKeepsItsRulesAndGoals(t *testing.T) {
	s := Setup{Settings: zoning.Settings{
		Measures:   []zoning.Measure{{Name: "old", Formula: "A/B"}},
		Limits:     []zoning.Limit{{Measure: "old"}},
		AtLeast:    []zoning.Quota{{Measure: "OLD"}},
		Objectives: []string{"reach:old:0.5", "splits:old"},
	}}
	s.ReplaceMeasure(0, zoning.Measure{Name: "new", Formula: "A/C"})
	testkit.Equal(t, "rules", []string{s.Limits[0].Measure, s.AtLeast[0].Measure}, []string{"new", "new"})
	testkit.Equal(t, "goals", s.Objectives, []string{"reach:new:0.5", "splits:old"})
	testkit.Equal(t, "in use", []bool{s.Uses("new"), s.Uses("old")}, []bool{true, false})
}
