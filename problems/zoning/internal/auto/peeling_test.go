package auto

import (
	"math"
	"testing"

	"allot/internal/testkit"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
	"allot/problems/zoning/internal/modeltest"
)

// A plan is planted by making its zones exactly equal. Any other that is so exact would be a stroke of luck.
func TestPeelingFindsAPlantedExactPlan(t *testing.T) {
	planted := modeltest.Plan(
		"00001111",
		"00011111",
		"00000111",
		"02200131",
		"22223331",
		"22233333",
		"22222333",
		"22333333")
	spec := modeltest.Grid(8, 8, 4, goal.CutEdges, goal.MaxDeviation)
	modeltest.VaryPeople(&spec)
	people := make([]float64, 4)
	for u, z := range planted {
		spec.Units[u].Population *= math.Sqrt(float64(1 + u%7))
		people[z] += spec.Units[u].Population
	}
	for u, z := range planted {
		spec.Units[u].Population *= 1e6 / people[z]
	}
	in := modeltest.New(t, spec)
	withSearcher(t, in, func(s *searcher) {
		wanted := plainAim(in)
		wanted.weights[0] = 1
		wanted.exactness = 1e-8
		testkit.Equal(t, "can peel", s.canPeel(&wanted), true)
		best, found, tried := s.peel(strips(64, 4), s.movable, &wanted, math.Inf(1))
		for tried && !found {
			best, found, tried = s.peel(strips(64, 4), s.movable, &wanted, math.Inf(1))
		}
		if !found || !sameZones(best.zones, planted) {
			t.Errorf("found is %v, with the plan %v", found, best.zones)
			return
		}
		testkit.Equal(t, "breaches", modeltest.Load(in, best.zones).Breaches(), model.Breaches{})
	})
}

func TestThereIsNoPeelingForAGoalThatBordersDoNotPrice(t *testing.T) {
	in := modeltest.New(t, modeltest.Grid(4, 4, 4, goal.Moved, goal.MaxDeviation))
	withSearcher(t, in, func(s *searcher) {
		wanted := plainAim(in)
		wanted.weights[0] = 1
		testkit.Equal(t, "can peel", s.canPeel(&wanted), false)
	})
}
