package gui

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"allot"
	"allot/gui/internal/guide"
	"allot/internal/testkit"
)

func TestHelpOpensTheGuideAndTheAboutBox(t *testing.T) {
	u := newUser(t)
	u.menu("Guide")
	windows := fyne.CurrentApp().Driver().AllWindows()
	testkit.Equal(t, "newest window", windows[len(windows)-1].Title(), "Allot's guide")
	reader := guide.New(fyne.CurrentApp())
	main := u.Window.Window
	u.Window.Window = reader.Window
	for _, page := range guide.Pages() {
		reader.Open(page)
		text := u.text()
		shows := func(markup string) bool { return strings.Contains(text, markup) }
		if len(text) < 500 || slices.ContainsFunc([]string{"| ---", "](", "`", "**"}, shows) {
			t.Errorf("%s is shown as: %s", page, text)
		}
	}
	u.Window.Window = main
	u.menu("About Allot")
	testkit.Holds(t, u.text(), "Allot "+allot.Version(), "spData")
}
