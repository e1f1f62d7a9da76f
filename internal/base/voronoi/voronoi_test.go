package voronoi_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"allot/internal/base/plane"
	"allot/internal/base/voronoi"
	"allot/internal/testkit"
)

func lattice(columns, rows int, keep func(x, y int) bool) (points []orb.Point) {
	for i := range columns * rows {
		if keep == nil || keep(i%columns, i/columns) {
			points = append(points, orb.Point{500000 + 100*float64(i%columns), 6000000 + 100*float64(i/columns)})
		}
	}
	return points
}

// towns scatters points in clusters of very different density.
func towns(count int, seed uint64) []orb.Point {
	rng := rand.New(rand.NewPCG(seed, 0))
	points := make([]orb.Point, count)
	for i := range points {
		town := float64(i % 4)
		spread := 30 * math.Pow(4, town)
		points[i] = orb.Point{3000*town + spread*rng.NormFloat64(), 900*town*town + spread*rng.NormFloat64()}
	}
	return points
}

func shapesOf(rings []orb.Ring) (shapes []orb.MultiPolygon) {
	for _, ring := range rings {
		shapes = append(shapes, orb.MultiPolygon{{ring}})
	}
	return shapes
}

func nearest(points []orb.Point, to orb.Point) int {
	best := 0
	for i, p := range points {
		if planar.Distance(p, to) < planar.Distance(points[best], to) {
			best = i
		}
	}
	return best
}

func TestAPlaceLiesInTheCellOfItsNearestPoint(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for name, points := range map[string][]orb.Point{
		"one":       {{3, 4}},
		"two":       {{0, 0}, {10, 5}},
		"a row":     lattice(9, 1, nil),
		"a slant":   {{0, 0}, {1, 2}, {2, 4}, {7, 14}},
		"a lattice": lattice(6, 5, nil),
		"towns":     towns(200, 1),
	} {
		shapes := shapesOf(voronoi.Cells(points))
		box := points[0].Bound()
		for i, shape := range shapes {
			testkit.Equal(t, name+": the point is in its cell", plane.Locate(shape[0][0], points[i]), 1)
			box = box.Union(shape.Bound())
		}
		for range 500 {
			place := orb.Point{plane.Between(box.Min, box.Max, rng.Float64())[0], box.Min[1]}
			place[1] += rng.Float64() * (box.Max[1] - box.Min[1])
			for i, shape := range shapes {
				if plane.Contains(shape, place) {
					testkit.Equal(t, name+": cell", i, nearest(points, place))
				}
			}
		}
		topology := testkit.Shapes(shapes...).Topology()
		testkit.Equal(t, name+": pieces", topology.Components, 1)
		testkit.Equal(t, name+": flaws", len(topology.Flaws()), 0)
	}
}

func TestCellsOfALatticeDoNotAdjoinAtCorners(t *testing.T) {
	topology := testkit.Shapes(shapesOf(voronoi.Cells(lattice(6, 5, nil)))...).Topology()
	testkit.Equal(t, "pairs", len(topology.Borders), 5*5+6*4)
}

// covered reports whether a place, in the steps of a lattice, lies in any of the shapes.
func covered(shapes []orb.MultiPolygon, x, y float64) bool {
	place := orb.Point{500000 + 100*x, 6000000 + 100*y}
	return slices.ContainsFunc(shapes, func(shape orb.MultiPolygon) bool { return plane.Contains(shape, place) })
}

func TestTheOutlineFollowsABayAndFillsALake(t *testing.T) {
	points := lattice(30, 30, func(x, y int) bool {
		bay := x >= 10 && x < 20 && y >= 15
		lake := x >= 10 && x < 20 && y >= 3 && y < 10
		return !bay && !lake
	})
	shapes := shapesOf(voronoi.Cells(points))
	testkit.Equal(t, "the bay", covered(shapes, 14.5, 22), false)
	testkit.Equal(t, "the lake", covered(shapes, 14.4, 6.2), true)
	testkit.Equal(t, "a spacing beyond the edge", covered(shapes, -1, 5), false)
}

func TestAFewFarPointsLeaveTheBaysCutAndHangOn(t *testing.T) {
	points := lattice(60, 30, func(x, y int) bool {
		mainland := x < 30 && (x < 10 || x >= 20 || y < 15)
		island := x == 45 && y == 0 || x == 59 && y == 29
		return mainland || island
	})
	shapes := shapesOf(voronoi.Cells(points))
	testkit.Equal(t, "the bay", covered(shapes, 14.5, 22), false)
	testkit.Equal(t, "the open water", covered(shapes, 37, 13), false)
	testkit.Equal(t, "the way to the island", covered(shapes, 37.2, 0), true)
	testkit.Equal(t, "pieces", testkit.Shapes(shapes...).Topology().Components, 1)
}

func TestCellsFillABoundary(t *testing.T) {
	notched := orb.Ring{{0, 0}, {90, 0}, {90, 60}, {50, 60}, {45, 20}, {40, 60}, {0, 60}, {0, 0}}
	boundary := plane.Nest([]orb.Ring{notched, testkit.Box(10, 10, 20, 20), testkit.Box(100, 0, 105, 5)})
	rng := rand.New(rand.NewPCG(1, 2))
	points := []orb.Point{{500, 500}, {0, 30}} // far outside, and on the edge
	for range 300 {
		points = append(points, orb.Point{90 * rng.Float64(), 60 * rng.Float64()})
	}
	cells := voronoi.CellsWithin(points, boundary)
	testkit.Equal(t, "the cell far outside", cells[0], nil)
	area := 0.0
	for _, cell := range cells {
		area += planar.Area(cell)
	}
	testkit.Near(t, "area", area, 90*60-200-100+25, 1e-9)
	for range 500 {
		place := orb.Point{105 * rng.Float64(), 60 * rng.Float64()}
		testkit.Equal(t, "covered", plane.Contains(cells[nearest(points, place)], place),
			plane.Contains(boundary, place))
	}
}

func BenchmarkCells(b *testing.B) {
	for _, count := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			points := towns(count, 1)
			for b.Loop() {
				voronoi.Cells(points)
			}
		})
	}
}
