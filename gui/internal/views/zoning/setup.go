package zoning

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/geo"
	"allot/gui/internal/form"
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/define"
	"allot/internal/base/words"
)

// setupPanel is the form of data, rules and goals.
type setupPanel struct {
	*form.Form[zoningapp.Setup]
	editor *Editor
	view   *fyne.Container
	kind   *kindCard
	// builtFor is the kind of job that the controls were chosen for.
	builtFor string
	// units describes the input.
	units form.Layer
	// filled is the settings that the controls show.
	filled string
}

func newSetupPanel(e *Editor) *setupPanel {
	p := &setupPanel{editor: e, view: container.NewVBox(), kind: newKindCard(e)}
	p.units = describeLayer(e.geography.Layer)
	p.build()
	return p
}

// build makes the controls, of which the kind of job decides which stand on the first screen.
func (p *setupPanel) build() {
	e := p.editor
	p.builtFor = e.setup.Kind
	p.filled = ""
	p.Form = form.New(form.Host[zoningapp.Setup]{
		Definitions: formDefinitions(&e.setup),
		Settings:    e.editableSetup,
		Change: func(gesture string, alter func(*zoningapp.Setup)) {
			e.change(session.Edit{Gesture: gesture}, alter)
		},
		Tell:          e.Tell,
		Objectives:    (*zoningapp.Setup).ObjectiveNames,
		Layer:         p.layer,
		AddLayer:      e.askLayer,
		AddLayerLabel: "Add barriers or sites",
	})
	rows := []fyne.CanvasObject{p.kind.view, p.dataHeading()}
	rows = append(rows, p.Section(define.Data)...)
	rows = append(rows, p.Sentences(e.sourceSentences))
	rows = append(rows, p.Sentences(e.dataSentences), p.heading("Rules", "Add a rule", e.ruleItems))
	rows = append(rows, p.Section(define.Rules)...)
	rows = append(rows, p.Sentences(e.ruleSentences), p.heading("Goals", "Add a goal", e.goalItems))
	rows = append(rows, p.Goals(true), p.AddedGoals(e.askGoal), p.Folded())
	p.view.Objects = rows
}

// formDefinitions puts people moved on the first screen in place of area, unless the project counts area.
func formDefinitions(setup *zoningapp.Setup) *define.Problem[zoningapp.Setup] {
	definitions := zoningapp.Definitions()
	byArea := slices.Contains(setup.ObjectiveNames(), "change")
	for i := range definitions.Goals {
		switch goal := &definitions.Goals[i]; goal.Name {
		case "change":
			goal.Usual = byArea
		case "moved":
			goal.Usual = !byArea
		}
	}
	if kind, ok := zoningapp.KindNamed(setup.Kind); ok {
		arrangeFor(kind, definitions, setup)
	}
	// This switch is a sentence among the rules, once it is on.
	definitions.Amend("large-alone").Label = ""
	return definitions
}

// arrangeFor puts the goals in force and those of a kind on the first screen, with its fields. The rest fold away.
func arrangeFor(kind zoningapp.Kind, definitions *define.Problem[zoningapp.Setup], setup *zoningapp.Setup) {
	usual := slices.Concat(kind.Goals, setup.ObjectiveNames())
	place := func(goal define.Goal) int { return slices.Index(append(usual, goal.Name), goal.Name) }
	slices.SortStableFunc(definitions.Goals, func(a, b define.Goal) int { return place(a) - place(b) })
	for i := range definitions.Goals {
		if goal := &definitions.Goals[i]; !goal.UsualOnceMet {
			goal.Usual = slices.Contains(usual, goal.Name)
		}
	}
	population := definitions.Amend("population")
	population.Label = cmp.Or(kind.Population, population.Label)
	definitions.Amend("attribute").Section = define.MoreGoals
	for _, name := range kind.Fields {
		definitions.Amend(name).Section = define.Data
	}
}

// heading starts a section, with a menu that adds to it.
func (p *setupPanel) heading(title, add string, items func() []*fyne.MenuItem) fyne.CanvasObject {
	menu := widgets.MenuButton(add, items)
	menu.Importance = widget.LowImportance
	p.Bind(menu, nil)
	return widgets.Row(widgets.Heading(title), nil, menu)
}

func (p *setupPanel) dataHeading() fyne.CanvasObject {
	layer := p.editor.geography.Layer
	noun := "unit"
	if layer.Points() != nil {
		noun = "point"
	}
	size := widgets.Line(words.Count(len(layer.Rows), noun) + " in " + layer.Name)
	menu := widgets.MenuButton("Add", p.editor.DataItems)
	menu.Importance = widget.LowImportance
	p.Bind(menu, nil)
	return widgets.Row(widgets.Heading("Data"), size, menu)
}

func (p *setupPanel) update() {
	e := p.editor
	rebuilt := p.builtFor != e.setup.Kind
	if rebuilt {
		p.build()
	}
	relaid := p.kind.update() || rebuilt
	p.Enable(!e.Session.Searching())
	// A table's unit, which a sentence may give, is known only after its settings.
	if settings := string(e.Session.Project.Settings) + e.tripUnit(); settings != p.filled {
		p.filled = settings
		before := p.view.MinSize()
		p.Fill(&e.setup)
		relaid = relaid || p.view.MinSize() != before // a sentence has come or gone
	}
	if relaid {
		p.view.Refresh()
	}
}

func (p *setupPanel) layer(key string) form.Layer {
	if key == "" {
		return p.units
	}
	geography, err := jobs.Geography(p.editor.Session.Project.Input(key))
	if err != nil {
		return describeLayer(&geo.Layer{Name: "missing"})
	}
	return describeLayer(geography.Layer)
}

func describeLayer(layer *geo.Layer) form.Layer {
	return form.Layer{
		Name:    layer.Name,
		Fields:  layer.FieldNames(),
		Numbers: zoningapp.NumberFields(layer),
		Find: func(name string) string {
			field, err := layer.Field(name)
			if err != nil {
				return ""
			}
			return layer.Fields[field].Name
		},
	}
}
