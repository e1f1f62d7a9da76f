package space

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/render/draw"
	"allot/internal/render/stackplan"
	"allot/internal/testkit"
	"allot/internal/testkit/lettering"
	"allot/problems/space"
	"allot/solver"
)

// The campus is invented. North has two floors and South one, and their rooms' numbers repeat.
const (
	campusRooms = "Building,Floor,Room,Type,Desks\n" +
		"North,1,101,Office,1\nNorth,1,102,Office,2\nNorth,1,103,Store,0\nNorth,2,201,Office,2\n" +
		"South,1,101,Office,1\nSouth,1,102,Office,2\n"
	campusPeople = "Staff ID,Name,Department,Days,Building,Current room\n" +
		"11,Dean,Arts,,North,101\n12,Tutor,Arts,Mon-Tue,North,102\n13,Reader,Arts,Wed-Fri,North,102\n" +
		"21,Clerk,Admin,,South,101\n22,Porter,Admin,,South,102\n23,Typist,Admin,,South,102\n31,Intern,Arts,,,\n"
)

// dividedTeam has four of the first entity in the first room, and two in the second.
var dividedTeam = space.Divide(solver.Solution{1},
	map[int][]space.Part{0: {{Room: 0, People: 4}, {Room: 1, People: 2}}})

// The campus's floors among the job's Storeys.
const north1, north2, south1 = 0, 1, 2

func campus(t *testing.T, rules string) *work {
	t.Helper()
	return start(t, folderOf(t, campusRooms, campusPeople, rules))
}

func (w *work) people(names ...string) []int {
	w.t.Helper()
	var entities []int
	for _, name := range names {
		number, err := w.FindEntity(name)
		testkit.Must(w.t, err)
		entities = append(entities, number-1)
	}
	return entities
}

// proposal is today's plan with changes, each of a name and a room.
func (w *work) proposal(pairs ...string) *Allocation {
	w.t.Helper()
	a := w.Today()
	for i := 0; i < len(pairs); i += 2 {
		room, err := w.FindRoom(pairs[i+1])
		testkit.Must(w.t, err)
		a = w.Allocation(&project.Plan{Name: "Proposal", Solution: a.With(w.people(pairs[i])[0], room-1)})
	}
	return a
}

func barsOf(s *Stack) []string {
	var all []string
	for _, floor := range s.Floors {
		text := floor.Building + " " + floor.Name
		for _, bar := range floor.Bars {
			text += " |"
			for _, block := range bar.Blocks {
				text += fmt.Sprintf(" %s %d in %.3g", s.Departments[block.Department].Name, block.People, block.Amount)
			}
			text += fmt.Sprintf(" +%v -%v x%v", bar.Spare, bar.Over, bar.Closed)
		}
		all = append(all, text)
	}
	return all
}

func TestTheStackPlanHasTodayBesideTheProposal(t *testing.T) {
	w := campus(t, "")
	w.apply(w.SetClosed(w.RoomsIn("South"), true))
	stack := w.StackBesideToday(w.proposal("Porter", "201", "Typist", "201", "Intern", "North 102"), "Proposal")
	testkit.Equal(t, "titles", stack.Titles, []string{"Today", "Proposal"})
	testkit.Equal(t, "bars", barsOf(stack), []string{
		"North Floor 2 | +2 -0 x0 | Admin 2 in 2 +0 -0 x0",
		"North Floor 1 | Arts 3 in 2 +1 -0 x0 | Arts 4 in 3 +0 -0 x0",
		"South Floor 1 | Admin 3 in 3 +0 -0 x0 | Admin 1 in 1 +0 -1 x3",
		"Elsewhere Newcomers | Arts 1 in 1 +0 -0 x0 | +0 -0 x0",
	})
	testkit.Equal(t, "a block", stack.Members(stackplan.Place{Floor: 0, Column: 1}), w.people("Porter", "Typist"))
	testkit.Equal(t, "today alone", w.StackBesideToday(w.Today(), "Now").Titles, []string{"Now"})
}

func TestFloorsAreStackedByHeight(t *testing.T) {
	for _, downwards := range [][]string{{"10", "2", "G", "B1", "B2"}, {"C1", "B2", "B1", "A1"}} {
		rooms := "Room,Floor,Desks\n"
		for _, floor := range downwards {
			rooms += "R" + floor + "," + floor + ",1\n"
		}
		w := start(t, folderOf(t, rooms, "Name,Department\nDean,Arts\n", ""))
		stack := w.StackBesideToday(w.Today(), "Now")
		for i, floor := range downwards {
			testkit.Equal(t, "the floor", stack.Floors[i].Name, "Floor "+floor)
		}
	}
}

