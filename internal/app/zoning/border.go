package zoning

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"

	"allot/internal/base/plane"
	"allot/internal/render/mapping"
	"allot/solver"
)

// BorderMover moves the borders of one plan onto lines that the planner draws.
type BorderMover struct {
	geography  *mapping.Geography
	zones      solver.Solution
	neighbours [][]int
	// middles holds the mean place of each zone's units, by the zone's number.
	middles []orb.Point
	// anchored holds the units of the sites, which stay in their zones.
	anchored map[int]bool
}

// NewBorderMover prepares a plan.
func (j *Job) NewBorderMover(s *ShownPlan) *BorderMover {
	topology := j.Geography.Topology
	m := &BorderMover{geography: j.Geography, zones: s.Plan.Solution, anchored: map[int]bool{}}
	m.neighbours = make([][]int, len(m.zones))
	for _, border := range topology.Borders {
		m.neighbours[border.A] = append(m.neighbours[border.A], int(border.B))
		m.neighbours[border.B] = append(m.neighbours[border.B], int(border.A))
	}
	places := make([]orb.MultiPoint, len(s.Zones)+1)
	for unit, zone := range m.zones {
		places[zone] = append(places[zone], topology.Units[unit].Inside)
	}
	m.middles = each(places, func(points orb.MultiPoint) orb.Point {
		middle, _ := planar.CentroidArea(points)
		return middle
	})
	for i, site := range j.problem.Sites() {
		if unit := topology.UnitFor(site); unit >= 0 && m.zones[unit] == int32(i+1) {
			m.anchored[unit] = true
		}
	}
	return m
}

// Onto returns the plan with its borders on a line of the layer, which is judged as a view shows it. Where the line
// cuts a strip off a zone, the strip goes to the zones beside it. Nothing changes beyond the line's ends.
// facing lists the units that then meet another zone across the line.
func (m *BorderMover) Onto(line orb.LineString, view mapping.View) (moved solver.Solution, facing []int) {
	const tolerance = 1 // in points
	moved = slices.Clone(m.zones)
	onScreen := simplify.DouglasPeucker(tolerance).LineString(each(line, view.ToScreen))
	c := &cut{BorderMover: m, view: view, line: slices.Compact(onScreen), taken: map[int]bool{}}
	if len(c.line) < 2 {
		return moved, nil
	}
	near := c.nearUnits()
	for _, seed := range near {
		if strip := c.stripFrom(seed); c.mayMove(strip) {
			c.shareOut(strip, moved)
		}
	}
	for _, companions := range m.geography.Topology.Together {
		for _, unit := range companions[1:] {
			moved[unit] = moved[companions[0]]
		}
	}
	return moved, slices.DeleteFunc(near, func(unit int) bool { return !c.facesAnother(unit, moved) })
}

// cut is one line's work on a plan, in the points of a view.
type cut struct {
	*BorderMover
	view mapping.View
	line orb.LineString
	// taken holds the units of the strips so far.
	taken map[int]bool
}

// nearUnits lists those that the line touches, with their neighbours.
func (c *cut) nearUnits() (units []int) {
	for i := 1; i < len(c.line); i++ {
		for _, unit := range c.geography.Touching(c.view, c.line[i-1], c.line[i], 0) {
			units = append(units, unit)
			units = append(units, c.neighbours[unit]...)
		}
	}
	slices.Sort(units)
	return slices.Compact(units)
}

// facesAnother reports whether a unit has a neighbour of another zone across the line.
func (c *cut) facesAnother(unit int, zones solver.Solution) bool {
	own := c.bearingOfUnit(unit)
	return own.abreast && zones[unit] != 0 && slices.ContainsFunc(c.neighbours[unit], func(other int) bool {
		return zones[other] != zones[unit] && c.bearingOfUnit(other).left != own.left
	})
}

// bearing is where a point lies from a line.
type bearing struct {
	left bool
	// abreast says that the nearest point of the line is not one of its ends.
	abreast bool
	// along is the length of the line up to that point, and away the distance from it.
	along, away float64
}

