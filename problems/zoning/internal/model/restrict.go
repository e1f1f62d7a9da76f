package model

import (
	"container/heap"
	"math/rand/v2"
	"slices"

	"allot/internal/base/disjoint"
)

// Within returns the instance in which no edge between different regions holds a zone together.
func (in *Instance) Within(region []int32) *Instance {
	g := *in.Graph
	g.Edges = slices.Clone(g.Edges)
	for u := range int32(len(g.Nodes)) {
		edges := g.Neighbours(u)
		for i := range edges {
			edges[i].Joins = edges[i].Joins && region[u] == region[edges[i].To]
		}
	}
	parted := *in
	parted.Graph = &g
	parted.witness = &witness{}
	return &parted
}

// Bridge joins each set that lies in several pieces to the least populous sets between them, so that a zone
// which takes it is connected. It returns a node of each set that it did this for, and of each that nothing connects.
func (g *Graph) Bridge(sets disjoint.Sets) (bridged, apart []int32) {
	for len(apart) == 0 {
		set, count := sets.Labels()
		piece, pieces := g.Pieces(set)
		if pieces == count {
			break
		}
		people := make([]float64, count)
		first := Filled(nil, count, Free)
		for u, k := range set {
			people[k] += g.Nodes[u].Population
			if first[k] == Free {
				first[k] = int32(u)
			}
		}
		for u, k := range set {
			if first[k] == Free || piece[u] == piece[first[k]] {
				continue
			}
			first[k] = Free // once in a round
			path := g.pathToOtherPiece(int32(u), set, piece, people)
			if path == nil {
				apart = append(apart, int32(u))
				continue
			}
			bridged = append(bridged, int32(u))
			for _, v := range path {
				sets.Join(int32(u), v)
			}
		}
	}
	return bridged, apart
}

// pathToOtherPiece leads from start to another piece of its set, through the sets with the fewest people, or is nil.
func (g *Graph) pathToOtherPiece(start int32, set, piece []int32, people []float64) (path []int32) {
	previous := map[int32]int32{start: Free}
	distance := map[int32]float64{start: 0}
	queue := &nearestFirst{{node: start}}
	for queue.Len() > 0 {
		at, _ := heap.Pop(queue).(reached)
		if set[at.node] == set[start] && piece[at.node] != piece[start] {
			for u := at.node; u != Free; u = previous[u] {
				path = append(path, u)
			}
			return path
		}
		for _, e := range g.Neighbours(at.node) {
			next := reached{node: e.To, distance: at.distance}
			if k := set[e.To]; k != set[at.node] && k != set[start] {
				next.distance += people[k] + 1
			}
			if known, seen := distance[e.To]; e.Joins && (!seen || next.distance < known) {
				distance[e.To] = next.distance
				previous[e.To] = at.node
				heap.Push(queue, next)
			}
		}
	}
	return nil
}

// Merged returns the instance with one node for each of count clusters. It scores plans as the original does.
func (in *Instance) Merged(cluster []int32, count int) *Instance {
	merged := *in
	merged.isMerged = true
	merged.witness = &witness{}
	merged.Graph = &Graph{}
	new(Contractor).Contract(in.Graph, cluster, count, merged.Graph)
	merged.NodeOf = slices.Clone(in.NodeOf)
	for record, u := range in.NodeOf {
		if u != Free {
			merged.NodeOf[record] = cluster[u]
		}
	}
	// Its most populous member stands for a cluster.
	largest := Filled(nil, count, Free)
	for u, k := range cluster {
		if largest[k] == Free || in.Graph.Nodes[u].Population > in.Graph.Nodes[largest[k]].Population {
			largest[k] = int32(u)
		}
	}
	merged.Records = pick(in.Records, largest)
	if in.Current != nil {
		merged.Current = pick(in.Current, largest)
	}
	return &merged
}

func pick(values, places []int32) []int32 {
	picked := make([]int32, len(places))
	for i, place := range places {
		picked[i] = values[place]
	}
	return picked
}

// mendIfDivided returns a plan of connected zones in place of the assignment of a solution that divides some node.
func (in *Instance) mendIfDivided(solution, zones []int32) []int32 {
	for record, u := range in.NodeOf {
		if u == Free || solution[record] == solution[in.Records[u]] {
			continue
		}
		rng := rand.New(rand.NewPCG(0, 0))
		if adopted := in.Adopt(in.Graph, zones, rng); adopted != nil {
			return adopted
		}
		return in.RandomPlan(rng)
	}
	return zones
}
