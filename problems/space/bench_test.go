package space_test

import (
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
				rate := float64(r.Evaluations) / r.Elapsed.Seconds() / 2e6
				return []float64{leastTotal(r.Plans), float64(len(r.Plans)), rate}
			})
			for i, unit := range []string{"total", "plans", "Mmoves/s/core"} {
				b.ReportMetric(medians[i], unit)
			}
		})
	}
}

func BenchmarkLargeBuilding(b *testing.B) {
	medians := testkit.Medians(b, func(seed uint64) []float64 {
		p := build(b, open(b, testkit.Building(b, 2000, 1200, 8, seed)))
		options := solver.Options{Seed: seed, Threads: 2, Time: 5 * time.Second}
		return []float64{conform.UntilFeasible(b, p, space.Auto(), options)}
	})
	b.ReportMetric(medians[0], "s-to-feasible")
}

// BenchmarkFewMoves gives the least penalty within the 70 moves of a greedy repair, and the plans that move fewer.
func BenchmarkFewMoves(b *testing.B) {
	const greedyMoves = 70
	p := build(b, open(b, testkit.Shared(b, "cases", "space", "campus-moves", "campus-moves.xlsx")),
		"misuse", "penalty", "moves")
	medians := testkit.Medians(b, func(seed uint64) []float64 {
		r, err := solver.Solve(b.Context(), p, space.Auto(), solver.Options{Seed: seed, Threads: 2})
		testkit.Must(b, err)
		few := slices.DeleteFunc(r.Plans, func(plan solver.Plan) bool { return plan.Objectives[2] >= greedyMoves })
		leastPenalty, _ := testkit.Range(few, 1)
		_, mostMoves := testkit.Range(few, 2)
		return []float64{leastPenalty, mostMoves, float64(len(few))}
	})
	for i, unit := range []string{"penalty", "moves", "plans"} {
		b.ReportMetric(medians[i], unit)
	}
}

// BenchmarkUlker gives the least misuse plus penalty on some of the generated instances.
func BenchmarkUlker(b *testing.B) {
	for _, c := range []struct{ folder, name string }{{"PNe150", "p010_n010"}, {"SVe150", "s060_v040"}} {
		b.Run(c.name, func(b *testing.B) {
			p := shared(b, c.folder, c.name)
			medians := testkit.Medians(b, func(seed uint64) []float64 {
				return []float64{leastTotal(conform.Solve(b, p, space.Auto(), solver.Options{Seed: seed}))}
			})
			b.ReportMetric(medians[0], "total")
		})
	}
}

// BenchmarkLongerRuns counts the timed runs that end with a greater least total than the shorter one before them.
func BenchmarkLongerRuns(b *testing.B) {
	for _, name := range []string{"nott1", "nott1b"} {
		b.Run(name, func(b *testing.B) {
			p := shared(b, "nott", name)
			worse := 0
			medians := testkit.Medians(b, func(seed uint64) (totals []float64) {
				for i, seconds := range []time.Duration{1, 2, 5} {
					options := solver.Options{Seed: seed, Time: seconds * time.Second}
					totals = append(totals, leastTotal(conform.Solve(b, p, space.Auto(), options)))
					if i > 0 && totals[i] > totals[i-1]+1e-6 {
						worse++
					}
				}
				return totals
			})
			for i, unit := range []string{"total-1s", "total-2s", "total-5s"} {
				b.ReportMetric(medians[i], unit)
			}
			b.ReportMetric(float64(worse), "worse-of-10")
		})
	}
}

// BenchmarkEstateMoves gives the fewest moves that give up a floor, the least of each goal within some moves, and the
// moves on the whole front that could be taken back at no loss.
func BenchmarkEstateMoves(b *testing.B) {
	goals := []string{"moves", "floors", "scatter", "mixing", "rooms", "misuse"}
	d := open(b, testkit.Shared(b, "cases", "space", "three-buildings", "as-kept.xlsx"))
	p := build(b, d, goals...)
	units := []string{
		"plans", "idle-moves", "moves-for-a-floor", "scatter-in-5", "scatter-in-10", "mixing-in-5", "rooms-in-5",
	}
	medians := testkit.Medians(b, func(seed uint64) []float64 {
		plans := conform.Solve(b, p, space.Auto(), solver.Options{Seed: seed})
		within := func(objective int, most float64) []solver.Plan {
			exceeds := func(plan solver.Plan) bool { return plan.Objectives[objective] > most }
			return slices.DeleteFunc(slices.Clone(plans), exceeds)
		}
		idle := 0
		for _, plan := range plans {
			idle += idleMoves(b, p, d, plan)
		}
		floorsToday := leastOf(within(0, 0), 1)
		return []float64{
			float64(len(plans)), float64(idle), leastOf(within(1, floorsToday-1), 0),
			leastOf(within(0, 5), 2), leastOf(within(0, 10), 2), leastOf(within(0, 5), 3), leastOf(within(0, 5), 4),
		}
	})
	for i, unit := range units {
		b.ReportMetric(medians[i], unit)
	}
}
