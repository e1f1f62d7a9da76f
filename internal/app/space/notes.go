package space

import (
	"cmp"
	"fmt"
	"slices"

	"allot/geo"
	"allot/internal/base/words"
	"allot/problems/space"
)

// Notes implements jobs.Job.
func (j *Job) Notes() []geo.Note {
	found := []geo.Note{
		j.workroomsNote(), j.closedNote(), j.displacedNote(), j.neighboursNote(), j.rulesNote(), j.shortageNote(),
		j.oversizedNote(), j.teamsNote(), j.partTimeNote(),
	}
	return slices.Concat(j.input.notes, slices.DeleteFunc(found, func(note geo.Note) bool { return note.Text == "" }))
}

// noteOn words a note on the entities that pass a test, if there are any. Its format takes a few of their names.
func (j *Job) noteOn(format string, test func(entity int) bool) geo.Note {
	entities := slices.DeleteFunc(slices.Clone(j.Entities), func(e int) bool { return !test(e) })
	if len(entities) == 0 {
		return geo.Note{}
	}
	return geo.Note{Text: fmt.Sprintf(format, words.Examples(j.namesOf(entities))), Units: entities}
}

func (j *Job) workroomsNote() geo.Note {
	workrooms := j.Workrooms()
	types := j.Data.Types()
	others := slices.DeleteFunc(slices.Clone(types), func(name string) bool { return slices.Contains(workrooms, name) })
	switch {
	case types == nil || len(j.Setup.Workrooms) > 0:
		return geo.Note{}
	case len(others) == 0:
		return geo.Note{Text: "Every type of room is taken for a workroom: " + words.List(types) + "."}
	case workrooms == nil:
		workrooms = []string{"those with no type"}
	}
	return geo.Note{Text: fmt.Sprintf("The rooms taken for workrooms are %s. Only those who need one go to %s.",
		words.List(workrooms), words.List(others))}
}

// closedNote names what the settings close and the data does not, since Allot may have chosen it.
func (j *Job) closedNote() geo.Note {
	if !slices.ContainsFunc(j.Rooms, j.isClosedHere) {
		return geo.Note{}
	}
	return geo.Note{Text: "Everyone must leave what is closed: " + words.Examples(j.ClosedPlaces()) + "."}
}

func (j *Job) displacedNote() geo.Note {
	return j.noteOn("Some must move, since their room is not for their use: %s.", func(e int) bool {
		room := j.Data.Entities[e].Current - 1
		return j.HasRoom(room) && !j.Data.Rooms[room].Closed && !j.Suits(e, room)
	})
}

func (j *Job) anyRoomsAdjoin() bool {
	return slices.ContainsFunc(j.Rooms, func(r int) bool { return len(j.Data.Rooms[r].Adjacent) > 0 })
}

func (j *Job) neighboursNote() geo.Note {
	needsNeighbours := func(i int) bool { return DefinitionOf(j.Data.Rules[i].Kind).NeedsNeighbours }
	if j.anyRoomsAdjoin() || !slices.ContainsFunc(j.Rules, needsNeighbours) {
		return geo.Note{}
	}
	return geo.Note{Text: "No room is next to another, so rules on being near hold only " +
		"within a room. Fill in Next to, or add a floor plan."}
}

func (j *Job) rulesNote() geo.Note {
	var guessed []string
	for _, i := range j.Rules {
		if j.IsGuessed(i) {
			guessed = append(guessed, "“"+j.Data.Say(j.Data.Rules[i])+"”")
		}
	}
	if guessed != nil {
		return geo.Note{Text: "The data has no rules. From who has a room of their own today, Allot guessed " +
			words.List(guessed) + "."}
	}
	if len(j.Rules) > 0 {
		return geo.Note{}
	}
	text := "There are no rules, so anyone may share any room."
	sizeOf := func(e int) float64 { return j.Data.Entities[e].Size / float64(j.Data.Entities[e].People()) }
	largest := slices.MaxFunc(j.Entities, func(a, b int) int { return cmp.Compare(sizeOf(a), sizeOf(b)) })
	if grade := j.Data.Entities[largest].Grade; grade != "" {
		text += " To give some a room of their own, add a rule such as “" + grade + " must not share”."
	}
	return geo.Note{Text: text}
}

func (j *Job) shortageNote() geo.Note {
	s := j.Summary()
	if s.Need <= s.Capacity || s.Capacity == 0 {
		return geo.Note{}
	}
	return geo.Note{Text: fmt.Sprintf(
		"The people and teams need %s and the rooms have %s, so some overuse cannot be avoided.",
		j.Quantity(s.Need), j.Quantity(s.Capacity))}
}

// fitsNowhere reports whether no room that suits an entity holds it whole, although some have a capacity.
func (j *Job) fitsNowhere(e int) bool {
	alone := []int{e}
	anySuits := false
	for _, r := range j.Rooms {
		if !j.Suits(e, r) || j.Data.Rooms[r].Capacity == 0 {
			continue
		}
		if j.Data.Entities[e].Size <= j.Data.Rooms[r].Capacity && j.Fits(r, alone) {
			return false
		}
		anySuits = true
	}
	return anySuits
}

// oversizedNote passes over those who would overfill the largest room by a little.
func (j *Job) oversizedNote() geo.Note {
	const tolerated = 1.25
	largest := 0.0
	for _, r := range j.Rooms {
		if j.Usable(r) {
			largest = max(largest, j.Data.Rooms[r].Capacity)
		}
	}
	return j.noteOn("No room is large enough for %s. A team can be divided if it has a Headcount.", func(e int) bool {
		entity := j.Data.Entities[e]
		return entity.Headcount < 2 && largest > 0 && entity.Size > tolerated*largest
	})
}

func (j *Job) teamsNote() geo.Note {
	format := "A team that fits in no room is divided over neighbouring rooms: %s."
	if !j.anyRoomsAdjoin() {
		format += " No room is said to be next to another, so any on one floor will do."
	}
	return j.noteOn(format, func(e int) bool { return j.Data.Entities[e].Headcount > 1 && j.fitsNowhere(e) })
}

func (j *Job) partTimeNote() geo.Note {
	format := "FTE does not change the space that is needed. To share a desk, part-timers need their Days: %s."
	return j.noteOn(format, func(e int) bool {
		entity := j.Data.Entities[e]
		takesWholeDesk := j.Data.Unit != space.Desks || entity.Size >= 1
		return entity.FTE > 0 && entity.FTE < 1 && entity.Days == 0 && takesWholeDesk
	})
}
