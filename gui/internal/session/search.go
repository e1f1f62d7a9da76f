package session

import (
	"context"
	"slices"
	"time"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/panics"
	"allot/solver"
)

// pollInterval is how often the window takes a new look at a running search.
const pollInterval = 200 * time.Millisecond

// searchState is the part of a session that follows a running search.
type searchState struct {
	// Live is the run under way, or nil. It is in the project already, so that a save keeps its front so far.
	Live *project.Run
	// Progress is the share of its budget spent.
	Progress float64

	cancelSearch context.CancelFunc
	// following says that the selection follows the compromise, as it does until the planner picks a plan.
	following bool
}

// Start says where a search begins and what it favours. The zero value starts afresh.
type Start struct {
	Plans []*project.Plan
	// From names those plans for the record.
	From       string
	Preference solver.Preference
}

// Searching reports whether a search runs. The project cannot be edited meanwhile.
func (s *Session) Searching() bool { return s.Live != nil }

// Stop ends the search and keeps its front. A search that still waits for its job never begins.
func (s *Session) Stop() {
	s.waitingSearch = nil
	if s.cancelSearch != nil {
		s.cancelSearch()
	}
}

// Search runs the session's request in the background, once the job is ready, and calls done with its outcome.
// The run is nil if it has no plans. There is one search at a time: while one runs, Search does nothing,
// and one that still waits is replaced.
func (s *Session) Search(start Start, done func(*project.Run, error)) {
	if s.building {
		s.waitingSearch = func() { s.Search(start, done) }
		return
	}
	if s.Searching() {
		return
	}
	if s.Fault != nil {
		done(nil, s.Fault)
		return
	}
	s.Remark = ""
	job := s.Job
	request := s.requestFrom(start)
	ctx, cancel := context.WithCancel(context.Background())
	s.searchState = searchState{
		Live:         &project.Run{Settings: job.Settings(), Stopped: true},
		cancelSearch: cancel,
		following:    true,
	}
	s.Project.Runs = append(s.Project.Runs, s.Live)
	go func() {
		run, err := s.watch(ctx, job, request)
		s.post(func() { done(s.finishSearch(run, start), err) })
	}()
	s.notify(Activity)
}

func (s *Session) requestFrom(start Start) jobs.Request {
	request := s.Request
	request.From = start.From
	request.Options.Preference = start.Preference
	for _, plan := range start.Plans {
		request.Options.Start = append(request.Options.Start, plan.Solution)
	}
	if s.Selected != nil {
		request.Like = s.Selected.Solution
	}
	return request
}

// watch runs a search to its end, and touches the session only through post.
// Beside an error it returns the run as it was last seen, or nil.
func (s *Session) watch(ctx context.Context, job jobs.Job, request jobs.Request) (*project.Run, error) {
	var latest *project.Run
	err := panics.Guard(func() error {
		search, err := jobs.Begin(ctx, job, request)
		if err != nil {
			return err
		}
		for {
			select {
			case <-search.Done():
				latest, err = search.Finish()
				return err
			case <-time.After(pollInterval):
				latest = s.poll(search)
			}
		}
	})
	return latest, err
}

// poll posts the run so far, and waits for the window to take it, so that a busy window has no backlog.
func (s *Session) poll(search *jobs.Search) *project.Run {
	run, progress := search.Poll()
	run.Stopped = true // as it would be if saved now
	taken := make(chan struct{})
	s.post(func() {
		s.Progress = progress
		s.updateLive(run)
		close(taken)
		s.Touch(Plans | Selection | Activity)
	})
	select {
	case <-taken:
	case <-search.Done():
	}
	return run
}

// updateLive takes over a newer record of the live run, and keeps the selection on a plan that still exists.
func (s *Session) updateLive(run *project.Run) {
	selectionLost := slices.Contains(s.Live.Plans, s.Selected) && !slices.Contains(run.Plans, s.Selected)
	*s.Live = *run
	if len(run.Plans) == 0 {
		return
	}
	if !s.shown[s.Live] {
		s.shown = map[*project.Run]bool{s.Live: true}
	}
	if s.following {
		s.Selected = nil
	} else if selectionLost {
		s.Selected = s.bestNoWorseThan(s.Selected.Objectives)
	}
	if s.Selected == nil {
		s.Selected = s.defaultSelection()
	}
}

// bestNoWorseThan returns the best compromise among the live run's plans that are at least as good
// as the given objectives in every goal, or nil.
func (s *Session) bestNoWorseThan(objectives []float64) *project.Plan {
	goals := s.Job.Problem().Objectives()
	var plans []*project.Plan
	var scored []solver.Plan
	for i, plan := range jobs.Scored(s.Live) {
		if noWorse(goals, plan.Objectives, objectives) {
			plans = append(plans, s.Live.Plans[i])
			scored = append(scored, plan)
		}
	}
	shortlist := jobs.Shortlist(s.Job.Goals(), scored)
	if len(shortlist) == 0 {
		return nil
	}
	return plans[shortlist[0].Index]
}

// noWorse reports whether a is at least as good as b in every goal.
func noWorse(goals []solver.Objective, a, b []float64) bool {
	for j, goal := range goals {
		if goal.Maximise && a[j] < b[j] || !goal.Maximise && a[j] > b[j] {
			return false
		}
	}
	return true
}

// finishSearch returns the run as the project keeps it. One without plans is dropped.
func (s *Session) finishSearch(run *project.Run, start Start) (kept *project.Run) {
	s.cancelSearch()
	if run == nil || len(run.Plans) == 0 {
		s.Project.Runs = without(s.Project.Runs, s.Live)
	} else {
		s.updateLive(run)
		if len(start.Plans) == 1 && s.following {
			s.selectImprovement(start.Plans[0])
		}
		s.Request.Options.Seed++
		kept = s.Live
	}
	s.Live = nil
	s.cancelSearch = nil
	s.Touch(Plans | Selection | Activity)
	return kept
}

// selectImprovement answers "improve this plan" with one that is no worse in any goal, if there is one.
func (s *Session) selectImprovement(from *project.Plan) {
	scored, ok := s.score(from, nil)
	if !ok {
		return
	}
	if better := s.bestNoWorseThan(scored.Objectives); better != nil {
		s.Selected = better
	}
}
