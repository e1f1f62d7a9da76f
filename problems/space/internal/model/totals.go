package model

import "allot/solver"

const hardShift = 44

// Hard is the cost of a hard rule. Costs pack the count of hard rules above the sum of soft penalties.
const Hard = 1 << hardShift

// Split takes a cost, or a difference of costs, apart.
func Split(cost int64) (hard, soft int64) {
	hard = (cost + Hard/2) >> hardShift
	return hard, cost - hard*Hard
}

// Criterion numbers the goals of an instance.
type Criterion int

// Every instance keeps the first three criteria, whatever its objectives, and price.go prices them together.
// Each other goal that is an objective gets a criterion from FirstTracked on, and is priced by its [Tracker].
const (
	Misuse Criterion = iota
	Penalty
	Moves
	FirstTracked

	// MaxCriteria bounds the criteria of an instance.
	MaxCriteria = FirstTracked + solver.MaxObjectives
)

// Delta is a change in the first three criteria. Cost is packed as Hard describes.
// It is small enough to be passed in registers, which the searches' speed depends on.
type Delta struct{ Misuse, Cost, Moves int64 }

// Plus adds two deltas.
func (d Delta) Plus(other Delta) Delta {
	return Delta{Misuse: d.Misuse + other.Misuse, Cost: d.Cost + other.Cost, Moves: d.Moves + other.Moves}
}

// Sum is the aggregate by which the paper's heuristics choose: misuse plus penalty, with the hard rules above both.
func (d Delta) Sum() int64 { return d.Misuse + d.Cost }

// Hard is the change in the number of hard rules that are broken.
func (d Delta) Hard() int64 {
	hard, _ := Split(d.Cost)
	return hard
}

// Penalty is the change in the penalties of soft rules.
func (d Delta) Penalty() int64 {
	_, soft := Split(d.Cost)
	return soft
}

// Tracked holds the criteria from FirstTracked on, or changes in them.
type Tracked [MaxCriteria - FirstTracked]int64

// Totals holds every criterion of an allocation, or changes in them.
type Totals struct {
	Delta
	Tracked Tracked
}

// Minus returns the change from other totals to these.
func (t *Totals) Minus(other *Totals) Totals {
	change := Totals{Delta: t.Plus(Delta{Misuse: -other.Misuse, Cost: -other.Cost, Moves: -other.Moves})}
	for k := range change.Tracked {
		change.Tracked[k] = t.Tracked[k] - other.Tracked[k]
	}
	return change
}

func (t *Totals) of(c Criterion) int64 {
	switch c {
	case Misuse:
		return t.Misuse
	case Penalty:
		return t.Penalty()
	case Moves:
		return t.Moves
	}
	return t.Tracked[c-FirstTracked]
}

// Goal returns the goal of a criterion.
func (in *Instance) Goal(c Criterion) *Goal { return in.goals[c] }

// TrackedGoals lists the goals of the criteria from FirstTracked on.
func (in *Instance) TrackedGoals() []*Goal { return in.goals[FirstTracked:] }

// Tracks reports whether any objective is a tracked goal.
func (in *Instance) Tracks() bool { return len(in.goals) > int(FirstTracked) }

// Score turns totals into the chosen objectives, in their order and units.
func (in *Instance) Score(totals *Totals) solver.Score {
	score := solver.Score{Violation: float64(totals.Hard())}
	for j, c := range in.Objectives {
		score.Costs[j] = float64(totals.of(c)) / in.goals[c].PerUnit
	}
	return score
}

// TypicalSteps returns the size of a typical step in each criterion, in its goal's unit.
func (in *Instance) TypicalSteps() [MaxCriteria]float64 {
	var steps [MaxCriteria]float64
	for c, goal := range in.goals {
		steps[c] = 1
		if goal.TypicalStep != nil {
			steps[c] = goal.TypicalStep(in)
		}
	}
	return steps
}
