package frame

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/geo"
	"allot/gui/internal/widgets"
	"allot/internal/app/project"
	"allot/internal/base/words"
)

// statusBar shows the latest task, or else the search, or else the last message.
type statusBar struct {
	widget.BaseWidget
	window      *Window
	row         *fyne.Container
	text        *widget.Label
	progress    *widget.ProgressBar
	progressBox *fyne.Container
	spinner     *widget.Activity
	stop, notes *widget.Button
	// folders holds the buttons that fold the workspace's panels, while it is on show.
	folders *fyne.Container
}

func newStatusBar(w *Window) *statusBar {
	b := &statusBar{window: w, text: widgets.Line(""), progress: widget.NewProgressBar(), spinner: widget.NewActivity()}
	b.progress.TextFormatter = func() string { return "" }
	b.progressBox = container.NewCenter(widgets.Sized(200, 10, b.progress))
	b.stop = widget.NewButtonWithIcon("Stop", theme.MediaStopIcon(), b.stopWork)
	b.notes = widgets.Quiet("", theme.WarningIcon(), b.showNotes)
	b.folders = container.NewStack()
	work := container.NewHBox(b.progressBox, b.spinner, b.stop)
	b.row = widgets.Row(work, b.text, container.NewHBox(b.notes, b.folders))
	b.ExtendBaseWidget(b)
	return b
}

func (b *statusBar) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(b.row) }

// stopWork stops whatever the bar shows.
func (b *statusBar) stopWork() {
	w := b.window
	if len(w.Tasks) > 0 {
		w.Tasks[len(w.Tasks)-1].Cancel()
	} else if w.Session != nil {
		w.Session.Stop()
	}
}

func (b *statusBar) update() {
	w := b.window
	working := len(w.Tasks) > 0
	searching := !working && w.Session != nil && w.Session.Searching()
	text := w.Message
	measured := searching
	if working {
		task := w.Tasks[len(w.Tasks)-1]
		text = task.Label + "…"
		measured = task.Progress > 0
		b.progress.SetValue(task.Progress)
		b.spinner.Start()
	} else {
		b.spinner.Stop()
	}
	if searching {
		text = describeLive(w.Session.Live)
		b.progress.SetValue(w.Session.Progress)
	}
	widgets.SetText(b.text, text)
	widgets.Reveal(measured, b.progressBox, b.row)
	widgets.Reveal(working && !measured, b.spinner, b.row)
	widgets.Reveal(searching || working, b.stop, b.row)

	notes := len(b.dataNotes())
	if label := words.Count(notes, "note") + " on the data"; label != b.notes.Text {
		b.notes.SetText(label)
		b.row.Refresh()
	}
	widgets.Reveal(notes > 0, b.notes, b.row)
	b.updateFolders()
}

func (b *statusBar) updateFolders() {
	var folders []fyne.CanvasObject
	if b.window.showsWorkspace() {
		folders = append(folders, b.window.panels.buttons)
	}
	if !slices.Equal(folders, b.folders.Objects) {
		b.folders.Objects = folders
		b.row.Refresh()
	}
}

// describeLive says how far a search has come.
func describeLive(run *project.Run) string {
	text := fmt.Sprintf("%.0f s", run.Seconds)
	if run.Budget.Seconds > 0 {
		text += " of " + words.Short(run.Budget.Seconds) + " s"
	}
	if len(run.Plans) > 0 && run.Plans[0].Feasible {
		return text + " · " + words.Count(len(run.Plans), "plan")
	}
	return text + " · looking for a plan that keeps the rules"
}

func (b *statusBar) dataNotes() []geo.Note {
	s := b.window.Session
	if s == nil || s.Job == nil {
		return nil
	}
	var notes []geo.Note
	if changed := s.Project.ScoreNote(); changed != "" {
		notes = append(notes, geo.Note{Text: changed})
	}
	if layered, ok := b.window.Editor.(Layered); ok {
		notes = append(notes, layered.LayerNotes()...)
	}
	return append(notes, s.Job.Notes()...)
}

// noteText adds where the window has the setting that a note names, if it names one.
func (b *statusBar) noteText(note geo.Note) string {
	locator, ok := b.window.Editor.(SettingLocator)
	if !ok || note.Setting == "" {
		return note.Text
	}
	place := locator.LocateSetting(note.Setting)
	if place == "" {
		return note.Text
	}
	return note.Text + " (" + place + ")"
}

func (b *statusBar) showNotes() {
	w := b.window
	notes := b.dataNotes()
	list := container.NewVBox()
	var dismiss func()
	for _, note := range notes {
		show := widget.NewButton("Show", func() {
			dismiss()
			w.showWorkspace()
			w.ShowUnits(note.Units)
		})
		show.Hidden = len(note.Units) == 0
		list.Add(widgets.Row(nil, widgets.Paragraph(b.noteText(note)), container.NewVBox(show)))
	}
	height := min(400, 75*float32(len(notes)))
	content := widgets.Sized(620, height, scrolling(list))
	dismiss = w.Dialog("Notes on the data", content, widgets.Choice{Label: "Close"})
}
