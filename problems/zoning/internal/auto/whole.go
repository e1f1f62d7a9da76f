package auto

import (
	"slices"

	"allot/internal/base/disjoint"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
	"allot/solver"
)

// Where groups are small, plans can keep them all whole, but flips of single units cannot improve such a plan without
// splitting one. So a second searcher, for which each group is one node, works on that part of the front.
const (
	// leastGroups is how many groups each zone needs for that.
	leastGroups = 6
	// wholeShare is that searcher's claim on the budget. It has it until the share wholeTrial of the budget,
	// and after that only if some plan keeps the groups whole.
	wholeShare, wholeTrial = 1.5, 0.1
)

// wholeGroups returns the activity of that searcher, or nil.
func (s *searcher) wholeGroups() *activity {
	j := slices.IndexFunc(s.in.Objectives, func(c model.Criterion) bool { return c.Kind == goal.ExtraParts })
	if j < 0 || len(s.in.Objectives) == 1 || s.unsplit != model.Free {
		return nil
	}
	merged := s.mergeGroups(j)
	if merged == nil {
		return nil
	}
	whole := newSearcher(s.worker, merged)
	whole.unsplit = j
	activities := whole.activities()
	step := func() {
		for end := whole.spent + len(s.hierarchy.base().Nodes); whole.spent < end && !whole.stopped; {
			before := whole.spent
			whole.advance(activities)
			s.spent += whole.spent - before
		}
		s.stopped = whole.stopped
		s.unreported += whole.unreported
		whole.unreported = 0
	}
	share := func() float64 {
		if s.worker.Progress() < wholeTrial || isFeasible(whole.front()) {
			return wholeShare
		}
		return stalledShare
	}
	return &activity{step: step, share: share}
}

// mergeGroups returns the instance in which each group of objective j is one node.
// That is nil if they are too few or too large, or if the rules part some group.
func (s *searcher) mergeGroups(j int) *model.Instance {
	g := s.in.Graph
	sets := disjoint.New(len(g.Nodes))
	first := map[int32]int32{}
	for u := range int32(len(g.Nodes)) {
		for _, group := range s.state.ClassesOf(g, u, j) {
			if _, seen := first[group]; !seen {
				first[group] = u
			}
			sets.Join(first[group], u)
		}
	}
	if len(first) < leastGroups*len(s.in.Zones) {
		return nil
	}
	_, apart := g.Bridge(sets)
	cluster, count := sets.Labels()
	if len(apart) > 0 || count < leastGroups*len(s.in.Zones) || !s.canMerge(cluster, count) {
		return nil
	}
	merged := s.in.Merged(cluster, count)
	if witness, _ := merged.Witness(); witness == nil {
		return nil
	}
	return merged
}

// canMerge reports whether each cluster of nodes fits in a zone, and has no locks that would part it.
func (s *searcher) canMerge(cluster []int32, count int) bool {
	roomiest := 0.0
	for _, z := range s.movable {
		roomiest = max(roomiest, s.in.Zones[z].Upper)
	}
	locks := model.Filled(nil, count, model.Free)
	people := make([]float64, count)
	for u, k := range cluster {
		node := &s.in.Graph.Nodes[u]
		if node.Lock != model.Free && locks[k] != model.Free && locks[k] != node.Lock {
			return false
		}
		locks[k] = max(locks[k], node.Lock)
		people[k] += node.Population
	}
	for u, k := range cluster {
		isFrozen := locks[k] != model.Free && s.in.Zones[locks[k]].Frozen
		if isFrozen && s.in.Graph.Nodes[u].Lock == model.Free || !isFrozen && people[k] > roomiest {
			return false
		}
	}
	return true
}

// front is the part of the archive that this searcher's graph can hold.
func (s *searcher) front() []solver.Elite {
	front := s.worker.Front()
	if s.unsplit == model.Free {
		return front
	}
	splits := func(e solver.Elite) bool { return e.Score.Costs[s.unsplit] > 0 }
	return slices.DeleteFunc(slices.Clone(front), splits)
}
