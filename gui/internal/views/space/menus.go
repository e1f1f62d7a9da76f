package space

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"allot/gui/internal/frame"
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	spaceapp "allot/internal/app/space"
	"allot/internal/data/formats"
)

// Key implements frame.Editor.
func (e *Editor) Key(key fyne.KeyName) {
	switch key {
	case fyne.KeyEscape:
		e.cancelDrag()
		e.choose(nil, nil)
	case fyne.KeyP:
		e.togglePins()
	case fyne.KeyC:
		e.toggleSelectionClosed()
	default:
		widgets.ZoomKey(zoomer{e}, key)
	}
}

// ViewItems implements frame.Editor.
func (e *Editor) ViewItems() []*fyne.MenuItem {
	find := fyne.NewMenuItem(findLabel, func() { e.Window.Canvas().Focus(e.toolbar.find) })
	find.Shortcut = &desktop.CustomShortcut{KeyName: fyne.KeyF, Modifier: fyne.KeyModifierShortcutDefault}
	return append(widgets.ZoomItems(zoomer{e}, "floors"), find)
}

// PlanItems implements frame.Editor.
func (e *Editor) PlanItems() []*fyne.MenuItem {
	return []*fyne.MenuItem{
		fyne.NewMenuItem(giveUpLabel, e.compareFloors),
		fyne.NewMenuItem("Start with empty rooms", e.startEmpty),
		fyne.NewMenuItem("Unpin everyone", e.unpinEveryone),
	}
}

func (e *Editor) startEmpty() {
	empty := e.Session.NewDrawing(nil, len(e.allocation.Solution))
	e.Session.Apply(session.Edit{Add: empty})
}

// Formats implements frame.Editor.
func (e *Editor) Formats() []frame.Format {
	workbook := []string{formats.Workbook.Extension()}
	lists := slices.Concat(workbook, frame.Reports, []string{formats.CSV.Extension()})
	all := []frame.Format{
		{Label: "A workbook of the allocation, rooms, moves and totals", Extensions: workbook, Suffix: "plan"},
		{Label: "A report with stack plan, totals, moves and floors", Extensions: frame.Reports, Suffix: "report"},
		{Label: "The stack plan", Extensions: frame.Pictures, Suffix: "stack", Figure: spaceapp.StackFigure},
		{Label: "The move list, phase by phase", Extensions: lists, Suffix: "moves", Table: spaceapp.PhasesTable},
		{Label: "The floors", Extensions: frame.Pictures, Suffix: "floors", Figure: "floors"},
		{Label: "Only who is in which room", Extensions: frame.Tables, Suffix: "plan-allocation", Table: "allocation"},
		{Label: "Only the use of each room", Extensions: frame.Tables, Suffix: "plan-usage", Table: "rooms"},
		{Label: "Only the broken rules", Extensions: frame.Tables, Suffix: "plan-broken", Table: "rules"},
	}
	if e.job.HasFloorPlan() {
		all = append(all,
			frame.Format{Label: "The floor plan, with each room's occupants", Extensions: frame.Layers, Suffix: "plan"})
	}
	return append(all, frame.Format{
		Label: "The rooms, people and rules, as edited here", Extensions: workbook, Suffix: "data", Table: "data",
	})
}
