package widgets

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/internal/data/formats"
)

const folderPreference = "folder"

// fileDialog stands in for Fyne's, whose save dialog empties the chosen file before anything is
// written, and whose open dialog takes no typed path.
type fileDialog struct {
	shell      *Shell
	extensions []string
	saving     bool
	done       func(path string)

	dialog  *dialog.CustomDialog
	folder  string
	entries []os.DirEntry
	where   *Input
	name    *Input
	list    *widget.List
	problem *widget.Label
}

// ChooseFile asks for an existing file, and lists those with the given extensions.
func (s *Shell) ChooseFile(title string, extensions []string, done func(path string)) {
	f := &fileDialog{shell: s, extensions: extensions, done: done}
	f.show(title, "Open", "")
}

// ChooseDestination asks for a file to write, with the extension of the suggested name unless one of
// the others is typed. It asks before replacing one.
func (s *Shell) ChooseDestination(title, suggested string, done func(path string), others ...string) {
	suggested = safeFileName(suggested)
	usual := filepath.Ext(suggested)
	others = slices.DeleteFunc(slices.Clone(others), func(other string) bool { return other == usual })
	f := &fileDialog{shell: s, extensions: append([]string{usual}, others...), saving: true, done: done}
	f.show(title, "Save", suggested)
}

// safeFileName replaces the characters that some system refuses in a name.
func safeFileName(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(`/\:*?"<>|`, r) || r < ' ' {
			return '-'
		}
		return r
	}, name)
}

// RememberFolder makes the next file dialog start beside a file.
func (s *Shell) RememberFolder(file string) {
	if file, err := filepath.Abs(file); err == nil {
		s.Preferences.SetString(folderPreference, filepath.Dir(file))
	}
}

func (f *fileDialog) show(title, verb, suggested string) {
	f.where = f.shell.NewInput("")
	f.where.OnSubmitted = f.enter
	f.name = f.shell.NewInput(suggested)
	f.name.PlaceHolder = "Pick a file above, or type a path"
	f.problem = Line("")
	f.problem.Importance = widget.DangerImportance
	f.list = f.newList()
	buttons := container.NewHBox(
		layout.NewSpacer(),
		Sized(buttonWidth, 0, widget.NewButton(Cancel.Label, func() { f.dialog.Hide() })),
		Sized(buttonWidth, 0, Primary(verb, nil, f.accept)),
	)
	top := Row(f.newPlaces(), f.where, nil)
	bottom := container.NewVBox(
		Row(widget.NewLabel("Name"), f.name, widget.NewLabel(words.Examples(f.extensions))),
		Row(nil, f.problem, buttons),
	)
	body := Sized(680, 420, container.NewBorder(top, bottom, nil, nil, f.list))
	f.dialog = dialog.NewCustomWithoutButtons(title, body, f.shell.Window)
	f.enterFirstFolder()
	f.shell.show(f.dialog, dialogKeys{enter: f.accept, escape: f.dialog.Hide})
	f.focusName()
	f.name.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (f *fileDialog) focusName() { f.shell.Window.Canvas().Focus(f.name) }

func (f *fileDialog) newList() *widget.List {
	list := widget.NewList(
		func() int { return len(f.entries) },
		func() fyne.CanvasObject { return Row(widget.NewIcon(nil), Line(""), nil) },
		func(i int, row fyne.CanvasObject) { f.showEntry(f.entries[i], row.(*fyne.Container)) },
	)
	list.HideSeparators = true
	list.OnSelected = func(i int) {
		if entry := f.entries[i]; f.isFolder(entry) {
			f.enter(filepath.Join(f.folder, entry.Name()))
		} else {
			f.name.SetText(entry.Name())
		}
		f.focusName()
	}
	return list
}

func (f *fileDialog) showEntry(entry os.DirEntry, row *fyne.Container) {
	icon := theme.FileIcon()
	if f.isFolder(entry) {
		icon = theme.FolderIcon()
	}
	// A Row holds its middle first.
	row.Objects[0].(*widget.Label).SetText(entry.Name())
	row.Objects[1].(*widget.Icon).SetResource(icon)
}

// newPlaces makes the controls that lead to other folders.
func (f *fileDialog) newPlaces() fyne.CanvasObject {
	home, _ := os.UserHomeDir() // without one, entering it shows the error
	places := container.NewHBox(
		widget.NewButtonWithIcon("Up", theme.MoveUpIcon(), func() { f.enter(filepath.Dir(f.folder)) }),
		widget.NewButtonWithIcon("Home", theme.HomeIcon(), func() { f.enter(home) }),
	)
	if roots := drives(); len(roots) > 1 {
		drive := &widget.Select{Options: roots, PlaceHolder: "Drive"}
		drive.OnChanged = func(root string) {
			if root != "" {
				f.enter(root)
				drive.ClearSelected()
				f.focusName()
			}
		}
		places.Add(drive)
	}
	return places
}

// enterFirstFolder enters the first that can be read of the remembered, working and home folders.
func (f *fileDialog) enterFirstFolder() {
	working, _ := os.Getwd()
	home, _ := os.UserHomeDir()
	for _, folder := range []string{f.shell.Preferences.String(folderPreference), working, home} {
		if f.folder == "" && folder != "" {
			f.enter(folder)
		}
	}
}

func (f *fileDialog) isFolder(entry os.DirEntry) bool {
	if entry.Type()&os.ModeSymlink == 0 {
		return entry.IsDir()
	}
	info, err := os.Stat(filepath.Join(f.folder, entry.Name()))
	return err == nil && info.IsDir()
}

func (f *fileDialog) enter(folder string) {
	f.list.UnselectAll()
	entries, err := os.ReadDir(folder)
	if err != nil {
		f.problem.SetText(words.Sentences(fault.Unreadable(folder, err).Error()))
		return
	}
	f.list.ScrollToOffset(0) // ScrollToTop panics before the list is shown
	f.folder = filepath.Clean(folder)
	f.entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool { return !f.isListed(entry) })
	slices.SortFunc(f.entries, f.foldersFirst)
	f.where.SetText(f.folder)
	f.problem.SetText("")
	f.list.Refresh()
}

