// Package cuts finds the cheapest ways to cut a map in two so that one side has a given weight.
//
// A cut is a path along borders, from the map's rim back to the rim. Each border carries a flow, such that the flows
// along any cut add up to the weight on its left. So cuts of one weight are found by meeting in the middle: all paths
// of half the cost are listed, and those that end at one junction are matched by their flows.
package cuts

import "math"

const none = -1

// Border is a stretch of border between two nodes, from one junction to another.
// One whose junctions are the same is never cut, and can tie an island to its neighbour.
type Border struct {
	Left, Right int32
	From, To    int32
	// Cost must be positive.
	Cost float64
}

// Cut is a way to cut a map. It is good until the map's next Find.
type Cut struct {
	Cost float64
	// Weight is that of the left side.
	Weight float64
	// halves are the two paths from the rim.
	halves [2]int32
}

// step leads along a border to a junction.
type step struct {
	flow, cost float64
	to, border int32
}

// path is a path from the rim, told by its last step and the path before that.
type path struct {
	flow   float64
	cost   float32
	before int32
	step   int32
	next   int32 // in its bucket
}

// Map is a connected set of weighted nodes. Its zero value is ready for Load, which reuses its memory.
type Map struct {
	tree
	total    float64
	meanCost float64
	rim      int32
	// steps holds those that leave junction j from firstStep[j] up to firstStep[j+1].
	steps     []step
	firstStep []int32

	paths   []path
	onPath  []bool // by junction
	buckets []int32
	found   []Cut
}

// Load reads a map whose whole rim is one junction. Of borders that form a loop, the last is the one left out of the
// spanning tree, so any that are not to be cut should come last. It reports whether the map can be cut at all.
func (m *Map) Load(weights []float64, borders []Border, junctions int, rim int32) bool {
	connected := m.span(weights, borders)
	if !connected {
		return false
	}
	m.total = m.below[0]
	m.rim = rim
	m.onPath = filled(m.onPath, junctions, false)
	m.laySteps(borders, junctions)
	return m.total > 0 && m.firstStep[rim] < m.firstStep[rim+1]
}

// laySteps sorts the steps both ways along each border by the junction that they leave.
func (m *Map) laySteps(borders []Border, junctions int) {
	next := filled(m.firstStep, junctions+2, 0)
	count := 0
	sum := 0.0
	for _, b := range borders {
		if b.From != b.To {
			next[b.From+2]++
			next[b.To+2]++
			count += 2
			sum += 2 * b.Cost
		}
	}
	for j := 2; j < len(next); j++ {
		next[j] += next[j-1]
	}
	m.steps = filled(m.steps, count, step{})
	lay := func(from int32, s step) {
		m.steps[next[from+1]] = s
		next[from+1]++
	}
	for i, b := range borders {
		if b.From != b.To {
			flow := m.flow(int32(i), b)
			lay(b.From, step{flow: m.wrapped(flow), cost: b.Cost, to: b.To, border: int32(i)})
			lay(b.To, step{flow: m.wrapped(-flow), cost: b.Cost, to: b.From, border: int32(i)})
		}
	}
	m.firstStep = next
	m.meanCost = sum / float64(max(1, count))
}

// wrapped brings a flow that is off by at most the total weight to between 0 and that.
func (m *Map) wrapped(flow float64) float64 {
	if flow < 0 {
		return flow + m.total
	}
	if flow >= m.total {
		return flow - m.total
	}
	return flow
}

// MeanCost is that of a border. Each two more in a cut about double the work of Find.
func (m *Map) MeanCost() float64 { return m.meanCost }

// Work is the number of paths that the last Find listed.
func (m *Map) Work() int { return len(m.paths) }

// Find returns the cuts of two borders or more that cost at most mostCost and leave from low to high on their left.
// It gives up, and reports so, where that takes more than mostPaths paths or finds more than as many cuts.
func (m *Map) Find(low, high, mostCost float64, mostPaths int) (found []Cut, complete bool) {
	mostCost *= 1 + rounding
	m.paths = m.paths[:0]
	m.onPath[m.rim] = true
	complete = m.extend(none, m.rim, 0, 0, mostCost/2, mostPaths)
	m.onPath[m.rim] = false
	if !complete {
		return nil, false
	}
	complete = m.match(low, high, mostCost, mostPaths)
	if !complete {
		return nil, false
	}
	return m.found, true
}

// rounding covers the error in a path's cost.
const rounding = 1e-6

// extend lists the paths that go on from one, up to the first step that takes them to the radius or beyond.
func (m *Map) extend(before, junction int32, flow, cost, radius float64, mostPaths int) bool {
	for i := m.firstStep[junction]; i < m.firstStep[junction+1]; i++ {
		s := &m.steps[i]
		if m.onPath[s.to] {
			continue
		}
		if len(m.paths) >= mostPaths {
			return false
		}
		newFlow := m.wrapped(flow + s.flow)
		newCost := cost + s.cost
		m.paths = append(m.paths, path{flow: newFlow, cost: float32(newCost), before: before, step: i})
		if newCost >= radius*(1-2*rounding) {
			continue
		}
		m.onPath[s.to] = true
		complete := m.extend(int32(len(m.paths)-1), s.to, newFlow, newCost, radius, mostPaths)
		m.onPath[s.to] = false
		if !complete {
			return false
		}
	}
	return true
}

// Left fills in which nodes lie on the left of a cut, in the memory of left.
func (m *Map) Left(c Cut, left []bool) []bool {
	m.clearCut()
	for _, p := range c.halves {
		for ; p != none; p = m.paths[p].before {
			m.cut(m.steps[m.paths[p].step].border)
		}
	}
	left, weight := m.partedFromRoot(left)
	if math.Abs(weight-c.Weight) > math.Abs(m.total-weight-c.Weight) {
		for u := range left {
			left[u] = !left[u]
		}
	}
	return left
}

func filled[T any](s []T, size int, value T) []T {
	s = s[:0]
	for range size {
		s = append(s, value)
	}
	return s
}
