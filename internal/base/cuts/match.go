package cuts

import "allot/internal/base/fastrand"

// match fills found with the pairs of paths that make cuts. It hashes the paths by their junction and a slot of
// their flow, and looks up the two slots that suit each. It gives up at mostCuts.
func (m *Map) match(low, high, mostCost float64, mostCuts int) bool {
	const mostSlots = 1 << 40
	slots := int64(max(1, min(mostSlots, m.total/(high-low))))
	slotsPerWeight := float64(slots) / m.total
	size := 16
	for size < len(m.paths) {
		size *= 2
	}
	m.buckets = filled(m.buckets, size, none)
	bucket := func(junction int32, slot int64) *int32 {
		if slot >= slots {
			slot -= slots
		}
		return &m.buckets[fastrand.Scramble(uint64(slot)<<20+uint64(junction))&uint64(size-1)]
	}
	for i := range m.paths {
		p := &m.paths[i]
		if float64(p.cost) <= mostCost/2 {
			first := bucket(m.steps[p.step].to, int64(p.flow*slotsPerWeight))
			p.next = *first
			*first = int32(i)
		}
	}

	m.found = m.found[:0]
	for i := range m.paths {
		out := &m.paths[i]
		junction := m.steps[out.step].to
		slot := int64(m.wrapped(out.flow-high) * slotsPerWeight)
		lower, upper := bucket(junction, slot), bucket(junction, slot+1)
		m.matchBucket(int32(i), *lower, low, high, mostCost)
		if upper != lower {
			m.matchBucket(int32(i), *upper, low, high, mostCost)
		}
		if len(m.found) > mostCuts {
			return false
		}
	}
	return true
}

// matchBucket adds the cuts that go out along one path, and back along any in a bucket.
func (m *Map) matchBucket(i, first int32, low, high, mostCost float64) {
	out := &m.paths[i]
	last := &m.steps[out.step]
	for k := first; k != none; k = m.paths[k].next {
		back := &m.paths[k]
		weight := m.wrapped(out.flow - back.flow)
		if weight < low || weight > high {
			continue
		}
		// A cut is taken only at the junction where it first reaches half of its cost.
		atMiddle := back.cost <= out.cost && float64(out.cost)-2*last.cost < float64(back.cost)
		cost := float64(out.cost) + float64(back.cost)
		if atMiddle && cost <= mostCost && m.meetOnlyAtEnds(i, k) {
			m.found = append(m.found, Cut{Cost: cost, Weight: weight, halves: [2]int32{i, k}})
		}
	}
}

// meetOnlyAtEnds reports whether two paths end at one junction, and share no other but the rim, nor any border.
func (m *Map) meetOnlyAtEnds(a, b int32) bool {
	lastOfA, lastOfB := &m.steps[m.paths[a].step], &m.steps[m.paths[b].step]
	if lastOfA.to != lastOfB.to || lastOfA.border == lastOfB.border {
		return false
	}
	m.mark(m.paths[a].before, true)
	defer m.mark(m.paths[a].before, false)
	for p := m.paths[b].before; p != none; p = m.paths[p].before {
		if m.onPath[m.steps[m.paths[p].step].to] {
			return false
		}
	}
	return true
}

func (m *Map) mark(p int32, on bool) {
	for ; p != none; p = m.paths[p].before {
		m.onPath[m.steps[m.paths[p].step].to] = on
	}
}
