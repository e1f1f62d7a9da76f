package conform

import (
	"slices"
	"testing"

	"allot/solver"
)

// Named picks one of some algorithms, which must be there.
func Named(t testing.TB, algorithms []solver.Algorithm, name string) solver.Algorithm {
	t.Helper()
	i := slices.IndexFunc(algorithms, func(a solver.Algorithm) bool { return a.Name == name })
	if i < 0 {
		t.Fatalf("there is no algorithm %s", name)
	}
	return algorithms[i]
}
