package model

// Pendants clusters each node with the parts of the graph that hang on it alone and are too
// small to be a zone: enclaves, dead ends and small islands. Every feasible plan keeps these
// together, and single flips could never move them.
func (in *Instance) Pendants() (cluster []int32, count int) {
	g, n := in.Graph, len(in.Graph.Nodes)
	smallest := in.Zones[0].Lower
	for _, z := range in.Zones {
		smallest = min(smallest, z.Lower)
	}
	// A depth-first search finds the subtrees with no edge that climbs past their parent.
	type visit struct {
		depth, low, parent, edge int32
		people                   float64
		locked, hangs            bool
	}
	visits := make([]visit, n)
	var order []int32
	for _, root := range in.hubsFirst() {
		if visits[root].depth != 0 {
			continue
		}
		visits[root], order = visit{depth: 1, low: 1, parent: Free}, append(order, root)
		for u := root; u != Free; {
			v := &visits[u]
			if edges := g.Neighbours(u); int(v.edge) < len(edges) {
				e := edges[v.edge]
				if v.edge++; e.Joins && visits[e.To].depth == 0 {
					visits[e.To] = visit{depth: v.depth + 1, low: v.depth + 1, parent: u}
					u, order = e.To, append(order, e.To)
				} else if e.Joins {
					v.low = min(v.low, visits[e.To].depth)
				}
				continue
			}
			v.people, v.locked = v.people+g.Nodes[u].Population, v.locked || g.Nodes[u].Lock != Free
			if u = v.parent; u != Free {
				p := &visits[u]
				v.hangs = v.low >= p.depth && v.people < smallest && !v.locked
				p.low, p.people, p.locked = min(p.low, v.low), p.people+v.people, p.locked || v.locked
			}
		}
	}
	cluster = make([]int32, n)
	host := make([]int32, n)
	for _, u := range order {
		v := &visits[u]
		if host[u] = u; v.parent != Free && (v.hangs || host[v.parent] != v.parent) {
			host[u] = host[v.parent]
		}
	}
	for u := range host {
		if host[u] == int32(u) {
			cluster[u] = int32(count)
			count++
		}
	}
	for u := range host {
		cluster[u] = cluster[host[u]]
	}
	return cluster, count
}

// hubsFirst lists the nodes after the one with most neighbours, which is seldom a pendant itself.
func (in *Instance) hubsFirst() []int32 {
	nodes := make([]int32, 1, len(in.Graph.Nodes)+1)
	for u := range int32(len(in.Graph.Nodes)) {
		if nodes = append(nodes, u); len(in.Graph.Neighbours(u)) > len(in.Graph.Neighbours(nodes[0])) {
			nodes[0] = u
		}
	}
	return nodes
}
