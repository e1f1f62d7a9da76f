package space

import (
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/form"
	"allot/gui/internal/frame"
	"allot/gui/internal/widgets"
	spaceapp "allot/internal/app/space"
	"allot/internal/base/define"
	"allot/internal/base/words"
	"allot/internal/data/numerals"
	"allot/problems/space"
)

// setupPanel sums the data up, and sets the floor plan, the workrooms, what is closed, the rules, the goals
// and the penalties.
type setupPanel struct {
	editor    *Editor
	view      *fyne.Container
	form      *form.Form[spaceapp.Setup]
	summary   *widget.Label
	penalties map[space.Kind]*widget.Entry
}

func newSetupPanel(e *Editor) *setupPanel {
	p := &setupPanel{editor: e, summary: widgets.Paragraph(""), penalties: map[space.Kind]*widget.Entry{}}
	p.form = form.New(form.Host[spaceapp.Setup]{
		Definitions: spaceapp.Definitions,
		Settings:    e.setup,
		Change:      func(gesture string, alter func(*spaceapp.Setup)) { frame.Change(e.Host, gesture, alter) },
		Tell:        func(title, text string) { e.Tell(title, text) },
		Objectives:  p.objectives,
		Refuse:      p.refusal,
	})
	p.view = container.NewVBox(
		widgets.Row(widgets.Heading("Data"), widgets.Line(e.Name()), nil),
		p.summary,
		p.floorPlanRow(),
		p.workroomsRow(),
		p.closedRow(),
		p.giveUpButton(),
		p.rulesSection(),
	)
	p.view.Objects = append(p.view.Objects, p.form.Section(define.Rules)...)
	p.view.Add(widgets.Heading("Goals"))
	p.view.Add(p.form.Goals(true))
	p.view.Add(p.folded())
	return p
}

// setting returns the definition of one that exists.
func setting(name string) define.Setting[spaceapp.Setup] {
	found, _ := spaceapp.Definitions.Setting(name)
	return found
}

// objectives lists those that the settings name, or else those that the job took by default.
func (p *setupPanel) objectives(s *spaceapp.Setup) []string {
	if s.Objectives != nil {
		return s.Objectives
	}
	var names []string
	for _, goal := range p.editor.job.Goals() {
		names = append(names, goal.Name)
	}
	return names
}

func (p *setupPanel) refusal(goal define.Goal) string {
	if err := p.editor.job.CheckGoal(goal.Name); err != nil {
		return words.Sentences(err.Error())
	}
	return ""
}

// floorPlanRow names the floor plan, beside the button that adds one or the one that removes it.
func (p *setupPanel) floorPlanRow() fyne.CanvasObject {
	e := p.editor
	name := widgets.Line("")
	add := widget.NewButton("Choose…", e.chooseFloorPlan)
	remove := widgets.Quiet("", theme.CancelIcon(), func() { e.setFloorPlan(spaceapp.FloorPlan{}) })
	p.form.Bind(remove, nil)
	p.form.Bind(add, func(s *spaceapp.Setup) {
		text := "none"
		if layer, err := spaceapp.FloorPlanLayer(e.Session.Project, s.FloorPlan.Key); err == nil {
			text = layer.Name
		}
		widgets.SetText(name, text)
		widgets.Reveal(s.FloorPlan.Key != "", remove, p.view)
		widgets.Reveal(s.FloorPlan.Key == "", add, p.view)
	})
	label := widget.NewLabel(setting(spaceapp.FloorPlanSetting).Label)
	return widgets.Row(label, name, container.NewHBox(remove, add))
}

// folded holds the penalties, and any goals and settings that are defined as unusual.
func (p *setupPanel) folded() fyne.CanvasObject {
	penalty := setting(spaceapp.PenaltySetting)
	penalties := container.NewVBox(widgets.Hint(penalty.Hint))
	for _, kind := range space.Kinds() {
		penalties.Add(widgets.Row(nil, widgets.Line(kind.Phrase), widgets.Sized(56, 0, p.penaltyEntry(kind))))
	}
	accordion := widget.NewAccordion()
	for _, item := range p.form.Folded().Items {
		if rows, ok := item.Detail.(*fyne.Container); !ok || len(rows.Objects) > 0 {
			accordion.Append(item)
		}
	}
	accordion.Append(widget.NewAccordionItem(penalty.Label, penalties))
	return accordion
}

func (p *setupPanel) penaltyEntry(kind space.KindInfo) *widget.Entry {
	entry := widget.NewEntry()
	entry.OnChanged = func(text string) {
		// Until the text can be read, the penalty stays and check fails.
		if penalty, err := spaceapp.ParseAmount("penalty", text); err == nil {
			p.form.Write(string(kind.Kind), spaceapp.SetPenalty(kind.Kind, penalty))
		}
	}
	p.form.Bind(entry, func(s *spaceapp.Setup) {
		// What is being typed is left as typed, while it means the same.
		penalty := s.UsualPenalty(kind.Kind)
		if typed, ok := numerals.Typed(entry.Text); !ok || typed != penalty {
			entry.SetText(spaceapp.TypedAmount(penalty))
		}
	})
	p.penalties[kind.Kind] = entry
	return entry
}

func (p *setupPanel) enable(on bool) { p.form.Enable(on) }

// fill brings the panel up to date with the data and the settings.
func (p *setupPanel) fill() {
	widgets.SetText(p.summary, p.editor.job.Overview())
	setup := p.editor.setup()
	p.form.Fill(&setup)
}

// check returns the faults in what is typed.
func (p *setupPanel) check() error {
	errs := []error{p.form.Check()}
	for _, kind := range space.Kinds() {
		_, err := spaceapp.ParseAmount("penalty for “"+kind.Phrase+"”", p.penalties[kind.Kind].Text)
		errs = append(errs, err)
	}
	return errors.Join(errs...)
}
