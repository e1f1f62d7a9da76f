package drawnrooms

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"allot/internal/base/median"
	"allot/internal/base/words"
)

type unit struct {
	name   string
	metres float64
}

var usualUnits = []unit{
	{"metres", 1}, {"feet", 0.3048}, {"inches", 0.0254}, {"centimetres", 0.01}, {"millimetres", 0.001},
}

// toMetres converts outlines from the declared unit. Many drawings declare none, or their template's, so one that
// gives no likely rooms is replaced by the one that comes closest to the list's areas, or to an ordinary office.
func (f *Finder) toMetres(file string, rooms []Room, metres float64) {
	const office, smallest, largest = 18, 2, 1000
	if len(rooms) == 0 {
		return
	}
	var drawn, expected []float64
	for _, room := range rooms {
		drawn = append(drawn, planar.Area(room.Outline))
		expected = append(expected, cmp.Or(room.Area, office))
	}
	typical := median.Of(drawn)
	if area := typical * metres * metres; area < smallest || area > largest {
		wanted := median.Of(expected)
		misfit := func(u unit) float64 { return math.Abs(math.Log(typical * u.metres * u.metres / wanted)) }
		best := slices.MinFunc(usualUnits, func(a, b unit) int { return cmp.Compare(misfit(a), misfit(b)) })
		metres = best.metres
		f.note("%s gives no unit that suits its rooms, so it was read in %s: a typical room then has %s m².",
			file, best.name, words.Fixed(typical*metres*metres, 1))
	}
	for i, room := range rooms {
		rooms[i].Outline = project.Polygon(room.Outline.Clone(), func(p orb.Point) orb.Point {
			return orb.Point{metres * p.X(), metres * p.Y()}
		})
	}
}
