package roads

import (
	"slices"

	"github.com/paulmach/orb"
)

// largestPiece lists the segments of the longest part of the network in which every node can reach every other.
// If no way leads back anywhere, that is none.
func (n *Network) largestPiece() []segment {
	pieceOf, count := n.pieces()
	lengths := make([]float64, count)
	for _, s := range n.segments {
		if pieceOf[s.from] == pieceOf[s.to] {
			lengths[pieceOf[s.from]] += s.length
		}
	}
	var segments []segment
	if count > 0 {
		largest := int32(slices.Index(lengths, slices.Max(lengths)))
		for _, s := range n.segments {
			if pieceOf[s.from] == largest && pieceOf[s.to] == largest {
				segments = append(segments, s)
			}
		}
	}
	return segments
}

// Link joins two nodes of any graph.
type Link struct {
	From, To int32
	OneWay   bool
}

// Pieces numbers the parts of a graph in which every node can reach every other.
func Pieces(nodes int, links []Link) (pieceOf []int32, count int32) {
	n := &Network{nodes: make([]orb.Point, nodes)}
	for _, link := range links {
		n.segments = append(n.segments, segment{from: link.From, to: link.To, oneWay: link.OneWay})
	}
	n.leaving = n.adjacency(false)
	n.arriving = n.adjacency(true)
	return n.pieces()
}

// pieces numbers the strongly connected components, by Kosaraju's method.
func (n *Network) pieces() (pieceOf []int32, count int32) {
	pieceOf = slices.Repeat([]int32{-1}, len(n.nodes))
	var pending []int32
	for _, first := range slices.Backward(n.finishingOrder()) {
		if pieceOf[first] >= 0 {
			continue
		}
		pieceOf[first] = count
		pending = append(pending, first)
		for len(pending) > 0 {
			node := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			for _, s := range n.arriving.at(node) {
				if pieceOf[s.to] < 0 {
					pieceOf[s.to] = count
					pending = append(pending, s.to)
				}
			}
		}
		count++
	}
	return pieceOf, count
}

// finishingOrder lists the nodes as a depth-first search is done with them.
func (n *Network) finishingOrder() []int32 {
	type visit struct {
		node int32
		left []step
	}
	order := make([]int32, 0, len(n.nodes))
	seen := make([]bool, len(n.nodes))
	var path []visit
	enter := func(node int32) {
		if !seen[node] {
			seen[node] = true
			path = append(path, visit{node, n.leaving.at(node)})
		}
	}
	for first := range n.nodes {
		enter(int32(first))
		for len(path) > 0 {
			last := &path[len(path)-1]
			if len(last.left) == 0 {
				order = append(order, last.node)
				path = path[:len(path)-1]
				continue
			}
			next := last.left[0].to
			last.left = last.left[1:]
			enter(next)
		}
	}
	return order
}
