package cuts

import (
	"slices"

	"allot/internal/base/disjoint"
)

// tree spans a map's nodes from node 0. A border in it carries the weight of the nodes below it, and others carry none.
type tree struct {
	weights []float64
	order   []int32 // each node comes after its parent
	parent  []int32
	up      []int32 // the border from each node to its parent
	below   []float64
	isCut   []bool // by border
}

// span reports whether the borders connect all nodes.
func (t *tree) span(weights []float64, borders []Border) bool {
	t.weights = weights
	t.isCut = filled(t.isCut, len(borders), false)
	sets := disjoint.New(len(weights))
	branches := make([][]int32, len(weights))
	for i, b := range borders {
		joined := sets.Join(b.Left, b.Right)
		if joined {
			branches[b.Left] = append(branches[b.Left], int32(i))
			branches[b.Right] = append(branches[b.Right], int32(i))
		}
	}
	t.parent = filled(t.parent, len(weights), none)
	t.up = filled(t.up, len(weights), none)
	t.order = append(t.order[:0], 0)
	for next := 0; next < len(t.order); next++ {
		u := t.order[next]
		for _, i := range branches[u] {
			if i != t.up[u] {
				child := borders[i].Left + borders[i].Right - u
				t.parent[child] = u
				t.up[child] = i
				t.order = append(t.order, child)
			}
		}
	}
	t.below = append(t.below[:0], weights...)
	for _, u := range slices.Backward(t.order[1:]) {
		t.below[t.parent[u]] += t.below[u]
	}
	return len(t.order) == len(weights)
}

// flow is what border i adds to the weight on the left of a cut that follows it forwards.
func (t *tree) flow(i int32, b Border) float64 {
	switch i {
	case t.up[b.Left]:
		return t.below[b.Left]
	case t.up[b.Right]:
		return -t.below[b.Right]
	}
	return 0
}

func (t *tree) clearCut()        { clear(t.isCut) }
func (t *tree) cut(border int32) { t.isCut[border] = true }

// partedFromRoot marks the nodes that the cut borders part from node 0, in the memory of parted, and weighs them.
func (t *tree) partedFromRoot(parted []bool) (_ []bool, weight float64) {
	parted = filled(parted, len(t.order), false)
	for _, u := range t.order[1:] {
		parted[u] = parted[t.parent[u]] != t.isCut[t.up[u]]
		if parted[u] {
			weight += t.weights[u]
		}
	}
	return parted, weight
}
