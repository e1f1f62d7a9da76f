package auto

import (
	"math"
	"slices"

	"allot/problems/space/internal/model"
	"allot/solver"
)

// peelFront follows a sweep of so many evaluations. It peels the best plan at some weights, and then some at random.
func (s *searcher) peelFront(w *weights, sweep int) {
	const plans, share = 4, 0.05
	from := s.cheapest(s.worker.Front(), w)
	for range plans {
		s.state.Load(s.in.Allocation(from.Solution))
		s.peel(w, int(share*float64(sweep)))
		front := s.worker.Front()
		from = front[s.rng.IntN(len(front))]
	}
}

// peel takes back the state's moves one at a time, the cheapest first, for about so many evaluations. So what has been
// found with many moves also serves the plans with fewer, which a sweep has passed by then.
func (s *searcher) peel(w *weights, evaluations int) {
	// Each step chooses among at most so many of those who have moved.
	const mostTried = 64
	var moved []int32
	for _, e := range s.in.Movable {
		if s.in.Entities[e].Current >= 0 && s.in.TeamOf(e) == nil {
			moved = append(moved, e)
		}
	}
	isHome := func(e int32) bool { return s.state.Room[e] == s.in.Entities[e].Current }
	for end := s.spent + evaluations; s.spent < end && !s.stopped(); {
		moved = slices.DeleteFunc(moved, isHome)
		s.rng.Shuffle(len(moved), func(i, j int) { moved[i], moved[j] = moved[j], moved[i] })
		var best solver.Move
		least := math.Inf(1)
		priced := 1 + len(moved)/visitsInEvaluation
		for _, e := range moved[:min(len(moved), mostTried)] {
			for move := range waysHome(s.state, e) {
				priced++
				if loss := s.lossForEachMove(move, w); loss < least {
					best = move
					least = loss
				}
			}
		}
		if math.IsInf(least, 1) {
			s.spend(priced)
			return
		}
		s.state.Apply(best)
		s.offerInPassing()
		s.spend(priced)
	}
}

// lossForEachMove weighs a move by the moves that it saves. It is infinite if it saves none or breaks a hard rule.
func (s *searcher) lossForEachMove(move solver.Move, w *weights) float64 {
	cost, change := s.costOf(move, w)
	if change.Moves >= 0 || change.Hard() > 0 {
		return math.Inf(1)
	}
	return (cost + w[model.Misuse]*priceCramping(s.state, move)) / float64(-change.Moves)
}
