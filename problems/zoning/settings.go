// Package zoning divides the units of a polygon layer into contiguous zones of balanced population.
//
// A [solver.Solution] holds a zone number from 1 for each record, and 0 for a record with no shape.
package zoning

import (
	"allot/geo"
	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/problems/zoning/internal/goal"
	"allot/solver"
)

// Layers are the map data of a problem. Sites and barriers may be in other coordinate systems.
type Layers struct {
	Units *geo.Layer
	// Sites, if not nil, holds a point for each of the first zones to grow round.
	Sites *geo.Layer
	// Barriers hold lines or polygons that zones may not be joined across.
	Barriers []*geo.Layer
	// Distances, if not nil, take the place of straight lines from the units to the Sites.
	Distances *Distances
}

// Settings state the goals and rules. Records count from 0 and zones from 1.
type Settings struct {
	// ID names the field that messages and tables know units by; without it, by record number.
	ID         string `json:"id,omitempty"`
	Population string `json:"population"`
	Zones      int    `json:"zones"`
	// Tolerance is how far a zone's population may lie from its target, as a share: 0.05 is ±5 %.
	Tolerance float64 `json:"tolerance"`
	// NoBand leaves the population to the limits alone, whatever the Tolerance.
	NoBand bool `json:"no_band,omitempty"`
	// Fewest says that Zones is to be found by [Problem.Fewest]. Until then it may be 0, for [Problem.ZonesNeeded].
	Fewest bool `json:"fewest,omitempty"`
	// OneUnitPerID takes records with one id as one unit, unless the ids plainly name larger groups.
	OneUnitPerID bool `json:"one_unit_per_id,omitempty"`

	// Attribute, Current, Groups and Workload name the fields of homogeneity,
	// of change and moved, of splits, and of workload.
	Attribute string `json:"attribute,omitempty"`
	Current   string `json:"current,omitempty"`
	Groups    string `json:"groups,omitempty"`
	Workload  string `json:"workload,omitempty"`
	// MoreGroups names further fields of groups to report on.
	MoreGroups []string `json:"more_groups,omitempty"`
	// Measures are reported for each zone, and goals and limits may name them.
	Measures []Measure `json:"measures,omitempty"`
	// Objectives names one to six goals. The default is balance and compactness,
	// with homogeneity if there is an Attribute and change if there is a Current plan.
	Objectives []string `json:"objectives,omitempty"`

	// Targets gives each zone's seats or capacity; the population is shared in proportion.
	Targets []float64 `json:"targets,omitempty"`
	// SiteTarget names a field of the sites that gives Targets.
	SiteTarget string `json:"site_target,omitempty"`
	// SiteCapacity names a field of the sites with the most population that each may take.
	// Unless there are other targets, the population is shared in proportion to it.
	SiteCapacity string `json:"site_capacity,omitempty"`
	// SiteName names the field of the sites that names their zones; without it, one is guessed.
	SiteName string `json:"site_name,omitempty"`
	// ZoneTable gives zones names, seats and limits. A row with the name of a site or a current zone is for that zone,
	// and the other rows take the remaining zones in order.
	ZoneTable []ZoneRow `json:"zone_table,omitempty"`
	// Limits hold in every zone, and AtLeast in some number of them.
	Limits  []Limit `json:"limits,omitempty"`
	AtLeast []Quota `json:"at_least,omitempty"`
	// LargeAlone makes a unit that is too large for any zone a zone by itself, which is free of band and limits.
	LargeAlone bool `json:"large_alone,omitempty"`
	// KeepZones keeps every zone of the Current plan, under its name and with its most populous unit.
	// Change and moved then count all that leaves its own zone, and further zones continue the others' codes.
	KeepZones bool `json:"keep_zones,omitempty"`
	// KeepWhole names fields whose groups may not be split, and Within fields whose borders no zone may cross.
	KeepWhole []string `json:"keep_whole,omitempty"`
	Within    []string `json:"within,omitempty"`
	// MaxSplits, if not nil, caps the splits of groups.
	MaxSplits *int `json:"max_splits,omitempty"`
	// MaxDistance, if not 0, is how far an inhabited unit may be from its zone's site, in the unit of the distances.
	// That of straight ones is km, where the coordinate system is known.
	MaxDistance float64 `json:"max_distance,omitempty"`
	// Open, if not 0, is how many of the sites to use. There is still a zone for each site, whatever Zones says,
	// and those of the sites that a plan closes are empty.
	Open int `json:"open,omitempty"`
	// KeepOpen names sites that no plan closes, or fields of the sites that mark such sites with yes.
	KeepOpen []string `json:"keep_open,omitempty"`

	// Locks holds records in zones. A Frozen zone holds the records locked to it and no others.
	Locks  map[int]int `json:"locks,omitempty"`
	Frozen []int       `json:"frozen,omitempty"`
	// Corners lets units that touch at a point hold a zone together.
	Corners bool `json:"corners,omitempty"`
	// Links join pairs of records for contiguity, and Unlinks part them.
	Links   [][2]int `json:"links,omitempty"`
	Unlinks [][2]int `json:"unlinks,omitempty"`
}

// ObjectiveNames is Objectives, or the default when that is empty.
func (s *Settings) ObjectiveNames() []string {
	if len(s.Objectives) > 0 {
		return s.Objectives
	}
	var names []string
	for _, definition := range goal.All {
		if _, unmet := definitions.Unmet(definition.Needs, s); definition.Default && !unmet {
			names = append(names, definition.Name)
		}
	}
	return names
}

// goals finds the definitions of the objectives.
func (s *Settings) goals() ([]goal.Choice, error) {
	objectives, err := definitions.Objectives(s.ObjectiveNames(), s)
	if err != nil {
		return nil, err
	}
	if len(objectives) > solver.MaxObjectives {
		return nil, fault.New("%d objectives are too many: choose at most %d", len(objectives), solver.MaxObjectives)
	}
	choices := make([]goal.Choice, len(objectives))
	for j, objective := range objectives {
		choices[j] = goal.Choose(objective)
	}
	return choices, nil
}

// check tests what needs no more of the layer than its name and number of units.
func (s *Settings) check(layer string, units int) error {
	if units == 0 {
		return fault.New("%s holds no polygons: zoning needs a polygon layer of basic units, such as census tracts",
			layer)
	}
	if s.Zones < 1 || s.Zones > units {
		return fault.New("cannot make %d zones from the %s of %s: choose from 1 to %d zones",
			s.Zones, words.Count(units, "unit"), layer, units)
	}
	if err := checkFewest(s); err != nil {
		return err
	}
	return definitions.CheckSettings(s)
}
