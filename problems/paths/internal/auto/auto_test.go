package auto

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"allot/internal/testkit"
	"allot/problems/paths/internal/model"
)

// lattice has streets of length 1, and its nodes row by row. It asks for three paths from the first to the last.
func lattice(width, height int32) *model.Instance {
	arcs := make([][]model.Arc, width*height)
	join := func(a, b int32) {
		arcs[a] = append(arcs[a], model.Arc{To: b, Length: 1})
		arcs[b] = append(arcs[b], model.Arc{To: a, Length: 1})
	}
	var metric model.Metric
	for node := range width * height {
		x := node % width
		y := node / width
		metric.Positions = append(metric.Positions, [3]float64{float64(x), float64(y)})
		if x > 0 {
			join(node, node-1)
		}
		if y > 0 {
			join(node, node-width)
		}
	}
	return model.New(arcs, metric, 0, width*height-1, 3)
}

func checkPath(t *testing.T, in *model.Instance, nodes []int32) {
	t.Helper()
	if nodes[0] != in.From || nodes[len(nodes)-1] != in.To {
		t.Fatalf("%v has a wrong end", nodes)
	}
	for i := 1; i < len(nodes); i++ {
		if _, joined := in.Edge(nodes[i-1], nodes[i]); !joined || slices.Contains(nodes[:i], nodes[i]) {
			t.Fatalf("%v is no simple path at position %d", nodes, i)
		}
	}
}

func TestTheWayByACornerRunsAlongTheSides(t *testing.T) {
	testkit.Equal(t, "by node 2", Via(lattice(3, 3), 2), []int32{0, 1, 2, 5, 8})
	testkit.Equal(t, "by node 6", Via(lattice(3, 3), 6), []int32{0, 3, 6, 7, 8})
}

func TestTheWayByADeadEndLeavesItOut(t *testing.T) {
	street := lattice(4, 1)
	in := model.New(street.Arcs, street.Metric, 0, 2, 2)
	testkit.Equal(t, "path", Via(in, 3), []int32{0, 1, 2})
}

func TestVariationsAreSimplePathsAndCrossTheWholeNetwork(t *testing.T) {
	in := lattice(3, 3)
	r := newRerouter(in, rand.New(rand.NewPCG(1, 1)))
	path := []int32{0, 1, 2, 5, 8}
	seen := map[string]bool{}
	for range 5000 {
		path = slices.Clone(r.vary(path))
		checkPath(t, in, path)
		seen[fmt.Sprint(path)] = true
	}
	testkit.Equal(t, "the path along the other two sides was reached", seen["[0 3 6 7 8]"], true)
}

func TestWithoutCreditNoMoreTreesAreGrown(t *testing.T) {
	in := lattice(10, 10)
	r := newRerouter(in, rand.New(rand.NewPCG(1, 1)))
	path := in.NewRouter().Shortest(1)[0].Nodes
	for range 500 {
		path = slices.Clone(r.vary(path))
		checkPath(t, in, path)
	}
	testkit.Equal(t, "trees", len(r.roots), 20)
}

func TestAShortStretchIsReroutedWithoutATree(t *testing.T) {
	r := newRerouter(lattice(3, 3), nil)
	testkit.Equal(t, "by the middle", r.joinLocally([]int32{0, 1}, 4, []int32{5, 8}), []int32{0, 1, 4, 5, 8})
	testkit.Equal(t, "trees", len(r.roots), 0)
}

func TestThePriceAtBestIsNeverWorseAndSeldomMuchBetter(t *testing.T) {
	in := lattice(50, 50)
	rng := rand.New(rand.NewPCG(1, 1))
	s := newSearch(newRerouter(in, rng), in.NewRouter().Shortest(3))
	var prices, ceilings float64
	for range 300 {
		i := rng.IntN(len(s.paths))
		path := in.NewPath(s.vary(s.paths[i].Nodes))
		_, ceiling := s.priceAtBest(i, path)
		length, dissimilarity := s.price(i, path)
		testkit.Equal(t, "no worse", ceiling >= dissimilarity, true)
		prices += dissimilarity
		ceilings += ceiling
		s.accept(i, path, length, dissimilarity)
	}
	testkit.Near(t, "ceilings over prices", ceilings/prices, 1, 0.15)
}

func TestRunningTotalsMatchAFreshCount(t *testing.T) {
	in := lattice(6, 5)
	rng := rand.New(rand.NewPCG(1, 1))
	s := newSearch(newRerouter(in, rng), in.NewRouter().Shortest(3))
	for range 300 {
		i := rng.IntN(len(s.paths))
		path := in.NewPath(s.vary(s.paths[i].Nodes))
		length, dissimilarity := s.price(i, path)
		if rng.IntN(2) == 0 {
			s.accept(i, path, length, dissimilarity)
		}
		testkit.Equal(t, "score", s.Score(), newSearch(s.rerouter, s.paths).Score())
	}
}
