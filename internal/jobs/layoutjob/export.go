package layoutjob

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"allot/geo"
	"allot/internal/atomicfile"
	"allot/internal/draw"
	"allot/internal/fault"
	"allot/internal/jobs"
	"allot/internal/project"
	"allot/internal/report"
	"allot/internal/table"
	"allot/internal/words"
	"allot/solver"
)

// Export implements jobs.Job.
func (j *Job) Export(ctx context.Context, e jobs.Export) ([]geo.Note, error) {
	if err := e.Check("site", "map"); err != nil {
		return nil, err
	}
	plan, title := e.Plans[0], jobs.Title(e.Project, e.Plans[0])
	scored, notes, err := j.Assess(plan)
	if err != nil {
		return nil, err
	}
	write := func(f func(io.Writer) error) ([]geo.Note, error) { return notes, atomicfile.Write(ctx, e.Path, f) }
	page := table.Page{Name: "Plan", Header: []string{"Facility", "Location"}}
	for f, l := range plan.Solution {
		page.Rows = append(page.Rows, []any{j.Data.Facilities[f].ID, j.Data.Locations[l-1]})
	}
	switch extension := strings.ToLower(filepath.Ext(e.Path)); {
	case e.Table != "" || e.Dissolve:
		return nil, fault.New("a layout has one table, and nothing to dissolve: leave those options out")
	case e.Figure == "chart":
		return notes, e.SaveChart(ctx, j)
	case e.Figure != "" || extension == ".png" || extension == ".svg":
		site := j.Site(900, 640)
		return notes, draw.PenFigure(title, site.Width, site.Height, func(pen draw.Pen) {
			site.Draw(pen, Scene{Solution: plan.Solution, Flow: j.flowOf(j.Goals()[0])}, draw.Light)
		}).Save(ctx, e.Path)
	case extension == ".pdf":
		return write(func(w io.Writer) error { return j.writeReport(w, e.Project, e.Plans) })
	case extension == ".csv":
		return write(page.WriteCSV)
	case extension == ".xlsx":
		return write(func(w io.Writer) error {
			return table.WriteWorkbook(w, page, jobs.AboutPage(j, e.Project, plan, scored, [][2]string{{"Site", j.Summary()}}))
		})
	case extension == ".sln":
		return write(func(w io.Writer) error {
			_, err := fmt.Fprintf(w, "%d %s\n%s\n", len(plan.Solution), strconv.FormatFloat(scored.Objectives[0], 'f', -1, 64), strings.Trim(fmt.Sprint(plan.Solution), "[]"))
			return err
		})
	}
	return nil, fault.New("a layout is not written as %s: use .xlsx, .csv, .sln, .png, .svg or .pdf", filepath.Base(e.Path))
}

func (j *Job) flowOf(goal jobs.Goal) int {
	return slices.IndexFunc(j.AllGoals(), func(g jobs.Goal) bool { return g.Name == goal.Name })
}

// Summary counts what the data holds.
func (j *Job) Summary() string {
	return fmt.Sprintf("%s for %s, with %s", words.Count(len(j.Data.Locations), "location"), words.Count(len(j.Data.Facilities), "facility"), words.Count(len(j.Data.Flows), "flow"))
}

// Criteria tables the goals of several plans.
func (j *Job) Criteria(p *project.Project, plans []*project.Plan) (header []string, rows [][]string, err error) {
	var columns []jobs.Column
	for _, plan := range plans {
		scored, broken, err := j.Assess(plan)
		if err != nil {
			return nil, nil, err
		}
		columns = append(columns, jobs.Column{Title: jobs.Title(p, plan), Values: scored.Objectives, Broken: len(broken)})
	}
	header, rows = jobs.Criteria(j.Goals(), columns, "Pins")
	return header, rows, nil
}

// Placements has a row for each facility, with its location in each layout.
func (j *Job) Placements(solutions ...solver.Solution) (rows [][]string) {
	for f, facility := range j.Data.Facilities {
		row := []string{facility.ID}
		for _, solution := range solutions {
			row = append(row, j.Data.Locations[solution[f]-1])
		}
		rows = append(rows, row)
	}
	return rows
}

// writeReport writes the PDF on one plan, or on a comparison of several.
func (j *Job) writeReport(w io.Writer, p *project.Project, plans []*project.Plan) error {
	header, rows, err := j.Criteria(p, plans)
	if err != nil {
		return err
	}
	titles, solutions := header[1:len(plans)+1], make([]solver.Solution, len(plans))
	r, site := jobs.NewReport(titles, "Layout of "+j.Title+": "+j.Summary()), j.Site(report.Width, 270)
	r.Heading("Goals")
	r.Table(header, rows, nil)
	for i, plan := range plans {
		solutions[i] = plan.Solution
		r.Paragraph(plan.Note)
		for k, goal := range j.Goals() {
			if k == 0 || len(plans) == 1 {
				r.Heading(titles[i] + ": " + goal.Label)
				r.Figure(site.Height, func(pen draw.Vector) {
					site.Draw(pen, Scene{Solution: plan.Solution, Flow: j.flowOf(goal)}, draw.Light)
				})
			}
		}
	}
	r.Heading("Locations")
	r.Table(append([]string{"Facility"}, titles...), j.Placements(solutions...), nil)
	if err := jobs.ReportTradeOffs(r, j, p, plans); err != nil {
		return err
	}
	jobs.ReportOrigins(r, j, p, plans)
	return r.Write(w)
}
