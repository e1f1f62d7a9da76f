package phasing_test

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"allot/internal/base/phasing"
	"allot/internal/testkit"
)

// desks makes rooms of so many desks, in which those who leave them are all there is, and a move for each pair.
func desks(capacities []int64, pairs ...[2]int) ([]phasing.Room, []phasing.Move) {
	var rooms []phasing.Room
	for _, capacity := range capacities {
		rooms = append(rooms, phasing.Room{Capacity: phasing.Load{capacity}, Held: phasing.Load{0}})
	}
	var moves []phasing.Move
	for _, pair := range pairs {
		moves = append(moves, phasing.Move{From: pair[0], To: pair[1], Load: phasing.Load{1}})
		if pair[0] != phasing.Outside {
			rooms[pair[0]].Held[0]++
		}
	}
	return rooms, moves
}

func TestMovesWaitNoLongerThanTheyMust(t *testing.T) {
	type pairs = [][2]int
	type steps = []phasing.Step
	at := func(phase, swap int) phasing.Step { return phasing.Step{Phase: phase, Swap: swap} }
	for name, c := range map[string]struct {
		desks []int64
		moves pairs
		want  steps
	}{
		"a chain":      {[]int64{1, 1, 1}, pairs{{-1, 0}, {0, 1}, {1, 2}}, steps{at(3, 0), at(2, 0), at(1, 0)}},
		"a swap":       {[]int64{1, 1, 1, 1}, pairs{{0, 1}, {1, 0}, {2, 3}}, steps{at(1, 1), at(1, 1), at(1, 0)}},
		"a ring":       {[]int64{1, 1, 1}, pairs{{0, 1}, {1, 2}, {2, 0}}, steps{at(1, 1), at(1, 1), at(1, 1)}},
		"a spare desk": {[]int64{1, 2}, pairs{{-1, 1}, {0, 1}, {1, 0}}, steps{at(3, 0), at(1, 0), at(2, 0)}},
		"two swaps": {
			[]int64{2, 2}, pairs{{0, 1}, {0, 1}, {1, 0}, {1, 0}}, steps{at(1, 1), at(1, 2), at(1, 2), at(1, 1)},
		},
		"overfilled": {[]int64{1, 1, 1}, pairs{{0, 2}, {1, 2}}, steps{at(1, 0), at(1, 0)}},
	} {
		testkit.Equal(t, name, phasing.Schedule(desks(c.desks, c.moves...)), c.want)
	}
}

// shuffle has people of several sizes and days change rooms at random, in rooms that are about full.
func shuffle(rng *rand.Rand, roomCount, people int) (rooms []phasing.Room, moves []phasing.Move, end []phasing.Load) {
	const days = 3
	for range roomCount {
		capacity := slices.Repeat(phasing.Load{int64(rng.IntN(5))}, days)
		rooms = append(rooms, phasing.Room{Capacity: capacity, Held: make(phasing.Load, days)})
		end = append(end, make(phasing.Load, days))
	}
	for range people {
		move := phasing.Move{From: rng.IntN(roomCount+1) - 1, To: rng.IntN(roomCount+1) - 1}
		for day := range days {
			move.Load = append(move.Load, int64(rng.IntN(3)))
			if move.From != phasing.Outside {
				rooms[move.From].Held[day] += move.Load[day]
			}
			if move.To != phasing.Outside {
				end[move.To][day] += move.Load[day]
			}
		}
		if move.From != move.To {
			moves = append(moves, move)
		}
	}
	return rooms, moves, end
}