func TestTotalsSayWhatIsNeededHeldAndMoving(t *testing.T) {
	w := campus(t, "")
	a := w.proposal("Clerk", "North 102", "Intern", "201")
	lines := func(totals *Totals) []string {
		all := []string{strings.Join(totals.Header, ",")}
		for _, row := range totals.Texts() {
			all = append(all, strings.Join(row, ","))
		}
		return all
	}
	testkit.Equal(t, "departments", lines(w.DepartmentTotals(w.Today(), a)), []string{
		"Department,People,Needed,Held today,Held,Floors,Moving,New",
		"Admin,3,3,3,2.7,2,1,0",
		"Arts,4,3,3,4.3,2,0,1",
		"Total,7,6,6,7,3,1,1",
	})
	testkit.Equal(t, "floors", lines(w.FloorTotals(w.Today(), a)), []string{
		"Floor,People,Capacity,Needed,Held,Empty rooms,Leaving,Arriving,New",
		"North, floor 1,4,3,3,3,0,0,1,0",
		"North, floor 2,1,2,1,2,0,0,0,1",
		"South, floor 1,2,3,2,2,1,1,0,0",
		"Total,7,8,6,7,1,1,1,1",
	})
}

func TestTheMoveListIsInPhasesAndAgreesWithTheGoal(t *testing.T) {
	w := campus(t, "")
	a := w.proposal("Dean", "South 101", "Clerk", "North 101", "Porter", "201", "Tutor", "South 102",
		"Reader", "South 102", "Intern", "201")
	list := w.MoveList(w.Today(), a)
	testkit.Equal(t, "the count", len(list.Moves), a.Moves)
	testkit.Equal(t, "the summary", list.String(), "5 moves in 2 phases, with 1 swap; 1 newcomer besides.")
	path, err := w.export(a.Source, "moves.csv", "moves")
	testkit.Must(t, err)
	testkit.Equal(t, "rows", strings.Fields(strings.ReplaceAll(string(testkit.Read(t, path)), " ", "_"))[1:], []string{
		"Porter,Admin,South_102,201,1,,22,1,South,1,102,North,2,201",
		"Dean,Arts,North_101,South_101,1,Swap_1,11,1,North,1,101,South,1,101",
		"Clerk,Admin,South_101,North_101,1,Swap_1,21,1,South,1,101,North,1,101",
		"Tutor,Arts,North_102,South_102,2,,12,1,North,1,102,South,1,102",
		"Reader,Arts,North_102,South_102,2,,13,1,North,1,102,South,1,102",
	})
}

func TestTheMoveListFollowsTheDividedPartsOfATeam(t *testing.T) {
	w := start(t, folderOf(t, "Room,Desks,Next to\nA,4,B\nB,3,\n", "Name,Headcount,Current room\nHelp desk,6,A\n", ""))
	divided := w.Allocation(&project.Plan{Solution: dividedTeam})
	list := w.MoveList(w.Today(), divided)
	_, rows := w.MoveTable(list.Moves, w.Address)
	testkit.Equal(t, "rows", rows, [][]string{{"Help desk (2 of 6)", "1", "A", "B"}})
	testkit.Equal(t, "the goal", divided.Moves, 0)
	testkit.Equal(t, "the summary", list.String(), "0 moves and part of 1 team in 1 phase.")
	path, err := w.export(divided.Source, "plan.csv", "")
	testkit.Must(t, err)
	again, err := w.ReadPlan(path, false)
	testkit.Must(t, err)
	testkit.Equal(t, "read back", again.Solution, dividedTeam)
}

func (w *work) restack(a *Allocation, storey int, block, yielding []int) (after *Allocation, explained string) {
	restacking := w.Restack(a, block, storey, yielding)
	title, warnings := restacking.Explain("there")
	return w.Allocation(&project.Plan{Solution: restacking.Solution}), strings.Join(append(warnings, title), "; ")
}

func (w *work) roomsOf(a *Allocation, entities []int) string {
	var names []string
	for _, e := range entities {
		names = append(names, w.RoomNameOf(a, e))
	}
	return strings.Join(names, ", ")
}

func TestABlockTakesFreeSpaceThenChangesPlacesThenOverfills(t *testing.T) {
	w := campus(t, "")
	arts, admin := w.people("Dean", "Tutor", "Reader"), w.people("Clerk", "Porter", "Typist")
	after, explained := w.restack(w.Today(), north2, arts, nil)
	testkit.Equal(t, "sharing by days", w.roomsOf(after, arts), "201, 201, 201")
	testkit.Equal(t, "into free space", explained, "3 people to there")

	after, explained = w.restack(w.Today(), south1, arts[:1], admin)
	testkit.Equal(t, "changed places", w.roomsOf(after, w.people("Dean", "Clerk")), "South 101, North 101")
	testkit.Equal(t, "changing places", explained, "1 person to there, and 1 the other way")

	squeezed, explained := w.restack(w.Today(), north1, admin, nil)
	testkit.Equal(t, "overfilling", explained, "The floor lacks space or desks for 2 of them; 3 people to there")
	testkit.Equal(t, "in the store", len(squeezed.Misplaced), 0)
	_, warnings := w.Effect(w.Today(), squeezed.Solution)
	testkit.Holds(t, strings.Join(warnings, ""), "Too few desks in North 10")
	after, _ = w.restack(squeezed, north2, arts, nil)
	testkit.Equal(t, "overfilled once the others have left", after.Overused, 0.0)
}

