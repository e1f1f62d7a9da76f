package frame

import (
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
	"allot/internal/app/catalog"
	"allot/internal/app/jobs"
)

// The most rows that the welcome view has of each.
const (
	orphansShown = 3
	recentShown  = 4
)

// welcome is the view without a project.
func (w *Window) welcome() fyne.CanvasObject {
	open := widgets.Primary("Open data or a project…", theme.FolderOpenIcon(), w.chooseAndOpen)
	hint := widgets.Hint("A map layer, a list with coordinates, a filled-in workbook, or a saved project. " +
		"You can also drop it on this window.")
	column := container.NewVBox(
		w.banner("Allot", "Plan zones, rooms, sites, timetables or routes, and see what each goal costs the others."),
		widgets.Row(widgets.Sized(240, 38, open), container.NewPadded(hint), nil),
	)
	addSection(column, "Unsaved work from when Allot last stopped", w.orphanRows()...)
	addSection(column, "Recent", w.recentRows()...)
	addSection(column, "Examples", w.exampleRows()...)
	return container.NewVScroll(container.New(centredColumn{}, column))
}

// centredColumn lays out the welcome view, which is as wide as the window allows up to a limit.
type centredColumn struct{}

func (centredColumn) MinSize(objects []fyne.CanvasObject) fyne.Size {
	const narrowest = 760
	return fyne.NewSize(narrowest, objects[0].MinSize().Height)
}

func (centredColumn) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const widest, margin = 1180, 16
	column := objects[0]
	width := min(widest, size.Width-2*margin)
	column.Resize(fyne.NewSize(width, column.Size().Height)) // its text wraps only now
	height := column.MinSize().Height
	column.Resize(fyne.NewSize(width, height))
	column.Move(fyne.NewPos((size.Width-width)/2, max(0, (size.Height-height)/2)))
}

func newGap() fyne.CanvasObject { return widgets.Sized(0, 2, &fyne.Container{}) }

// addSection adds rows under a heading, if there are any.
func addSection(column *fyne.Container, heading string, rows ...fyne.CanvasObject) {
	if len(rows) == 0 {
		return
	}
	column.Add(newGap())
	column.Add(widgets.Heading(heading))
	for _, row := range rows {
		column.Add(row)
	}
}

func (w *Window) orphanRows() []fyne.CanvasObject {
	var rows []fyne.CanvasObject
	orphans := w.autosave.orphans()
	for _, o := range orphans[:min(len(orphans), orphansShown)] {
		buttons := container.NewHBox(
			widget.NewButton("Discard", func() { w.confirmDiscarding(o) }),
			widgets.Primary("Recover", theme.HistoryIcon(), func() { w.restore(o) }),
		)
		rows = append(rows, widgets.Row(nil, widgets.Line(o.name+", "+o.saved.Format("2 January, 15:04")), buttons))
	}
	return rows
}

func (w *Window) confirmDiscarding(o orphan) {
	discard := func() {
		if err := removeAutosave(o.path); err != nil {
			w.Fail("Cannot discard the work", err)
		}
		w.show(w.welcome())
	}
	w.Dialog("Discard this work?",
		widgets.Prose("The unsaved work on "+o.name+" cannot be recovered afterwards."),
		widgets.Cancel,
		widgets.Choice{Label: "Discard", Do: discard},
	)
}

// exampleRows are each only as tall as their own cards, which lets all fit a small screen.
func (w *Window) exampleRows() (rows []fyne.CanvasObject) {
	const cardsInARow = 4
	var cards []fyne.CanvasObject
	for _, problem := range catalog.Problems {
		for _, example := range problem.Examples {
			cards = append(cards, w.exampleCard(problem, example))
		}
	}
	for row := range slices.Chunk(cards, cardsInARow) {
		rows = append(rows, container.NewGridWithColumns(cardsInARow, row...))
	}
	return rows
}

func (w *Window) exampleCard(problem jobs.Problem, example jobs.Example) fyne.CanvasObject {
	try := widget.NewButtonWithIcon("Try it", theme.MediaPlayIcon(), func() { w.openExample(example) })
	buttons := container.NewHBox(try)
	if problem.Template != nil {
		buttons.Add(widgets.Quiet("Blank workbook…", nil, func() { w.saveTemplate(problem) }))
	}
	text := container.New(layout.NewCustomPaddedVBoxLayout(-8),
		widgets.Heading(example.Title),
		widgets.Paragraph(example.Summary),
		widgets.Hint(example.Credit),
	)
	content := container.NewBorder(text, buttons, nil, nil)
	return widget.NewCard("", "", content)
}

func (w *Window) recentRows() []fyne.CanvasObject {
	var rows []fyne.CanvasObject
	recent := w.Preferences.StringList(recentPreference)
	for _, path := range recent[:min(len(recent), recentShown)] {
		open := widgets.Quiet(filepath.Base(path), theme.FileIcon(), func() { w.Open(path) })
		folder := widgets.Line(filepath.Dir(path))
		folder.Importance = widget.LowImportance
		rows = append(rows, widgets.Row(open, folder, nil))
	}
	return rows
}
