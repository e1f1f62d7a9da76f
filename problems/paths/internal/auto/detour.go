package auto

import (
	"math"
	"math/rand/v2"

	"allot/problems/paths/internal/model"
)

const (
	// maxTreeNodes bounds the memory of one worker's shortest-path trees.
	maxTreeNodes = 25_000_000
	// nodeWork is what a node adds to the work of growing a tree, where an arc adds 1.
	nodeWork = 60
	// freeTrees is how many trees can be afforded before any pricing has earned more.
	freeTrees = 20
	// rootsTried is how many random roots are tried for the nearest, when a node's own tree cannot be afforded.
	rootsTried = 16
	// longestLocalSpan is the most edges of a stretch that is rerouted without a tree.
	longestLocalSpan = 40
)

// tree holds the shortest ways to a root and from it. They are one list unless some roads are one-way.
type tree struct {
	// next gives each node's next node towards the root, and previous the node before it on the way from the root.
	next, previous []int32
}

// rerouter sends stretches of paths through other nodes, along the shortest-path trees of those nodes.
type rerouter struct {
	instance *model.Instance
	rng      *rand.Rand
	router   *model.Router
	// trees holds each node's, or nil. roots lists those that have one, and treeNodes counts their entries.
	trees     []*tree
	roots     []int32
	treeNodes int
	// reachable lists the nodes that lead to the destination, within any cap on the detour.
	reachable []int32
	// credit is the work that new trees may take, at treeWork each.
	// On a large network they are far dearer than a pricing.
	credit, treeWork int
	// nodes is the path being made, and position gives each node's place in it, where it has one.
	nodes, position []int32
	// ends holds the ways from the origin and to the destination, once they have been needed.
	ends *tree
}

func newRerouter(in *model.Instance, rng *rand.Rand) *rerouter {
	r := &rerouter{
		instance: in,
		rng:      rng,
		router:   in.NewRouter(),
		trees:    make([]*tree, len(in.Arcs)),
		position: make([]int32, len(in.Arcs)),
	}
	for node, arcs := range in.Arcs {
		if in.Reaches(int32(node)) {
			r.reachable = append(r.reachable, int32(node))
			r.treeWork += nodeWork + len(arcs)
		}
	}
	if !math.IsInf(in.Longest, 1) {
		r.reachable = r.router.InReach()
	}
	if in.OneWay {
		r.treeWork *= 2
	}
	r.credit = freeTrees * r.treeWork
	return r
}

// Via returns the shortest way by a node, less its loops; nil if there is none.
func Via(in *model.Instance, node int32) []int32 {
	r := newRerouter(in, nil)
	return r.join([]int32{in.From}, r.tree(node), []int32{in.To})
}

// tree returns the tree of a node or, if that cannot be afforded, of a root nearby.
func (r *rerouter) tree(node int32) *tree {
	if r.trees[node] != nil {
		return r.trees[node]
	}
	if !r.affordsTree() {
		return r.trees[r.rootNear(node)]
	}
	grown := &tree{}
	_, grown.next = r.router.Tree(node)
	grown.previous = grown.next
	r.treeNodes += len(grown.next)
	if r.instance.OneWay {
		grown.previous = r.router.TreeFrom(node)
		r.treeNodes += len(grown.previous)
	}
	r.trees[node] = grown
	r.roots = append(r.roots, node)
	r.credit -= r.treeWork
	return r.trees[node]
}

func (r *rerouter) affordsTree() bool { return r.credit > 0 && r.treeNodes <= maxTreeNodes }

func (r *rerouter) rootNear(node int32) int32 {
	best := r.roots[0]
	for range rootsTried {
		other := r.roots[r.rng.IntN(len(r.roots))]
		if r.instance.Between(node, other) < r.instance.Between(node, best) {
			best = other
		}
	}
	return best
}

