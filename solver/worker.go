package solver

import (
	"math/rand/v2"
	"time"
)

// How often a worker pools its archive with the others'.
const (
	exchangeTime = 40 * time.Millisecond
	// With a budget of evaluations it does so about leastExchanges times, within these bounds on those between.
	leastExchanges = 20
	leastUnpooled  = 1000
	mostUnpooled   = 500_000
	// A steady algorithm's workers do so whenever their evaluations have grown by one part in steadyGrowth.
	steadyGrowth = 8
)

// How far a search may pass its end before it is overdue. That is enough for a small problem to finish its first plan.
const (
	graceTime        = 100 * time.Millisecond
	graceEvaluations = 1 << 20
)

// Worker is an algorithm's view of a run, on one thread.
type Worker struct {
	run     *Run
	index   int
	rand    *rand.Rand
	archive *archive

	// spent counts its evaluations, and reported those of them that the run knows of.
	spent, reported int64
	lastExchange    time.Duration
	progress        float64
	// lastMark is the count at which a steady algorithm's last exchange fell due.
	lastMark int64
	// overspent says that it has passed its evaluations by more than the grace.
	overspent bool
}

// Problem is the instance to solve.
func (w *Worker) Problem() Problem { return w.run.problem }

// Rand is this worker's own random source.
func (w *Worker) Rand() *rand.Rand { return w.rand }

// Index numbers the workers from 0.
func (w *Worker) Index() int { return w.index }

// Share is this worker's part of a number of things, such as a population, and at least 1.
func (w *Worker) Share(count int) int {
	threads := w.run.options.Threads
	return max(1, (count+threads-1-w.index)/threads)
}

// Start holds the solutions to carry on from, as given. The feasible ones are in Front already.
func (w *Worker) Start() []Solution { return w.run.options.Start }

// Preference is the part of the front that matters most, with its region in costs and free sides infinite.
func (w *Worker) Preference() Preference { return w.run.options.Preference }

// Number returns a parameter's value; for a choice, its index.
func (w *Worker) Number(parameter string) float64 { return w.run.parameters[parameter][0] }

// Numbers returns the values of a parameter of type Weights.
func (w *Worker) Numbers(parameter string) []float64 { return w.run.parameters[parameter] }

// Offer puts a candidate in the archive if it earns a place there, and reports whether it did.
func (w *Worker) Offer(c Candidate) bool {
	score := c.Score()
	return w.archive.offer(&score, c.Solution)
}

// Front returns the non-dominated solutions known to this worker or, while none is feasible,
// the closest. The slice holds until the next Offer or Spend.
func (w *Worker) Front() []Elite { return w.archive.best() }

// Progress is the share of the budget spent at the last Spend: 1 once the search should end.
func (w *Worker) Progress() float64 { return w.progress }

// Overdue reports whether the budget ran out, or the run was stopped, more than a moment ago. Work that takes long
// between two calls of Spend, such as a construction or a repair, should then end in the quickest way that leaves
// a plan. It costs almost nothing and counts nothing. Once it is true, Spend is false.
func (w *Worker) Overdue() bool { return w.overspent || w.run.overdue.Load() }

// Spend counts priced moves or solutions and reports whether to go on. It reads the clock and
// pools the workers' archives, so call it once in some hundreds of cheap evaluations.
func (w *Worker) Spend(evaluations int) bool {
	w.spent += int64(evaluations)
	var exchangeDue bool
	if w.run.options.Evaluations > 0 {
		exchangeDue = w.advanceByCount()
	} else {
		exchangeDue = w.advanceByClock()
	}
	if w.progress >= 1 || w.run.stopped.Load() {
		w.progress = 1
		return false
	}
	if exchangeDue {
		w.run.exchange(w, false)
	}
	return true
}

// advanceByCount sets the progress from this worker's equal part of the evaluations.
func (w *Worker) advanceByCount() (exchangeDue bool) {
	options := &w.run.options
	quota := max(1, options.Evaluations/int64(options.Threads))
	w.progress = float64(w.spent) / float64(quota)
	w.overspent = w.spent-quota > graceEvaluations
	if w.run.steady {
		return w.passMark()
	}
	interval := min(mostUnpooled, leastUnpooled+quota/leastExchanges)
	return w.spent-w.reported >= interval
}

// passMark reports whether the next of some counts has been reached, which are the same for every worker and budget.
func (w *Worker) passMark() bool {
	mark := w.lastMark + min(mostUnpooled, leastUnpooled+w.lastMark/steadyGrowth)
	if w.spent < mark {
		return false
	}
	w.lastMark = mark
	return true
}

// advanceByClock sets the progress from the time.
func (w *Worker) advanceByClock() (exchangeDue bool) {
	elapsed := time.Since(w.run.began)
	w.progress = float64(elapsed) / float64(w.run.options.Time)
	if elapsed-w.lastExchange < exchangeTime {
		return false
	}
	w.lastExchange = elapsed
	return true
}
