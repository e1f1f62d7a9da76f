package space

import (
	"math"

	"allot/internal/base/phasing"
	"allot/problems/space"
)

// A load has the space on each day of the week, and then the desks, in ten-thousandths.
const (
	week      = 7
	loadScale = 10_000
	unlimited = math.MaxInt64 / 2
)

// loadOf is what so many of an entity's people take. It is rounded down, so that a team's parts fit where it does.
func (j *Job) loadOf(entity, people int) phasing.Load {
	whole := j.Data.Entities[entity]
	share := func(amount float64) int64 {
		return int64(math.Round(loadScale*amount)) * int64(people) / int64(whole.People())
	}
	load := make(phasing.Load, 2*week)
	for day := range week {
		if whole.Days.Has(day) {
			load[day] = share(whole.Size)
			load[week+day] = share(j.Data.DesksOf(whole))
		}
	}
	return load
}

// peopleIn counts those of an entity who are in a room that it occupies.
func (j *Job) peopleIn(a *Allocation, entity, room int) int {
	for _, part := range a.Parts[entity] {
		if part.Room == room {
			return part.People
		}
	}
	return j.Data.Entities[entity].People()
}

// loadedRoom is a room with all that an allocation puts in it.
func (j *Job) loadedRoom(a *Allocation, room int) phasing.Room {
	loaded := phasing.Room{Capacity: make(phasing.Load, 2*week), Held: make(phasing.Load, 2*week)}
	desks, limited := j.DeskLimit(room)
	for day := range week {
		loaded.Capacity[day] = int64(math.Round(loadScale * j.Data.Rooms[room].Capacity))
		loaded.Capacity[week+day] = unlimited
		if limited {
			loaded.Capacity[week+day] = int64(math.Round(loadScale * desks))
		}
	}
	for _, e := range a.Rooms[room].Occupants {
		loaded.Held.Add(j.loadOf(e, j.peopleIn(a, e, room)), 1)
	}
	return loaded
}

// wholeRoom is a room's privacy, which is more than any number of people could use up.
const wholeRoom = 1_000_000

// privacy is a further thing that rooms run out of. Someone who must not share takes all of it, and others a little.
type privacy struct {
	job   *Job
	alone map[int]bool
}

func (j *Job) newPrivacy() privacy {
	p := privacy{job: j, alone: map[int]bool{}}
	for _, i := range j.Rules {
		if rule := j.Data.Rules[i]; rule.Hard && rule.Kind == space.NotSharing {
			for _, e := range j.Named(rule) {
				p.alone[e] = true
			}
		}
	}
	return p
}

// takenBy is for so many of an entity's people. A team's parts may come together, so it is counted as others are.
func (p privacy) takenBy(entity, people int) int64 {
	if p.alone[entity] && p.job.Data.Entities[entity].People() == 1 {
		return wholeRoom
	}
	return int64(people)
}

func (p privacy) takenIn(a *Allocation, room int) (taken int64) {
	for _, e := range a.Rooms[room].Occupants {
		taken += p.takenBy(e, p.job.peopleIn(a, e, room))
	}
	return taken
}
