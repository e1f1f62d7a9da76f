package model

import "slices"

// Rivals has, for each event, a bit for each other that can never share a slot with it: they clash, or the same room
// is the only one that suits them.
type Rivals struct {
	bits   []uint64
	stride int
}

// Of returns one event's bits.
func (r *Rivals) Of(e int32) []uint64 { return r.bits[int(e)*r.stride:][:r.stride] }

func (in *Instance) findRivals() Rivals {
	rivals := Rivals{bits: slices.Clone(in.conflicts), stride: in.stride}
	tied := make([][]int32, in.Rooms)
	for e, event := range in.Events {
		if len(event.Rooms) == 1 {
			tied[event.Rooms[0]] = append(tied[event.Rooms[0]], int32(e))
		}
	}
	for _, events := range tied {
		for _, a := range events {
			for _, b := range events {
				if a != b {
					rivals.bits[in.word(a, b)] |= 1 << (b & 63)
				}
			}
		}
	}
	return rivals
}
