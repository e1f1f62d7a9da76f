package auto

import (
	"iter"

	"allot/problems/space/internal/model"
	"allot/solver"
)

// tidier takes back the moves that gain nothing, whether or not moves are a goal. It draws no random numbers.
type tidier struct {
	trial
	in     *model.Instance
	priced int
}

// tidy loads a feasible allocation, and sends people back to their current rooms for as long as no goal is the worse
// for it: alone, in exchange for somebody, by whole rooms, by teams and by chains. It returns the moves priced.
func (t *tidier) tidy(rooms []int32) (priced int) {
	t.state.Load(rooms)
	t.priced = 0
	for changed := true; changed; {
		changed = t.returnEach() || t.returnTeams() || t.returnChains()
	}
	return t.priced
}

// losesNothing reports whether a change keeps the hard rules and every goal, and moves no more people.
func (t *tidier) losesNothing(change *model.Totals) bool {
	score := t.in.Score(change)
	return score.Violation <= 0 && change.Moves <= 0 && score.Covers(&solver.Score{})
}

func (t *tidier) returnEach() (changed bool) {
	for _, e := range t.in.Movable {
		for move := range waysHome(t.state, e) {
			if t.try(move) {
				changed = true
				break
			}
		}
	}
	return changed
}

// waysHome yields the allowed moves that take an entity back to its current room: alone, in exchange for somebody who
// has come there and, if it is its room's first occupant, with all the others. The loop must end once one is made.
func waysHome(state *model.State, e int32) iter.Seq[solver.Move] {
	return func(yield func(solver.Move) bool) {
		room, home := state.Room[e], state.In.Entities[e].Current
		goesOn := func(move solver.Move) bool { return !state.Allowed(move) || yield(move) }
		if home < 0 || home == room || !goesOn(solver.Move{Kind: model.Relocate, A: e, B: home}) {
			return
		}
		for other := range state.Occupants(home) {
			if state.In.Entities[other].Current != home && !goesOn(solver.Move{Kind: model.Swap, A: e, B: other}) {
				return
			}
		}
		if state.Occupant(room, 0) == e {
			goesOn(solver.Move{Kind: model.Interchange, A: room, B: home})
		}
	}
}

// try makes a move that loses nothing. One that does more than take a move back must also break no more wishes and
// cramp nobody, even where those are no goals.
func (t *tidier) try(move solver.Move) bool {
	t.priced++
	change := t.state.PriceAll(move)
	if !t.losesNothing(&change) || move.Kind == model.Interchange && change.Moves == 0 {
		return false
	}
	movers, _, _ := t.state.Movers(move)
	onlyReturns := change.Moves == -int64(len(movers))
	if !onlyReturns && (change.Penalty() > 0 || priceCramping(t.state, move) > 0) {
		return false
	}
	t.state.Apply(move)
	return true
}

// returnTeams tries each team in its current room, whole and then spread from there.
func (t *tidier) returnTeams() (changed bool) {
	if t.in.Estate == nil {
		return false
	}
	for _, team := range t.in.Estate.Teams {
		lead := &t.in.Entities[team.First]
		if lead.Current < 0 || !t.state.HasMoved(team) {
			continue
		}
		t.begin()
		for e := team.First; e < team.First+team.People; e++ {
			t.sendHome(e)
		}
		if t.conclude() {
			changed = true
			continue
		}
		t.begin()
		t.spread(team, lead.Current)
		changed = t.conclude() || changed
	}
	return changed
}

func (t *tidier) returnChains() (changed bool) {
	for _, chain := range exchanges(t.state.Room, t.in.Current(), len(t.in.Rooms)) {
		if len(chain) < 2 {
			continue
		}
		t.begin()
		for _, e := range chain {
			t.sendHome(e)
		}
		changed = t.conclude() || changed
	}
	return changed
}

func (t *tidier) sendHome(e int32) {
	if entity := &t.in.Entities[e]; entity.Pin == model.None && entity.Current >= 0 {
		t.move(e, entity.Current)
	}
}

// conclude keeps the trial if it saves moves and loses nothing, and otherwise undoes it.
func (t *tidier) conclude() (kept bool) {
	t.priced += len(t.origins)
	change := t.change()
	if change.Moves < 0 && t.losesNothing(&change) {
		return true
	}
	t.undo()
	return false
}
