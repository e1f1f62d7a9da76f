package session

import (
	"encoding/json"
	"slices"
	"strconv"

	"allot/internal/app/project"
	"allot/solver"
)

// Edit is one change by the planner. Any part may be left out.
type Edit struct {
	// Solution replaces that of the selected plan if it is a drawing; otherwise a new drawing gets it.
	Solution solver.Solution
	// Labels, if not nil, replaces that drawing's labels.
	Labels   []string
	Settings json.RawMessage
	// Input replaces the project's first input by another reading of the same things.
	Input *project.Input
	Look  *project.Look
	// Add and Remove name plans that no run found.
	Add, Remove *project.Plan
	// Edits in a row with the same Gesture, if it is not "", are undone as one.
	Gesture string
}

// Apply makes an edit that can be undone. It does nothing during a search.
func (s *Session) Apply(edit Edit) {
	if s.Searching() {
		return
	}
	next := s.stepOf(edit)
	if next.changesNothing() {
		return
	}
	s.record(next)
	s.rememberInputs()
	s.redoStep(next)
}

// stepOf works out what an edit would change.
func (s *Session) stepOf(edit Edit) *step {
	p := s.Project
	before := snapshot{settings: p.Settings, input: p.Inputs[0], look: s.look, plans: p.Plans, selected: s.Selected}
	next := &step{gesture: edit.Gesture, before: before, after: before}
	if edit.Settings != nil {
		next.after.settings = edit.Settings
	}
	if edit.Input != nil {
		next.after.input = edit.Input
	}
	if edit.Look != nil {
		next.after.look = edit.Look.Clone()
	}
	added := edit.Add
	if edit.Solution != nil {
		drawing := s.Selected
		if drawing == nil || !drawing.Drawn {
			drawing = s.NewDrawing(s.Selected, len(edit.Solution))
			added = drawing
		}
		next.setDrawing(drawing, edit.Solution, edit.Labels)
	}
	if added != nil {
		next.after.plans = append(slices.Clone(before.plans), added)
		next.after.selected = added
	}
	if edit.Remove != nil {
		next.after.plans = without(before.plans, edit.Remove)
		next.after.selected = nil
	}
	return next
}

// NewDrawing returns a copy of a plan to edit, or a blank one of the given length if from is nil.
func (s *Session) NewDrawing(from *project.Plan, length int) *project.Plan {
	drawing := &project.Plan{Name: s.freeDraftName(), Drawn: true}
	if from == nil {
		drawing.Solution = make(solver.Solution, length)
	} else {
		drawing.Solution = from.Solution
		drawing.Labels = from.Labels
	}
	return drawing
}

func (s *Session) freeDraftName() string {
	for number := 1; ; number++ {
		name := s.Problem.Draft + " " + strconv.Itoa(number)
		taken := slices.ContainsFunc(s.Project.Plans, func(plan *project.Plan) bool { return plan.Name == name })
		if !taken {
			return name
		}
	}
}
