package session

import (
	"bytes"
	"encoding/json"
	"slices"

	"allot/internal/app/project"
	"allot/solver"
)

// history has no limit. Of a solution it stores only the values that an edit changed.
type history struct {
	steps []*step
	// done counts the steps in force. The rest have been undone.
	done int
}

// step holds both sides of an edit.
type step struct {
	gesture       string
	before, after snapshot
	// drawing is the plan whose solution the edit changed, or nil.
	drawing *project.Plan
	changes []valueChange
}

// snapshot is one side of a step.
type snapshot struct {
	settings json.RawMessage
	input    *project.Input
	look     project.Look
	plans    []*project.Plan
	selected *project.Plan
	// labels and length are those of the step's drawing.
	labels []string
	length int
}

// valueChange is a change to one value of a solution.
type valueChange struct {
	index         int
	before, after int32
}

// setDrawing makes the step give a drawing another solution and, unless they are nil, other labels.
func (t *step) setDrawing(drawing *project.Plan, solution solver.Solution, labels []string) {
	t.drawing = drawing
	t.before.labels = drawing.Labels
	t.after.labels = drawing.Labels
	if labels != nil {
		t.after.labels = labels
	}
	t.before.length = len(drawing.Solution)
	t.after.length = len(solution)
	before := t.padded(drawing.Solution)
	for i, after := range t.padded(solution) {
		if after != before[i] {
			t.changes = append(t.changes, valueChange{index: i, before: before[i], after: after})
		}
	}
}

// padded copies a solution at the greater of the step's lengths. Routes change theirs, and data may grow.
func (t *step) padded(solution solver.Solution) solver.Solution {
	padded := make(solver.Solution, max(t.before.length, t.after.length, len(solution)))
	copy(padded, solution)
	return padded
}

func (t *step) changesLength() bool { return t.before.length != t.after.length }

func (t *step) changesLook() bool { return !sameLook(t.before.look, t.after.look) }

func (t *step) changesNothing() bool {
	return len(t.changes) == 0 &&
		!t.changesLength() &&
		!t.changesLook() &&
		t.before.input == t.after.input &&
		len(t.before.plans) == len(t.after.plans) &&
		bytes.Equal(t.before.settings, t.after.settings)
}

// continues reports whether the step belongs to the same gesture as the one before it.
func (t *step) continues(previous *step) bool {
	return t.gesture != "" && t.gesture == previous.gesture && t.drawing == previous.drawing && !t.changesLength()
}

// record adds a step, or merges it into the last. What was undone can then no longer be redone.
func (h *history) record(next *step) {
	h.steps = h.steps[:h.done]
	if h.done > 0 && next.continues(h.steps[h.done-1]) {
		last := h.steps[h.done-1]
		last.after.settings = next.after.settings
		last.after.look = next.after.look
		last.changes = append(last.changes, next.changes...)
		return
	}
	h.steps = append(h.steps, next)
	h.done++
}

// CanUndo reports whether there is an edit to take back.
func (s *Session) CanUndo() bool { return s.done > 0 && !s.Searching() }

// CanRedo reports whether there is an undone edit to make again.
func (s *Session) CanRedo() bool { return s.done < len(s.steps) && !s.Searching() }

// Undo takes back the last edit and shows the plan that it concerned.
func (s *Session) Undo() {
	if !s.CanUndo() || !s.allows(s.steps[s.done-1].before) {
		return
	}
	s.Remark = ""
	s.done--
	if s.done > 0 {
		s.steps[s.done-1].gesture = "" // so that the next edit does not merge into it
	}
	s.undoStep(s.steps[s.done])
}

// UndoSettings takes back the last edit of the settings, and any edits that have followed it.
func (s *Session) UndoSettings() {
	settings := s.Project.Settings
	for range s.done {
		if !bytes.Equal(s.Project.Settings, settings) {
			return
		}
		s.Undo()
	}
}

// Redo makes the last undone edit again.
func (s *Session) Redo() {
	if !s.CanRedo() || !s.allows(s.steps[s.done].after) {
		return
	}
	s.done++
	s.redoStep(s.steps[s.done-1])
}

func (s *Session) undoStep(t *step) {
	var solution solver.Solution
	if t.drawing != nil {
		solution = t.padded(t.drawing.Solution)
		for _, change := range slices.Backward(t.changes) { // a gesture may change one value several times
			solution[change.index] = change.before
		}
	}
	s.restore(t, t.before, solution)
}

func (s *Session) redoStep(t *step) {
	var solution solver.Solution
	if t.drawing != nil {
		solution = t.padded(t.drawing.Solution)
		for _, change := range t.changes {
			solution[change.index] = change.after
		}
	}
	s.restore(t, t.after, solution)
}

// restore brings the project to one side of a step. padded is the solution of its drawing on that side.
func (s *Session) restore(t *step, side snapshot, padded solver.Solution) {
	if t.drawing != nil {
		t.drawing.Solution = padded[:side.length]
		t.drawing.Labels = side.labels
	}
	s.Project.Plans = side.plans
	if t.drawing != nil || t.before.selected != t.after.selected {
		s.Selected = side.selected
		if !s.inProject(s.Selected) {
			s.Selected = s.Current()
		}
	}
	change := Plans | Selection
	if t.changesLook() {
		s.restoreLook(side.look)
		change |= Look
	}
	replaced := s.restoreInputs(side.input)
	if replaced || !bytes.Equal(s.Project.Settings, side.settings) {
		s.Project.Settings = side.settings
		change |= Settings
		s.rebuild()
	}
	s.Touch(change)
}

func (s *Session) inProject(plan *project.Plan) bool {
	run, _ := s.Project.RunOf(plan)
	return run != nil || slices.Contains(s.Project.Plans, plan)
}
