package space

import (
	"errors"
	"slices"
	"strings"

	"allot/internal/base/fault"
	"allot/internal/data/numerals"
	"allot/problems/space"
)

// EntityForm is a person or a team as it is typed.
type EntityForm struct {
	Name, StaffID, Group, Grade string
	FTE, Days, Headcount        string
	Size, Needs, Current        string
}

// EntityForm fills a form with the entity at an index, or leaves it blank for the end of the list.
func (j *Job) EntityForm(index int) EntityForm {
	if index == len(j.Data.Entities) {
		return EntityForm{}
	}
	entity := j.Data.Entities[index]
	return EntityForm{
		Name:      entity.ID,
		StaffID:   entity.StaffID,
		Group:     entity.Group,
		Grade:     entity.Grade,
		FTE:       blankIfZero(entity.FTE),
		Days:      entity.Days.String(),
		Headcount: blankIfZero(float64(entity.Headcount)),
		Size:      TypedAmount(entity.Size),
		Needs:     entity.Needs,
		Current:   j.RoomName(entity.Current),
	}
}

// EditEntity checks a form for the entity at an index, which may be the end of the list.
// The error names every fault in it.
func (j *Job) EditEntity(index int, form EntityForm) (Change, error) {
	entity := space.Entity{
		ID:      strings.TrimSpace(form.Name),
		StaffID: strings.TrimSpace(form.StaffID),
		Group:   spellingInUse(j.Groups, form.Group),
		Grade:   spellingInUse(j.Grades(), form.Grade),
	}
	if index < len(j.Data.Entities) {
		entity.Pin = j.Data.Entities[index].Pin
	}
	var daysErr, headcountErr, fteErr, sizeErr, roomErr error
	entity.Days, daysErr = space.ParseDays(form.Days)
	entity.Headcount, headcountErr = parseHeadcount(form.Headcount)
	if !isBlank(form.FTE) {
		entity.FTE, fteErr = ParseAmount("FTE", form.FTE)
	}
	entity.Size, sizeErr = j.parseSize(index, entity, form.Size)
	needs, needsErr := j.directory.ReadTypes(form.Needs)
	entity.Needs = strings.Join(needs, "; ")
	if !isBlank(form.Current) {
		entity.Current, roomErr = j.FindRoom(form.Current)
	}
	if entity.Headcount > 1 && sizeErr == nil {
		headcountErr = j.checkWith(index, entity)
	}
	return SetEntity(index, entity), errors.Join(checkName(j.entityNames.Find(entity.ID), index, entity.ID),
		j.checkStaffID(index, entity.StaffID), fteErr, daysErr, headcountErr, sizeErr, needsErr, roomErr)
}

// checkWith reports whether the problem can take a team of that size, since it alone knows its limits.
func (j *Job) checkWith(index int, team space.Entity) error {
	data := *j.Data
	data.Entities = edited(data.Entities, map[int]space.Entity{index + 1: team}, space.Entity{Removed: true})
	_, err := space.New(&data, space.Settings{Workrooms: j.Setup.Workrooms})
	return err
}

// Grades lists those of the entities in force.
func (j *Job) Grades() []string {
	var grades []string
	for _, e := range j.Entities {
		if grade := j.Data.Entities[e].Grade; grade != "" && !slices.Contains(grades, grade) {
			grades = append(grades, grade)
		}
	}
	return grades
}

func (j *Job) checkStaffID(index int, id string) error {
	for _, e := range j.Entities {
		if other := j.Data.Entities[e]; e != index && id != "" && strings.EqualFold(other.StaffID, id) {
			return fault.New("the staff id %q is that of %s: choose another", id, other.ID)
		}
	}
	return nil
}

func parseHeadcount(text string) (int, error) {
	if isBlank(text) {
		return 0, nil
	}
	headcount, ok := numerals.TypedInt(text)
	if !ok || headcount < 1 {
		return 0, fault.New("the headcount cannot be %q: give a whole number, 1 or more", text)
	}
	return headcount, nil
}

// parseSize takes a blank for what most others of the grade have, or else for a desk each.
func (j *Job) parseSize(index int, entity space.Entity, text string) (float64, error) {
	if !isBlank(text) {
		return ParseAmount("size", text)
	}
	usual := 0.0
	times := map[float64]int{}
	for _, e := range j.Entities {
		if other := j.Data.Entities[e]; e != index && entity.Grade != "" && other.Grade == entity.Grade {
			size := other.Size / float64(other.People())
			times[size]++
			if times[size] > times[usual] {
				usual = size
			}
		}
	}
	if len(times) == 0 && j.Data.Unit != space.Desks {
		return 0, fault.New("give a size in %s, or a grade that others have", j.Unit())
	}
	if len(times) == 0 {
		usual = 1
	}
	return roundToHundredths(usual * float64(entity.People())), nil
}
