package solver

import "math/rand/v2"

// What a problem may offer beyond Problem and State, so that more algorithms can search it.

// HeuristicProblem is a problem whose states are [HeuristicState]s, as the hyper-heuristics need.
type HeuristicProblem interface {
	Problem
	// Heuristics names the ways that its states have of choosing a move.
	Heuristics() []string
}

// HeuristicState is a state that chooses moves by its problem's own heuristics.
type HeuristicState interface {
	State
	// Propose returns the allowed move that a heuristic would make, if it finds one, and how many it priced.
	Propose(heuristic int, rng *rand.Rand) (move Move, priced int, ok bool)
}

// ListingProblem is a problem whose states are [ListingState]s, as local search needs.
type ListingProblem interface {
	Problem
	// Listing only marks the problem as such.
	Listing()
}

// ListingState is a state that can go through its whole neighbourhood.
type ListingState interface {
	State
	// Moves yields every move that Sample could draw. The state must not change meanwhile.
	Moves(yield func(Move) bool)
}

// AssignmentProblem is a problem whose solutions hold a place, from 1, for each item, and whose
// states are [AssignmentState]s, as ants and bees need.
type AssignmentProblem interface {
	ListingProblem
	Size() (items, places int)
}

// AssignmentState is a state that can be built item by item.
type AssignmentState interface {
	ListingState
	// Build replaces the solution. For each item that has a choice, in an order of its own,
	// it offers the places that the rules leave, and choose returns the index of one.
	Build(rng *rand.Rand, choose func(item int, places []int32) int)
}

// Chooser picks one of the steps on offer, by what each would cost, and returns its index.
// It returns −1 once the budget is spent.
type Chooser func(steps []Score) int

// GreedyProblem is a problem whose states are [GreedyState]s, as GRASP and path relinking need.
type GreedyProblem interface {
	ListingProblem
	// Greedy only marks the problem as such.
	Greedy()
}

// GreedyState is a state that is built, and led to another, in priced steps.
type GreedyState interface {
	ListingState
	// Construct replaces the solution. After a choice of −1 it completes it in any quick way.
	Construct(rng *rand.Rand, choose Chooser)
	// Relink goes towards the guide until no step is left or the choice is −1, and calls arrived at
	// each solution on the way.
	Relink(guide Solution, choose Chooser, arrived func())
}

// FillingState is a state in which a move may leave room for more steps of its construction.
type FillingState interface{ Fill(Chooser) }

// TabuState is a state with a tabu search of its own.
type TabuState interface {
	// Tabu searches for so many moves on a weighted sum of the objectives, and ends at the best
	// solution met. It offers solutions to the worker, and spends its evaluations.
	Tabu(w *Worker, weights []float64, moves int)
}

// InterruptibleProblem is a problem whose states may take long to make, build or prepare for pricing.
type InterruptibleProblem interface {
	Problem
	// NewStateUntil is NewState for a search. Once overdue reports true, the state cuts all such work short, and
	// still holds a complete solution with its exact score. overdue is the worker's [Worker.Overdue].
	NewStateUntil(rng *rand.Rand, overdue func() bool) State
}

// LargeFront is a problem whose fronts need more than the usual 100 plans.
type LargeFront interface{ DefaultPlans() int }

// GradedProblem is a problem that knows which differences between plans are too small to matter.
// A long front then loses the plans that are better than others by no more than that.
type GradedProblem interface {
	Problem
	// Resolutions gives the least difference that matters in each objective; 0 leaves it to the front's range.
	Resolutions() []float64
}

// SummedProblem is a problem in which the sum of some objectives is a measure of its own.
// A front keeps the plan with the least, as it does the best in each objective, if it has room for them all.
type SummedProblem interface {
	Problem
	// Summed lists those objectives by their places.
	Summed() []int
}
