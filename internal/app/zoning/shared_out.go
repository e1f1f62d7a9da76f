package zoning

import "allot/internal/base/words"

// The field that zones share out mostly counts people. In some kinds of job it counts visits or turnover, and it then
// goes by its own name.

// countsPeople reports whether that field is taken to count people.
func (s *Setup) countsPeople() bool {
	kind, _ := KindNamed(s.Kind)
	return kind.Population == ""
}

// populationHeading heads the zones' sums of that field.
func (s *Setup) populationHeading() string {
	if s.countsPeople() {
		return "Population"
	}
	return s.Population
}

// peopleHeading heads its sums over other sets of units.
func (s *Setup) peopleHeading() string {
	if s.countsPeople() {
		return "People"
	}
	return s.Population
}

// amountOfPeople writes a sum of that field for a sentence.
func (s *Setup) amountOfPeople(sum float64) string {
	if s.countsPeople() {
		return words.Fixed(sum, 0) + " people"
	}
	return words.Fixed(sum, 0) + " of " + s.Population
}
