package auto

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"allot/internal/base/fastrand"
	"allot/internal/base/spacerule"
	"allot/internal/testkit"
	"allot/problems/space/internal/model"
	"allot/problems/space/internal/modeltest"
	"allot/solver"
)

var search = modeltest.Search{Run: Search}

// proposer is a searcher that can propose moves from an allocation, but has no worker.
func proposer(in *model.Instance, rooms []int32) *searcher {
	s := &searcher{in: in, random: fastrand.Random(1), state: in.NewState(), rooms: newRoomIndex(in.Rooms)}
	s.steps = in.TypicalSteps()
	s.focus = in.Movable
	s.state.Load(rooms)
	return s
}

func TestTheWholeFrontIsFoundWithAGoalThatIsOnlyDefined(t *testing.T) {
	for seed := range uint64(5) {
		in := modeltest.Random(rand.New(rand.NewPCG(seed, 1)), 6, 4)
		in.Build(append(modeltest.Goals("penalty"), modeltest.SharedRooms))
		front := search.Front(t, in, solver.Options{Evaluations: 200_000})
		testkit.Equal(t, fmt.Sprint("seed ", seed), front, modeltest.TrueFront(in))
	}
}

// A random allocation of these shares about ten rooms, so only a search that weighs the goal gets to one.
func TestAGoalThatIsOnlyDefinedSteersTheSearch(t *testing.T) {
	in := modeltest.Row(slices.Repeat([]int64{10}, 40), slices.Repeat([]int64{5}, 41))
	in.Build([]*model.Goal{modeltest.SharedRooms})
	testkit.Equal(t, "front", search.Front(t, in, solver.Options{Evaluations: 100_000}), [][]float64{{1}})
}

func TestAnExactPackingIsFoundUnderHardRules(t *testing.T) {
	in := modeltest.Row([]int64{10, 11, 12, 13, 14}, []int64{1, 9, 3, 8, 5, 7, 2, 11, 4, 10})
	for room := range in.RoomCount() {
		in.Rules = append(in.Rules, model.Rule{Kind: spacerule.NotOverused, Room: room, Cost: model.Hard})
	}
	in.Build(modeltest.Goals("misuse"))
	testkit.Equal(t, "front", search.Front(t, in, solver.Options{Evaluations: 100_000}), [][]float64{{0}})
}

func TestAShortRunKeepsTheCurrentAllocation(t *testing.T) {
	in := modeltest.Row(slices.Repeat([]int64{10}, 50), slices.Repeat([]int64{5}, 100))
	for e := range in.Entities {
		in.Entities[e].Current = int32(e / 2)
	}
	in.Build(modeltest.Goals("misuse", "moves"))
	testkit.Equal(t, "front", search.Front(t, in, solver.Options{Evaluations: 2}), [][]float64{{0, 0}})
}

func TestProposalsAreAllowedAndOfEveryKind(t *testing.T) {
	in := modeltest.Random(rand.New(rand.NewPCG(2, 1)), 20, 10)
	in.Build(modeltest.Goals("misuse"))
	s := proposer(in, slices.Repeat([]int32{in.Entities[0].Pin}, 20))
	kinds := map[int32]bool{}
	for range 5000 {
		move, allowed := s.propose(s.random.Next())
		if !allowed {
			continue
		}
		if !s.state.Allowed(move) {
			t.Fatalf("%+v is not allowed in %v", move, s.state.Room)
		}
		kinds[move.Kind] = true
		s.state.Apply(move)
	}
	testkit.Equal(t, "kinds", kinds, map[int32]bool{model.Relocate: true, model.Swap: true, model.Interchange: true})
}

func TestTargetsFollowTheRulesAndTheCurrentRoom(t *testing.T) {
	in := modeltest.Row(slices.Repeat([]int64{10}, 30), []int64{1, 1, 1})
	in.Entities[0].Current = 25
	in.Rules = []model.Rule{
		{Kind: spacerule.SameRoom, A: 0, B: 1, Cost: 1},
		{Kind: spacerule.Adjacent, A: 2, B: 0, Cost: 1},
		{Kind: spacerule.InRoom, A: 0, Room: 20, Cost: 1},
	}
	in.Build(modeltest.Goals("penalty"))
	s := proposer(in, []int32{0, 5, 10})
	targets := func(way uint8) []int32 {
		var rooms []int32
		for range 500 {
			rooms = append(rooms, s.drawTarget(0, way))
		}
		slices.Sort(rooms)
		return slices.Compact(rooms)
	}
	testkit.Equal(t, "by rule", targets(anyRoomShare+likeRoomShare), []int32{5, 9, 10, 11, 20, 25})
	testkit.Equal(t, "of like size", targets(anyRoomShare), []int32{0, 1, 2, 3, 4, 5})
	testkit.Equal(t, "any", len(targets(0)), 30)
}

func TestCentralWeightsLetMovesOnlyBreakTies(t *testing.T) {
	for _, c := range []struct {
		objectives []string
		want       weights
	}{
		{objectives: []string{"moves"}, want: weights{model.Moves: 1}},
		{objectives: []string{"misuse", "moves"}, want: weights{model.Misuse: 1, model.Moves: 0.01}},
	} {
		in := modeltest.Row([]int64{10}, []int64{4})
		in.Build(modeltest.Goals(c.objectives...))
		testkit.Equal(t, fmt.Sprint(c.objectives), proposer(in, []int32{0}).centralWeights(), c.want)
	}
}

func TestFewerBrokenHardRulesOutweighAnyCost(t *testing.T) {
	in := modeltest.Row([]int64{10}, []int64{4})
	in.Build(modeltest.Goals("misuse"))
	s := proposer(in, []int32{0})
	w := &weights{model.Misuse: 1}
	with := func(misuse, hard int64) allocation {
		return allocation{total: model.Totals{Delta: model.Delta{Misuse: misuse, Cost: hard * model.Hard}}}
	}
	testkit.Equal(t, "feasible but wasteful", s.better(w, with(1e9, 0), with(0, 1)), true)
	testkit.Equal(t, "equally infeasible", s.better(w, with(5, 1), with(6, 1)), true)
	testkit.Equal(t, "equal", s.better(w, with(5, 1), with(5, 1)), false)
}
