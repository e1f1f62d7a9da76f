package auto

import (
	"slices"

	"allot/solver"
)

// mostOwnPlans bounds an own front. The run's front does not lose what this forgets.
const mostOwnPlans = 200

// ownFront holds the feasible plans of one worker that none of its others beats. A worker that searches from these
// takes the same course whenever the clock pools the workers' plans, so a longer timed run repeats a shorter one.
type ownFront struct{ elites []solver.Elite }

// newOwnFront begins with the feasible plans that a run starts from.
func newOwnFront(starts []solver.Elite) *ownFront {
	isInfeasible := func(elite solver.Elite) bool { return !elite.Score.Feasible() }
	return &ownFront{elites: slices.DeleteFunc(slices.Clone(starts), isInfeasible)}
}

// offer keeps a candidate that no plan covers. A full front forgets its oldest.
func (f *ownFront) offer(candidate solver.Candidate) {
	score := candidate.Score()
	covers := func(elite solver.Elite) bool { return elite.Score.Covers(&score) }
	if !score.Feasible() || slices.ContainsFunc(f.elites, covers) {
		return
	}
	f.elites = slices.DeleteFunc(f.elites, func(elite solver.Elite) bool { return score.Covers(&elite.Score) })
	if len(f.elites) >= mostOwnPlans {
		f.elites = slices.Delete(f.elites, 0, 1)
	}
	f.elites = append(f.elites, solver.Elite{Score: score, Solution: candidate.Solution()})
}
