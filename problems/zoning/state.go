package zoning

import (
	"math/rand/v2"

	"allot/problems/zoning/internal/model"
	"allot/solver"
)

// flipState offers the model's state to algorithms that know no problem.
// A move takes node A to zone B.
type flipState struct {
	s *model.State
	p *Problem
}

func (f flipState) Score() solver.Score              { return f.s.Score() }
func (f flipState) Solution() solver.Solution        { return f.s.Solution() }
func (f flipState) Load(solution solver.Solution)    { f.s.Load(f.s.Graph, f.s.In.Assignment(solution)) }
func (f flipState) Price(m solver.Move) solver.Score { return f.s.Price(m.A, m.B) }
func (f flipState) Allowed(m solver.Move) bool       { return f.s.Allowed(m.A, m.B) }
func (f flipState) Apply(m solver.Move)              { f.s.Flip(m.A, m.B) }

func (f flipState) Sample(rng *rand.Rand) (solver.Move, bool) {
	if len(f.s.Frontier) == 0 {
		return solver.Move{}, false
	}
	u, to := f.s.Proposal(rng.Uint32())
	return solver.Move{A: u, B: to}, f.s.Movable(u)
}

// Listing marks the problem as a [solver.ListingProblem].
func (p *Problem) Listing() {}

func (f flipState) Moves(yield func(solver.Move) bool) {
	for _, number := range f.s.Frontier {
		u, v := f.s.Graph.Ends(number)
		if f.s.Movable(u) && !yield(solver.Move{A: u, B: f.s.Zone[v]}) || f.s.Movable(v) && !yield(solver.Move{A: v, B: f.s.Zone[u]}) {
			return
		}
	}
}
