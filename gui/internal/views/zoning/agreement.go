package zoning

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"allot/gui/internal/widgets"
	"allot/internal/app/project"
	"allot/internal/base/words"
)

// Agreement implements frame.Agreer.
func (e *Editor) Agreement(plans []*project.Plan) (fyne.CanvasObject, error) {
	if len(plans) < 2 {
		return widgets.Paragraph("Choose two plans or more to see where they agree."), nil
	}
	c, err := e.compare(plans)
	if err != nil {
		return nil, err
	}
	agreement := c.Agreement()
	title := "Pale units are settled, and dark ones contested. The borders are those of " + c.Titles[0] + "."
	shaded := e.titledMap(c, title, agreement.Map(), e.layers.ComparisonCamera())
	summary := widgets.Paragraph("The plans are " + words.List(c.Titles) + ". " + agreement.Summary())
	header, rows, _ := agreement.Table()
	const rowHeight = 23
	byVotes := widgets.Sized(0, rowHeight*float32(len(rows)+1)+8, widgets.TextGrid(header, rows))
	header, rows, _ = agreement.ZoneTable()
	figures := container.NewBorder(container.NewVBox(summary, byVotes), nil, nil, nil, widgets.TextGrid(header, rows))
	return widgets.Row(nil, shaded, widgets.Sized(340, 0, figures)), nil
}
