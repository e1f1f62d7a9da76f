package auto

import (
	"slices"
	"testing"

	"allot/internal/base/spacerule"
	"allot/internal/testkit"
	"allot/problems/space/internal/model"
	"allot/problems/space/internal/modeltest"
)

// fourOffices has a person for each of four rooms on two floors. The first two wish for the rooms of their numbers.
func fourOffices(rooms []int32) *centre {
	in := modeltest.Row(slices.Repeat([]int64{10}, 4), slices.Repeat([]int64{10}, 4))
	in.Rooms[2].Floor = 1
	in.Rooms[3].Floor = 1
	for e := range int32(2) {
		in.Rules = append(in.Rules, model.Rule{Kind: spacerule.InRoom, A: e, Room: e, Cost: 100})
	}
	in.Build(modeltest.Goals("misuse", "penalty"))
	c := &centre{searcher: proposer(in, rooms)}
	c.weights = c.centralWeights()
	return c
}

func TestTranscriptionJoinsTheGainsOfTwoAllocations(t *testing.T) {
	c := fourOffices([]int32{0, 3, 2, 1})
	joined := c.transcribe(c.snapshot(), allocation{rooms: []int32{2, 1, 0, 3}})
	testkit.Equal(t, "rooms", joined.rooms, []int32{0, 1, 2, 3})
}

func TestAGraftGivesThoseInItsWayTheRoomsThatItFrees(t *testing.T) {
	c := fourOffices([]int32{2, 3, 0, 1})
	c.graft([]int32{0, 1, 3, 2}, []int32{0, 1})
	testkit.Equal(t, "rooms", c.state.Room, []int32{0, 1, 2, 3})
}
