package auto

import (
	"math"
	"testing"

	"allot/internal/testkit"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
	"allot/problems/zoning/internal/modeltest"
	"allot/solver"
)

// precincts has 144 groups of 5 × 5 units with ragged sides, in nine zones within 1 %.
func precincts() model.Spec {
	const side, groupSide = 60, 5
	spec := modeltest.Grid(side, side, 9, goal.Splits, goal.CutEdges, goal.MaxDeviation)
	modeltest.VaryPeople(&spec)
	spec.Tolerance = 0.01
	fields := countyFields{Fields: spec.Input.Fields}
	for u := range spec.Units {
		row := u / side
		shifted := min(side-1, max(0, u%side+row%2*2-1))
		fields.counties = append(fields.counties, int32(row/groupSide*side+shifted/groupSide))
	}
	spec.Input.Fields = fields
	return spec
}

// fewestCutsUnsplit searches an instance, and returns the fewest cut edges of the plans with no splits.
func fewestCutsUnsplit(t *testing.T, in *model.Instance, evaluations int64) float64 {
	auto := solver.Algorithm{Name: "auto", Search: func(w *solver.Worker) { Search(w, in) }}
	fewest := math.Inf(1)
	for _, plan := range modeltest.Run(t, in, auto, solver.Options{Evaluations: evaluations}) {
		if plan.Feasible && plan.Objectives[0] == 0 {
			fewest = min(fewest, plan.Objectives[1])
		}
	}
	return fewest
}

func TestAFrontKeepsSmallGroupsWholeAsWellAsTheRuleDoes(t *testing.T) {
	in := modeltest.New(t, precincts())
	var merged *model.Instance
	withSearcher(t, in, func(s *searcher) { merged = s.mergeGroups(0) })
	testkit.Equal(t, "nodes", len(merged.Graph.Nodes), 144)
	byRule := fewestCutsUnsplit(t, merged, 300_000)
	onFront := fewestCutsUnsplit(t, in, 2_500_000)
	if math.IsInf(byRule, 1) || onFront > 1.03*byRule {
		t.Errorf("the front has %v cut edges with no splits, and a search that may make none %v", onFront, byRule)
	}
}

func TestGroupsAreNotMergedAgainstTheLocks(t *testing.T) {
	spec := precincts()
	spec.Units[0].Lock = 0
	spec.Units[1].Lock = 1
	withSearcher(t, modeltest.New(t, spec), func(s *searcher) {
		testkit.Equal(t, "merged", s.mergeGroups(0) != nil, false)
	})
}