func TestEveryRoomHasSpaceInAnyOrderWithinAPhase(t *testing.T) {
	swaps := 0
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 0))
		rooms, moves, end := shuffle(rng, 2+rng.IntN(8), 1+rng.IntN(25))
		steps := phasing.Schedule(rooms, moves)
		var turns [][]int
		places := map[int]int{}
		for _, m := range rng.Perm(len(moves)) {
			if at, begun := places[steps[m].Swap]; begun && steps[m].Swap > 0 {
				testkit.Equal(t, "the phase within a swap", steps[m].Phase, steps[turns[at][0]].Phase)
				turns[at] = append(turns[at], m)
				swaps++
				continue
			}
			places[steps[m].Swap] = len(turns)
			turns = append(turns, []int{m})
		}
		slices.SortStableFunc(turns, func(a, b []int) int { return cmp.Compare(steps[a[0]].Phase, steps[b[0]].Phase) })
		for day := range end[0] {
			held := map[int]int64{}
			for r, room := range rooms {
				held[r] = room.Held[day]
			}
			for _, turn := range turns {
				gained := map[int]int64{}
				for _, m := range turn {
					gained[moves[m].To] += moves[m].Load[day]
					gained[moves[m].From] -= moves[m].Load[day]
				}
				for r, room := range rooms {
					held[r] += gained[r]
					if gained[r] > 0 && held[r] > max(room.Capacity[day], end[r][day]) {
						t.Fatalf("seed %d: room %d has no space for the moves %v", seed, r, turn)
					}
				}
			}
		}
	}
	if swaps < 100 {
		t.Errorf("only %d moves were in swaps", swaps)
	}
}

// fewestPhases tries every way to put turns into phases, on the first day alone. A state is the set of turns made.
func fewestPhases(rooms []phasing.Room, moves []phasing.Move, turns [][]int, end []phasing.Load) int {
	gains := make([]map[int]int64, len(turns))
	for turn, together := range turns {
		gains[turn] = map[int]int64{}
		for _, m := range together {
			gains[turn][moves[m].To] += moves[m].Load[0]
			gains[turn][moves[m].From] -= moves[m].Load[0]
		}
	}
	fits := func(made, next int) bool {
		for r, room := range rooms {
			var before, arriving int64
			for turn, gain := range gains {
				before += gain[r] * int64(made>>turn&1)
				arriving += max(0, gain[r]) * int64(next>>turn&1)
			}
			if arriving > 0 && room.Held[0]+before+arriving > max(room.Capacity[0], end[r][0]) {
				return false
			}
		}
		return true
	}
	all := 1<<len(turns) - 1
	phases := map[int]int{0: 0}
	for queue := []int{0}; ; queue = queue[1:] {
		made := queue[0]
		if made == all {
			return phases[all]
		}
		for next := all &^ made; next > 0; next = (next - 1) &^ made {
			if _, seen := phases[made|next]; !seen && fits(made, next) {
				phases[made|next] = phases[made] + 1
				queue = append(queue, made|next)
			}
		}
	}
}

func TestNoOrderOfTheSameSwapsTakesFewerPhases(t *testing.T) {
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 1))
		count := 3 + rng.IntN(3)
		rooms := make([]phasing.Room, count)
		end := make([]phasing.Load, count)
		for r := range rooms {
			rooms[r] = phasing.Room{Capacity: phasing.Load{int64(2 + rng.IntN(5))}, Held: phasing.Load{0}}
			end[r] = phasing.Load{0}
		}
		moves := make([]phasing.Move, 8)
		for m := range moves {
			from := rng.IntN(count)
			move := phasing.Move{From: from, To: (from + 1 + rng.IntN(count-1)) % count}
			move.Load = phasing.Load{int64(1 + rng.IntN(3))}
			rooms[from].Held.Add(move.Load, 1)
			end[move.To].Add(move.Load, 1)
			moves[m] = move
		}
		last := 0
		together := map[int][]int{}
		for m, step := range phasing.Schedule(rooms, moves) {
			last = max(last, step.Phase)
			turn := cmp.Or(step.Swap, -1-m)
			together[turn] = append(together[turn], m)
		}
		if fewest := fewestPhases(rooms, moves, slices.Collect(maps.Values(together)), end); last != fewest {
			t.Errorf("seed %d: %d phases, and the fewest are %d", seed, last, fewest)
		}
	}
}

func BenchmarkSchedule5000Moves(b *testing.B) {
	rooms, moves, _ := shuffle(rand.New(rand.NewPCG(1, 0)), 2000, 5000)
	for b.Loop() {
		phasing.Schedule(rooms, moves)
	}
}
