package frame

import (
	"context"
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/catalog"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/data/formats"
)

const (
	recentPreference = "recent"
	recentKept       = 8
)

func (w *Window) chooseAndOpen() {
	extensions := []string{project.Extension}
	for _, problem := range catalog.Problems {
		extensions = append(extensions, problem.Extensions...)
	}
	standsForFolder := func(extension string) bool { return extension == "" }
	w.ChooseFile("Open data or a project", slices.DeleteFunc(extensions, standsForFolder), w.Open)
}

// Open opens a project, or starts one on any other input.
func (w *Window) Open(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	w.RememberFolder(path)
	name := filepath.Base(path)
	load := func(savedAt string, read func() (*project.Project, error)) {
		w.load(opening{name: name, savedAt: savedAt, fresh: savedAt == "", read: read}, func() { w.addRecent(path) })
		w.offerRemedies(path)
	}
	if strings.EqualFold(filepath.Ext(path), project.Extension) {
		load(path, func() (*project.Project, error) { return catalog.OpenProject(path) })
		return
	}
	w.stopOpening()
	var offers []catalog.Offer
	w.opening = w.Go("Opening "+name, "Cannot open "+name, func(context.Context) (err error) {
		offers, err = catalog.Offers(path)
		return err
	}, func() {
		w.chooseOffer(name, offers, func(offer catalog.Offer) { load("", offer.Start) })
	})
	w.offerRemedies(path)
}

func (w *Window) stopOpening() {
	if slices.Contains(w.Tasks, w.opening) {
		w.opening.Cancel()
	}
}

func (w *Window) offerRemedies(path string) {
	w.opening.Remedies = []widgets.Choice{{Label: "Try again", Do: func() { w.Open(path) }}} // once it is mended
	w.opening.OfferLayers(path, w.Open)
}

// chooseOffer asks what to do with a file, if there is a choice.
func (w *Window) chooseOffer(name string, offers []catalog.Offer, chosen func(catalog.Offer)) {
	if len(offers) == 1 {
		chosen(offers[0])
		return
	}
	choices := []widgets.Choice{widgets.Cancel}
	var summaries []string
	for _, offer := range offers {
		choices = append(choices, widgets.Choice{Label: offer.Label, Do: func() { chosen(offer) }})
		summaries = append(summaries, offer.Summary)
	}
	slices.Reverse(summaries) // the main button is the last
	w.Dialog("What is to be done with "+name+"?", widgets.Prose(strings.Join(summaries, "\n\n")), choices...)
}

func (w *Window) openExample(example jobs.Example) {
	w.load(opening{name: example.Title, read: example.NewInWindow}, func() { w.Say("Press Find plans to start.") })
}

// opening is a project that is to be opened.
type opening struct {
	// savedAt is the project's own file, or "".
	name, savedAt string
	// fresh says that it begins on a file of the planner's.
	fresh bool
	read  func() (*project.Project, error)
}

// load reads a project in the background. What is open stays until that has worked.
func (w *Window) load(o opening, done func()) {
	w.stopOpening()
	var loaded *session.Session
	saves := w.Session.Saves()
	w.opening = w.Go("Opening "+o.name, "Cannot open "+o.name, func(context.Context) error {
		p, err := o.read()
		if err != nil {
			return err
		}
		if err := catalog.CheckInput(p); err != nil {
			return err
		}
		loaded, err = session.New(p, o.savedAt, w.Post)
		return err
	}, func() {
		w.confirmLeaving(func() {
			// Saving may just have changed the very file that was read.
			if o.savedAt != "" && w.Session.Saves() > saves && w.Session.Path == o.savedAt {
				w.load(o, done)
				return
			}
			loaded.Fresh = o.fresh
			w.setSession(loaded)
			if loaded.Project.ScoreNote() != "" {
				w.Say("Some plans score otherwise than when they were found. The notes on the data say how.")
			}
			done()
		})
	})
}

// replaceInput has the project's first input read another way, with the settings to go with that.
func (w *Window) replaceInput(input *project.Input, settings json.RawMessage) {
	s := w.Session
	s.Apply(session.Edit{Input: input, Settings: settings})
	s.WhenReady(func() {
		if s.Job != nil && len(s.Job.Notes()) > 0 {
			w.status.showNotes()
		}
	})
}

// addRecent puts a path at the top of the recent files.
func (w *Window) addRecent(path string) {
	recent := []string{path}
	for _, other := range w.Preferences.StringList(recentPreference) {
		if other != path && len(recent) < recentKept {
			recent = append(recent, other)
		}
	}
	w.Preferences.SetStringList(recentPreference, recent)
	w.setMenu()
}

func (w *Window) importPlan() {
	title := "Bring in a plan: a table like those that Export writes"
	kinds := formats.Table | formats.Solution
	if problem, err := catalog.Find(w.Session.Project.Problem); err == nil && problem.Shapes == jobs.Polygons {
		title = "Bring in a plan: a table of ids and zones, or a layer of the zones"
		kinds |= formats.Layer
	}
	w.ChooseFile(title, formats.Read(kinds), w.importPlanFrom)
}

func (w *Window) importPlanFrom(path string) {
	host := w.host()
	task := host.BringIn(path, func() { jobs.AddLayerSource(host.Session.Project, path) })
	if task != nil {
		task.OfferLayers(path, w.importPlanFrom)
	}
}
