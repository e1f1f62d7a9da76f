package session

import (
	"bytes"
	"slices"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/solver"
)

// Select shows a plan. During a search, the selection stops following the compromise.
func (s *Session) Select(plan *project.Plan) {
	s.Selected = plan
	s.following = false
	s.notify(Selection)
}

// Title names a plan as the list of plans does: by its own name, or else by what the short list has it for.
func (s *Session) Title(plan *project.Plan) string {
	if plan.Name == "" {
		for _, entry := range s.Entries() {
			if entry.Plan == plan && entry.Suggested != "" {
				return entry.Suggested
			}
		}
	}
	return jobs.Title(s.Project, plan)
}

// Current is the plan in force, or nil.
func (s *Session) Current() *project.Plan {
	if s.Job == nil {
		return nil
	}
	return s.Job.Current()
}

// Shown reports whether a run is on the chart.
func (s *Session) Shown(run *project.Run) bool { return s.shown[run] }

// Show puts a run on the chart or takes it off.
func (s *Session) Show(run *project.Run, on bool) {
	s.shown[run] = on
	if on && s.Job != nil && !bytes.Equal(run.Settings, s.Job.Settings()) {
		s.rebuild() // its plans need scoring under the present settings
		return
	}
	s.notify(Plans)
}

// RemoveRun drops a finished run. It does nothing during a search.
func (s *Session) RemoveRun(run *project.Run) {
	if s.Searching() {
		return
	}
	s.Project.Runs = without(s.Project.Runs, run)
	delete(s.shown, run)
	if slices.Contains(run.Plans, s.Selected) {
		s.Selected = s.defaultSelection()
	}
	s.Touch(Plans | Selection)
}

// without returns a copy of a list that lacks an item.
func without[T comparable](list []T, item T) []T {
	return slices.DeleteFunc(slices.Clone(list), func(other T) bool { return other == item })
}

// Entry is a plan on show, scored under the present settings.
type Entry struct {
	*project.Plan
	Scored solver.Plan
	// Run is nil for a plan that no search found.
	Run *project.Run
	// Series numbers the runs on show from the latest, which is 0.
	Series int
	// Suggested is the title under which the short list has the plan, or "".
	Suggested string
	// Compromise marks the short list's first plan, and Alternative those that it has for looking different.
	Compromise, Alternative bool
}

// Entries lists the current plan, the drawn ones, and then the runs' plans from the latest run back.
// Of a run that is off the chart it has only those that are starred or selected.
// A plan that does not fit the data is left out.
func (s *Session) Entries() []Entry {
	if s.Job == nil {
		return nil
	}
	var entries []Entry
	add := func(plan *project.Plan, run *project.Run, series int) {
		if scored, ok := s.score(plan, run); ok {
			entries = append(entries, Entry{Plan: plan, Scored: scored, Run: run, Series: series})
		}
	}
	if current := s.Current(); current != nil {
		add(current, nil, 0)
	}
	for _, plan := range s.Project.Plans {
		add(plan, nil, 0)
	}
	series := 0
	for _, run := range slices.Backward(s.Project.Runs) {
		before := len(entries)
		for _, plan := range run.Plans {
			if s.shown[run] || plan.Starred || plan == s.Selected {
				add(plan, run, series)
			}
		}
		if len(entries) > before {
			series++
		}
	}
	s.markShortlist(entries)
	return entries
}

// markShortlist draws up the short list from the runs on the chart.
func (s *Session) markShortlist(entries []Entry) {
	var candidates []*Entry
	var scored []solver.Plan
	for i, entry := range entries {
		if s.shown[entry.Run] {
			candidates = append(candidates, &entries[i])
			scored = append(scored, entry.Scored)
		}
	}
	for i, suggestion := range s.shortlist.of(s.Job, scored) {
		entry := candidates[suggestion.Index]
		entry.Suggested = suggestion.Title
		entry.Compromise = i == 0
		entry.Alternative = suggestion.Alternative
	}
}

// score returns what a plan scores under the job, unless it does not fit the data. run may be nil.
func (s *Session) score(plan *project.Plan, run *project.Run) (solver.Plan, bool) {
	// An edit replaces a plan's solution, so a score holds as long as the two share their memory.
	known, ok := s.scores[plan]
	if ok && len(plan.Solution) > 0 && &known.Solution[0] == &plan.Solution[0] {
		return known, true
	}
	if run != nil && bytes.Equal(run.Settings, s.Job.Settings()) {
		return solver.Plan{Objectives: plan.Objectives, Feasible: plan.Feasible, Solution: plan.Solution}, true
	}
	scored, _, err := s.Job.Assess(plan)
	if err != nil {
		return solver.Plan{}, false
	}
	s.scores[plan] = scored
	return scored, true
}

// defaultSelection is the plan to show unasked: the compromise, or with one goal the best plan.
// Failing that it is the first plan of a run, the last drawing or the current plan.
func (s *Session) defaultSelection() *project.Plan {
	entries := s.Entries()
	for _, entry := range entries {
		if entry.Compromise {
			return entry.Plan
		}
	}
	fallback := s.Current()
	for _, entry := range entries {
		if entry.Run != nil {
			return entry.Plan
		}
		fallback = entry.Plan
	}
	return fallback
}
