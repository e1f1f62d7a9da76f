package geo

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"allot/geo/internal/shapefile"
	"allot/internal/base/median"
)

// fewestToJudge is how many places it takes to tell that one is out of place.
const fewestToJudge = 6

// medianOf is the middle of some points, which a few strays do not move.
func medianOf(points []orb.Point) (middle orb.Point) {
	values := make([]float64, len(points))
	for axis := range middle {
		for i, p := range points {
			values[i] = p[axis]
		}
		middle[axis] = median.Of(values)
	}
	return middle
}

// mendStrays leaves out the points at 0, 0 and turns swapped ones round, where the others show that they are such.
func (c *pointCells) mendStrays() {
	var others, zeros []int32
	for record, at := range c.at {
		switch {
		case c.holder[record] < 0:
		case at == orb.Point{}:
			zeros = append(zeros, int32(record))
		default:
			others = append(others, int32(record))
		}
	}
	if len(others) == 0 {
		return
	}
	points := c.placesOf(others)
	middle := medianOf(points)
	distances := make([]float64, len(points))
	for i, p := range points {
		distances[i] = planar.Distance(middle, p)
	}
	// Hardly any sound point lies beyond the reach.
	const spreads = 10
	reach := spreads * median.Of(distances)
	if planar.Distance(middle, orb.Point{}) > reach && (reach > 0 || len(others) > 1) {
		for _, record := range zeros {
			c.holder[record] = -1
			c.atZero = append(c.atZero, int(record))
		}
	}
	for _, record := range others {
		at := c.at[record]
		if planar.Distance(middle, at) > 4*reach && planar.Distance(middle, swapped(at)) < reach {
			c.at[record] = swapped(at)
			c.swapped = append(c.swapped, int(record))
		}
	}
	c.movePoints()
}

// movePoints makes the points that are exported agree with those that were zoned.
func (c *pointCells) movePoints() {
	if c.swapped == nil {
		return
	}
	c.points = slices.Clone(c.points)
	c.stored = shapefile.Shapes{}
	for _, record := range c.swapped {
		if _, isSingle := c.points[record].(orb.Point); isSingle {
			c.points[record] = c.at[record]
		}
	}
}

// withoutOutliers sets apart the few places that lie several times as far from the middle as any other does.
// Their cells would be larger than all the rest together.
func (c *pointCells) withoutOutliers(holders []int32, flat flattening) (near, far []int32) {
	const (
		mostShare = 20 // one in so many
		leastGap  = 4
	)
	if len(holders) < fewestToJudge {
		return holders, nil
	}
	distances := make([]float64, len(holders))
	for i, record := range holders {
		distances[i] = planar.Distance(orb.Point{}, flat.to(c.at[record]))
	}
	sorted := slices.Sorted(slices.Values(distances))
	last := len(sorted) - 1 - max(1, len(sorted)/mostShare)
	for last+1 < len(sorted) && sorted[last+1] <= leastGap*sorted[last] {
		last++
	}
	for i, record := range holders {
		if distances[i] > sorted[last] {
			far = append(far, record)
		} else {
			near = append(near, record)
		}
	}
	return near, far
}
