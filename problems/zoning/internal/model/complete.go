package model

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"allot/internal/disjoint"
)

// Complete gives every Free node a zone and every zone a node, keeping zones connected and
// roughly balanced. Zones must be connected on entry. Closed zones do not grow. It fails
// when some Free nodes are cut off from every zone they could join.
func (in *Instance) Complete(g *Graph, zones []int32, closed []bool, rng *rand.Rand) bool {
	c := completion{in, g, zones, closed, rng, make([]float64, len(in.Zones))}
	present := make([]bool, len(in.Zones))
	for u, z := range zones {
		if z != Free {
			present[z], c.people[z] = true, c.people[z]+g.Nodes[u].Population
		}
	}
	var missing []int32
	for _, z := range rng.Perm(len(present)) {
		if !present[z] {
			missing = append(missing, int32(z))
		}
	}
	if len(missing) > 0 {
		c.grow(1)
		missing = c.settle(missing)
	}
	c.grow(math.Inf(1))
	if slices.Contains(zones, Free) {
		return false
	}
	for _, z := range missing {
		if !c.carve(z) {
			return false
		}
	}
	return true
}

type completion struct {
	in     *Instance
	g      *Graph
	zones  []int32
	closed []bool
	rng    *rand.Rand
	people []float64
}

// grow lets the emptiest zone take its nearest Free node, until each is hemmed in or filled to limit.
func (c *completion) grow(limit float64) {
	queues := make([][]int32, len(c.people))
	reach := func(u, z int32) {
		for _, e := range c.g.Neighbours(u) {
			if e.Joins && c.zones[e.To] == Free {
				queues[z] = append(queues[z], e.To)
			}
		}
	}
	for u, z := range c.zones {
		if z != Free && !c.closed[z] {
			reach(int32(u), z)
		}
	}
	for {
		emptiest, least := int32(Free), limit
		for z, queue := range queues {
			if fill := c.people[z] / c.in.Zones[z].Target; len(queue) > 0 && fill < least {
				emptiest, least = int32(z), fill
			}
		}
		if emptiest == Free {
			return
		}
		queue := queues[emptiest]
		pick := c.rng.IntN(min(len(queue), 3))
		u := queue[pick]
		queue[pick], queues[emptiest] = queue[0], queue[1:]
		if c.zones[u] == Free {
			c.zones[u] = emptiest
			c.people[emptiest] += c.g.Nodes[u].Population
			reach(u, emptiest)
		}
	}
}

// settle shares the missing zones among the Free regions by population, first serving regions
// that no zone can reach. It returns the zones for which there was no room.
func (c *completion) settle(missing []int32) (homeless []int32) {
	type region struct {
		nodes, zones   []int32
		people, target float64
		reachable      bool
	}
	piece, count := c.g.Pieces(c.zones)
	regions := make([]region, count)
	for u, z := range c.zones {
		if r := &regions[piece[u]]; z == Free {
			r.nodes, r.people = append(r.nodes, int32(u)), r.people+c.g.Nodes[u].Population
			r.reachable = r.reachable || slices.ContainsFunc(c.g.Neighbours(int32(u)), func(e Edge) bool {
				return e.Joins && c.zones[e.To] != Free && !c.closed[c.zones[e.To]]
			})
		}
	}
	for _, z := range missing {
		var best *region
		most, target := -1.0, c.in.Zones[z].Target
		for i := range regions {
			r := &regions[i]
			claim := r.people / (r.target + target/2)
			if !r.reachable && len(r.zones) == 0 {
				claim = math.Inf(1)
			}
			if len(r.zones) < len(r.nodes) && claim > most {
				best, most = r, claim
			}
		}
		if best == nil {
			homeless = append(homeless, z)
		} else {
			best.zones, best.target = append(best.zones, z), best.target+target
		}
	}
	local := make([]int32, len(c.zones))
	for _, r := range regions {
		if len(r.zones) > 0 {
			c.divide(r.nodes, r.zones, local)
		}
	}
	return homeless
}

