package routes

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/fault"
	"allot/internal/data/charset"
	"allot/internal/data/column"
	"allot/internal/data/table"
	"allot/problems/paths"
	"allot/solver"
)

var (
	bareNumbers = regexp.MustCompile(`^[\d\s,;\[\]]*$`)
	digits      = regexp.MustCompile(`\d+`)
)

// numberLists reads text that holds only whole numbers, a list to a line or between brackets.
// It returns nil for any other text.
func numberLists(data []byte) [][]string {
	text := charset.Text(data)
	if !bareNumbers.MatchString(text) {
		return nil
	}
	listEnd := "\n"
	if strings.Contains(text, "]") {
		listEnd = "]"
	}
	var lists [][]string
	for part := range strings.SplitSeq(text, listEnd) {
		if list := digits.FindAllString(part, -1); list != nil {
			lists = append(lists, list)
		}
	}
	return lists
}

// ReadPlan implements jobs.Job.
func (j *Tour) ReadPlan(source string, partial bool) (*project.Plan, error) {
	plan, _, err := j.ReadPlanWithNotes(source, partial)
	return plan, err
}

// ReadPlanWithNotes reads a table with the column Point, or bare point numbers from 0.
func (j *Tour) ReadPlanWithNotes(source string, _ bool) (*project.Plan, []geo.Note, error) {
	return jobs.ReadPlanFile(source, j.problem, j.parseRoute)
}

func (j *Tour) parseRoute(source string, data []byte) (solver.Solution, []geo.Note, error) {
	if lists := numberLists(data); lists != nil {
		route, err := j.routeOfNumbers(source, slices.Concat(lists...))
		return route, nil, err
	}
	rows, notes, err := j.planColumns().Read(source, data)
	if err != nil {
		return nil, nil, err
	}
	var route solver.Solution
	for _, row := range rows {
		point, err := j.Find(row[0])
		if err != nil && table.IsTotal(row[0]) {
			continue
		}
		if err != nil {
			return nil, nil, fault.New("%s: %w", source, err)
		}
		route = append(route, int32(point))
	}
	return route, notes, nil
}

func (j *Tour) planColumns() jobs.PlanColumns {
	exported := "stop sofar arrive visit route about"
	for _, score := range j.points.Scores {
		exported += " " + table.Fold(score.Name)
	}
	return jobs.PlanColumns{Headings: "Point", Wanted: []string{"point name id"}, Exported: exported}
}

func (j *Tour) routeOfNumbers(source string, numbers []string) (solver.Solution, error) {
	var route solver.Solution
	for _, number := range numbers {
		point, err := strconv.Atoi(number)
		if err != nil || point >= len(j.At) {
			return nil, fault.New("%s has the point %.20s: they run from 0 to %d", source, number, len(j.At)-1)
		}
		route = append(route, int32(point))
	}
	return route, nil
}

// ReadPlan implements jobs.Job.
func (j *Paths) ReadPlan(source string, partial bool) (*project.Plan, error) {
	plan, _, err := j.ReadPlanWithNotes(source, partial)
	return plan, err
}

// ReadPlanWithNotes reads a table with the columns Path and Node, or a line of node ids for each path.
func (j *Paths) ReadPlanWithNotes(source string, _ bool) (*project.Plan, []geo.Note, error) {
	return jobs.ReadPlanFile(source, j.problem, j.parsePaths)
}

func (j *Paths) parsePaths(source string, data []byte) (solver.Solution, []geo.Note, error) {
	lists, notes, err := nodeLists(source, data)
	if err != nil {
		return nil, nil, err
	}
	all := make([][]int32, len(lists))
	for i, names := range lists {
		for _, name := range names {
			node, err := j.Find(name)
			if err != nil {
				return nil, nil, fault.New("%s, path %d: %w", source, i+1, err)
			}
			all[i] = append(all[i], int32(node))
		}
	}
	return paths.Join(all), notes, nil
}

var nodeColumns = jobs.PlanColumns{
	Headings: "Path and Node",
	Wanted:   []string{"path route", "node id"},
	Exported: "step x y paths about",
}

// nodeLists returns each path's node ids. A table's paths come in the order in which it first names them.
func nodeLists(source string, data []byte) ([][]string, []geo.Note, error) {
	if lists := numberLists(data); lists != nil {
		return lists, nil, nil
	}
	rows, notes, err := nodeColumns.Read(source, data)
	if err != nil {
		return nil, nil, err
	}
	var lists [][]string
	listOf := map[string]int{}
	for _, row := range rows {
		path := row[0]
		if table.IsTotal(path) {
			continue
		}
		if column.Missing(path) {
			return nil, nil, fault.New("%s gives the node %q no path: fill in the column Path", source, row[1])
		}
		i, known := listOf[path]
		if !known {
			i = len(lists)
			listOf[path] = i
			lists = append(lists, nil)
		}
		lists[i] = append(lists[i], row[1])
	}
	return lists, notes, nil
}
