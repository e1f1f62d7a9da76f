package space

import (
	"cmp"
	"slices"
	"strings"

	"allot/internal/data/labels"
	"allot/internal/data/numerals"
)

// floorOrder is compareFloors, unless an A1 among the floors shows that B1 is in a block B, and no basement.
func floorOrder(storeys []Storey) func(a, b string) int {
	if slices.ContainsFunc(storeys, func(s Storey) bool { return strings.EqualFold(s.Floor, "A1") }) {
		return labels.Compare
	}
	return compareFloors
}

// compareFloors puts basements and the ground floor below the numbered floors.
func compareFloors(a, b string) int {
	return cmp.Or(cmp.Compare(floorHeight(a), floorHeight(b)), labels.Compare(a, b))
}

// floorHeight guesses a floor's number from its name.
func floorHeight(name string) float64 {
	name = strings.ToLower(name)
	if number, ok := numerals.Plain(name); ok {
		return number
	}
	level := strings.TrimSpace(strings.TrimPrefix(strings.TrimPrefix(name, "basement"), "b"))
	if depth, ok := numerals.Plain(level); ok {
		return -max(1, depth)
	}
	lowerGround := strings.HasPrefix(name, "l") && strings.Contains(name, "g")
	switch {
	case strings.HasPrefix(name, "b") || lowerGround:
		return -1
	case strings.HasPrefix(name, "g"):
		return 0
	}
	// Other names follow floor 1 closely: first the unknown ones, then the ordinals in their order.
	ordinals := []string{"first", "second", "third", "fourth", "fifth"}
	place := slices.Index(ordinals, strings.TrimSuffix(name, " floor"))
	return 1.006 + float64(place)/1000
}

// floorTitle makes a heading of a floor's name.
func floorTitle(floor string) string {
	const longestCode = 3
	lower := strings.ToLower(floor)
	switch {
	case floor == "":
		return "The one floor"
	case strings.Contains(lower, "floor") || strings.Contains(lower, "level") || lower == "basement":
		return floor
	case len(floor) > longestCode:
		return floor + " floor"
	}
	return "Floor " + floor
}

// floorTitle leaves out the building's name, where the floor's begins with that.
func (s Storey) floorTitle() string { return floorTitle(strings.TrimPrefix(s.Floor, s.Building+" ")) }

// Title names a floor for a heading, as in "North, floor 2".
func (s Storey) Title() string {
	title := s.floorTitle()
	switch {
	case s.Building == "":
		return title
	case s.Floor == "":
		return s.Building
	}
	return s.Building + ", " + strings.Replace(title, "Floor ", "floor ", 1)
}
