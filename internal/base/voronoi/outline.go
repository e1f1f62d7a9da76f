package voronoi

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"allot/internal/base/disjoint"
	"allot/internal/base/hull"
	"allot/internal/base/plane"
)

const (
	// marginSides is how many sides the margin has round a single point.
	marginSides = 12
	// narrowestBay is the radius of the smallest bay that is cut, as a share of the points' extent.
	narrowestBay = 1.0 / 25
	// bayProbes is how many places are tried along a bay's radius.
	bayProbes = 4
	// A bay's radius is at least bayToStep times the steps between points, but for the longest one in rareSteps.
	bayToStep = 1.5
	rareSteps = 50
)

// outline is the points' convex hull, widened by half of their usual spacing.
func (d *diagram) outline() []orb.Point {
	corners := hull.Convex(slices.Clone(d.points))
	area := plane.Area(append(orb.Ring(slices.Clone(corners)), corners[0]))
	count := float64(len(d.points))
	inLine := d.extent() / max(1, count-1)
	margin := cmp.Or(max(math.Sqrt(area/count), inLine), 1) / 2
	var widened []orb.Point
	for _, vertex := range corners {
		for side := range marginSides {
			sin, cos := math.Sincos(2 * math.Pi * (float64(side) + 0.5) / marginSides)
			widened = append(widened, orb.Point{vertex[0] + margin*cos, vertex[1] + margin*sin})
		}
	}
	return hull.Convex(widened)
}

// extent is the diagonal of the box round the points.
func (d *diagram) extent() float64 {
	box := orb.MultiPoint(d.points).Bound()
	return length(minus(box.Max, box.Min))
}

// cutBays gives wide, empty bays to points of their own, whose cells are left out. They part no real points: most steps
// that are needed to connect those are too short for them, and they keep clear of the few long ones.
func (d *diagram) cutBays() {
	steps := d.neededSteps()
	if len(steps) == 0 {
		return
	}
	usual := steps[len(steps)-1-len(steps)/rareSteps].length
	radius := max(narrowestBay*d.extent(), bayToStep*usual)
	long := slices.DeleteFunc(steps, func(s step) bool { return bayToStep*s.length <= radius })
	offshore := slices.DeleteFunc(d.offshorePoints(radius), func(at orb.Point) bool {
		return slices.ContainsFunc(long, func(s step) bool { return d.wouldPart(s, at) })
	})
	c := cutter{others: offshore, tree: indexOf(offshore)}
	for i, whole := range d.cells {
		if 2*whole.radius() > radius {
			d.cells[i] = c.cut(whole, d.points[i])
		}
	}
}

// step joins two points whose cells adjoin.
type step struct {
	from, to int32
	length   float64
}

// wouldPart reports whether a point at a place would leave the cells at the ends of a needed step too little border.
// They share the middle of the step as long as no point is nearer to that than they are.
func (d *diagram) wouldPart(s step, at orb.Point) bool {
	const clearance = 0.52
	middle := plane.Between(d.points[s.from], d.points[s.to], 0.5)
	return length(minus(at, middle)) < clearance*s.length
}

// neededSteps is the points' minimum spanning tree, the shortest step first.
func (d *diagram) neededSteps() []step {
	var steps []step
	for i, c := range d.cells {
		for _, corner := range c {
			if corner.across > int32(i) {
				steps = append(steps,
					step{int32(i), corner.across, length(minus(d.points[corner.across], d.points[i]))})
			}
		}
	}
	slices.SortFunc(steps, func(a, b step) int { return cmp.Compare(a.length, b.length) })
	connected := disjoint.New(len(d.points))
	var needed []step
	for _, s := range steps {
		if connected.Join(s.from, s.to) {
			needed = append(needed, s)
		}
	}
	return needed
}

// offshorePoints returns the nodes of a lattice that a disc of the radius reaches from outside without meeting a point.
func (d *diagram) offshorePoints(radius float64) []orb.Point {
	spacing := radius / bayProbes
	box := orb.MultiPoint(d.points).Bound().Pad(radius + 2*spacing)
	var offshore []orb.Point
	tried := map[[2]int]bool{}
	pending := [][2]int{{0, 0}}
	for len(pending) > 0 {
		node := pending[0]
		pending = pending[1:]
		at := orb.Point{box.Min[0] + spacing*float64(node[0]), box.Min[1] + spacing*float64(node[1])}
		if tried[node] || !box.Contains(at) {
			continue
		}
		tried[node] = true
		if anyWithin(d.tree, at, radius) {
			continue
		}
		offshore = append(offshore, at)
		x, y := node[0], node[1]
		pending = append(pending, [2]int{x - 1, y}, [2]int{x + 1, y}, [2]int{x, y - 1}, [2]int{x, y + 1})
	}
	return offshore
}

func anyWithin(tree *pointTree, at orb.Point, radius float64) bool {
	found := false
	tree.near(at, radius*radius, func(int, float64) float64 {
		found = true
		return 0
	})
	return found
}
