// Package maplayers is what every map in the window has besides its plan: the base map and further layers, the
// panel in which they are chosen, and the search for streets.
package maplayers

import (
	"context"
	"slices"
	"sync/atomic"

	"fyne.io/fyne/v2"

	"allot/geo"
	"allot/gui/internal/frame"
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/maps"
	"allot/internal/app/project"
	"allot/internal/render/mapping"
)

// Layers keeps the scenery of a project's maps in step with its look and its job.
type Layers struct {
	host frame.Host
	// bare is the subject of the maps while there is no job.
	bare maps.Subject
	// changed is called when maps must take the scenery anew.
	changed func()
	loader  *maps.Loader
	scenery *mapping.Scenery
	panel   *panel

	// decoded is what the loader has ready, so that loading takes no time. loading says that it is reading more.
	decoded sources
	loading bool
	// asked is the last address of the project's that the planner was asked about.
	asked string
	// main is the camera of the editor's map, and compared that of the latest comparison, or nil.
	main, compared *widgets.Camera
	// arriving says that a redraw for new tiles is on its way to the window.
	arriving atomic.Bool
}

// New starts to load the layers of an editor's map. It calls changed whenever Scenery has another result.
func New(host frame.Host, bare maps.Subject, camera *widgets.Camera, changed func()) *Layers {
	l := &Layers{host: host, bare: bare, main: camera, changed: changed}
	ctx, cancel := context.WithCancel(context.Background())
	l.loader = maps.NewLoader(ctx, maps.Options{
		Allowed:     host.AllowsServer,
		Arrived:     l.tilesArrived,
		CacheFolder: host.TileCache,
	})
	host.Session.OnClose(func() {
		cancel()
		l.loader.Close()
	})
	l.panel = newPanel(l)
	return l
}

// Update follows a change of the session.
func (l *Layers) Update(change session.Change) {
	if change.Has(session.Job | session.Look) {
		l.load()
	}
}

// Scenery is for every map of the project. It is nil until it has been loaded.
func (l *Layers) Scenery() *mapping.Scenery { return l.scenery }

// Panel lists the layers, for the planner to change.
func (l *Layers) Panel() fyne.CanvasObject { return l.panel.view }

// Notes tell of the layers that cannot be drawn.
func (l *Layers) Notes() []geo.Note { return l.loader.Notes() }

// ComparisonCamera returns a camera for the maps of a new comparison, which are drawn again as tiles arrive.
func (l *Layers) ComparisonCamera() *widgets.Camera {
	l.compared = &widgets.Camera{}
	return l.compared
}

func (l *Layers) project() *project.Project { return l.host.Session.Project }

func (l *Layers) subject() maps.Subject {
	if mapped, ok := l.host.Session.Job.(maps.Mapped); ok {
		return mapped.MapSubject()
	}
	return l.bare
}

// sources names all that takes time to decode.
type sources struct {
	base  project.BaseMap
	roads string
	// layers has the base map and the reference layers, without their colours.
	layers []project.MapLayer
}

// sources decodes nothing itself, as maps.Layers would.
func (l *Layers) sources() sources {
	subject := l.subject()
	look := l.project().Look
	s := sources{base: look.Base, roads: subject.Roads}
	for _, key := range subject.References {
		s.layers = append(s.layers, project.MapLayer{Kind: project.ReferenceLayer, Source: key})
	}
	for _, layer := range look.Layers {
		if layer.Kind == project.ReferenceLayer || layer.Kind == project.BaseLayer {
			layer.Colour = ""
			s.layers = append(s.layers, layer)
		}
	}
	return s
}

// covers reports whether decoding these sources leaves nothing to do for some others.
func (s sources) covers(others sources) bool {
	lacking := func(layer project.MapLayer) bool { return !slices.Contains(s.layers, layer) }
	return s.base == others.base && s.roads == others.roads && !slices.ContainsFunc(others.layers, lacking)
}

// load brings the scenery up to date: at once, unless something has to be decoded first.
func (l *Layers) load() {
	if l.loading {
		return // it looks again when it is done
	}
	if wanted := l.sources(); !l.decoded.covers(wanted) {
		l.decode(wanted)
		return
	}
	l.scenery = l.loader.Load(l.project(), l.subject())
	l.panel.update()
	l.changed()
	l.host.Changed()
	if address := l.loader.Unasked(); address != "" && address != l.asked {
		l.askAboutServer(address)
	}
}

func (l *Layers) decode(wanted sources) {
	copied := l.project().Clone()
	subject := l.subject()
	work := func(context.Context) error {
		defer l.host.Post(func() { l.loading = false }) // even if the task is stopped
		l.loader.Load(copied, subject)
		return nil
	}
	l.loading = true
	l.whileOpen(l.host.Go("Preparing the map", "Cannot draw the map's layers", work, func() {
		l.decoded = wanted
		l.load()
	}))
}

// whileOpen has a task end with the project, so that its result never reaches another.
func (l *Layers) whileOpen(task *widgets.Task) {
	l.host.Session.OnClose(func() {
		if slices.Contains(l.host.Tasks, task) {
			task.Cancel()
		}
	})
}

// edited follows a change to the project's look.
func (l *Layers) edited() {
	l.host.Session.LookChanged()
	l.load()
}

// tilesArrived may be called on any goroutine.
func (l *Layers) tilesArrived() {
	if already := l.arriving.Swap(true); already {
		return
	}
	l.host.Post(func() {
		l.arriving.Store(false)
		l.main.Redraw()
		if l.compared != nil {
			l.compared.Redraw()
		}
		l.host.Changed() // there may be a note
	})
}
