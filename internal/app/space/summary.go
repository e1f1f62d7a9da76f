package space

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"allot/internal/app/derive"
	"allot/internal/base/words"
	"allot/problems/space"
)

// Summary counts what is in force, and sums the space that there is and the space that is needed.
type Summary struct {
	Buildings, Rooms, Floors, Entities, HardRules, SoftRules int
	// Usable counts the rooms that are open and suit somebody. Capacity and Desks are theirs.
	Usable          int
	Capacity, Desks float64
	// People counts the members of teams too. Need is that of the fullest day.
	People, Newcomers int
	Need              float64
}

// Summary sums the data up.
func (j *Job) Summary() Summary {
	s := Summary{Buildings: len(j.Buildings), Rooms: len(j.Rooms), Floors: len(j.Storeys), Entities: len(j.Entities)}
	for _, r := range j.Rooms {
		room := j.Data.Rooms[r]
		if !j.Usable(r) {
			continue
		}
		s.Usable++
		s.Capacity += room.Capacity
		if room.Desks != nil {
			s.Desks += *room.Desks
		}
	}
	s.Capacity = roundToHundredths(s.Capacity)
	s.Need, _ = j.Load(j.Entities)
	for _, e := range j.Entities {
		s.People += j.Data.Entities[e].People()
		if j.current != nil && j.IsNewcomer(e) {
			s.Newcomers++
		}
	}
	for _, i := range j.Rules {
		if j.Data.Rules[i].Hard {
			s.HardRules++
		} else {
			s.SoftRules++
		}
	}
	return s
}

// Overview says in two lines what rooms and people there are.
func (j *Job) Overview() string {
	s := j.Summary()
	return j.sayRooms(s) + "\n" + j.sayPeople(s)
}

// CountRules says how many of them are hard, and how many soft.
func (j *Job) CountRules() string {
	s := j.Summary()
	return words.Count(s.HardRules, "hard rule") + " and " + words.Number(float64(s.SoftRules)) + " soft"
}

func (j *Job) sayRooms(s Summary) string {
	text := words.Count(s.Rooms, "room") + " on " + words.Count(s.Floors, "floor")
	if s.Buildings > 1 {
		text += " of " + words.Count(s.Buildings, "building")
	}
	if s.Usable < s.Rooms {
		text += "; " + words.Number(float64(s.Usable)) + " can be used"
	}
	text += ", with " + j.Quantity(s.Capacity)
	if s.Desks > 0 && j.Data.Unit != space.Desks {
		text += " and " + desks(s.Desks)
	}
	return text
}

func (j *Job) sayPeople(s Summary) string {
	text := words.Number(float64(s.Entities)) + " people and teams"
	if s.Entities == 1 {
		text = "1 person or team"
	}
	// Without a grade or a staff id, a row may well stand for a team.
	mayBeTeam := func(e space.Entity) bool { return e.Headcount > 1 || e.Grade == "" && e.StaffID == "" }
	if !j.anyEntity(mayBeTeam) {
		text = CountPeople(s.People)
	}
	if s.People > s.Entities {
		text += " (" + words.Number(float64(s.People)) + " heads)"
	}
	text += ", needing " + j.Quantity(s.Need)
	if j.anyEntity(func(e space.Entity) bool { return e.Days != 0 }) {
		text += " on the fullest day"
	}
	if s.Newcomers > 0 {
		text += "; " + words.Count(s.Newcomers, "newcomer")
	}
	return text
}

// anyEntity reports whether one that is in force passes a test.
func (j *Job) anyEntity(test func(space.Entity) bool) bool {
	return slices.ContainsFunc(j.Entities, func(e int) bool { return test(j.Data.Entities[e]) })
}

// facts lists the data and settings in words, for reports and workbooks.
func (j *Job) facts() [][2]string {
	s := j.Summary()
	facts := [][2]string{
		{"Rooms", j.sayRooms(s)},
		{"People", j.sayPeople(s)},
		{"Rules", fmt.Sprintf("%d hard, %d soft", s.HardRules, s.SoftRules)},
	}
	const mostRulesListed = 30
	if len(j.Rules) <= mostRulesListed {
		for n, i := range j.Rules {
			facts = append(facts, [2]string{"Rule " + strconv.Itoa(n+1), j.Data.Say(j.Data.Rules[i])})
		}
	}
	if workrooms := j.Workrooms(); workrooms != nil {
		facts = append(facts, [2]string{"Workrooms", strings.Join(workrooms, "; ")})
	}
	if closed := j.ClosedPlaces(); closed != nil {
		facts = append(facts, [2]string{"Closed", words.List(closed)})
	}
	facts = append(facts, derive.Facts(Definitions, &j.Setup, nil)...)
	var pins []string
	for _, e := range j.Pinned() {
		entity := j.Data.Entities[e]
		pins = append(pins, entity.ID+" in "+j.RoomName(entity.Pin))
	}
	if pins != nil {
		facts = append(facts, [2]string{"Pinned", words.List(pins)})
	}
	return facts
}

// Pinned lists the entities that are pinned.
func (j *Job) Pinned() []int {
	return slices.DeleteFunc(slices.Clone(j.Entities), func(e int) bool { return j.Data.Entities[e].Pin <= 0 })
}

// Workrooms lists the types of room for those who need no particular type: as chosen, or else as guessed.
func (j *Job) Workrooms() []string {
	if len(j.Setup.Workrooms) > 0 {
		return j.Setup.Workrooms
	}
	return j.Data.Workrooms()
}
