package paths_test

import (
	"fmt"
	"strings"
	"testing"

	"allot/internal/testkit/conform"
	"allot/problems/paths"
	"allot/solver"
)

// BenchmarkPaths counts the plans that auto finds in 10 s, on one seed.
func BenchmarkPaths(b *testing.B) {
	for name := range strings.FieldsSeq("ali535 att532 d493 d657 fl417 gr431 gr666 pcb442 rat575 u574") {
		for _, count := range []int{5, 10, 15} {
			b.Run(fmt.Sprintf("%s-%d", name, count), func(b *testing.B) {
				p := build(b, shared(b, name), count)
				plans := conform.Solve(b, p, paths.Auto(), solver.Options{Seed: 1})
				b.ReportMetric(0, "ns/op") // the time is the search's budget
				b.ReportMetric(float64(len(plans)), "plans")
			})
		}
	}
}
