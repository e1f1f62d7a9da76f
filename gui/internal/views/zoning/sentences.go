package zoning

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"allot/gui/internal/form"
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/define"
	"allot/internal/base/words"
	"allot/problems/zoning"
)

// fieldList is a setting that holds any number of fields of groups.
type fieldList struct {
	// title heads its dialog and its menu item, and sentence states it for one field.
	title, sentence string
	fields          func(*zoningapp.Setup) *[]string
}

var (
	moreGroups = fieldList{
		title: "List the splits of more groups", sentence: "The splits of %s are listed.",
		fields: func(s *zoningapp.Setup) *[]string { return &s.MoreGroups },
	}
	keepWhole = fieldList{
		title: "Keep groups whole", sentence: "No %s is split.",
		fields: func(s *zoningapp.Setup) *[]string { return &s.KeepWhole },
	}
	within = fieldList{
		title: "Keep each zone within one group", sentence: "Each zone lies within one %s.",
		fields: func(s *zoningapp.Setup) *[]string { return &s.Within },
	}
)

func (e *Editor) askListedField(list fieldList, i int) {
	old := ""
	if i != added {
		old = (*list.fields(&e.setup))[i]
	}
	e.askGroupField(list.title, old, func(s *zoningapp.Setup, field string) error {
		if fields := list.fields(s); !slices.Contains(*fields, field) {
			*fields = put(*fields, i, field)
		}
		return nil
	})
}

// changer returns an action that changes the settings.
func (e *Editor) changer(alter func(*zoningapp.Setup)) func() {
	return func() { e.change(session.Edit{}, alter) }
}

// ruleItems is the menu that adds a rule.
func (e *Editor) ruleItems() []*fyne.MenuItem {
	items := []*fyne.MenuItem{
		fyne.NewMenuItem("A limit for every zone…", func() { e.askLimit(added) }),
		fyne.NewMenuItem("A level that some zones must reach…", func() { e.askQuota(added) }),
		fyne.NewMenuItem(zoneListTitle+"…", e.askZoneList),
		fyne.NewMenuItem("A measure, only to be shown…", func() { e.askMeasure(added) }),
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem(keepWhole.title+"…", func() { e.askListedField(keepWhole, added) }),
		fyne.NewMenuItem(within.title+"…", func() { e.askListedField(within, added) }),
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("As few zones as the limits allow", e.changer(func(s *zoningapp.Setup) { s.Fewest = true })),
		fyne.NewMenuItem("No band round the target", e.changer(func(s *zoningapp.Setup) { s.NoBand = true })),
		fyne.NewMenuItem("Let a unit above the ceiling be a zone alone", e.letLargeUnitsBeAlone),
		widgets.Item("Keep every current zone, under its own name", e.setup.Current != "",
			e.changer(func(s *zoningapp.Setup) { s.KeepZones = true })),
		fyne.NewMenuItemSeparator(),
	}
	return append(items, e.tripItems()...)
}

func (e *Editor) letLargeUnitsBeAlone() {
	e.mark(nil)
	e.change(session.Edit{}, func(s *zoningapp.Setup) { s.LargeAlone = true })
	e.Say("A unit above the ceiling will be a zone alone. Press Find plans.")
}

// goalTitles word the goals with parameters before those are known.
var goalTitles = map[string]string{
	"even":   "Make a measure even across zones",
	"reach":  "Have many zones reach a level",
	"near":   "Bring every zone near a level",
	"splits": "Split few groups",
}

func goalTitle(goal define.Goal) string { return cmp.Or(goalTitles[goal.Name], words.Label(goal.Name)) }

// goalItems is the menu that adds a goal with parameters.
func (e *Editor) goalItems() (items []*fyne.MenuItem) {
	for _, goal := range zoningapp.Definitions().Goals {
		if len(goal.Parameters) > 0 {
			ask := func() { e.askGoal(define.Objective{Goal: goal}) }
			items = append(items, fyne.NewMenuItem(goalTitle(goal)+"…", ask))
		}
	}
	return items
}

// dataSentences states the measures and the further groups.
func (e *Editor) dataSentences(s *zoningapp.Setup) (sentences []form.Sentence) {
	for i, measure := range s.Measures {
		sentences = append(sentences, form.Sentence{
			Text:   e.measureSentence(measure),
			Edit:   func() { e.askMeasure(i) },
			Remove: func() { e.removeMeasure(i) },
		})
	}
	return append(sentences, e.fieldSentences(moreGroups, s)...)
}

func (e *Editor) measureSentence(measure zoning.Measure) string {
	if measure.Formula == "" {
		return "Each zone shows its total of " + measure.Name + "."
	}
	if part, whole, ok := asShare(measure.Formula, e.panel.units.Numbers); ok {
		return fmt.Sprintf("%s is the share of %s in %s.", measure.Name, part, whole)
	}
	return fmt.Sprintf("%s is %s.", measure.Name, measure.Formula)
}

func (e *Editor) removeMeasure(i int) {
	setup := e.editableSetup()
	// A field's total needs no declaring, so the rules and goals on one can stay.
	if measure := setup.Measures[i]; measure.Formula != "" && setup.Uses(measure.Name) {
		e.Tell("The measure is in use", "A rule or a goal needs "+measure.Name+". Remove that first.")
		return
	}
	e.change(session.Edit{}, func(s *zoningapp.Setup) { s.Measures = slices.Delete(s.Measures, i, i+1) })
}

func limitSentence(limit zoning.Limit) string {
	bounds := strings.TrimPrefix(limit.Sentence(), limit.Measure)
	return "Each zone's " + limit.Measure + " is" + bounds + "."
}

// ruleSentences states the rules that have been added.
func (e *Editor) ruleSentences(s *zoningapp.Setup) (sentences []form.Sentence) {
	add := func(text string, edit func(), remove func(*zoningapp.Setup)) {
		sentences = append(sentences, form.Sentence{Text: text, Edit: edit, Remove: e.changer(remove)})
	}
	for i, limit := range s.Limits {
		add(limitSentence(limit), func() { e.askLimit(i) },
			func(s *zoningapp.Setup) { s.Limits = slices.Delete(s.Limits, i, i+1) })
	}
	for i, quota := range s.AtLeast {
		add(quota.Sentence()+".", func() { e.askQuota(i) },
			func(s *zoningapp.Setup) { s.AtLeast = slices.Delete(s.AtLeast, i, i+1) })
	}
	if len(s.ZoneTable) > 0 {
		add("A list names "+words.Count(len(s.ZoneTable), "zone")+", with any seats and limits.", e.askZoneList,
			func(s *zoningapp.Setup) {
				s.ZoneTable = nil
				s.ZoneTableNotes = nil
			})
	}
	if s.LargeAlone {
		add("A unit above the ceiling is a zone alone.", nil, func(s *zoningapp.Setup) { s.LargeAlone = false })
	}
	if s.KeepZones {
		add("Every current zone stays, under its own name.", nil, func(s *zoningapp.Setup) { s.KeepZones = false })
	}
	return slices.Concat(sentences, e.fieldSentences(keepWhole, s), e.fieldSentences(within, s), e.tripSentences(s))
}

func (e *Editor) fieldSentences(list fieldList, s *zoningapp.Setup) (sentences []form.Sentence) {
	for i, field := range *list.fields(s) {
		sentences = append(sentences, form.Sentence{
			Text: fmt.Sprintf(list.sentence, field),
			Edit: func() { e.askListedField(list, i) },
			Remove: e.changer(func(s *zoningapp.Setup) {
				*list.fields(s) = slices.Delete(*list.fields(s), i, i+1)
			}),
		})
	}
	return sentences
}
