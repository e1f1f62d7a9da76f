package layout

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/fault"
	"allot/internal/data/charset"
	"allot/internal/data/formats"
	"allot/internal/data/join"
	"allot/internal/data/table"
	"allot/solver"
)

var planColumns = jobs.PlanColumns{
	Headings: "Facility and Location",
	Wanted:   []string{"facility name department id", "location site to"},
	Exported: "about areaneeded areathere movedfrom",
}

// ReadPlan implements jobs.Job.
func (j *Job) ReadPlan(source string, partial bool) (*project.Plan, error) {
	plan, _, err := j.ReadPlanWithNotes(source, partial)
	return plan, err
}

// ReadPlanWithNotes reads a table of facilities and locations, or a .sln file. A layout is never partial.
func (j *Job) ReadPlanWithNotes(source string, _ bool) (*project.Plan, []geo.Note, error) {
	if source == "current" {
		if j.current == nil {
			return nil, nil, fault.New("there is no current plan: give each facility a current location of its own")
		}
		return j.current, nil, nil
	}
	return jobs.ReadPlanFile(source, j.problem, j.parsePlan)
}

func (j *Job) parsePlan(source string, data []byte) (solver.Solution, []geo.Note, error) {
	if formats.SolutionFile.Matches(source) {
		solution, err := j.readPermutation(source, charset.Text(data))
		return solution, nil, err
	}
	return j.readTable(source, data)
}

// readPermutation reads a size, a cost and a permutation.
// QAPLIB has some from 0, and some inverted, which only their cost shows.
func (j *Job) readPermutation(source, text string) (solver.Solution, error) {
	const headerFields = 2
	fields := strings.Fields(strings.ReplaceAll(text, ",", " "))
	facilities := len(j.Data.Facilities)
	if len(fields) != headerFields+facilities {
		return nil, fault.New("%s has %d numbers: it needs the size, the cost and a location for each of %d facilities",
			source, len(fields), facilities)
	}
	solution := make(solver.Solution, facilities)
	for f, field := range fields[headerFields:] {
		location, err := strconv.ParseInt(field, 10, 16)
		if err != nil {
			return nil, fault.New("%s: %q is not the number of a location", source, field)
		}
		solution[f] = int32(location)
	}
	if slices.Min(solution) == 0 {
		for f := range solution {
			solution[f]++
		}
	}
	stated, _ := strconv.ParseFloat(fields[1], 64) // it serves only as a hint
	if inverse := inverted(solution); !j.costs(solution, stated) && j.costs(inverse, stated) {
		return inverse, nil
	}
	return solution, nil
}

// costs reports whether a layout is sound, and has a given cost in the first flow, to the hundredth.
func (j *Job) costs(solution solver.Solution, cost float64) bool {
	score, err := j.problem.Evaluate(solution)
	return err == nil && math.Abs(score.Costs[0]-cost) < 0.005
}

func inverted(permutation solver.Solution) solver.Solution {
	inverse := make(solver.Solution, len(permutation))
	for location := range inverse {
		inverse[location] = int32(Holder(permutation, location) + 1)
	}
	return inverse
}

func (j *Job) readTable(source string, data []byte) (solver.Solution, []geo.Note, error) {
	rows, notes, err := planColumns.Read(source, data)
	if err != nil {
		return nil, nil, err
	}
	var mismatch join.Mismatch
	solution := make(solver.Solution, len(j.Data.Facilities))
	seen := make([]bool, len(j.Data.Facilities))
	for _, row := range rows {
		name, place := row[0], row[1]
		f := j.input.facilities.Resolve(name) - 1
		if f < 0 && table.IsTotal(name) {
			continue
		}
		if f < 0 {
			mismatch.Add("unknown name", strconv.Quote(name)+j.input.facilities.Hint(name))
			continue
		}
		if seen[f] {
			mismatch.Add("repeated name", name, f)
			continue
		}
		seen[f] = true
		solution[f] = int32(j.input.locations.Resolve(place))
		if solution[f] == 0 {
			mismatch.Add("unknown location", strconv.Quote(place)+j.input.locations.Hint(place), f)
		}
	}
	for f, facility := range j.Data.Facilities {
		if !seen[f] {
			mismatch.Add("missing name", facility.ID, f)
		}
	}
	return solution, notes, mismatch.Err(source, "a location for each facility of "+j.Title)
}
