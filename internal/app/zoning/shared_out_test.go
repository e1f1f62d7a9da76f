package zoning

import (
	"testing"

	"allot/internal/testkit"
)

func TestTerritoriesNameTheFieldThatTheyShareOut(t *testing.T) {
	for kind, want := range map[string]string{"": "Population", "territories": "POP"} {
		_, job := openStrip(t, "")
		job.Setup.Kind = kind
		shown, err := job.Show(planOf(1, 1, 1, 2, 2, 2))
		testkit.Must(t, err)
		testkit.Equal(t, "heading", job.populationColumns(shown)[0].Heading, want)
	}
}
