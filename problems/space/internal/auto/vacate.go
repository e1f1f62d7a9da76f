package auto

import (
	"cmp"
	"math"
	"slices"

	"allot/problems/space/internal/model"
	"allot/solver"
)

// vacate begins a trial, and takes everyone out of a place, each to the best seat that is found. Whoever makes way for
// one of them looks for a seat in turn. It returns the weighted cost, which is infinite if a hard rule is broken.
func (s *estateSearcher) vacate(o *opening, w *weights) float64 {
	s.trial.begin()
	waiting := slices.Clone(o.people)
	s.rng.Shuffle(len(waiting), func(i, j int) { waiting[i], waiting[j] = waiting[j], waiting[i] })
	slices.SortStableFunc(waiting, func(a, b int32) int { return cmp.Compare(s.in.Urgency(b), s.in.Urgency(a)) })
	for i := 0; i < len(waiting) && i <= 3*len(o.people); i++ {
		e := waiting[i]
		mustGo := o.bars(s.in, e, s.state.Room[e])
		if !mustGo && i < len(o.people) {
			continue // it has left since the opening was listed
		}
		if team := s.in.TeamOf(e); team != nil && mustGo {
			s.rehouseTeam(team, &o.ban, w)
			continue
		}
		way := s.bestWayOut(e, &o.ban, mustGo, w)
		if way.faults == noWay && mustGo {
			return math.Inf(1)
		}
		if !mustGo && (way.faults > 0 || way.cost >= 0) {
			continue
		}
		s.trial.apply(way.move)
		if way.move.Kind == model.Swap {
			waiting = append(waiting, way.move.B)
		}
	}
	change := s.trial.change()
	if change.Hard() > 0 {
		return math.Inf(1)
	}
	return w.ofTotals(s.in, &change) + w[model.Misuse]*s.crampingSinceTrial()
}

// crampingSinceTrial is the change in cramping that the trial has made.
func (s *estateSearcher) crampingSinceTrial() (change float64) {
	counted := map[int32]bool{}
	for _, o := range s.trial.origins {
		if !counted[o.entity] {
			counted[o.entity] = true
			change += cramping(s.in, o.entity, s.state.Room[o.entity]) - cramping(s.in, o.entity, o.room)
		}
	}
	return change
}

// wayOut is a move that takes an entity out of its room.
type wayOut struct {
	move solver.Move
	// faults counts the hard rules that it would break twice, and bringing somebody else under the ban once.
	faults int64
	cost   float64
}

// noWay is the faults of a way that was not found.
const noWay = math.MaxInt64

// bestWayOut tries some rooms that the ban leaves to an entity. If it must go and none will do, it tries the rest.
func (s *estateSearcher) bestWayOut(e int32, b *ban, mustGo bool, w *weights) wayOut {
	const roomsDrawn = 20
	from := s.state.Room[e]
	best := wayOut{faults: noWay}
	try := func(move solver.Move, faults int64) {
		if !s.state.Allowed(move) {
			return
		}
		s.unspent++
		change := s.state.PriceAll(move)
		faults += 2 * change.Hard()
		cost := w.ofTotals(s.in, &change) + w[model.Misuse]*priceCramping(s.state, move)
		if cmp.Or(cmp.Compare(faults, best.faults), cmp.Compare(cost, best.cost)) < 0 {
			best = wayOut{move: move, faults: faults, cost: cost}
		}
	}
	isOpen := func(room int32) bool { return room != from && !b.bars(s.in, e, room) && s.suits(e, room) }
	for range roomsDrawn {
		room := s.drawRoom(e, uint8(s.random.Next()))
		if !isOpen(room) {
			continue
		}
		space, desks := s.state.Spare(e, room)
		if desks >= 0 {
			try(solver.Move{Kind: model.Relocate, A: e, B: room}, 0)
		}
		if count := s.state.Count(room); mustGo && count > 0 && min(space, desks) < 0 {
			partner := s.state.Occupant(room, s.rng.Int32N(count))
			var faults int64
			if b.bars(s.in, partner, from) {
				faults = 1
			}
			try(solver.Move{Kind: model.Swap, A: e, B: partner}, faults)
		}
	}
	first := s.rng.Int32N(s.in.RoomCount())
	for i := int32(0); i < s.in.RoomCount() && mustGo && best.faults > 0; i++ {
		room := (first + i) % s.in.RoomCount()
		if isOpen(room) && s.state.Fits(e, room) {
			try(solver.Move{Kind: model.Relocate, A: e, B: room}, 0)
		}
		if i%visitsInEvaluation == 0 {
			s.unspent++
		}
	}
	return best
}

// rehouseTeam spreads a team from the best of some rooms that the ban leaves to it.
func (s *estateSearcher) rehouseTeam(team *model.Team, b *ban, w *weights) {
	const roomsDrawn = 12
	best := allocation{}
	seed := int32(model.None)
	for range roomsDrawn {
		room := s.drawRoom(team.First, uint8(s.random.Next()))
		if b.bars(s.in, team.First, room) || !s.suits(team.First, room) {
			continue
		}
		s.unspent += s.trial.spread(team, room)
		if found := (allocation{total: s.state.Total}); seed == model.None || s.better(w, found, best) {
			best = found
			seed = room
		}
	}
	if seed != model.None {
		s.trial.spread(team, seed)
	}
}
