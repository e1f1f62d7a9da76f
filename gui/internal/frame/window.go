// Package frame is the window round any problem: files, menus, the search, the charts and the
// list of plans. A problem adds its setup panel and its centre as an Editor.
package frame

import (
	"encoding/json"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/guide"
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/project"
)

// Sizes in points.
const (
	windowWidth, windowHeight = 1280, 720
	setupWidth                = 272
	planPanelWidth            = 350
)

// centreShare is the editor's share of the width that it divides with the plan panel.
const centreShare = 0.62

// Config is what differs between the real window and one under test.
type Config struct {
	// Post runs a function on the window's goroutine.
	Post func(func())
	// Editors holds each problem's editor, by the problem's name.
	Editors map[string]NewEditor
	// Recovery is the folder for autosaves.
	Recovery string
	// TileCache is the folder for tiles from servers; "" for the usual one.
	TileCache string
}

// Window is the application's one window.
type Window struct {
	*widgets.Shell
	// Session and Editor are nil while the welcome view shows.
	Session *session.Session
	Editor  Editor

	app    fyne.App
	config Config
	// body holds the one view on show: the welcome view, the workspace or a comparison.
	body *fyne.Container
	// workspace is the usual view of a project: the setup, the editor's centre and the plan panel.
	workspace fyne.CanvasObject
	panels    *panels
	plans     *planPanel
	search    *searchPanel
	status    *statusBar
	study     *studyView
	guide     *guide.Window

	saves    saveQueue
	autosave *autosaver
	// opening is the latest task that opens a file.
	opening *widgets.Task
	// watched is the latest search that the plans were brought forward for.
	watched *project.Run
}

// New makes the window, showing the welcome view.
func New(app fyne.App, config Config) *Window {
	app.Settings().SetTheme(widgets.Theme{Choice: app.Preferences().String(themePreference)})
	w := &Window{app: app, config: config, body: container.NewStack()}
	w.Shell = &widgets.Shell{Window: app.NewWindow("Allot"), Preferences: app.Preferences(), Post: config.Post}
	w.TileCache = config.TileCache
	w.status = newStatusBar(w)
	w.autosave = &autosaver{window: w, folder: config.Recovery}
	app.Lifecycle().SetOnStopped(w.autosave.flush)
	w.Changed = w.status.update
	w.ShowUnits = func(units []int) {
		if w.Editor != nil {
			w.Editor.ShowUnits(units)
		}
	}
	footer := container.NewVBox(widget.NewSeparator(), w.status)
	w.Window.SetContent(container.NewBorder(nil, footer, nil, nil, w.body))
	w.Window.Resize(fyne.NewSize(windowWidth, windowHeight))
	w.Window.SetMaster()
	w.Window.SetCloseIntercept(w.Quit)
	w.Window.SetOnDropped(func(_ fyne.Position, files []fyne.URI) {
		if len(files) > 0 {
			w.Open(files[0].Path())
		}
	})
	w.Window.Canvas().SetOnTypedKey(w.typedKey)
	w.setSession(nil)
	return w
}

// FitTo makes the window no larger than the room on the screen, in points.
func (w *Window) FitTo(room fyne.Size) {
	if usual := fyne.NewSize(windowWidth, windowHeight); usual.Min(room) != usual {
		w.Window.Resize(usual.Min(room))
		w.Window.CenterOnScreen()
	}
}

func (w *Window) show(view fyne.CanvasObject) {
	w.body.Objects = []fyne.CanvasObject{view}
	w.body.Refresh()
	w.Window.Canvas().Unfocus()
	w.status.update()
}

func (w *Window) showWorkspace() { w.show(w.workspace) }

func (w *Window) showsWorkspace() bool {
	return w.Editor != nil && len(w.body.Objects) > 0 && w.body.Objects[0] == w.workspace
}

// setSession replaces the open project, or closes it for nil. Unsaved work must have been asked about.
func (w *Window) setSession(s *session.Session) {
	if w.Session != nil {
		w.Session.Close()
	}
	w.dropStudy()
	w.autosave.discard()
	w.Session = s
	w.Editor = nil
	w.Message = ""
	if s == nil {
		w.Window.SetTitle("Allot")
		w.show(w.welcome())
	} else {
		s.Reopened = w.reopen
		s.Refused = func(err error) { w.Fail("The data stays as it is", err) }
		w.search = newSearchPanel(w)
		w.buildWorkspace(s.Project.View)
	}
	w.setMenu()
	w.status.update()
}

func (w *Window) dropStudy() {
	if w.study.running() {
		w.study.task.Cancel()
	}
	w.study = nil
}

// reopen makes the workspace anew for data that has been read another way, and keeps it as it was arranged.
func (w *Window) reopen() {
	w.dropStudy()
	w.buildWorkspace(w.view())
	w.setMenu()
}

// buildWorkspace shows the session in a view, which may be nil.
func (w *Window) buildWorkspace(view *project.View) {
	newEditor := w.config.Editors[w.Session.Project.Problem]
	w.Editor = newEditor(w.host())
	w.plans = newPlanPanel(w)
	w.layOutWorkspace()
	w.showView(view)
	w.showWorkspace()
	w.plans.table.Reveal()
	w.Session.Listen(w.search.update)
	w.Session.Listen(w.sessionChanged)
}

func (w *Window) host() Host {
	restart := func(name string, start func() (*project.Project, error)) {
		w.load(opening{name: name, read: start}, func() {})
	}
	s := w.Session
	replace := func(input *project.Input, settings json.RawMessage) {
		if s == w.Session { // the reading may have outlasted its project
			w.replaceInput(input, settings)
		}
	}
	return Host{
		Shell:    w.Shell,
		Session:  s,
		Find:     func() { w.find(session.Start{}) },
		Improve:  w.improve,
		TakeOver: w.askEarlierProject,
		Replace:  replace,
		Restart:  restart,
	}
}

func (w *Window) sessionChanged(c session.Change) {
	if c.Has(session.File) {
		w.updateTitle()
		w.autosave.changed()
	}
	if c.Has(session.Activity | session.Job) {
		w.status.update()
	}
	if live := w.Session.Live; live != nil && live != w.watched {
		w.watched = live
		w.panels.bringForward(w.panels.plans)
	}
}

func (w *Window) updateTitle() {
	title := w.Editor.Name()
	if w.Session.Path != "" {
		title = filepath.Base(w.Session.Path)
	}
	if w.Session.Dirty() {
		title += " (not saved)"
	}
	title += " - Allot"
	if title != w.Window.Title() {
		w.Window.SetTitle(title)
	}
}

func (w *Window) typedKey(event *fyne.KeyEvent) {
	key := event.Name
	if taken := w.DialogKey(key); taken {
		return
	}
	switch {
	case key == fyne.KeyF1:
		w.showGuide()
	case w.Session == nil:
	case !w.showsWorkspace():
		if key == fyne.KeyEscape {
			w.showWorkspace()
		}
	case key == fyne.KeyLeft || key == fyne.KeyRight || key == fyne.KeyUp || key == fyne.KeyDown:
		w.plans.stepSelection(key)
	case key == fyne.KeyEscape && w.Session.Searching():
		w.Session.Stop()
	default:
		w.Editor.Key(key)
	}
}

// Idle reports whether nothing is loading, searching or being written.
func (w *Window) Idle() bool { return len(w.Tasks) == 0 && (w.Session == nil || w.Session.Settled()) }
