package drawnrooms

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"allot/internal/base/boxtree"
	"allot/internal/base/disjoint"
	"allot/internal/base/median"
	"allot/internal/data/dxf"
)

// chooseBuildings says which building each space is in, where the list has several. The name of its layer counts
// first, and then the file's. Failing those, spaces that lie together go by their numbers, or by the nearest title.
func (f *Finder) chooseBuildings(file, title string, drawing *dxf.Drawing, spaces []space) {
	if len(f.buildings) < 2 || len(spaces) == 0 {
		return
	}
	ofFile := f.buildingNamedIn(title)
	var guessed []string
	for _, cluster := range clustersOf(spaces) {
		guess := ""
		for _, s := range cluster {
			s.building = cmp.Or(f.buildingNamedIn(s.layer), ofFile)
			if s.building == "" && guess == "" {
				guess = f.guessBuilding(cluster, drawing.Texts)
			}
			s.building = cmp.Or(s.building, guess)
		}
		if guess != "" && !slices.Contains(guessed, guess) {
			guessed = append(guessed, guess)
			f.note("Room %s of %s and those round it were taken for rooms of %s.", cluster[0].number, file, guess)
		}
	}
}

var wordOrNumber = regexp.MustCompile(`\pL+|\d+`)

func spaced(name string) string {
	return " " + strings.Join(wordOrNumber.FindAllString(strings.ToLower(name), -1), " ") + " "
}

// buildingNamedIn returns "" unless the text names just one. "North Annex" does not name North too.
func (f *Finder) buildingNamedIn(text string) string {
	text = spaced(text)
	var named []string
	for _, building := range f.buildings {
		if building != "" && strings.Contains(text, spaced(building)) {
			named = append(named, building)
		}
	}
	if named == nil {
		return ""
	}
	longest := slices.MaxFunc(named, func(a, b string) int { return len(a) - len(b) })
	isOther := func(building string) bool { return !strings.Contains(spaced(longest), spaced(building)) }
	if slices.ContainsFunc(named, isOther) {
		return ""
	}
	return longest
}

// clustersOf groups spaces that are no farther apart than a typical room is wide.
func clustersOf(spaces []space) [][]*space {
	boxes := make([]orb.Bound, len(spaces))
	areas := make([]float64, len(spaces))
	for i, s := range spaces {
		boxes[i] = s.outline.Bound()
		areas[i] = planar.Area(s.outline)
	}
	reach := math.Sqrt(median.Of(areas))
	tree := boxtree.New(boxes)
	sets := disjoint.New(len(spaces))
	for a, box := range boxes {
		tree.Search(box.Pad(reach), func(b int) { sets.Join(int32(a), int32(b)) })
	}
	labels, count := sets.Labels()
	clusters := make([][]*space, count)
	for i, label := range labels {
		clusters[label] = append(clusters[label], &spaces[i])
	}
	return clusters
}

// guessBuilding returns the one that has the most of a cluster's numbers or, of several, that of the nearest title.
func (f *Finder) guessBuilding(cluster []*space, texts []dxf.Text) string {
	counts := map[string]int{}
	most := 0
	extent := cluster[0].outline.Bound()
	for _, s := range cluster {
		extent = extent.Union(s.outline.Bound())
		for _, building := range f.buildingsWith(s.number) {
			counts[building]++
			most = max(most, counts[building])
		}
	}
	hasFewer := func(building string) bool { return counts[building] < most }
	likely := slices.DeleteFunc(slices.Clone(f.buildings), hasFewer)
	if len(likely) == 1 {
		return likely[0]
	}
	guess := ""
	nearest := math.Inf(1)
	for _, text := range texts {
		distance := boxtree.Gap(extent, text.At.Bound())
		if distance >= nearest {
			continue
		}
		if building := f.buildingNamedIn(text.Text); slices.Contains(likely, building) && building != "" {
			guess = building
			nearest = distance
		}
	}
	return guess
}
