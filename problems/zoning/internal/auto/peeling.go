package auto

import (
	"cmp"
	"math"
	"slices"

	"allot/internal/base/cuts"
	"allot/internal/base/fastrand"
	"allot/problems/zoning/internal/model"
)

// Where zones have few nodes and only their borders cost anything, exact borders can be listed instead of sought.
// A peeling lists the cheapest ways to cut one exact zone from three or four, and cuts the next from what each leaves.
// It remembers the first cuts that it has tried, so that each peeling goes on where the last left off.
const (
	// mostPeeled bounds the zones of a peeling, and peelingNodes their nodes.
	mostPeeled, peelingNodes = 4, 240
	// mostFirstPaths and mostLaterPaths bound the work of listing the first cuts, and each later one.
	mostFirstPaths, mostLaterPaths = 700_000, 400_000
	// mostMiddleCuts is how many of the cheapest cuts are followed up between the first and the last.
	mostMiddleCuts = 64
	// pathsPerEvaluation is how many paths take about the time of pricing a flip.
	pathsPerEvaluation = 3
	// The later cuts get laterPerFirst times the work of listing the first, and at least leastWork evaluations.
	laterPerFirst, leastWork = 3, 20_000
	// Listings begin with cuts of firstBorders borders. Later cuts are sought strideBorders more at a time.
	firstBorders, strideBorders = 8, 4
	// A peeling looks at plans whose borders cost up to mostGrowth times what they do now.
	// A shape is priced only roughly by its border, so roughGrowth is allowed for that.
	mostGrowth, roughGrowth = 1.25, 1.08
)

// peeler holds what peelings share.
type peeler struct {
	*searcher
	borders *borderMap
	// regions holds the nodes that are left before each cut.
	regions [mostPeeled - 1]region
	// depths holds the cost of first cuts, in mean borders, to which each listing has got.
	depths map[uint64]int

	// These describe the peeling in hand.
	wanted *aim
	open   []int32 // in the order of peeling
	zones  []int32 // the plan so far
	price  borderPrice
	best   plan
	found  bool
}

// canPeel reports whether an aim asks for nothing but borders that are short and zones that are exact.
func (s *searcher) canPeel(wanted *aim) bool {
	e := &s.annealer.energy
	e.aimAt(wanted)
	onlyBorders := !e.hasClasses && !e.hasTrips && len(e.terms) == 0
	return onlyBorders && s.in.Stretches != nil && !s.in.HasLimits() && s.in.People == nil
}

// peel searches for exact plans that cost less than bound, by changing the open zones of from, and offers them.
// It reports too whether it had anything left to try.
func (s *searcher) peel(from, open []int32, wanted *aim, bound float64) (best plan, found, tried bool) {
	if s.peeler == nil {
		s.peeler = &peeler{searcher: s, borders: newBorderMap(s.hierarchy), depths: map[uint64]int{}}
	}
	p := s.peeler
	p.wanted = wanted
	p.open = open
	p.zones = append(p.zones[:0], from...)
	p.found = false
	whole := &p.regions[0]
	whole.nodes = whole.nodes[:0]
	for u, z := range from {
		if slices.Contains(open, z) {
			whole.nodes = append(whole.nodes, int32(u))
		}
	}
	if len(whole.nodes) > peelingNodes {
		return plan{}, false, false
	}
	most := p.priceBorders(bound)
	tried = p.cutFirst(most)
	return p.best, p.found, tried
}

