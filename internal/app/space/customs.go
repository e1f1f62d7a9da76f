package space

import (
	"cmp"
	"slices"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/problems/space"
)

// gradeToday is how the members of a grade are housed today. Teams are left out.
type gradeToday struct {
	name string
	// size is that of the smallest of them.
	size float64
	// rooms holds the room of each who has one.
	rooms                 []int
	shares, hasPartTimers bool
}

func (j *Job) gradesToday() []*gradeToday {
	today := j.Today()
	var grades []*gradeToday
	byName := map[string]*gradeToday{}
	for _, e := range j.Entities {
		entity := j.Data.Entities[e]
		if entity.Grade == "" || entity.People() > 1 {
			continue
		}
		if byName[entity.Grade] == nil {
			byName[entity.Grade] = &gradeToday{name: entity.Grade, size: entity.Size}
			grades = append(grades, byName[entity.Grade])
		}
		grade := byName[entity.Grade]
		grade.size = min(grade.size, entity.Size)
		if room := today.RoomOf(e); room != None {
			grade.rooms = append(grade.rooms, room)
			grade.shares = grade.shares || len(today.Rooms[room].Occupants) > 1
		}
		grade.hasPartTimers = grade.hasPartTimers || isPartTime(entity)
	}
	slices.SortStableFunc(grades, func(a, b *gradeToday) int { return cmp.Compare(b.size, a.size) })
	return grades
}

// isPartTime reports whether someone is away on a working day, so that another could have their desk.
func isPartTime(entity space.Entity) bool {
	const workingDays = 5
	for day := range workingDays {
		if !entity.Days.Has(day) {
			return true
		}
	}
	return false
}

// customs returns the rules that today's allocation seems to follow: a grade in which nobody shares keeps rooms of
// its own, unless one that needs more space does share. That is a must for the largest, if it stands out by its size.
// Where those rooms have a type of their own, the other grades keep out of it.
func (j *Job) customs() []space.Rule {
	grades := j.gradesToday()
	firstToShare := slices.IndexFunc(grades, func(g *gradeToday) bool { return g.shares })
	if firstToShare < 0 {
		return nil // rooms of their own mark nobody out
	}
	sharersSize := grades[firstToShare].size
	var rules []space.Rule
	var ownRooms []int
	for _, grade := range grades {
		isLarger := grade.size > sharersSize
		// One who happens to be alone makes no custom.
		isEvident := len(grade.rooms) > 1 || len(grade.rooms) == 1 && isLarger
		if grade.shares || grade.size < sharersSize || !isEvident {
			continue
		}
		rule := space.Rule{Kind: space.NotSharing, Who: &space.Selection{Grades: []string{grade.name}}}
		rule.Hard = isLarger && grade.size == grades[0].size
		// A rule on the type of room lets two who come on different days have one office.
		if types := j.singleRoomTypes(grade.rooms); !rule.Hard && grade.hasPartTimers && types != nil {
			rule.Kind = space.InRoom
			rule.Whom = &space.Selection{Types: types}
		}
		rules = append(rules, rule)
		ownRooms = append(ownRooms, grade.rooms...)
	}
	return append(rules, j.keepOut(grades, j.singleRoomTypes(ownRooms))...)
}

// keepOut asks that some types of room do not go to the grades that share, if none of theirs has one today.
func (j *Job) keepOut(grades []*gradeToday, types []string) []space.Rule {
	isOfType := func(r int) bool { return slices.Contains(types, j.Data.Rooms[r].Type) }
	var names []string
	for _, grade := range grades {
		if grade.shares && !slices.ContainsFunc(grade.rooms, isOfType) {
			names = append(names, grade.name)
		}
	}
	if types == nil || names == nil {
		return nil
	}
	who := &space.Selection{Grades: names}
	return []space.Rule{{Kind: space.NotInRoom, Who: who, Whom: &space.Selection{Types: types}}}
}

// singleRoomTypes lists the types of some rooms, if all are workrooms and no room of those types has two desks.
func (j *Job) singleRoomTypes(rooms []int) []string {
	workrooms := j.Workrooms()
	var types []string
	for _, r := range rooms {
		name := j.Data.Rooms[r].Type
		if !slices.Contains(workrooms, name) {
			return nil
		}
		if !slices.Contains(types, name) {
			types = append(types, name)
		}
	}
	for _, r := range j.Rooms {
		room := j.Data.Rooms[r]
		if slices.Contains(types, room.Type) && (room.Desks == nil || *room.Desks > 1) {
			return nil
		}
	}
	return types
}

// guessRules gives a new project that has no rules those that today's allocation seems to follow.
// Faults in the data are left to Open.
func guessRules(p *project.Project) error {
	setup, err := jobs.ParseSettings[Setup](p.Settings)
	if err != nil {
		return err
	}
	if job, err := OpenData(p); err == nil && len(job.Rules) == 0 {
		for i, rule := range job.customs() {
			index := len(job.Data.Rules) + i
			SetRule(index, rule)(&setup)
			setup.Guessed = append(setup.Guessed, index+1)
		}
	}
	p.Settings, err = jobs.EncodeSettings(setup)
	return err
}

// IsGuessed reports whether the rule at an index was taken from today's allocation, and not edited since.
func (j *Job) IsGuessed(rule int) bool { return slices.Contains(j.Setup.Guessed, rule+1) }
