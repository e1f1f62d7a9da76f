// Package roads finds the shortest ways along a network of lines.
package roads

import (
	"sync"

	"github.com/paulmach/orb"
)

// Road is a line that meets others where they share a vertex.
type Road struct {
	Line orb.LineString
	// OneWay roads are open only from their first vertex towards their last.
	OneWay bool
	// Reluctance makes the road count as longer than it is, by that share.
	Reluctance float64
}

// Metric measures in a coordinate system.
type Metric interface {
	// Length is that of a line.
	Length(line []orb.Point) float64
	// Scale is the length of one unit of x and of y near a point.
	Scale(near orb.Point) (x, y float64)
}

// Network has a node for each vertex of the roads. It is safe for concurrent use.
type Network struct {
	metric   Metric
	nodes    []orb.Point
	segments []segment
	// leaving and arriving hold the steps at each node.
	leaving, arriving adjacency
	// main holds the segments of the largest piece, and index finds the nearest of them.
	main  []segment
	index func() *segmentIndex
}

// segment is a straight stretch of road between two nodes.
type segment struct {
	from, to int32
	length   float64
	oneWay   bool
}

// step leads to a neighbouring node.
type step struct {
	to     int32
	length float64
}

// adjacency keeps all nodes' steps in one list.
type adjacency struct {
	starts []int32
	steps  []step
}

func (a *adjacency) at(node int32) []step { return a.steps[a.starts[node]:a.starts[node+1]] }

// New joins roads into a network.
func New(roads []Road, metric Metric) *Network {
	n := &Network{metric: metric}
	numbers := map[orb.Point]int32{}
	number := func(vertex orb.Point) int32 {
		node, known := numbers[vertex]
		if !known {
			node = int32(len(n.nodes))
			numbers[vertex] = node
			n.nodes = append(n.nodes, vertex)
		}
		return node
	}
	for _, road := range roads {
		for i := 1; i < len(road.Line); i++ {
			if road.Line[i-1] == road.Line[i] {
				continue
			}
			n.segments = append(n.segments, segment{
				from:   number(road.Line[i-1]),
				to:     number(road.Line[i]),
				length: metric.Length(road.Line[i-1:i+1]) * (1 + road.Reluctance),
				oneWay: road.OneWay,
			})
		}
	}
	n.leaving = n.adjacency(false)
	n.arriving = n.adjacency(true)
	n.main = n.largestPiece()
	n.index = sync.OnceValue(n.newSegmentIndex)
	return n
}

// MainShare is the share of the roads' length in the longest piece in which every node can reach every other.
func (n *Network) MainShare() float64 {
	if n.Empty() {
		return 0
	}
	return totalLength(n.main) / totalLength(n.segments)
}

func totalLength(segments []segment) (length float64) {
	for _, s := range segments {
		length += s.length
	}
	return length
}

// Empty reports whether the network has no road of any length.
func (n *Network) Empty() bool { return len(n.segments) == 0 }

// adjacency lists the steps that the roads allow or, backwards, those against them.
func (n *Network) adjacency(backwards bool) adjacency {
	eachStep := func(visit func(from int32, s step)) {
		for _, s := range n.segments {
			if !s.oneWay || !backwards {
				visit(s.from, step{s.to, s.length})
			}
			if !s.oneWay || backwards {
				visit(s.to, step{s.from, s.length})
			}
		}
	}
	a := adjacency{starts: make([]int32, len(n.nodes)+1)}
	eachStep(func(from int32, _ step) { a.starts[from]++ })
	for node := range n.nodes {
		a.starts[node+1] += a.starts[node]
	}
	// Each start is now an end, and counts down as its steps are put in.
	a.steps = make([]step, a.starts[len(n.nodes)])
	eachStep(func(from int32, s step) {
		a.starts[from]--
		a.steps[a.starts[from]] = s
	})
	return a
}
