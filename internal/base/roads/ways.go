package roads

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"allot/internal/base/plane"
)

// Ways holds the shortest ways from everywhere to one place.
type Ways struct {
	network  *Network
	place    orb.Point
	end      position
	fromNode []float64
}

// WaysTo finds the ways to a place, which joins the network as in Distances.
func (n *Network) WaysTo(place orb.Point) (*Ways, error) {
	if len(n.main) == 0 {
		return nil, ErrNoRoads
	}
	end, _ := n.index().join(place)
	return &Ways{network: n, place: place, end: end, fromNode: n.lengthsTo(end)}, nil
}

// From returns the line of the way from a place, which is its first point.
func (w *Ways) From(place orb.Point) orb.LineString {
	n := w.network
	start, _ := n.index().join(place)
	line := orb.LineString{place, n.pointAt(start)}
	node := start.to
	viaNode := start.length - start.along + w.fromNode[start.to]
	if back := start.along + w.fromNode[start.from]; !start.oneWay && back < viaNode {
		node = start.from
		viaNode = back
	}
	if direct := start.segment == w.end.segment && start.lengthTo(w.end, w.fromNode) < viaNode; !direct {
		line = append(line, w.nodesFrom(node)...)
	}
	return slices.Compact(append(line, n.pointAt(w.end), w.place))
}

// nodesFrom follows the shortest way from a node as far as the segment on which it ends.
func (w *Ways) nodesFrom(node int32) []orb.Point {
	n := w.network
	points := []orb.Point{n.nodes[node]}
	for node != w.end.from && (node != w.end.to || w.end.oneWay) {
		next := slices.MinFunc(n.leaving.at(node), func(a, b step) int {
			return cmp.Compare(a.length+w.fromNode[a.to], b.length+w.fromNode[b.to])
		})
		if w.fromNode[next.to] >= w.fromNode[node] { // a step too short to tell in the sum
			break
		}
		node = next.to
		points = append(points, n.nodes[node])
	}
	return points
}

func (n *Network) pointAt(p position) orb.Point {
	return plane.Between(n.nodes[p.from], n.nodes[p.to], p.along/p.length)
}
