package paths

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/base/disjoint"
	"allot/internal/base/roads"
	"allot/internal/base/words"
	"allot/problems/paths/internal/model"
)

const (
	// defaultPaths is how many paths a network's Settings ask for.
	defaultPaths = 3
	// maxEndCandidates is the most nodes among which the farthest pair is sought.
	maxEndCandidates = 5000
)

// Network is a graph whose edges go both ways, unless they are marked as one-way.
// [Open], [Decode], [FromLayer] and [FromOneWayLayer] make one, which must not be changed.
type Network struct {
	Nodes []Node
	Edges []Edge
	CRS   geo.CRS
	// Settings joins the two nodes that are farthest apart.
	Settings Settings
	Notes    []geo.Note

	metric model.Metric
	// position places any point as the metric does the nodes. It is nil where a matrix gives the distances.
	position func(orb.Point) [3]float64
}

// Node is a point or a junction.
type Node struct {
	ID int
	At orb.Point
}

// Edge joins the nodes A and B, counted from 0, along a line that runs from A to B.
type Edge struct {
	A, B   int
	Length float64
	Line   orb.LineString
	// OneWay closes the edge from B to A.
	OneWay bool
}

// chooseEnds takes the farthest pair of the largest connected part, and notes any other parts.
func (n *Network) chooseEnds() {
	parts := n.connectedParts()
	candidates := slices.MaxFunc(parts, func(a, b []int32) int { return cmp.Compare(len(a), len(b)) })
	if len(parts) > 1 {
		text := fmt.Sprintf("The roads fall into %s that share no vertex. The largest has %s of %s.",
			words.Count(len(parts), "part"), words.Count(len(candidates), "node"), words.Number(float64(len(n.Nodes))))
		n.Notes = append(n.Notes, geo.Note{Text: text})
	}
	if mutual := n.largestMutualPart(); len(mutual) > 1 {
		candidates = mutual
	}
	if len(candidates) > maxEndCandidates {
		candidates = n.outermost(candidates, maxEndCandidates)
	}
	farthest := -1.0
	for i, a := range candidates {
		for _, b := range candidates[i+1:] {
			if distance := n.metric.Between(a, b); distance >= farthest {
				farthest = distance
				n.Settings = Settings{From: int(a), To: int(b), Paths: defaultPaths}
			}
		}
	}
}

// connectedParts lists the nodes of each.
func (n *Network) connectedParts() [][]int32 {
	sets := disjoint.New(len(n.Nodes))
	for _, edge := range n.Edges {
		sets.Join(int32(edge.A), int32(edge.B))
	}
	return nodesByLabel(sets.Labels())
}

// nodesByLabel lists, in order, the nodes that have each label.
func nodesByLabel(labels []int32, count int) [][]int32 {
	parts := make([][]int32, count)
	for node, label := range labels {
		parts[label] = append(parts[label], int32(node))
	}
	return parts
}

// joins reports whether roads join two nodes, whichever way they run.
func (n *Network) joins(a, b int32) bool {
	return slices.ContainsFunc(n.connectedParts(), func(part []int32) bool {
		return slices.Contains(part, a) && slices.Contains(part, b)
	})
}

// largestMutualPart lists, in order, the most nodes that can all reach each other. Without one-way edges it is nil.
func (n *Network) largestMutualPart() []int32 {
	if !slices.ContainsFunc(n.Edges, func(edge Edge) bool { return edge.OneWay }) {
		return nil
	}
	links := make([]roads.Link, len(n.Edges))
	for i, edge := range n.Edges {
		links[i] = roads.Link{From: int32(edge.A), To: int32(edge.B), OneWay: edge.OneWay}
	}
	pieceOf, count := roads.Pieces(len(n.Nodes), links)
	// The lowest node breaks ties.
	return slices.MaxFunc(nodesByLabel(pieceOf, int(count)), func(a, b []int32) int {
		return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(b[0], a[0]))
	})
}

// outermost returns, in order, so many of the nodes as lie farthest from their middle. It reorders nodes.
func (n *Network) outermost(nodes []int32, count int) []int32 {
	bound := n.Nodes[nodes[0]].At.Bound()
	for _, node := range nodes {
		bound = bound.Extend(n.Nodes[node].At)
	}
	middle := bound.Center()
	xScale, yScale := n.CRS.Scale(middle)
	fromMiddle := func(node int32) float64 {
		at := n.Nodes[node].At
		return math.Hypot(xScale*(at[0]-middle[0]), yScale*(at[1]-middle[1]))
	}
	slices.SortFunc(nodes, func(a, b int32) int { return cmp.Compare(fromMiddle(b), fromMiddle(a)) })
	return slices.Sorted(slices.Values(nodes[:count]))
}
