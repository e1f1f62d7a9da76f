package mapping

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"allot/internal/base/boxtree"
	"allot/internal/base/plane"
	"allot/internal/render/draw"
)

// Labels never collide, because each first claims its room on the canvas. The earlier in the stack, the better its
// chance.

// room is what a label or symbol takes of the screen: all within a radius of a segment, or else a whole box.
type room struct {
	box      orb.Bound
	from, to orb.Point
	radius   float64
}

func boxRoom(box orb.Bound) room { return room{box: box} }

func barRoom(from, to orb.Point, radius float64) room {
	return room{box: boxtree.Segment(from, to).Pad(radius), from: from, to: to, radius: radius}
}

// usualAir is the room on each side of the middle of a text, as a share of its size.
const usualAir = 0.65

func letteringRoom(l draw.Lettering, width, air float64) room {
	sin, cos := math.Sincos(l.Angle)
	from := orb.Point{l.Middle[0] - cos*width/2, l.Middle[1] - sin*width/2}
	to := orb.Point{l.Middle[0] + cos*width/2, l.Middle[1] + sin*width/2}
	return barRoom(from, to, air*l.Type.Size)
}

func (r *room) meets(other *room) bool {
	if !overlaps(&r.box, &other.box) {
		return false
	}
	return r.radius == 0 || other.radius == 0 || plane.Gap(r.from, r.to, other.from, other.to) < r.radius+other.radius
}

// reserve keeps later labels out of a room, whether or not it is free.
func (c *Canvas) reserve(r room) { c.taken = append(c.taken, r) }

// isFree reports whether a room lies within the frame and meets no other.
func (c *Canvas) isFree(r room) bool {
	if !draw.Encloses(c.View.frame(), r.box) {
		return false
	}
	for i := range c.taken {
		if r.meets(&c.taken[i]) {
			return false
		}
	}
	return true
}

// tryLetter draws text of a known width if there is room for it, and reports whether there was.
func (c *Canvas) tryLetter(l draw.Lettering, width float64) bool {
	needed := letteringRoom(l, width, usualAir)
	if !c.isFree(needed) {
		return false
	}
	c.reserve(needed)
	c.Letter(l)
	return true
}

// tryBeside is tryLetter to the right or left of a dot at the lettering's middle, or above or below it.
func (c *Canvas) tryBeside(l draw.Lettering, width, dotRadius float64) bool {
	dot := l.Middle
	gap := dotRadius + 0.7*l.Type.Size
	for _, shift := range []orb.Point{{gap + width/2, 0}, {-gap - width/2, 0}, {0, -gap}, {0, gap}} {
		l.Middle = orb.Point{dot[0] + shift[0], dot[1] + shift[1]}
		if fitted := c.tryLetter(l, width); fitted {
			return true
		}
	}
	return false
}

// written holds where on the screen each name has been put.
type written map[string][]orb.Point

// isNear reports whether a name stands too close to a point to be repeated there.
func (w written) isNear(name string, at orb.Point) bool {
	const leastApart = 330
	return slices.ContainsFunc(w[name], func(other orb.Point) bool { return planar.Distance(other, at) < leastApart })
}

// try is tryLetter, and notes where the name went.
func (w written) try(c *Canvas, name string, l draw.Lettering, width float64) bool {
	fitted := c.tryLetter(l, width)
	if fitted {
		w[name] = append(w[name], l.Middle)
	}
	return fitted
}
