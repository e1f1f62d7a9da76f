package draw

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"allot/internal/words"
)

// ZoneLabels places each name inside its zone: in the unit nearest the zone's middle, for choice
// one that does not touch the zone's edge.
func ZoneLabels(atlas *Atlas, zones []int32, names []string) (labels []Label) {
	units := atlas.Topology.Units
	type spot struct {
		middle     orb.Point
		area, cost float64
		unit       int
	}
	spots := make([]spot, len(names)+1)
	for u, z := range zones {
		s, unit := &spots[z], &units[u]
		s.middle, s.area = orb.Point{s.middle[0] + unit.Area*unit.Inside[0], s.middle[1] + unit.Area*unit.Inside[1]}, s.area+unit.Area
		s.cost = math.Inf(1)
	}
	onEdge := make([]bool, len(zones))
	for i := range atlas.Topology.Arcs {
		if arc := &atlas.Topology.Arcs[i]; arc.Right < 0 {
			onEdge[arc.Left] = true
		} else if zones[arc.Left] != zones[arc.Right] {
			onEdge[arc.Left], onEdge[arc.Right] = true, true
		}
	}
	for u, z := range zones {
		s := &spots[z]
		dx, dy := (units[u].Inside[0]-s.middle[0]/s.area)*atlas.aspect, units[u].Inside[1]-s.middle[1]/s.area
		cost := dx*dx + dy*dy
		if onEdge[u] {
			cost = 3*cost + atlas.typical*atlas.typical
		}
		if cost < s.cost && units[u].Area > 0 {
			s.cost, s.unit = cost, u
		}
	}
	for z, name := range names {
		if s := spots[z+1]; s.area > 0 {
			labels = append(labels, Label{units[s.unit].Inside, name})
		}
	}
	return labels
}

// drawLabels leaves out those that would cover an earlier one or the frame.
func drawLabels(pen Pen, v View, labels []Label, size float64) {
	style, frame := Type{size, true}, Box(0, 0, v.Width, v.Height)
	var placed []orb.Bound
	for _, label := range labels {
		at, text := v.ToScreen(label.At), style.Shorten(label.Text, 10*size)
		width := style.Width(text)
		reach := max(0, width/2-0.35*size)
		box := Box(at[0]-reach, at[1], 2*reach, 0).Pad(0.75 * size)
		if !frame.Contains(box.Min) || !frame.Contains(box.Max) || slices.ContainsFunc(placed, box.Intersects) {
			continue
		}
		placed = append(placed, box)
		pen.Rect(Box(at[0]-reach, box.Min[1], 2*reach, 1.5*size), Light.Paper)
		pen.Disc(orb.Point{at[0] - reach, at[1]}, 0.75*size, Light.Paper)
		pen.Disc(orb.Point{at[0] + reach, at[1]}, 0.75*size, Light.Paper)
		pen.Text(orb.Point{at[0] - width/2, at[1] + 0.35*size}, text, style, outline)
	}
}

func drawScaleBar(pen Pen, atlas *Atlas, v View, theme Theme) {
	_, metres := atlas.Layer.CRS.Scale(v.Centre)
	perPoint := metres / v.Zoom
	most := min(110, v.Width/4) * perPoint
	length := math.Pow(10, math.Floor(math.Log10(most)))
	if most >= 5*length {
		length *= 5
	} else if most >= 2*length {
		length *= 2
	}
	text := words.Significant(length, 1) + " m"
	if !atlas.Layer.CRS.Known() {
		text = words.Significant(length, 1) + " map units"
	} else if length >= 1000 {
		text = words.Significant(length/1000, 1) + " km"
	}
	style, x, y, width := Type{Size: 11}, 12.0, v.Height-11, length/perPoint
	pen.Rect(Box(x-6, y-13, width+style.Width(text)+18, 20), Faded(theme.Paper, 0.85))
	pen.Line([]orb.Point{{x, y - 6}, {x, y}, {x + width, y}, {x + width, y - 6}}, 1.2, theme.Ink)
	pen.Text(orb.Point{x + width + 6, y + 1}, text, style, theme.Ink)
}

func (l Legend) draw(pen Pen, v View, theme Theme) {
	if len(l.Entries) == 0 {
		return
	}
	const line, widest = 16, 180
	style, title := Type{Size: 11}, Type{11, true}
	entries := l.Entries[:min(len(l.Entries), max(1, int(v.Height/line)-4))]
	width := title.Width(l.Title)
	for _, e := range entries {
		width = max(width, 18+style.Width(e.Text))
	}
	width = min(width, widest)
	x, y := v.Width-width-14, 22.0
	pen.Rect(Box(x-8, 6, width+16, line*float64(len(entries))+25), Faded(theme.Paper, 0.9))
	pen.Text(orb.Point{x, y}, title.Shorten(l.Title, width+1), title, theme.Ink)
	for _, e := range entries {
		y += line
		pen.Rect(Box(x, y-10, 12, 12), e.Colour)
		pen.Text(orb.Point{x + 18, y}, style.Shorten(e.Text, width-17), style, theme.Ink)
	}
}
