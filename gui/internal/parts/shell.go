package parts

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"allot/internal/fault"
	"allot/internal/words"
)

// Shell is the window as views use it: for dialogs, messages and work in the background.
type Shell struct {
	Window      fyne.Window
	Preferences fyne.Preferences
	// Post runs a function on the window's goroutine.
	Post func(func())
	// Changed is called when the message or the tasks change.
	Changed func()
	// ShowUnits points out the records that an error or note concerns.
	ShowUnits func([]int)

	Message string
	Tasks   []*Task
}

// Task is work in the background.
type Task struct {
	Label  string
	Cancel func()
}

// Say puts a message in the status bar.
func (s *Shell) Say(format string, args ...any) {
	s.Message = fmt.Sprintf(format, args...)
	s.Changed()
}

// Go runs work in the background, and then calls done on the window's goroutine unless the work
// failed, which is reported under the title, or was cancelled.
func (s *Shell) Go(label, failure string, work func(context.Context) error, done func()) *Task {
	ctx, cancel := context.WithCancel(context.Background())
	task := &Task{Label: label}
	end := func() {
		cancel()
		s.Tasks = slices.DeleteFunc(s.Tasks, func(t *Task) bool { return t == task })
		s.Changed()
	}
	task.Cancel = func() {
		s.Message = "Cancelled."
		end()
	}
	s.Tasks = append(s.Tasks, task)
	s.Changed()
	go func() {
		var err error
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("this is a fault in Allot, and your work is unharmed: %v\n%s", cause, debug.Stack())
			}
			s.Post(func() {
				if ctx.Err() != nil {
					return
				}
				if end(); err != nil {
					s.Fail(failure, err)
				} else {
					done()
				}
			})
		}()
		err = work(ctx)
	}()
	return task
}

// Fail shows an error, and any units that it names on the map.
func (s *Shell) Fail(title string, err error) {
	if units := fault.Units(err); len(units) > 0 {
		s.ShowUnits(units)
	}
	if !errors.Is(err, context.Canceled) {
		s.Tell(title, words.Sentences(err.Error()))
	}
}

// Tell shows a message until it is dismissed.
func (s *Shell) Tell(title, text string) { s.Dialog(title, Prose(text), Choice{Label: "OK"}) }

// Prose is text for a dialog, which scrolls if it is long.
func Prose(text string) fyne.CanvasObject {
	const width = 460
	label := Paragraph(text)
	label.Resize(fyne.NewSize(width, 0))
	return Sized(width, min(360, label.MinSize().Height+8), container.NewVScroll(label))
}

// Choice is a button of a dialog. Do, which may be nil, runs after the dialog has closed.
type Choice struct {
	Label string
	Do    func()
}

// Cancel closes a dialog and does nothing.
var Cancel = Choice{Label: "Cancel"}

// Dialog shows content over a row of buttons, the last of them the main one. It returns a function that closes it.
func (s *Shell) Dialog(title string, content fyne.CanvasObject, choices ...Choice) (dismiss func()) {
	buttons := container.NewHBox(layout.NewSpacer())
	d := dialog.NewCustomWithoutButtons(title, container.NewBorder(nil, container.NewPadded(buttons), nil, nil, content), s.Window)
	for i, choice := range choices {
		button := widget.NewButton(choice.Label, func() {
			if d.Hide(); choice.Do != nil {
				choice.Do()
			}
		})
		if i == len(choices)-1 {
			button.Importance = widget.HighImportance
		}
		buttons.Add(Sized(max(80, button.MinSize().Width+12), 0, button))
	}
	d.Show()
	return d.Hide
}

// Ask asks for one line of text.
func (s *Shell) Ask(title, text string, done func(string)) {
	entry := &widget.Entry{Text: text}
	dismiss := s.Dialog(title, Sized(340, 0, container.NewVBox(entry)), Cancel, Choice{"OK", func() { done(entry.Text) }})
	entry.OnSubmitted = func(text string) {
		dismiss()
		done(text)
	}
	s.Window.Canvas().Focus(entry)
	entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}
