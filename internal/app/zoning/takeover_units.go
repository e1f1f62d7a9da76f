package zoning

import (
	"bytes"
	"encoding/csv"
	"maps"
	"slices"
	"strings"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/internal/data/ids"
	"allot/internal/data/labels"
)

// A plan that is taken over is joined to the units as this table, and becomes this field.
const (
	planFile  = "earlier plan.csv"
	planField = "Earlier plan"
)

// matchUnits finds the earlier units among the present ones by their ids.
func (t *takeover) matchUnits() {
	t.unitFor = slices.Repeat([]int{-1}, len(t.earlierUnits.Rows))
	field, err := t.units.Field(t.wanted.ID)
	earlierField, earlierErr := t.earlierUnits.Field(t.earlierID)
	if err != nil || earlierErr != nil {
		return
	}
	var index ids.Index
	for record := range t.units.Rows {
		if id := t.units.Label(record, field); id != "" {
			index.AddExact(id, record+1)
		}
	}
	for record := range t.unitFor {
		t.unitFor[record] = index.Find(t.earlierUnits.Label(record, earlierField)) - 1
	}
}

// moveUnitRules has locks and links follow their units.
func (t *takeover) moveUnitRules() {
	s := &t.wanted
	lost := map[int]bool{}
	move := func(record int) int {
		if record < 0 || record >= len(t.unitFor) {
			return -1
		}
		if t.unitFor[record] < 0 {
			lost[record] = true
		}
		return t.unitFor[record]
	}
	locks := s.Locks
	s.Locks = nil
	s.LockNotes = nil
	for record, zone := range locks {
		if unit := move(record); unit >= 0 {
			s.lockUnit(unit, zone)
		}
	}
	for _, pairs := range []*[][2]int{&s.Links, &s.Unlinks} {
		moved := each(*pairs, func(pair [2]int) [2]int { return [2]int{move(pair[0]), move(pair[1])} })
		*pairs = slices.DeleteFunc(moved, func(pair [2]int) bool { return min(pair[0], pair[1]) < 0 })
	}
	if len(lost) > 0 {
		names := unitNames(t.earlierUnits, t.earlierID, slices.Sorted(maps.Keys(lost)))
		t.Note("Not taken over: the locks and links of %s, whose ids the new data lacks.", words.Examples(names))
	}
}

func unitNames(layer *geo.Layer, id string, records []int) []string {
	field, err := layer.Field(id)
	return each(records, func(record int) string {
		if err != nil {
			return "record " + words.Number(float64(record+1))
		}
		return layer.Label(record, field)
	})
}

// takePlan makes the earlier project's plan the current one.
func (t *takeover) takePlan() error {
	id, err := t.units.Field(t.wanted.ID)
	if err != nil {
		return fault.New("the units have no id to match it by: choose one first")
	}
	names, err := t.planZoneNames()
	if err != nil {
		return err
	}
	zones, placed, unknown := t.zonesOfUnits(names)
	if !slices.ContainsFunc(zones, func(zone string) bool { return zone != "" }) {
		return fault.New("none of the units has an id or a place in it")
	}
	before := t.units
	source := jobs.Join{File: "plan/" + planFile}
	if err := t.addSource(source, map[string][]byte{source.File: t.planTable(id, zones)}); err != nil {
		return err
	}
	field, _ := t.units.Field(MissingFields(t.units, before)[0]) // the join has added it
	t.wanted.UseAsCurrent(t.units, field, true)
	if t.wanted.Sites == "" && len(t.wanted.ZoneTable) == 0 {
		_, order := labels.Number(zones, t.wanted.Zones)
		t.wanted.renumberZones(names, order)
	}
	if len(placed) > 0 {
		t.Note("The earlier plan lacks the id of %s, and gives each the zone that it lies in: %s.",
			words.Count(len(placed), "unit"), words.Examples(unitNames(t.units, t.wanted.ID, placed)))
	}
	if len(unknown) > 0 {
		t.Note("The earlier plan gives no zone to %s: %s.",
			words.Count(len(unknown), "unit"), words.Examples(unitNames(t.units, t.wanted.ID, unknown)))
	}
	return nil
}

// planZoneNames are as the earlier project shows them, or else as the plan's run would.
func (t *takeover) planZoneNames() ([]string, error) {
	job, err := Open(t.Earlier, t.Earlier.Settings)
	if run, _ := t.Earlier.RunOf(t.Plan); err != nil && run != nil {
		job, err = Open(t.Earlier, run.Settings)
	}
	if err != nil {
		return nil, err
	}
	shown, err := job.Show(t.Plan)
	if err != nil {
		return nil, err
	}
	return shown.Names, nil
}

// zonesOfUnits names each unit's zone in the earlier plan. It lists the units that get one by where they lie, since
// their ids are new, and those that get none.
func (t *takeover) zonesOfUnits(names []string) (zones []string, placed, unknown []int) {
	zoneOf := func(earlierUnit int) string {
		if earlierUnit < 0 || t.Plan.Solution[earlierUnit] < 1 {
			return ""
		}
		return names[t.Plan.Solution[earlierUnit]-1]
	}
	zones = make([]string, len(t.units.Rows))
	matched := make([]bool, len(zones))
	for earlierUnit, unit := range t.unitFor {
		if unit >= 0 {
			zones[unit] = zoneOf(earlierUnit)
			matched[unit] = true
		}
	}
	convert, noWay := t.units.CRS.To(t.earlierUnits.CRS)
	for unit, shape := range t.units.Shapes {
		if shape != nil && !matched[unit] && noWay == nil {
			inside := t.units.Topology().Units[unit].Inside
			zones[unit] = zoneOf(t.earlierUnits.Topology().UnitAt(convert(inside)))
		}
		if shape != nil && zones[unit] == "" {
			unknown = append(unknown, unit)
		} else if shape != nil && !matched[unit] {
			placed = append(placed, unit)
		}
	}
	return zones, placed, unknown
}

// planTable has a row for each id.
func (t *takeover) planTable(id int, zones []string) []byte {
	rows := [][]string{{t.units.Fields[id].Name, planField}}
	listed := map[string]bool{"": true}
	for record, zone := range zones {
		if name := t.units.Label(record, id); !listed[name] {
			rows = append(rows, []string{name, zone})
			listed[name] = true
		}
	}
	var table bytes.Buffer
	_ = csv.NewWriter(&table).WriteAll(rows) // a buffer takes anything
	return table.Bytes()
}

// renumberZones moves what goes by a zone's number from its place among some names to its place among others.
// The zones that those lack follow them.
func (s *Setup) renumberZones(from, to []string) {
	to = slices.Clone(to)
	number := map[int]int{}
	for i, name := range from {
		isName := func(other string) bool { return strings.EqualFold(name, other) }
		if !slices.ContainsFunc(to, isName) {
			to = append(to, name)
		}
		number[i+1] = slices.IndexFunc(to, isName) + 1
	}
	if len(to) != s.Zones || len(from) != s.Zones {
		return
	}
	for _, byZone := range []*map[int]string{&s.Names, &s.Colours} {
		texts := *byZone
		*byZone = nil
		for zone, text := range texts {
			*byZone = withText(*byZone, number[zone], text)
		}
	}
	for unit, zone := range s.Locks {
		s.Locks[unit] = number[zone]
	}
	s.Frozen = each(s.Frozen, func(zone int) int { return number[zone] })
	if targets := slices.Clone(s.Targets); len(targets) == s.Zones {
		for i, target := range targets {
			s.Targets[number[i+1]-1] = target
		}
	}
}
