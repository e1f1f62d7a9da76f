package frame

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
)

// Mapped is an Editor whose centre is a map, which looks at the same place when the project is opened again.
type Mapped interface{ MainMap() *widgets.Map }

// copyToSave returns the project with what the window shows of it.
func (w *Window) copyToSave() *project.Project {
	copied := w.Session.Project.Clone()
	if w.Editor != nil {
		copied.View = w.view()
	}
	return copied
}

func (w *Window) view() *project.View {
	view := w.Session.View()
	if goals := w.plans.goals; len(goals) > 0 {
		view.X = goals[w.plans.chart.X].Name
		view.Y = goals[w.plans.chart.Y].Name
	}
	view.Panels = w.panels.view()
	if seconds, err := parseSeconds(w.search.seconds.Text); err == nil {
		view.Seconds = seconds.Seconds()
	}
	if mapped, ok := w.Editor.(Mapped); ok {
		if centre, zoom, moved := mapped.MainMap().Place(); moved {
			view.Map = &project.MapView{Centre: centre, Zoom: zoom}
		}
	}
	return view
}

// showView arranges a new workspace as a view has it. The session sees to the plans and runs.
func (w *Window) showView(view *project.View) {
	if view == nil {
		return
	}
	for axis, name := range map[*widget.Select]string{w.plans.xAxis: view.X, w.plans.yAxis: view.Y} {
		if i := slices.IndexFunc(w.plans.goals, func(goal jobs.Goal) bool { return goal.Name == name }); i >= 0 {
			axis.SetSelectedIndex(i)
		}
	}
	w.panels.showView(view.Panels)
	if view.Seconds > 0 {
		w.search.seconds.SetText(strconv.FormatFloat(view.Seconds, 'f', -1, 64))
	}
	if mapped, ok := w.Editor.(Mapped); ok && view.Map != nil {
		mapped.MainMap().SetPlace(view.Map.Centre, view.Map.Zoom)
	}
}

func (p *panels) view() map[string]project.PanelView {
	views := map[string]project.PanelView{}
	for _, each := range p.all {
		view := project.PanelView{Folded: each.folded, Front: each == p.front}
		if split, ok := each.holder.(*container.Split); ok {
			view.Divider = split.Offset
		}
		if each == p.setup && p.pages != nil {
			view.Page = p.pages.Selected
		}
		views[each.name] = view
	}
	return views
}

func (p *panels) showView(views map[string]project.PanelView) {
	for _, each := range p.all {
		view := views[each.name]
		each.folded = view.Folded
		if view.Front && (each == p.setup || each == p.plans) {
			p.front = each
		}
		if split, ok := each.holder.(*container.Split); ok && view.Divider > 0 && view.Divider < 1 {
			split.SetOffset(view.Divider)
		}
	}
	if p.pages != nil && views[p.setup.name].Page == layersPage {
		p.pages.Select(layersPage)
	}
	p.arrange()
}
