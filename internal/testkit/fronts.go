package testkit

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"allot/solver"
)

// Hypervolumes measures fronts of minimised objectives on one scale: the box round all their
// plans, widened by a tenth on its worse sides, counts as 1. It is exact, and slow beyond four objectives.
func Hypervolumes(fronts ...[]solver.Plan) []float64 {
	all := slices.Concat(fronts...)
	volumes := make([]float64, len(fronts))
	for i, front := range fronts {
		var points [][]float64
		for _, plan := range front {
			point := make([]float64, len(plan.Objectives))
			for j, v := range plan.Objectives {
				low, high := Range(all, j)
				point[j] = (v - low) / (1.1*(high-low) + 1e-300)
			}
			if plan.Feasible {
				points = append(points, point)
			}
		}
		volumes[i] = volume(points)
	}
	return volumes
}

// volume slices along the first coordinate what points dominate of the unit cube.
func volume(points [][]float64) (sum float64) {
	if len(points) == 0 || len(points[0]) == 0 {
		return float64(min(1, len(points)))
	}
	slices.SortFunc(points, func(a, b []float64) int { return cmp.Compare(a[0], b[0]) })
	if len(points[0]) == 1 {
		return 1 - points[0][0]
	}
	var rest [][]float64
	for i, p := range points {
		next := 1.0
		if rest = append(rest, p[1:]); i+1 < len(points) {
			next = points[i+1][0]
		}
		sum += (next - p[0]) * volume(rest)
	}
	return sum
}

// Range returns the lowest and highest value of an objective.
func Range(plans []solver.Plan, j int) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, plan := range plans {
		low, high = min(low, plan.Objectives[j]), max(high, plan.Objectives[j])
	}
	return low, high
}

// Seeds is how many runs a benchmark of a search takes the median of.
const Seeds = 5

// Medians measures once for each seed, and returns the median of each figure.
func Medians(b *testing.B, measure func(seed uint64) []float64) []float64 {
	b.ReportMetric(0, "ns/op") // the time is the search's budget
	var runs [Seeds][]float64
	for i := range runs {
		runs[i] = measure(uint64(i + 1))
	}
	medians := make([]float64, len(runs[0]))
	for j := range medians {
		slices.SortFunc(runs[:], func(a, b []float64) int { return cmp.Compare(a[j], b[j]) })
		medians[j] = runs[Seeds/2][j]
	}
	return medians
}
