package zoneview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"allot/gui/internal/parts"
	"allot/internal/draw"
	"allot/internal/jobs/zonejob"
	"allot/internal/project"
)

// Compare implements frame.Editor.
func (e *Editor) Compare(a, b *project.Plan, differences bool) (fyne.CanvasObject, error) {
	c, err := e.job.Compare(e.Desk.Project, []*project.Plan{a, b})
	if err != nil {
		return nil, err
	}
	maps := e.allMaps(c, 2)
	if differences {
		title := "Units that differ, in their colour in " + c.Titles[1] + ". Dashed: the borders of " + c.Titles[0] + "."
		maps = e.titledMap(c, title, c.Differences(1), &parts.Camera{})
	}
	header, rows, summary := c.Moves(1)
	moves := parts.NewGrid(1)
	moves.SetText(header, rows)
	return overTables(maps, container.NewGridWithColumns(2, criteria(c), container.NewPadded(container.NewBorder(parts.Line(summary), nil, nil, nil, moves.Container)))), nil
}

// Thumbnails implements frame.Editor.
func (e *Editor) Thumbnails(plans []*project.Plan) (fyne.CanvasObject, error) {
	c, err := e.job.Compare(e.Desk.Project, plans)
	if err != nil {
		return nil, err
	}
	return overTables(e.allMaps(c, min(3, len(plans))), criteria(c)), nil
}

func overTables(maps, tables fyne.CanvasObject) fyne.CanvasObject {
	split := container.NewVSplit(maps, parts.Sized(0, 120, tables))
	split.Offset = 0.68
	return split
}

func criteria(c *zonejob.Comparison) fyne.CanvasObject {
	grid := parts.NewGrid(1.1)
	grid.SetText(c.Criteria())
	return container.NewPadded(grid.Container)
}

// allMaps shows every plan, panning and zooming together.
func (e *Editor) allMaps(c *zonejob.Comparison, columns int) fyne.CanvasObject {
	grid, camera := container.NewGridWithColumns(columns), &parts.Camera{}
	for i, sheet := range c.Sheets {
		scene := e.job.Scene(sheet)
		scene.Bare = len(c.Sheets) > 2
		grid.Add(e.titledMap(c, c.Titles[i], scene, camera))
	}
	return grid
}

func (e *Editor) titledMap(c *zonejob.Comparison, title string, scene *draw.Scene, camera *parts.Camera) fyne.CanvasObject {
	m := parts.NewMap(scene, camera)
	m.Tip = func(at orb.Point) string {
		unit := m.UnitAt(at)
		if unit < 0 {
			return ""
		}
		text := e.unitName(unit)
		for i, sheet := range c.Sheets {
			if z := sheet.Plan.Solution[unit]; z > 0 {
				text += "\n" + c.Titles[i] + ": zone " + sheet.Names[z-1]
			}
		}
		return text
	}
	label := &widget.Label{Text: title, Alignment: fyne.TextAlignCenter, TextStyle: fyne.TextStyle{Bold: true}, Truncation: fyne.TextTruncateEllipsis}
	return container.NewBorder(label, nil, nil, nil, m.Picture)
}
