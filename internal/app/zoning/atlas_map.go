package zoning

import (
	"slices"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
	"allot/internal/render/mapping"
	"allot/internal/render/report"
)

// The text of the key under a map.
const keyBaseline = 12.5

var keyType = draw.Type{Size: 8}

// zoneMapOf colours one zone from 0, and what it gains and loses.
func (a *atlas) zoneMapOf(zone int) *mapping.ZoneMap {
	zoneMap := a.zoneMap(a.plan)
	zoneMap.Named = a.sheets[zone].named
	colour := a.plan.Colours[zone]
	zoneMap.Colours = []draw.Colour{
		elsewhere - 1: draw.Light.Paper,
		kept - 1:      draw.Mix(colour, draw.Light.Paper, 0.3),
		gained - 1:    draw.Mix(colour, draw.Light.Ink, 0.15),
		lost - 1:      draw.Mix(draw.Light.Muted, draw.Light.Paper, 0.55),
	}
	zoneMap.Classes = make([]int32, len(zoneMap.Zones))
	for record, to := range zoneMap.Zones {
		switch {
		case a.changes != nil:
			zoneMap.Classes[record] = a.changes.fate(zone, move{from: a.changes.earlier.Plan.Solution[record], to: to})
		case to == int32(zone+1):
			zoneMap.Classes[record] = kept
		default:
			zoneMap.Classes[record] = elsewhere
		}
	}
	return zoneMap
}

// zoneBorder is the layer that outlines one zone, numbered from 1, more strongly than the others.
type zoneBorder struct {
	zones  []int32
	zone   int32
	stroke mapping.Stroke
}

// Draw implements mapping.Content.
func (b zoneBorder) Draw(c *mapping.Canvas) {
	edge := func(left, right int32) bool {
		return (b.zones[left] == b.zone) != (right >= 0 && b.zones[right] == b.zone)
	}
	c.Arcs(edge, b.stroke)
}

// formerStroke draws the border that a zone had before.
func formerStroke(share float64) mapping.Stroke {
	return mapping.Stroke{Width: 1.2 / share, Colour: draw.Light.Current, Dash: 3 / share}
}

// borders outlines a zone from 0 over the one that it continues, on a map that is printed at a share of its size.
func (a *atlas) borders(zone int, share float64) (layers []mapping.Content) {
	if a.changes != nil && a.changes.forerunners[zone] != 0 {
		former := zoneBorder{zones: a.changes.earlier.Plan.Solution, zone: a.changes.forerunners[zone]}
		former.stroke = formerStroke(share)
		layers = append(layers, former)
	}
	stroke := mapping.Stroke{Width: 1.8 / share, Colour: draw.Light.Ink}
	return append(layers, zoneBorder{zones: a.plan.Plan.Solution, zone: int32(zone + 1), stroke: stroke})
}

// drawMap draws a street map in fine print, so that more streets have room for their names.
func (a *atlas) drawMap(pen draw.Vector, zoneMap *mapping.ZoneMap, zone int, sheet report.Sheet) {
	view := sheet.View
	share := 1.0
	if a.scenery.Streets != nil {
		share = finePrint
	}
	ground, above := splitStack(printed(zoneMap), a.borders(zone, share))
	clearance := mapping.Layer{Content: mapping.Clearance{Furniture: above, View: view}, Opacity: 1}
	ground.Layers = slices.Insert(ground.Layers, 0, clearance)
	fine := view
	fine.Width /= share
	fine.Height /= share
	fine.Zoom /= share
	report.Shrunk(pen, share, func(pen draw.Vector) { ground.Draw(pen, fine) })
	above.Draw(pen, view)
	if a.scenery.Streets != nil {
		sheet.Rule(pen)
	}
	pen.Line(draw.Box(0, 0, view.Width, view.Height).ToRing(), 0.6, draw.Light.Muted)
	if a.changes != nil {
		a.drawKey(pen.At(0, view.Height), zoneMap.Colours)
	}
}

// splitStack parts what keeps its size from the rest, to which it adds borders over the zones' own.
func splitStack(whole mapping.Stack, borders []mapping.Content) (ground, above mapping.Stack) {
	ground, above = whole, whole
	ground.Layers, above.Layers = nil, nil
	for _, layer := range whole.Layers {
		switch layer.Content.(type) {
		case mapping.ScaleBar, mapping.NorthArrow, mapping.Attribution:
			above.Layers = append(above.Layers, layer)
		case mapping.ZoneOutlines:
			ground.Add(layer.Content)
			ground.Add(borders...)
		default:
			ground.Layers = append(ground.Layers, layer)
		}
	}
	return ground, above
}

// drawKey explains the map, on the line below the pen's origin. The colours are those of zoneMapOf.
func (a *atlas) drawKey(pen draw.Vector, colours []draw.Colour) {
	const top, side, spacing = 5, 9, 52
	left := 0.0
	for i, text := range []string{"Kept", "Gained", "Lost"} {
		asPrinted := draw.Mix(draw.Light.Blank, colours[int(kept)-1+i], a.scenery.Opacity)
		pen.Rect(draw.Box(left, top, side, side), asPrinted)
		pen.Text(orb.Point{left + side + 4, keyBaseline}, text, keyType, draw.Light.Ink)
		left += spacing
	}
	stroke := formerStroke(1)
	line := []orb.Point{{left, top + side/2.0}, {left + 5*stroke.Dash, top + side/2.0}}
	draw.Dashes(line, stroke.Dash, func(dash []orb.Point) { pen.Line(dash, stroke.Width, stroke.Colour) })
	pen.Text(orb.Point{line[1][0] + 4, keyBaseline}, "Former border", keyType, draw.Light.Ink)
}

// drawLocator shows where in the whole a zone's map lies.
func (a *atlas) drawLocator(pen draw.Vector, zone int, shown mapping.View) {
	g := a.job.Geography
	zones := a.plan.Plan.Solution
	classes := make([]int32, len(zones))
	for record, own := range zones {
		if own == int32(zone+1) {
			classes[record] = 1
		}
	}
	frame := orb.MultiPolygon{shown.Visible().ToPolygon()}
	stack := mapping.Stack{Geography: g}
	stack.Add(
		mapping.Fills{Classes: classes, Colours: a.plan.Colours[zone : zone+1]},
		zoneBorder{zones: classes, zone: 1, stroke: mapping.Stroke{Width: 0.5, Colour: draw.Light.Ink}},
		mapping.Reference{Shapes: []orb.Geometry{frame}, Width: 1.5, Colour: draw.Light.Accent},
	)
	stack.Draw(pen, g.Fit(g.Bound, locatorWidth, locatorWidth))
}
