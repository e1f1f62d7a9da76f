package zoning

import (
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
	"allot/internal/app/project"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/fault"
)

// byZone is the label of no shading, which leaves the zones their own colours.
const byZone = "Zone"

// shader is the choice of what colours the units, which the project's look keeps.
type shader struct {
	*widget.Select
	editor *Editor
	// shades has one for each option.
	shades []project.Shade
	// ratios are those that the planner has made.
	ratios []project.Shade
	// inUse is the project's choice, or zero while the job does not allow that.
	inUse project.Shade

	// shading is that of shaded, and of shadedPlan if it depends on the plan.
	shading    *zoningapp.Shading
	shaded     project.Shade
	shadedPlan *zoningapp.ShownPlan
}

func newShader(e *Editor) *shader {
	s := &shader{editor: e}
	s.Select = widgets.NewChooser(nil, "", func(string) { s.picked(s.SelectedIndex()) })
	s.offer()
	return s
}

func shadeLabel(shade project.Shade) string {
	switch shade {
	case newRatio:
		return "A ratio…"
	case project.Shade{}:
		return byZone
	case project.Shade{Field: byZone}: // options are told apart by their labels
		return shade.Field + " (field)"
	}
	return zoningapp.ShadeLabel(shade)
}

// offer lists the shades that the job allows, and shows the project's if it is among them.
func (s *shader) offer() {
	e := s.editor
	chosen := e.Session.Project.Look.Shade
	if chosen.Per != "" && !slices.Contains(s.ratios, chosen) {
		s.ratios = append(s.ratios, chosen)
	}
	s.shades = slices.Concat([]project.Shade{{}}, s.planShades(), s.ratios, []project.Shade{newRatio})
	for _, name := range e.geography.Layer.FieldNames() {
		s.shades = append(s.shades, project.Shade{Field: name})
	}
	s.Options = nil
	for _, shade := range s.shades {
		s.Options = append(s.Options, shadeLabel(shade))
	}
	s.inUse = s.shades[max(0, slices.Index(s.shades, chosen))]
	s.Selected = shadeLabel(s.inUse)
	s.Refresh()
}

// newRatio stands in the list for the option that asks for a ratio. It is no valid shade.
var newRatio = project.Shade{Per: "?"}

func (s *shader) planShades() (shades []project.Shade) {
	job := s.editor.job
	if job == nil {
		return nil
	}
	if job.HasDistances() {
		shades = append(shades, project.Shade{Trips: true})
	}
	for _, heading := range job.ChartedHeadings() {
		shades = append(shades, project.Shade{Measure: heading})
	}
	return shades
}

func (s *shader) picked(option int) {
	if s.shades[option] == newRatio {
		s.offer() // until the question is answered, the choice stays as it was
		s.askRatio()
		return
	}
	s.choose(s.shades[option])
}

func (s *shader) choose(shade project.Shade) {
	e := s.editor
	if e.Session.Project.Look.Shade == shade {
		return
	}
	e.Session.Project.Look.Shade = shade
	e.Session.Touch(0)
	s.offer()
	e.redraw()
}

// uses reports whether the units are shaded by a field.
func (s *shader) uses(field string) bool { return field == s.inUse.Field || field == s.inUse.Per }

// present returns the shading of the plan on show, or nil for the zones' own colours.
func (s *shader) present() *zoningapp.Shading {
	e := s.editor
	byPlan := s.inUse.Trips || s.inUse.Measure != ""
	if s.shaded == s.inUse && (!byPlan || s.shadedPlan == e.shown) {
		return s.shading
	}
	s.shaded = s.inUse
	s.shadedPlan = e.shown
	s.shading = nil
	switch {
	case s.inUse.Field != "":
		shading, err := zoningapp.ShadeByFields(e.geography.Layer, s.inUse)
		if err != nil {
			e.Say("Cannot shade by %s: %v", shadeLabel(s.inUse), err)
			return nil
		}
		s.shading = &shading
	case byPlan && e.hasPlan():
		if shadings := e.job.Shadings(s.inUse, e.shown); shadings != nil {
			s.shading = &shadings[0]
		}
	}
	return s.shading
}

func (s *shader) askRatio() {
	e := s.editor
	fields := zoningapp.NumberFields(e.geography.Layer)
	part := widgets.NewChooser(fields, "", func(string) {})
	whole := widgets.NewChooser(fields, e.setup.Population, func(string) {})
	content := container.NewVBox(widgets.Field("Field", part), widgets.Field("Divided by", whole))
	e.Form("Shade by a ratio", content, nil, func() error {
		if part.Selected == "" || whole.Selected == "" {
			return fault.New("choose both fields")
		}
		s.choose(project.Shade{Field: part.Selected, Per: whole.Selected})
		return nil
	})
}
