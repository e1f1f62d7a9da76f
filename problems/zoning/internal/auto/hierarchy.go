package auto

import (
	"allot/problems/zoning/internal/model"
	"allot/solver"
)

// level is one graph of a hierarchy.
type level struct {
	graph *model.Graph
	// cluster takes each node of the level below to a node of this one.
	cluster []int32
	// zones and guide are the plans that contraction respects; guide may be empty.
	zones, guide []int32
}

// together reports whether both plans have two nodes in one zone.
func (l *level) together(u, v int32) bool {
	return l.zones[u] == l.zones[v] && (len(l.guide) == 0 || l.guide[u] == l.guide[v])
}

// hierarchy is a stack of ever coarser graphs, whose memory is reused. At the bottom is the base graph:
// that of the units, with pendants merged into their hosts.
type hierarchy struct {
	in         *model.Instance
	baseOf     []int32 // takes each unit's node to the base graph
	levels     []level
	top        int
	contractor model.Contractor

	// These are the working memory of coarsen.
	order         []int32
	clusterPeople []float64
}

func newHierarchy(in *model.Instance) *hierarchy {
	baseOf, count := in.Pendants()
	h := &hierarchy{in: in, baseOf: baseOf}
	base := in.Graph
	if count < len(base.Nodes) && count >= len(in.Zones) {
		base = &model.Graph{}
		h.contractor.Contract(in.Graph, baseOf, count, base)
	} else {
		for u := range baseOf {
			baseOf[u] = int32(u)
		}
	}
	h.levels = []level{{graph: base}}
	return h
}

func (h *hierarchy) base() *model.Graph { return h.levels[0].graph }
func (h *hierarchy) current() *level    { return &h.levels[h.top] }

// onBase takes labels of the units' nodes to the base graph. A merged node takes the label of its member
// with most neighbours, which is its host.
func (h *hierarchy) onBase(labels []int32) []int32 {
	if h.base() == h.in.Graph {
		return labels
	}
	zones := model.Filled(nil, len(h.base().Nodes), model.Free)
	mostNeighbours := make([]int, len(zones))
	for u, z := range labels {
		k := h.baseOf[u]
		neighbours := len(h.in.Graph.Neighbours(int32(u)))
		if z != model.Free && (zones[k] == model.Free || neighbours > mostNeighbours[k]) {
			zones[k] = z
			mostNeighbours[k] = neighbours
		}
	}
	return zones
}

// reset leaves only the base level, with the given plans.
func (h *hierarchy) reset(zones, guide []int32) {
	h.top = 0
	base := h.current()
	base.zones = append(base.zones[:0], zones...)
	base.guide = append(base.guide[:0], guide...)
}

// nextClusters returns the cluster map of the level to be pushed next, all Free. It may move the levels.
func (h *hierarchy) nextClusters() []int32 {
	if h.top+1 == len(h.levels) {
		h.levels = append(h.levels, level{graph: &model.Graph{}})
	}
	next := &h.levels[h.top+1]
	next.cluster = model.Filled(next.cluster, len(h.current().zones), model.Free)
	return next.cluster
}

// push contracts the current level by the map that nextClusters returned.
func (h *hierarchy) push(count int) {
	below := h.current()
	next := &h.levels[h.top+1]
	h.contractor.Zones = below.zones
	h.contractor.Contract(below.graph, next.cluster, count, next.graph)
	next.zones = model.Filled(next.zones, count, 0)
	next.guide = model.Filled(next.guide, min(count, len(below.guide)), 0)
	for u, k := range next.cluster {
		next.zones[k] = below.zones[u]
		if len(below.guide) > 0 {
			next.guide[k] = below.guide[u]
		}
	}
	h.top++
}

// pop hands the current level's plan to the level below.
func (h *hierarchy) pop() {
	above := h.current()
	below := &h.levels[h.top-1]
	for u, k := range above.cluster {
		below.zones[u] = above.zones[k]
	}
	h.top--
}

// mergeClosedZones pushes a level in which each closed zone is one node.
func (h *hierarchy) mergeClosedZones(closed []bool) {
	cluster := h.nextClusters()
	nodeOf := model.Filled(nil, len(closed), model.Free)
	count := int32(0)
	for u, z := range h.current().zones {
		if z != model.Free && closed[z] && nodeOf[z] != model.Free {
			cluster[u] = nodeOf[z]
			continue
		}
		cluster[u] = count
		if z != model.Free {
			nodeOf[z] = count
		}
		count++
	}
	h.push(int(count))
}

// expanded takes a plan on the current level to the base graph.
func (h *hierarchy) expanded(zones []int32) []int32 {
	for i := h.top; i > 0; i-- {
		finer := make([]int32, len(h.levels[i].cluster))
		for u, k := range h.levels[i].cluster {
			finer[u] = zones[k]
		}
		zones = finer
	}
	return zones
}

// solution takes a plan on the base graph to all records.
func (h *hierarchy) solution(zones []int32) solver.Solution {
	solution := make(solver.Solution, h.in.RecordCount)
	for record, u := range h.in.NodeOf {
		if u != model.Free {
			solution[record] = zones[h.baseOf[u]] + 1
		}
	}
	return solution
}
