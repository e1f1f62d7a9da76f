package session

import (
	"slices"

	"allot/internal/app/project"
)

// View returns which plan is selected and which runs are on the chart, for the window to complete and save.
func (s *Session) View() *project.View {
	view := &project.View{Runs: len(s.Project.Runs)}
	for i, run := range s.Project.Runs {
		if s.shown[run] {
			view.Shown = append(view.Shown, i+1)
		}
	}
	run, number := s.Project.RunOf(s.Selected)
	view.Run = slices.Index(s.Project.Runs, run) + 1
	view.Plan = number
	if run == nil {
		view.Plan = slices.Index(s.Project.Plans, s.Selected) + 1
	}
	return view
}

// showSavedRuns puts on the chart the runs that were there when the project was saved, or else the latest.
func (s *Session) showSavedRuns() {
	runs := s.Project.Runs
	shown := []int{len(runs)}
	if _, known := s.Project.Viewed(); known {
		shown = s.Project.View.Shown
	}
	for i, run := range runs {
		if slices.Contains(shown, i+1) {
			s.shown[run] = true
		}
	}
}

// savedSelection is the plan that was selected when the project was saved, or else the one to show unasked.
func (s *Session) savedSelection() *project.Plan {
	plan, known := s.Project.Viewed()
	if known && plan == nil {
		plan = s.Current()
	}
	if plan == nil {
		return s.defaultSelection()
	}
	return plan
}
