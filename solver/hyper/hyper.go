// Package hyper holds the tabu-search hyper-heuristics of Burke, Landa Silva and Soubeiga.
// They run on any [solver.HeuristicProblem], and see nothing of it but its scores.
//
// By default they refuse the moves that are dominated. A problem whose objectives add up to a fair measure has a method
// Additive(), and they refuse a worse sum. One whose heuristics descend to a local optimum has a method Descending(),
// and they refuse nothing.
package hyper

import (
	"slices"

	"allot/solver"
	"allot/solver/internal/walk"
)

// variant is what sets the four algorithms apart.
type variant struct {
	// learns says that heuristics are chosen by rank, not at random.
	learns bool
	// roulette says that the objective is drawn by its distance from the ideal, not uniformly.
	roulette bool
	// listEach says that each objective has a tabu list of its own.
	listEach bool
}

// Algorithms returns ts-rand-unif, ts-roul-wheel, mts-roul-wheel and pure-rand.
func Algorithms() []solver.Algorithm {
	uniform := variant{learns: true}
	roulette := variant{learns: true, roulette: true}
	listEach := variant{learns: true, roulette: true, listEach: true}
	random := variant{}
	return []solver.Algorithm{
		uniform.algorithm("ts-rand-unif", "Hyper-heuristic with one tabu list, working on a goal drawn at random"),
		roulette.algorithm("ts-roul-wheel",
			"Hyper-heuristic with one tabu list, working most on the goals that are worst off"),
		listEach.algorithm("mts-roul-wheel", "As ts-roul-wheel, with a tabu list for each goal"),
		random.algorithm("pure-rand", "Heuristics drawn at random: the baseline for the hyper-heuristics"),
	}
}

// countCalls is the second choice of the parameter "count".
const countCalls = 1

func (v variant) algorithm(name, summary string) solver.Algorithm {
	parameters := []solver.Parameter{
		{
			Name:    "population",
			Summary: "Starting plans, which share the budget equally",
			Type:    solver.Integer,
			Default: "20",
			Min:     1,
			Max:     1e6,
		},
		{
			Name: "accept",
			Summary: "Make every move, those that are not dominated, or those that do not raise the goals' sum; " +
				"auto takes the rule that suits the problem",
			Type:    solver.Choice,
			Default: "auto",
			Choices: []string{acceptAll: "all", acceptUndominated: "undominated", acceptSum: "sum", acceptAuto: "auto"},
		},
		{
			Name:    "iterations",
			Summary: "Most calls of a heuristic for each starting plan; 0 for as many as the budget allows",
			Type:    solver.Integer,
			Default: "0",
			Max:     1e9,
		},
		{
			Name:    "count",
			Summary: "What a budget of evaluations counts: each move that a heuristic prices, or each call of one",
			Type:    solver.Choice,
			Default: "moves",
			Choices: []string{"moves", countCalls: "calls"},
		},
	}
	if v.learns {
		parameters = append(parameters, solver.Parameter{
			Name:    "max-rank",
			Summary: "Highest rank of a heuristic; 0 for the number of heuristics",
			Type:    solver.Integer,
			Default: "0",
			Max:     1e6,
		})
	}
	return solver.Algorithm{
		Name:    name,
		Summary: summary,
		Citation: "Burke, Landa Silva and Soubeiga, " +
			"Multi-objective hyper-heuristic approaches for space allocation and timetabling",
		Parameters: parameters,
		Fits:       walk.Fits[solver.HeuristicProblem](),
		Search:     v.search,
	}
}

// search takes this worker's part of the population one after the other. The run's archive is the off-line set.
func (v variant) search(w *solver.Worker) {
	problem := w.Problem().(solver.HeuristicProblem)
	members := w.Share(int(w.Number("population")))
	var starts []solver.Solution
	if len(w.Start()) > 0 {
		for _, e := range w.Front() {
			starts = append(starts, e.Solution)
		}
	}
	for member := range members {
		state := walk.NewState(w).(solver.HeuristicState)
		if len(starts) > 0 {
			state.Load(starts[w.Rand().IntN(len(starts))])
		}
		c := newChooser(v, len(problem.Heuristics()), len(problem.Objectives()), w.Rand())
		if v.learns && w.Number("max-rank") > 0 {
			c.maxRank = int(w.Number("max-rank"))
		}
		applyHeuristics(w, state, c, float64(member+1)/float64(members))
		if w.Progress() >= 1 {
			return
		}
	}
}

// applyHeuristics changes one solution until the given share of the budget, or its iterations, are spent.
func applyHeuristics(w *solver.Worker, state solver.HeuristicState, c *chooser, until float64) {
	rule := acceptance(w.Number("accept")).on(w.Problem())
	iterations := int(w.Number("iterations"))
	m := meter{w: w, countsCalls: w.Number("count") == countCalls}
	if !m.countsCalls {
		m.moves = batch // the price of a starting plan
	}
	score := state.Score()
	online := onlineSet{score}
	w.Offer(state)
	for i := 0; iterations == 0 || i < iterations; i++ {
		if goOn := m.look(until); !goOn {
			return
		}
		before := score
		objective, heuristic := c.choose(&score)
		move, priced, found := state.Propose(heuristic, w.Rand())
		m.add(priced)
		if found {
			if after := state.Price(move); rule.accepts(&before, &after) {
				state.Apply(move)
				score = after
				if joined := online.add(&score); joined {
					w.Offer(state)
				}
			}
		}
		c.learn(objective, heuristic, &before, &score)
	}
	m.spend()
}

// batch is the moves between looks at the budget.
const batch = 32

// meter gathers the work done between looks at the budget.
type meter struct {
	w            *solver.Worker
	countsCalls  bool
	calls, moves int
}

// add counts a heuristic's call, which is never free.
func (m *meter) add(priced int) {
	m.calls++
	m.moves += max(1, priced)
}

// look reports whether the run has yet to reach a share of its budget. It asks only once in a batch of moves.
func (m *meter) look(until float64) bool {
	if m.moves < batch && !m.w.Overdue() {
		return true
	}
	return m.spend() && m.w.Progress() < until
}

func (m *meter) spend() (budgetLeft bool) {
	spent := m.moves
	if m.countsCalls {
		spent = m.calls
	}
	m.calls, m.moves = 0, 0
	return m.w.Spend(spent)
}

// onlineSet holds the non-dominated scores met from one starting solution, or the least infeasible.
type onlineSet []solver.Score

// add reports whether the score joined the set.
func (set *onlineSet) add(score *solver.Score) bool {
	for i := len(*set) - 1; i >= 0; i-- {
		if covers(&(*set)[i], score) {
			return false
		}
	}
	*set = slices.DeleteFunc(*set, func(other solver.Score) bool { return covers(score, &other) })
	*set = append(*set, *score)
	return true
}

// covers reports whether a is as good as b. The costs of infeasible scores do not count.
func covers(a, b *solver.Score) bool {
	return a.Violation < b.Violation || a.Violation == b.Violation && (!a.Feasible() || a.Covers(b))
}
