package cuts_test

import (
	"math/rand/v2"
	"testing"

	"allot/internal/base/cuts"
	"allot/internal/base/disjoint"
	"allot/internal/testkit"
)

const columns, rows = 4, 3

// grid returns the inner borders of a grid, at random costs. Its rim is junction 0.
func grid(rng *rand.Rand) (weights []float64, borders []cuts.Border) {
	junction := func(x, y int32) int32 {
		if x == 0 || y == 0 || x == columns || y == rows {
			return 0
		}
		return y*columns + x
	}
	add := func(left, right, from, to int32) {
		borders = append(borders, cuts.Border{Left: left, Right: right, From: from, To: to, Cost: 1 + rng.Float64()})
	}
	for u := range int32(columns * rows) {
		weights = append(weights, float64(1+rng.IntN(100)))
		x, y := u%columns, u/columns
		if x > 0 {
			add(u-1, u, junction(x, y), junction(x, y+1))
		}
		if y > 0 {
			add(u, u-columns, junction(x, y), junction(x+1, y))
		}
	}
	return weights, borders
}

// allCuts tries every set of nodes, and gives the cost of each that a path from the rim parts from the rest.
func allCuts(weights []float64, borders []cuts.Border, low, high, mostCost float64) map[int]float64 {
	costs := map[int]float64{}
	for set := range 1 << len(weights) {
		var weight, cost float64
		for u, own := range weights {
			weight += own * float64(set>>u&1)
		}
		pieces := disjoint.New(len(weights))
		reachesRim := false
		for _, b := range borders {
			if set>>b.Left&1 == set>>b.Right&1 {
				pieces.Join(b.Left, b.Right)
				continue
			}
			cost += b.Cost
			reachesRim = reachesRim || b.From == 0 || b.To == 0
		}
		_, count := pieces.Labels()
		if count == 2 && reachesRim && weight >= low && weight <= high && cost <= mostCost {
			costs[set] = cost
		}
	}
	return costs
}

func TestFindListsEveryCutOnce(t *testing.T) {
	var m cuts.Map
	for seed := range uint64(20) {
		rng := rand.New(rand.NewPCG(seed, 0))
		weights, borders := grid(rng)
		testkit.Equal(t, "loaded", m.Load(weights, borders, columns*rows, 0), true)
		low := 100 + 100*rng.Float64()
		high := low + 20 + 100*rng.Float64()
		mostCost := 7 + 6*rng.Float64()
		want := allCuts(weights, borders, low, high, mostCost)
		found, complete := m.Find(low, high, mostCost, 10_000)
		if !complete || len(want) == 0 || len(found) != len(want) {
			t.Fatalf("seed %d: %d cuts of %d, and complete is %v", seed, len(found), len(want), complete)
		}
		for _, c := range found {
			set, weight := 0, 0.0
			for u, left := range m.Left(c, nil) {
				if left {
					set |= 1 << u
					weight += weights[u]
				}
			}
			testkit.Near(t, "cost", c.Cost, want[set], 1e-5)
			testkit.Equal(t, "weight", c.Weight, weight)
			delete(want, set)
		}
	}
}

func TestFindGivesUpAtTooManyPaths(t *testing.T) {
	weights, borders := grid(rand.New(rand.NewPCG(1, 0)))
	var m cuts.Map
	m.Load(weights, borders, columns*rows, 0)
	_, complete := m.Find(100, 200, 12, 10)
	testkit.Equal(t, "complete", complete, false)
}

func TestAnIslandGoesWithTheNodeThatItIsTiedTo(t *testing.T) {
	weights, borders := grid(rand.New(rand.NewPCG(1, 0)))
	weights = append(weights, 50)
	const island, host = columns * rows, 5
	var m cuts.Map
	testkit.Equal(t, "loaded untied", m.Load(weights, borders, columns*rows, 0), false)
	m.Load(weights, append(borders, cuts.Border{Left: island, Right: host}), columns*rows, 0)
	found, _ := m.Find(200, 300, 10, 10_000)
	if len(found) == 0 {
		t.Fatal("no cut was found")
	}
	for _, c := range found {
		left := m.Left(c, nil)
		testkit.Equal(t, "side", left[island], left[host])
	}
}