// priceBorders prices borders as they bear on the aim in the present plan. It returns what those between
// the open zones may cost for the plan to stay within a bound.
func (p *peeler) priceBorders(bound float64) float64 {
	now := plan{zones: p.zones}
	p.load(&now, p.wanted)
	e := &p.annealer.energy
	p.price = borderPrice{perPair: e.cutSlope}
	for _, z := range p.open {
		p.price.perLength += 2 * e.perimeterSlope(z) / float64(len(p.open))
	}
	cost := 0.0
	for _, u := range p.regions[0].nodes {
		for _, edge := range p.borders.graph.Neighbours(u) {
			if z := p.zones[edge.To]; z > p.zones[u] && slices.Contains(p.open, z) {
				cost += p.price.of(float64(edge.Pairs), edge.Length)
			}
		}
	}
	most := min(mostGrowth*cost, cost+bound-p.wanted.cost(&now.score))
	if e.hasShape {
		return roughGrowth * most
	}
	return most
}

// span is a range of people.
type span struct{ low, high float64 }

// ready loads the region of a cut. It returns the people that leave both the zone and the rest exact, if any do.
func (p *peeler) ready(cut int) (w span, possible bool) {
	r := &p.regions[cut]
	p.spend(2 * len(r.nodes))
	if len(r.nodes) < len(p.open)-cut {
		return span{}, false
	}
	loaded := r.load(p.borders, p.price)
	total := p.borders.graph.Population(r.nodes)
	own := p.in.Zones[p.open[cut]].Target
	rest := 0.0
	for _, z := range p.open[cut+1:] {
		rest += p.in.Zones[z].Target
	}
	exactness := p.wanted.exactness
	w.low = max(own*(1-exactness), total-rest*(1+exactness))
	w.high = min(own*(1+exactness), total-rest*(1-exactness))
	return w, loaded && w.low <= w.high
}

// shareOf is the most of the borders' cost that a cut needs. Each border has two zones, and any may be cut first.
func (p *peeler) shareOf(cut int) float64 { return 2 / float64(len(p.open)-cut) }

// find lists a region's cuts, the cheapest first, and pays for that.
func (p *peeler) find(r *region, w span, most float64, paths int) ([]cuts.Cut, bool) {
	found, complete := r.Find(w.low, w.high, most, paths)
	p.spend(len(r.nodes) + r.Work()/pathsPerEvaluation + len(found))
	slices.SortStableFunc(found, func(a, b cuts.Cut) int { return cmp.Compare(a.Cost, b.Cost) })
	return found, complete
}

// cutFirst follows up the cheapest first cuts that have not been tried, and reports whether there were any.
func (p *peeler) cutFirst(most float64) bool {
	w, possible := p.ready(0)
	if !possible {
		return false
	}
	if len(p.halvingsTried) >= halvingsRemembered || len(p.depths) >= halvingsRemembered {
		clear(p.halvingsTried)
		clear(p.depths)
	}
	whole := &p.regions[0]
	// A cut is worth another try at half or twice the exactness.
	octave := uint64(math.Ilogb(p.wanted.exactness + tiny))
	weight := math.Float64bits(p.in.Zones[p.open[0]].Weight)
	listing := fastrand.Scramble(octave+weight) ^ hashOf(whole.nodes)
	border := whole.MeanCost()
	deepest := int(math.Ceil(most * p.shareOf(0) / border))
	for depth := max(p.depths[listing], firstBorders); depth <= deepest && !p.stopped; depth++ {
		began := p.spent
		found, complete := p.find(whole, w, float64(depth)*border, mostFirstPaths)
		if !complete {
			p.depths[listing] = math.MaxInt
			return false
		}
		end := p.spent + max(leastWork, laterPerFirst*(p.spent-began))
		tried, left := p.followUp(found, listing, most, end)
		p.depths[listing] = depth + oneIf(!left)
		if tried {
			return true
		}
	}
	return false
}

// followUp goes on from this worker's part of some first cuts, until it has spent up to end.
// It reports whether it tried any, and whether any are left.
func (p *peeler) followUp(found []cuts.Cut, listing uint64, most float64, end int) (tried, left bool) {
	for _, c := range found {
		if p.spent > end || p.stopped {
			return tried, true
		}
		p.take(0, c)
		key := fastrand.Scramble(hashOf(p.regions[1].nodes)) + listing
		if p.isOwn(key) && !p.halvingsTried[key] {
			p.halvingsTried[key] = true
			p.cutNext(1, most-c.Cost)
			tried = true
		}
	}
	return tried, false
}

