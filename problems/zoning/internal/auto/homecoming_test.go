package auto

import (
	"math"
	"slices"
	"testing"

	"allot/internal/testkit"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
	"allot/problems/zoning/internal/modeltest"
	"allot/solver"
)

func TestEmptyUnitsStayInTheirCurrentZones(t *testing.T) {
	spec := modeltest.Grid(8, 4, 2, goal.Moved)
	for u := range spec.Units {
		if x := u % 8; x >= 2 && x < 6 {
			spec.Units[u].Population = 0
		}
	}
	in := modeltest.New(t, spec)
	withSearcher(t, in, func(s *searcher) {
		s.state.Load(s.hierarchy.base(), modeltest.Plan("11000000", "11111100", "11111000", "11100000"))
		want := in.Solution(modeltest.Plan("11110000", "11110000", "11110000", "11110000"))
		testkit.Equal(t, "plan", s.Solution(), want)
	})
}

func TestAnEmptyUnitThatHoldsAZoneTogetherStaysAway(t *testing.T) {
	spec := modeltest.Grid(4, 3, 2, goal.Moved)
	spec.Units[2].Population = 0
	in := modeltest.New(t, spec)
	withSearcher(t, in, func(s *searcher) {
		zones := modeltest.Plan("0000", "0011", "0011")
		s.state.Load(s.hierarchy.base(), zones)
		testkit.Equal(t, "plan", s.Solution(), in.Solution(zones))
	})
}

func TestARelocationTakesAZoneToWhereItIsNeeded(t *testing.T) {
	const zoneCount = 14
	spec := modeltest.Grid(30, 2, zoneCount, goal.CutEdges)
	spec.Tolerance = math.Inf(1)
	spec.People = slices.Repeat([]model.Range{model.AnyValue()}, zoneCount)
	for z := range spec.People {
		spec.People[z].Most = 100
	}
	in := modeltest.New(t, spec)
	// The zones of the west have one column each, and the last has all the rest.
	zones := make([]int32, 60)
	for u := range zones {
		zones[u] = min(int32(u%30), zoneCount-1)
	}
	before := modeltest.Load(in, zones).Score()
	withSearcher(t, in, func(s *searcher) {
		wanted := plainAim(in)
		e, ok := s.relocation(zones, &wanted)
		testkit.Equal(t, "drawn", ok, true)
		var after solver.Score
		if relocated, ok := s.play(e, &wanted); ok {
			after = relocated.score
			testkit.Equal(t, "whole", isWhole(in.Graph, relocated.zones, zoneCount), true)
		}
		if after == (solver.Score{}) || after.Violation >= before.Violation {
			t.Errorf("the violation went from %v to %v", before.Violation, after.Violation)
		}
	})
}
