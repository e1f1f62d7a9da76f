package space

import (
	"path/filepath"
	"slices"
	"testing"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/testkit"
	"allot/problems/space"
	"allot/solver"
)

func firm(t *testing.T) *work {
	t.Helper()
	p, err := Office()
	return begin(t, p, err)
}

func (w *work) search(evaluations int64) []solver.Plan {
	w.t.Helper()
	options := solver.Options{Evaluations: evaluations, Threads: 1}
	result, err := solver.Solve(w.t.Context(), w.Problem(), space.Auto(), options)
	testkit.Must(w.t, err)
	return result.Plans
}

func TestTheExamplesCompromiseFreesTheAnnex(t *testing.T) {
	w := firm(t)
	testkit.Equal(t, "goals", w.Setup.Objectives, []string{"misuse", "penalty", "moves", "scatter", "mixing"})
	plans := w.search(1_200_000)
	compromise := plans[jobs.Shortlist(w.Goals(), plans)[0].Index]
	a := w.Allocation(&project.Plan{Solution: compromise.Solution})
	testkit.Equal(t, "keeps the hard rules", a.Plan.Feasible, true)
	testkit.Holds(t, w.Freed(a), "Annex")
	testkit.Equal(t, "there is a choice", len(plans) > 2, true)
	isFlawless := func(plan solver.Plan) bool {
		const penalty, scatter, mixing = 1, 3, 4
		return plan.Objectives[penalty]+plan.Objectives[scatter]+plan.Objectives[mixing] == 0
	}
	testkit.Equal(t, "a plan with every department together", slices.ContainsFunc(plans, isFlawless), true)
}

func TestWhatTodaysEstateBreaksIsExplainedARowToARule(t *testing.T) {
	w := start(t, filepath.Join(testkit.Root(), "assets", "examples", "office"))
	var texts []string
	for _, breach := range w.Breaches(w.Allocation(w.Current())) {
		texts = append(texts, breach.Text+" "+Amount(breach.Penalty))
	}
	for _, want := range []string{
		"Room Annex G-07 is closed, but holds Designer 9 and Designer 10 0",
		"Room G-13 has 4 desks, but 7 are needed on its fullest day 0",
		"All rooms must not be overused, but this does not hold for G-13 0",
		"Support should be on floor Main Ground, but this does not hold for Head of support in Annex G-02 " +
			"and Trainer 2 in 1-01 40",
	} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is not among %q", want, texts)
		}
	}
}

func TestAnEstateAndItsDividedTeamsComeBackFromTheirExports(t *testing.T) {
	w := firm(t)
	plan := &project.Plan{Solution: w.search(5000)[0].Solution}
	data, err := w.export(plan, "data.xlsx", dataTable)
	testkit.Must(t, err)
	again := start(t, data)
	testkit.Equal(t, "people", again.Data.Entities, w.Data.Entities)
	testkit.Equal(t, "rules", len(again.Rules), len(w.Rules))
	for _, name := range []string{"plan.csv", "plan.xlsx"} {
		path, err := w.export(plan, name, "")
		testkit.Must(t, err)
		read, err := again.ReadPlan(path, false)
		testkit.Must(t, err)
		testkit.Equal(t, name, again.Allocation(read).Plan, w.Allocation(plan).Plan)
	}
	people := 0
	for _, part := range w.Parts(plan).([]encodedPart) {
		people += part.People
	}
	testkit.Equal(t, "people in parts", people, 7)
	_, err = w.ReadPlan(testkit.Write(t, "plan.csv", "Name,Room,People\nHelp desk,G-13,4\nHelp desk,G-12,2\n"), true)
	testkit.Fails(t, err, "wrong headcount")
}

func TestPlacesAreClosedByNameAndSaidInTheFewestWords(t *testing.T) {
	example := filepath.Join(testkit.Root(), "assets", "examples", "office")
	job, err := load(t, example, "--close", "annex", "--close", "Main 2; 1-02", "--workroom", "shared office")
	testkit.Must(t, err)
	testkit.Equal(t, "closed", job.ClosedPlaces(), []string{"Annex", "floor Main 2", "1-02"})
	testkit.Equal(t, "workrooms", job.Workrooms(), []string{"Shared office"})
	_, err = load(t, example, "--close", "Anex")
	testkit.Fails(t, err, "did you mean Annex?")
	_, err = load(t, example, "--workroom", "Attic")
	testkit.Fails(t, err, `no room has the type "Attic"`)

	w := firm(t)
	w.accept(w.CloseOnly("floor Main 2"))
	testkit.Equal(t, "closed in its stead", w.ClosedPlaces(), []string{"floor Main 2"})
}

func TestThoseInARemovedRoomStillMoveFromIt(t *testing.T) {
	w := small(t, "Lab,must be in room,A\n")
	w.apply(w.RemoveRoom(0))
	testkit.Equal(t, "in force", [][]int{w.Rooms, w.Rules}, [][]int{{1, 2, 3}, nil})
	testkit.Equal(t, "moves", w.Allocation(&project.Plan{Solution: solver.Solution{3, 2, 3, 4, 2}}).Moves, 1)
	testkit.Equal(t, "from", w.RoomNameOf(w.Allocation(w.Current()), 0), "A")
}

func TestANewPersonTakesTheSizeOfTheirGrade(t *testing.T) {
	w := firm(t)
	end := len(w.Data.Entities)
	w.accept(w.EditEntity(end, EntityForm{Name: "Interns", Grade: "officer", Headcount: "3", Days: "mon to wed"}))
	want := space.Entity{ID: "Interns", Grade: "Officer", Headcount: 3, Days: 0b111, Size: 18}
	testkit.Equal(t, "entity", w.Data.Entities[end], want)
	_, err := w.EditEntity(end, EntityForm{Name: "Interns", StaffID: "1001", Headcount: "2.5", Needs: "Attic"})
	testkit.Fails(t, err, "that of Managing director", "the headcount cannot be", "give a size in m²", `"Attic"`)
}

func TestTheFirstSoftRuleTicksItsGoal(t *testing.T) {
	rooms := "Room,Floor,Desks\nA,1,2\nB,2,1\n"
	w := start(t, folderOf(t, rooms, "Name,Group\nDean,Arts\nTutor,Arts\nClerk,Law\n", ""))
	testkit.Equal(t, "goals", w.Setup.Objectives, []string{"misuse", "scatter", "mixing"})
	w.accept(w.EditRule(0, RuleForm{RuleText: space.RuleText{Who: "Law", Phrase: "be on floor", Whom: "1"}}))
	testkit.Equal(t, "with a wish", w.Setup.Objectives, []string{"misuse", "scatter", "mixing", "penalty"})
}
