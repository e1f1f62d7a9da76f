package geo

import (
	"fmt"

	"allot/internal/words"
)

// Notes describes records without a polygon, islands, invalid polygons and overlaps.
// name gives the user's name for a unit.
func (t *Topology) Notes(name func(unit int) string) (notes []Note) {
	aboutUnits := func(units []int, format, noun string) {
		if len(units) == 0 {
			return
		}
		names := make([]string, len(units))
		for i, unit := range units {
			names[i] = name(unit)
		}
		notes = append(notes, Note{fmt.Sprintf(format, words.Count(len(units), noun), words.Examples(names)), units})
	}
	aboutPairs := func(pairs [][2]int32, format, noun, joiner string) {
		if len(pairs) == 0 {
			return
		}
		var names []string
		var units []int
		for _, p := range pairs {
			names = append(names, name(int(p[0]))+joiner+name(int(p[1])))
			units = append(units, int(p[0]), int(p[1]))
		}
		notes = append(notes, Note{fmt.Sprintf(format, words.Count(len(pairs), noun), words.Examples(names)), units})
	}
	var shapeless []int
	for i, shape := range t.shapes {
		if shape == nil && len(t.indexed) > 0 {
			shapeless = append(shapeless, i)
		}
	}
	aboutUnits(shapeless, "Left out %s with no shape: %s.", "record")
	aboutPairs(t.Links, "Linked %s to the nearest unit: %s.", "island", " to ")
	aboutUnits(t.invalid, "Found %s, crossing or touching itself and used as drawn: %s.", "invalid polygon")
	aboutPairs(t.overlaps, "Found %s of units, used as drawn: %s.", "overlapping pair", " with ")
	return notes
}
