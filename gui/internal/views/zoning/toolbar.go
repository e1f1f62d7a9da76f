package zoning

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/maplayers"
	"allot/gui/internal/widgets"
)

// tool is what the mouse does to the units that it picks.
type tool int

// The tools, in the order of their buttons.
const (
	panTool tool = iota
	paintTool
	borderTool
	eraseTool
	lockTool
	unlockTool
	linkTool
	siteTool
)

// strokes reports whether the tool acts on all the units that a click or a drag picks.
func (t tool) strokes() bool {
	return t == paintTool || t == eraseTool || t == lockTool || t == unlockTool
}

// picking is how such a tool picks units.
type picking int

// The ways of picking, in the order of their buttons.
const (
	byClick picking = iota
	byBrush
	byLasso
	byGroup
)

// toolbar is two rows over the map: the tools, and the options of the one in hand.
type toolbar struct {
	editor  *Editor
	view    *fyne.Container
	stroke  stroke
	preview preview
	sites   *siteEditor
	border  *borderEditor

	toolChoice, pickingChoice *widgets.Segments
	radius                    *widget.Slider
	zone, group               *widget.Select
	shade                     *shader
	swatch                    *canvas.Rectangle
	find                      *maplayers.Finder

	// One of these is the second row.
	panOptions, strokeOptions, linkHelp, siteHelp, borderHelp fyne.CanvasObject
	// These are the parts of strokeOptions that come and go.
	zoneOption, sizeOption, groupOption fyne.CanvasObject
}

func newToolbar(e *Editor) *toolbar {
	t := &toolbar{editor: e, stroke: stroke{linkFrom: -1}, sites: &siteEditor{editor: e}}
	t.border = &borderEditor{editor: e}
	names := []string{"Pan", "Paint", "Border", "Erase", "Lock", "Unlock", "Link", "Sites"}
	t.toolChoice = widgets.NewSegments(names, t.choiceChanged)
	t.panOptions = t.newPanOptions()
	t.strokeOptions = t.newStrokeOptions()
	t.linkHelp = widgets.Line("Click two units to join them, as by a bridge, or to part two that are joined.")
	t.siteHelp = t.sites.options()
	t.borderHelp = t.border.options()
	tools := container.NewHBox(
		t.toolChoice.Container, widget.NewSeparator(), e.UndoButtons(), layout.NewSpacer(), widgets.ZoomButtons(e.Map))
	rows := container.NewStack(t.panOptions, t.strokeOptions, t.borderHelp, t.linkHelp, t.siteHelp)
	options := widgets.Sized(0, 29, rows)
	t.view = container.NewVBox(tools, options, widget.NewSeparator())
	t.takeMouse()
	return t
}

func (t *toolbar) tool() tool { return tool(t.toolChoice.Selected) }

func (t *toolbar) picking() picking { return picking(t.pickingChoice.Selected) }

func (t *toolbar) take(chosen tool) { t.toolChoice.Select(int(chosen)) }

func (t *toolbar) choiceChanged(int) {
	t.stroke.linkFrom = -1
	t.editor.mark(nil)
	t.update()
}

func (t *toolbar) newStrokeOptions() fyne.CanvasObject {
	t.swatch = &canvas.Rectangle{CornerRadius: 3}
	t.zone = &widget.Select{}
	t.zone.OnChanged = func(string) {
		widgets.Unfocus(t.zone)
		t.editor.pickZone(int32(t.zone.SelectedIndex() + 1))
	}
	swatch := container.NewCenter(widgets.Sized(16, 16, t.swatch))
	t.zoneOption = container.NewHBox(widget.NewLabel("Zone"), swatch, widgets.Sized(140, 0, t.zone))

	t.pickingChoice = widgets.NewSegments([]string{"Unit", "Brush", "Lasso", "Group"}, t.choiceChanged)
	t.radius = &widget.Slider{Min: 4, Max: 80, Step: 1, Value: 16, OnChanged: func(float64) { t.update() }}
	t.sizeOption = container.NewHBox(widget.NewLabel("Size"), widgets.Sized(100, 0, t.radius))
	t.group = &widget.Select{PlaceHolder: "(none)"}
	t.group.OnChanged = func(string) { widgets.Unfocus(t.group) }
	t.groupOption = widgets.Sized(130, 0, t.group)
	by := widget.NewLabel("by")
	return container.NewHBox(t.zoneOption, by, t.pickingChoice.Container, t.sizeOption, t.groupOption)
}

