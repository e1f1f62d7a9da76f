package hyper

import (
	"math/rand/v2"
	"testing"

	"allot/internal/testkit"
	"allot/solver"
)

func breaking(violation float64, score *solver.Score) *solver.Score {
	score.Violation = violation
	return score
}

func TestWhichMovesAreAccepted(t *testing.T) {
	for name, c := range map[string]struct {
		before, after *solver.Score
		// want is for all, undominated and sum.
		want [3]bool
	}{
		"a good trade": {costs(5, 5), costs(2, 7), [3]bool{true, true, true}},
		"a bad trade":  {costs(5, 5), costs(4, 9), [3]bool{true, true, false}},
		"no change":    {costs(5, 5), costs(5, 5), [3]bool{true, true, true}},
		"a loss":       {costs(5, 5), costs(5, 6), [3]bool{true, false, false}},
		"a breach":     {costs(5, 5), breaking(1, costs(0, 0)), [3]bool{}},
		"a repair":     {breaking(1, costs(5, 5)), costs(9, 9), [3]bool{true, true, true}},
	} {
		for rule, want := range c.want {
			testkit.Equal(t, name, acceptance(rule).accepts(c.before, c.after), want)
		}
	}
}

// counting is a problem whose one heuristic prices ten moves and finds none.
type counting struct {
	solver.State
	calls int
}

func (c *counting) Objectives() []solver.Objective                 { return []solver.Objective{{Name: "cost"}} }
func (c *counting) Evaluate(solver.Solution) (solver.Score, error) { return c.Score(), nil }
func (c *counting) Check() error                                   { return nil }
func (c *counting) NewState(*rand.Rand) solver.State               { return c }
func (c *counting) Heuristics() []string                           { return []string{"vain"} }
func (c *counting) Score() solver.Score                            { return solver.Score{} }
func (c *counting) Solution() solver.Solution                      { return solver.Solution{0} }

func (c *counting) Propose(int, *rand.Rand) (move solver.Move, priced int, ok bool) {
	c.calls++
	return move, 10, false
}

type adding struct{ *counting }

func (adding) Additive() {}

type scanning struct{ *counting }

func (scanning) Descending() {}

func TestTheDefaultRuleSuitsTheProblem(t *testing.T) {
	testkit.Equal(t, "descending", acceptAuto.on(scanning{}), acceptAll)
	testkit.Equal(t, "additive", acceptAuto.on(adding{}), acceptSum)
	testkit.Equal(t, "other", acceptAuto.on(&counting{}), acceptUndominated)
	testkit.Equal(t, "chosen", acceptAll.on(adding{}), acceptAll)
}

func TestABudgetCountsMovesCallsOrIterations(t *testing.T) {
	for want, parameters := range map[int]map[string]string{
		736:  nil, // of 10 moves each, after 32 for each of 20 starting plans
		8000: {"count": "calls"},
		21:   {"iterations": "7", "population": "3"},
	} {
		p := &counting{}
		options := solver.Options{Evaluations: 8000, Threads: 1, Parameters: parameters}
		_, err := solver.Solve(t.Context(), p, Algorithms()[1], options)
		testkit.Must(t, err)
		testkit.Equal(t, "calls", p.calls, want)
	}
}

func TestTheOnlineSetKeepsTheNonDominated(t *testing.T) {
	var set onlineSet
	var joined []bool
	for _, score := range []*solver.Score{
		breaking(2, costs(5, 5)), breaking(2, costs(0, 0)), costs(5, 5), costs(3, 7), costs(5, 6), costs(4, 4),
	} {
		joined = append(joined, set.add(score))
	}
	testkit.Equal(t, "joined", joined, []bool{true, false, true, true, false, true})
	testkit.Equal(t, "set", set, onlineSet{*costs(3, 7), *costs(4, 4)})
}
