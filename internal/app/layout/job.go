// Package layout is facility layout as the window and the command line use it.
// Facilities and locations are indexed from 0 here, and numbered from 1 in the data and in solutions.
package layout

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/qap"
	"allot/internal/base/words"
	"allot/internal/render/charts"
	"allot/problems/layout"
	"allot/solver"
)

// Name is the problem's name in commands and projects.
const Name = "layout"

// Setup is a layout project's settings.
type Setup struct {
	// Objectives names the goals that count. Without it all flows do, up to six.
	Objectives []string `json:"objectives,omitempty"`
	// Pins replaces the input's pins: a location's number, or 0 for none, by the facility's number.
	Pins map[int]int `json:"pins,omitempty"`
	// Areas keeps each facility to the locations that are large enough. A new project has it if its input has areas.
	Areas bool `json:"areas,omitempty"`
}

// Pin holds a facility on a location, by their numbers.
func (s *Setup) Pin(facility, location int) {
	if s.Pins == nil {
		s.Pins = map[int]int{}
	}
	s.Pins[facility] = location
}

// Job implements jobs.Job.
type Job struct {
	Setup Setup
	Data  *layout.Data
	// Title is the input's name.
	Title string

	input    *input
	settings json.RawMessage
	problem  *layout.Problem
	current  *project.Plan
}

// Open builds the job of a project's input under the given settings.
func Open(p *project.Project, settings json.RawMessage) (*Job, error) {
	setup, err := jobs.ParseSettings[Setup](settings)
	if err != nil {
		return nil, err
	}
	in, err := load(p.Inputs[0])
	if err != nil {
		return nil, err
	}
	data := withPins(in.data, setup.Pins)
	if !setup.Areas {
		data.Areas = nil
	}
	problem, err := layout.New(data, countedFlows(data, setup)...)
	if err != nil {
		return nil, err
	}
	return &Job{
		Setup:    setup,
		Data:     data,
		Title:    jobs.TablesTitle(p.Inputs[0]),
		input:    in,
		settings: settings,
		problem:  problem,
		current:  currentPlan(data, problem),
	}, nil
}

// withPins returns a copy of the data with some of its pins replaced.
func withPins(data *layout.Data, pins map[int]int) *layout.Data {
	pinned := *data
	pinned.Facilities = slices.Clone(data.Facilities)
	for f := range pinned.Facilities {
		if pin, edited := pins[f+1]; edited {
			pinned.Facilities[f].Pin = pin
		}
	}
	return &pinned
}

// countedFlows names the chosen flows or, without a choice, as many as can count.
func countedFlows(data *layout.Data, setup Setup) (names []string) {
	if len(setup.Objectives) > 0 {
		return setup.Objectives
	}
	for _, flow := range data.Flows[:min(len(data.Flows), solver.MaxObjectives)] {
		names = append(names, flow.Name)
	}
	return names
}

// currentPlan is nil unless each facility has a current location of its own.
func currentPlan(data *layout.Data, problem *layout.Problem) *project.Plan {
	current := make(solver.Solution, len(data.Facilities))
	for f, facility := range data.Facilities {
		current[f] = int32(facility.Current)
	}
	if _, err := problem.Evaluate(current); err != nil {
		return nil
	}
	return &project.Plan{Name: "Current plan", Solution: current}
}

// AllGoals has a goal for each flow of the data, and then one of moves if there are current locations.
func (j *Job) AllGoals() (goals []jobs.Goal) {
	for _, flow := range j.Data.Flows {
		label := words.Label(flow.Name)
		goals = append(goals, jobs.Goal{
			Name:  flow.Name,
			Axis:  charts.Axis{Label: label, Short: label},
			Scale: 1,
			Best:  "Best for " + strings.ToLower(label),
			Help:  "Little travel, summed as amount × distance.",
		})
	}
	if name := j.Data.MovesObjective(); name != "" {
		goals = append(goals, jobs.Goal{
			Name:  name,
			Axis:  charts.Axis{Label: "Facilities moved", Short: "Moved"},
			Scale: 1,
			Best:  "Fewest moves",
			Help:  "Few facilities away from their current location.",
		})
	}
	return goals
}

func (j *Job) countsMoves() bool { return slices.Contains(j.Setup.Objectives, j.Data.MovesObjective()) }

// Goals implements jobs.Job.
func (j *Job) Goals() []jobs.Goal { return jobs.GoalsOf(j.problem, j.AllGoals()) }

// Problem implements jobs.Job.
func (j *Job) Problem() solver.Problem { return j.problem }

// Settings implements jobs.Job.
func (j *Job) Settings() json.RawMessage { return j.settings }

// Current implements jobs.Job.
func (j *Job) Current() *project.Plan { return j.current }

// Align implements jobs.Job. Locations are not interchangeable, so there is nothing to do.
func (j *Job) Align(solution, _ solver.Solution) solver.Solution { return solution }

// Encode implements jobs.Job with each facility's location, from 1.
func (j *Job) Encode(solution solver.Solution) any { return solution }

// Assess implements jobs.Job. The rules are pins and areas.
func (j *Job) Assess(plan *project.Plan) (solver.Plan, []geo.Note, error) {
	score, err := j.problem.Evaluate(plan.Solution)
	if err != nil {
		return solver.Plan{}, nil, err
	}
	var notes []geo.Note
	locations := j.Data.Locations
	for f, facility := range j.Data.Facilities {
		at := int(plan.Solution[f])
		if text := j.Misfit(f, at-1); text != "" {
			notes = append(notes, geo.Note{Text: text, Units: []int{f}})
		}
		if facility.Pin == 0 || facility.Pin == at {
			continue
		}
		text := fmt.Sprintf("%s is pinned to %s, but is on %s.",
			facility.ID, locations[facility.Pin-1], locations[at-1])
		notes = append(notes, geo.Note{Text: text, Units: []int{f}})
	}
	return solver.NewPlan(j.problem.Objectives(), score, plan.Solution), notes, nil
}

// Notes implements jobs.Job.
func (j *Job) Notes() []geo.Note {
	notes := slices.Clone(j.input.notes)
	add := func(text string) { notes = append(notes, geo.Note{Text: text}) }
	someCurrent := slices.ContainsFunc(j.Data.Facilities, func(f layout.Facility) bool { return f.Current > 0 })
	if someCurrent && j.current == nil {
		add("The current locations leave a facility out, or put two on one location, " +
			"so there is no current plan to compare with.")
	}
	if j.HasAreas() && !j.Setup.Areas {
		add("The areas are ignored, so a facility may be put where it does not fit.")
	}
	for _, flow := range j.Data.Flows {
		if qap.Sparsity(flow.Amounts) == 1 {
			add("Nothing travels in the flow " + flow.Name + ", so every plan scores 0 on it.")
		}
	}
	if extra := len(j.Data.Flows) - solver.MaxObjectives; extra > 0 && len(j.Setup.Objectives) == 0 {
		add("At most six flows count at once, so " + words.Count(extra, "flow") + " at the end will not unless chosen.")
	}
	return notes
}
