package space

import (
	"math/rand/v2"
	"slices"
	"sync"

	"allot/internal/base/fault"
	"allot/problems/space/internal/model"
	"allot/solver"
)

// Problem is a space allocation problem. It implements [solver.HeuristicProblem].
// Areas and penalties count to the hundredth.
type Problem struct {
	data  *Data
	in    *model.Instance
	suits *suitability
	check func() error
}

// New builds the problem. The caller does not change data afterwards.
// A problem whose rules cannot be met still scores allocations; Check says why it cannot be solved.
func New(data *Data, settings Settings) (*Problem, error) {
	if err := data.checkCounts(); err != nil {
		return nil, err
	}
	suits := newSuitability(data, &settings)
	in, err := newInstance(data, &settings, suits)
	if err != nil {
		return nil, err
	}
	p := &Problem{data: data, in: in, suits: suits}
	p.check = sync.OnceValue(p.findObstacles)
	return p, nil
}

// Objectives lists the chosen goals. All are minimised.
func (p *Problem) Objectives() []solver.Objective {
	var objectives []solver.Objective
	for _, criterion := range p.in.Objectives {
		objectives = append(objectives, solver.Objective{Name: p.in.Goal(criterion).Name})
	}
	return objectives
}

// Resolutions implements [solver.GradedProblem].
func (p *Problem) Resolutions() []float64 {
	var resolutions []float64
	for _, criterion := range p.in.Objectives {
		resolutions = append(resolutions, p.in.Goal(criterion).Resolution(p.in))
	}
	return resolutions
}

// Summed implements [solver.SummedProblem]. The literature's total is misuse plus penalty, if both are goals.
func (p *Problem) Summed() []int {
	misuse := slices.Index(p.in.Objectives, model.Misuse)
	penalty := slices.Index(p.in.Objectives, model.Penalty)
	if misuse < 0 || penalty < 0 {
		return nil
	}
	return []int{misuse, penalty}
}

// Evaluate scores an allocation. An entity with no room that suits it, or away from its pin, is a violation like a
// broken hard rule. So is each desk that a room lacks, and each gap between the rooms of a team.
func (p *Problem) Evaluate(solution solver.Solution) (solver.Score, error) {
	if rooms, _ := model.SplitSolution(solution); len(rooms) != p.in.Length {
		return solver.Score{}, fault.New(
			"the allocation has %d people and teams, and the data %d: it belongs to other data",
			len(rooms), p.in.Length)
	}
	audit := p.in.Examine(p.in.Allocation(solution))
	return p.in.Score(&audit.Total), nil
}

// Heuristics names Burke, Landa Silva and Soubeiga's nine.
func (p *Problem) Heuristics() []string { return slices.Clone(model.Heuristics) }

// NewState returns an allocation made by their construction, repaired as far as a short walk can.
func (p *Problem) NewState(rng *rand.Rand) solver.State {
	return p.NewStateUntil(rng, func() bool { return false })
}

// NewStateUntil implements [solver.InterruptibleProblem].
func (p *Problem) NewStateUntil(rng *rand.Rand, overdue func() bool) solver.State {
	s := p.in.NewState()
	s.Overdue = overdue
	s.Construct(nil, rng)
	s.Repair(rng)
	return state{s}
}

// Listing marks the problem as a [solver.ListingProblem].
func (p *Problem) Listing() {}

// Additive tells the hyper-heuristics that the sum of the objectives is a fair measure of an allocation.
func (p *Problem) Additive() {}

// Greedy marks the problem as a [solver.GreedyProblem].
func (p *Problem) Greedy() {}

// Size is the numbers of entities and rooms, removed ones included.
func (p *Problem) Size() (items, places int) { return len(p.data.Entities), len(p.data.Rooms) }
