package space

import (
	"cmp"
	"math"
	"slices"

	"allot/internal/render/stackplan"
	"allot/problems/space"
)

// Stack is a stack plan of allocations side by side.
type Stack struct {
	stackplan.Chart
	// Storeys has the place in the job's Storeys of each of the chart's floors, or None for the rows of those who are
	// off the list or have no room.
	Storeys []int

	job         *Job
	allocations []*Allocation
	// departments gives each its place in the chart.
	departments map[string]int
	// rooms is by floor of the chart, and nil for those who have no room.
	rooms [][]int
}

// todayTitle heads the column of the current plan.
const todayTitle = "Today"

// StackBesideToday has a column for an allocation, after one for today unless that is the same or empty.
func (j *Job) StackBesideToday(a *Allocation, title string) *Stack {
	if j.current == nil || j.isToday(a) {
		return j.Stack([]*Allocation{a}, []string{title})
	}
	return j.Stack([]*Allocation{j.Today(), a}, []string{todayTitle, title})
}

// isToday goes by content too, since a plan may be a copy, or that of a job with earlier settings.
func (j *Job) isToday(a *Allocation) bool {
	return j.current != nil && a.Source.Name == j.current.Name && slices.Equal(a.Solution, j.current.Solution)
}

// Stack has a column for each allocation, and each building's top floor first.
func (j *Job) Stack(allocations []*Allocation, titles []string) *Stack {
	s := &Stack{job: j, allocations: allocations, departments: map[string]int{}}
	s.Chart = stackplan.Chart{Titles: titles, Unit: j.Unit(), Amount: roughAmount}
	for d, department := range j.departments() {
		s.departments[department] = d
		s.Departments = append(s.Departments, j.keyOf(department))
	}
	workTypes := j.workTypes()
	for _, building := range j.Buildings {
		for place, storey := range slices.Backward(j.Storeys) {
			if storey.Building == building {
				s.addFloor(stackplan.Floor{Building: building, Name: storey.floorTitle()}, place, workTypes)
			}
		}
	}
	if unlisted := j.unlistedRooms(); unlisted != nil {
		s.addOthers(offTheList, unlisted)
	}
	s.addOthers(j.nameOfUnplaced(allocations), nil)
	return s
}

// nameOfUnplaced is that of the row for those whom some allocations give no room.
func (j *Job) nameOfUnplaced(allocations []*Allocation) string {
	for _, a := range allocations {
		if len(a.Unplaced) > 0 && !j.isToday(a) {
			return "No room"
		}
	}
	return "Newcomers"
}

func (j *Job) keyOf(department string) stackplan.Key {
	return stackplan.Key{Name: cmp.Or(department, noDepartment), Colour: j.GroupColour(department)}
}

// roughAmount drops the decimals of larger amounts.
func roughAmount(v float64) string {
	if v >= 10 {
		return Amount(math.Round(v))
	}
	return Amount(math.Round(10*v) / 10)
}

// workTypes holds the types of room that are in use, or were until they were closed.
func (j *Job) workTypes() map[string]bool {
	types := map[string]bool{"": true}
	for _, r := range j.Rooms {
		if j.Usable(r) {
			types[j.Data.Rooms[r].Type] = true
		}
	}
	for _, e := range j.Entities {
		if room := j.Data.Entities[e].Current - 1; j.HasRoom(room) && j.Data.Rooms[room].Closed {
			types[j.Data.Rooms[room].Type] = true
		}
	}
	return types
}

func (s *Stack) addFloor(floor stackplan.Floor, storey int, workTypes map[string]bool) {
	j := s.job
	rooms := j.Storeys[storey].Rooms
	floor.Closed = j.AllClosed(rooms)
	for column, a := range s.allocations {
		// Beside a proposal, today's rooms are shown as they are today: not yet closed.
		asToday := column < len(s.allocations)-1 && j.isToday(a)
		bar := stackplan.Bar{Blocks: s.blocksIn(a, rooms)}
		for _, r := range rooms {
			room := j.Data.Rooms[r]
			used := a.Rooms[r].Used
			wasInUse := room.Closed && workTypes[room.Type]
			if j.Usable(r) || asToday && (wasInUse || used > 0) {
				bar.Capacity += room.Capacity
				bar.Spare += max(0, room.Capacity-used)
				bar.Over += max(0, used-room.Capacity)
				continue
			}
			bar.Over += used
			if wasInUse {
				bar.Closed += room.Capacity
			}
		}
		floor.Bars = append(floor.Bars, bar)
	}
	s.Floors = append(s.Floors, floor)
	s.Storeys = append(s.Storeys, storey)
	s.rooms = append(s.rooms, rooms)
}

