package space

import (
	"fmt"
	"slices"

	"allot/internal/base/words"
)

// suitability says which rooms suit whom. Its lists are by index in the data.
type suitability struct {
	// rooms holds each entity's suitable rooms. Entities with the same needs share a list.
	rooms [][]bool
	// usable marks the rooms that suit somebody, and workroom those for people with no particular needs.
	usable, workroom []bool
	// shortOfDesks says that space is counted in desks, and that there are too few in all. Rooms are then overused as
	// little as they can be, as they are where areas lack.
	shortOfDesks bool
}

// newSuitability gives each entity the open rooms of the types that it needs, or else the workrooms. A room also
// suits whoever is pinned to it, or has a rule to be in it that names the room or its type.
func newSuitability(d *Data, settings *Settings) *suitability {
	s := &suitability{
		rooms:    make([][]bool, len(d.Entities)),
		usable:   make([]bool, len(d.Rooms)),
		workroom: make([]bool, len(d.Rooms)),
	}
	workrooms := settings.Workrooms
	if len(workrooms) == 0 {
		workrooms = d.Workrooms()
	}
	for r, room := range d.Rooms {
		s.workroom[r] = room.Type == "" || holdsName(workrooms, room.Type)
	}
	invitations := d.invitations(s.workroom)
	shared := map[string][]bool{}
	for e, entity := range d.Entities {
		if entity.Removed {
			continue
		}
		key := entity.Needs
		if invitations[e] != nil {
			key += fmt.Sprint(invitations[e])
		}
		if shared[key] == nil {
			shared[key] = s.roomsFor(d, entity.Needs, invitations[e])
		}
		s.rooms[e] = shared[key]
	}
	s.shortOfDesks = d.Unit == Desks && s.lacksSpace(d)
	return s
}

// lacksSpace reports whether everyone together needs more on some day than the usable rooms have.
func (s *suitability) lacksSpace(d *Data) bool {
	var week weekLoad
	for _, entity := range d.Entities {
		if !entity.Removed {
			week.add(d, entity, 1)
		}
	}
	capacity := 0.0
	for r, room := range d.Rooms {
		if s.usable[r] {
			capacity += room.Capacity
		}
	}
	needed, _ := week.fullest()
	return needed > roundToHundredths(capacity)
}

// roomsFor lists the rooms that suit some needs, and marks them as usable.
func (s *suitability) roomsFor(d *Data, needs string, invitations []int) []bool {
	types := words.Split(needs, ";")
	rooms := make([]bool, len(d.Rooms))
	for r, room := range d.Rooms {
		suits := holdsName(types, room.Type)
		if types == nil {
			suits = s.workroom[r] && room.hasAnyDesk()
		}
		rooms[r] = suits && room.isOpen()
	}
	for _, number := range invitations {
		rooms[number-1] = d.Rooms[number-1].isOpen()
	}
	for r, suits := range rooms {
		s.usable[r] = s.usable[r] || suits
	}
	return rooms
}

func (r *Room) isOpen() bool { return !r.Removed && !r.Closed && !r.Unlisted }

// hasAnyDesk is true unless the room is said to have none.
func (r *Room) hasAnyDesk() bool { return r.Desks == nil || *r.Desks > 0 }

// invitations lists, by entity, the numbers of the rooms that its pin and rules name, if those might not suit it.
func (d *Data) invitations(workroom []bool) map[int][]int {
	invited := map[int][]int{}
	invite := func(entity int, rooms ...int) {
		for _, room := range rooms {
			if d.Entities[entity-1].Needs != "" || !workroom[room-1] || !d.Rooms[room-1].hasAnyDesk() {
				invited[entity-1] = append(invited[entity-1], room)
			}
		}
	}
	for e, entity := range d.Entities {
		if d.hasRoom(entity.Pin) {
			invite(e+1, entity.Pin)
		}
	}
	for _, rule := range d.Rules {
		if rule.Kind != InRoom || rule.Removed {
			continue
		}
		rooms := d.roomsOf(rule.Whom, rule.Room)
		if rule.Whom != nil {
			rooms = slices.DeleteFunc(rooms, func(number int) bool { return !rule.Whom.namesRoom(d, number) })
		}
		for _, entity := range d.entitiesOf(rule.Who, rule.Entity) {
			invite(entity, rooms...)
		}
	}
	return invited
}

// Suits reports whether a room is open and of a type for an entity. Both count from 0.
func (p *Problem) Suits(entity, room int) bool {
	rooms := p.suits.rooms[entity]
	return rooms != nil && rooms[room]
}

// Usable reports whether a room, counted from 0, suits anybody. Only such rooms count in the goals.
func (p *Problem) Usable(room int) bool { return p.suits.usable[room] }

// DeskLimit returns the most desks that may be taken in a room, counted from 0, if it has a limit.
// A lab or a store that has no desks has none either, since only those who need it go there.
// Nor has any room where the capacities are in desks, and those are too few in all.
func (p *Problem) DeskLimit(room int) (desks float64, limited bool) {
	return p.suits.deskLimit(p.data, room)
}

func (s *suitability) deskLimit(d *Data, r int) (desks float64, limited bool) {
	room := &d.Rooms[r]
	if room.Desks == nil || s.shortOfDesks || !s.workroom[r] && !room.hasAnyDesk() {
		return 0, false
	}
	return *room.Desks, true
}
