package space

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"testing"

	"allot/internal/testkit"
	"allot/problems/space"
)

// faculty is invented. It has no rules, and two people each in its lodge and its annex.
const faculty = "testdata/faculty"

func (w *work) sayRules() (texts []string) {
	for _, i := range w.Rules {
		texts = append(texts, w.Data.Say(w.Data.Rules[i]))
	}
	return texts
}

func rankingOf(t *testing.T, job *Job) (ranking []string) {
	t.Helper()
	all, err := job.Vacatings(t.Context(), nil)
	testkit.Must(t, err)
	for _, v := range all {
		ranking = append(ranking, fmt.Sprintf("%s (%v, %v, %d). %s", v.Name, v.Space, v.Desks, v.People, v.Explain()))
	}
	return ranking
}

func TestThoseWithRoomsOfTheirOwnAreGuessedToKeepThem(t *testing.T) {
	w := start(t, faculty)
	testkit.Equal(t, "rules", w.sayRules(), []string{
		"Professor must not share",
		"Lecturer should be in a room of type Office",
		"Student should not be in a room of type Office",
	})
	testkit.Holds(t, w.rulesNote().Text, "guessed “Professor must not share”, ")
	testkit.Equal(t, "goals", w.Setup.Objectives, []string{"misuse", "penalty", "moves", "scatter", "mixing", "floors"})
	w.apply(SetRule(0, space.Rule{Removed: true}))
	testkit.Equal(t, "still guessed", []bool{w.IsGuessed(0), w.IsGuessed(1)}, []bool{false, true})

	const rooms = "Room,Capacity\nA,20\nB,20\nC,20\nD,20\n"
	for name, c := range map[string]struct {
		people, rules string
		want          []string
	}{
		"the largest": {"P,Chief,15,A\nQ,Clerk,6,B\nR,Clerk,6,B\n", "", []string{"Chief must not share"}},
		"there are rules": {
			"P,Chief,15,A\nQ,Clerk,6,B\nR,Clerk,6,B\n", "Q,must not share\n", []string{"Q must not share"},
		},
		"nobody shares":    {"P,Chief,15,A\nQ,Clerk,6,B\nR,Clerk,6,C\n", "", nil},
		"the larger share": {"P,Chief,9,A\nQ,Chief,9,A\nR,Clerk,6,B\nS,Clerk,6,C\n", "", nil},
		"alone by chance":  {"P,Chief,6,A\nQ,Clerk,6,B\nR,Clerk,6,B\n", "", nil},
		"all of equal size": {
			"P,Chief,6,A\nQ,Chief,6,C\nR,Clerk,6,B\nS,Clerk,6,B\n", "", []string{"Chief should not share"},
		},
	} {
		w := start(t, folderOf(t, rooms, "Name,Grade,Size,Current room\n"+c.people, c.rules))
		testkit.Equal(t, name, w.sayRules(), c.want)
	}
}

func TestFloorsAreRankedByTheMovesThatTheirRulesCallFor(t *testing.T) {
	ranking := rankingOf(t, start(t, faculty).Job)
	testkit.Equal(t, "with the professors' rule", ranking, []string{
		"Annex, floor 1 (12, 2, 2). It takes 2 moves, and no plan has fewer.",
		"Lodge, floor 1 (27, 3, 2). A short search found a plan with 3 moves. Rooms of other types go with it: Store.",
		"Hall, floor 2 (63, 6, 4). The other floors have 11 desks, and the fullest day needs 13.",
		"Hall, floor 1 (51, 6, 5). The other floors have 11 desks, and the fullest day needs 13. " +
			"Rooms of other types go with it: Lab.",
		"All of Hall (114, 12, 9). The other floors have 5 desks, and the fullest day needs 13. " +
			"Rooms of other types go with it: Lab.",
	})
}

