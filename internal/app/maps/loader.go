package maps

import (
	"context"
	"fmt"
	"sync"

	"allot/geo"
	"allot/internal/app/project"
	"allot/internal/render/draw"
	"allot/internal/render/mapping"
)

// overBase is the zones' opacity over a base map, unless the planner has chosen one.
const overBase = 0.45

// Options says how a Loader comes by tiles.
type Options struct {
	// Allowed says whether the user has chosen a server, or agreed to it. If it is nil, none is contacted.
	Allowed func(address string) bool
	// Arrived, if not nil, is called from other goroutines when there are more tiles to draw, or a note on them.
	Arrived func()
	// Bulk says that many maps will be drawn at once, which some servers forbid.
	Bulk bool
	// CacheFolder is where fetched tiles are kept. If it is "", that is in the user's folder of caches.
	CacheFolder string
}

// Loader makes sceneries, and keeps what was dear to make for the next. It is safe for concurrent use.
type Loader struct {
	ctx     context.Context
	options Options

	// loading is held through a Load, and guards made.
	loading sync.Mutex
	made    map[memoKey]memoEntry

	mu      sync.Mutex
	notes   []geo.Note
	unasked string
	tiles   *openTiles
}

// NewLoader returns a loader that reads and fetches until ctx ends or it is closed.
func NewLoader(ctx context.Context, options Options) *Loader {
	return &Loader{ctx: ctx, options: options, made: map[memoKey]memoEntry{}}
}

// Close stops the fetching of tiles, and closes their file.
func (l *Loader) Close() { l.replaceTiles(nil) }

// Notes tells what the last Load had to leave out, and why any tiles have been missing since.
func (l *Loader) Notes() []geo.Note {
	l.mu.Lock()
	defer l.mu.Unlock()
	return append(l.tiles.notes(), l.notes...)
}

// Unasked is the source of the base map that the last Load left out because it is not Allowed, or "".
func (l *Loader) Unasked() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.unasked
}

// Load returns the scenery of a project's maps. What cannot be shown is left out, with a note.
func (l *Loader) Load(p *project.Project, s Subject) *mapping.Scenery {
	l.loading.Lock()
	defer l.loading.Unlock()
	for key := range l.made {
		isInput := key.kind == project.BaseLayer || key.kind == project.ReferenceLayer
		if isInput && p.Input(key.source) == nil {
			delete(l.made, key)
		}
	}
	d := &draft{Loader: l, project: p, subject: s}
	for _, layer := range Layers(p, s) {
		if !layer.Hidden {
			d.add(layer)
		}
	}
	d.scenery.UnitLabels = d.unitLabels()
	d.addTowns()
	d.setOpacity()
	if d.scenery.Tiles == nil {
		l.replaceTiles(nil)
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.notes = d.leftOut
	l.unasked = d.refused
	return &d.scenery
}

// draft is one Load.
type draft struct {
	*Loader
	project *project.Project
	subject Subject
	scenery mapping.Scenery
	leftOut []geo.Note
	refused string
}

func (d *draft) add(layer Layer) {
	level := mapping.Level{Kind: levelKinds[layer.Kind]}
	var err error
	switch layer.Kind {
	case project.BaseLayer:
		err = d.addBase(layer)
	case project.GroupLayer:
		level, err = remember(d, layer, d.groupLevel)
	case project.ReferenceLayer:
		level, err = remember(d, layer, d.referenceLevel)
	case project.SiteLayer:
		level.Captions, err = d.captions(d.subject.Sites, layer.Label)
	case project.ZoneLayer:
	}
	if err != nil {
		text := fmt.Sprintf("The map is drawn without %s: %v.", layer.Title, err)
		d.leftOut = append(d.leftOut, geo.Note{Text: text})
		return
	}
	if colour, ok := draw.ParseHex(layer.Colour); ok {
		level.Colour = colour
	}
	d.scenery.Levels = append(d.scenery.Levels, level)
}

// addTowns leaves the naming of towns to a base map, if there is one.
func (d *draft) addTowns() {
	if d.scenery.Streets != nil || d.scenery.Tiles != nil {
		return
	}
	layer := Layer{MapLayer: project.MapLayer{Kind: project.ZoneLayer}}
	d.scenery.Towns, _ = remember(d, layer, func(Layer) (mapping.TownNames, error) {
		return townsOf(d.subject.Geography), nil
	})
}

func (d *draft) setOpacity() {
	switch chosen := d.project.Look.Opacity; {
	case chosen != nil:
		d.scenery.Opacity = min(1, max(0, *chosen))
		d.scenery.OpacityChosen = true
	case d.scenery.Streets != nil || d.scenery.Tiles != nil:
		d.scenery.Opacity = overBase
	default:
		d.scenery.Opacity = 1
	}
}

// memoKey names a layer. The units' labels have the zero key, and their towns that of the zones.
type memoKey struct {
	kind   project.LayerKind
	source string
}

type memoEntry struct {
	geography *mapping.Geography
	label     string
	value     any
}

// remember returns what was made of a layer before, unless the geography or its label has changed.
func remember[T any](d *draft, layer Layer, build func(Layer) (T, error)) (T, error) {
	key := memoKey{layer.Kind, layer.Source}
	entry := d.made[key]
	value, known := entry.value.(T)
	if known && entry.geography == d.subject.Geography && entry.label == layer.Label {
		return value, nil
	}
	value, err := build(layer)
	if err == nil {
		d.made[key] = memoEntry{geography: d.subject.Geography, label: layer.Label, value: value}
	}
	return value, err
}
