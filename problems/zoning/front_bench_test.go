package zoning_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"allot/internal/testkit"
	"allot/problems/zoning"
	"allot/solver"
)

// leastWithin is the least value of a goal among the plans within a largest deviation, which is their first goal.
func leastWithin(plans []solver.Plan, goal int, deviation float64) float64 {
	least := math.Inf(1)
	for _, plan := range plans {
		if plan.Feasible && plan.Objectives[0] <= deviation {
			least = min(least, plan.Objectives[goal])
		}
	}
	return least
}

// BenchmarkMiddleOfTheFront holds fronts of 10 s against runs of 2 s for one goal within one deviation.
// Each figure is the front's quality in percent of that run's, so more is better for either goal.
func BenchmarkMiddleOfTheFront(b *testing.B) {
	for _, c := range []struct {
		layer, current string
		zones          int
		goals          []string
	}{
		{"denver-blocks", "SLDL20", 9, []string{"polsby-popper"}},
		{"denver-blocks", "SLDL20", 9, []string{"moved"}},
		{"denver-blocks", "SLDL20", 9, []string{"polsby-popper", "moved"}},
		{"chicago-tracts", "", 25, []string{"polsby-popper"}},
		{"nyc-tracts", "", 51, []string{"polsby-popper"}},
	} {
		b.Run(c.layer+"/"+strings.Join(c.goals, ","), func(b *testing.B) {
			layer, reference := testkit.SharedLayer(b, c.layer)
			search := func(tolerance float64, limit time.Duration, seed uint64, goals ...string) []solver.Plan {
				p := build(b, layer, zoning.Settings{
					Population: reference.Population, Current: c.current,
					Zones: c.zones, Tolerance: tolerance, Objectives: goals,
				})
				return solve(b, p, zoning.Auto(), solver.Options{Time: limit, Seed: seed})
			}
			deviations := []float64{0.05, 0.01, 0.002}
			medians := testkit.Medians(b, func(seed uint64) (values []float64) {
				front := search(0.05, 10*time.Second, seed, slices.Insert(c.goals, 0, "max-deviation")...)
				for _, deviation := range deviations {
					alone := search(deviation, 2*time.Second, seed, c.goals[0])
					values = append(values, leastWithin(front, 1, deviation), leastWithin(alone, 0, math.Inf(1)))
				}
				return values
			})
			for i, deviation := range deviations {
				front, alone := medians[2*i], medians[2*i+1]
				share := alone / front
				if c.goals[0] == "polsby-popper" {
					share = (1 - front) / (1 - alone)
				}
				b.ReportMetric(100*share, fmt.Sprintf("%%-within-%g", deviation))
			}
		})
	}
}

func BenchmarkCountySplits(b *testing.B) {
	for _, c := range []struct {
		state     string
		zones     int
		tolerance float64
	}{{"colorado", 8, 0.005}, {"iowa", 50, 0.05}} {
		b.Run(c.state, func(b *testing.B) {
			layer := testkit.Open(b, testkit.Shared(b, "data", "jobs", "county-splits", c.state+".zip"))
			p := build(b, layer, zoning.Settings{
				Population: "POP", Groups: "COUNTY",
				Zones: c.zones, Tolerance: c.tolerance, Objectives: []string{"splits"},
			})
			b.ReportMetric(testkit.Medians(b, func(seed uint64) []float64 {
				plans := solve(b, p, zoning.Auto(), solver.Options{Time: 10 * time.Second, Seed: seed})
				return []float64{leastWithin(plans, 0, math.Inf(1))}
			})[0], "splits")
		})
	}
}

// BenchmarkMiddleOfAnEvenFront is BenchmarkMiddleOfTheFront for a sum that is to be even. The run of 2 s has a limit
// on that sum, and the front is read at the mean deviation with which that run ends.
func BenchmarkMiddleOfAnEvenFront(b *testing.B) {
	for _, c := range []struct {
		layer, field string
		zones        int
	}{{"denver-blocks", "VAP20", 9}, {"nyc-tracts", "popover18", 25}} {
		b.Run(c.layer, func(b *testing.B) {
			layer, reference := testkit.SharedLayer(b, c.layer)
			settings := zoning.Settings{Population: reference.Population, Zones: c.zones, Tolerance: 0.15}
			settings.Objectives = []string{"even:" + c.field, "polsby-popper"}
			both := build(b, layer, settings)
			limits := []float64{0.05, 0.01}
			medians := testkit.Medians(b, func(seed uint64) (shares []float64) {
				front := solve(b, both, zoning.Auto(), solver.Options{Time: 10 * time.Second, Seed: seed})
				for _, limit := range limits {
					settings.Objectives = []string{"polsby-popper"}
					settings.Limits = []zoning.Limit{{Measure: c.field, Tolerance: &limit}}
					options := solver.Options{Time: 2 * time.Second, Seed: seed}
					alone, err := both.Describe(solve(b, build(b, layer, settings), zoning.Auto(), options)[0].Solution)
					testkit.Must(b, err)
					deviation, shape := alone.Plan.Objectives[0], alone.Plan.Objectives[1]
					shares = append(shares, 100*(1-leastWithin(front, 1, deviation))/(1-shape))
				}
				return shares
			})
			for i, limit := range limits {
				b.ReportMetric(medians[i], fmt.Sprintf("%%-within-%g", limit))
			}
		})
	}
}
