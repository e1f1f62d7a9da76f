package space

import (
	"testing"

	"allot/internal/testkit"
)

func TestAHeadcountIsReadLikeAnyTypedNumber(t *testing.T) {
	for text, want := range map[string]int{"": 0, " 12 ": 12, "1,200": 1200, "12 000": 12000} {
		got, err := parseHeadcount(text)
		testkit.Must(t, err)
		testkit.Equal(t, text, got, want)
	}
	for _, text := range []string{"0", "-3", "2.5", "many"} {
		_, err := parseHeadcount(text)
		testkit.Fails(t, err, "the headcount cannot be")
	}
}
