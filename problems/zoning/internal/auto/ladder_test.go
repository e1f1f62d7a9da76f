package auto

import (
	"math"
	"testing"

	"allot/internal/testkit"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/modeltest"
	"allot/solver"
)

func TestRungsLieAtRoundDeviationsBelowTheTolerance(t *testing.T) {
	testkit.Equal(t, "5 %", roundSteps(0.05), []float64{0.02, 0.01, 0.005, 0.002, 0.001, 0.0005})
	testkit.Equal(t, "3.5 %", roundSteps(0.035), []float64{0.02, 0.01, 0.005, 0.002, 0.001, 0.0005})
	testkit.Equal(t, "none", roundSteps(0), nil)
}

// fewestCuts searches a map of 25 zones, and returns the fewest cut edges of the plans within a deviation.
func fewestCuts(t *testing.T, tolerance, within float64, evaluations int64, goals ...*goal.Definition) float64 {
	spec := modeltest.Grid(30, 30, 25, goals...)
	modeltest.VaryPeople(&spec)
	spec.Tolerance = tolerance
	in := modeltest.New(t, spec)
	auto := solver.Algorithm{Name: "auto", Search: func(w *solver.Worker) { Search(w, in) }}
	fewest := math.Inf(1)
	for _, plan := range modeltest.Run(t, in, auto, solver.Options{Evaluations: evaluations}) {
		if plan.Feasible && (len(goals) == 1 || plan.Objectives[1] <= within) {
			fewest = min(fewest, plan.Objectives[0])
		}
	}
	return fewest
}

func TestTheMiddleOfAFrontMatchesAShorterSearchAimedThere(t *testing.T) {
	const within = 0.002
	alone := fewestCuts(t, within, within, 1_000_000, goal.CutEdges)
	onFront := fewestCuts(t, 0.05, within, 5_000_000, goal.CutEdges, goal.MaxDeviation)
	if math.IsInf(onFront, 1) || onFront > 1.02*alone {
		t.Errorf("the front has %v cut edges within 0.2 %%, and a search for that alone %v", onFront, alone)
	}
}

func TestAFrontOffersAnEvenWorkloadInGoodShape(t *testing.T) {
	const within = 0.004
	banded := fewestCuts(t, 0.2, 1, 300_000, goal.CutEdges)
	even := fewestCuts(t, 0.2, within, 4_000_000, goal.CutEdges, goal.Workload)
	if even > 1.25*banded {
		t.Errorf("an even workload takes %v cut edges, against %v for any", even, banded)
	}
}

func TestMixingTakesTheBetterRegionOfEachPlan(t *testing.T) {
	in := modeltest.New(t, modeltest.Grid(8, 4, 4, goal.CutEdges))
	goodLeft := modeltest.Plan("00112223", "00112223", "00112333", "00112333")
	goodRight := modeltest.Plan("00012233", "00012233", "01112233", "01112233")
	withSearcher(t, in, func(s *searcher) {
		wanted := plainAim(in)
		wanted.weights[0] = 1
		mixed := s.mix(plan{zones: goodLeft, score: modeltest.Load(in, goodLeft).Score()}, goodRight, &wanted)
		testkit.Equal(t, "zones", mixed.zones, modeltest.Plan("00112233", "00112233", "00112233", "00112233"))
		testkit.Equal(t, "cut edges", mixed.score.Costs[0], 12)
	})
}
