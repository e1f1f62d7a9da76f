package space_test

import (
	"testing"
	"time"

	"allot/internal/testkit"
	"allot/internal/testkit/conform"
	"allot/solver"
	"allot/solver/hyper"
)

// BenchmarkWheelOnNottingham gives the least total that ts-roul-wheel reaches with its defaults in 3 s.
func BenchmarkWheelOnNottingham(b *testing.B) {
	p := shared(b, "nott", "nott1")
	wheel := conform.Named(b, hyper.Algorithms(), "ts-roul-wheel")
	medians := testkit.Medians(b, func(seed uint64) []float64 {
		return []float64{leastTotal(conform.Solve(b, p, wheel, solver.Options{Seed: seed, Time: 3 * time.Second}))}
	})
	b.ReportMetric(medians[0], "total")
}
