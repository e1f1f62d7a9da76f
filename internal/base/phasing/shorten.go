package phasing

import "slices"

// mostEffort limits the search for fewer phases, in looks at one turn in one room and phase. A list is drawn up
// whenever a plan is selected, so it must not take long.
const mostEffort = 1_000_000

// span holds the phases that are still open to a turn.
type span struct{ first, last int }

// visit is what one turn takes of a room, and what it frees there.
type visit struct {
	turn         int
	takes, frees Load
}

// shortening searches for a way to make all turns by given phases. It narrows their spans until making each
// turn at the start of its span overfills no room.
type shortening struct {
	held, limits []Load
	// visits is by room, and rooms by turn.
	visits [][]visit
	rooms  [][]int
	spans  []span
	// trail holds the spans that were narrowed as they were before, and pending the rooms that they bear on.
	trail     []narrowed
	pending   []int
	isPending []bool
	// horizon is the latest phase of any span.
	horizon int
	effort  int
	// load and raised are scratch.
	load, raised Load
}

type narrowed struct {
	turn int
	was  span
}

// shorten returns phases for the same turns that end as early as it can find: first those of the moves between
// rooms, and then those of the newcomers. Unless it runs out of effort, no others end earlier.
func shorten(rooms []Room, limits []Load, moves []Move, turns [][]int, phases []int) []int {
	isNewcomer := func(turn int) bool { return moves[turns[turn][0]].From == Outside }
	lastOfMoves := func() (last int) {
		for turn, phase := range phases {
			if !isNewcomer(turn) {
				last = max(last, phase)
			}
		}
		return last
	}
	if len(phases) == 0 || slices.Max(phases) == 1 {
		return phases
	}
	s := newShortening(rooms, limits, moves, turns)
	try := func(forMoves, forNewcomers int) bool {
		for turn := range turns {
			s.spans[turn] = span{first: 1, last: forMoves}
			if isNewcomer(turn) {
				s.spans[turn].last = forNewcomers
			}
		}
		found := s.solve(forNewcomers)
		if found {
			for turn := range turns {
				phases[turn] = s.spans[turn].first
			}
		}
		return found
	}
	// Newcomers always find space in the phase after the last move.
	for last := lastOfMoves(); last > 1; last = lastOfMoves() {
		if found := try(last-1, last); !found {
			break
		}
	}
	if last := lastOfMoves(); last > 0 && slices.Max(phases) > last {
		try(last, last)
	}
	return phases
}

func newShortening(rooms []Room, limits []Load, moves []Move, turns [][]int) *shortening {
	s := &shortening{
		held:      heldBy(rooms),
		limits:    limits,
		visits:    make([][]visit, len(rooms)),
		rooms:     make([][]int, len(turns)),
		spans:     make([]span, len(turns)),
		isPending: make([]bool, len(rooms)),
		load:      make(Load, len(moves[0].Load)),
		raised:    make(Load, len(moves[0].Load)),
	}
	for turn, together := range turns {
		for _, c := range changesOf(moves, together) {
			v := visit{turn: turn, takes: make(Load, len(c.by)), frees: make(Load, len(c.by))}
			for i, amount := range c.by {
				v.takes[i] = max(0, amount)
				v.frees[i] = max(0, -amount)
			}
			s.visits[c.room] = append(s.visits[c.room], v)
			s.rooms[turn] = append(s.rooms[turn], c.room)
		}
	}
	return s
}

func (s *shortening) solve(horizon int) bool {
	s.horizon = horizon
	s.trail = nil
	for room := range s.visits {
		s.revisit(room)
	}
	return s.search(0)
}

