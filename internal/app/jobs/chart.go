package jobs

import (
	"slices"

	"allot/internal/app/project"
	"allot/internal/render/charts"
	"allot/solver"
)

// NewChart starts a chart of the goals, on the first two that lead, or else on the first two.
func NewChart(goals []Goal) *charts.Chart {
	var leading, others []int
	for j, g := range goals {
		if g.Leading {
			leading = append(leading, j)
		} else {
			others = append(others, j)
		}
	}
	order := slices.Concat(leading, others)
	c := &charts.Chart{X: order[0], Y: order[min(1, len(order)-1)]}
	for _, g := range goals {
		c.Axes = append(c.Axes, g.Axis)
	}
	c.Bounds = ChartBounds(goals)
	return c
}

// ChartBounds places the goals' bounds on such a chart.
func ChartBounds(goals []Goal) map[int]float64 {
	bounds := map[int]float64{}
	for j, g := range goals {
		if g.HasTellingBound() {
			bounds[j] = g.Shown(g.Bound.Value)
		}
	}
	return bounds
}

// NewMark places a scored plan on such a chart.
func NewMark(goals []Goal, scored solver.Plan) charts.Mark {
	mark := charts.Mark{Broken: !scored.Feasible}
	for j, g := range goals {
		mark.Values = append(mark.Values, g.Shown(scored.Objectives[j]))
	}
	return mark
}

// Chart shows plans among the runs that found them, or else among the latest run.
func Chart(job Job, p *project.Project, subjects []*project.Plan) (*charts.Chart, error) {
	current := job.Current()
	isCurrent := func(plan *project.Plan) bool {
		return current != nil && plan.Name == current.Name && slices.Equal(plan.Solution, current.Solution)
	}
	plans := slices.Clone(subjects)
	if current != nil && !slices.ContainsFunc(plans, isCurrent) {
		plans = append(plans, current)
	}
	runs := runsBehind(p, subjects)
	for _, run := range runs {
		for _, plan := range run.Plans {
			if !slices.Contains(subjects, plan) {
				plans = append(plans, plan)
			}
		}
	}
	goals := job.Goals()
	chart := NewChart(goals)
	for i, plan := range plans {
		scored, _, err := job.Assess(plan)
		if err != nil {
			return nil, err
		}
		mark := NewMark(goals, scored)
		run, _ := p.RunOf(plan)
		switch {
		case isCurrent(plan):
			mark.Symbol = charts.Current
			mark.Label = plan.Name
		case run == nil:
			mark.Symbol = charts.Drawing
		default:
			mark.Series = slices.Index(runs, run)
		}
		if i < len(subjects) {
			mark.Selected = true
			mark.Label = ReportTitle(job, p, plan)
		}
		chart.Marks = append(chart.Marks, mark)
	}
	return chart, nil
}

// runsBehind returns the runs that found the plans or, if none did, the latest.
func runsBehind(p *project.Project, plans []*project.Plan) []*project.Run {
	var runs []*project.Run
	for _, plan := range plans {
		if run, _ := p.RunOf(plan); run != nil && !slices.Contains(runs, run) {
			runs = append(runs, run)
		}
	}
	if len(runs) == 0 {
		return p.Runs[max(0, len(p.Runs)-1):]
	}
	return runs
}
