package study

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"allot/internal/app/jobs"
	"allot/internal/base/pareto"
	"allot/internal/data/frontfile"
	"allot/solver/indicator"
)

// Reference is all that the runs on one input found, which is what each of them is measured against.
type Reference struct {
	*Input
	box      pareto.Box
	maximise []bool
	// front is the non-dominated points of all runs, and scaled the same in the box.
	front, scaled [][]float64
	// bounds is a set of lower bounds, for the problems that have one.
	bounds [][]float64
}

// bounded is a problem that knows lower bounds on its objectives.
type bounded interface {
	LowerBounds() ([][]float64, error)
}

func newReference(in *Input, results []*result) *Reference {
	fronts := make([][][]float64, len(results))
	for i, r := range results {
		fronts[i] = r.costs
	}
	_, senses := jobs.Describe(in.Job.Problem())
	ref := &Reference{
		Input:    in,
		box:      pareto.BoxOf(fronts...),
		maximise: frontfile.Maximised(senses),
		front:    indicator.NonDominated(slices.Concat(fronts...)),
	}
	ref.scaled = ref.box.Scaled(ref.front)
	if problem, ok := in.Job.Problem().(bounded); ok {
		ref.bounds, _ = problem.LowerBounds() // without them, that indicator stays empty
	}
	return ref
}

// result is a finished run with its indicators.
type result struct {
	trial     Trial
	outcome   *Outcome
	reference *Reference
	// costs is the run's non-dominated points, and scaled the same in the reference's box.
	costs, scaled [][]float64
	// values holds each measure by name, with NaN where it is undefined.
	values map[string]float64
}

func (r *result) measureAgainst(ref *Reference) {
	r.reference = ref
	r.scaled = ref.box.Scaled(r.costs)
	r.values = map[string]float64{}
	for _, m := range measures {
		r.values[m.name] = m.of(r)
	}
}

// definedValues leaves out the runs for which a measure is undefined.
func definedValues(results []*result, measure string) (values []float64) {
	for _, r := range results {
		if v := r.values[measure]; !math.IsNaN(v) {
			values = append(values, v)
		}
	}
	return values
}

// measure is an indicator, by its name in tables and its heading in reports.
type measure struct {
	name, heading string
	of            func(*result) float64
	// inOverview says that its mean over all inputs is worth showing.
	inOverview bool
}

// The names of the measures that methods are judged by.
const (
	hypervolume  = "hypervolume"
	planCount    = "plans"
	spaceCovered = "space_covered"
	epsilonBound = "epsilon_bound"
)

// inWords names a measure in a sentence.
func inWords(measure string) string {
	if measure == epsilonBound {
		return "epsilon to the bound"
	}
	return strings.ReplaceAll(measure, "_", " ")
}

// moreIsBetter is false for the measures of a shortfall, which are most.
func moreIsBetter(measure string) bool {
	return measure == hypervolume || measure == planCount || measure == spaceCovered
}

var measures = []measure{
	{name: hypervolume, heading: "Hypervol.", of: (*result).hypervolume, inOverview: true},
	{name: planCount, heading: "Plans", of: (*result).plans, inOverview: true},
	{name: "epsilon_additive", heading: "Epsilon +", of: whenScaled(indicator.EpsilonAdditive)},
	{name: "epsilon_mult", heading: "Epsilon ×", of: (*result).epsilonToReference},
	{name: "igd_plus", heading: "IGD+", of: whenScaled(indicator.IGDPlus)},
	{name: "error_ratio", heading: "Error ratio", of: whenScaled(indicator.ErrorRatio)},
	{name: "spread", heading: "Spread", of: whenScaled(indicator.Spread)},
	{name: "least_sum", heading: "Least sum", of: (*result).leastSum},
	{name: spaceCovered, heading: "Covered", of: (*result).spaceCovered, inOverview: true},
	{name: "k_distance_mean", heading: "k mean", of: (*result).meanKDistance, inOverview: true},
	{name: "k_distance_max", heading: "k largest", of: (*result).largestKDistance, inOverview: true},
	{name: "gd", heading: "GD", of: whenScaled(indicator.GenerationalDistance)},
	{name: "igd", heading: "IGD", of: whenScaled(indicator.IGD)},
	{name: "convergence", heading: "Converg.", of: whenScaled(indicator.Convergence)},
	{name: epsilonBound, heading: "To bound", of: (*result).epsilonToBounds},
	{name: "evaluations", heading: "Evals", of: (*result).evaluations},
}

// whenScaled sets a run against the reference front, with each goal scaled from 0 to 1.
func whenScaled(of func(points, reference [][]float64) float64) func(*result) float64 {
	return func(r *result) float64 { return of(r.scaled, r.reference.scaled) }
}

func (r *result) hypervolume() float64 { return r.reference.box.Volume(r.costs) }

func (r *result) plans() float64 { return float64(len(r.costs)) }

func (r *result) evaluations() float64 { return float64(r.outcome.Evaluations) }

func (r *result) epsilonToReference() float64 {
	return indicator.EpsilonMultiplicative(r.costs, r.reference.front)
}

func (r *result) epsilonToBounds() float64 {
	return indicator.EpsilonMultiplicative(r.costs, r.reference.bounds)
}

func (r *result) spaceCovered() float64 {
	return indicator.SpaceCovered(r.costs, r.reference.box.Best, r.reference.box.Worst)
}

// leastSum means something only where every goal is a cost.
func (r *result) leastSum() float64 {
	if len(r.costs) == 0 || slices.Contains(r.reference.maximise, true) {
		return math.NaN()
	}
	least := math.Inf(1)
	for _, point := range r.costs {
		least = min(least, floats.Sum(point))
	}
	return least
}

// kthNeighbour is the one whose distance is measured.
const kthNeighbour = 5

func (r *result) meanKDistance() float64 {
	mean, _ := indicator.KDistance(r.scaled, kthNeighbour)
	return mean
}

func (r *result) largestKDistance() float64 {
	_, largest := indicator.KDistance(r.scaled, kthNeighbour)
	return largest
}
