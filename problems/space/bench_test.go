package space_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"allot/internal/testkit"
	"allot/internal/testkit/conform"
	"allot/problems/space"
	"allot/solver"
)

var nottingham = []string{"nott1", "nott1b", "nott1d", "nott1e"}

func shared(b *testing.B, folder, name string) *space.Problem {
	return build(b, open(b, testkit.Shared(b, "data", "space", folder, name+".txt")))
}

func BenchmarkNottingham(b *testing.B) {
	for _, name := range nottingham {
		b.Run(name, func(b *testing.B) {
			p := shared(b, "nott", name)
			medians := testkit.Medians(b, func(seed uint64) []float64 {
				r, err := solver.Solve(b.Context(), p, space.Auto(), solver.Options{Seed: seed, Threads: 2})
				testkit.Must(b, err)
				conform.Front(b, p, r.Plans)
				return []float64{leastTotal(r.Plans), float64(len(r.Plans)), float64(r.Evaluations) / r.Elapsed.Seconds() / 2e6}
			})
			for i, unit := range []string{"total", "plans", "Mmoves/s/core"} {
				b.ReportMetric(medians[i], unit)
			}
		})
	}
}

func BenchmarkLargeBuilding(b *testing.B) {
	b.ReportMetric(testkit.Medians(b, func(seed uint64) []float64 {
		return []float64{conform.UntilFeasible(b, build(b, open(b, testkit.Building(b, 2000, 1200, 8, seed))), space.Auto(), solver.Options{Seed: seed, Threads: 2, Time: 5 * time.Second})}
	})[0], "s-to-feasible")
}

// BenchmarkHyperHeuristics compares the paper's methods at its budgets over 20 seeds, on one
// thread so that the population is its 20. auto gets the same budget.
func BenchmarkHyperHeuristics(b *testing.B) {
	const seeds = 20
	for _, c := range []struct {
		name   string
		budget int64
	}{{"nott1", 100_000}, {"nott1b", 80_000}} {
		p := shared(b, "nott", c.name)
		var names []string
		var fronts [][]solver.Plan
		for _, a := range algorithms {
			for _, accept := range []string{"", "undominated"} {
				o := solver.Options{Evaluations: c.budget, Threads: 1}
				if accept != "" {
					if o.Parameters = map[string]string{"accept": accept}; len(a.Parameters) < 2 || a.Parameters[1].Name != "accept" {
						continue
					}
				}
				for names = append(names, fmt.Sprint(c.name, "/", a.Name, "/", accept)); o.Seed < seeds; o.Seed++ {
					r, err := solver.Solve(b.Context(), p, a, o)
					testkit.Must(b, err)
					conform.Front(b, p, r.Plans)
					fronts = append(fronts, r.Plans)
				}
			}
		}
		volumes := testkit.Hypervolumes(fronts...)
		for i, name := range names {
			b.Run(name, func(b *testing.B) {
				var totals []float64
				for _, front := range fronts[i*seeds : (i+1)*seeds] {
					totals = append(totals, leastTotal(front))
				}
				b.ReportMetric(0, "ns/op")
				for unit, values := range map[string][]float64{"total": totals, "hv": volumes[i*seeds : (i+1)*seeds]} {
					slices.Sort(values)
					b.ReportMetric((values[seeds/2-1]+values[seeds/2])/2, unit)
					b.ReportMetric(values[0], unit+"-least")
					b.ReportMetric(values[seeds-1], unit+"-most")
				}
			})
		}
	}
}
