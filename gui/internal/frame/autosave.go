package frame

import (
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"allot/internal/project"
)

// autosaveDelay is the least time from a change to the autosave that holds it.
const autosaveDelay = 3 * time.Second

// autosaver keeps a copy of unsaved work, named PID.RANDOM.NAME.allot, and removes it when the work
// is saved or given up. A copy whose process has gone is what a crash left behind.
type autosaver struct {
	window *Window
	folder string

	path    string
	pending bool
	version int
	took    time.Duration
	// last is closed when all the writing queued so far is done.
	last chan struct{}
}

// queue orders writing in the background. Its result waits for the turn, and returns the function that ends it.
func (a *autosaver) queue() (wait func() (end func())) {
	before, own := a.last, make(chan struct{})
	a.last = own
	return func() func() {
		if before != nil {
			<-before
		}
		return func() { close(own) }
	}
}

func (a *autosaver) changed() {
	w := a.window
	switch d := w.Desk; {
	case d == nil || !d.Dirty():
		a.discard()
	case !a.pending && (a.path == "" || a.version != d.Version()):
		a.pending = true
		// A large project is saved less often, so that saving takes a small share of the time.
		time.AfterFunc(max(autosaveDelay, 20*a.took), func() { w.Post(a.save) })
	}
}

func (a *autosaver) save() {
	w := a.window
	if w.Desk == nil || !w.Desk.Dirty() {
		a.pending = false
		return
	}
	if a.path == "" {
		a.path = filepath.Join(a.folder, fmt.Sprintf("%d.%s.%s%s", os.Getpid(), rand.Text()[:6], filepath.Base(w.Editor.Name()), project.Extension))
	}
	path, copied, turn := a.path, w.Desk.Project.Clone(), a.queue()
	a.version = w.Desk.Version()
	go func() {
		end, began := turn(), time.Now()
		err := os.MkdirAll(a.folder, 0o700)
		if err == nil {
			err = copied.Save(path)
		}
		end()
		w.Post(func() {
			if a.pending, a.took = false, time.Since(began); err != nil {
				w.Say("Autosave failed, so save your work yourself: %v", err)
			}
			a.changed()
		})
	}()
}

func (a *autosaver) discard() {
	if path := a.path; path != "" {
		turn := a.queue()
		a.path = ""
		go func() {
			defer turn()()
			_ = os.Remove(path)
		}()
	}
}

// orphan is the autosave of a window that is no longer open.
type orphan struct {
	path, name string
	saved      time.Time
}

func (a *autosaver) orphans() (found []orphan) {
	entries, _ := os.ReadDir(a.folder)
	for _, entry := range entries {
		fields := strings.SplitN(strings.TrimSuffix(entry.Name(), project.Extension), ".", 3)
		pid, _ := strconv.Atoi(fields[0])
		if info, err := entry.Info(); err == nil && len(fields) == 3 && pid > 0 && !running(pid) {
			found = append(found, orphan{filepath.Join(a.folder, entry.Name()), fields[2], info.ModTime()})
		}
	}
	slices.SortFunc(found, func(x, y orphan) int { return y.saved.Compare(x.saved) })
	return found
}

func running(pid int) bool {
	process, err := os.FindProcess(pid)
	// On Windows, finding a process is the test; elsewhere it always succeeds.
	return err == nil && (runtime.GOOS == "windows" || process.Signal(syscall.Signal(0)) == nil)
}

// restore opens an orphan as unsaved work. Its file serves as the autosave from then on.
func (w *Window) restore(o orphan) {
	w.load(o.name, "", func() (*project.Project, error) { return project.Open(o.path) }, func() {
		_, rest, _ := strings.Cut(filepath.Base(o.path), ".")
		if own := filepath.Join(w.autosave.folder, strconv.Itoa(os.Getpid())+"."+rest); os.Rename(o.path, own) == nil {
			w.autosave.path = own
		}
		w.Desk.Touch(0)
		w.Say("Recovered the work on %s. Save it to keep it.", o.name)
	})
}
