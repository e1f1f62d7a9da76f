package frame

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/render/charts"
)

// planPanel is the right-hand panel: scatter plot, parallel coordinates, plans and runs, all linked.
type planPanel struct {
	widget.BaseWidget
	window  *Window
	session *session.Session

	goals   []jobs.Goal
	entries []session.Entry
	// chart has a mark for each entry.
	chart *charts.Chart
	// brushes holds the range that the planner has dragged out on each goal, if any.
	brushes []charts.Brush

	scatter, parallel *widgets.Picture
	xAxis, yAxis      *widget.Select
	table             *planTable
	runs              *runList
	progress          *progressView
	// standing says how the selected plan stands to the goals' bounds.
	standing *widget.RichText

	content, upper, lower, brushBar, parallelBox *fyne.Container
	buttons                                      planButtons
}

type planButtons struct {
	searchHere, weights, star, name, compare, export *widget.Button
}

func newPlanPanel(w *Window) *planPanel {
	p := &planPanel{window: w, session: w.Session, chart: &charts.Chart{}}
	upper := p.buildCharts()
	p.lower = p.buildLists()
	p.upper = widgets.Sized(0, 220, upper)
	split := container.NewVSplit(p.upper, widgets.Sized(0, 170, p.lower))
	split.Offset = 0.58
	p.content = container.NewStack(split)
	p.ExtendBaseWidget(p)
	p.session.Listen(p.update)
	return p
}

func (p *planPanel) buildCharts() *fyne.Container {
	p.scatter = newScatterPlot(p)
	p.parallel = newParallelPlot(p)
	p.xAxis = p.newAxisSelect(func(goal int) { p.chart.X = goal })
	p.yAxis = p.newAxisSelect(func(goal int) { p.chart.Y = goal })
	axes := container.NewGridWithColumns(2,
		widgets.Row(widget.NewLabel("x"), p.xAxis, nil),
		widgets.Row(widget.NewLabel("y"), p.yAxis, nil),
	)
	p.parallelBox = widgets.Sized(0, 112, p.parallel)
	return container.NewBorder(nil, container.NewVBox(axes, p.parallelBox), nil, nil, p.scatter)
}

// Resize leaves the lines out of a low panel, where the dots would have no room beside them.
func (p *planPanel) Resize(size fyne.Size) {
	const leastForBoth = 520
	widgets.Reveal(size.Height >= leastForBoth, p.parallelBox, p.content)
	p.BaseWidget.Resize(size)
}

func (p *planPanel) newAxisSelect(set func(goal int)) *widget.Select {
	list := &widget.Select{PlaceHolder: "–"}
	list.OnChanged = func(string) {
		set(list.SelectedIndex())
		widgets.Unfocus(list)
		p.scatter.Redraw()
	}
	return list
}

// buildLists makes the lower half: the tabs of plans, runs and progress, and the buttons round them.
func (p *planPanel) buildLists() *fyne.Container {
	p.table = newPlanTable(p)
	p.runs = newRunList(p.window)
	p.progress = newProgressView()
	pages := container.NewStack(p.table.Container, p.runs.view, p.progress.Container)
	tabs := widgets.NewSegments([]string{"Plans", "Runs", "Progress"}, func(chosen int) {
		for i, page := range pages.Objects {
			widgets.Reveal(i == chosen, page, pages)
		}
	})
	tabs.Select(0)

	p.buttons = planButtons{
		searchHere: widgets.Primary("Search here", nil, p.searchHere),
		weights:    widgets.Quiet("Weights…", nil, p.askWeights),
		star:       widget.NewButton("Star", p.toggleStar),
		name:       widget.NewButtonWithIcon("Name", theme.DocumentCreateIcon(), p.annotate),
		compare:    widget.NewButton("Compare", p.window.compare),
		export:     widgets.Primary("Export…", theme.DownloadIcon(), p.window.export),
	}
	b := p.buttons
	p.brushBar = container.NewHBox(b.searchHere, widgets.Quiet("Clear", nil, p.clearBrushes))
	top := container.NewHBox(tabs.Container, layout.NewSpacer(), p.brushBar, b.weights)
	p.standing = widgets.Hint("")
	p.standing.Hide()
	actions := container.NewPadded(container.NewGridWithColumns(4, b.star, b.name, b.compare, b.export))
	bottom := container.New(layout.NewCustomPaddedVBoxLayout(-theme.InnerPadding()), p.standing, actions)
	return container.NewBorder(top, bottom, nil, nil, pages)
}

func (p *planPanel) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(p.content) }

func (p *planPanel) clearBrushes() {
	clear(p.brushes)
	p.update(session.Plans)
}

