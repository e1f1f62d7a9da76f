package space

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/form"
	"allot/gui/internal/widgets"
	spaceapp "allot/internal/app/space"
)

// mostRulesInPanel is how many rules the setup panel spells out. More are counted there, and listed under Rules.
const mostRulesInPanel = 4

// rulesSection shows the rules as sentences, under a line that says where they come from or how many there are.
func (p *setupPanel) rulesSection() fyne.CanvasObject {
	e := p.editor
	hint := widgets.Hint("")
	add := widgets.Quiet("Add a rule", theme.ContentAddIcon(), func() { e.tables.whenReady(e.editRule, none) })
	heading := widgets.Row(widgets.Heading("Rules"), nil, add)
	section := container.NewVBox(heading, p.form.Sentences(p.ruleSentences), hint)
	p.form.Bind(add, func(*spaceapp.Setup) {
		text := p.rulesHint()
		hint.Segments[0].(*widget.TextSegment).Text = text
		hint.Hidden = text == ""
		section.Refresh()
	})
	return section
}

func (p *setupPanel) rulesHint() string {
	job := p.editor.job
	switch {
	case len(job.Rules) == 0:
		return "None, so anyone may share any room."
	case len(job.Rules) > mostRulesInPanel:
		return job.CountRules() + ", listed under Rules in the middle."
	case slices.ContainsFunc(job.Rules, job.IsGuessed):
		return "Guessed from who has a room of their own today."
	}
	return ""
}

func (p *setupPanel) ruleSentences(*spaceapp.Setup) (sentences []form.Sentence) {
	e := p.editor
	if len(e.job.Rules) > mostRulesInPanel {
		return nil
	}
	for _, i := range e.job.Rules {
		sentences = append(sentences, form.Sentence{
			Text:   e.job.Data.Say(e.job.Data.Rules[i]),
			Edit:   func() { e.tables.whenReady(e.editRule, i) },
			Remove: func() { e.tables.whenReady(e.removeRule, i) },
		})
	}
	return sentences
}
