package auto

import (
	"slices"

	"allot/problems/space/internal/model"
	"allot/solver"
)

// trial makes changes to a state that can be undone together.
type trial struct {
	state *model.State
	// before holds the totals at its beginning.
	before  model.Totals
	origins []origin
}

// origin is the room that an entity left.
type origin struct{ entity, room int32 }

// begin keeps all changes so far.
func (t *trial) begin() {
	t.before = t.state.Total
	t.origins = t.origins[:0]
}

func (t *trial) note(e int32) {
	t.origins = append(t.origins, origin{entity: e, room: t.state.Room[e]})
}

func (t *trial) move(e, room int32) {
	t.note(e)
	t.state.Move(e, room)
}

func (t *trial) apply(move solver.Move) {
	movers, _, _ := t.state.Movers(move)
	for _, e := range movers {
		t.note(e)
	}
	t.state.Apply(move)
}

// spread is the state's Spread.
func (t *trial) spread(team *model.Team, room int32) (placed int) {
	for i := range team.People {
		t.note(team.First + i)
	}
	return t.state.Spread(team, room)
}

// change is that in the totals since the beginning.
func (t *trial) change() model.Totals { return t.state.Total.Minus(&t.before) }

func (t *trial) undo() {
	for _, o := range slices.Backward(t.origins) {
		t.state.Move(o.entity, o.room)
	}
	t.origins = t.origins[:0]
}

// exchanges divides the entities whose rooms differ between two allocations into sets that share no room with each
// other, such as chains and cycles. Each set can change over by itself. Those with no room in the second are left out.
func exchanges(from, to []int32, rooms int) [][]int32 {
	leaders := make([]int32, rooms)
	for r := range leaders {
		leaders[r] = int32(r)
	}
	leader := func(room int32) int32 {
		for leaders[room] != room {
			leaders[room] = leaders[leaders[room]]
			room = leaders[room]
		}
		return room
	}
	var differing []int32
	for e, room := range to {
		if room >= 0 && room != from[e] {
			differing = append(differing, int32(e))
			leaders[leader(from[e])] = leader(room)
		}
	}
	var sets [][]int32
	places := map[int32]int{}
	for _, e := range differing {
		room := leader(from[e])
		if _, known := places[room]; !known {
			places[room] = len(sets)
			sets = append(sets, nil)
		}
		sets[places[room]] = append(sets[places[room]], e)
	}
	return sets
}
