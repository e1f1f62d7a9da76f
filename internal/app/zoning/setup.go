package zoning

import (
	"maps"
	"slices"
	"strings"

	"allot/internal/streets"
	"allot/problems/zoning"
	"allot/solver"
)

// Setup is a zoning project's settings.
type Setup struct {
	zoning.Settings
	// Kind names the kind of job that the planner has chosen, if any. No plan depends on it.
	Kind string `json:"kind,omitempty"`
	// Sites, Barriers and Overlays are keys of the project's inputs. Overlays are only drawn.
	Sites    string   `json:"sites,omitempty"`
	Barriers []string `json:"barriers,omitempty"`
	Overlays []string `json:"overlays,omitempty"`
	// Roads and Distances are the keys of the inputs that trips are measured by. The table comes before the roads.
	Roads     string       `json:"roads,omitempty"`
	By        streets.Mode `json:"by,omitempty"`
	Distances string       `json:"distances,omitempty"`
	// DistanceUnit is that of the table, in place of a guess. In a job's setup it is that of all trips.
	DistanceUnit string `json:"distance_unit,omitempty"`
	// tripSource says how a job measures trips.
	tripSource string
	// ZoneTableNotes and LockNotes are the notes on reading those tables, whose files the project does not keep.
	ZoneTableNotes []string `json:"zone_table_notes,omitempty"`
	LockNotes      []string `json:"lock_notes,omitempty"`
	// Reading is the key of the layer once it has been read anew, so that earlier runs are scored again.
	Reading string `json:"reading,omitempty"`
	// NameField names the zones of a plan that is brought in as polygons; "" leaves that to a guess.
	NameField string `json:"name_field,omitempty"`
	// Names and Colours hold what the planner chose for zones, by number.
	Names   map[int]string `json:"names,omitempty"`
	Colours map[int]string `json:"colours,omitempty"`
}

// Lock holds units in the zones that a solution gives them, and reports whether all had one.
func (s *Setup) Lock(units []int, solution solver.Solution) bool {
	all := true
	for _, unit := range units {
		zone := int(solution[unit])
		if zone < 1 || zone > s.Zones && !s.Fewest {
			all = false
			continue
		}
		s.lockUnit(unit, zone)
	}
	return all
}

// LockTo holds units in the given zones.
func (s *Setup) LockTo(zones map[int]int) {
	for unit, zone := range zones {
		s.lockUnit(unit, zone)
	}
}

func (s *Setup) lockUnit(unit, zone int) {
	if s.Locks == nil {
		s.Locks = map[int]int{}
	}
	s.Locks[unit] = zone
}

// Unlock frees units. A frozen zone that loses one is no longer frozen, and keeps its other locks.
func (s *Setup) Unlock(units []int) {
	for _, unit := range units {
		s.Frozen = slices.DeleteFunc(s.Frozen, func(zone int) bool { return zone == s.Locks[unit] })
		delete(s.Locks, unit)
	}
}

// UnlockAll frees every unit and zone.
func (s *Setup) UnlockAll() {
	s.Locks = nil
	s.LockNotes = nil
	s.Frozen = nil
}

// Freeze locks a zone's units in a solution and closes the zone to all others.
func (s *Setup) Freeze(zone int, solution solver.Solution) {
	s.Unfreeze(zone)
	for unit, z := range solution {
		if int(z) == zone {
			s.lockUnit(unit, zone)
		}
	}
	s.Frozen = append(s.Frozen, zone)
}

// Unfreeze opens a zone and unlocks its units.
func (s *Setup) Unfreeze(zone int) {
	maps.DeleteFunc(s.Locks, func(_, z int) bool { return z == zone })
	s.Frozen = slices.DeleteFunc(s.Frozen, func(z int) bool { return z == zone })
}

// SetName names a zone; "" gives it back its own name.
func (s *Setup) SetName(zone int, name string) { s.Names = withText(s.Names, zone, name) }

// zoneNamed returns the first zone that the planner has given a name, or 0.
func (s *Setup) zoneNamed(name string) int {
	first := 0
	for zone, own := range s.Names {
		if strings.EqualFold(own, name) && (first == 0 || zone < first) {
			first = zone
		}
	}
	return first
}

// SetColour colours a zone; "" leaves its colour to the map.
func (s *Setup) SetColour(zone int, hex string) { s.Colours = withText(s.Colours, zone, hex) }

func withText(byZone map[int]string, zone int, text string) map[int]string {
	if text == "" {
		delete(byZone, zone)
		return byZone
	}
	if byZone == nil {
		byZone = map[int]string{}
	}
	byZone[zone] = text
	return byZone
}

// AddZone makes room for one more zone, with an average target.
func (s *Setup) AddZone() {
	s.Zones++
	if len(s.Targets) == 0 {
		return
	}
	sum := 0.0
	for _, target := range s.Targets {
		sum += target
	}
	s.Targets = append(s.Targets, sum/float64(len(s.Targets)))
}

// DropRow takes the zone of that name out of the list of zones.
func (s *Setup) DropRow(name string) {
	named := func(row zoning.ZoneRow) bool { return strings.EqualFold(row.Name, name) }
	s.ZoneTable = slices.DeleteFunc(s.ZoneTable, named)
}

// RemoveZone drops a zone from the setup and returns the solution without it. Later zones move down by one.
func (s *Setup) RemoveZone(removed int, solution solver.Solution) solver.Solution {
	s.Zones--
	s.Unfreeze(removed)
	for unit, zone := range s.Locks {
		s.Locks[unit] = renumbered(zone, removed)
	}
	for i, zone := range s.Frozen {
		s.Frozen[i] = renumbered(zone, removed)
	}
	s.Names = withoutZone(s.Names, removed)
	s.Colours = withoutZone(s.Colours, removed)
	if removed <= len(s.Targets) {
		s.Targets = slices.Delete(s.Targets, removed-1, removed)
	}
	remaining := make(solver.Solution, len(solution))
	for unit, zone := range solution {
		if int(zone) != removed {
			remaining[unit] = int32(renumbered(int(zone), removed))
		}
	}
	return remaining
}

// renumbered is a zone's number once another has been removed.
func renumbered(zone, removed int) int {
	if zone > removed {
		return zone - 1
	}
	return zone
}

func withoutZone(byZone map[int]string, removed int) map[int]string {
	remaining := map[int]string{}
	for zone, text := range byZone {
		if zone != removed {
			remaining[renumbered(zone, removed)] = text
		}
	}
	return remaining
}

// ToggleLink parts two units that are joined and joins two that are not. joined says which they are now.
// If a link or a cut made them so, that is taken back.
func (s *Setup) ToggleLink(a, b int, joined bool) {
	same := func(pair [2]int) bool { return pair == [2]int{a, b} || pair == [2]int{b, a} }
	pair := [2]int{min(a, b), max(a, b)}
	switch {
	case slices.ContainsFunc(s.Links, same) || slices.ContainsFunc(s.Unlinks, same):
		s.Links = slices.DeleteFunc(s.Links, same)
		s.Unlinks = slices.DeleteFunc(s.Unlinks, same)
	case joined:
		s.Unlinks = append(s.Unlinks, pair)
	default:
		s.Links = append(s.Links, pair)
	}
}
