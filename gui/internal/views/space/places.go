package space

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
	spaceapp "allot/internal/app/space"
	"allot/internal/base/fault"
)

// listRow shows a list under a label, beside the button that edits it.
func (p *setupPanel) listRow(label string, list func() []string, edit func()) *fyne.Container {
	text := widgets.Line("")
	button := widgets.Quiet("", theme.DocumentCreateIcon(), func() { p.editor.Session.WhenReady(edit) })
	p.form.Bind(button, func(*spaceapp.Setup) { widgets.SetText(text, cmp.Or(strings.Join(list(), ", "), "none")) })
	return widgets.Row(widget.NewLabel(label), text, button)
}

// workroomsRow is on show only while rooms have types.
func (p *setupPanel) workroomsRow() fyne.CanvasObject {
	e := p.editor
	var row *fyne.Container
	row = p.listRow("Workrooms", func() []string {
		widgets.Reveal(e.job.Data.Types() != nil, row, p.view)
		return e.job.Workrooms()
	}, e.chooseWorkrooms)
	return row
}

func (p *setupPanel) closedRow() fyne.CanvasObject {
	return p.listRow("Closed", func() []string { return p.editor.job.ClosedPlaces() }, p.editor.chooseClosed)
}

// giveUpButton is on show only while there are several floors.
func (p *setupPanel) giveUpButton() fyne.CanvasObject {
	button := widget.NewButton(giveUpLabel, p.editor.compareFloors)
	padded := container.NewPadded(button)
	p.form.Bind(button, func(*spaceapp.Setup) { widgets.Reveal(len(p.editor.job.Storeys) > 1, padded, p.view) })
	return padded
}

func (e *Editor) chooseWorkrooms() {
	const rowHeight, mostHeight = 36, 320
	types := widget.NewCheckGroup(e.job.Data.Types(), nil)
	types.Selected = slices.Clone(e.job.Workrooms())
	height := float32(min(mostHeight, rowHeight*len(types.Options)))
	fields := container.NewVBox(
		widgets.Hint("People go only to these types of room, unless they need another."),
		widgets.Sized(0, height, container.NewVScroll(types)),
	)
	e.showForm("Workrooms", fields, nil, func() (spaceapp.Change, error) {
		if len(types.Selected) == 0 {
			return nil, fault.New("tick at least one type")
		}
		return func(s *spaceapp.Setup) { s.Workrooms = types.Selected }, nil
	})
}

func (e *Editor) chooseClosed() {
	places := strings.Join(e.job.ClosedPlaces(), "; ")
	input := e.offeringInput(&places, "nothing", func() []string { return e.job.Names(true) })
	fields := container.NewVBox(
		widgets.Hint("Buildings, floors or rooms to empty, set apart by semicolons."),
		widgets.Field("Closed", input),
	)
	e.showForm("Close rooms", fields, input, func() (spaceapp.Change, error) { return e.job.CloseOnly(places) })
}
