package zoning

import (
	"cmp"
	"context"
	"slices"

	"allot/internal/base/fault"
	"allot/problems/zoning/internal/auto"
	"allot/problems/zoning/internal/goal"
	"allot/solver"
)

// A repair minimises the weighted sum of these goals, with the drawing as the current plan.
var (
	repairGoals   = []goal.Choice{{Definition: goal.Moved}, {Definition: goal.Change}, {Definition: goal.Compactness}}
	repairWeights = []float64{1, 1, 0.1}
)

// repairTripWeight weighs the mean trip, as a multiple of the least that it could be, where that is a goal.
const repairTripWeight = 0.2

// repairAim returns the goals of a repair, and their weights.
func (p *Problem) repairAim() ([]goal.Choice, []float64) {
	j := p.scored.ObjectiveOf(goal.Distance)
	if j < 0 {
		return repairGoals, repairWeights
	}
	least := p.scored.BoundsForAnySites()[j].Value
	if least <= 0 {
		return repairGoals, repairWeights
	}
	goals := append(slices.Clone(repairGoals), goal.Choice{Definition: goal.Distance})
	return goals, append(slices.Clone(repairWeights), repairTripWeight/least)
}

// Repair returns the feasible plan nearest to a drawing that is partial, in pieces or out of
// balance: the one that moves the fewest of its people and the least of its land, with some regard
// for shape and trips. If it finds none within the options' budget, it returns the closest, marked infeasible.
func (p *Problem) Repair(ctx context.Context, drawing solver.Solution, options solver.Options) (solver.Plan, error) {
	// A drawing with too many zones cannot be described, but can be repaired.
	if report, err := p.Describe(drawing); err == nil && report.Plan.Feasible {
		return report.Plan, nil
	}
	if !p.in.Fits(drawing) {
		return solver.Plan{}, fault.New("the drawing does not belong to this layer")
	}
	if p.choice != nil {
		return p.repairChoice(ctx, drawing, options)
	}
	numbering := p.scored.Numbering(drawing)
	goals, weights := p.repairAim()
	near, err := build(p.layers, p.settings, goals, p.scored.Solution(p.scored.Assignment(drawing)))
	if err != nil {
		return solver.Plan{}, err
	}
	options.Start = nil
	options.Preference = solver.Preference{}
	options.Parameters = nil
	search := func(w *solver.Worker) { auto.Blend(w, near.in.Until(w.Overdue), weights) }
	result, err := solver.Solve(ctx, near, solver.Algorithm{Name: "repair", Search: search}, options)
	if err != nil {
		return solver.Plan{}, err
	}
	best := result.Plans[0]
	if best.Feasible {
		best = slices.MinFunc(result.Plans, func(a, b solver.Plan) int {
			return cmp.Compare(near.distanceFromDrawing(a, weights), near.distanceFromDrawing(b, weights))
		})
	}
	repaired := slices.Clone(best.Solution)
	for record, z := range repaired {
		repaired[record] = int32(slices.Index(numbering, z-1) + 1) // as the drawing numbers its zones
	}
	report, err := p.Describe(repaired)
	return report.Plan, err
}

// distanceFromDrawing ranks a repair's plans. One that keeps all that was drawn beats any that does not.
func (p *Problem) distanceFromDrawing(plan solver.Plan, weights []float64) (distance float64) {
	for j, weight := range weights {
		distance += weight * plan.Objectives[j]
	}
	if plan.Objectives[p.in.ObjectiveOf(goal.Change)] > 0 {
		distance++
	}
	return distance
}
