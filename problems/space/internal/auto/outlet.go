package auto

import (
	"slices"

	"allot/problems/space/internal/model"
	"allot/solver"
)

// passingShare bounds the work on offers that are made in passing, as a share of the evaluations.
const passingShare = 0.2

// outlet is what a searcher needs to put its states on the front. Offers never change the state, nor draw a random
// number, so they leave the search's course alone.
type outlet struct {
	// tidier is nil if nobody has a room to go back to.
	tidier *tidier
	// own is nil where the search goes by the run's front.
	own *ownFront
	// work is that on offers in passing, in evaluations.
	work int
	// lastCover is the place on the front of the plan that covered the last state, and so probably the next.
	lastCover int
}

func newOutlet(in *model.Instance) outlet {
	if !slices.ContainsFunc(in.Entities, func(e model.Entity) bool { return e.Current >= 0 }) {
		return outlet{}
	}
	return outlet{tidier: &tidier{in: in, trial: trial{state: in.NewState()}}}
}

// offer puts the state on the front, less any moves that gain nothing. It returns the moves priced.
func (s *searcher) offer() (priced int) {
	tidier := s.outlet.tidier
	if tidier == nil || s.state.Total.Hard() > 0 {
		s.publish(s.state)
		return 0
	}
	priced = tidier.tidy(s.state.Room)
	s.unspent += priced
	s.publish(tidier.state)
	return priced
}

func (s *searcher) publish(state *model.State) {
	s.worker.Offer(state)
	if s.outlet.own != nil {
		s.outlet.own.offer(state)
	}
}

// front returns the plans to search from. An own front may be empty.
func (s *searcher) front() []solver.Elite {
	if s.outlet.own != nil {
		return s.outlet.own.elites
	}
	return s.worker.Front()
}

// isCovered reports whether a feasible plan on the front is as good as the state in every goal.
func (s *searcher) isCovered() bool {
	score := s.state.Score()
	front := s.front()
	covers := func(i int) bool { return front[i].Score.Covers(&score) && front[i].Score.Feasible() }
	if s.outlet.lastCover < len(front) && covers(s.outlet.lastCover) {
		return true
	}
	for i := range front {
		if covers(i) {
			s.outlet.lastCover = i
			return true
		}
	}
	return false
}

// offerInPassing offers the state if it is feasible and new to the front, and such offers have not had their share.
func (s *searcher) offerInPassing() {
	hasHadShare := float64(s.outlet.work) > passingShare*float64(s.spent+period)
	if s.state.Total.Hard() > 0 || hasHadShare || s.isCovered() {
		return
	}
	s.outlet.work += s.offer() + len(s.state.Room)/visitsInEvaluation
}

// offerResult offers the state at the end of an episode. An episode that the budget cuts short has no result, since
// a longer run would not meet it, unless the front has no feasible plan at all.
func (s *searcher) offerResult() {
	front := s.worker.Front()
	if !s.stopped() || len(front) == 0 || !front[0].Score.Feasible() {
		s.offer()
	}
}
