package jobs

import (
	"allot/geo"
	"allot/internal/app/project"
	"allot/internal/data/table"
	"allot/solver"
)

// PlanParser makes a solution of a file's content.
type PlanParser func(source string, data []byte) (solver.Solution, []geo.Note, error)

// ReadPlanFile reads a file with a problem's own parser, and checks that the solution is one of that problem.
func ReadPlanFile(source string, problem solver.Problem, parse PlanParser) (*project.Plan, []geo.Note, error) {
	data, err := table.ReadFile(source)
	if err != nil {
		return nil, nil, err
	}
	solution, notes, err := parse(source, data)
	if err != nil {
		return nil, nil, err
	}
	if _, err := problem.Evaluate(solution); err != nil {
		return nil, nil, err
	}
	plan := NamedAfter(source)
	plan.Solution = solution
	return plan, notes, nil
}
