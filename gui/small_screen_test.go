package gui

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
	"allot/internal/app/catalog"
	"allot/internal/testkit"
)

// smallScreen is what the menus leave of 1920 by 1080 at double scale.
var smallScreen = fyne.NewSize(960, 512)

// checkFit fails if what is on show needs a larger window, or squeezes a row of controls.
func (u *user) checkFit(what string) {
	u.t.Helper()
	const slack = 1
	if least := u.canvas().Content().MinSize(); least.Max(smallScreen) != smallScreen {
		u.t.Errorf("%s needs %v", what, least)
	}
	for _, o := range u.visible() {
		switch o := o.(type) {
		case *widget.Button:
			right := fyne.CurrentApp().Driver().AbsolutePositionForObject(o).X + o.Size().Width
			if right > smallScreen.Width+slack || o.Size().Width+slack < o.MinSize().Width {
				u.t.Errorf("in %s the button %q is clipped", what, o.Text)
			}
		case *widget.PopUp:
			if o.MinSize().Width > smallScreen.Width {
				u.t.Errorf("%s needs %v", what, o.MinSize())
			}
		}
	}
}

func TestEveryExampleAndItsDialogsFitASmallScreen(t *testing.T) {
	for _, example := range catalog.Examples() {
		t.Run(example.Name, func(t *testing.T) {
			u := newUser(t)
			u.Window.Window.Resize(smallScreen)
			u.checkFit("the welcome view")
			u.openExampleTitled(example.Title)
			u.checkFit("the setup")
			u.unfold("Advanced")
			u.enter("Evaluations", "5000")
			u.press("Find plans")
			u.closeDialogs()
			u.checkFit("the plans")
			for _, menu := range u.Window.Window.MainMenu().Items {
				for _, item := range menu.Items {
					if strings.HasSuffix(item.Label, "…") && !item.Disabled {
						u.menu(item.Label)
						u.checkFit(item.Label)
						u.closeDialogs()
					}
				}
			}
		})
	}
}

func TestADialogThatIsTooTallScrollsAboveItsButtons(t *testing.T) {
	u := newUser(t)
	u.Window.Window.Resize(smallScreen)
	u.Dialog("Tall", widgets.Sized(300, 900, widget.NewLabel("Text")), widgets.Cancel)
	position := fyne.CurrentApp().Driver().AbsolutePositionForObject
	button := find[*widget.Button](u, "", nil)
	scroll := find[*container.Scroll](u, "", nil)
	testkit.Equal(t, "the button is on screen", position(button).Y+button.Size().Height <= smallScreen.Height, true)
	testkit.Equal(t, "the content ends above it", position(scroll).Y+scroll.Size().Height <= position(button).Y, true)
	testkit.Equal(t, "and is all there", scroll.Content.Size().Height, 900)
}

func (u *user) openExampleTitled(title string) {
	for _, item := range u.Window.Window.MainMenu().Items[0].Items {
		if item.ChildMenu == nil {
			continue
		}
		for _, child := range item.ChildMenu.Items {
			if child.Label == title {
				child.Action()
			}
		}
	}
	u.wait()
}

// closeDialogs also leaves a comparison.
func (u *user) closeDialogs() {
	for range 2 {
		u.key(fyne.KeyEscape)
	}
}
