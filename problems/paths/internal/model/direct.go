package model

import (
	"math"
	"slices"

	"allot/internal/base/plane"
)

// A path winds if a stretch of it could be cut by more than wasteShare of its greatest length. That is a share
// of the shortest path: longStretch for wide loops, and shortStretch for jogs round a block. Stretches are tried so
// that about stretchOverlap of each kind hold each node.
const (
	longStretch    = 1.0 / 4
	shortStretch   = 1.0 / 12
	wasteShare     = 0.1
	stretchOverlap = 4
)

// detourSlack lets a path pass whose length is the cap but for rounding.
const detourSlack = 1e-9

// CapDetour lets no path be longer than the shortest by more than a share. Call it before the instance is used.
func (in *Instance) CapDetour(share float64) {
	in.Longest = in.ToDestination[in.From] * (1 + share + detourSlack)
}

// Offers reports whether a search may offer a path. By length, a path would gain by winding about where it is far
// from the others, so it must also be direct, and cross itself no more than the shortest does on its ramps.
func (r *Router) Offers(path Path) bool {
	in := r.instance
	if path.Length > in.Longest {
		return false
	}
	return !in.ByLength || r.Shortcut(path.Nodes) == nil && !in.CrossesItself(path.Nodes)
}

// CrossesItself reports whether a path passes over itself more often than the shortest does.
func (in *Instance) CrossesItself(nodes []int32) bool { return in.crossings(nodes) > in.rampCrossings }

// Shortcut returns a path's nodes with one stretch that winds cut short, or nil if there is none.
// The new stretch may meet the rest of the path.
func (r *Router) Shortcut(nodes []int32) []int32 {
	in := r.instance
	soFar := make([]float64, len(nodes))
	for i := 1; i < len(nodes); i++ {
		length, _ := in.Edge(nodes[i-1], nodes[i])
		soFar[i] = soFar[i-1] + length
	}
	shortest := in.ToDestination[in.From]
	if cut := r.cutStretch(nodes, soFar, shortStretch*shortest); cut != nil {
		return cut
	}
	return r.cutStretch(nodes, soFar, longStretch*shortest)
}

// cutStretch is Shortcut for stretches up to a length. soFar has the path's length at each node.
func (r *Router) cutStretch(nodes []int32, soFar []float64, stretch float64) []int32 {
	last := 0
	for first := 0; last < len(nodes)-1; {
		for last < len(nodes)-1 && soFar[last+1]-soFar[first] <= stretch {
			last++
		}
		if cut := r.WayWithin(nodes[first], nodes[last], soFar[last]-soFar[first]-wasteShare*stretch); cut != nil {
			return slices.Concat(nodes[:first], cut, nodes[last+1:])
		}
		next, _ := slices.BinarySearch(soFar, soFar[first]+stretch/stretchOverlap)
		first = min(max(first+1, next), len(nodes)-1)
		last = max(last, first)
	}
	return nil
}

// WayWithin returns the shortest way from one node to another, or nil unless that is shorter than a limit.
func (r *Router) WayWithin(from, to int32, limit float64) []int32 {
	if joined := r.joinsWithin(from, to, limit); !joined {
		return nil
	}
	way := follow(r.previous, to)
	slices.Reverse(way)
	return way
}

// joinsWithin reports whether some way from one node to another is shorter than a limit. It is A* with straight lines.
func (r *Router) joinsWithin(from, to int32, limit float64) bool {
	in := r.instance
	if in.Between(from, to) >= limit {
		return false
	}
	r.restartAt(from)
	for len(r.queue) > 0 {
		at := r.queue.pop()
		if at.node == to {
			return true
		}
		if at.cost > r.cost[at.node] {
			continue
		}
		for _, arc := range in.Arcs[at.node] {
			cost := at.cost + arc.Length
			if cost >= r.cost[arc.To] {
				continue
			}
			if estimate := cost + in.Between(arc.To, to); estimate < limit {
				r.cost[arc.To] = cost
				r.previous[arc.To] = at.node
				r.touched = append(r.touched, arc.To)
				r.queue.push(label{estimate: estimate, cost: cost, node: arc.To})
			}
		}
	}
	return false
}

// crossings counts the pairs of a path's roads of which one passes over the other.
func (in *Instance) crossings(nodes []int32) (count int) {
	roads := make([]*Road, 0, len(nodes))
	for i := 1; i < len(nodes); i++ {
		arc, _ := in.arc(nodes[i-1], nodes[i])
		road := &in.Roads[arc.Road]
		for _, earlier := range roads {
			if road.crosses(earlier) {
				count++
			}
		}
		roads = append(roads, road)
	}
	return count
}

func (r *Road) crosses(other *Road) bool {
	if !r.Bound.Intersects(other.Bound) {
		return false
	}
	for i := 1; i < len(r.Line); i++ {
		for k := 1; k < len(other.Line); k++ {
			if _, crossed := plane.Crossing(r.Line[i-1], r.Line[i], other.Line[k-1], other.Line[k]); crossed {
				return true
			}
		}
	}
	return false
}

// InReach lists the nodes that a path within the cap may pass.
func (r *Router) InReach() (nodes []int32) {
	in := r.instance
	r.search(query{from: in.From, everywhere: true, limit: in.Longest})
	for node, cost := range r.cost {
		if length := cost + in.ToDestination[node]; length <= in.Longest && !math.IsInf(length, 1) {
			nodes = append(nodes, int32(node))
		}
	}
	return nodes
}

// byWayOf returns up to k paths that may be offered, each the shortest by one of some nodes.
func (r *Router) byWayOf(nodes []int32, k int) (paths []Path) {
	// Most such paths double back, so more are tried than are wanted.
	const triesPerPath = 8
	in := r.instance
	previous := r.TreeFrom(in.From)
	_, next := r.Tree(in.To)
	covered := make([]bool, len(in.Arcs))
	stride := max(1, len(nodes)/(triesPerPath*k))
	for i := 0; i < len(nodes) && !r.overdue(); i += stride {
		if covered[nodes[i]] {
			continue
		}
		way := follow(previous, nodes[i])
		slices.Reverse(way)
		way = append(way, follow(next, nodes[i])[1:]...)
		isSimple := len(slices.Compact(slices.Sorted(slices.Values(way)))) == len(way)
		if path := in.NewPath(way); isSimple && r.Offers(path) {
			paths = append(paths, path)
			for _, node := range way {
				covered[node] = true
			}
		}
	}
	spread := make([]Path, min(k, len(paths)))
	for i := range spread {
		spread[i] = paths[i*len(paths)/len(spread)]
	}
	return spread
}

// follow lists the nodes from one to the root of a tree.
func follow(tree []int32, node int32) []int32 {
	nodes := []int32{node}
	for tree[node] != node {
		node = tree[node]
		nodes = append(nodes, node)
	}
	return nodes
}
