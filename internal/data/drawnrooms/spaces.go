package drawnrooms

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"allot/internal/base/boxtree"
	"allot/internal/base/median"
	"allot/internal/base/plane"
	"allot/internal/base/words"
	"allot/internal/data/dxf"
)

// space is an outline with a number in it, in the drawing's own unit.
type space struct {
	number, layer, building string
	outline                 orb.Polygon
}

// label is a number, and the outlines round it from the smallest to the largest.
type label struct {
	number, layer string
	within        []int
}

var (
	measurement = regexp.MustCompile(`(?i)\d\s*([mc]?m[2²]?|sqm?|sf|ft[2²]?|qm|desks?|seats?)($|[\s.])|\d\s*['"]`)
	likeNumber  = regexp.MustCompile(`^\pL{0,4}[-./]?\d[\pL\d\-./]{0,9}$`)
)

// numberIn returns the room's number in a line such as "101" or "Office 101", or "".
func (f *Finder) numberIn(line string) string {
	isNumber := func(text string) bool { return len(f.buildingsWith(text)) > 0 }
	if len(f.listed) == 0 {
		isNumber = likeNumber.MatchString
	}
	if isNumber(line) {
		return line
	}
	if measurement.MatchString(line) {
		return ""
	}
	for word := range strings.FieldsSeq(line) {
		if likeNumber.MatchString(word) && isNumber(word) {
			return word
		}
	}
	return ""
}

// sheet is a drawing with its numbers placed.
type sheet struct {
	outlines []dxf.Outline
	areas    []float64
	labels   []label
	// holds lists, by outline, the labels inside it.
	holds map[int][]int
}

func (f *Finder) spacesIn(file string, drawing *dxf.Drawing) []space {
	if len(drawing.Outlines) == 0 {
		return nil
	}
	s := &sheet{outlines: drawing.Outlines, holds: map[int][]int{}}
	var labels []label
	boxes := make([]orb.Bound, len(s.outlines))
	for i, outline := range s.outlines {
		boxes[i] = outline.Ring.Bound()
		s.areas = append(s.areas, plane.Area(outline.Ring))
	}
	tree := boxtree.New(boxes)
	for _, text := range drawing.Texts {
		found := label{number: f.numberIn(text.Text), layer: text.Layer}
		if found.number == "" {
			continue
		}
		tree.Search(text.At.Bound(), func(i int) {
			if plane.Locate(s.outlines[i].Ring, text.At) > 0 {
				found.within = append(found.within, i)
			}
		})
		slices.SortFunc(found.within, func(a, b int) int { return cmp.Or(cmp.Compare(s.areas[a], s.areas[b]), a-b) })
		if found.within != nil {
			labels = append(labels, found)
		}
	}
	if passed := s.place(labels); passed != nil {
		f.note("%s has outlines with several numbers, each of which was taken for one room. Passed over: %s.",
			file, words.Examples(passed))
	}
	return s.spaces()
}

// place keeps one label for each smallest outline: the first on the layer that has the most labels.
// It returns the other numbers.
func (s *sheet) place(labels []label) (passed []string) {
	onLayer := map[string]int{}
	for _, l := range labels {
		onLayer[l.layer]++
	}
	slices.SortStableFunc(labels, func(a, b label) int { return onLayer[b.layer] - onLayer[a.layer] })
	taken := map[int]string{}
	for _, l := range labels {
		if number, isTaken := taken[l.within[0]]; isTaken {
			if number != l.number {
				passed = append(passed, l.number)
			}
			continue
		}
		taken[l.within[0]] = l.number
		for _, outline := range l.within {
			s.holds[outline] = append(s.holds[outline], len(s.labels))
		}
		s.labels = append(s.labels, l)
	}
	return passed
}

// spaces gives each label its room. That is the smallest outline round it that is not a mere frame or piece of
// furniture, as long as it has no other number.
func (s *sheet) spaces() []space {
	const leastShare = 1.0 / 8
	own := make([][]int, len(s.labels))
	var largest []float64
	for i, l := range s.labels {
		own[i] = slices.DeleteFunc(slices.Clone(l.within), func(outline int) bool { return len(s.holds[outline]) > 1 })
		if len(own[i]) > 0 {
			largest = append(largest, s.areas[own[i][len(own[i])-1]])
		}
	}
	if largest == nil {
		return nil
	}
	least := leastShare * median.Of(largest)
	rooms := map[int]int{}
	for i, outlines := range own {
		for _, outline := range outlines {
			rooms[i] = outline
			if s.areas[outline] >= least {
				break
			}
		}
	}
	var spaces []space
	for i, l := range s.labels {
		outline, isAlone := rooms[i]
		polygon := orb.Polygon{s.outlines[outline].Ring}
		if !isAlone {
			outline = l.within[0]
			polygon = s.around(outline, rooms)
		}
		if polygon != nil {
			spaces = append(spaces, space{number: l.number, layer: s.outlines[outline].Layer, outline: polygon})
		}
	}
	return spaces
}

// around returns an outline with the rooms inside it as holes, as for an open plan round an office. It is nil if
// they fill much of it, for it is then that of a floor, and the number belongs to a room that is not closed.
func (s *sheet) around(outline int, rooms map[int]int) orb.Polygon {
	const mostShare = 1.0 / 3
	polygon := orb.Polygon{s.outlines[outline].Ring}
	filled := 0.0
	for _, other := range s.holds[outline] {
		if inner, isRoom := rooms[other]; isRoom {
			hole := s.outlines[inner].Ring.Clone()
			hole.Reverse()
			polygon = append(polygon, hole)
			filled += s.areas[inner]
		} else if inner := s.labels[other].within[0]; inner != outline {
			filled += s.areas[inner]
		}
	}
	if filled > mostShare*s.areas[outline] {
		return nil
	}
	return polygon
}
