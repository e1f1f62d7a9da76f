package gui

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/paulmach/orb"

	spaceview "allot/gui/internal/views/space"
	"allot/gui/internal/widgets"
	"allot/internal/render/stackplan"
	"allot/internal/testkit"
	"allot/internal/testkit/cad"
)

func (u *user) stack() *spaceview.Stack { return u.Editor.(*spaceview.Editor).Stack }

func (u *user) onStack(at orb.Point) fyne.Position {
	corner := u.stack().ToDiagram(orb.Point{})
	return fyne.NewPos(float32(at.X()-corner.X()), float32(at.Y()-corner.Y()))
}

// barOnStack is the end of a floor's bar in the selected plan. Floors count from the top of the picture.
func (u *user) barOnStack(floor int) fyne.Position {
	box := u.stack().Layout().BarBox(floor, len(u.stack().Plan().Titles)-1)
	return u.onStack(orb.Point{box.Right() - 1, box.Center().Y()})
}

func (u *user) blockOnStack(floor int, department string) fyne.Position {
	plan := u.stack().Plan()
	d := slices.IndexFunc(plan.Departments, func(key stackplan.Key) bool { return key.Name == department })
	return u.onStack(u.stack().Layout().BlockBox(floor, len(plan.Titles)-1, d).Center())
}

func (u *user) write(name, content string) {
	testkit.Must(u.t, os.WriteFile(u.file(name), []byte(content), 0o600))
}

// openCampus opens an invented one. From the top, its stack plan has North 2, North 1 and South 1.
func (u *user) openCampus() {
	u.write("Rooms.csv", "Building,Floor,Room,Desks\nNorth,1,101,1\nNorth,1,102,1\nNorth,2,201,3\nSouth,1,101,2\n")
	u.write("People.csv", "Name,Department,Building,Current room\n"+
		"Dean,Arts,North,101\nTutor,Arts,North,102\nClerk,Admin,South,101\nPorter,Admin,South,101\n")
	u.open(u.file("Rooms.csv"))
}

func TestBlocksAreDraggedAndPeopleSwapped(t *testing.T) {
	u := newUser(t)
	u.openCampus()
	drag(u.stack().Picture, u.blockOnStack(2, "Admin"), u.barOnStack(0))
	testkit.Equal(t, "the block's rooms", []string{u.roomOf("Clerk"), u.roomOf("Porter")}, []string{"201", "201"})
	testkit.Holds(t, u.text(), "2 people to North, floor 2", "Admin 2 2 2 3 1 2 0")
	testkit.Equal(t, "columns", u.stack().Plan().Titles, []string{"Today", "Draft 1"})

	u.press("Floors")
	drag(u.floors().Picture, u.entityOnFloors("Dean"), u.entityOnFloors("Tutor"))
	testkit.Equal(t, "swapped", []string{u.roomOf("Dean"), u.roomOf("Tutor")}, []string{"102", "North 101"})
	u.press("Moves")
	testkit.Holds(t, u.text(), "Dean swaps with Tutor", "4 moves in 1 phase, with 1 swap", "Dean Arts 1 Swap 1")

	u.Session.Select(u.Session.Current())
	u.press("Compare")
	testkit.Holds(t, u.text(), "From Current plan to Draft 1", "Clerk Admin 1 South, floor 1, 101 North, floor 2, 201")
}

func TestPlacesAreClosedWithAClick(t *testing.T) {
	u := newUser(t)
	u.openCampus()
	tickBox := func(floor int, above float32) {
		test.TapAt(u.stack().Picture, fyne.NewPos(12, u.barOnStack(floor).Y-above))
		u.wait()
	}
	const toHeading = 30
	tickBox(0, toHeading)
	testkit.Equal(t, "a building", u.building().ClosedPlaces(), []string{"North"})
	u.menu("Undo")
	tickBox(1, 0)
	testkit.Equal(t, "a floor", u.building().ClosedPlaces(), []string{"floor North 1"})
	u.press("Find plans")
	testkit.Equal(t, "where they go", []string{u.roomOf("Dean"), u.roomOf("Tutor")}, []string{"201", "201"})
	tickBox(1, 0)
	u.press("Floors")
	test.TapAt(u.floors().Picture, u.roomOnFloors("102"))
	u.press("Close")
	testkit.Equal(t, "a room", u.building().ClosedPlaces(), []string{"102"})
	u.press("Open")
	testkit.Equal(t, "closed in the end", len(u.building().ClosedPlaces()), 0)
}

