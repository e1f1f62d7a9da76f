package auto

import (
	"cmp"
	"math"
	"slices"

	"allot/problems/zoning/internal/model"
)

var (
	// halfSize is how many nodes each half of an exchange chooses among.
	halfSize = int(tune("half", 16))
	// wantedHits is how many combinations should land in the window, for the cheapest to be cheap.
	wantedHits = tune("hits", 30)
	widestBeam = int(tune("beam", 2048))
	shortlist  = int(tune("short", 6))
)

// exchanger is the working memory of transfer.
type exchanger struct {
	depth  []int8 // 1 on the border, 2 and 3 behind it; 0 for nodes not in play
	played []int32
	halves [2][]int32
	beams  [2][]subset
	costs  []float32
	heads  []int32
	chain  []int32
	picks  []combination
	todo   []int32
	done   []int32
}

// subset is a choice of nodes of one half to flip.
type subset struct {
	amount float64
	cost   float32
	mask   uint32
}

type combination struct {
	miss  float64
	cost  float32
	masks [2]uint32
}

// transfer moves between low and high from zone a to zone b, or as near as it can, as cheaply as
// it can. It meets in the middle: the nodes along a stretch of the border are split in two halves,
// each half's cheapest subsets are listed, and pairs of subsets are matched by their amounts, so
// that a few thousand prices search millions of exchanges.
func (l *leveller) transfer(a, b int32, low, high float64) bool {
	spread := l.chooseHalves(a, b)
	defer func() {
		for _, u := range l.played {
			l.depth[u] = 0
		}
	}()
	if spread == 0 {
		return false
	}
	width := min(widestBeam, max(32, int(math.Sqrt(wantedHits*spread/max(high-low, 1e-9*spread)))))
	for h := range l.halves {
		l.beams[h] = l.listSubsets(l.halves[h], a, b, width, l.beams[h])
	}
	l.match(low, high, max(high-low, 8*spread/float64(len(l.beams[0])*len(l.beams[1]))))
	now := max(low, -high)
	for _, pick := range l.picks {
		if pick.miss < now && l.apply(pick, a, b) {
			l.reload()
			return true
		}
	}
	return false
}

// chooseHalves gathers the movable nodes near a random point of the border and deals them to
// the halves by distance from one end. It returns the rough range of the amounts they can move.
func (l *leveller) chooseHalves(a, b int32) (spread float64) {
	s, g := l.state, l.state.Graph
	if len(l.depth) < len(g.Nodes) {
		l.depth = make([]int8, len(g.Nodes))
	}
	l.played, l.todo = l.played[:0], l.todo[:0]
	for _, number := range s.Frontier {
		if u, v := g.Ends(number); s.Zone[u]+s.Zone[v] == a+b && (s.Zone[u] == a || s.Zone[u] == b) {
			for _, x := range [2]int32{u, v} {
				if l.depth[x] == 0 {
					l.depth[x], l.played = 1, append(l.played, x)
				}
			}
		}
	}
	if len(l.played) == 0 {
		return 0
	}
	border := len(l.played)
	for i := 0; i < len(l.played) && (i < border || len(l.played) < 2*halfSize); i++ {
		u := l.played[i]
		for _, e := range g.Neighbours(u) {
			if e.Joins && l.depth[e.To] == 0 && s.Zone[e.To] == s.Zone[u] {
				l.depth[e.To], l.played = min(3, l.depth[u]+1), append(l.played, e.To)
			}
		}
	}
	// The second walk starts where the first ended, at one end of the stretch.
	stretch := l.walk(l.played[l.search.rng.IntN(border)], 4*halfSize)
	stretch = l.walk(stretch[len(stretch)-1], len(stretch))
	stretch = slices.DeleteFunc(stretch, func(u int32) bool { return g.Nodes[u].Lock != model.Free })
	squares := 0.0
	for h, part := range [2][]int32{stretch[:len(stretch)/2], stretch[len(stretch)/2:]} {
		l.search.rng.Shuffle(len(part), func(i, j int) { part[i], part[j] = part[j], part[i] })
		slices.SortStableFunc(part, func(u, v int32) int { return cmp.Compare(l.depth[u], l.depth[v]) })
		l.halves[h] = append(l.halves[h][:0], part[:min(len(part), halfSize)]...)
		for _, u := range l.halves[h] {
			squares += l.amount(u) * l.amount(u)
		}
	}
	return math.Sqrt(squares)
}

// walk lists up to limit nodes in play, nearest to start first. It reuses todo.
func (l *leveller) walk(start int32, limit int) []int32 {
	found := append(l.todo[:0], start)
	l.depth[start] = -l.depth[start]
	for i := 0; i < len(found); i++ {
		for _, e := range l.state.Graph.Neighbours(found[i]) {
			if l.depth[e.To] > 0 && len(found) < limit {
				l.depth[e.To], found = -l.depth[e.To], append(found, e.To)
			}
		}
	}
	for _, u := range found {
		l.depth[u] = -l.depth[u]
	}
	l.todo = found
	return found
}

