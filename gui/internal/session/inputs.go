package session

import (
	"reflect"
	"slices"

	"allot/internal/app/project"
)

// inputState is the part of a session that lets changes of the data and of the look be undone.
type inputState struct {
	// Reopened is called when the first input has been replaced and its job is ready. All listeners have been dropped
	// by then, since they were made for the data as it was.
	Reopened func()
	// Refused is told why an edit cannot be undone or redone.
	Refused func(error)

	// replaced says that Reopened is due.
	replaced bool
	// further holds every further input that the project has had. Saving leaves out those that are not in use.
	further []*project.Input
	// look is the project's as of the last step.
	look project.Look
}

func (s *Session) rememberInputs() {
	for _, in := range s.Project.Inputs[1:] {
		if !slices.Contains(s.further, in) {
			s.further = append(s.further, in)
		}
	}
}

// restoreInputs brings back the first input of one side of a step, and any further one that it may name.
func (s *Session) restoreInputs(first *project.Input) (replaced bool) {
	p := s.Project
	replaced = p.Inputs[0] != first
	p.Inputs = slices.Clone(p.Inputs) // a build may be reading them
	p.Inputs[0] = first
	for _, in := range s.further {
		p.AddInput(in)
	}
	if replaced {
		s.replaced = true
		s.listeners = nil
	}
	return replaced
}

// allows reports whether the project's runs can do with the first input of one side of a step, and tells why if not.
func (s *Session) allows(side snapshot) bool {
	if side.input == s.Project.Inputs[0] || s.Problem.CheckRuns == nil {
		return true
	}
	err := s.Problem.CheckRuns(s.Project, side.input)
	if err != nil && s.Refused != nil {
		s.Refused(err)
	}
	return err == nil
}

// reopen follows the first build on another input, whose job may be nil.
func (s *Session) reopen(result buildResult) {
	s.replaced = false
	if result.job == nil {
		if s.Selected == s.Current() {
			s.Selected = nil
		}
		s.Job = nil
	}
	s.dropViews()
	if s.Reopened != nil {
		s.Reopened()
	}
}

// LookChanged follows a change that has been made to the project's look, so that it can be undone.
func (s *Session) LookChanged() {
	next := s.stepOf(Edit{Look: &s.Project.Look})
	if !next.changesLook() {
		s.Touch(0)
		return
	}
	faded := next.before.look
	faded.Opacity = next.after.look.Opacity
	if sameLook(faded, next.after.look) {
		next.gesture = "opacity" // its slider makes many changes
	}
	s.look = next.after.look
	s.record(next)
	s.rememberInputs()
	s.Touch(0)
}

// sameLook leaves the shading aside, which is a way of looking and no edit.
func sameLook(a, b project.Look) bool {
	a.Shade = b.Shade
	return reflect.DeepEqual(a, b)
}

func (s *Session) restoreLook(look project.Look) {
	s.look = look
	look.Shade = s.Project.Look.Shade
	s.Project.Look = look.Clone()
}
