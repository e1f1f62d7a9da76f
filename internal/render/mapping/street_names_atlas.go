package mapping

import (
	"math"
	"slices"
	"strings"
)

// An atlas tries each name in more places than a map that moves, and a street that is still without one in any way.
var (
	closeFitting = fitting{spacing: 6, bend: 3.5, leastLength: 0.8, leastChord: 0.9, air: 0.55, once: true}
	looseFitting = fitting{spacing: 6, bend: 7, leastLength: 0.45, leastChord: 0.7, air: 0.5, once: true}
)

// drawEveryWayName names as many ways as it can, whatever the zoom. It repeats a name only in the room that is left.
func (n streetNames) drawEveryWayName(c *Canvas) {
	s := n.streets
	ways := inOrder(s.wayIndex, c.Visible, func(i int) bool {
		return s.Ways[i].Name != "" && s.shows(i, c.metresToThePoint)
	})
	namer := wayNamer{c: c, done: written{}}
	unnamed := s.mainThenShortest(ways)
	for _, fit := range []fitting{closeFitting, looseFitting} {
		namer.fitting = fit
		unnamed = slices.DeleteFunc(unnamed, func(i int) bool {
			return namer.writeBriefly(&s.Ways[i], s.shortNames[i])
		})
	}
	namer.fitting = usualFitting
	for _, i := range slices.Backward(ways) {
		namer.follow(&s.Ways[i])
		namer.write(s.Ways[i].Name, s.shortNames[i])
	}
	for name := range namer.done {
		n.named[name] = true
	}
}

// mainThenShortest puts main roads first, to find one's way by, and then the streets with the least choice of place.
// Paths and the like come last.
func (s *Streets) mainThenShortest(ways []int) []int {
	var main, streets, rest []int
	for _, i := range ways {
		switch class := s.Ways[i].Class; {
		case class >= Secondary:
			main = append(main, i)
		case class >= Minor:
			streets = append(streets, i)
		default:
			rest = append(rest, i)
		}
	}
	slices.Reverse(main)
	slices.Reverse(rest)
	return slices.Concat(main, streets, rest)
}

// writeBriefly tries a way's short name on one line and on two, and reports whether either fitted.
func (w *wayNamer) writeBriefly(way *Street, short string) bool {
	w.follow(way)
	if fitted := w.write(way.Name, short); fitted {
		return true
	}
	upper, lower := inTwoLines(short)
	return lower != "" && w.write(way.Name, upper, lower)
}

// inTwoLines breaks a text at the space nearest its middle. One without a space stays whole.
func inTwoLines(text string) (upper, lower string) {
	upper = text
	least := math.MaxInt
	words := strings.Fields(text)
	for i := 1; i < len(words); i++ {
		first, second := strings.Join(words[:i], " "), strings.Join(words[i:], " ")
		if longer := max(len(first), len(second)); longer < least {
			upper, lower = first, second
			least = longer
		}
	}
	return upper, lower
}