func (f *fileDialog) isListed(entry os.DirEntry) bool {
	if strings.HasPrefix(entry.Name(), ".") {
		return false
	}
	return f.isFolder(entry) || slices.Contains(f.extensions, formats.Extension(entry.Name()))
}

func (f *fileDialog) foldersFirst(a, b os.DirEntry) int {
	switch {
	case f.isFolder(a) == f.isFolder(b):
		return cmp.Compare(strings.ToLower(a.Name()), strings.ToLower(b.Name()))
	case f.isFolder(a):
		return -1
	}
	return 1
}

// accept acts on the name that has been typed or picked.
func (f *fileDialog) accept() {
	path := strings.Trim(f.name.Text, ` "`)
	if path == "" {
		return
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(f.folder, path)
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		f.enter(path)
		f.name.SetText("")
		return
	}
	isTyped := func(extension string) bool { return strings.EqualFold(filepath.Ext(path), extension) }
	if f.saving && !slices.ContainsFunc(f.extensions, isTyped) {
		path += f.extensions[0]
	}
	_, err := os.Stat(path)
	exists := err == nil
	switch {
	case !exists && !f.saving:
		f.problem.SetText("There is no such file: check the name and the folder.")
	case exists && f.saving:
		warning := Prose(filepath.Base(path) + " already exists in this folder.")
		f.shell.Dialog("Replace the file?", warning, Cancel, Choice{Label: "Replace", Do: func() { f.finish(path) }})
	default:
		f.finish(path)
	}
}

func (f *fileDialog) finish(path string) {
	f.dialog.Hide()
	// A layer or table that is only brought in must not draw saves and exports to its folder.
	if f.saving {
		f.shell.RememberFolder(path)
	}
	f.done(path)
}
