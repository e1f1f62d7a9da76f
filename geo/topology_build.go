package geo

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"allot/geo/internal/arcs"
	"allot/geo/internal/proj"
	"allot/geo/internal/repair"
	"allot/internal/base/boxtree"
	"allot/internal/base/disjoint"
	"allot/internal/base/median"
	"allot/internal/base/panics"
	"allot/internal/base/plane"
)

// hairline is the widest gap or overlap that is closed without a note, as a share of the
// median unit's size: a centimetre for units a kilometre across.
const hairline = 1e-5

func newTopology(l *Layer) *Topology {
	middle := l.Bound().Center()
	t := &Topology{Units: make([]Unit, len(l.Shapes)), ruler: proj.NewRuler(l.CRS.system, middle)}
	t.inMetres = l.CRS.Known()
	boxes := t.takePolygons(l.ownShapes())
	if len(boxes) == 0 {
		t.index = boxtree.New(nil)
		return t
	}
	xScale, yScale := l.CRS.Scale(middle)
	unitSize := medianHeight(boxes, len(l.Shapes))
	tolerance := hairline * unitSize
	if l.snap != nil {
		// Even a snap of 0 forgives errors of rounding.
		tolerance = min(tolerance, max(*l.snap/yScale, 1e-6*tolerance))
	}

	panics.InParallel(func() {
		t.Arcs = arcs.Build(t.shapes, tolerance)
	}, func() {
		t.index = boxtree.New(boxes)
		t.invalid = arcs.Invalid(t.shapes)
		t.placeUnits()
	})
	var repaired repair.Result
	panics.InParallel(t.measure, func() {
		repaired = repair.Run(&repair.Layer{
			Shapes: t.shapes, Arcs: t.Arcs, Invalid: t.invalid, Search: t.Search,
			XScale: xScale, YScale: yScale, Metres: t.inMetres, UnitSize: unitSize * yScale, Snap: l.snap,
		})
	})
	t.takeRepair(repaired)
	t.linkIslands(xScale / yScale)
	if l.cells != nil {
		t.takeCells(l.cells)
	}
	return t
}

// takePolygons keeps the shapes that are polygons, and returns their bounding boxes.
func (t *Topology) takePolygons(shapes []orb.Geometry) []orb.Bound {
	t.shapes = make([]orb.MultiPolygon, len(shapes))
	boxes := make([]orb.Bound, 0, len(shapes))
	for i, shape := range shapes {
		if polygons, ok := shape.(orb.MultiPolygon); ok {
			t.shapes[i] = polygons
			t.withPolygons = append(t.withPolygons, i)
			boxes = append(boxes, polygons.Bound())
		}
	}
	return boxes
}

// medianHeight is that of an even sample of the boxes of a layer with so many records.
func medianHeight(boxes []orb.Bound, records int) float64 {
	const sampleSize = 2000
	step := 1 + records/sampleSize
	var heights []float64
	for i := 0; i < len(boxes); i += step {
		heights = append(heights, boxes[i].Top()-boxes[i].Bottom())
	}
	return median.Of(heights)
}

// placeUnits finds each unit's centre, and a point inside it.
func (t *Topology) placeUnits() {
	for _, i := range t.withPolygons {
		shape := t.shapes[i]
		largest := shape[0] // rings are nested largest first
		centroid, _ := planar.CentroidArea(shape)
		if !shape.Bound().Contains(centroid) {
			centroid = largest.Bound().Center()
		}
		unit := &t.Units[i]
		unit.Centre = t.Position(centroid)
		unit.Inside = centroid
		if !plane.Contains(shape[:1], centroid) {
			unit.Inside = plane.Inside(largest)
		}
	}
}

// measure finds areas, perimeters and borders from the arcs.
func (t *Topology) measure() {
	stretches := make([]Border, 0, len(t.Arcs))
	for i := range t.Units {
		t.Units[i].Area = 0
		t.Units[i].Perimeter = 0
	}
	for _, arc := range t.Arcs {
		if arc.Left == arc.Right { // no part of any outline
			continue
		}
		length, swept := t.ruler.Line(arc.Points)
		t.Units[arc.Left].Area += swept
		t.Units[arc.Left].Perimeter += length
		if arc.Right != arcs.Outside {
			t.Units[arc.Right].Area -= swept
			t.Units[arc.Right].Perimeter += length
		}
		if arc.Right > arc.Left {
			stretches = append(stretches, Border{A: arc.Left, B: arc.Right, Length: length})
		}
	}
	for i := range t.Units {
		t.Units[i].Area = math.Abs(t.Units[i].Area)
	}
	t.Borders = sumByPair(stretches)
}

// sumByPair sorts stretches of border and adds up those between the same two units, in place.
func sumByPair(stretches []Border) []Border {
	slices.SortFunc(stretches, compareBorders)
	borders := stretches[:0]
	for _, stretch := range stretches {
		if last := len(borders) - 1; last >= 0 && samePair(borders[last], stretch) {
			borders[last].Length += stretch.Length
		} else {
			borders = append(borders, stretch)
		}
	}
	return borders
}

func samePair(a, b Border) bool { return a.A == b.A && a.B == b.B }

// linkIslands counts the components and links them: at corners where they have a short border, and otherwise
// across the water. aspect is the length of a unit of x in units of y.
func (t *Topology) linkIslands(aspect float64) {
	sets := disjoint.New(len(t.Units))
	t.Components = len(t.withPolygons)
	for _, set := range t.Together {
		t.Components += len(set) - 1
	}
	for _, b := range t.Borders {
		if sets.Join(b.A, b.B) {
			t.Components--
		}
	}
	longestFirst := func(a, b Border) int { return cmp.Compare(b.Length, a.Length) }
	for _, b := range slices.SortedStableFunc(slices.Values(t.CornerBorders), longestFirst) {
		if sets.Join(b.A, b.B) {
			t.Links = append(t.Links, [2]int32{b.A, b.B})
		}
	}
	if t.Components > len(t.Links)+1 {
		t.Links = append(t.Links, arcs.LinkIslands(t.Arcs, sets, aspect)...)
	}
	if t.Components > len(t.Links)+1 {
		t.linkByBoxes(sets)
	}
}

// linkByBoxes links what has no shore to measure from, such as a unit with no area.
func (t *Topology) linkByBoxes(sets disjoint.Sets) {
	byPerimeter := func(a, b int) int { return cmp.Compare(t.Units[a].Perimeter, t.Units[b].Perimeter) }
	mainland := int32(slices.MaxFunc(t.withPolygons, byPerimeter))
	for _, unit := range t.withPolygons {
		if sets.Root(int32(unit)) == sets.Root(mainland) {
			continue
		}
		box := t.shapes[unit].Bound()
		link := [2]int32{int32(unit), int32(unit)}
		shortest := math.Inf(1)
		t.index.Near(box, shortest, func(i int) float64 {
			other := int32(t.withPolygons[i])
			if sets.Root(other) == sets.Root(mainland) {
				link[1] = other
				shortest = boxtree.Gap(box, t.shapes[other].Bound())
			}
			return shortest
		})
		if sets.Join(link[0], link[1]) {
			t.Links = append(t.Links, link)
		}
	}
}
