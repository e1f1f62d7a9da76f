// Package modeltest makes small instances for the tests of the model and of the searches.
package modeltest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"allot/internal/testkit"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
	"allot/solver"
)

// Grid specifies unit squares of 10 people each, row by row, with a tolerance of a fifth. The current plan
// has a western and an eastern half, the groups are the rows, and the attribute and the workload are random.
// Trips go straight to places that are spread over the grid.
func Grid(columns, rows, zones int, goals ...*goal.Definition) model.Spec {
	rng := rand.New(rand.NewPCG(1, 2))
	spec := model.Spec{Records: columns * rows, Tolerance: 0.2}
	var f fields
	for u := range int32(spec.Records) {
		x := int(u) % columns
		y := int(u) / columns
		mass := goal.Mass{Population: 10, Area: 1, Perimeter: 4}
		spec.Units = append(spec.Units, model.Unit{Record: u, Mass: mass, Lock: model.Free})
		if x > 0 {
			spec.Pairs = append(spec.Pairs, Border(u-1, u))
		}
		if y > 0 {
			spec.Pairs = append(spec.Pairs, Border(u-int32(columns), u))
		}
		spec.Input.Positions = append(spec.Input.Positions, [3]float64{float64(x), float64(y)})
		spec.Input.Attribute = append(spec.Input.Attribute, 20+10*rng.Float64())
		spec.Input.Current = append(spec.Input.Current, int32(2*x/columns))
		f.amounts = append(f.amounts, 100*rng.Float64())
		f.classes = append(f.classes, int32(y))
	}
	spec.Input.Fields = f
	spec.Stretches = func() []model.Stretch { return gridStretches(int32(columns), int32(rows)) }
	for z := range zones {
		spec.Zones = append(spec.Zones, model.Zone{Weight: 1})
		site := spec.Input.Positions[z*spec.Records/zones]
		trips := make([]float64, spec.Records)
		for u, at := range spec.Input.Positions {
			trips[u] = math.Hypot(at[0]-site[0], at[1]-site[1])
		}
		spec.Input.Trips = append(spec.Input.Trips, trips)
	}
	for _, definition := range goals {
		spec.Objectives = append(spec.Objectives, goal.Choice{Definition: definition})
	}
	return spec
}

// gridStretches lists the sides of a grid's squares.
func gridStretches(columns, rows int32) (stretches []model.Stretch) {
	square := func(x, y int32) int32 {
		if x < 0 || y < 0 || x >= columns || y >= rows {
			return model.Free
		}
		return y*columns + x
	}
	for y := range rows + 1 {
		for x := range columns + 1 {
			corner := y*(columns+1) + x
			east := model.Stretch{Left: square(x, y), Right: square(x, y-1), From: corner, To: corner + 1}
			north := model.Stretch{Left: square(x-1, y), Right: square(x, y), From: corner, To: corner + columns + 1}
			stretches = append(stretches, east, north)
		}
	}
	return slices.DeleteFunc(stretches, func(s model.Stretch) bool { return s.Left == s.Right })
}

// Border is a border of length 1.
func Border(u, v int32) model.Pair {
	return model.Pair{From: u, Edge: model.Edge{To: v, Length: 1, Pairs: 1, Joins: true}}
}

// VaryPeople gives the units from 500 to 1,499 people each.
func VaryPeople(spec *model.Spec) {
	rng := rand.New(rand.NewPCG(3, 4))
	for u := range spec.Units {
		spec.Units[u].Population = float64(500 + rng.IntN(1000))
	}
}

// fields gives the same values for any name.
type fields struct {
	amounts []float64
	classes []int32
}

func (f fields) Amounts(string) ([]float64, error) { return f.amounts, nil }
func (f fields) Classes(string) ([]int32, error)   { return f.classes, nil }

// New builds an instance that must be valid.
func New(t testing.TB, spec model.Spec) *model.Instance {
	t.Helper()
	in, err := model.New(spec)
	testkit.Must(t, err)
	return in
}

// Plan reads rows of digits as zones from 0, with a dot for a Free node.
func Plan(rows ...string) (zones []int32) {
	for _, row := range rows {
		for _, digit := range row {
			if digit == '.' {
				zones = append(zones, model.Free)
			} else {
				zones = append(zones, digit-'0')
			}
		}
	}
	return zones
}

// Load returns a new state with a plan on the instance's own graph.
func Load(in *model.Instance, zones []int32) *model.State {
	state := in.NewState()
	state.Load(in.Graph, zones)
	return state
}

// Run runs a search on one thread, and returns the plans that it offered.
func Run(t testing.TB, in *model.Instance, algorithm solver.Algorithm, options solver.Options) []solver.Plan {
	t.Helper()
	options.Threads = 1
	result, err := solver.Solve(t.Context(), problem{in: in}, algorithm, options)
	testkit.Must(t, err)
	return result.Plans
}

// problem is as much of a problem as the searches on the model need.
type problem struct{ in *model.Instance }

func (p problem) Check() error { return nil }

func (p problem) NewState(*rand.Rand) solver.State {
	panic("the searches on the model make their own states")
}

func (p problem) Objectives() (objectives []solver.Objective) {
	for _, objective := range p.in.Objectives {
		objectives = append(objectives, solver.Objective{Name: objective.Name()})
	}
	return objectives
}

func (p problem) Evaluate(solution solver.Solution) (solver.Score, error) {
	state := Load(p.in, p.in.Assignment(solution))
	breaches := state.Breaches()
	score := state.Score()
	score.Violation += float64(breaches.Count())
	return score, nil
}