func TestTheCommandLineGivesUpTheCheapestFloor(t *testing.T) {
	job, err := load(t, faculty, "--give-up", "1")
	testkit.Must(t, err)
	testkit.Equal(t, "the larger of two equals", job.ClosedPlaces(), []string{"Lodge"})
	testkit.Holds(t, job.closedNote().Text, "Lodge")
	job, err = load(t, faculty, "--give-up", "1", "--guess-rules")
	testkit.Must(t, err)
	testkit.Equal(t, "with guessed rules", job.ClosedPlaces(), []string{"Annex"})
	_, err = load(t, faculty, "--give-up", "2")
	testkit.Fails(t, err, "no floor can be given up", "12 desks")

	found, err := (&inspection{floors: true}).inspect(faculty)
	testkit.Must(t, err)
	testkit.Holds(t, found.Text, "0 hard rules", "Lodge, floor 1\t27\t3\t2\t2")
}

func TestGivingUpAFloorCramsNobodyIn(t *testing.T) {
	const rooms = "Room,Floor,Capacity\nA,1,10\nB,1,10\nC,2,10\n"
	for name, c := range map[string]struct{ people, want string }{
		"one makes way":     {"P,4,A,\nQ,4,B,\nR,9,C,\n", "1). A short search found a plan with 2 moves."},
		"overfilled today":  {"P,12,A,\nR,9,C,\n", "Floor 2 (10, 0, 1). It takes 1 move, and no plan has fewer."},
		"no room has space": {"P,6,A,\nQ,6,B,\nR,6,C,\n", "Floor 2 (10, 0, 1). A short search found no plan"},
		"someone is pinned": {"P,4,A,\nR,4,C,yes\n", "R is pinned to room C"},
		"nobody has a room": {"P,4,,\nR,4,,\n", "Floor 1 (20, 0, 0). Nobody has to move."},
		"too little space":  {"P,9,A,\nQ,9,B,\nR,9,C,\n", "The other floors have 20 m², and people need 27."},
	} {
		t.Run(name, func(t *testing.T) {
			w := start(t, folderOf(t, rooms, "Name,Size,Current room,Pinned\n"+c.people, ""))
			testkit.Holds(t, fmt.Sprint(rankingOf(t, w.Job)), c.want)
		})
	}
}

func TestTryingFloorsNeedsTwoAndCanBeCancelled(t *testing.T) {
	w := start(t, folderOf(t, "Room,Capacity\nA,10\n", "Name,Size\nDean,7\n", ""))
	_, err := w.Vacatings(t.Context(), nil)
	testkit.Fails(t, err, "only one floor")
	ctx, cancel := context.WithCancel(t.Context())
	_, err = start(t, faculty).Vacatings(ctx, func(float64) { cancel() })
	testkit.Equal(t, "cancelled", errors.Is(err, context.Canceled), true)
}

func TestSomeoneWhoMustNotShareWaitsForAnEmptyRoom(t *testing.T) {
	const rooms = "Room,Desks\nA,1\nB,3\nC,3\n"
	const people = "Name,Current room\nDean,A\nClerk,B\nIntern,\n"
	for rules, want := range map[string]string{
		"":                      "2 moves in 1 phase; 1 newcomer besides, until phase 2.",
		"Dean,must not share\n": "2 moves in 2 phases; 1 newcomer besides, until phase 3.",
	} {
		w := start(t, folderOf(t, rooms, people, rules))
		list := w.MoveList(w.Today(), w.proposal("Dean", "B", "Clerk", "C", "Intern", "A"))
		testkit.Equal(t, "under "+rules, list.String(), want)
	}
}

func TestTheExamplesAnnexIsItsCheapestFloorAlthoughATeamMustBeDivided(t *testing.T) {
	w := start(t, filepath.Join(testkit.Root(), "assets", "examples", "office"))
	testkit.Holds(t, rankingOf(t, w.Job)[0], "Annex, Ground floor", "12 moves")
}

func TestAFloorsTitleNamesItsBuildingOnce(t *testing.T) {
	testkit.Equal(t, "title", Storey{Building: "North", Floor: "North 2"}.Title(), "North, floor 2")
}
