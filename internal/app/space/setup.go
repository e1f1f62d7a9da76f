package space

import (
	"maps"
	"slices"
	"strings"

	"allot/internal/base/define"
	"allot/problems/space"
)

// Setup is a space project's settings.
type Setup struct {
	space.Settings
	FloorPlan FloorPlan `json:"floor_plan,omitzero"`
	// Rooms, Entities and Rules hold the planner's edits by number: each replaces the input's or
	// follows its last. Nothing is renumbered, so earlier plans keep their meaning.
	Rooms    map[int]space.Room   `json:"rooms,omitempty"`
	Entities map[int]space.Entity `json:"entities,omitempty"`
	Rules    map[int]space.Rule   `json:"rules,omitempty"`
	// Guessed holds the numbers of the rules that were taken from today's allocation, until they are edited.
	Guessed []int `json:"guessed_rules,omitempty"`
}

// clone returns a copy whose rooms, entities and rules can be edited.
func (s *Setup) clone() Setup {
	other := *s
	other.Rooms = maps.Clone(s.Rooms)
	other.Entities = maps.Clone(s.Entities)
	other.Rules = maps.Clone(s.Rules)
	return other
}

// FloorPlan names one of the project's inputs, and its fields for the room, the floor and the building.
type FloorPlan struct {
	Key      string `json:"key"`
	Room     string `json:"room"`
	Floor    string `json:"floor,omitempty"`
	Building string `json:"building,omitempty"`
}

// The names of the settings that have controls of their own.
const (
	PenaltySetting       = "penalty"
	FloorPlanSetting     = "floor-plan"
	RoomFieldSetting     = "room-field"
	FloorFieldSetting    = "floor-field"
	BuildingFieldSetting = "building-field"
)

// Definitions holds the problem's goals and settings, and those of the floor plan.
var Definitions = newDefinitions()

func newDefinitions() *define.Problem[Setup] {
	all := define.Extend(define.Of[space.Settings](), func(s *Setup) *space.Settings { return &s.Settings })
	all.Amend(PenaltySetting).Report = reportPenalties
	all.Settings = append(all.Settings, []define.Setting[Setup]{
		{
			Name: FloorPlanSetting,
			Usage: "polygon `layer` of the rooms, for their areas and neighbours " +
				"(default: one that lies with the input)",
			Label: "Floor plan",
			Kind:  define.Layer,
			Value: func(s *Setup) any { return &s.FloorPlan.Key },
		},
		{
			Name:    RoomFieldSetting,
			Usage:   "the floor plan's `field` of room names (default: guessed)",
			Label:   "Room",
			Kind:    define.AnyField,
			FieldOf: FloorPlanSetting,
			Value:   func(s *Setup) any { return &s.FloorPlan.Room },
		},
		{
			Name:    FloorFieldSetting,
			Usage:   "its `field` of floors (default: guessed)",
			Label:   "Floor",
			Kind:    define.AnyField,
			FieldOf: FloorPlanSetting,
			Value:   func(s *Setup) any { return &s.FloorPlan.Floor },
		},
		{
			Name:    BuildingFieldSetting,
			Usage:   "its `field` of buildings (default: guessed)",
			Label:   "Building",
			Kind:    define.AnyField,
			FieldOf: FloorPlanSetting,
			Value:   func(s *Setup) any { return &s.FloorPlan.Building },
		},
	}...)
	return all
}

func reportPenalties(s *Setup) string {
	var penalties []string
	for _, kind := range space.Kinds() {
		penalties = append(penalties, kind.Phrase+" "+Amount(s.UsualPenalty(kind.Kind)))
	}
	return strings.Join(penalties, "; ")
}

// UsualPenalty is that of a soft rule of some kind that has none of its own.
func (s *Setup) UsualPenalty(kind space.Kind) float64 { return s.Penalty(space.Rule{Kind: kind}) }

// Change alters a setup.
type Change func(*Setup)

// SetPenalty replaces the usual penalty of a kind of rule.
func SetPenalty(kind space.Kind, penalty float64) Change {
	return func(s *Setup) { put(&s.Penalties, kind, penalty) }
}

// SetEntity replaces the entity at an index, or adds one at the end of the list.
func SetEntity(index int, entity space.Entity) Change {
	return func(s *Setup) { put(&s.Entities, index+1, entity) }
}

// SetRoom is SetEntity for a room.
func SetRoom(index int, room space.Room) Change {
	return func(s *Setup) { put(&s.Rooms, index+1, room) }
}

// SetRule is SetEntity for a rule.
func SetRule(index int, rule space.Rule) Change {
	return func(s *Setup) {
		put(&s.Rules, index+1, rule)
		s.Guessed = slices.DeleteFunc(slices.Clone(s.Guessed), func(number int) bool { return number == index+1 })
	}
}

// put stores a value in a map that may not exist yet.
func put[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = value
}

// edit returns a copy of the input's data with the planner's edits.
func (s *Setup) edit(data *space.Data) *space.Data {
	return &space.Data{
		Rooms:    edited(data.Rooms, s.Rooms, space.Room{Removed: true}),
		Entities: edited(data.Entities, s.Entities, space.Entity{Removed: true}),
		Rules:    edited(data.Rules, s.Rules, space.Rule{Removed: true}),
		Unit:     data.Unit,
	}
}

// edited lays edits over a list. Numbers that they skip are filled with gap.
func edited[T any](list []T, edits map[int]T, gap T) []T {
	list = slices.Clone(list)
	for _, number := range slices.Sorted(maps.Keys(edits)) {
		// No planner's edits give a number far beyond the list, and filling up to it could exhaust the memory.
		if number < 1 || number > len(list)+len(edits) {
			continue
		}
		for len(list) < number {
			list = append(list, gap)
		}
		list[number-1] = edits[number]
	}
	return list
}
