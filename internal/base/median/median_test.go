package median_test

import (
	"testing"

	"allot/internal/base/median"
	"allot/internal/testkit"
)

func TestTheMedianIsOneOfTheValues(t *testing.T) {
	testkit.Equal(t, "of three", median.Of([]float64{900, 1, 2}), 2)
	testkit.Equal(t, "of four", median.Of([]float64{4, 900, 1, 2}), 4)
}
