package zoning

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"allot/gui/internal/widgets"
	"allot/internal/app/project"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/render/mapping"
)

// compare calls the plans what the list of plans calls them.
func (e *Editor) compare(plans []*project.Plan) (*zoningapp.Comparison, error) {
	c, err := e.job.Compare(e.Session.Project, plans)
	if err != nil {
		return nil, err
	}
	for i, plan := range plans {
		c.Titles[i] = e.Session.Title(plan)
	}
	return c, nil
}

// Compare implements frame.Editor.
func (e *Editor) Compare(a, b *project.Plan, differences bool) (fyne.CanvasObject, error) {
	c, err := e.compare([]*project.Plan{a, b})
	if err != nil {
		return nil, err
	}
	maps := e.allMaps(c, 2)
	if differences {
		title := fmt.Sprintf("The units that change zone from %s to %s, in the colour of their new zone.",
			c.Titles[0], c.Titles[1])
		maps = e.titledMap(c, title, c.Differences(1), e.layers.ComparisonCamera())
	}
	header, rows, summary := c.Moves(1)
	moves := container.NewBorder(widgets.Line(summary), nil, nil, nil, widgets.TextGrid(header, rows))
	tables := container.NewHSplit(widgets.TextGrid(c.Criteria()), moves)
	tables.Offset = 0.58
	return widgets.OverTables(maps, tables), nil
}

// Thumbnails implements frame.Editor.
func (e *Editor) Thumbnails(plans []*project.Plan) (fyne.CanvasObject, error) {
	c, err := e.compare(plans)
	if err != nil {
		return nil, err
	}
	return widgets.OverTables(e.allMaps(c, min(3, len(plans))), widgets.TextGrid(c.Criteria())), nil
}

// allMaps shows every plan as the main map is shaded, panning and zooming together.
func (e *Editor) allMaps(c *zoningapp.Comparison, columns int) fyne.CanvasObject {
	grid := container.NewGridWithColumns(columns)
	camera := e.layers.ComparisonCamera()
	shadings := e.job.Shadings(e.tools.shade.inUse, c.Plans...)
	for i, shown := range c.Plans {
		zoneMap := e.job.ZoneMap(shown)
		zoneMap.Bare = len(c.Plans) > 2
		if shadings != nil {
			shadings[i].Fill(zoneMap)
			zoneMap.Legend = mapping.Legend{}
		}
		grid.Add(e.titledMap(c, c.Titles[i], zoneMap, camera))
	}
	if shadings == nil {
		return grid
	}
	return container.NewBorder(nil, legendStrip(shadings[0].Legend), nil, nil, grid)
}

// legendStrip is a legend in one line, which serves several maps and covers none.
func legendStrip(legend mapping.Legend) fyne.CanvasObject {
	const swatchSize = 12
	strip := container.NewHBox(widgets.Heading(legend.Title))
	for _, entry := range legend.Entries {
		swatch := &canvas.Rectangle{FillColor: entry.Colour, CornerRadius: 2}
		strip.Add(container.NewCenter(widgets.Sized(swatchSize, swatchSize, swatch)))
		strip.Add(&widget.Label{Text: entry.Text, SizeName: theme.SizeNameCaptionText})
	}
	return container.NewHScroll(container.NewCenter(strip))
}

// titledMap is a map whose tip gives a unit's zone in each of the plans.
func (e *Editor) titledMap(
	c *zoningapp.Comparison, title string, zoneMap *mapping.ZoneMap, camera *widgets.Camera,
) fyne.CanvasObject {
	zoneMap.Scenery = zoningapp.WithoutGroups(e.layers.Scenery())
	m := widgets.NewMap(zoneMap, camera)
	m.Tip = func(at orb.Point) string {
		unit := m.UnitAt(at)
		if unit < 0 {
			return ""
		}
		text := e.unitName(unit)
		for i, shown := range c.Plans {
			if zone := shown.Plan.Solution[unit]; zone > 0 {
				text += "\n" + c.Titles[i] + ": zone " + shown.Names[zone-1]
			}
		}
		return text
	}
	return widgets.Titled(title, m.Picture)
}
