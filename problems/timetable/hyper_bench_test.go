package timetable_test

import (
	"testing"
	"time"

	"allot/internal/testkit"
	"allot/internal/testkit/conform"
	"allot/solver"
	"allot/solver/hyper"
)

// BenchmarkWheelOnTimetables gives the least total that ts-roul-wheel reaches with its defaults in 25 s.
func BenchmarkWheelOnTimetables(b *testing.B) {
	for _, name := range []string{"medium02", "medium03", "medium04"} {
		b.Run(name, func(b *testing.B) {
			p := build(b, shared(b, name))
			wheel := conform.Named(b, hyper.Algorithms(), "ts-roul-wheel")
			medians := testkit.Medians(b, func(seed uint64) []float64 {
				options := solver.Options{Seed: seed, Time: 25 * time.Second}
				return []float64{leastTotal(conform.Solve(b, p, wheel, options))}
			})
			b.ReportMetric(medians[0], "total")
		})
	}
}