func (p *planPanel) update(c session.Change) {
	if !c.Has(session.Job | session.Plans | session.Selection | session.Activity) {
		return
	}
	if job := p.session.Job; job != nil && !slices.Equal(p.goals, job.Goals()) {
		p.setGoals(job.Goals())
	}
	p.entries = p.session.Entries()
	p.chart.Marks = p.chart.Marks[:0]
	for _, entry := range p.entries {
		p.chart.Marks = append(p.chart.Marks, p.markOf(entry))
	}
	p.scatter.Redraw()
	p.parallel.Redraw()
	p.table.update()
	p.runs.update(p.entries)
	p.progress.update(p.session.Project.Runs, p.entries)
	p.updateControls()
	p.updateStanding()
}

func (p *planPanel) updateStanding() {
	text := jobs.Bounds(p.goals)
	for _, entry := range p.entries {
		if entry.Plan == p.session.Selected {
			text = jobs.Standings(p.goals, entry.Scored)
		}
	}
	if segment := p.standing.Segments[0].(*widget.TextSegment); segment.Text != text {
		segment.Text = text
		p.standing.Hidden = text == ""
		p.lower.Refresh()
	}
}

// setGoals starts the charts afresh, unless only the goals' bounds or resolutions have changed.
func (p *planPanel) setGoals(goals []jobs.Goal) {
	sameAxes := slices.EqualFunc(p.goals, goals, func(a, b jobs.Goal) bool { return a.Axis == b.Axis })
	p.goals = goals
	widgets.Reveal(len(goals) > 1, p.upper, p.content) // one goal has no trade-offs to chart
	if sameAxes {
		p.chart.Bounds = jobs.ChartBounds(goals)
		return
	}
	p.chart = jobs.NewChart(goals)
	p.brushes = make([]charts.Brush, len(goals))
	labels := goalLabels(goals)
	p.xAxis.Options = labels
	p.xAxis.Selected = labels[p.chart.X]
	p.xAxis.Refresh()
	p.yAxis.Options = labels
	p.yAxis.Selected = labels[p.chart.Y]
	p.yAxis.Refresh()
}

func goalLabels(goals []jobs.Goal) []string {
	labels := make([]string, len(goals))
	for j, goal := range goals {
		labels[j] = goal.Label
	}
	return labels
}

func (p *planPanel) markOf(entry session.Entry) charts.Mark {
	mark := jobs.NewMark(p.goals, entry.Scored)
	mark.Series = entry.Series
	mark.Starred = entry.Starred
	mark.Selected = entry.Plan == p.session.Selected
	switch {
	case entry.Plan == p.session.Current():
		mark.Symbol = charts.Current
		mark.Label = "Current"
	case entry.Run == nil:
		mark.Symbol = charts.Drawing
		if mark.Selected {
			mark.Label = entry.Name
		}
	}
	for j, value := range mark.Values {
		if !p.brushes[j].Keeps(value) {
			mark.Dimmed = true
		}
	}
	return mark
}

func (p *planPanel) updateControls() {
	s := p.session
	b := p.buttons
	idle := !s.Searching()
	several := len(p.entries) > 1
	brushed := slices.ContainsFunc(p.brushes, isSet)
	anyFound := slices.ContainsFunc(p.entries, func(entry session.Entry) bool { return entry.Run != nil })

	widgets.Enable(several, p.xAxis, p.yAxis)
	widgets.Reveal(brushed, p.brushBar, p.lower)
	widgets.Reveal(!brushed && anyFound && len(p.goals) > 1, b.weights, p.lower)
	widgets.Enable(idle, b.searchHere, b.weights)
	widgets.Enable(idle && s.Selected != nil && s.Selected != s.Current(), b.star, b.name)
	widgets.Enable(idle && several, b.compare)
	widgets.Enable(s.Selected != nil && s.Job != nil, b.export)

	starText := "Star"
	if s.Selected != nil && s.Selected.Starred {
		starText = "Unstar"
	}
	if starText != b.star.Text {
		b.star.SetText(starText)
	}
}

// pick selects an entry and scrolls the table to it.
func (p *planPanel) pick(entry int) {
	p.session.Select(p.entries[entry].Plan)
	p.table.Reveal()
}

// stepSelection moves along the chart's x axis with left and right, and along the table with up and down.
func (p *planPanel) stepSelection(key fyne.KeyName) {
	order := slices.Clone(p.table.order)
	if len(order) == 0 {
		return
	}
	if key == fyne.KeyLeft || key == fyne.KeyRight {
		slices.SortStableFunc(order, p.compareOnChart)
	}
	at := slices.IndexFunc(order, func(i int) bool { return p.entries[i].Plan == p.session.Selected })
	if key == fyne.KeyLeft || key == fyne.KeyUp {
		at--
	} else {
		at++
	}
	p.pick(order[min(max(at, 0), len(order)-1)])
}

// compareOnChart orders two entries by x, and then by y.
func (p *planPanel) compareOnChart(a, b int) int {
	first := p.chart.Marks[a].Values
	second := p.chart.Marks[b].Values
	return cmp.Or(
		cmp.Compare(first[p.chart.X], second[p.chart.X]),
		cmp.Compare(first[p.chart.Y], second[p.chart.Y]),
	)
}
