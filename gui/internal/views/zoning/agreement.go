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
	header, rows, _ := agreement.Table()
	summary := widgets.Paragraph("The plans are " + words.List(c.Titles) + ".\n" + agreement.Summary())
	return widgets.OverTables(shaded, container.NewGridWithColumns(2, summary, widgets.TextGrid(header, rows))), nil
}
