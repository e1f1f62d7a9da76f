// Package guide shows the manual in a window of its own.
package guide

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
)

// Window is the guide. Closing it only hides it.
type Window struct {
	fyne.Window
	contents *contents
	scroll   *container.Scroll
	back     *widget.Button
	page     string
	// trail holds the places that the reader has left, the latest last.
	trail []place
}

// place is a page, and how far down it is scrolled.
type place struct {
	page   string
	offset float32
}

// New makes the guide, without showing it.
func New(app fyne.App) *Window {
	w := &Window{Window: app.NewWindow("Allot's guide")}
	w.scroll = container.NewVScroll(container.NewVBox())
	w.contents = newContents(w.Open)
	w.back = widget.NewButtonWithIcon("Back", theme.NavigateBackIcon(), w.goBack)
	side := container.NewBorder(nil, w.back, nil, widget.NewSeparator(), w.contents.list)
	w.SetContent(widgets.Row(widgets.Sized(220, 0, side), w.scroll, nil))
	w.SetCloseIntercept(w.Hide)
	w.Canvas().SetOnTypedKey(w.typedKey)
	w.Resize(fyne.NewSize(950, 530)) // fits a full HD screen at double scale
	app.Settings().AddListener(func(fyne.Settings) { w.recolour() })
	return w
}

// Open shows a page, or the first steps if there is none of that name.
func (w *Window) Open(page string) {
	if !isPage(page) {
		page = firstSteps
	}
	w.Show()
	if page == w.page {
		w.contents.mark(page)
		return
	}
	w.follow(target{page: page})
}

// follow goes where a link leads, and remembers the way back.
func (w *Window) follow(to target) {
	if w.page != "" {
		w.trail = append(w.trail, w.here())
	}
	if to.page == "" {
		to.page = w.page
	}
	headings := w.setOut(to.page)
	var offset float32
	if heading, ok := headings[to.anchor]; ok {
		offset = heading.Position().Y
	}
	w.scrollTo(offset)
}

func (w *Window) here() place { return place{page: w.page, offset: w.scroll.Offset.Y} }

func (w *Window) goBack() {
	last := len(w.trail) - 1
	earlier := w.trail[last]
	w.trail = w.trail[:last]
	w.returnTo(earlier)
}

func (w *Window) returnTo(p place) {
	w.setOut(p.page)
	w.scrollTo(p.offset)
}

// recolour sets the page out again, since its words and boxes do not follow a change of theme by themselves.
func (w *Window) recolour() {
	if w.page != "" {
		w.returnTo(w.here())
	}
}

// setOut shows a page, and returns its headings by their anchors.
func (w *Window) setOut(name string) map[string]fyne.CanvasObject {
	const margin = 10
	w.page = name
	w.contents.mark(name)
	w.Canvas().Unfocus() // a clicked list would keep the keys that scroll the page
	if len(w.trail) > 0 {
		w.back.Enable()
	} else {
		w.back.Disable()
	}
	blocks, headings := render(read(name), w.follow)
	body := container.New(layout.NewCustomPaddedLayout(0, margin, margin, margin), container.NewVBox(blocks...))
	// Text knows its height only once it has its width, so the second pass puts the headings in their places.
	for range 2 {
		body.Resize(fyne.NewSize(w.scroll.Size().Width, body.MinSize().Height))
	}
	w.scroll.Content = body
	w.scroll.Refresh()
	return headings
}

func (w *Window) scrollTo(offset float32) {
	end := w.scroll.Content.MinSize().Height - w.scroll.Size().Height
	w.scroll.ScrollToOffset(fyne.NewPos(0, max(0, min(offset, end))))
}

func (w *Window) typedKey(key *fyne.KeyEvent) {
	const line = 40
	screen := w.scroll.Size().Height - line
	switch key.Name {
	case fyne.KeyUp:
		w.scrollTo(w.scroll.Offset.Y - line)
	case fyne.KeyDown:
		w.scrollTo(w.scroll.Offset.Y + line)
	case fyne.KeyPageUp:
		w.scrollTo(w.scroll.Offset.Y - screen)
	case fyne.KeyPageDown:
		w.scrollTo(w.scroll.Offset.Y + screen)
	case fyne.KeyEscape:
		w.Hide()
	}
}
