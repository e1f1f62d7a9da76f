package frame

import (
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/project"
	"allot/internal/base/words"
)

const cannotSearch = "Cannot search with these settings"

// find starts a search with what is typed in the setup panel, or says why it cannot.
func (w *Window) find(start session.Start) {
	s := w.Session
	if s.Searching() {
		return
	}
	if w.study.running() {
		w.Tell("Algorithms are being compared",
			"A search now would make that unfair. Stop the comparison first, or wait for it.")
		return
	}
	if err := w.Editor.Check(); err != nil {
		w.Fail(cannotSearch, err)
		return
	}
	options, err := w.search.options()
	if err != nil {
		w.Fail(cannotSearch, err)
		return
	}
	s.Request.Options = options
	w.showWorkspace()
	s.Search(start, func(run *project.Run, err error) {
		if s == w.Session {
			w.reportSearch(start, run, err)
		}
	})
}

func (w *Window) reportSearch(start session.Start, run *project.Run, err error) {
	switch {
	case run == nil && err != nil:
		w.Fail(cannotSearch, err, w.thenSearching(w.remedies(err), start)...)
	case err != nil:
		w.Fail("The search failed", err)
	case run == nil: // it was stopped before it had any plan
	case run.Plans[0].Feasible:
		w.Say("Found %s in %.1f s. Click one in the chart or the list, or use the arrow keys.",
			words.Count(len(run.Plans), "plan"), run.Seconds)
	case run.Stopped:
		w.Say("Stopped before any plan kept the rules. These are the closest.")
	default:
		w.Say("No plan keeps every rule. These are the closest.")
		w.explainNoPlan()
	}
}

// refuseSearch shows a fault in the settings, with any remedies that the editor has.
func (w *Window) refuseSearch(err error) { w.Fail(cannotSearch, err, w.remedies(err)...) }

func (w *Window) remedies(err error) []widgets.Choice {
	if editor, ok := w.Editor.(Mender); ok {
		return editor.Remedies(err)
	}
	return nil
}

func (w *Window) improve() {
	if plan := w.selected(); plan != nil {
		w.find(session.Start{Plans: []*project.Plan{plan}, From: w.Session.Title(plan)})
	}
}

// selected returns the selected plan, or says that there is none.
func (w *Window) selected() *project.Plan {
	if w.Session.Selected == nil || w.Session.Job == nil {
		w.Tell("There is no plan yet", "Press Find plans, or make one by hand.")
		return nil
	}
	return w.Session.Selected
}
