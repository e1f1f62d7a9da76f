package solver

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"allot/internal/base/fault"
)

// Result is an immutable view of a run.
type Result struct {
	// Plans holds the non-dominated plans or, while none is feasible, the closest.
	Plans       []Plan
	Evaluations int64
	Elapsed     time.Duration
	// Progress is the share of the budget spent, from 0 to 1.
	Progress float64
	Threads  int
	// Stopped says that the run was ended before its time.
	Stopped bool
}

// Run is a search under way. Its methods may be called from any goroutine.
type Run struct {
	problem    Problem
	options    Options
	parameters map[string][]float64
	steady     bool
	began      time.Time
	stopped    atomic.Bool
	overdue    atomic.Bool
	spent      atomic.Int64
	done       chan struct{}

	// mu guards what follows.
	mu       sync.Mutex
	shared   *archive
	history  history
	barrier  barrier
	duration time.Duration // set at the end
	err      error
}

// Solve searches until the budget is spent or ctx ends, and returns the front so far in either case.
func Solve(ctx context.Context, p Problem, a Algorithm, o Options) (Result, error) {
	run, err := Start(ctx, p, a, o)
	if err != nil {
		return Result{}, err
	}
	return run.Wait()
}

// Check reports what is wrong with an algorithm and options for a problem, without searching.
// The problem's own Check is not made.
func Check(p Problem, a Algorithm, o Options) error {
	_, err := newRun(p, a, o)
	return err
}

// newRun checks the algorithm and options, and returns a run that has not begun.
func newRun(p Problem, a Algorithm, o Options) (*Run, error) {
	if a.Fits != nil && !a.Fits(p) {
		return nil, fault.New("%s cannot solve this problem: choose another algorithm", a.Name)
	}
	if large, ok := p.(LargeFront); ok && o.Plans == 0 {
		o.Plans = large.DefaultPlans()
	}
	objectives := p.Objectives()
	if err := o.check(len(objectives)); err != nil {
		return nil, err
	}
	o = o.completed(objectives)
	parameters, err := a.parameterValues(o.Parameters, len(objectives))
	if err != nil {
		return nil, err
	}
	r := &Run{
		problem:    p,
		options:    o,
		parameters: parameters,
		steady:     a.Steady,
		done:       make(chan struct{}),
		shared:     &archive{limit: o.Plans, region: o.Preference.Region},
		barrier:    barrier{arrived: make([]*Worker, o.Threads), awaited: o.Threads, active: o.Threads},
	}
	if graded, ok := p.(GradedProblem); ok {
		r.shared.resolutions = graded.Resolutions()
	}
	if summed, ok := p.(SummedProblem); ok && o.Plans > len(objectives) {
		r.shared.summed = summed.Summed()
	}
	r.barrier.opened.L = &r.mu
	return r, nil
}

// Start begins a search in the background. Ending ctx stops it and keeps its front.
func Start(ctx context.Context, p Problem, a Algorithm, o Options) (*Run, error) {
	r, err := newRun(p, a, o)
	if err != nil {
		return nil, err
	}
	if err := p.Check(); err != nil {
		return nil, err
	}
	r.began = time.Now()
	stopWatching := r.watch(ctx)
	r.offerStarts()
	var working sync.WaitGroup
	for _, w := range r.newWorkers() {
		working.Go(func() { r.work(w, a) })
	}
	go func() {
		working.Wait()
		stopWatching()
		r.finish()
	}()
	return r, nil
}

// watch makes the run overdue a moment after its time is spent or ctx ends, until the function returned is called.
func (r *Run) watch(ctx context.Context) (stopWatching func()) {
	r.stopped.Store(ctx.Err() != nil)
	ignoreContext := context.AfterFunc(ctx, r.stop)
	if r.options.Evaluations > 0 {
		return func() { ignoreContext() }
	}
	timer := time.AfterFunc(r.options.Time, r.beginGrace)
	return func() {
		ignoreContext()
		timer.Stop()
	}
}

func (r *Run) stop() {
	r.stopped.Store(true)
	r.beginGrace()
}

func (r *Run) beginGrace() { time.AfterFunc(graceTime, func() { r.overdue.Store(true) }) }

// offerStarts puts the feasible starts in the archive. A short budget leaves none out, since the run would then end
// with a worse front than it began with, but a stop may.
func (r *Run) offerStarts() {
	for _, start := range r.options.Start {
		if score, err := r.problem.Evaluate(start); err == nil && score.Feasible() {
			r.shared.offer(&score, func() Solution { return start })
		}
		if r.stopped.Load() && r.overdue.Load() {
			return
		}
	}
}

// newWorkers makes them all before any starts, since each copies the shared archive.
func (r *Run) newWorkers() []*Worker {
	workers := make([]*Worker, r.options.Threads)
	for i := range workers {
		source := rand.NewPCG(r.options.Seed, uint64(i))
		workers[i] = &Worker{run: r, index: i, archive: r.shared.clone(), rand: rand.New(source)}
	}
	return workers
}

func (r *Run) work(w *Worker, a Algorithm) {
	defer func() {
		if cause := recover(); cause != nil {
			r.fail(fmt.Errorf("%s failed, and the plans found so far are kept: %v\n%s", a.Name, cause, debug.Stack()))
		}
		r.exchange(w, true)
	}()
	a.Search(w)
}

func (r *Run) fail(err error) {
	r.stop()
	r.mu.Lock()
	defer r.mu.Unlock()
	r.err = errors.Join(r.err, err)
}

func (r *Run) finish() {
	r.mu.Lock()
	r.duration = time.Since(r.began)
	r.mu.Unlock()
	close(r.done)
}

// elapsed is the time that the run has taken so far. The caller holds the lock.
func (r *Run) elapsed() time.Duration {
	if r.duration > 0 {
		return r.duration
	}
	return time.Since(r.began)
}

// Done is closed when the run has ended.
func (r *Run) Done() <-chan struct{} { return r.done }

// Wait returns the final result. A panic in a worker comes back as the error, beside the front so far.
func (r *Run) Wait() (Result, error) {
	<-r.done
	return r.Snapshot(), r.err
}

// Snapshot returns the result so far.
func (r *Run) Snapshot() Result {
	r.mu.Lock()
	front := r.shared.clone()
	elapsed := r.elapsed()
	r.mu.Unlock()
	result := Result{
		Plans:       front.plans(r.problem.Objectives()),
		Evaluations: r.spent.Load(),
		Elapsed:     elapsed,
		Threads:     r.options.Threads,
		Stopped:     r.stopped.Load(),
	}
	if r.options.Evaluations > 0 {
		result.Progress = min(1, float64(result.Evaluations)/float64(r.options.Evaluations))
	} else {
		result.Progress = min(1, float64(elapsed)/float64(r.options.Time))
	}
	return result
}