// blocksIn divides what some rooms hold on their fullest days among the departments.
func (s *Stack) blocksIn(a *Allocation, rooms []int) []stackplan.Block {
	blocks := make([]stackplan.Block, len(s.Departments))
	add := func(e, people int, amount float64) {
		d := s.departments[s.job.Data.Entities[e].Group]
		blocks[d].Department = d
		blocks[d].People += people
		blocks[d].Amount += amount
	}
	for _, r := range rooms {
		s.job.eachOccupant(a, r, func(e int, share float64) { add(e, s.job.peopleIn(a, e, r), share*a.Rooms[r].Used) })
	}
	if rooms == nil {
		for _, e := range a.Unplaced {
			add(e, s.job.Data.Entities[e].People(), s.job.Data.Entities[e].Size)
		}
	}
	return slices.DeleteFunc(blocks, func(block stackplan.Block) bool { return block.People == 0 })
}

// addOthers adds a row for those in some rooms, or for nil in none, if there are any.
func (s *Stack) addOthers(name string, rooms []int) {
	floor := stackplan.Floor{Building: "Elsewhere", Name: name, Fixed: true}
	for _, a := range s.allocations {
		floor.Bars = append(floor.Bars, stackplan.Bar{Blocks: s.blocksIn(a, rooms)})
	}
	if slices.ContainsFunc(floor.Bars, func(bar stackplan.Bar) bool { return len(bar.Blocks) > 0 }) {
		s.Floors = append(s.Floors, floor)
		s.Storeys = append(s.Storeys, None)
		s.rooms = append(s.rooms, rooms)
	}
}

// Members lists those in the block at a place.
func (s *Stack) Members(place stackplan.Place) []int {
	if place.Department == stackplan.None {
		return nil
	}
	a := s.allocations[place.Column]
	var members []int
	for _, r := range s.rooms[place.Floor] {
		members = append(members, a.Rooms[r].Occupants...)
	}
	if s.rooms[place.Floor] == nil {
		members = slices.Clone(a.Unplaced)
	}
	slices.Sort(members)
	isOther := func(e int) bool { return s.departments[s.job.Data.Entities[e].Group] != place.Department }
	return slices.DeleteFunc(slices.Compact(members), isOther)
}

// BlocksOf lists the blocks of the last column that hold any of some entities.
func (s *Stack) BlocksOf(entities []int) []stackplan.Place {
	column := len(s.allocations) - 1
	seen := map[stackplan.Place]bool{}
	var places []stackplan.Place
	for _, e := range entities {
		for _, part := range s.job.PartsOf(s.allocations[column], e) {
			place := stackplan.Place{
				Floor:      slices.Index(s.Storeys, s.job.StoreyOf(part.Room)),
				Column:     column,
				Department: s.departments[s.job.Data.Entities[e].Group],
			}
			if !seen[place] {
				seen[place] = true
				places = append(places, place)
			}
		}
	}
	return places
}

// RoomsAt lists those of the floor at a place or, for a heading, those of the building.
func (s *Stack) RoomsAt(place stackplan.Place) []int {
	switch {
	case place.Floor == stackplan.None || s.Storeys[place.Floor] == None:
		return nil
	case place.Heading:
		return s.job.RoomsIn(s.Floors[place.Floor].Building)
	}
	return s.rooms[place.Floor]
}

// NameAt names the floor at a place or, for a heading, the building.
func (s *Stack) NameAt(place stackplan.Place) string {
	switch storey := s.Storeys[place.Floor]; {
	case place.Heading:
		return s.Floors[place.Floor].Building
	case storey == None:
		return s.Floors[place.Floor].Name
	default:
		return s.job.Storeys[storey].Title()
	}
}

// Describe says what lies at a place, in lines.
func (s *Stack) Describe(place stackplan.Place) []string {
	if place.Column == stackplan.None {
		return nil
	}
	j := s.job
	bar := s.Floors[place.Floor].Bars[place.Column]
	var lines []string
	for _, block := range bar.Blocks {
		if block.Department == place.Department {
			name := s.Departments[block.Department].Name
			lines = append(lines, name+": "+CountPeople(block.People)+", needing "+j.Quantity(block.Amount))
		}
	}
	text := s.NameAt(place)
	if s.Storeys[place.Floor] != None {
		text += ": " + j.Quantity(bar.Capacity) + ", of which " + Amount(bar.Spare) + " spare"
	}
	if taken, all := s.desksOn(place); all > 0 && j.Data.Unit != space.Desks {
		text += "; " + Amount(taken) + " of " + desks(all) + " taken"
	}
	if bar.Over > 0 {
		text += "; some rooms are overfilled, by " + Amount(bar.Over) + " in all"
	}
	return append(lines, text)
}

// desksOn sums the desks of the rooms for use on the floor at a place, each on its fullest day.
func (s *Stack) desksOn(place stackplan.Place) (taken, all float64) {
	for _, r := range s.rooms[place.Floor] {
		if most, limited := s.job.DeskLimit(r); limited && s.job.Usable(r) {
			taken += s.allocations[place.Column].Rooms[r].Desks
			all += most
		}
	}
	return taken, all
}
