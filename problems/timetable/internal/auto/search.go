// Package auto is the best search that Allot has for timetables.
package auto

import (
	"math"
	"slices"

	"allot/internal/base/fastrand"
	"allot/internal/base/pareto"
	"allot/problems/timetable/internal/model"
	"allot/solver"
)

// mainShare of the budget goes to the sum of the penalties, and the rest to the trade-offs round it,
// in so many episodes.
const (
	mainShare = 0.9
	episodes  = 12
)

// evenly weighs the plain sum of the penalties.
var evenly = weights{1, 1, 1}

// Search finds a feasible timetable, anneals the sum of its penalties, and then other weighted sums.
func Search(w *solver.Worker, in *model.Instance) {
	s := in.NewState()
	s.Overdue = w.Overdue
	for _, start := range slices.Backward(w.Start()) {
		if len(start) == len(in.Events) {
			s.Load(start)
			break
		}
	}
	if feasible := complete(w, s); !feasible {
		return
	}
	a := newAnnealer(w, s, w.Rand().Uint64())
	if len(w.Start()) == 0 {
		start := s.Solution()
		spare := newAnnealer(w, s, w.Rand().Uint64())
		hot := a.findHeat(start)
		a.coolWithBench(start, hot, w.Progress()+mainShare*(1-w.Progress()), spare)
	}
	hot := moveScale(in)
	length := (1 - w.Progress()) / episodes
	for w.Spend(1) && !perfect(w) {
		a.episode(hot, length)
	}
}

// episode reheats a timetable of the front a little, and anneals it under other weights for a share of the budget.
func (a *annealer) episode(hot, length float64) {
	w := a.w
	extent := pareto.ExtentOf(w.Front(), model.Kinds)
	from, stress := extent.Choose(w.Front(), w.Preference(), w.Rand())
	a.load(from.Solution)
	var squared weights
	for kind := range squared {
		squared[kind] = stress[kind] * stress[kind]
	}
	a.weigh(squared)
	reheated := hot * fastrand.LogUniform(w.Rand(), 0.12, 0.4)
	a.cool(reheated, hot/12, w.Progress()+length, func(float64, int) { w.Offer(a) })
}

// complete searches for a feasible timetable, and meanwhile offers the closest, with its waiting events forced in.
func complete(w *solver.Worker, s *model.State) bool {
	const (
		steps = 64 // between looks at the budget
		few   = 64 // fewer waiting events than this are worth forcing in
	)
	completion := s.NewCompletion(w.Rand())
	forced := s.In.NewState()
	forced.Overdue = w.Overdue
	fewest := math.MaxInt
	for len(completion.Waiting) > 0 {
		completion.Run(steps)
		budgetLeft := w.Spend(steps * int(s.In.Week.Slots()))
		if waiting := len(completion.Waiting); !budgetLeft || waiting < min(fewest, few) {
			fewest = waiting
			forced.Load(s.Solution())
			forced.NewCompletion(w.Rand()).Force()
			w.Offer(forced)
		}
		if !budgetLeft {
			return false
		}
	}
	w.Offer(s)
	return s.Score().Feasible()
}

// perfect reports whether a timetable without a penalty is known, which nothing can beat.
func perfect(w *solver.Worker) bool { return w.Front()[0].Score == solver.Score{} }
