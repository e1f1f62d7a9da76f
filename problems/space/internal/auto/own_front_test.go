package auto

import (
	"testing"

	"allot/internal/testkit"
	"allot/problems/space/internal/modeltest"
	"allot/solver"
)

func TestAnOwnFrontKeepsOnlyFeasiblePlansThatNoOtherBeats(t *testing.T) {
	in := modeltest.Row([]int64{10, 6, 4}, []int64{6, 4})
	in.Build(modeltest.Goals("misuse", "rooms"))
	front := newOwnFront([]solver.Elite{{Score: solver.Score{Violation: 1}}})
	state := in.NewState()
	for _, rooms := range [][]int32{{2, 1}, {1, 2}, {0, 0}, {0, 1}} {
		state.Load(rooms)
		front.offer(state)
	}
	testkit.Equal(t, "plans", len(front.elites), 1)
	testkit.Equal(t, "its rooms", front.elites[0].Solution, solver.Solution{1, 1})
}
