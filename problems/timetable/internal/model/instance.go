// Package model is course timetabling in numbers. A week is a mask with a bit for each slot.
package model

import (
	"math/bits"
	"slices"
)

// The shape of the week.
const (
	Days    = 5
	Periods = 9
	Slots   = Days * Periods
	// Week has every slot.
	Week    = 1<<Slots - 1
	DayMask = 1<<Periods - 1
)

// None stands for no slot, room or event.
const None = -1

// Event is a class to place.
type Event struct {
	Students []int32
	// Rooms lists those that suit it, the smallest first.
	Rooms []int16
	// Open has the slots that it may take.
	Open uint64
	// Earlier and Later list the events that must come before and after it.
	Earlier, Later []int32
	// Rivals lists the events that share a student with it.
	Rivals []int32
}

// Instance is immutable.
type Instance struct {
	Events          []Event
	Rooms, Students int
	// rivalry is a square of bits, by event.
	rivalry []uint64
	stride  int
}

// New works out the events' rivals.
func New(events []Event, rooms, students int) *Instance {
	in := &Instance{Events: events, Rooms: rooms, Students: students, stride: (len(events) + 63) / 64}
	in.rivalry = make([]uint64, len(events)*in.stride)
	attends := make([][]int32, students)
	for e, event := range events {
		for _, student := range event.Students {
			attends[student] = append(attends[student], int32(e))
		}
	}
	for _, list := range attends {
		for _, a := range list {
			for _, b := range list {
				if a != b && !in.Clash(a, b) {
					in.rivalry[int(a)*in.stride+int(b>>6)] |= 1 << (b & 63)
					events[a].Rivals = append(events[a].Rivals, b)
				}
			}
		}
	}
	return in
}

// Clash reports whether two events share a student.
func (in *Instance) Clash(a, b int32) bool {
	return in.rivalry[int(a)*in.stride+int(b>>6)]>>(b&63)&1 != 0
}

// Suits reports whether a room seats an event and has what it needs.
func (in *Instance) Suits(e int32, room int) bool {
	return slices.Contains(in.Events[e].Rooms, int16(room))
}

// Penalties counts classes in a last slot, those beyond two in a row, and days with a single class.
type Penalties [3]int32

// Day holds the penalties of each mask of one student's day.
var Day = func() (table [DayMask + 1]Penalties) {
	for day := range uint(len(table)) {
		table[day] = Penalties{int32(day >> (Periods - 1)), int32(bits.OnesCount(day & (day >> 1) & (day >> 2)))}
		if bits.OnesCount(day) == 1 {
			table[day][2] = 1
		}
	}
	return table
}()

// Code packs a slot and a room, which may be None, into a solution's value. 0 is an event with no slot.
func Code(slot, room int) int32 {
	if slot == None {
		return 0
	}
	return int32(1 + slot + Slots*(room+1))
}

// Decode is the inverse of Code.
func Decode(code int32) (slot, room int) {
	if code == 0 {
		return None, None
	}
	return int(code-1) % Slots, int(code-1)/Slots - 1
}
