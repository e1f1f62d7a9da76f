package layout

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"allot/geo"
	"allot/internal/app/export"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/words"
	"allot/internal/data/table"
	"allot/internal/render/draw"
	"allot/internal/render/report"
	"allot/problems/layout"
	"allot/solver"
)

// reportSiteHeight is the height of a site's picture in a report, in points.
const reportSiteHeight = 270

// Export implements jobs.Job.
func (j *Job) Export(ctx context.Context, e jobs.Export) ([]geo.Note, error) {
	solution := e.Plans[0].Solution
	score, err := j.problem.Evaluate(solution)
	if err != nil {
		return nil, err
	}
	paint := func(pen draw.Pen, width, height float64) {
		scene := Scene{Solution: solution, Flow: j.ShownFlows()[0]}
		j.Site(width, height).Draw(pen, scene, draw.Light)
	}
	return export.Write(ctx, e, j, export.Outputs{
		Subject:  "Layout of " + j.Title,
		Rules:    j.rules(),
		Figure:   "site",
		Picture:  export.Painted(paint),
		Pages:    []table.Page{j.planPage(solution)},
		Solution: func(w io.Writer) error { return writePermutation(w, solution, score.Costs[0]) },
		Details:  func(r *report.Report, titles []string) { j.reportPlans(r, titles, e.Plans) },
	})
}

// writePermutation writes QAPLIB's .sln format: the size and the cost, then each facility's location.
func writePermutation(w io.Writer, solution solver.Solution, cost float64) error {
	locations := make([]string, len(solution))
	for f, location := range solution {
		locations[f] = strconv.Itoa(int(location))
	}
	costText := strconv.FormatFloat(cost, 'f', -1, 64)
	_, err := fmt.Fprintf(w, "%d %s\n%s\n", len(solution), costText, strings.Join(locations, " "))
	return err
}

func (j *Job) rules() [][2]string {
	rules := [][2]string{{"Site", j.Summary()}}
	if j.Data.Areas != nil {
		rules = append(rules, [2]string{"Areas", "Each facility goes only where its area fits"})
	}
	return rules
}

// ShownFlows returns the indexes in the data of the flows that count or, if only moves do, of the first.
func (j *Job) ShownFlows() []int {
	var flows []int
	for _, goal := range j.Goals() {
		index := slices.IndexFunc(j.Data.Flows, func(flow layout.Flow) bool { return flow.Name == goal.Name })
		if index >= 0 {
			flows = append(flows, index)
		}
	}
	if flows == nil {
		return []int{0}
	}
	return flows
}

// planPage gives each facility's location, with the areas and the moves if those count.
func (j *Job) planPage(solution solver.Solution) table.Page {
	page := table.TextPage("Plan", []string{"Facility", "Location"}, j.Placements(solution))
	addColumn := func(heading string, cell func(facility layout.Facility, location int) any) {
		page.Header = append(page.Header, heading)
		for f, facility := range j.Data.Facilities {
			page.Rows[f] = append(page.Rows[f], cell(facility, int(solution[f])-1))
		}
	}
	if j.Data.Areas != nil {
		addColumn("Area needed", func(facility layout.Facility, _ int) any { return areaCell(facility.Area) })
		addColumn("Area there", func(_ layout.Facility, location int) any { return areaCell(j.Data.Areas[location]) })
	}
	if slices.Contains(j.Setup.Objectives, j.Data.MovesObjective()) {
		addColumn("Moved from", func(facility layout.Facility, location int) any {
			if facility.Current == 0 || facility.Current == location+1 {
				return ""
			}
			return j.Data.Locations[facility.Current-1]
		})
	}
	return page
}

// areaCell is empty for an area that was not given.
func areaCell(area float64) any {
	if area == 0 || math.IsInf(area, 1) {
		return ""
	}
	return area
}

// Summary counts what the data holds.
func (j *Job) Summary() string {
	return fmt.Sprintf("%s for %s, with %s",
		words.Count(len(j.Data.Locations), "location"),
		words.Count(len(j.Data.Facilities), "facility"),
		words.Count(len(j.Data.Flows), "flow"))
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

// reportPlans draws a single plan under each flow that counts, and several plans under the first.
func (j *Job) reportPlans(r *report.Report, titles []string, plans []*project.Plan) {
	flows := j.ShownFlows()
	if len(plans) > 1 {
		flows = flows[:1]
	}
	site := j.Site(report.Width, reportSiteHeight)
	solutions := make([]solver.Solution, len(plans))
	for i, plan := range plans {
		solutions[i] = plan.Solution
		for _, flow := range flows {
			scene := Scene{Solution: plan.Solution, Flow: flow}
			r.Heading(titles[i] + ": " + words.Label(j.Data.Flows[flow].Name))
			r.Figure(site.Height, func(pen draw.Vector) { site.Draw(pen, scene, draw.Light) })
		}
	}
	r.Heading("Locations")
	if page := j.planPage(solutions[0]); len(plans) == 1 {
		page.Header[1] = titles[0]
		r.Table(page.Header, page.Texts(), nil)
		return
	}
	r.Table(append([]string{"Facility"}, titles...), j.Placements(solutions...), nil)
}
