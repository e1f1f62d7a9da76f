package auto

import (
	"math/rand/v2"
	"testing"

	"allot/internal/testkit"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/modeltest"
)

func TestCoarseningKeepsBothPlansTheLocksAndTheLimit(t *testing.T) {
	spec := modeltest.Grid(12, 12, 3, goal.Compactness, goal.Travel)
	spec.Units[0].Lock = 0
	in := modeltest.New(t, spec)
	rng := rand.New(rand.NewPCG(1, 0))
	zones := in.RandomPlan(rng)
	guide := in.RandomPlan(rng)
	h := newHierarchy(in)
	h.reset(zones, guide)
	for h.coarsen(h.top%2 == 0, 80, rng) {
		top := h.current()
		testkit.Equal(t, "plan", h.solution(h.expanded(top.zones)), in.Solution(zones))
		testkit.Equal(t, "guide", h.solution(h.expanded(top.guide)), in.Solution(guide))
		for _, node := range top.graph.Nodes {
			if node.Population > 80 || node.Lock == 0 && node.Units > 1 {
				t.Fatalf("level %d has the node %+v", h.top, node)
			}
		}
	}
	if nodes := len(h.current().zones); nodes > 144/3 {
		t.Errorf("%d nodes are left", nodes)
	}
}

func TestClosedZonesBecomeOneNodeAndChangesComeBackDown(t *testing.T) {
	in := modeltest.New(t, modeltest.Grid(3, 2, 3, goal.CutEdges))
	h := newHierarchy(in)
	h.reset(modeltest.Plan("001", "021"), nil)
	h.mergeClosedZones([]bool{true, false, false})
	testkit.Equal(t, "coarse plan", h.current().zones, modeltest.Plan("0121"))
	h.current().zones[3] = 2
	h.pop()
	testkit.Equal(t, "fine plan", h.current().zones, modeltest.Plan("001", "022"))
}

func TestAPendantTakesTheLabelOfItsHost(t *testing.T) {
	spec := modeltest.Grid(5, 1, 2, goal.CutEdges)
	spec.Pairs = append(spec.Pairs, modeltest.Border(1, 4)) // a ring, on which unit 0 hangs
	h := newHierarchy(modeltest.New(t, spec))
	testkit.Equal(t, "with a label", h.onBase(modeltest.Plan("10011")), modeltest.Plan("0011"))
	testkit.Equal(t, "unless the host has none", h.onBase(modeltest.Plan("1.0.1")), modeltest.Plan("10.1"))
}
