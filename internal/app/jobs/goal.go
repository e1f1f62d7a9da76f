package jobs

import (
	"math"

	"allot/internal/base/bound"
	"allot/internal/base/words"
	"allot/internal/render/charts"
)

// Goal is an objective as planners read it.
type Goal struct {
	Name string
	charts.Axis
	// Help explains the goal in a line, and Best names the plan that does best on it.
	Help, Best string
	// The value shown is Offset + Scale × the objective.
	Offset, Scale float64
	// Step is the least difference in the objective that matters, a power of ten. With 0, every difference does.
	Step float64
	// Bound is what no plan that keeps the rules can beat, in the objective.
	Bound bound.Lower
	// Leading puts the goal on an axis of a new chart, ahead of those that come before it.
	Leading bool
}

// Shown converts an objective to what planners see.
func (g Goal) Shown(objective float64) float64 { return g.Offset + g.Scale*objective }

// Objective is the inverse of Shown.
func (g Goal) Objective(shown float64) float64 { return (shown - g.Offset) / g.Scale }

// Rounded is an objective at the goal's resolution. All that lies between 0 and the first step is half a step.
func (g Goal) Rounded(objective float64) float64 {
	switch {
	case g.Step == 0:
		return objective
	case g.isBelowStep(objective):
		return g.Step / 2
	}
	return g.Step * math.Round(objective/g.Step)
}

func (g Goal) isBelowStep(objective float64) bool { return objective > 0 && objective < g.Step }

// Exact returns the goal without its resolution.
func (g Goal) Exact() Goal {
	g.Step = 0
	return g
}

// inSteps writes a value that is shown with as many decimals as a step has.
func (g Goal) inSteps(shown float64) string {
	decimals := -math.Round(math.Log10(math.Abs(g.Step * g.Scale)))
	return words.Fixed(shown, max(0, int(decimals)))
}

// Format writes an objective as shown, at its resolution and with its unit.
func (g Goal) Format(objective float64) string { return g.withUnit(g.Number(objective)) }

// Number is Format without the unit.
func (g Goal) Number(objective float64) string {
	shown := g.Shown(objective)
	switch {
	case g.isBelowStep(objective) && g.Scale > 0:
		return "<" + g.inSteps(g.Shown(g.Step))
	case g.isBelowStep(objective):
		return ">" + g.inSteps(g.Shown(g.Step))
	case g.Step > 0 && objective != 0:
		return g.inSteps(g.Shown(g.Rounded(objective)))
	case shown > 0 && shown < 0.001: // three digits would not fit a column
		return words.Significant(shown, 1)
	}
	return words.Short(shown)
}

// Difference says how far one objective lies from another, and whether that is better.
func (g Goal) Difference(from, to float64) string {
	change := g.Shown(to) - g.Shown(from)
	if change == 0 {
		return "same"
	}
	text := words.Short(change)
	if g.Step > 0 {
		// The difference is that of the values as they are shown, so that a table adds up.
		steps := math.Round(to/g.Step) - math.Round(from/g.Step)
		if steps == 0 || g.Rounded(from) == g.Rounded(to) {
			return "about the same"
		}
		text = g.inSteps(steps * g.Step * g.Scale)
	}
	if change > 0 {
		text = "+" + text
	}
	if g.Unit == "%" {
		text += " points"
	} else {
		text = g.withUnit(text)
	}
	if rose := change > 0; rose == g.Higher {
		return text + " (better)"
	}
	return text + " (worse)"
}

func (g Goal) withUnit(number string) string {
	if g.Unit == "" {
		return number
	}
	return number + " " + g.Unit
}
