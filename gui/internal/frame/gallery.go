package frame

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/solver"
)

// picturesInRow is the most plans that a gallery shows side by side.
const picturesInRow = 3

// Painter draws a solution. against, if not nil, is another whose share in it is greyed.
type Painter func(solution, against solver.Solution) fyne.CanvasObject

// Gallery shows plans in rows over a table of their goals.
func (h Host) Gallery(plans []*project.Plan, paint Painter) (fyne.CanvasObject, error) {
	header, rows, err := h.criteria(plans)
	if err != nil {
		return nil, err
	}
	return widgets.OverTables(h.pictures(plans, paint), widgets.TextGrid(header, rows)), nil
}

// Pair shows two plans, or their differences, over their goals and a table that details makes.
func (h Host) Pair(
	a, b *project.Plan, differences bool, paint Painter, details func() fyne.CanvasObject,
) (fyne.CanvasObject, error) {
	plans := []*project.Plan{a, b}
	header, rows, err := h.criteria(plans)
	if err != nil {
		return nil, err
	}
	tables := container.NewGridWithColumns(2, widgets.TextGrid(header, rows), details())
	if !differences {
		return widgets.OverTables(h.pictures(plans, paint), tables), nil
	}
	titles := header[1:]
	caption := "In colour: where " + titles[1] + " differs from " + titles[0] + "."
	return widgets.OverTables(widgets.Titled(caption, paint(b.Solution, a.Solution)), tables), nil
}

// criteria tables the goals of plans under the titles that the list of plans gives them.
func (h Host) criteria(plans []*project.Plan) (header []string, rows [][]string, err error) {
	header, rows, err = jobs.CriteriaOf(h.Session.Job, h.Session.Project, plans)
	if err != nil {
		return nil, nil, err
	}
	for i, plan := range plans {
		header[1+i] = h.Session.Title(plan)
	}
	return header, rows, nil
}

func (h Host) pictures(plans []*project.Plan, paint Painter) fyne.CanvasObject {
	grid := container.NewGridWithColumns(min(picturesInRow, len(plans)))
	for _, plan := range plans {
		grid.Add(widgets.Titled(h.Session.Title(plan), paint(plan.Solution, nil)))
	}
	return grid
}
