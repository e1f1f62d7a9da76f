package zoning

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"allot/geo"
	"allot/internal/app/derive"
	"allot/internal/data/join"
)

// Patterns for field names, the likeliest first.
var (
	anyName         = patterns(``)
	idNames         = patterns(`^geo_?id`, `(^|_)id$`, `fips|geocod|key$`, `id\d*$|code|^cd_`)
	populationNames = patterns(
		`^(population|pop|people|inhabitant|residents|einwohner|poblacion|populacao)s?$`,
		`^tot(al)?_?pop|^pop_?tot`, `^pop_?\d`, `^pop`, `pop|^p0+10+1$|^dp0+10+1$`)
	attributeNames = patterns(`income|medi?a?n?_?inc|^inc_|pci$`, `pov|depriv`)
	currentNames   = patterns(`^(zone|district|current|plan)$`, `^cd_?\d*$`, `^(ward|dist|sld[lu])|district|dist$`)
	groupNames     = patterns(`^county`, `^(borough|boro|munic|town|comm|neighb)`)
	// notCounts are numbers that count nobody.
	notCounts = regexp.MustCompile(
		`pct|perc|dens|rate|share|area|land|water|len|perim|^shape|id\d*$|^fid|code|fips|year|^(x|y|lat|lon)`)
)

// usualZones is how many are proposed where the layer does not say.
const usualZones = 5

// Guess proposes settings from the names and content of a layer's fields. The others have their defaults.
func Guess(layer *geo.Layer) Setup {
	partition := func(field int) bool { return partitions(layer, field) }
	s := derive.Defaults(Definitions())
	s.ID = GuessID(layer)
	s.OneUnitPerID = true
	s.Population = guessPopulation(layer, s.ID)
	s.Attribute = pickField(layer, attributeNames, func(field int) bool { return holdsNumbers(layer, field) })
	if layer.Points() == nil { // the towns of customers have no borders to keep to
		s.Groups = pickField(layer, groupNames, partition)
	}
	s.Current = pickField(layer, currentNames, partition)
	s.Zones = guessZones(layer, &s)
	s.Objectives = []string{"balance", "compactness"}
	if s.Current != "" {
		s.Objectives = append(s.Objectives, "moved")
	}
	return s
}

// GuessID returns the field that most likely identifies the units, or "".
func GuessID(layer *geo.Layer) string {
	if name := pickField(layer, idNames, func(field int) bool { return identifies(layer, field) }); name != "" {
		return name
	}
	return pickField(layer, anyName, func(field int) bool {
		return layer.Fields[field].Type == geo.Text && identifies(layer, field)
	})
}

// guessPopulation goes by name, and failing that takes the first count with too many values to be a code.
func guessPopulation(layer *geo.Layer, id string) string {
	const mostCodes = 50
	counts := func(field int) bool { return layer.Fields[field].Name != id && isCount(layer, field) }
	if name := pickField(layer, populationNames, counts); name != "" {
		return name
	}
	// Points are people or accounts, and what was gathered has been counted.
	if field, err := layer.Field(join.CountField); err == nil && counts(field) {
		return layer.Fields[field].Name
	}
	return pickField(layer, anyName, func(field int) bool {
		return layer.Fields[field].Type != geo.Text &&
			distinct(layer, field, mostCodes) > min(mostCodes, len(layer.Rows)/2) &&
			counts(field)
	})
}

// isCount reports whether a field might count people.
func isCount(layer *geo.Layer, field int) bool {
	if notCounts.MatchString(strings.ToLower(layer.Fields[field].Name)) || !holdsNumbers(layer, field) {
		return false
	}
	values, allRead := knownNumbers(layer, field)
	return allRead && len(values) > 0 && slices.Max(values) > 0 && slices.Min(values) >= 0
}

// knownNumbers returns a field's numbers without the missing ones, and whether it holds nothing else.
func knownNumbers(layer *geo.Layer, field int) (values []float64, allRead bool) {
	values, unreadable := layer.Numbers(field)
	return slices.DeleteFunc(values, math.IsNaN), len(unreadable) == 0
}

// guessZones takes the current plan's number, or else no more than lets the largest unit fit in a zone.
func guessZones(layer *geo.Layer, s *Setup) int {
	if s.Current != "" {
		field, _ := layer.Field(s.Current) // it was picked from the layer
		return distinct(layer, field, len(layer.Rows))
	}
	if s.Population == "" {
		return usualZones
	}
	// Where a name is repeated, it may be the later field that counts.
	var values []float64
	for field, f := range layer.Fields {
		if values == nil && f.Name == s.Population && isCount(layer, field) {
			values, _ = knownNumbers(layer, field)
		}
	}
	total := 0.0
	for _, value := range values {
		total += value
	}
	return max(1, min(usualZones, int(total/slices.Max(values))))
}
