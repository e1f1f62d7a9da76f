package model

import "allot/problems/zoning/internal/goal"

// Free is the zone of a node that has none, and the lock of one that is not locked.
const Free = -1

// Node is a unit, or several that move as one.
type Node struct {
	goal.Mass
	Units int32
	Lock  int32
}

// Edge leads from a node to a neighbour.
type Edge struct {
	Length float64
	To     int32
	// Twin is the number of the edge that leads back.
	Twin int32
	// Pairs counts the adjacent pairs of units across the edge; a link has none.
	Pairs int32
	// Joins says that the edge counts for contiguity; one across a barrier does not.
	Joins bool
}

// Pair is an undirected edge; Edge.To names the second node.
type Pair struct {
	From int32
	Edge
}

// Stretch is a stretch of border between two numbered junctions, with the records on either side. Those may be Free.
type Stretch struct {
	Left, Right int32
	From, To    int32
}

// Share is a node's weight in one class of units: a current zone or a group.
type Share struct {
	Class  int32
	Weight float64
}

// Graph is immutable once built.
type Graph struct {
	Nodes     []Node
	Edges     []Edge
	firstEdge []int32

	columns int       // how many the goals want summed
	sums    []float64 // node by column

	tables []goal.Table

	shares     []Share
	firstShare []int32 // nil if no criterion has classes
}

// Neighbours returns the edges that leave node u.
func (g *Graph) Neighbours(u int32) []Edge { return g.Edges[g.firstEdge[u]:g.firstEdge[u+1]] }

// Ends returns the two nodes of an edge, by its number.
func (g *Graph) Ends(edge int32) (u, v int32) {
	e := &g.Edges[edge]
	return e.To, g.Edges[e.Twin].To
}

// Sums returns node u's sum of each column.
func (g *Graph) Sums(u int32) []float64 {
	first := int(u) * g.columns
	return g.sums[first : first+g.columns]
}

// Sum returns node u's sum of one column.
func (g *Graph) Sum(u int32, column int) float64 { return g.sums[int(u)*g.columns+column] }

// SumsByZone adds up the columns for each zone of a whole plan.
func (g *Graph) SumsByZone(zones []int32, zoneCount int) [][]float64 {
	all := make([]float64, zoneCount*g.columns)
	sums := make([][]float64, zoneCount)
	for z := range sums {
		sums[z] = all[z*g.columns : (z+1)*g.columns]
	}
	for u, z := range zones {
		addTo(sums[z], g.Sums(int32(u)))
	}
	return sums
}

// Shares returns node u's weights in the classes that it has units of.
func (g *Graph) Shares(u int32) []Share {
	if g.firstShare == nil {
		return nil
	}
	return g.shares[g.firstShare[u]:g.firstShare[u+1]]
}

// setColumns stores each node's values side by side, as flips read them.
func (g *Graph) setColumns(columns [][]float64) {
	g.columns = len(columns)
	g.sums = make([]float64, len(g.Nodes)*g.columns)
	for k, values := range columns {
		for u, value := range values {
			g.sums[u*g.columns+k] = value
		}
	}
}

// connect lays out the edges of distinct pairs, by a counting sort on the node that they leave.
func (g *Graph) connect(pairs []Pair) {
	// next[u+1] is the place for u's next edge, and so ends as that of the first edge of u+1.
	next := make([]int32, len(g.Nodes)+2)
	for i := range pairs {
		next[pairs[i].From+2]++
		next[pairs[i].To+2]++
	}
	for u := 2; u < len(next); u++ {
		next[u] += next[u-1]
	}
	g.Edges = resize(g.Edges, 2*len(pairs))
	for i := range pairs {
		p := &pairs[i]
		forth := next[p.From+1]
		back := next[p.To+1]
		next[p.From+1]++
		next[p.To+1]++
		g.Edges[forth] = Edge{Length: p.Length, To: p.To, Twin: back, Pairs: p.Pairs, Joins: p.Joins}
		g.Edges[back] = Edge{Length: p.Length, To: p.From, Twin: forth, Pairs: p.Pairs, Joins: p.Joins}
	}
	g.firstEdge = next[:len(g.Nodes)+1]
}

// Pieces numbers from 0 the connected sets of nodes with equal labels; nil labels are all equal.
func (g *Graph) Pieces(labels []int32) (piece []int32, count int) {
	piece = Filled(nil, len(g.Nodes), Free)
	var stack []int32
	for root := range piece {
		if piece[root] != Free {
			continue
		}
		piece[root] = int32(count)
		stack = append(stack, int32(root))
		for len(stack) > 0 {
			u := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, e := range g.Neighbours(u) {
				if e.Joins && piece[e.To] == Free && (labels == nil || labels[e.To] == labels[u]) {
					piece[e.To] = int32(count)
					stack = append(stack, e.To)
				}
			}
		}
		count++
	}
	return piece, count
}

// LockedNodes lists the nodes that are locked to each of the zones.
func (g *Graph) LockedNodes(zoneCount int) [][]int32 {
	locked := make([][]int32, zoneCount)
	for u, node := range g.Nodes {
		if node.Lock != Free {
			locked[node.Lock] = append(locked[node.Lock], int32(u))
		}
	}
	return locked
}

// Locks returns each node's lock, which makes a partial plan.
func (g *Graph) Locks() []int32 {
	locks := make([]int32, len(g.Nodes))
	for u, node := range g.Nodes {
		locks[u] = node.Lock
	}
	return locks
}

// Population is the sum over some nodes.
func (g *Graph) Population(nodes []int32) (people float64) {
	for _, u := range nodes {
		people += g.Nodes[u].Population
	}
	return people
}
