package auto

import (
	"math"
	"slices"
	"testing"

	"allot/internal/base/pareto"
	"allot/internal/testkit"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
	"allot/problems/zoning/internal/modeltest"
	"allot/solver"
)

// withSearcher runs a test on a searcher with a budget that it will not spend.
func withSearcher(t *testing.T, in *model.Instance, test func(*searcher)) {
	search := func(w *solver.Worker) {
		s := newSearcher(w, in)
		test(s)
		s.finish()
	}
	modeltest.Run(t, in, solver.Algorithm{Name: "test", Search: search}, solver.Options{Evaluations: 1 << 40})
}

// strips divides the units of a grid among zones in their order.
func strips(units, zoneCount int) []int32 {
	zones := make([]int32, units)
	for u := range zones {
		zones[u] = int32(u * zoneCount / units)
	}
	return zones
}

func TestSearchFindsTheQuartersOfASquare(t *testing.T) {
	in := modeltest.New(t, modeltest.Grid(10, 10, 4, goal.CutEdges))
	search := func(w *solver.Worker) { Search(w, in) }
	plans := modeltest.Run(t, in, solver.Algorithm{Name: "auto", Search: search}, solver.Options{Evaluations: 200_000})
	testkit.Equal(t, "feasible", plans[0].Feasible, true)
	testkit.Equal(t, "cut edges", plans[0].Objectives[0], 20)
}

func TestAnEpisodeChangesOnlyItsOpenZones(t *testing.T) {
	in := modeltest.New(t, modeltest.Grid(8, 8, 4, goal.CutEdges))
	start := strips(64, 4)
	withSearcher(t, in, func(s *searcher) {
		wanted := plainAim(in)
		wanted.weights[0] = 1
		open := []int32{0, 1}
		e := episode{start: s.blank(start, open), open: open, nodesPerZone: manyNodes, heat: mostHot, sweeps: 200}
		result, ok := s.play(e, &wanted)
		testkit.Equal(t, "played", ok, true)
		testkit.Equal(t, "closed zones", result.zones[32:], start[32:])
		testkit.Equal(t, "score", result.score, modeltest.Load(in, result.zones).Score())
		testkit.Equal(t, "cut edges, down from 24", result.score.Costs[0], 20)
	})
}

func TestExchangesBalanceFarMoreFinelyThanAUnit(t *testing.T) {
	const exactness = 0.0005 // a unit is about 0.02 of a zone
	for j, name := range []string{"people", "workload"} {
		spec := modeltest.Grid(12, 12, 3, goal.MaxDeviation, goal.Workload)
		modeltest.VaryPeople(&spec)
		in := modeltest.New(t, spec)
		withSearcher(t, in, func(s *searcher) {
			s.state.Load(in.Graph, strips(144, 3))
			before := s.state.Score().Costs[j]
			wanted := plainAim(in)
			if name == "people" {
				wanted.exactness = exactness
			} else {
				wanted.columnExactness[j] = exactness
			}
			s.annealer.aimAt(&wanted)
			s.annealer.findOpenZones()
			testkit.Equal(t, "changed", s.balancer.run(&wanted), true)
			testkit.Equal(t, "breaches", s.state.Breaches(), model.Breaches{})
			if after := s.state.Score().Costs[j]; before < 10*exactness || after > exactness {
				t.Errorf("%s: the deviation went from %v to %v", name, before, after)
			}
		})
	}
}

func TestHalvingGivesFourExactZones(t *testing.T) {
	spec := modeltest.Grid(10, 10, 4, goal.CutEdges, goal.MaxDeviation)
	modeltest.VaryPeople(&spec)
	spec.Stretches = nil // so that there is no peeling
	in := modeltest.New(t, spec)
	withSearcher(t, in, func(s *searcher) {
		wanted := plainAim(in)
		wanted.weights[0] = 1
		wanted.exactness = 0.0004
		result, found := s.halve(strips(100, 4), &wanted, math.Inf(1))
		if !found || result.score.Costs[1] > wanted.exactness {
			t.Errorf("found is %v, with the score %v", found, result.score)
			return
		}
		testkit.Equal(t, "breaches", modeltest.Load(in, result.zones).Breaches(), model.Breaches{})
	})
}

func TestAClusterGrowsRoundTheZoneOutOfItsBand(t *testing.T) {
	in := modeltest.New(t, modeltest.Grid(10, 2, 4, goal.CutEdges))
	withSearcher(t, in, func(s *searcher) {
		zones := modeltest.Plan("0001112223", "0001112223") // the band is from 4 to 6 units
		wanted := plainAim(in)
		testkit.Equal(t, "cluster", s.cluster(zones, 3, &wanted), []int32{3, 2, 1})
	})
}

func TestAnAimAcrossTheFrontAsksForMoreThanItsPlanHas(t *testing.T) {
	in := modeltest.New(t, modeltest.Grid(4, 4, 2, goal.CutEdges, goal.MaxDeviation, goal.Workload))
	withSearcher(t, in, func(s *searcher) {
		at := solver.Score{Costs: perObjective{12, 0.1, 0.25}}
		extent := pareto.Extent{Low: pareto.Vector{10}, Span: pareto.Vector{20}}
		wanted := s.aimAcross(&at, &extent, pareto.Vector{1, pareto.LeastStress, pareto.LeastStress})
		testkit.Near(t, "weight of cut edges", wanted.weights[0], 1.0/(2+2), 1e-9)
		testkit.Near(t, "tolerance", wanted.tolerance, 0.0999, 1e-9)
		testkit.Near(t, "exactness of workload", wanted.columnExactness[2], 0.4995, 1e-9)
	})
}

func TestAPoolKeepsDistinctPlansInOrder(t *testing.T) {
	p := pool{aim: aim{weights: perObjective{1}}}
	admit := func(zones string, cost, violation float64) {
		score := solver.Score{Costs: perObjective{cost}, Violation: violation}
		p.admit(plan{zones: modeltest.Plan(zones), score: score})
	}
	admit("0111", 1, 0.5)
	admit("0011", 5, 0)
	admit("1100", 5, 0) // the same, renumbered
	admit("0101", 5, 0)
	admit("0110", 3, 0)
	var got []int32
	for _, member := range p.members {
		got = append(got, member.zones...)
	}
	testkit.Equal(t, "members", got, modeltest.Plan("0110", "0011", "0101", "0111"))
}

func TestANodeBehindTheBorderJoinsOnlySubsetsWithItsNeighbour(t *testing.T) {
	beam := []subset{{}, {amount: 5, cost: 1, mask: 0b01}}
	behind := subset{amount: 2, cost: 4, mask: 0b10}
	shared := []correction{{neighbour: 0, costs: [2]float32{0, -3}}}
	testkit.Equal(t, "added", extend(slices.Clone(beam), behind, shared, 0b01, false, 10)[2:],
		[]subset{{amount: 7, cost: 2, mask: 0b11}})
	testkit.Equal(t, "on the border", len(extend(slices.Clone(beam), behind, shared, 0b01, true, 10)), 4)
	testkit.Equal(t, "under a low ceiling", len(extend(slices.Clone(beam), behind, shared, 0b01, true, 3)), 3)
}
