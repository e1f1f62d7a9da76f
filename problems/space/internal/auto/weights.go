package auto

import "allot/problems/space/internal/model"

// weights prices each criterion in its goal's unit.
type weights [model.MaxCriteria]float64

// of weighs misuse, penalty and moves. Hard rules do not count.
func (w *weights) of(change model.Delta) float64 {
	hundredths := w[model.Misuse]*float64(change.Misuse) + w[model.Penalty]*float64(change.Penalty())
	return hundredths*(1.0/model.Hundredths) + w[model.Moves]*float64(change.Moves)
}

// times multiplies each weight by a factor of its own.
func (w weights) times(factors *weights) weights {
	for c, factor := range factors {
		w[c] *= factor
	}
	return w
}

// ofTracked weighs the other goals.
func (w *weights) ofTracked(in *model.Instance, values model.Tracked) float64 {
	sum := 0.0
	for k, goal := range in.TrackedGoals() {
		sum += w[int(model.FirstTracked)+k] * float64(values[k]) / goal.PerUnit
	}
	return sum
}

// ofTotals weighs every goal.
func (w *weights) ofTotals(in *model.Instance, totals *model.Totals) float64 {
	cost := w.of(totals.Delta)
	if in.Tracks() {
		cost += w.ofTracked(in, totals.Tracked)
	}
	return cost
}

// allocation is a result of annealing. It is not changed once made.
type allocation struct {
	rooms []int32
	total model.Totals
}

// better ranks by the hard rules broken, then by weighted cost.
func (s *searcher) better(w *weights, a, b allocation) bool {
	if a.total.Hard() != b.total.Hard() {
		return a.total.Hard() < b.total.Hard()
	}
	return w.ofTotals(s.in, &a.total) < w.ofTotals(s.in, &b.total)
}

// typicalStep is the weighted cost of a typical step in every criterion.
func (s *searcher) typicalStep(w *weights) float64 {
	step := 0.0
	for c, weight := range w {
		step += weight * s.steps[c]
	}
	return step
}

// centralWeights weighs the objectives alike, as the literature's total does. Moves only break ties.
func (s *searcher) centralWeights() weights {
	const tieBreak = 0.01
	var w weights
	for _, c := range s.in.Objectives {
		w[c] = 1
		if c == model.Moves && len(s.in.Objectives) > 1 {
			w[c] = tieBreak * min(s.steps[model.Misuse], s.steps[model.Penalty])
		}
	}
	return w
}
