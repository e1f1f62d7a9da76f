package jobs

import (
	"strings"

	"allot/internal/app/project"
	"allot/internal/base/words"
	"allot/solver"
)

// Column is one plan in a table of criteria.
type Column struct {
	Title  string
	Values []float64
	Broken int
}

// Criteria tables goals for several plans, and for two their differences.
// A last row, under its label, counts broken rules.
func Criteria(goals []Goal, columns []Column, rules string) (header []string, rows [][]string) {
	header = []string{"Goal"}
	verdicts := []string{rules}
	for _, c := range columns {
		verdict := "all kept"
		if c.Broken > 0 {
			verdict = words.Fixed(float64(c.Broken), 0) + " broken"
		}
		header = append(header, c.Title)
		verdicts = append(verdicts, verdict)
	}
	for k, g := range goals {
		row := []string{g.Label}
		for _, c := range columns {
			row = append(row, g.Rate(c.Values[k], c.Broken == 0))
		}
		if len(columns) == 2 {
			row = append(row, g.Difference(columns[0].Values[k], columns[1].Values[k]))
		}
		rows = append(rows, row)
	}
	if len(columns) == 2 {
		header = append(header, "Difference")
		verdicts = append(verdicts, "")
	}
	return header, append(rows, verdicts)
}

// CriteriaOf is Criteria for plans that have yet to be scored.
func CriteriaOf(job Job, p *project.Project, plans []*project.Plan) (header []string, rows [][]string, err error) {
	var columns []Column
	for _, plan := range plans {
		scored, broken, err := job.Assess(plan)
		if err != nil {
			return nil, nil, err
		}
		columns = append(columns, Column{ReportTitle(job, p, plan), scored.Objectives, len(broken)})
	}
	header, rows = Criteria(job.Goals(), columns, "Rules")
	return header, rows, nil
}

// Effect says what an edit does to each goal, however little; "" if either solution does not fit the job.
func Effect(job Job, before, after solver.Solution) string {
	from, _, _ := job.Assess(&project.Plan{Solution: before})
	to, _, _ := job.Assess(&project.Plan{Solution: after})
	var changes []string
	for k, goal := range job.Goals()[:min(len(from.Objectives), len(to.Objectives))] {
		changes = append(changes, goal.Label+": "+goal.Exact().Difference(from.Objectives[k], to.Objectives[k]))
	}
	return strings.Join(changes, "   ")
}
