package spacejob

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"allot/internal/charset"
	"allot/internal/fault"
	"allot/internal/jobs"
	"allot/internal/project"
	"allot/internal/table"
	"allot/internal/words"
	"allot/solver"
)

// ReadPlan implements jobs.Job for a table of entities and rooms, or a result in Ülker's .out format.
func (j *Job) ReadPlan(source string, partial bool) (*project.Plan, error) {
	if source == "current" && j.current != nil {
		return j.current, nil
	}
	data, err := table.ReadFile(source)
	if err != nil {
		return nil, err
	}
	var pairs [][2]string
	if strings.EqualFold(filepath.Ext(source), ".out") {
		pairs = occupancy(charset.Text(data))
	} else if pairs, err = j.pairs(source, data); err != nil {
		return nil, err
	}
	plan := &project.Plan{Name: strings.TrimSuffix(filepath.Base(source), filepath.Ext(source)), Solution: make(solver.Solution, len(j.Data.Entities))}
	var m jobs.Mismatch
	seen := make([]int, len(j.Data.Entities))
	for _, pair := range pairs {
		e, r := j.entities.Find(pair[0])-1, j.rooms.Find(pair[1])
		if e < 0 {
			m.Add("unknown name", strconv.Quote(pair[0])+j.entities.Hint(pair[0]))
			continue
		}
		if seen[e]++; seen[e] == 2 {
			m.Add("repeated name", pair[0], e)
		}
		if plan.Solution[e] = int32(r); r == 0 && !words.Missing(pair[1]) {
			m.Add("unknown room", strconv.Quote(pair[1])+j.rooms.Hint(pair[1]), e)
		} else if r == 0 {
			seen[e] = 0
		}
	}
	for e, entity := range j.Data.Entities {
		if seen[e] == 0 && !entity.Removed && !partial {
			m.Add("missing name", entity.ID, e)
		}
	}
	return plan, m.Err(source, "a room for each entity of "+j.Title)
}

// occupancy reads lines of room, unused, overused, count and entities, after two lines of totals.
func occupancy(text string) (pairs [][2]string) {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	for _, line := range lines[min(2, len(lines)):] {
		fields := strings.Fields(line)
		for _, entity := range fields[min(4, len(fields)):] {
			pairs = append(pairs, [2]string{entity, fields[0]})
		}
	}
	return pairs
}

// pairs returns the entity and room of each row of the first sheet that has headings for both, or of two bare columns.
func (j *Job) pairs(source string, data []byte) (pairs [][2]string, err error) {
	sheets, err := table.Decode(source, data)
	if err != nil {
		return nil, err
	}
	for _, sheet := range sheets {
		header, columns := sheet.Header("name entity who person id", "room newroom to allocatedroom roomid")
		if slices.Contains(columns, -1) {
			if len(sheets) > 1 || slices.ContainsFunc(sheet.Rows, func(row []string) bool { return strings.Join(row[min(2, len(row)):], "") != "" }) {
				continue
			}
			header, columns = -1, []int{0, 1}
		}
		for _, row := range sheet.Rows[header+1:] {
			if pair := [2]string{table.Cell(row, columns[0]), table.Cell(row, columns[1])}; pair != [2]string{} {
				pairs = append(pairs, pair)
			}
		}
		return pairs, nil
	}
	return nil, fault.New("%s has no columns headed Name and Room: head them so", source)
}
