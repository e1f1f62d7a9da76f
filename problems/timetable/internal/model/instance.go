// Package model is course timetabling in numbers. An event's slot is the first of those that it covers.
package model

import (
	"slices"
	"sync"
)

// Event is a class to place.
type Event struct {
	Students, Teachers []int32
	// Length is how many periods it lasts, all in one room. It is at least 1.
	Length int32
	// Rooms lists those that suit it, the smallest first.
	Rooms []int16
	// Open has the slots in which it may begin.
	Open Set
	// Earlier and Later list the events that must come before and after it.
	Earlier, Later []int32
	// Conflicts lists the events that share a student or a teacher with it. New fills it in.
	Conflicts []int32
}

// MayTake reports whether the event may begin in a slot.
func (e *Event) MayTake(slot int32) bool { return e.Open.Has(slot) }

// IsLong reports whether the event lasts several periods.
func (e *Event) IsLong() bool { return e.Length > 1 }

// Instance is immutable.
type Instance struct {
	Week   Week
	Events []Event
	Rooms  int
	// Sizes says how many people, with the same classes, each student stands for.
	Sizes []int32
	// DayPenalties holds the penalties of each mask of one person's day.
	DayPenalties []Penalties
	// Rivals works them out when it is first called.
	Rivals func() Rivals
	// hasLong says that some event lasts several periods.
	hasLong bool
	// conflicts has a bit for each pair of events, in rows of stride words.
	conflicts []uint64
	stride    int
}

// New works out the events' conflicts.
func New(week Week, events []Event, rooms int, sizes []int32) *Instance {
	stride := (len(events) + 63) / 64
	in := &Instance{
		Week:         week,
		Events:       events,
		Rooms:        rooms,
		Sizes:        sizes,
		DayPenalties: week.dayPenalties(),
		conflicts:    make([]uint64, len(events)*stride),
		stride:       stride,
	}
	// People are the students, and then the teachers.
	attended := make([][]int32, len(sizes))
	for e, event := range events {
		in.hasLong = in.hasLong || event.IsLong()
		for _, student := range event.Students {
			attended[student] = append(attended[student], int32(e))
		}
		for _, teacher := range event.Teachers {
			person := len(sizes) + int(teacher)
			for len(attended) <= person {
				attended = append(attended, nil)
			}
			attended[person] = append(attended[person], int32(e))
		}
	}
	for _, classes := range attended {
		in.keepApart(classes)
	}
	in.Rivals = sync.OnceValue(in.findRivals)
	return in
}

func (in *Instance) keepApart(classes []int32) {
	for _, a := range classes {
		for _, b := range classes {
			if a != b && !in.Clash(a, b) {
				in.conflicts[in.word(a, b)] |= 1 << (b & 63)
				in.Events[a].Conflicts = append(in.Events[a].Conflicts, b)
			}
		}
	}
}

func (in *Instance) word(a, b int32) int { return int(a)*in.stride + int(b>>6) }

// Clash reports whether two events share a student or a teacher.
func (in *Instance) Clash(a, b int32) bool {
	return (in.conflicts[in.word(a, b)]>>(b&63))&1 != 0
}

// ConflictBits has a bit for each event that clashes with a given one.
func (in *Instance) ConflictBits(e int32) []uint64 { return in.conflicts[in.word(e, 0):][:in.stride] }

// Suits reports whether a room seats an event and has what it needs.
func (in *Instance) Suits(e int32, room int) bool {
	return slices.Contains(in.Events[e].Rooms, int16(room))
}

// End is the slot after an event's last, if it begins in a given one.
func (in *Instance) End(e, slot int32) int32 { return in.Week.End(slot, in.Events[e].Length) }

// Attendance counts an event's people, less its teachers.
func (in *Instance) Attendance(e int32) (people int) {
	for _, student := range in.Events[e].Students {
		people += int(in.Sizes[student])
	}
	return people
}

// OutOfOrder counts the events that would be on the wrong side of one in a slot, given every event's slot or None.
func (in *Instance) OutOfOrder(e, slot int32, slots []int32) (count int32) {
	event := &in.Events[e]
	for _, other := range event.Earlier {
		if in.tooLate(other, slots[other], slot) {
			count++
		}
	}
	for _, other := range event.Later {
		if in.tooLate(e, slot, slots[other]) {
			count++
		}
	}
	return count
}

// tooLate reports whether an event in a slot is not over when the next begins. Either slot may be None.
func (in *Instance) tooLate(e, slot, next int32) bool {
	return slot != None && next != None && in.End(e, slot) > next
}
