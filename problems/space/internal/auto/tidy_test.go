package auto

import (
	"slices"
	"testing"

	"allot/internal/base/spacerule"
	"allot/internal/testkit"
	"allot/problems/space/internal/model"
	"allot/problems/space/internal/modeltest"
)

func TestExchangesShareNoRoom(t *testing.T) {
	from := []int32{0, 1, 2, 3, 4, 6, 0}
	to := []int32{1, 0, 3, 4, 5, 6, model.None}
	testkit.Equal(t, "exchanges", exchanges(from, to, 7), [][]int32{{0, 1}, {2, 3, 4}})
}

func TestTidyingKeepsOnlyTheMovesThatGain(t *testing.T) {
	in := modeltest.Row(slices.Repeat([]int64{10}, 9), slices.Repeat([]int64{10}, 8))
	for e := range in.Entities {
		in.Entities[e].Current = int32(e)
	}
	in.Rules = []model.Rule{
		{Kind: spacerule.InRoom, A: 6, Room: 7, Cost: 100},
		// These let the cycle of 3, 4 and 5 be undone only as a whole.
		{Kind: spacerule.NotInRoom, A: 3, Room: 5, Cost: model.Hard},
		{Kind: spacerule.NotInRoom, A: 4, Room: 3, Cost: model.Hard},
		{Kind: spacerule.NotInRoom, A: 5, Room: 4, Cost: model.Hard},
	}
	in.Build(modeltest.Goals("misuse", "penalty"))
	tidy := tidier{in: in, trial: trial{state: in.NewState()}}
	tidy.tidy([]int32{1, 2, 0, 4, 5, 3, 7, 8})
	testkit.Equal(t, "rooms", tidy.state.Room, []int32{0, 1, 2, 3, 4, 5, 7, 8})
}