func TestABlockKeepsToPinsClosuresAndRules(t *testing.T) {
	w := campus(t, "Clerk,must not share\nPorter,must not be in room,North 101\n")
	admin := w.people("Clerk", "Porter", "Typist")
	vacated := w.proposal("Dean", "201", "Tutor", "201", "Reader", "201")
	after, _ := w.restack(vacated, north1, admin, nil)
	testkit.Equal(t, "rooms", w.roomsOf(after, admin), "North 101, North 102, North 102")
	after, _ = w.restack(vacated, north1, admin[1:2], nil)
	testkit.Equal(t, "barred from the tightest", w.roomsOf(after, admin[1:2]), "North 102")

	w.apply(w.SetPins(admin[:1], w.Today().Solution), w.SetClosed(w.Storeys[north1].Rooms, true))
	after, explained := w.restack(w.Today(), north2, admin, nil)
	testkit.Equal(t, "with a pin", w.roomsOf(after, admin), "South 101, 201, 201")
	testkit.Holds(t, explained, "1 person must stay")
	_, explained = w.restack(w.Today(), north1, admin, nil)
	testkit.Holds(t, explained, "Nobody can go")
}

func TestTwentyDepartmentsKeepTheirLegendAndLabelsStayApart(t *testing.T) {
	rooms, people := "Room,Floor,Desks\n", "Name,Department,Current room\n"
	for i := range 60 {
		rooms += fmt.Sprintf("%d.%03d,%d,%d\n", i%3, i, i%3, 1+i%4)
		for k := range 1 + i%4 {
			people += fmt.Sprintf("Lecturer %d,Faculty %d,%d.%03d\n", 10*i+k, i%20, i%3, i)
		}
	}
	w := start(t, folderOf(t, rooms, people, ""))
	var texts string
	for _, zoom := range []float64{0.3, 0.6, 1, 3} {
		d := w.Diagram(DiagramOptions{Width: 600, Height: 400, Zoom: zoom})
		var pen lettering.Pen
		d.Draw(&pen, Scene{Allocation: w.Today()}, draw.Light)
		pen.CheckApart(t, draw.Box(0, 0, d.Width, d.Height))
		texts = strings.Join(pen.Texts, "|")
		testkit.Holds(t, texts, "Faculty 0|", "Faculty 19|")
		if strings.Contains(texts, "…") {
			t.Errorf("at a zoom of %v, a label is cut short: %s", zoom, texts)
		}
	}
	testkit.Holds(t, texts, "Lecturer 593", "2.059")
}

func TestReportsOpenWithTheStackAndRunFromToday(t *testing.T) {
	w := campus(t, "")
	a := w.proposal("Clerk", "201", "Intern", "201")
	text := func(plans ...*project.Plan) string {
		path := filepath.Join(t.TempDir(), "report.pdf")
		_, err := w.Export(t.Context(), jobs.Export{Path: path, Project: w.project, Plans: plans})
		testkit.Must(t, err)
		return strings.Join(strings.Fields(testkit.Tool(t, "pdftotext", "-layout", path, "-")), " ")
	}
	rest := text(a.Source)
	for _, part := range []string{
		"Stack plan", "Today Proposal", "Totals by department", "Totals by floor", "Move list",
		"Clerk 21 Admin 1 South, floor 1, 101 North, floor 2, 201", "1 Newcomer North",
		"North, floor 2 201", "Admin Arts",
	} {
		testkit.Holds(t, rest, part)
		_, rest, _ = strings.Cut(rest, part)
	}
	testkit.Holds(t, text(a.Source, w.Current()), "From Current plan to Proposal", "South, floor 1, 101 North, floor 2")

	picture := filepath.Join(t.TempDir(), "stack.svg")
	request := jobs.Export{Path: picture, Project: w.project, Plans: []*project.Plan{a.Source}, Figure: StackFigure}
	_, err := w.Export(t.Context(), request)
	testkit.Must(t, err)
	content, err := os.ReadFile(picture)
	testkit.Must(t, err)
	testkit.Holds(t, string(content), "Today", "Spare (desks)")
}