// listSubsets returns about width of the cheapest subsets of nodes. A subset costs the sum of its
// nodes' own prices, corrected for the borders between them.
func (l *leveller) listSubsets(nodes []int32, a, b int32, width int, beam []subset) []subset {
	s := l.state
	perLength := 0.0
	for _, z := range [2]int32{a, b} {
		longer := s.Tallies[z].Mass
		longer.Perimeter *= 1.001
		perLength += (l.shape(&longer) - l.shape(&s.Tallies[z].Mass)) / (longer.Perimeter - s.Tallies[z].Perimeter + 1e-300)
	}
	type tie struct {
		bit  uint32
		cost float32
	}
	var p price
	beam = append(beam[:0], subset{})
	priced, ceiling := 0, float32(math.Inf(1))
	for i, u := range nodes {
		from, amount := s.Zone[u], l.amount(u)
		if from == b {
			amount = -amount
		}
		l.price(u, from, a+b-from, &p)
		var store [16]tie
		ties, needs := store[:0], uint32(0)
		for _, e := range s.Graph.Neighbours(u) {
			if j := slices.Index(nodes[:i], e.To); j >= 0 {
				cost := float32(2 * (l.slopes[model.CutEdges]*float64(e.Pairs) + perLength*e.Length))
				if s.Zone[e.To] == from {
					cost, needs = -cost, needs|1<<j
				}
				ties = append(ties, tie{1 << j, cost})
			}
		}
		own, onBorder := float32(p.delta), l.depth[u] == 1
		priced += len(beam)
		for _, old := range beam {
			// A node behind the border can go only where a neighbour has gone.
			if !onBorder && old.mask&needs == 0 {
				continue
			}
			cost := old.cost + own
			for _, t := range ties {
				if old.mask&t.bit != 0 {
					cost += t.cost
				}
			}
			if cost <= ceiling {
				beam = append(beam, subset{old.amount + amount, cost, old.mask | 1<<i})
			}
		}
		if len(beam) > width+width/2 {
			beam, ceiling = l.cheapest(beam, width)
		}
	}
	l.search.spend(priced)
	return beam
}

// cheapest keeps about width subsets, those under a cost read from a sample, and returns that cost.
func (l *leveller) cheapest(beam []subset, width int) ([]subset, float32) {
	const samples = 32
	l.costs = l.costs[:0]
	for range samples {
		l.costs = append(l.costs, beam[l.search.rng.IntN(len(beam))].cost)
	}
	slices.Sort(l.costs)
	ceiling := l.costs[samples*width/len(beam)]
	kept := beam[:0]
	for _, s := range beam {
		if s.cost < ceiling || s.cost == ceiling && len(kept) < width {
			kept = append(kept, s)
		}
	}
	return kept, ceiling
}

// match shortlists the pairs of subsets that move nearest to between low and high, then cheapest.
func (l *leveller) match(low, high, bucket float64) {
	left, right := l.beams[0], l.beams[1]
	size := 64
	for size < 2*len(right) {
		size *= 2
	}
	l.heads, l.chain = model.Filled(l.heads, size, model.Free), model.Filled(l.chain, len(right), model.Free)
	slot := func(amount float64) int { return int(math.Floor(amount/bucket)) & (size - 1) }
	for i, r := range right {
		k := slot(r.amount)
		l.chain[i], l.heads[k] = l.heads[k], int32(i)
	}
	worse := func(x, y combination) int { return cmp.Or(cmp.Compare(x.miss, y.miss), cmp.Compare(x.cost, y.cost)) }
	l.picks = l.picks[:0]
	for _, own := range left {
		first := slot((low+high-bucket)/2 - own.amount)
		for k := range 2 {
			for i, seen := l.heads[(first+k)&(size-1)], 0; i != model.Free && seen < 16; i, seen = l.chain[i], seen+1 {
				r := &right[i]
				sum := own.amount + r.amount
				c := combination{max(0, low-sum, sum-high), own.cost + r.cost, [2]uint32{own.mask, r.mask}}
				if n := len(l.picks); n == shortlist && (c.miss > l.picks[n-1].miss || worse(c, l.picks[n-1]) >= 0) {
					continue
				}
				at, _ := slices.BinarySearchFunc(l.picks, c, worse)
				l.picks = slices.Insert(l.picks, at, c)
				l.picks = l.picks[:min(len(l.picks), shortlist)]
			}
		}
	}
}

// apply flips a combination's nodes in any order that keeps both zones connected, or none of them.
func (l *leveller) apply(c combination, a, b int32) bool {
	s := l.state
	l.todo, l.done = l.todo[:0], l.done[:0]
	for h, nodes := range l.halves {
		for i, u := range nodes {
			if c.masks[h]>>i&1 != 0 {
				l.todo = append(l.todo, u)
			}
		}
	}
	wasFeasible := s.Feasible()
	for before := -1; len(l.done) > before; {
		before = len(l.done)
		l.todo = slices.DeleteFunc(l.todo, func(u int32) bool {
			to := a + b - s.Zone[u]
			if !s.Movable(u) || !s.Touches(u, to) || !s.Removable(u, searchLimit) {
				return false
			}
			s.Flip(u, to)
			l.done = append(l.done, u)
			return true
		})
	}
	if len(l.todo) == 0 && (s.Feasible() || !wasFeasible || !l.work && s.ExtraSplits(0) == 0) {
		return true
	}
	for _, u := range l.done {
		s.Flip(u, a+b-s.Zone[u])
	}
	return false
}
