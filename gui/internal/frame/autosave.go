package frame

import (
	"context"
	"crypto/rand"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"allot/internal/app/catalog"
	"allot/internal/app/project"
	"allot/internal/base/panics"
)

const (
	// autosaveDelay is the least time from a change to the autosave that holds it.
	autosaveDelay = 3 * time.Second
	// autosavePause is how many times longer than the last autosave took the next one waits,
	// so that saving a large project takes a small share of the time.
	autosavePause = 20

	lockExtension = ".lock"
)

// autosaver keeps a copy of unsaved work, named RANDOM.NAME.allot, and removes it when the work
// is saved or given up. It holds a lock beside the copy, so one that is not locked is what a crash left behind.
type autosaver struct {
	window *Window
	folder string

	// path is "" while there is no autosave.
	path string
	lock *flock.Flock
	// discarded is the path of the last autosave given up, whose removal may still be under way.
	discarded string
	// pending says that an autosave is due or being written.
	pending bool
	// ended says that the planner has quit, and has been asked about unsaved work.
	ended bool
	// version is the session's at the last autosave, and took is how long that took.
	version int
	took    time.Duration
}

// changed schedules an autosave if there is new work, or removes it if all is saved.
func (a *autosaver) changed() {
	s := a.window.Session
	if s == nil || !s.Dirty() {
		a.discard()
		return
	}
	upToDate := a.path != "" && a.version == s.Version()
	if a.pending || upToDate {
		return
	}
	a.pending = true
	time.AfterFunc(max(autosaveDelay, autosavePause*a.took), func() { a.window.Post(a.save) })
}

func (a *autosaver) save() {
	w := a.window
	if w.Session == nil || !w.Session.Dirty() {
		a.pending = false
		return
	}
	path := a.ownPath()
	copied := w.copyToSave()
	a.version = w.Session.Version()
	var took time.Duration
	a.inBackground(func(ctx context.Context) error {
		began := time.Now()
		err := copied.Save(ctx, path)
		took = time.Since(began)
		return err
	}, func(err error) {
		a.pending = false
		a.took = took
		if err != nil {
			w.Say("Autosave failed, so save your work yourself: %v", err)
		}
		a.changed()
	})
}

// flush writes unsaved work at once, for when the system ends the program without asking the planner.
func (a *autosaver) flush() {
	s := a.window.Session
	a.window.saves.wait()
	if s != nil && s.Dirty() && !a.ended {
		_ = a.window.copyToSave().Save(context.Background(), a.ownPath()) // there is no window left to report in
	}
}

// ownPath claims a file for the autosave unless it has one.
func (a *autosaver) ownPath() string {
	if a.path == "" {
		name := rand.Text()[:8] + "." + filepath.Base(a.window.Editor.Name()) + project.Extension
		a.claim(filepath.Join(a.folder, name))
	}
	return a.path
}

// inBackground queues work that shows no task, and then calls done, unless it is nil, on the window's goroutine.
func (a *autosaver) inBackground(work func(context.Context) error, done func(error)) {
	queued := a.window.saves.add(work)
	go func() {
		err := panics.Guard(func() error { return queued(context.Background()) })
		if done != nil {
			a.window.Post(func() { done(err) })
		}
	}()
}

// claim makes path the autosave. A folder that cannot be used is reported by the save that follows.
func (a *autosaver) claim(path string) {
	a.path = path
	a.lock = flock.New(path + lockExtension)
	if err := os.MkdirAll(a.folder, 0o700); err == nil {
		_, _ = a.lock.TryLock()
	}
}

// discard removes the autosave. If that fails, the welcome view offers it later.
func (a *autosaver) discard() {
	if a.path == "" {
		return
	}
	path := a.path
	lock := a.lock
	a.path = ""
	a.discarded = path
	a.inBackground(func(context.Context) error {
		_ = lock.Close()
		return removeAutosave(path)
	}, nil)
}

// orphan is the autosave of a window that is no longer open.
type orphan struct {
	path, name string
	saved      time.Time
}

// orphans lists them, the latest first.
func (a *autosaver) orphans() []orphan {
	var found []orphan
	entries, _ := os.ReadDir(a.folder) // there is no folder before the first autosave
	for _, entry := range entries {
		path := filepath.Join(a.folder, entry.Name())
		base, isProject := strings.CutSuffix(entry.Name(), project.Extension)
		if !isProject || path == a.discarded {
			continue
		}
		info, err := entry.Info()
		if err != nil || !abandoned(path) {
			continue
		}
		_, name, _ := strings.Cut(base, ".")
		found = append(found, orphan{path: path, name: name, saved: info.ModTime()})
	}
	slices.SortFunc(found, func(x, y orphan) int { return y.saved.Compare(x.saved) })
	return found
}

// abandoned reports whether no window holds an autosave's lock. The system frees it when a process dies.
func abandoned(path string) bool {
	lock := flock.New(path + lockExtension)
	defer lock.Close()
	free, _ := lock.TryLock()
	return free
}

func removeAutosave(path string) error {
	_ = os.Remove(path + lockExtension)
	return os.Remove(path)
}

// restore opens an orphan as unsaved work. Its file serves as the autosave from then on.
func (w *Window) restore(o orphan) {
	read := func() (*project.Project, error) { return catalog.OpenProject(o.path) }
	w.load(opening{name: o.name, read: read}, func() {
		w.autosave.claim(o.path)
		w.Session.Touch(0)
		w.Say("Recovered the work on %s. Save it to keep it.", o.name)
	})
}