func (c *cut) bearingOf(place orb.Point) bearing {
	p := c.view.ToScreen(place)
	b := bearing{away: math.Inf(1)}
	passed := 0.0
	last := len(c.line) - 1
	for i := 1; i <= last; i++ {
		from, to := c.line[i-1], c.line[i]
		length := planar.Distance(from, to)
		share, away := plane.Foot(from, to, p)
		// A corner is judged once, as the end of a stretch. What lies nearest to it lies outside the bend.
		if away < b.away && (share > 0 || i == 1) {
			atEnd := share == 0 || share == 1 && i == last
			b = bearing{left: plane.Turn(from, to, p) > 0, abreast: !atEnd, along: passed + share*length, away: away}
			if share == 1 && i < last {
				b.left = plane.Turn(from, to, c.line[i+1]) < 0
			}
		}
		passed += length
	}
	return b
}

func (c *cut) bearingOfUnit(unit int) bearing {
	return c.bearingOf(c.geography.Topology.Units[unit].Inside)
}

// isCutOff reports whether the line parts a unit from the middle of its zone.
func (c *cut) isCutOff(unit int) bool {
	b := c.bearingOfUnit(unit)
	return c.zones[unit] != 0 && b.abreast && b.left != c.liesLeft(c.zones[unit])
}

// liesLeft gives the side of a zone's middle. Beyond the line's ends, its last turn says less than its whole course.
func (c *cut) liesLeft(zone int32) bool {
	if b := c.bearingOf(c.middles[zone]); b.abreast {
		return b.left
	}
	return plane.Turn(c.line[0], c.line[len(c.line)-1], c.view.ToScreen(c.middles[zone])) > 0
}

// stripFrom returns the connected units of a zone that are cut off with one, unless that has had its turn.
func (c *cut) stripFrom(seed int) []int {
	if c.taken[seed] || !c.isCutOff(seed) {
		return nil
	}
	c.taken[seed] = true
	strip := []int{seed}
	for i := 0; i < len(strip); i++ {
		for _, unit := range c.neighbours[strip[i]] {
			if !c.taken[unit] && c.zones[unit] == c.zones[seed] && c.isCutOff(unit) {
				c.taken[unit] = true
				strip = append(strip, unit)
			}
		}
	}
	return strip
}

// mayMove refuses a strip with a site, and one that is deeper than it is long: there the line has only run on into a
// further zone.
func (c *cut) mayMove(strip []int) bool {
	first, last := math.Inf(1), math.Inf(-1)
	depth, widths := 0.0, 0.0
	for _, unit := range strip {
		if c.anchored[unit] {
			return false
		}
		b := c.bearingOfUnit(unit)
		first = min(first, b.along)
		last = max(last, b.along)
		depth = max(depth, b.away)
		box := c.geography.Topology.Shape(unit).Bound()
		widths += planar.Distance(c.view.ToScreen(box.Min), c.view.ToScreen(box.Max))
	}
	return len(strip) > 0 && depth <= last-first+widths/float64(len(strip))
}

// shareOut lets the zones on a strip's side of the line grow into it.
func (c *cut) shareOut(strip []int, moved solver.Solution) {
	own := c.zones[strip[0]]
	left := c.bearingOfUnit(strip[0]).left
	open := map[int]bool{}
	var front []int
	for _, unit := range strip {
		open[unit] = true
		for _, other := range c.neighbours[unit] {
			zone := c.zones[other]
			if zone != own && zone != 0 && c.bearingOfUnit(other).left == left && !c.isCutOff(other) {
				front = append(front, other)
			}
		}
	}
	for i := 0; i < len(front); i++ {
		for _, unit := range c.neighbours[front[i]] {
			if open[unit] {
				delete(open, unit)
				moved[unit] = moved[front[i]]
				front = append(front, unit)
			}
		}
	}
}