func (t *toolbar) newPanOptions() fyne.CanvasObject {
	e := t.editor
	labels := t.mapSwitch("Labels", e.showLabels, func(on bool) { e.showLabels = on })
	current := t.mapSwitch("Current borders", e.showCurrent, func(on bool) {
		e.showCurrent = on
		if on && e.setup.Current == "" {
			e.Say("There are no current borders until a field is chosen under Current plan.")
		}
	})
	t.find = e.layers.NewFinder(e.Map)
	t.find.PlaceHolder = "Find id, name or street"
	t.find.Own = e.matches
	t.shade = newShader(e)
	switches := container.NewHBox(widget.NewLabel("Shade by"), widgets.Sized(150, 0, t.shade.Select), labels, current)
	return widgets.Row(switches, t.find.Entry, nil)
}

// offerFiguresAndGroups lists a new job's measures to shade by, and its groups to pick by.
func (t *toolbar) offerFiguresAndGroups() {
	e := t.editor
	t.shade.offer()
	t.group.Options = e.job.Zoning().GroupFields()
	if t.group.SelectedIndex() < 0 {
		t.group.Selected = ""
		t.group.SetSelectedIndex(0)
	}
	t.group.Refresh()
}

// mapSwitch is a tick box that changes what the map shows.
func (t *toolbar) mapSwitch(label string, checked bool, set func(on bool)) *widget.Check {
	box := &widget.Check{Text: label, Checked: checked}
	box.OnChanged = func(on bool) {
		widgets.Unfocus(box)
		set(on)
		t.editor.redraw()
	}
	return box
}

func (t *toolbar) update() {
	widgets.Reveal(t.tool() == panTool, t.panOptions, t.view)
	widgets.Reveal(t.tool().strokes(), t.strokeOptions, t.view)
	widgets.Reveal(t.tool() == linkTool, t.linkHelp, t.view)
	widgets.Reveal(t.tool() == siteTool, t.siteHelp, t.view)
	widgets.Reveal(t.tool() == paintTool, t.zoneOption, t.view)
	widgets.Reveal(t.picking() == byBrush, t.sizeOption, t.view)
	widgets.Reveal(t.picking() == byGroup, t.groupOption, t.view)
	widgets.Reveal(t.tool() == borderTool, t.borderHelp, t.view)
	t.border.update(t.tool() == borderTool)
	t.updatePointer()
	t.updateZone()
	if t.preview.units != nil { // it was of another plan or tool
		t.clearPreview()
		t.editor.Map.HideTip()
	}
}

func (t *toolbar) updatePointer() {
	m := t.editor.Map
	m.Pointer = desktop.CrosshairCursor
	if t.tool() == panTool {
		m.Pointer = desktop.DefaultCursor
	}
	m.Ring = 0
	if t.tool().strokes() {
		m.Ring = t.brushRadius()
	}
}

// brushRadius is 0 unless units are picked by the brush.
func (t *toolbar) brushRadius() float64 {
	if t.picking() != byBrush {
		return 0
	}
	return t.radius.Value
}

// updateZone shows the zone in hand. It refreshes only on a change, since it runs with every step of a stroke.
func (t *toolbar) updateZone() {
	shown := t.editor.shown
	if shown == nil {
		return
	}
	name := shown.Names[t.editor.zone-1]
	colour := shown.Colours[t.editor.zone-1]
	if slices.Equal(t.zone.Options, shown.Names) && t.zone.Selected == name && t.swatch.FillColor == colour {
		return
	}
	t.zone.Options = shown.Names
	t.zone.Selected = name
	t.zone.Refresh()
	t.swatch.FillColor = colour
	t.swatch.Refresh()
}
