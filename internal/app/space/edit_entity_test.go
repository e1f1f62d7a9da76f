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

func TestATeamThatIsTooLargeForTheProblemIsRefused(t *testing.T) {
	w := small(t, "")
	_, err := w.EditEntity(len(w.Data.Entities), EntityForm{Name: "Crowd", Headcount: "60,000", Size: "9"})
	testkit.Fails(t, err, "people", "the most are")
}
