package frame

import (
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
)

// Easer is an Editor that can ease the rules when a search has found no plan that keeps them.
type Easer interface{ Easings() []widgets.Choice }

// explainNoPlan says that a search has ended without keeping the rules, and offers the editor's ways forward.
func (w *Window) explainNoPlan() {
	const text = "The closest plans are listed with a warning sign, and " +
		"the list in the middle, at the bottom, says what each breaks. Relax a rule, or search for longer."
	choices := []widgets.Choice{{Label: "OK"}}
	if editor, ok := w.Editor.(Easer); ok {
		choices = append(choices, w.thenSearching(editor.Easings(), session.Start{})...)
	}
	w.Dialog("No plan keeps every rule", widgets.Prose(text), choices...)
}

// thenSearching makes each choice go on to search.
func (w *Window) thenSearching(choices []widgets.Choice, start session.Start) (searching []widgets.Choice) {
	for _, choice := range choices {
		searching = append(searching, widgets.Choice{Label: choice.Label, Do: func() {
			choice.Do()
			w.find(start)
		}})
	}
	return searching
}
