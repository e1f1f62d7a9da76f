package auto

import (
	"allot/internal/base/cuts"
	"allot/internal/base/disjoint"
	"allot/problems/zoning/internal/model"
)

// stretch is a model.Stretch between nodes of the base graph, with its share of the edge between them.
type stretch struct {
	model.Stretch
	pairs, length float64
}

// borderMap holds the stretches of border round each node of the base graph.
type borderMap struct {
	graph     *model.Graph
	stretches []stretch
	around    [][]int32
	// These are the working memory of region.load, and hold Free between its calls.
	localNode, localJunction []int32
}

func newBorderMap(h *hierarchy) *borderMap {
	g := h.base()
	m := &borderMap{graph: g, around: make([][]int32, len(g.Nodes))}
	nodeOf := func(record int32) int32 {
		if record == model.Free || h.in.NodeOf[record] == model.Free {
			return model.Free
		}
		return h.baseOf[h.in.NodeOf[record]]
	}
	junctions := 0
	for _, s := range h.in.Stretches() {
		s.Left = nodeOf(s.Left)
		s.Right = nodeOf(s.Right)
		if s.Left == s.Right {
			continue
		}
		for _, u := range []int32{s.Left, s.Right} {
			if u != model.Free {
				m.around[u] = append(m.around[u], int32(len(m.stretches)))
			}
		}
		m.stretches = append(m.stretches, stretch{Stretch: s})
		junctions = max(junctions, int(s.From)+1, int(s.To)+1)
	}
	m.shareEdges()
	m.localNode = model.Filled(nil, len(g.Nodes), model.Free)
	m.localJunction = model.Filled(nil, junctions, model.Free)
	return m
}

// shareEdges shares each edge of the graph evenly among the stretches between its nodes.
func (m *borderMap) shareEdges() {
	var along []*stretch
	for u, around := range m.around {
		for _, e := range m.graph.Neighbours(int32(u)) {
			along = along[:0]
			for _, i := range around {
				if s := &m.stretches[i]; s.Left == e.To || s.Right == e.To {
					along = append(along, s)
				}
			}
			for _, s := range along {
				s.pairs = float64(e.Pairs) / float64(len(along))
				s.length = e.Length / float64(len(along))
			}
		}
	}
}

// borderPrice prices a border by its adjacent pairs and its length.
type borderPrice struct{ perPair, perLength float64 }

func (p borderPrice) of(pairs, length float64) float64 { return p.perPair*pairs + p.perLength*length }

// region is some nodes of the base graph, ready to be cut in two. Its map numbers them in the order of nodes.
type region struct {
	cuts.Map
	nodes   []int32
	people  []float64
	borders []cuts.Border
	rim     []cuts.Border // the stretches round it, by their junctions alone
	left    []bool
}

// load readies the map of the region's nodes, and reports whether it can be cut.
func (r *region) load(m *borderMap, price borderPrice) bool {
	r.people = r.people[:0]
	for i, u := range r.nodes {
		m.localNode[u] = int32(i)
		r.people = append(r.people, m.graph.Nodes[u].Population)
	}
	junctions := r.listBorders(m, price)
	joined, count, rim := r.joinRims(len(junctions))
	for i := range r.borders {
		b := &r.borders[i]
		b.From = joined[b.From]
		b.To = joined[b.To]
	}
	r.tieIslands(m)
	for _, u := range r.nodes {
		m.localNode[u] = model.Free
	}
	for _, j := range junctions {
		m.localJunction[j] = model.Free
	}
	return rim != model.Free && r.Load(r.people, r.borders, count, rim)
}

// listBorders sorts the stretches round the nodes into borders and rim. It returns the junctions that it numbered.
func (r *region) listBorders(m *borderMap, price borderPrice) (junctions []int32) {
	local := func(j int32) int32 {
		if m.localJunction[j] == model.Free {
			m.localJunction[j] = int32(len(junctions))
			junctions = append(junctions, j)
		}
		return m.localJunction[j]
	}
	r.borders = r.borders[:0]
	r.rim = r.rim[:0]
	for _, u := range r.nodes {
		for _, i := range m.around[u] {
			s := &m.stretches[i]
			b := cuts.Border{From: local(s.From), To: local(s.To), Cost: price.of(s.pairs, s.length)}
			other := s.Left + s.Right - u
			switch {
			case other == model.Free || m.localNode[other] == model.Free || b.Cost <= 0:
				r.rim = append(r.rim, b)
			case u == s.Left:
				b.Left = m.localNode[u]
				b.Right = m.localNode[other]
				r.borders = append(r.borders, b)
			}
		}
	}
	return junctions
}

// joinRims makes one junction of each shore, since a cut may follow that for nothing. It returns the new numbers of
// the junctions, their count, and the longest shore, which is Free if there is none.
func (r *region) joinRims(junctions int) (joined []int32, count int, longest int32) {
	sets := disjoint.New(junctions)
	for _, b := range r.rim {
		sets.Join(b.From, b.To)
	}
	joined, count = sets.Labels()
	lengths := make([]int, count)
	longest = model.Free
	for _, b := range r.rim {
		shore := joined[b.From]
		lengths[shore]++
		if longest == model.Free || lengths[shore] > lengths[longest] {
			longest = shore
		}
	}
	return joined, count, longest
}

// tieIslands adds a border that cannot be cut for each link.
func (r *region) tieIslands(m *borderMap) {
	for i, u := range r.nodes {
		for _, e := range m.graph.Neighbours(u) {
			if other := m.localNode[e.To]; e.Joins && other > int32(i) && (e.Pairs == 0 || e.Length == 0) {
				r.borders = append(r.borders, cuts.Border{Left: int32(i), Right: other})
			}
		}
	}
}
