package pareto

import (
	"slices"
	"sort"

	"allot/solver"
)

// Member is a feasible solution in a Set. Mark is the holder's own.
type Member struct {
	solver.Elite
	Mark int
}

// Set keeps non-dominated solutions in order of their first objective,
// which for two objectives makes a test a binary search.
type Set struct {
	Members    []*Member
	Objectives int
}

// after is the place of the first member that costs more in the first objective.
func (s *Set) after(score *solver.Score) int {
	return sort.Search(len(s.Members), func(i int) bool { return s.Members[i].Score.Costs[0] > score.Costs[0] })
}

// Covers reports whether some member is as good as score in every objective.
func (s *Set) Covers(score *solver.Score) bool {
	for i := s.after(score) - 1; i >= 0; i-- {
		if covers := s.Members[i].Score.Covers(score); covers || s.Objectives <= 2 {
			return covers
		}
	}
	return false
}

// Add puts in a solution that the set does not cover, and drops those that it covers.
func (s *Set) Add(e solver.Elite) *Member {
	added := &Member{Elite: e}
	if s.Objectives == 2 {
		// Those that it covers stand together, where it belongs.
		cost := e.Score.Costs[0]
		first := sort.Search(len(s.Members), func(i int) bool { return s.Members[i].Score.Costs[0] >= cost })
		end := first
		for end < len(s.Members) && e.Score.Covers(&s.Members[end].Score) {
			end++
		}
		s.Members = slices.Replace(s.Members, first, end, added)
		return added
	}
	s.Members = slices.DeleteFunc(s.Members, func(m *Member) bool { return e.Score.Covers(&m.Score) })
	s.Members = slices.Insert(s.Members, s.after(&e.Score), added)
	return added
}

// Unmarked returns a member whose Mark is 0, the nearest after a place and round again, or nil.
func (s *Set) Unmarked(from int) (int, *Member) {
	for k := range s.Members {
		if i := (from + k) % len(s.Members); s.Members[i].Mark == 0 {
			return i, s.Members[i]
		}
	}
	return 0, nil
}

// Snapshot is a scored solution as a solver.Candidate.
type Snapshot struct{ Elite solver.Elite }

// Score implements solver.Candidate.
func (s Snapshot) Score() solver.Score { return s.Elite.Score }

// Solution implements solver.Candidate.
func (s Snapshot) Solution() solver.Solution { return s.Elite.Solution }

// Of takes a snapshot.
func Of(c solver.Candidate) solver.Elite {
	return solver.Elite{Score: c.Score(), Solution: c.Solution()}
}

// Weights draws weights uniformly, each over the front's range of its objective and times any preferred weight.
func Weights(w *solver.Worker) []float64 {
	weights := make([]float64, len(w.Problem().Objectives()))
	x := ExtentOf(w.Front(), len(weights))
	for j := range weights {
		weights[j] = w.Rand().ExpFloat64() / x.Span[j]
		if w.Preference().Weights != nil {
			weights[j] *= w.Preference().Weights[j] + 1e-6
		}
	}
	return weights
}
