package mapping

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"allot/internal/base/boxtree"
	"allot/internal/base/plane"
	"allot/internal/render/draw"
)

// streetNames is the layer of a street map's names, each as soon as the zoom gives it room.
type streetNames struct {
	streets *Streets
	// named is as in ZoneMap.
	named map[string]bool
}

// leastFit is the share of its name's length that a street or an area must have.
const leastFit = 0.8

// fitting says how well a name must fit its street.
type fitting struct {
	// spacing is the points between the places at which it is tried, and bend those by which the street may leave it.
	spacing, bend float64
	// leastLength is the share of the name's length that the street must have, and leastChord the share of that
	// stretch that lies straight between its ends.
	leastLength, leastChord float64
	// air is the room on each side of the text's middle, as a share of its size.
	air float64
	// once says that a long street gets its name in one place only.
	once bool
}

var usualFitting = fitting{spacing: 18, bend: 3.5, leastLength: leastFit, leastChord: 0.9, air: usualAir}

// Draw implements Content.
func (n streetNames) Draw(c *Canvas) {
	n.drawPlaces(c, func(rank PlaceRank) bool { return rank != Landmark })
	n.drawAreaNames(c)
	if n.named != nil {
		n.drawEveryWayName(c)
	} else {
		n.drawWayNames(c)
	}
	n.drawPlaces(c, func(rank PlaceRank) bool { return rank == Landmark })
}

func (n streetNames) drawPlaces(c *Canvas, chosen func(PlaceRank) bool) {
	const dotRadius = 2.2
	var l draw.Lettering
	l.Ink, l.Halo = c.inkAndHalo(draw.Mix(nameColour, draw.Light.Muted, 0.4))
	for _, place := range n.streets.Places {
		look := &placeStyles[place.Rank]
		inRange := c.metresToThePoint <= look.farthest && c.metresToThePoint >= look.nearest
		if !inRange || !chosen(place.Rank) || !c.Visible.Contains(place.At) {
			continue
		}
		l.Type = draw.Type{Size: look.style.Size * c.textScale(), Bold: look.style.Bold}
		l.Text = l.Type.Shorten(place.Name, longestLabel)
		l.Middle = c.View.ToScreen(place.At)
		width := l.Type.Width(l.Text)
		if place.Rank != Landmark {
			if centred := c.tryLetter(l, width); !centred {
				c.tryBeside(l, width, 3*l.Type.Size/2)
			}
			continue
		}
		dot := barRoom(l.Middle, l.Middle, dotRadius)
		if named := c.isFree(dot) && c.tryBeside(l, width, dotRadius); named {
			c.reserve(dot)
			c.Disc(l.Middle, dotRadius, l.Ink)
		}
	}
}

func (n streetNames) drawAreaNames(c *Canvas) {
	const smallest = 40
	s := n.streets
	l := draw.Lettering{Type: draw.Type{Size: 10.5 * c.textScale()}}
	named := func(i int) bool { return s.Areas[i].Name != "" && c.View.span(s.areaBounds[i]) > smallest }
	for _, i := range slices.Backward(inOrder(s.areaIndex, c.Visible, named)) {
		l.Ink, l.Halo = c.inkAndHalo(greenNameColour)
		if s.Areas[i].Water {
			l.Ink, l.Halo = c.inkAndHalo(waterNameColour)
		}
		l.Text = l.Type.Shorten(s.Areas[i].Name, longestLabel)
		l.Middle = c.View.ToScreen(s.areaCaptions[i].At)
		if width := l.Type.Width(l.Text); c.View.span(s.areaBounds[i]) > leastFit*width {
			c.tryLetter(l, width)
		}
	}
}

func (n streetNames) drawWayNames(c *Canvas) {
	const shortest = 24
	s := n.streets
	named := func(i int) bool {
		way := &s.Ways[i]
		inRange := c.metresToThePoint <= classStyles[way.Class].namedAt
		return way.Name != "" && inRange && c.View.span(s.wayBounds[i]) > shortest
	}
	namer := wayNamer{c: c, done: written{}, fitting: usualFitting}
	for _, i := range slices.Backward(inOrder(s.wayIndex, c.Visible, named)) {
		way := &s.Ways[i]
		namer.follow(way)
		if inFull := namer.write(way.Name, way.Name); !inFull && s.shortNames[i] != way.Name {
			namer.write(way.Name, s.shortNames[i])
		}
	}
}

// wayNamer writes names along one way after another.
type wayNamer struct {
	c    *Canvas
	done written
	fitting

	lettering draw.Lettering
	course    course
	// slots holds those in view, counted from the way's middle, in the order in which they are tried.
	slots []int
}

