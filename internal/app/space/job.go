// Package space is space allocation as the window and the command line use it.
// Rooms and entities are indexed from 0 here, and numbered from 1 in the data and in solutions.
package space

import (
	"encoding/json"
	"maps"
	"slices"

	"allot/geo"
	"allot/internal/app/derive"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/words"
	"allot/internal/data/ids"
	"allot/internal/data/labels"
	"allot/problems/space"
	"allot/solver"
)

// None is the index of no room or entity.
const None = -1

// Job implements jobs.Job.
type Job struct {
	Setup Setup
	// Data is the input with the planner's edits.
	Data *space.Data
	// Title is the input's name.
	Title string
	// Groups is in the order in which people sort them.
	Groups []string
	// Buildings is [""] if the data names none. Storeys are by building, the lowest first.
	Buildings []string
	Storeys   []Storey
	// Rooms, Entities and Rules list the indices of those in force: the data's lists also hold removed ones,
	// and rooms that are off the list.
	Rooms, Entities, Rules []int

	input                  *input
	settings               json.RawMessage
	problem                *space.Problem
	current                *project.Plan
	roomNames, entityNames ids.Index
	directory              *space.Directory
	// storeyOf is by room.
	storeyOf []int
}

// Open builds the job of a project's inputs under the given settings.
func Open(p *project.Project, settings json.RawMessage) (*Job, error) {
	setup, err := jobs.ParseSettings[Setup](settings)
	if err != nil {
		return nil, err
	}
	in, err := loadInput(p, setup.FloorPlan)
	if err != nil {
		return nil, err
	}
	j, err := newJob(in, jobs.TablesTitle(p.Inputs[0]), setup)
	if err != nil {
		return nil, err
	}
	j.settings = settings
	return j, nil
}

// under builds the job of the same input under another setup, to try that out. It has no Settings.
func (j *Job) under(setup Setup) (*Job, error) { return newJob(j.input, j.Title, setup) }

func newJob(in *input, title string, setup Setup) (*Job, error) {
	data := setup.edit(in.data)
	problem, err := space.New(data, setup.Settings)
	if err != nil {
		return nil, err
	}
	j := &Job{
		Setup:     setup,
		Data:      data,
		Title:     title,
		input:     in,
		problem:   problem,
		directory: space.NewDirectory(data),
	}
	j.indexRooms()
	j.indexStoreys()
	j.indexEntities()
	for i, rule := range data.Rules {
		if data.Applies(rule) {
			j.Rules = append(j.Rules, i)
		}
	}
	j.current = j.currentPlan()
	return j, nil
}

// OpenData is Open under the default goals and penalties. A goal that the data no longer allows
// is a fault that the window lets the planner mend.
func OpenData(p *project.Project) (*Job, error) {
	setup, err := jobs.ParseSettings[Setup](p.Settings)
	if err != nil {
		return nil, err
	}
	setup.Settings = space.Settings{Workrooms: setup.Workrooms}
	settings, err := jobs.EncodeSettings(setup)
	if err != nil {
		return nil, err
	}
	return Open(p, settings)
}

// CheckInput reports whether a project's tables and settings can be read.
func CheckInput(p *project.Project) error {
	_, err := OpenData(p)
	return err
}

// CheckGoal says why the data do not allow a goal, if they do not.
func (j *Job) CheckGoal(name string) error {
	settings := j.Setup.Settings
	settings.Objectives = []string{name}
	_, err := space.New(j.Data, settings)
	return err
}

func (j *Job) indexRooms() {
	for r, room := range j.Data.Rooms {
		if !room.Removed && !room.Unlisted {
			j.Rooms = append(j.Rooms, r)
			j.roomNames.Add(j.RoomName(r+1), r+1)
		}
	}
}

func (j *Job) indexEntities() {
	groups := map[string]bool{}
	for e, entity := range j.Data.Entities {
		if !entity.Removed {
			j.Entities = append(j.Entities, e)
			j.entityNames.Add(entity.ID, e+1)
			groups[entity.Group] = true
		}
	}
	delete(groups, "")
	j.Groups = slices.SortedFunc(maps.Keys(groups), labels.Compare)
}

// currentPlan is nil if nobody has a current room.
func (j *Job) currentPlan() *project.Plan {
	solution := make(solver.Solution, len(j.Data.Entities))
	for e, entity := range j.Data.Entities {
		solution[e] = int32(entity.Current)
	}
	solution = j.fit(solution)
	if slices.Max(solution) == 0 {
		return nil
	}
	return &project.Plan{Name: "Current plan", Solution: solution}
}

// HasRoom reports whether the room at an index is in force.
func (j *Job) HasRoom(r int) bool { return r >= 0 && r < len(j.Data.Rooms) && !j.Data.Rooms[r].Removed }

// HasEntity reports whether the entity at an index is in force.
func (j *Job) HasEntity(e int) bool {
	return e >= 0 && e < len(j.Data.Entities) && !j.Data.Entities[e].Removed
}

// HasFloorPlan reports whether rooms have shapes.
func (j *Job) HasFloorPlan() bool { return j.input.layer != nil }

// fit returns a copy of a solution with a place for each entity, and 0 for whatever is no longer in the data.
func (j *Job) fit(solution solver.Solution) solver.Solution {
	fitted := make(solver.Solution, len(j.Data.Entities))
	for e, number := range solution {
		if number < 0 {
			break // the parts of divided teams follow
		}
		if j.HasEntity(e) && j.HasRoom(int(number)-1) {
			fitted[e] = number
		}
	}
	return fitted
}

// leadingGoals are those that an estate's plans differ in. Its misuse hardly varies while everyone fits.
var leadingGoals = []string{"moves", "scatter", "floors"}

// Goals implements jobs.Job.
func (j *Job) Goals() []jobs.Goal {
	goals := derive.Goals(Definitions, j.problem.Objectives(), false)
	for i := range goals {
		// The definitions give space in the usual unit.
		if goals[i].Unit == space.SquareMetres.String() {
			goals[i].Unit = j.Unit()
		}
		goals[i].Leading = j.isEstate() && slices.Contains(leadingGoals, goals[i].Name)
	}
	return jobs.Gauged(goals, j.problem)
}

// Problem implements jobs.Job.
func (j *Job) Problem() solver.Problem { return j.problem }

// Settings implements jobs.Job.
func (j *Job) Settings() json.RawMessage { return j.settings }

// Current implements jobs.Job.
func (j *Job) Current() *project.Plan { return j.current }

// Align implements jobs.Job. Rooms are not interchangeable, so there is nothing to do.
func (j *Job) Align(solution, _ solver.Solution) solver.Solution { return solution }

// Encode implements jobs.Job with each entity's room by name.
func (j *Job) Encode(solution solver.Solution) any {
	fitted := j.fit(solution)
	var names []string
	for _, e := range j.Entities {
		names = append(names, j.RoomName(int(fitted[e])))
	}
	return names
}

// Assess implements jobs.Job. The broken rules are the hard ones, and then the soft by penalty.
func (j *Job) Assess(plan *project.Plan) (solver.Plan, []geo.Note, error) {
	allocation := j.Allocation(plan)
	var notes []geo.Note
	for _, breach := range j.Breaches(allocation) {
		text := breach.Text + "."
		if !breach.Hard {
			text += " Penalty " + words.Number(breach.Penalty) + "."
		}
		notes = append(notes, geo.Note{Text: text, Units: breach.Entities})
	}
	return allocation.Plan, notes, nil
}
