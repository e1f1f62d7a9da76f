package layoutview

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"allot/gui/internal/parts"
	"allot/internal/jobs/layoutjob"
	"allot/internal/project"
)

// Compare implements frame.Editor.
func (e *Editor) Compare(a, b *project.Plan, differences bool) (fyne.CanvasObject, error) {
	header, rows, err := e.job.Criteria(e.Desk.Project, []*project.Plan{a, b})
	if err != nil {
		return nil, err
	}
	pictures := e.all([]*project.Plan{a, b})
	if differences {
		pictures = e.titled("In colour: what "+e.Desk.Title(b)+" puts elsewhere than "+e.Desk.Title(a)+" does.", layoutjob.Scene{Solution: b.Solution, Against: a.Solution})
	}
	moved := slices.DeleteFunc(e.job.Placements(a.Solution, b.Solution), func(row []string) bool { return row[1] == row[2] })
	return parts.OverTables(pictures, container.NewGridWithColumns(2, parts.TextGrid(header, rows), parts.TextGrid([]string{"Placed differently", header[1], header[2]}, moved))), nil
}

// Thumbnails implements frame.Editor.
func (e *Editor) Thumbnails(plans []*project.Plan) (fyne.CanvasObject, error) {
	header, rows, err := e.job.Criteria(e.Desk.Project, plans)
	if err != nil {
		return nil, err
	}
	return parts.OverTables(e.all(plans), parts.TextGrid(header, rows)), nil
}

func (e *Editor) all(plans []*project.Plan) fyne.CanvasObject {
	grid := container.NewGridWithColumns(min(3, len(plans)))
	for _, plan := range plans {
		grid.Add(e.titled(e.Desk.Title(plan), layoutjob.Scene{Solution: plan.Solution}))
	}
	return grid
}

func (e *Editor) titled(title string, scene layoutjob.Scene) fyne.CanvasObject {
	site := newSite()
	scene.Flow = e.flow.SelectedIndex()
	site.show(e.job, scene)
	return parts.Titled(title, site.Picture)
}
