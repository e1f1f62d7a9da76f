package session

import (
	"bytes"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/panics"
	"allot/solver"
)

// buildState is the part of a session that keeps the job up to date with the settings.
type buildState struct {
	// building says that a job is being built, and stale that the settings have changed since it began.
	building, stale bool
	// waitingActions run in order once the job is ready. waitingSearch, which may be nil, runs after
	// them all, because no edit can be made once it has begun.
	waitingActions []func()
	waitingSearch  func()
}

// buildResult is a job with the scores that the chart will need from it. The job is nil if the settings are invalid.
type buildResult struct {
	job    jobs.Job
	fault  error
	scores map[*project.Plan]solver.Plan
}

// plansToRescore copies the plans on show that runs found under other settings, for scoring on another goroutine.
func (s *Session) plansToRescore() map[*project.Plan]project.Plan {
	copies := map[*project.Plan]project.Plan{}
	for _, run := range s.Project.Runs {
		if !s.shown[run] || bytes.Equal(run.Settings, s.Project.Settings) {
			continue
		}
		for _, plan := range run.Plans {
			copies[plan] = *plan
		}
	}
	return copies
}

func build(problem jobs.Problem, p *project.Project, copies map[*project.Plan]project.Plan) buildResult {
	job, err := problem.Open(p, p.Settings)
	if err != nil {
		return buildResult{fault: err}
	}
	result := buildResult{job: job, fault: job.Problem().Check(), scores: map[*project.Plan]solver.Plan{}}
	for original, copied := range copies {
		if scored, _, err := job.Assess(&copied); err == nil {
			result.scores[original] = scored
		}
	}
	return result
}

func (s *Session) adopt(result buildResult) {
	s.Fault = result.fault
	if result.job == nil {
		return
	}
	if s.Selected == s.Current() {
		s.Selected = result.job.Current()
	}
	s.Job = result.job
	s.scores = result.scores
}

// rebuild brings the job up to date with the settings, in the background and one build at a time.
func (s *Session) rebuild() {
	if s.building {
		s.stale = true
		return
	}
	s.building = true
	s.stale = false
	problem := s.Problem
	inputs := &project.Project{Problem: s.Project.Problem, Inputs: s.Project.Inputs, Settings: s.Project.Settings}
	copies := s.plansToRescore()
	go func() {
		var result buildResult
		err := panics.Guard(func() error {
			result = build(problem, inputs, copies)
			return nil
		})
		if err != nil {
			result.fault = err
		}
		s.post(func() { s.finishBuild(result) })
	}()
}

func (s *Session) finishBuild(result buildResult) {
	s.building = false
	if s.stale {
		s.rebuild()
		return
	}
	s.adopt(result)
	if s.replaced {
		s.reopen(result)
	} else {
		s.notify(Job | Plans | Selection)
	}
	s.runWaiting()
}

// runWaiting runs what has waited for the job. If an action changes the settings, the rest wait on.
func (s *Session) runWaiting() {
	for !s.building && len(s.waitingActions) > 0 {
		action := s.waitingActions[0]
		s.waitingActions = s.waitingActions[1:]
		action()
	}
	if search := s.waitingSearch; search != nil && !s.building {
		s.waitingSearch = nil
		search()
	}
}

// WhenReady calls action once the job matches the settings: at once, unless they have just changed.
// Actions that have to wait run in the order in which they were asked for.
func (s *Session) WhenReady(action func()) {
	if s.building {
		s.waitingActions = append(s.waitingActions, action)
		return
	}
	action()
}
