package auto

import (
	"cmp"
	"math"

	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
	"allot/solver"
)

// role says by what means the search pursues an objective.
type role int

const (
	// placesZones objectives say where zones should lie. They are annealed.
	placesZones role = iota
	// evensPeople objectives want the population balanced on average, and evensColumn objectives another column.
	// They are annealed gently, and then met by exchanges.
	evensPeople
	evensColumn
	// narrowsBand objectives want the worst zone's population balanced. They are met by a narrower band.
	narrowsBand
)

func roleOf(c *model.Criterion) role {
	switch {
	case c.Evens == nil:
		return placesZones
	case c.Evens.Index != goal.PopulationIndex:
		return evensColumn
	case c.Kind == goal.LargestTerm:
		return narrowsBand
	}
	return evensPeople
}

// perObjective holds a number for each objective.
type perObjective = [solver.MaxObjectives]float64

// aim is what one episode minimises: a weighted sum of the objectives, within a population band.
type aim struct {
	weights perObjective
	// near holds the costs at which weights are turned into slopes.
	near perObjective
	// tolerance is the band to keep to, at most the instance's.
	tolerance float64
	// columnBand is that of the columns that are evened out, or infinite.
	columnBand float64
	// strict makes a miss of those bands a violation.
	strict bool
	// exactness is the deviation to which zones' people are balanced afterwards.
	// columnExactness is that for each evensColumn objective, or infinite.
	exactness       float64
	columnExactness perObjective
	// counts holds, for each objective that counts the zones which reach a level, how many must.
	// If it has weight too, softness and tidiness shape its stand-in.
	counts             [solver.MaxObjectives]int
	softness, tidiness float64
	// reach is the longest trip allowed, or infinite. If that trip has weight, squarings shapes its stand-in.
	reach     float64
	squarings int
	// priced says that the walk heeds the guide's prices.
	priced bool
	// boldness, if not 0, sets the price of unevenness in place of the weights.
	boldness float64
}

// plainAim asks for nothing but the instance's band.
func plainAim(in *model.Instance) aim {
	a := aim{tolerance: in.Tolerance, exactness: in.Tolerance, softness: 1, reach: math.Inf(1)}
	a.columnBand = math.Inf(1)
	for j := range a.columnExactness {
		a.columnExactness[j] = math.Inf(1)
	}
	return a
}

// better reports whether x beats y: by violation, then by weighted cost.
func (a *aim) better(x, y *solver.Score) bool { return a.compare(x, y) < 0 }

func (a *aim) compare(x, y *solver.Score) int {
	return cmp.Or(cmp.Compare(x.Violation, y.Violation), cmp.Compare(a.cost(x), a.cost(y)))
}

func (a *aim) cost(score *solver.Score) (sum float64) {
	for j := range a.weights {
		sum += a.weights[j] * score.Costs[j]
	}
	return sum
}
