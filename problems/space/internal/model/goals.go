package model

import (
	"math"
	"slices"

	"allot/internal/base/define"
)

// Goals lists every goal, in the order in which flags and forms offer them.
var Goals = []*Goal{
	misuseGoal,
	penaltyGoal,
	movesGoal,
	ScatterGoal,
	MixingGoal,
	FloorsGoal,
	RoomsGoal,
}

// Goal says all that there is to say of an objective. Its value is a whole number, and is minimised.
type Goal struct {
	define.Goal
	// ByDefault makes it an objective when none is named, if the data allows it.
	ByDefault bool
	// Lacks, if not nil, returns what the data lacks for the goal, with the remedy, or "" if nothing.
	// That follows "needs" in an error. The instance is not yet built.
	Lacks func(*Instance) string

	// PerUnit is how much of the value makes one of the unit that is reported: 1, or Hundredths.
	PerUnit float64
	// TypicalStep, if not nil, returns how much one move tends to change the goal, in that unit. Otherwise it is 1.
	TypicalStep func(*Instance) float64

	// OfRoom gives one room's part of a goal that is a sum over rooms. The order of the occupants means nothing.
	// Such a goal needs nothing more.
	OfRoom func(in *Instance, room int32, occupants []int32) int64
	// Value computes any other goal from scratch.
	Value func(*Instance, *Audit) int64
	// NewTracker returns the tracker that such a goal needs. A sum over rooms may also have one, to be faster.
	NewTracker func(*Instance) Tracker
}

// FindGoal returns the goal that has a name, or nil.
func FindGoal(name string) *Goal {
	for _, goal := range Goals {
		if goal.Name == name {
			return goal
		}
	}
	return nil
}

// Unmet returns what an instance lacks for the goal, or "".
func (g *Goal) Unmet(in *Instance) string {
	if g.Lacks == nil {
		return ""
	}
	return g.Lacks(in)
}

// Resolution is the least difference that matters to a planner: one for a count, and otherwise the power of ten that
// is at most a quarter of a typical step, such as one square metre or ten square feet.
func (g *Goal) Resolution(in *Instance) float64 {
	const partsOfStep = 4
	least := 1 / g.PerUnit
	if g.TypicalStep == nil {
		return least
	}
	return max(least, math.Pow(10, math.Floor(math.Log10(g.TypicalStep(in)/partsOfStep))))
}

func (g *Goal) value(in *Instance, audit *Audit) int64 {
	if g.OfRoom == nil {
		return g.Value(in, audit)
	}
	var sum int64
	for room, occupants := range audit.Occupants {
		sum += g.OfRoom(in, int32(room), occupants)
	}
	return sum
}

// typicalAmount is the median of some hundredths, in whole units. Zeros and the costs of hard rules do not count.
func typicalAmount(amounts []int64) float64 {
	amounts = slices.DeleteFunc(amounts, func(amount int64) bool { return amount == 0 || amount == Hard })
	if len(amounts) == 0 {
		return 1
	}
	slices.Sort(amounts)
	return float64(amounts[len(amounts)/2]) / Hundredths
}
