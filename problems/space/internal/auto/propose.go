package auto

import (
	"cmp"
	"slices"

	"allot/internal/base/fastrand"
	"allot/internal/base/spacerule"
	"allot/problems/space/internal/model"
	"allot/solver"
)

const (
	// Of 256 proposals the first interchange two rooms, the last relocate an entity, and the rest swap two.
	interchangeShare, relocateFrom = 70, 186
	// Of 256 proposals, so many go to any room or to one of like size; the rest follow a rule.
	anyRoomShare, likeRoomShare = 80, 60
)

// A proposal takes its entity from the low 32 bits of a random number, and a byte from each of these places.
// The top ten bits are left to the test of acceptance.
const targetBits, kindBits, partnerBits = 32, 40, 46

// Annealing keeps the bytes of target and kind for a run of proposals, so that the processor can predict its branches.
const mannerMask, mannerRun = 0xff<<targetBits | 0xff<<kindBits, 32

// roomIndex holds the lists that target rooms are drawn from.
type roomIndex struct {
	// bySize lists the rooms by capacity, and sizeRank gives each its place there.
	bySize, sizeRank []int32
	// around lists each room with those next to it.
	around [][]int32
	// likeRanks is how many ranks apart two rooms may be, and still be of like size.
	likeRanks int32
}

func newRoomIndex(rooms []model.Room) roomIndex {
	index := roomIndex{sizeRank: make([]int32, len(rooms)), likeRanks: int32(4 + len(rooms)/16)}
	for r, room := range rooms {
		index.bySize = append(index.bySize, int32(r))
		index.around = append(index.around, append([]int32{int32(r)}, room.Adjacent...))
	}
	slices.SortStableFunc(index.bySize, func(a, b int32) int {
		return cmp.Compare(rooms[a].Capacity, rooms[b].Capacity)
	})
	for rank, r := range index.bySize {
		index.sizeRank[r] = int32(rank)
	}
	return index
}

// ofLikeSize lists a room with those next to it in capacity.
func (x *roomIndex) ofLikeSize(room int32) []int32 {
	rank := x.sizeRank[room]
	return x.bySize[max(0, rank-x.likeRanks):min(int32(len(x.bySize)), rank+x.likeRanks+1)]
}

// propose draws an entity, a room for it, and one of the three ways of getting it there.
// It reports whether the move is allowed.
func (s *searcher) propose(random uint64) (solver.Move, bool) {
	state := s.state
	e := s.focus[fastrand.Below(uint32(random), len(s.focus))]
	from := state.Room[e]
	to := s.drawTarget(e, uint8(random>>targetBits))
	if from == to {
		return solver.Move{}, false
	}
	kind := uint8(random >> kindBits)
	occupants := state.Count(to)
	switch {
	// Full rooms are interchanged less often, since that takes longer to price.
	case int32(kind)*(state.Count(from)+occupants) < 2*interchangeShare && kind < relocateFrom:
		if !state.HoldsPinned(from) && !state.HoldsPinned(to) {
			return solver.Move{Kind: model.Interchange, A: from, B: to}, true
		}
	case kind < relocateFrom && occupants > 0:
		partner := state.Occupant(to, int32(uint8(random>>partnerBits))*occupants>>8)
		return solver.Move{Kind: model.Swap, A: e, B: partner}, s.in.Entities[partner].Pin == model.None
	}
	return solver.Move{Kind: model.Relocate, A: e, B: to}, true
}

// drawTarget draws a room: any, one of much the same size as the entity's own, or one that a rule points to.
func (s *searcher) drawTarget(e int32, way uint8) int32 {
	random := s.random.Next()
	// The high half of the number picks from a list of rooms, and the low half chooses the rule.
	pick := func(rooms []int32) int32 { return rooms[fastrand.Below(uint32(random>>32), len(rooms))] }
	switch {
	case way < anyRoomShare:
		return pick(s.rooms.bySize)
	case way < anyRoomShare+likeRoomShare:
		return pick(s.rooms.ofLikeSize(s.state.Room[e]))
	}

	// Each link and each wish has one chance, the group has two, and the current room the last.
	entity := &s.in.Entities[e]
	endOfLinks := len(entity.Links)
	endOfWishes := endOfLinks + len(entity.Wishes)
	endOfMates := endOfWishes + min(2, len(entity.Mates))
	chance := fastrand.Below(uint32(random), endOfMates+1)
	switch {
	case chance < endOfLinks:
		link := &entity.Links[chance]
		room := s.state.Room[link.Other]
		switch link.Kind {
		case spacerule.SameRoom:
			return room
		case spacerule.Adjacent:
			return pick(s.rooms.around[room])
		case spacerule.SameFloor:
			return pick(s.in.Floors[s.in.Rooms[room].Floor])
		}
	case chance < endOfWishes:
		return entity.Wishes[chance-endOfLinks].Room
	case chance < endOfMates:
		mate := entity.Mates[fastrand.Below(uint32(random)<<16, len(entity.Mates))]
		return pick(s.rooms.around[s.state.Room[mate]])
	case entity.Current >= 0:
		return entity.Current
	}
	return pick(s.rooms.bySize)
}
