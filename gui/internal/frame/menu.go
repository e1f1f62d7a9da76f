package frame

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/catalog"
)

const themePreference = "theme"

// themeChoices are the values that the preference stores. The first is the default.
var themeChoices = []string{"System", "Light", "Dark"}

// setMenu makes the menus anew, for the open project and the present preferences.
func (w *Window) setMenu() {
	menus := []*fyne.Menu{w.fileMenu(), w.editMenu(), w.viewMenu()}
	if editor, ok := w.Editor.(DataEditor); ok {
		menus = append(menus, fyne.NewMenu("Data", editor.DataItems()...))
	}
	w.Window.SetMainMenu(fyne.NewMainMenu(append(menus, w.planMenu(), w.helpMenu())...))
}

func (w *Window) fileMenu() *fyne.Menu {
	var recent, examples, templates []*fyne.MenuItem
	for _, path := range w.Preferences.StringList(recentPreference) {
		recent = append(recent, w.item(path, func() { w.Open(path) }))
	}
	for _, example := range catalog.Examples() {
		examples = append(examples, w.item(example.Title, func() { w.openExample(example) }))
	}
	for _, problem := range catalog.Problems {
		if problem.Template != nil {
			templates = append(templates, w.item("For "+problem.Name+"…", func() { w.saveTemplate(problem) }))
		}
	}
	saveAs := w.projectItem("Save as…", func() { w.save("", func() {}) })
	saveAs.Shortcut = &desktop.CustomShortcut{
		KeyName:  fyne.KeyS,
		Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift,
	}
	takeOver := w.projectItem(takeOverTitle+"…", w.askEarlierProject)
	takeOver.Disabled = w.Session == nil || !catalog.TakesOver(w.Session.Problem.Name)
	quit := w.item("Quit", w.Quit)
	quit.IsQuit = true
	return fyne.NewMenu("File",
		withKey(fyne.KeyO, w.item("Open…", w.chooseAndOpen)),
		submenu("Open recent", recent),
		submenu("Open example", examples),
		submenu("Blank workbook", templates),
		takeOver,
		fyne.NewMenuItemSeparator(),
		withKey(fyne.KeyS, w.projectItem("Save", func() { w.save(w.Session.Path, func() {}) })),
		saveAs,
		withKey(fyne.KeyE, w.projectItem("Export…", w.export)),
		fyne.NewMenuItemSeparator(),
		withKey(fyne.KeyW, w.projectItem("Close", w.closeProject)),
		withKey(fyne.KeyQ, quit),
	)
}

func (w *Window) editMenu() *fyne.Menu {
	undo := w.projectItem("Undo", func() { w.Session.Undo() })
	undo.Shortcut = &fyne.ShortcutUndo{}
	redo := w.projectItem("Redo", func() { w.Session.Redo() })
	redo.Shortcut = &fyne.ShortcutRedo{}
	return fyne.NewMenu("Edit", undo, redo)
}

func (w *Window) viewMenu() *fyne.Menu {
	var items, themes []*fyne.MenuItem
	if w.Editor != nil {
		items = append(items, w.panels.items()...)
		items = append(items, fyne.NewMenuItemSeparator())
		items = append(items, w.Editor.ViewItems()...)
		items = append(items, fyne.NewMenuItemSeparator())
	}
	chosen := w.Preferences.StringWithFallback(themePreference, themeChoices[0])
	for _, choice := range themeChoices {
		item := w.item(choice, func() { w.SetTheme(choice) })
		item.Checked = choice == chosen
		themes = append(themes, item)
	}
	items = append(items, submenu("Theme", themes))
	return fyne.NewMenu("View", items...)
}

func (w *Window) planMenu() *fyne.Menu {
	items := []*fyne.MenuItem{
		withKey(fyne.KeyR, w.projectItem("Find plans", func() { w.find(session.Start{}) })),
		w.projectItem("Improve this plan", w.improve),
		w.projectItem("Search on with weights…", func() { w.plans.askWeights() }),
		fyne.NewMenuItemSeparator(),
	}
	if w.Editor != nil {
		items = append(items, w.Editor.PlanItems()...)
		items = append(items, fyne.NewMenuItemSeparator())
	}
	items = append(items,
		w.projectItem("Bring in from a table…", w.importPlan),
		w.projectItem("Name and notes…", func() { w.plans.annotate() }),
		w.projectItem("Delete this plan", func() { w.plans.remove() }),
		withKey(fyne.KeyK, w.projectItem("Compare…", w.compare)),
		fyne.NewMenuItemSeparator(),
		w.projectItem("Compare algorithms…", w.compareAlgorithms),
	)
	return fyne.NewMenu("Plan", items...)
}

func (w *Window) helpMenu() *fyne.Menu {
	return fyne.NewMenu("Help", w.item("Guide", w.showGuide), w.item("About Allot", w.about))
}

// item is a menu item that does nothing while a dialog is open, when its shortcut would still reach it.
func (w *Window) item(label string, action func()) *fyne.MenuItem {
	return widgets.Item(label, true, func() {
		if w.Window.Canvas().Overlays().Top() == nil {
			action()
		}
	})
}

// projectItem is an item that needs an open project.
func (w *Window) projectItem(label string, action func()) *fyne.MenuItem {
	if w.Session == nil {
		return widgets.Item(label, false, func() {}) // a shortcut calls the action even of a disabled item
	}
	return w.item(label, action)
}

// withKey gives an item the shortcut of Ctrl, or Command, and a key.
func withKey(key fyne.KeyName, item *fyne.MenuItem) *fyne.MenuItem {
	item.Shortcut = &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
	return item
}

func submenu(label string, items []*fyne.MenuItem) *fyne.MenuItem {
	if len(items) == 0 {
		return widgets.Item(label, false, nil)
	}
	return &fyne.MenuItem{Label: label, ChildMenu: fyne.NewMenu("", items...)}
}

// SetTheme switches to "Light", "Dark" or "System", and remembers it.
func (w *Window) SetTheme(choice string) {
	w.Preferences.SetString(themePreference, choice)
	w.app.Settings().SetTheme(widgets.Theme{Choice: choice})
	w.setMenu()
}