// take gives the left of a cut to its zone. The right goes to the next region, or after the last cut to the last zone.
func (p *peeler) take(cut int, c cuts.Cut) {
	r := &p.regions[cut]
	p.spend(len(r.nodes) / 16)
	r.left = r.Left(c, r.left)
	for i, u := range r.nodes {
		p.zones[u] = p.open[cut+oneIf(!r.left[i])]
	}
	if cut+2 == len(p.open) {
		return
	}
	next := &p.regions[cut+1]
	next.nodes = next.nodes[:0]
	for i, u := range r.nodes {
		if !r.left[i] {
			next.nodes = append(next.nodes, u)
		}
	}
}

// cutNext makes a cut and all after it, for at most some cost in all.
func (p *peeler) cutNext(cut int, most float64) {
	w, possible := p.ready(cut)
	if !possible {
		return
	}
	if cut+2 == len(p.open) {
		for _, c := range unbeaten(p.cheapestCuts(cut, w, most, 1), w) {
			p.take(cut, c)
			p.offerPlan()
		}
		return
	}
	found := p.cheapestCuts(cut, w, most*p.shareOf(cut), mostMiddleCuts)
	for _, c := range found[:min(len(found), mostMiddleCuts)] {
		if p.stopped {
			return
		}
		p.take(cut, c)
		p.cutNext(cut+1, most-c.Cost)
	}
}

// cheapestCuts lists ever dearer cuts, up to a cost, until it has enough or more would take too much work.
func (p *peeler) cheapestCuts(cut int, w span, most float64, enough int) (found []cuts.Cut) {
	const workPerStride = 4
	r := &p.regions[cut]
	stride := strideBorders * r.MeanCost()
	strides := max(0, int((most-firstBorders*r.MeanCost())/stride))
	for ; strides >= 0; strides-- {
		found, _ = p.find(r, w, most-float64(strides)*stride, 2*mostLaterPaths)
		if len(found) >= enough || workPerStride*r.Work() > mostLaterPaths {
			break
		}
	}
	return found
}

// unbeaten keeps those of some sorted cuts that come nearer to the middle of a span than any before them.
func unbeaten(found []cuts.Cut, w span) (kept []cuts.Cut) {
	nearest := math.Inf(1)
	for _, c := range found {
		if miss := math.Abs(c.Weight - (w.low+w.high)/2); miss < nearest {
			kept = append(kept, c)
			nearest = miss
		}
	}
	return kept
}

func (p *peeler) offerPlan() {
	// Barriers, and units in several parts, can leave a side of a cut in pieces.
	if !isWhole(p.borders.graph, p.zones, len(p.in.Zones)) {
		return
	}
	peeled := plan{zones: slices.Clone(p.zones)}
	p.load(&peeled, p.wanted)
	p.offer()
	if !p.found || p.wanted.better(&peeled.score, &p.best.score) {
		p.best = peeled
		p.found = true
	}
}

// isOwn reports whether a key falls to this worker when all keys are dealt out among the workers.
func (s *searcher) isOwn(key uint64) bool {
	const many = 1 << 20
	place := many + int(key>>44)
	return s.worker.Share(place+1) > s.worker.Share(place)
}

// hashOf is the same for a set of nodes in any order.
func hashOf(nodes []int32) (hash uint64) {
	for _, u := range nodes {
		hash ^= fastrand.Scramble(uint64(u))
	}
	return hash
}

// isWhole reports whether a plan has each of its zones in one piece.
func isWhole(g *model.Graph, zones []int32, zoneCount int) bool {
	used := make([]bool, zoneCount)
	for _, z := range zones {
		used[z] = true
	}
	_, pieces := g.Pieces(zones)
	return pieces == zoneCount && !slices.Contains(used, false)
}
