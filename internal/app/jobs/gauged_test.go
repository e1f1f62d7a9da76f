package jobs

import (
	"testing"

	"allot/internal/testkit"
	"allot/solver"
)

type coarselyGraded struct{ solver.Problem }

func (coarselyGraded) Resolutions() []float64 { return []float64{10, 0.1} }

func TestACoarseResolutionHidesNoWholeUnits(t *testing.T) {
	goals := Gauged(make([]Goal, 2), coarselyGraded{})
	testkit.Equal(t, "steps", []float64{goals[0].Step, goals[1].Step}, []float64{1, 0.1})
}