// vary returns a simple path like the given one, or that one if one-way roads forbid the detour.
// It holds until the next call.
func (r *rerouter) vary(path []int32) []int32 {
	rng := r.rng
	edges := len(path) - 1
	// The stretch to replace is mostly short, and sometimes the whole path.
	exponent := rng.Float64() * rng.Float64()
	span := min(edges, int(math.Pow(float64(2*edges+1), exponent)+rng.Float64()))
	first := rng.IntN(edges - span + 1)
	// The longer it is, the likelier it is to go by any node at all, and not by one near itself.
	via := path[first+rng.IntN(span+1)]
	far := rng.IntN(edges+4) < span
	if far {
		via = r.reachable[rng.IntN(len(r.reachable))]
	} else {
		via = r.randomWalk(via, rng.IntN(2+span))
	}
	head, tail := path[:first+1], path[first+span:]
	var varied []int32
	if !far && span <= longestLocalSpan && r.trees[via] == nil && !r.affordsTree() {
		varied = r.joinLocally(head, via, tail)
	} else {
		varied = r.join(head, r.tree(via), tail)
	}
	if varied == nil {
		return path
	}
	return varied
}

// joinLocally is join by a node that lies close to both ends, so that two short searches can stand in for its tree.
func (r *rerouter) joinLocally(head []int32, via int32, tail []int32) []int32 {
	const roundabout = 3 // times the straight lines, at most
	start, end := head[len(head)-1], tail[0]
	limit := roundabout * (r.instance.Between(start, via) + r.instance.Between(via, end))
	there := r.router.WayWithin(start, via, limit)
	onwards := r.router.WayWithin(via, end, limit)
	if there == nil || onwards == nil {
		return nil
	}
	r.nodes = r.nodes[:0]
	r.visit(head...)
	r.visit(there...)
	r.visit(onwards...)
	r.visit(tail...)
	return r.nodes
}

// anew returns the shortest way by a random node, less its loops. It holds until the next call.
func (r *rerouter) anew() []int32 {
	in := r.instance
	if r.ends == nil {
		r.ends = &tree{previous: r.router.TreeFrom(in.From)}
		_, r.ends.next = r.router.Tree(in.To)
	}
	node := r.reachable[r.rng.IntN(len(r.reachable))]
	r.nodes = r.nodes[:0]
	r.visit(in.From)
	if r.ends.previous[node] == model.NoWay {
		node = in.From
	}
	r.descend(r.ends.previous, node)
	for node != in.To {
		node = r.ends.next[node]
		r.visit(node)
	}
	return r.nodes
}

// straighten cuts short every stretch of a path that winds. The result holds until the next call.
func (r *rerouter) straighten(path []int32) []int32 {
	for {
		shorter := r.router.Shortcut(path)
		if shorter == nil {
			return path
		}
		r.nodes = r.nodes[:0]
		r.visit(shorter...)
		path = r.nodes
	}
}

func (r *rerouter) randomWalk(node int32, steps int) int32 {
	for range steps {
		arcs := r.instance.Arcs[node]
		if len(arcs) == 0 {
			break
		}
		node = arcs[r.rng.IntN(len(arcs))].To
	}
	return node
}

// join goes from the end of head to the start of tail by the root of a tree. It is nil if there is no such way.
func (r *rerouter) join(head []int32, by *tree, tail []int32) []int32 {
	start := head[len(head)-1]
	if by.next[start] == model.NoWay || by.previous[tail[0]] == model.NoWay {
		return nil
	}
	r.nodes = r.nodes[:0]
	r.visit(head...)
	for node := start; by.next[node] != node; node = by.next[node] {
		r.visit(by.next[node])
	}
	r.descend(by.previous, tail[0])
	r.visit(tail...)
	return r.nodes
}

// descend goes from a tree's root to a node.
func (r *rerouter) descend(previous []int32, node int32) {
	if previous[node] != node {
		r.descend(previous, previous[node])
		r.visit(node)
	}
}

// visit appends nodes, and cuts out any loop that one of them closes.
func (r *rerouter) visit(nodes ...int32) {
	for _, node := range nodes {
		if at := int(r.position[node]); at < len(r.nodes) && r.nodes[at] == node {
			r.nodes = r.nodes[:at]
		}
		r.position[node] = int32(len(r.nodes))
		r.nodes = append(r.nodes, node)
	}
}
