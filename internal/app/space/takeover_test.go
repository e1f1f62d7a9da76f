package space

import (
	"strings"
	"testing"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/testkit"
	"allot/problems/space"
	"allot/solver"
)

func TestRulesPinsClosedRoomsAndThePlanAreTakenOverByName(t *testing.T) {
	const listed = "Ada,not share,\n"
	earlier, err := Start(folderOf(t, "Room,Area\nA,20\nB,20\nC,20\nD,20\n",
		"Name,Size,Current room\nAda,10,A\nBo,10,B\nCy,10,C\n", listed))
	testkit.Must(t, err)
	was, err := OpenData(earlier)
	testkit.Must(t, err)
	setup := was.Setup
	setup.Objectives = []string{"moves", "penalty"}
	SetPenalty(space.SameRoom, 7)(&setup)
	SetRule(0, space.Rule{Removed: true})(&setup)
	SetRule(1, space.Rule{Kind: space.SameRoom, Entity: 1, Other: 2, Hard: true})(&setup)
	SetRule(2, space.Rule{Kind: space.SameRoom, Entity: 2, Other: 3})(&setup)
	was.SetClosed([]int{2, 3}, true)(&setup)
	was.SetPins([]int{1}, solver.Solution{2, 2, 1})(&setup)
	earlier.Settings, err = jobs.EncodeSettings(setup)
	testkit.Must(t, err)

	p, err := Start(folderOf(t, "Room,Area\nC,20\nB,20\nA,20\n",
		"Name,Size,Current room\nDee,10,A\nBo,10,C\nAda,10,A\n", listed))
	testkit.Must(t, err)
	h := &jobs.Handover{Project: p, Earlier: earlier, Plan: &project.Plan{Solution: solver.Solution{2, 2, 1}}}
	testkit.Must(t, TakeOver(h))
	job, err := Open(p, p.Settings)
	testkit.Must(t, err)

	testkit.Equal(t, "settings", job.Setup.Settings, setup.Settings)
	testkit.Equal(t, "closed", job.ClosedPlaces(), []string{"C"})
	testkit.Equal(t, "Bo's pin", job.RoomName(job.Data.Entities[1].Pin), "B")
	testkit.Equal(t, "the current plan", job.Encode(job.Current().Solution), any([]string{"A", "B", "B"}))
	testkit.Equal(t, "rules in force", job.Rules, []int{1})
	testkit.Equal(t, "the rule", job.Data.Rules[1], space.Rule{Kind: space.SameRoom, Entity: 3, Other: 2, Hard: true})
	testkit.Holds(t, strings.Join(h.Notes, "\n"), "the closing of D", `the rule "Bo`, "does not know Dee")
}