// divide splits connected Free nodes among zones, by cutting random spanning trees where the
// two sides best match the targets of some of the zones and of the rest.
func (c *completion) divide(nodes, zones, local []int32) {
	for i, u := range nodes {
		c.zones[u], local[u] = zones[0], int32(i)
	}
	people := 0.0
	for _, u := range nodes {
		people += c.g.Nodes[u].Population
	}
	if len(zones) == 1 {
		c.people[zones[0]] = people
		return
	}
	var edges [][2]int32
	for i, u := range nodes {
		for _, e := range c.g.Neighbours(u) {
			if e.Joins && e.To > u && c.zones[e.To] == zones[0] {
				edges = append(edges, [2]int32{int32(i), local[e.To]})
			}
		}
	}
	shares := make([]float64, len(zones)+1) // of the first k zones
	for k, z := range zones {
		shares[k+1] = shares[k] + c.in.Zones[z].Target
	}
	scale := people / shares[len(zones)]
	var inner []bool
	least, innerZones := math.Inf(1), 0
	for try := 0; inner == nil || try < 4; try++ {
		order, parent := spanningTree(len(nodes), edges, c.rng)
		below, size := make([]float64, len(nodes)), make([]int, len(nodes))
		cut := int32(Free)
		for _, i := range order[:len(order)-1] {
			below[i] += c.g.Nodes[nodes[i]].Population
			size[i]++
			below[parent[i]], size[parent[i]] = below[parent[i]]+below[i], size[parent[i]]+size[i]
			fewest, most := max(1, len(zones)-len(nodes)+size[i]), min(len(zones)-1, size[i])
			above, _ := slices.BinarySearchFunc(shares, below[i], func(share, amount float64) int { return cmp.Compare(share*scale, amount) })
			for _, k := range [2]int{above - 1, above} {
				k = min(most, max(fewest, k))
				if miss := math.Abs(below[i]-shares[k]*scale) / math.Sqrt(float64(min(k, len(zones)-k))); miss < least {
					least, cut, innerZones = miss, i, k
				}
			}
		}
		if cut != Free {
			inner = make([]bool, len(nodes))
			for _, i := range slices.Backward(order) {
				inner[i] = i == cut || inner[parent[i]]
			}
		}
	}
	var within, beyond []int32
	for i, u := range nodes {
		if c.zones[u] = Free; inner[i] {
			within = append(within, u)
		} else {
			beyond = append(beyond, u)
		}
	}
	c.divide(within, zones[:innerZones], local)
	c.divide(beyond, zones[innerZones:], local)
}

// spanningTree returns a random spanning tree of a connected graph, children before their parents.
func spanningTree(n int, edges [][2]int32, rng *rand.Rand) (order, parent []int32) {
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	// While leaves are peeled off, parent holds the exclusive or of a node's remaining neighbours.
	sets, degree, parent := disjoint.New(n), make([]int32, n), make([]int32, n)
	for _, e := range edges {
		if sets.Join(e[0], e[1]) {
			degree[e[0]], degree[e[1]] = degree[e[0]]+1, degree[e[1]]+1
			parent[e[0]], parent[e[1]] = parent[e[0]]^e[1], parent[e[1]]^e[0]
		}
	}
	root := rng.Int32N(int32(n))
	order = make([]int32, 0, n)
	for leaf := range int32(n) {
		for i := leaf; i != root && degree[i] == 1; i = parent[i] {
			order, degree[i] = append(order, i), 0
			degree[parent[i]]--
			parent[parent[i]] ^= i
		}
	}
	parent[root] = root
	return append(order, root), parent
}

// carve starts zone z with a node from the fullest zone that can spare one.
func (c *completion) carve(z int32) bool {
	s := c.in.NewState()
	s.Load(c.g, c.zones)
	fill := func(u int) float64 { return s.Tallies[c.zones[u]].Population / c.in.Zones[c.zones[u]].Target }
	order := c.rng.Perm(len(c.zones))
	slices.SortStableFunc(order, func(u, v int) int { return cmp.Compare(fill(v), fill(u)) })
	for _, u := range order {
		if !c.closed[c.zones[u]] && s.Movable(int32(u)) && s.Removable(int32(u), len(c.zones)) {
			c.zones[u] = z
			return true
		}
	}
	return false
}
