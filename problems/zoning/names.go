package zoning

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/solver"
)

// zoneNames holds what the zones are called by their numbers, before any plan has placed them.
type zoneNames struct {
	// own is "" for a zone with no name. rows holds each zone's row of the zone table, or the zero row.
	own  []string
	rows []ZoneRow
	// current is the current plan, as a solution, and labels are the names of its zones.
	current solver.Solution
	labels  []string
	// cores are the units that hold the current zones, and so their names, in place.
	cores []int32
}

func sameName(a, b string) bool { return strings.EqualFold(strings.TrimSpace(a), strings.TrimSpace(b)) }

// placeOf finds a name as it is written, or else in any case, or returns −1.
func placeOf(names []string, name string) int {
	if name == "" {
		return -1
	}
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(names, func(other string) bool { return sameName(other, name) })
}

// zoneName is what messages on the rules call zone z, from 0.
func (p *Problem) zoneName(z int) string {
	if z < len(p.names.own) && p.names.own[z] != "" {
		return p.names.own[z]
	}
	return strconv.Itoa(z + 1)
}

// ZoneNames names the zones of a plan, from zone 1. A zone has the name in its row of the zone table, or that of
// its site, or that of the current zone that it continues, or else a number. With a nil plan, the names
// are those that the zones' numbers stand for in the settings.
func (p *Problem) ZoneNames(plan solver.Solution) []string {
	if len(plan) != len(p.nodeOf) || p.names.current == nil {
		return numbered(slices.Clone(p.names.own))
	}
	if p.keepsZones() {
		return p.withNewNames(plan)
	}
	own, labels := p.names.own, p.names.labels
	names := make([]string, len(own))
	taken := map[string]bool{}
	give := func(z int, name string) {
		names[z] = name
		taken[strings.ToLower(name)] = true
	}
	isFree := func(z int, name string) bool { return names[z] == "" && !taken[strings.ToLower(name)] }
	for z, name := range own {
		if name != "" && (placeOf(labels, name) < 0 || !p.hasAlike(z)) {
			give(z, name)
		}
	}
	// A name goes only to a zone that the settings ask the same of.
	for _, pair := range p.pairsByOverlap(plan, p.names.current) {
		z := int(pair.own) - 1
		if z < 0 || z >= len(own) || pair.other == 0 || !isFree(z, labels[pair.other-1]) {
			continue
		}
		label := labels[pair.other-1]
		if home := placeOf(own, label); home < 0 && own[z] == "" || home >= 0 && p.mayTakeName(z, home) {
			give(z, label)
		}
	}
	for z := range names {
		for home := 0; home < len(own) && names[z] == ""; home++ {
			if own[home] != "" && isFree(z, own[home]) && p.mayTakeName(z, home) {
				give(z, own[home])
			}
		}
	}
	return numbered(names)
}

func (p *Problem) mayTakeName(z, home int) bool { return p.scored.Alike(int32(z), int32(home)) }

func (p *Problem) hasAlike(z int) bool {
	for other := range p.names.own {
		if other != z && p.mayTakeName(z, other) {
			return true
		}
	}
	return false
}

// numbered gives each zone without a name its number, or else the lowest that no zone is called.
func numbered(names []string) []string {
	taken := map[int]bool{}
	for _, name := range names {
		number, _ := strconv.Atoi(name)
		taken[number] = true
	}
	for z, name := range names {
		if name == "" && !taken[z+1] {
			names[z] = strconv.Itoa(z + 1)
			taken[z+1] = true
		}
	}
	next := 1
	for z, name := range names {
		for name == "" && taken[next] {
			next++
		}
		if name == "" {
			names[z] = strconv.Itoa(next)
			taken[next] = true
		}
	}
	return names
}

var zoneNumberPattern = regexp.MustCompile(`^(?i:zone)?\s*(\d+)$`)

// ZoneNumber finds a zone, from 1, by its name in any case, or else by its number, as in "3" or "Zone 3".
func (p *Problem) ZoneNumber(name string) (int, error) {
	names := p.ZoneNames(nil)
	if z := placeOf(names, name); z >= 0 {
		return z + 1, nil
	}
	if match := zoneNumberPattern.FindStringSubmatch(strings.TrimSpace(name)); match != nil {
		number, _ := strconv.Atoi(match[1])
		if z := cmp.Or(placeOf(names, match[1])+1, number); z >= 1 && z <= len(names) {
			return z, nil
		}
	}
	return 0, fault.New("there is no zone %q%s: choose from %s", name, words.Hint(name, names), words.Examples(names))
}

// NumberByName renumbers a plan whose zones have names, so that each name of a zone of the problem has that zone's
// number, and so its seats, limits and site. It returns the names in their new order.
func (p *Problem) NumberByName(plan solver.Solution, names []string) (solver.Solution, []string) {
	held := p.sitesHeld(plan, names)
	place := p.placesByName(names, held)
	reordered := make([]string, max(len(names), slices.Max(append(place, -1))+1))
	for k, name := range names {
		if _, err := strconv.Atoi(name); err != nil || held == nil {
			reordered[place[k]] = name
		}
	}
	for z, name := range reordered {
		reordered[z] = cmp.Or(name, p.zoneName(z))
	}
	renumbered := slices.Clone(plan)
	for record, z := range plan {
		if z >= 1 && int(z) <= len(names) {
			renumbered[record] = int32(place[z-1] + 1)
		}
	}
	return renumbered, reordered
}

// placesByName gives each name the zone that is called so, or else that of any site which it holds,
// or else its own place, or else the first that is left.
func (p *Problem) placesByName(names []string, held map[int]int) []int {
	place := slices.Repeat([]int{-1}, len(names))
	taken := make([]bool, max(len(names), len(p.names.own)))
	for _, wish := range []func(k int) int{
		func(k int) int { return placeOf(p.names.own, names[k]) },
		func(k int) int { return held[k] - 1 },
		func(k int) int { return k },
		func(int) int { return slices.Index(taken, false) },
	} {
		for k := range names {
			if place[k] >= 0 {
				continue
			}
			if z := wish(k); z >= 0 && !taken[z] {
				place[k] = z
				taken[z] = true
			}
		}
	}
	return place
}

// sitesHeld gives each zone of a plan, from 0, a site that lies in it, from 1. It is nil unless trips are measured.
// Of several sites a zone takes the one with its number, or else the nearest to its people.
func (p *Problem) sitesHeld(plan solver.Solution, names []string) map[int]int {
	if p.layers.Distances == nil || p.scored == nil || len(plan) != len(p.nodeOf) {
		return nil
	}
	// A plan with a number for each open site alone says nothing of them by those numbers.
	isCounted := len(names) == p.settings.Open && slices.Equal(names, numbered(make([]string, len(names))))
	held := map[int]int{}
	least := map[int]float64{}
	for site, unit := range p.siteUnits {
		z := plan[p.scored.Records[unit]]
		if z < 1 || int(z) > len(names) {
			continue
		}
		k := int(z - 1)
		travelled := 0.0
		for u, record := range p.scored.Records {
			if people := p.scored.Graph.Nodes[u].Population; plan[record] == z && people > 0 {
				travelled += people * p.tripOf(int(record), site)
			}
		}
		if names[k] == strconv.Itoa(site+1) && !isCounted {
			travelled = -1
		}
		if held[k] == 0 || travelled < least[k] {
			held[k] = site + 1
			least[k] = travelled
		}
	}
	return held
}
