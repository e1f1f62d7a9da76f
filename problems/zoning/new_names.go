package zoning

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"allot/problems/zoning/internal/model"
	"allot/solver"
)

// codePattern parts a name into its stem and the number that ends it.
var codePattern = regexp.MustCompile(`^(.*?)(\d{1,15})$`)

// withNewNames names the zones that a plan has beyond those that it keeps, after the ones that they are cut from.
func (p *Problem) withNewNames(plan solver.Solution) []string {
	names := slices.Clone(p.names.own)
	if !slices.Contains(names, "") {
		return names
	}
	for _, pair := range p.pairsByOverlap(plan, p.names.current) {
		z := int(pair.own) - 1
		if z >= 0 && z < len(names) && names[z] == "" && pair.other > 0 {
			names[z] = nextName(p.names.labels[pair.other-1], p.namesBeside(plan, pair.own), names)
		}
	}
	return numbered(names)
}

// namesBeside lists the current zones that lie within the same borders as a zone of a plan.
func (p *Problem) namesBeside(plan solver.Solution, zone int32) (names []string) {
	home := p.nodeOf[slices.Index(plan, zone)]
	if p.region == nil || home == model.Free {
		return p.names.labels
	}
	for u, record := range p.scored.Records {
		if z := p.names.current[record]; z > 0 && p.region[u] == p.region[home] {
			names = append(names, p.names.labels[z-1])
		}
	}
	return names
}

// nextName goes on from the highest code among the siblings that has the parent's stem, as from 0617 to 0618.
// A parent with no number is followed by "Mill End 2". No name that is taken is given.
func nextName(parent string, siblings, taken []string) string {
	stem, digits, highest := parent+" ", 1, int64(1)
	if code := codePattern.FindStringSubmatch(parent); code != nil {
		stem, digits, highest = code[1], len(code[2]), 0
	}
	for _, sibling := range append([]string{parent}, siblings...) {
		if code := codePattern.FindStringSubmatch(sibling); code != nil && code[1] == stem {
			number, _ := strconv.ParseInt(code[2], 10, 64) // the pattern leaves only digits, and few enough
			highest = max(highest, number)
		}
	}
	for {
		highest++
		if name := fmt.Sprintf("%s%0*d", stem, digits, highest); placeOf(taken, name) < 0 {
			return name
		}
	}
}
