package auto

import (
	"math"

	"allot/problems/space/internal/model"
)

// tryChains makes a period's attempts at moves that take a chain of displacements: one for anybody, and a few for those
// who break a rule. It leaves a pull alone.
func (s *estateSearcher) tryChains(c *course) {
	const mostCulprits = 4
	if s.pull.isOn() {
		return
	}
	e := s.pick(s.in.Movable)
	s.displace(c, e, s.drawRoom(e, uint8(s.random.Next())))
	for range min(len(s.culprits), mostCulprits) {
		e := s.pick(s.culprits)
		s.displace(c, e, s.followRule(e))
	}
}

// displace puts an entity in a room, and sends others from there to their best seats until the whole pays. Somebody
// who makes way for one of them goes on in turn. If it never pays, all go back.
func (s *estateSearcher) displace(c *course, e, room int32) {
	const mostDisplaced = 3
	if room == s.state.Room[e] || s.state.Count(room) == 0 || !s.suits(e, room) || s.in.TeamOf(e) != nil {
		return
	}
	limit := c.temperature * s.rng.ExpFloat64()
	s.trial.begin()
	s.trial.move(e, room)
	s.unspent++
	for displaced := 0; ; displaced++ {
		if cost := s.costOfTrial(c); cost <= limit {
			if c.offers && cost < 0 {
				s.offerInPassing()
			}
			return
		}
		other := s.state.Occupant(room, s.rng.Int32N(s.state.Count(room)))
		if other == e {
			other = s.state.Occupant(room, s.state.Count(room)-1) // the one who has been there longest
		}
		if displaced == mostDisplaced || other == e || !s.isCrowded(e) {
			break
		}
		way := s.bestWayOut(other, &ban{extent: oneRoom, place: room, group: model.None}, true, c.weights)
		if way.faults == noWay {
			break
		}
		s.trial.apply(way.move)
		if way.move.Kind == model.Swap {
			s.moveOn(way.move.B, room, c.weights)
		}
	}
	s.trial.undo()
}

// isCrowded reports whether an entity's room is overfilled, or a hard rule is broken there.
func (s *estateSearcher) isCrowded(e int32) bool {
	return s.state.IsOverfilled(s.state.Room[e]) || s.state.Total.Hard() > s.trial.before.Hard()
}

// moveOn takes an entity from a room that it was swapped into to its best seat elsewhere, if that is better.
func (s *estateSearcher) moveOn(e, room int32, w *weights) {
	way := s.bestWayOut(e, &ban{extent: oneRoom, place: room, group: model.None}, false, w)
	if way.faults < 0 || way.faults == 0 && way.cost < 0 {
		s.trial.apply(way.move)
	}
}

// costOfTrial is costInEstate for the changes of the trial.
func (s *estateSearcher) costOfTrial(c *course) float64 {
	change := s.trial.change()
	if change.Hard() > 0 {
		return math.Inf(1)
	}
	cost := c.weights.ofTotals(s.in, &change) + c.hardCost*float64(change.Hard())
	cost += c.weights[model.Misuse] * s.crampingSinceTrial()
	return cost + c.allowance.charge(s.trial.before.Moves, change.Moves)
}