func TestADrawingIsChosenWithNoQuestions(t *testing.T) {
	u := newUser(t)
	u.openCampus()
	u.write("South.dxf", cad.File("", cad.Box("0", 0, 0, 4, 4), cad.Text(1, 1, "101")))
	u.press("Choose…")
	u.name(u.file("South.dxf"), "Open")
	box := u.floors().Diagram().RoomBox(3)
	testkit.Near(t, "the room's shape", box.Right()-box.Left(), box.Top()-box.Bottom(), 1e-9)
}

// openLargeEstate opens 5,000 invented people of 50 departments, in 10 buildings of five floors.
func (u *user) openLargeEstate() {
	var rooms, people strings.Builder
	rooms.WriteString("Building,Floor,Room,Area (m²),Desks\n")
	people.WriteString("Name,Department,Size (m²),Days,Building,Current room\n")
	count := 0
	for floor := range 50 {
		for r := range 40 {
			building, number, desks := fmt.Sprint("Hall ", floor/5), 100*(floor%5+1)+r, 1+r%5
			fmt.Fprintf(&rooms, "%s,%d,%d,%d,%d\n", building, floor%5+1, number, 8*desks, desks)
			for range min(desks, 100*(floor+1)-count) {
				days := []string{"", "", "Mon-Wed", "Thu-Fri"}[count%4]
				fmt.Fprintf(&people, "Person %d,Unit %d,7,%s,%s,%d\n", count, (floor+r/14)%50, days, building, number)
				count++
			}
		}
	}
	u.write("Rooms.csv", rooms.String())
	u.write("People.csv", people.String())
	u.open(u.file("Rooms.csv"))
	u.Window.Window.Resize(fyne.NewSize(1400, 900))
	testkit.Equal(u.t, "people", len(u.building().Entities), 5000)
}

// benchmarkDrag takes the pointer to another target in each step, so that each is priced and drawn.
func benchmarkDrag(b *testing.B, u *user, picture *widgets.Picture, from fyne.Position, targets ...fyne.Position) {
	at := from
	step := func(to fyne.Position) {
		delta := fyne.NewDelta(to.X-at.X, to.Y-at.Y)
		picture.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}, Dragged: delta})
		at = to
		picture.Draw(float64(picture.Size().Width), float64(picture.Size().Height), 1)
	}
	picture.Draw(float64(picture.Size().Width), float64(picture.Size().Height), 1)
	began := time.Now()
	step(from.AddXY(1, 0))
	pickingUp := time.Since(began)
	for i := 0; b.Loop(); i++ {
		step(targets[i%len(targets)])
	}
	began = time.Now()
	picture.DragEnd()
	picture.Draw(float64(picture.Size().Width), float64(picture.Size().Height), 1)
	b.ReportMetric(time.Since(began).Seconds()*1000, "drop-ms")
	b.ReportMetric(pickingUp.Seconds()*1000, "pick-up-ms")
	if !u.Session.Selected.Drawn {
		b.Error("nothing was dragged")
	}
}

func BenchmarkDragABlockAmong5000People(b *testing.B) {
	u := newUser(b)
	u.openLargeEstate()
	benchmarkDrag(b, u, u.stack().Picture, u.blockOnStack(0, "Unit 4"),
		u.barOnStack(1), u.blockOnStack(2, "Unit 3"), u.blockOnStack(6, "Unit 8"))
}

func BenchmarkDragAPersonAmong5000People(b *testing.B) {
	u := newUser(b)
	u.openLargeEstate()
	u.press("Floors")
	benchmarkDrag(b, u, u.floors().Picture, u.entityOnFloors("Person 0"),
		u.entityOnFloors("Person 9"), u.roomOnFloors("Hall 0 107"), u.entityOnFloors("Person 20"))
}