// follow makes a way the one that is written on.
func (w *wayNamer) follow(way *Street) {
	const tolerance = 2
	c := w.c
	w.lettering.Type = draw.Type{Size: 10.5 * c.textScale()}
	w.lettering.Ink, w.lettering.Halo = c.inkAndHalo(nameColour)
	if way.Class <= River {
		w.lettering.Ink, w.lettering.Halo = c.inkAndHalo(waterNameColour)
	}
	c.points = c.View.project(c.points[:0], way.Line, tolerance)
	w.course = newCourse(c.points, w.course.along)
	w.slots = w.slots[:0]
	frame := c.View.frame()
	middle := w.course.length() / 2
	for i := 1; i < len(c.points); i++ {
		if box := boxtree.Segment(c.points[i-1], c.points[i]); !overlaps(&box, &frame) {
			continue
		}
		from, to := w.course.along[i-1]-middle, w.course.along[i]-middle
		for slot := math.Ceil(from / w.spacing); slot*w.spacing < to; slot++ {
			if frame.Contains(plane.Between(c.points[i-1], c.points[i], (slot*w.spacing-from)/(to-from))) {
				w.slots = append(w.slots, int(slot))
			}
		}
	}
	// Round numbers come first, whatever part is in view, so that names hold still as the map is dragged.
	slices.SortStableFunc(w.slots, func(a, b int) int {
		return cmp.Compare(bits.TrailingZeros(uint(b)), bits.TrailingZeros(uint(a)))
	})
}

// write puts the lines of a text for a name wherever they fit, and reports whether they did anywhere.
func (w *wayNamer) write(name string, lines ...string) bool {
	width := 0.0
	for _, line := range lines {
		width = max(width, w.lettering.Type.Width(line))
	}
	length := w.course.length()
	if length < w.leastLength*width || width > 2*longestLabel {
		return false
	}
	half := min(width, length) / 2
	wrote := false
	for _, slot := range w.slots {
		middle := length/2 + float64(slot)*w.spacing
		if middle < half || middle > length-half {
			continue
		}
		from, to, straight := w.course.chord(middle-half, middle+half, w.fitting)
		at := plane.Between(from, to, 0.5)
		if !straight || w.done.isNear(name, at) {
			continue
		}
		angle := math.Atan((to[1] - from[1]) / (to[0] - from[0])) // never upside down
		if fitted := w.tryLines(lines, at, angle); !fitted {
			continue
		}
		w.done[name] = append(w.done[name], at)
		wrote = true
		if w.once {
			break
		}
	}
	return wrote
}

// tryLines draws lines of text round a point if there is room for all, and reports whether there was.
func (w *wayNamer) tryLines(lines []string, at orb.Point, angle float64) bool {
	const leading = 1.1
	sin, cos := math.Sincos(angle)
	letterings := make([]draw.Lettering, len(lines))
	rooms := make([]room, len(lines))
	for i, line := range lines {
		l := w.lettering
		below := (float64(i) - float64(len(lines)-1)/2) * leading * l.Type.Size
		l.Text = line
		l.Angle = angle
		l.Middle = orb.Point{at[0] - sin*below, at[1] + cos*below}
		letterings[i] = l
		rooms[i] = letteringRoom(l, l.Type.Width(line), w.air)
		if !w.c.isFree(rooms[i]) {
			return false
		}
	}
	for i, l := range letterings {
		w.c.reserve(rooms[i])
		w.c.Letter(l)
	}
	return true
}

// course is a line of two points or more, with the distance along it to each.
type course struct {
	points []orb.Point
	along  []float64
}

// newCourse reuses the memory of along, which may be nil.
func newCourse(points []orb.Point, along []float64) course {
	along = append(along[:0], 0)
	for i := 1; i < len(points); i++ {
		along = append(along, along[i-1]+planar.Distance(points[i-1], points[i]))
	}
	return course{points: points, along: along}
}

func (c course) length() float64 { return c.along[len(c.along)-1] }

// at returns the point at a distance along the course, and the number of the vertex that follows it.
func (c course) at(distance float64) (orb.Point, int) {
	next := min(max(1, sort.SearchFloat64s(c.along, distance)), len(c.along)-1)
	step := c.along[next] - c.along[next-1]
	if step == 0 {
		return c.points[next], next
	}
	return plane.Between(c.points[next-1], c.points[next], (distance-c.along[next-1])/step), next
}

// chord returns the ends of a stretch, and whether the course keeps close to the straight line between them.
func (c course) chord(start, end float64, fit fitting) (from, to orb.Point, straight bool) {
	from, first := c.at(start)
	to, last := c.at(end)
	for _, vertex := range c.points[first:last] {
		if _, distance := plane.Foot(from, to, vertex); distance > fit.bend {
			return from, to, false
		}
	}
	return from, to, planar.Distance(from, to) > fit.leastChord*(end-start)
}
