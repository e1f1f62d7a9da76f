package jobs_test

import (
	"testing"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/testkit"
)

func TestTheShortListKeepsItsNamesInReports(t *testing.T) {
	run := runOf(pairPlan(10, 1, 0), pairPlan(14, 8, 0), pairPlan(20, 11, 0))
	p := &project.Project{Runs: []*project.Run{run}}
	title := func(i int) string { return jobs.ReportTitle(pairJob{}, p, run.Plans[i]) }
	testkit.Equal(t, "titles", []string{title(0), title(1)}, []string{"Cheapest", "Compromise"})
	p.Runs = append(p.Runs, runOf())
	testkit.Equal(t, "of an earlier run", title(1), "Compromise (Run 1, plan 2)")
	run.Plans[1].Name = "Chosen"
	testkit.Equal(t, "with a name of its own", title(1), "Chosen")
}
