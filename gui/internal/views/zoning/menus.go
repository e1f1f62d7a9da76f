package zoning

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/project"
	zoningapp "allot/internal/app/zoning"
)

// ViewItems implements frame.Editor.
func (e *Editor) ViewItems() []*fyne.MenuItem {
	find := e.tools.find.MenuItem(func() { e.tools.take(panTool) })
	return slices.Concat(
		widgets.ZoomItems(e.Map, "map"),
		[]*fyne.MenuItem{find, fyne.NewMenuItemSeparator()},
		e.layers.MenuItems(),
	)
}

// DataItems implements frame.DataEditor.
func (e *Editor) DataItems() []*fyne.MenuItem {
	return append(slices.Concat(e.panel.LayerItems(), e.sourceItems()),
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Add a measure…", func() { e.askMeasure(added) }),
		fyne.NewMenuItem(moreGroups.title+"…", func() { e.askListedField(moreGroups, added) }),
		e.kindItem(),
		fyne.NewMenuItem(readingTitle+"…", e.askReading),
		fyne.NewMenuItem("Check the data", func() { e.details.tabs.Select(dataPage) }),
	)
}

// PlanItems implements frame.Editor.
func (e *Editor) PlanItems() []*fyne.MenuItem {
	return []*fyne.MenuItem{
		fyne.NewMenuItem("Draw on a blank map", func() { e.startDrawing(nil) }),
		fyne.NewMenuItem("Draw on a copy of this plan", func() { e.startDrawing(e.Session.Selected) }),
		fyne.NewMenuItem("Complete and repair", e.repair),
		fyne.NewMenuItem("Unlock everything", func() { e.change(session.Edit{}, (*zoningapp.Setup).UnlockAll) }),
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Bring in from a field…", e.askField),
	}
}

// startDrawing adds a drawing that is a copy of a plan, or blank for nil.
func (e *Editor) startDrawing(from *project.Plan) {
	if !e.editable() {
		return
	}
	e.Session.Apply(session.Edit{Add: e.Session.NewDrawing(from, e.records())})
	e.tools.take(paintTool)
}

func (e *Editor) askField() {
	field := &widget.Select{Options: e.geography.Layer.FieldNames()}
	field.SetSelectedIndex(0)
	bringIn := widgets.Choice{Label: "Bring in", Do: func() { e.BringIn(field.Selected, func() {}) }}
	e.Dialog("Bring in the plan in a field", widgets.Sized(340, 0, container.NewVBox(field)), widgets.Cancel, bringIn)
}
