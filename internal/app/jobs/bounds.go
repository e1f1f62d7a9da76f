package jobs

import (
	"math"
	"strings"

	"allot/internal/base/bound"
	"allot/internal/base/words"
	"allot/solver"
)

// BestPossible is said of a value that is on its goal's bound.
const BestPossible = "best possible"

// Gauged gives a problem's goals the bounds and resolutions that it knows of, and returns them.
// A single goal is traded against nothing, so every difference in it counts. Whole units are always shown, since a
// report gives them.
func Gauged(goals []Goal, problem solver.Problem) []Goal {
	for j, lower := range bound.Of(problem) {
		goals[j].Bound = lower
	}
	if graded, ok := problem.(solver.GradedProblem); ok && len(goals) > 1 {
		for j, step := range graded.Resolutions() {
			goals[j].Step = min(step, 1)
		}
	}
	return goals
}

// IsBestPossible reports whether a plan keeps the rules and has an objective that no such plan can beat.
func (g Goal) IsBestPossible(objective float64, feasible bool) bool {
	return feasible && g.Bound.Reached(objective)
}

// Rate is Format, and says so if the value is the best possible.
func (g Goal) Rate(objective float64, feasible bool) string {
	if g.IsBestPossible(objective, feasible) {
		return g.Format(objective) + " (" + BestPossible + ")"
	}
	return g.Format(objective)
}

// HasTellingBound reports whether the goal has a bound that can be told from 0.
func (g Goal) HasTellingBound() bool {
	return g.Bound.Known && g.Bound.Value > 0 && !g.isBelowStep(g.Bound.Value)
}

// Describe is Rate, and gives a telling bound that the plan does not reach.
func (g Goal) Describe(objective float64, feasible bool) string {
	if g.HasTellingBound() && !g.IsBestPossible(objective, feasible) {
		return g.Format(objective) + " (no plan can beat " + g.FormatBound() + ")"
	}
	return g.Rate(objective, feasible)
}

// FormatBound writes a telling bound as shown. It rounds down, so that what is written is a bound too.
func (g Goal) FormatBound() string {
	const digits, slack = 3, 1e-9
	shown := g.Shown(g.Bound.Value)
	last := min(1, math.Pow(10, math.Floor(math.Log10(shown))-digits+1))
	if g.Step > 0 {
		last = g.Step * g.Scale
	}
	rounded := last * math.Floor(shown/last+slack)
	decimals := int(-math.Round(math.Log10(last)))
	if shown == math.Trunc(shown) {
		decimals = 0
	}
	return g.withUnit(words.Fixed(rounded, max(0, decimals)))
}

// Standings says in a line or two on which goals a plan is the best possible, and what bounds the others have.
// It goes by the goals' short names. It is "" if there is nothing to tell.
func Standings(goals []Goal, scored solver.Plan) string {
	var reached, open, sentences []string
	for j, g := range goals {
		if g.IsBestPossible(scored.Objectives[j], scored.Feasible) {
			reached = append(reached, g.Short+" "+g.Format(scored.Objectives[j]))
		} else if g.HasTellingBound() {
			open = append(open, g.Short+" "+g.FormatBound())
		}
	}
	if reached != nil {
		sentences = append(sentences, "Best possible: "+strings.Join(reached, ", ")+".")
	}
	if open != nil {
		sentences = append(sentences, "No plan can beat: "+strings.Join(open, ", ")+".")
	}
	return strings.Join(sentences, " ")
}

// Bounds is Standings for no plan in particular.
func Bounds(goals []Goal) string {
	return Standings(goals, solver.Plan{Objectives: make([]float64, len(goals))})
}
