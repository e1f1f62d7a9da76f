package auto

import (
	"math/bits"
	"slices"

	"allot/problems/timetable/internal/model"
	"allot/solver"
)

// eventSet has a bit for each event.
type eventSet []uint64

func newEventSet(in *model.Instance) eventSet { return make(eventSet, (len(in.Events)+63)/64) }

func (s eventSet) has(e int32) bool { return s[e>>6]>>(e&63)&1 != 0 }
func (s eventSet) flip(e int32)     { s[e>>6] ^= 1 << (e & 63) }

// period is one slot of a board. It counts, for all events at once, how many rivals each has among its members.
type period struct {
	// day and index place it in the week.
	day, index uint8
	// size is the number of members, which are the events that cover it.
	size    int
	members eventSet
	// open has the events that may begin here.
	open eventSet
	// odd and several have the events whose count is odd, and above one.
	odd, several eventSet
	// higher holds the counts' other binary digits: for each word of events, depth words.
	higher []uint64
	depth  int
}

// count adds 1 to the counts of some events or, if borrow is all ones, takes 1 away.
func (p *period) count(events []uint64, borrow uint64) {
	for i, carry := range events {
		digit := p.odd[i]
		p.odd[i] = digit ^ carry
		carry &= digit ^ borrow
		var several uint64
		digits := p.higher[i*p.depth:][:p.depth]
		for k, digit := range digits {
			digits[k] = digit ^ carry
			several |= digit ^ carry
			carry &= digit ^ borrow
		}
		p.several[i] = several
	}
}

// isClear reports whether an event has no rival among the members.
func (p *period) isClear(e int32) bool { return (p.odd[e>>6]|p.several[e>>6])>>(e&63)&1 == 0 }

// firstOf returns the first member among some events, or None.
func (p *period) firstOf(events []uint64) int32 {
	for i, word := range events {
		if both := word & p.members[i]; both != 0 {
			return int32(64*i + bits.TrailingZeros64(both))
		}
	}
	return model.None
}

// board is a timetable that breaks no rule, except that some events may be benched: they have no slot for now.
// That lets it keep less than a model.State, and change faster.
type board struct {
	in     *model.Instance
	rivals model.Rivals
	// slot has each event's slot, or None.
	slot []int32
	// bench lists the events without one, and benched has the same as a set.
	bench     []int32
	benched   eventSet
	periods   []period
	occupants []model.Occupants
	busy      []model.Busy
	// versions counts each day's changes, from 1.
	versions [model.MaxDays + 1]uint64
}

// newBoard returns one with every event benched.
func newBoard(in *model.Instance) *board {
	b := &board{
		in:        in,
		rivals:    in.Rivals(),
		slot:      slices.Repeat([]int32{model.None}, len(in.Events)),
		benched:   newEventSet(in),
		periods:   make([]period, in.Week.Slots()),
		occupants: in.EmptySlots(in.Week.Slots()),
		busy:      make([]model.Busy, len(in.Sizes)),
	}
	for day := range b.versions {
		b.versions[day] = 1
	}
	depth := bits.Len(uint(in.Rooms)) - 1 // a slot has at most one member for each room
	for slot := range in.Week.Slots() {
		b.periods[slot] = period{
			day:     uint8(slot / in.Week.Periods),
			index:   uint8(slot % in.Week.Periods),
			members: newEventSet(in),
			open:    newEventSet(in),
			odd:     newEventSet(in),
			several: newEventSet(in),
			higher:  make([]uint64, depth*len(newEventSet(in))),
			depth:   depth,
		}
	}
	for e := range int32(len(in.Events)) {
		b.bench = append(b.bench, e)
		b.benched.flip(e)
		for slot := range in.Events[e].Open.All() {
			b.periods[slot].open.flip(e)
		}
	}
	return b
}

// load takes a feasible timetable.
func (b *board) load(solution solver.Solution) {
	for e, slot := range b.slot {
		if slot != model.None {
			b.vacate(int32(e))
			b.leave(int32(e))
		}
	}
	b.bench = b.bench[:0]
	clear(b.benched)
	for e := range int32(len(solution)) {
		slot, room := model.Decode(solution[e])
		b.in.Claim(b.covered(e, int32(slot)), e, room)
		b.enter(e, int32(slot))
	}
}

// Score implements solver.Candidate. It counts from scratch, since few timetables are offered.
func (b *board) Score() solver.Score {
	var total model.Penalties
	for student := range b.busy {
		size := b.in.Sizes[student]
		for _, day := range b.busy[student][:b.in.Week.Days] {
			for kind, count := range &b.in.DayPenalties[day] {
				total[kind] += size * count
			}
		}
	}
	return model.NewScore(total, int32(len(b.bench)))
}

// Solution implements solver.Candidate.
func (b *board) Solution() solver.Solution { return model.Encode(b.slot, b.occupants) }

// covered returns the occupants of the slots that an event covers from a given one.
func (b *board) covered(e, slot int32) []model.Occupants { return b.occupants[slot:b.in.End(e, slot)] }

// vacate empties an event's room.
func (b *board) vacate(e int32) {
	for _, occupants := range b.covered(e, b.slot[e]) {
		occupants.Vacate(e)
	}
}

// enter puts an event in a slot. The caller sees to its room, and to the bench.
func (b *board) enter(e, slot int32) {
	b.slot[e] = slot
	b.cover(e, slot, +1)
}

// leave undoes enter.
func (b *board) leave(e int32) {
	b.cover(e, b.slot[e], -1)
	b.slot[e] = model.None
}

func (b *board) cover(e, first int32, sign int) {
	for slot, end := first, b.in.End(e, first); slot < end; slot++ {
		p := &b.periods[slot]
		p.size += sign
		p.members.flip(e)
		p.count(b.rivals.Of(e), uint64(sign>>1))
	}
	day, periods := b.span(e, first)
	b.versions[day&model.MaxDays]++
	for _, student := range b.in.Events[e].Students {
		b.busy[student][day&model.MaxDays] ^= periods
	}
}

// span returns the day, and the mask of its periods, that an event covers from a slot that is open to it.
func (b *board) span(e, slot int32) (day uint8, periods uint16) {
	p := &b.periods[slot]
	return p.day, (1<<b.in.Events[e].Length - 1) << p.index
}

// rebench follows an event that has gone from one slot to another, either of which may be None.
func (b *board) rebench(e, from, to int32) {
	switch {
	case from == model.None:
		last := len(b.bench) - 1
		b.bench[slices.Index(b.bench, e)] = b.bench[last]
		b.bench = b.bench[:last]
		b.benched.flip(e)
	case to == model.None:
		b.bench = append(b.bench, e)
		b.benched.flip(e)
	}
}

// inOrder reports whether a slot keeps an event after and before those that it must be.
func (b *board) inOrder(e, slot int32) bool { return b.in.OutOfOrder(e, slot, b.slot) == 0 }
