package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"allot/internal/base/words"
)

// Tell shows a message until it is dismissed.
func (s *Shell) Tell(title, text string) { s.Dialog(title, Prose(text), Choice{Label: "OK"}) }

// Prose is text for a dialog, which scrolls if it is long.
func Prose(text string) fyne.CanvasObject { return prose(text, widget.MediumImportance) }

const (
	proseWidth   = 460
	tallestProse = 360
	buttonWidth  = 80 // at least
)

func prose(text string, importance widget.Importance) fyne.CanvasObject {
	label := Paragraph(text)
	label.Importance = importance
	label.Resize(fyne.NewSize(proseWidth, label.MinSize().Height)) // it wraps only once it has been measured
	return Sized(proseWidth, min(tallestProse, label.MinSize().Height+8), container.NewVScroll(label))
}

// Choice is a button of a dialog. Do, which may be nil, runs after the dialog has closed.
type Choice struct {
	Label string
	Do    func()
}

// Cancel closes a dialog and does nothing.
var Cancel = Choice{Label: "Cancel"}

// Dialog shows content over a row of buttons, the last of them the main one, which Enter presses.
// Escape presses Cancel, or the only button. It returns a function that closes the dialog.
func (s *Shell) Dialog(title string, content fyne.CanvasObject, choices ...Choice) (dismiss func()) {
	buttons := container.NewHBox(layout.NewSpacer())
	body := container.NewBorder(nil, container.NewPadded(buttons), nil, nil, scrollingIfCramped(content))
	d := dialog.NewCustomWithoutButtons(title, body, s.Window)
	var keys dialogKeys
	for i, choice := range choices {
		button := widget.NewButton(choice.Label, func() {
			d.Hide()
			if choice.Do != nil {
				choice.Do()
			}
		})
		if i == len(choices)-1 {
			button.Importance = widget.HighImportance
			keys.enter = button.OnTapped
		}
		if choice.Do == nil || len(choices) == 1 {
			keys.escape = button.OnTapped
		}
		buttons.Add(Sized(max(buttonWidth, button.MinSize().Width+12), 0, button))
	}
	s.show(d, keys)
	return d.Hide
}

// scrollingIfCramped asks for all the room that content needs, and scrolls it where the window has less.
func scrollingIfCramped(content fyne.CanvasObject) fyne.CanvasObject {
	return container.New(sizedAs{content}, container.NewVScroll(content))
}

// sizedAs gives one object the minimum size of another.
type sizedAs struct{ model fyne.CanvasObject }

func (s sizedAs) MinSize([]fyne.CanvasObject) fyne.Size            { return s.model.MinSize() }
func (sizedAs) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

// dialogKeys is what Enter and Escape do in a dialog. Either may be nil.
type dialogKeys struct{ enter, escape func() }

func isEnter(key fyne.KeyName) bool { return key == fyne.KeyReturn || key == fyne.KeyEnter }

func (s *Shell) show(d dialog.Dialog, keys dialogKeys) {
	d.Show()
	top := s.Window.Canvas().Overlays().Top()
	if s.keys == nil {
		s.keys = map[fyne.CanvasObject]dialogKeys{}
	}
	s.keys[top] = keys
	d.SetOnClosed(func() { delete(s.keys, top) })
}

// DialogKey gives a key to the dialog or menu on top, and reports whether there is one.
func (s *Shell) DialogKey(key fyne.KeyName) bool {
	top := s.Window.Canvas().Overlays().Top()
	keys := s.keys[top]
	switch {
	case isEnter(key) && keys.enter != nil:
		keys.enter()
	case key == fyne.KeyEscape && keys.escape != nil:
		keys.escape()
	}
	return top != nil
}

// Input is a text field in a dialog, which leaves Escape to the dialog, and Enter too unless it has a use for it.
type Input struct {
	widget.Entry
	shell *Shell
}

// NewInput returns a field that holds text.
func (s *Shell) NewInput(text string) *Input {
	in := &Input{shell: s}
	in.Text = text
	in.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	in.ExtendBaseWidget(in)
	return in
}

// TypedKey implements fyne.Focusable.
func (in *Input) TypedKey(e *fyne.KeyEvent) {
	usesEnter := in.OnSubmitted != nil || in.MultiLine
	if e.Name == fyne.KeyEscape || isEnter(e.Name) && !usesEnter {
		in.shell.DialogKey(e.Name)
	} else {
		in.Entry.TypedKey(e)
	}
}

// Form shows fields until submit accepts them or the dialog is cancelled. A refusal is shown below
// them, and nothing typed is lost.
func (s *Shell) Form(title string, fields fyne.CanvasObject, first fyne.Focusable, submit func() error) {
	var show func(refusal error)
	ok := Choice{Label: "OK", Do: func() {
		if err := submit(); err != nil {
			show(err)
		}
	}}
	show = func(refusal error) {
		content := container.NewVBox(fields)
		if refusal != nil {
			content.Add(prose(words.Sentences(refusal.Error()), widget.DangerImportance))
		}
		s.Dialog(title, Sized(proseWidth, 0, content), Cancel, ok)
		s.Window.Canvas().Focus(first)
	}
	show(nil)
}

// Ask asks for one line of text.
func (s *Shell) Ask(title, text string, done func(string)) {
	entry := s.NewInput(text)
	ok := Choice{Label: "OK", Do: func() { done(entry.Text) }}
	s.Dialog(title, Sized(340, 0, container.NewVBox(entry)), Cancel, ok)
	s.Window.Canvas().Focus(entry)
	entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}