// search lets a turn that competes for space either have it or wait. It looks for one from some room on.
func (s *shortening) search(from int) bool {
	if possible := s.propagate(); !possible {
		return false
	}
	for step := range s.visits {
		room := (from + step) % len(s.visits)
		turn, phase, contested := s.contest(room)
		if !contested {
			continue
		}
		was := s.spans[turn]
		mark := len(s.trail)
		for _, choice := range []span{{first: was.first, last: phase}, {first: phase + 1, last: was.last}} {
			s.narrow(turn, choice)
			if found := s.search(room); found {
				return true
			}
			s.backtrack(mark)
		}
		return false
	}
	return true
}

// contest finds the first phase in which a room is overfilled if all come as early as they may,
// and the most urgent of those who could come later.
func (s *shortening) contest(room int) (turn, phase int, contested bool) {
	for phase := 1; phase < s.horizon; phase++ {
		s.measure(room, phase, func(open span) bool { return open.first <= phase })
		for _, v := range s.visits[room] {
			open := s.spans[v.turn]
			mayWait := open.first <= phase && phase < open.last
			if mayWait && s.overfills(room, v.takes, nil) && (!contested || open.last < s.spans[turn].last) {
				turn = v.turn
				contested = true
			}
		}
		if contested {
			return turn, phase, true
		}
	}
	return 0, 0, false
}

// propagate narrows spans until no room calls for more. It fails if a room cannot do, or the effort is spent.
func (s *shortening) propagate() bool {
	possible := true
	for len(s.pending) > 0 {
		room := s.pending[0]
		s.pending = s.pending[1:]
		s.isPending[room] = false
		for phase := 1; possible && phase <= s.horizon; phase++ {
			possible = s.effort < mostEffort && s.narrowAt(room, phase)
		}
	}
	return possible
}

// narrowAt sets those who must have come to a room by a phase against all who may have left it before.
// Whoever would not fit besides must come later, and whoever they cannot do without must leave earlier.
func (s *shortening) narrowAt(room, phase int) bool {
	s.measure(room, phase, func(open span) bool { return open.last <= phase })
	if s.overfills(room, s.raised, nil) {
		return false
	}
	for _, v := range s.visits[room] {
		open := s.spans[v.turn]
		switch {
		case open.first <= phase && phase < open.last && s.overfills(room, v.takes, v.takes):
			s.narrow(v.turn, span{first: phase + 1, last: open.last})
		case open.first < phase && phase <= open.last && s.overfills(room, s.raised, v.frees):
			s.narrow(v.turn, span{first: open.first, last: phase - 1})
		}
	}
	return true
}

// measure sets load to the least that a room holds in a phase once some have come, and raised to what they take.
func (s *shortening) measure(room, phase int, hasCome func(span) bool) {
	s.effort += len(s.visits[room])
	copy(s.load, s.held[room])
	clear(s.raised)
	for _, v := range s.visits[room] {
		if hasCome(s.spans[v.turn]) {
			s.raised.Add(v.takes, 1)
		}
		if s.spans[v.turn].first < phase {
			s.load.Add(v.frees, -1)
		}
	}
	s.load.Add(s.raised, 1)
}

// overfills reports whether the load, with more unless that is nil, is over a room's limit in anything that is wanted.
func (s *shortening) overfills(room int, wanted, more Load) bool {
	for i, amount := range s.load {
		if more != nil {
			amount += more[i]
		}
		if wanted[i] > 0 && amount > s.limits[room][i] {
			return true
		}
	}
	return false
}

func (s *shortening) narrow(turn int, to span) {
	s.trail = append(s.trail, narrowed{turn: turn, was: s.spans[turn]})
	s.spans[turn] = to
	for _, room := range s.rooms[turn] {
		s.revisit(room)
	}
}

func (s *shortening) revisit(room int) {
	if !s.isPending[room] && len(s.visits[room]) > 0 {
		s.isPending[room] = true
		s.pending = append(s.pending, room)
	}
}

func (s *shortening) backtrack(mark int) {
	for _, earlier := range slices.Backward(s.trail[mark:]) {
		s.spans[earlier.turn] = earlier.was
	}
	s.trail = s.trail[:mark]
}
