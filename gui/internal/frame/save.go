package frame

import (
	"context"
	"path/filepath"
	"slices"

	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/atomicfile"
	"allot/internal/data/formats"
)

// save writes the project in the background, asking where if path is "", and calls done if it was written.
func (w *Window) save(path string, done func()) {
	if path == "" {
		suggested := w.Editor.Name() + project.Extension
		w.ChooseDestination("Save the project", suggested, func(path string) { w.save(path, done) })
		return
	}
	s := w.Session
	copied := w.copyToSave()
	version := s.Version()
	var withOthers bool
	queued := w.saves.add(func(ctx context.Context) (err error) {
		withOthers, err = s.Store.Save(ctx, path, copied)
		return err
	})
	task := w.write("Saving "+filepath.Base(path), "The project was not saved", queued, func() {
		s.Saved(path, version)
		w.addRecent(path)
		if withOthers {
			w.Say("Saved %s, together with work that was saved there meanwhile. Open it again to see that.", path)
		} else {
			w.Say("Saved %s.", path)
		}
		done()
	})
	task.Remedies = []widgets.Choice{{Label: "Save as…", Do: func() {
		if w.Session == s {
			w.save("", done)
		}
	}}}
}

func (w *Window) saveTemplate(problem jobs.Problem) {
	suggested := problem.Name + formats.Workbook.Extension()
	w.ChooseDestination("Save a blank workbook", suggested, func(path string) {
		w.write("Writing "+filepath.Base(path), "The workbook was not saved", func(ctx context.Context) error {
			return atomicfile.Write(ctx, path, problem.Template)
		}, func() {
			w.Say("Saved %s. Fill it in as its first sheet says, then open it here.", path)
		})
	})
}

// confirmLeaving calls leave once the open project may go.
func (w *Window) confirmLeaving(leave func()) {
	if w.Session == nil || !w.Session.Dirty() {
		leave()
		return
	}
	w.Session.Stop()
	w.Dialog("Save your work?",
		widgets.Prose("The plans and settings for "+w.Editor.Name()+" have changes that are not saved."),
		widgets.Choice{Label: "Don't save", Do: leave},
		widgets.Cancel,
		widgets.Choice{Label: "Save", Do: func() { w.save(w.Session.Path, leave) }},
	)
}

func (w *Window) closeProject() {
	w.confirmLeaving(func() { w.setSession(nil) })
}

// Quit closes the window, after asking about unsaved work. A save that is under way is finished first.
func (w *Window) Quit() {
	w.confirmLeaving(func() {
		if w.Session != nil {
			w.Session.Close()
		}
		w.autosave.discard()
		w.autosave.ended = true
		w.saves.wait()
		for _, task := range slices.Clone(w.Tasks) {
			task.Cancel()
		}
		w.Window.Close()
	})
}
