package space

import (
	"io"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/render/draw"
	"allot/internal/render/report"
	"allot/internal/render/stackplan"
)

// writeReport writes the PDF on one plan, or on a comparison of several.
func (j *Job) writeReport(w io.Writer, p *project.Project, plans []*project.Plan) error {
	allocations := j.TodayFirst(j.Allocations(plans...))
	var titles []string
	for _, a := range allocations {
		titles = append(titles, jobs.ReportTitle(j, p, a.Source))
	}
	r := jobs.NewReport(titles, "Space allocation in "+j.Title)
	if len(plans) == 1 {
		j.reportPlan(r, allocations[0], titles[0])
	} else {
		j.reportComparison(r, p, allocations, titles)
	}
	if err := jobs.ReportTradeOffs(r, j, p, plans); err != nil {
		return err
	}
	r.Heading("The estate and its rules")
	r.Facts(j.facts())
	jobs.ReportOrigins(r, j, p, plans)
	return r.Write(w)
}

func (j *Job) reportPlan(r *report.Report, a *Allocation, title string) {
	today := j.Today()
	moves := j.MoveList(today, a)
	summary := j.Verdict(a)
	if j.current != nil {
		summary = moves.String() + "\n" + summary
	}
	r.Paragraph(strings.TrimSpace(j.Freed(a) + "\n" + summary))
	r.Paragraph(a.Source.Note)
	reportStack(r, j.StackBesideToday(a, title))
	j.reportTotals(r, today, a, "")
	jobs.ReportGoals(r, j.Goals(), a.Plan)
	if j.current != nil && len(moves.All()) > 0 {
		r.Heading("Move list")
		j.reportPhases(r, moves)
	}
	j.reportBreaches(r, a, "Broken rules")
	j.reportFloors(r, a)
	j.reportRooms(r, a)
}

// reportStack draws a long stack plan in pieces, between which a page can end.
func reportStack(r *report.Report, stack *Stack) {
	const mostInOne, inEachPiece, barHeight = 16, 8, 24
	r.Heading("Stack plan")
	step := len(stack.Floors)
	if step > mostInOne {
		step = inEachPiece
	}
	for from := 0; from < len(stack.Floors); {
		to := min(from+step, len(stack.Floors))
		// A piece ends with a building, if one ends in it.
		for end := to; end > from && end < len(stack.Floors); end-- {
			if stack.Floors[end].Building != stack.Floors[end-1].Building {
				to = end
				break
			}
		}
		hasLegend := from == 0
		if len(stack.Departments) > stackplan.MostKeysOnTop {
			hasLegend = to == len(stack.Floors)
		}
		layout := stack.Arrange(stackplan.Options{
			Width: report.Width, Height: barHeight * float64(to-from+2), From: from, To: to, NoLegend: !hasLegend,
		})
		r.Figure(layout.Height, func(pen draw.Vector) { layout.Draw(pen, orb.Bound{}, draw.Light) })
		from = to
	}
}

// reportTotals tables the departments and the floors. of follows the headings.
func (j *Job) reportTotals(r *report.Report, today, a *Allocation, of string) {
	departments := j.DepartmentTotals(today, a)
	var swatches []draw.Colour
	for _, department := range j.departments() {
		swatches = append(swatches, j.GroupColour(department))
	}
	r.Heading("Totals by department" + of + ", in " + j.Unit())
	r.Table(departments.Header, departments.Texts(), append(swatches, draw.Light.Paper))
	r.Paragraph("Needed is on the fullest day. Held is the size of the rooms that are occupied; " +
		"a shared room is divided by need.")
	floors := j.FloorTotals(today, a)
	r.Heading("Totals by floor" + of + ", in " + j.Unit())
	r.Table(floors.Header, floors.Texts(), nil)
}

// reportFloors draws each floor by itself with its own legend, so that a page can end between two.
// It leaves out those that are closed and empty.
func (j *Job) reportFloors(r *report.Report, a *Allocation) {
	const mostHeight, blockRow = 600, 52
	r.Heading("Floor by floor")
	for i, storey := range j.Storeys {
		departments := j.departmentsIn(a, storey.Rooms)
		if len(departments) == 0 && j.AllClosed(storey.Rooms) {
			continue
		}
		options := DiagramOptions{Width: report.Width, Height: mostHeight, Floor: i + 1, NoLegend: true}
		if !j.HasFloorPlan() {
			options.TallestRow = blockRow
		}
		diagram := j.Diagram(options)
		keys := j.legendKeys(storey.Rooms, departments)
		legend := stackplan.NewLegend(keys, orb.Point{margin, diagram.Height - gap}, report.Width-margin)
		r.Figure(diagram.Height+legend.Height-margin, func(pen draw.Vector) {
			diagram.Draw(pen, Scene{Allocation: a}, draw.Light)
			legend.Draw(pen, draw.Light)
		})
	}
}

func (j *Job) departmentsIn(a *Allocation, rooms []int) []string {
	present := map[string]bool{}
	for _, r := range rooms {
		for _, e := range a.Rooms[r].Occupants {
			present[j.Data.Entities[e].Group] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(j.departments()), func(name string) bool { return !present[name] })
}

func (j *Job) reportBreaches(r *report.Report, a *Allocation, heading string) {
	var facts [][2]string
	for _, breach := range j.Breaches(a) {
		cost := "Penalty " + Amount(breach.Penalty)
		if breach.Hard {
			cost = "Hard"
		}
		facts = append(facts, [2]string{cost, breach.Text + "."})
	}
	if facts != nil {
		r.Heading(heading)
		r.Facts(facts)
	}
}

// reportRooms lists the rooms that are for use, or occupied.
func (j *Job) reportRooms(r *report.Report, a *Allocation) {
	var rows [][]string
	for _, storey := range j.Storeys {
		for _, room := range storey.Rooms {
			occupants := strings.Join(j.occupantNames(a, room), ", ")
			if j.Usable(room) || occupants != "" {
				rows = append(rows, []string{j.Address(room), j.Data.Rooms[room].Type, j.Usage(a, room), occupants})
			}
		}
	}
	r.Heading("Room by room")
	r.List(WithoutBlankColumns([]string{"Room", "Type", "Use", "Occupants"}, rows))
}

// reportComparison measures each plan against the first, which is today's if that is among them.
func (j *Job) reportComparison(r *report.Report, p *project.Project, allocations []*Allocation, titles []string) {
	first := allocations[0]
	for i := 1; i < len(allocations); i++ {
		reportStack(r, j.Stack([]*Allocation{first, allocations[i]}, []string{titles[0], titles[i]}))
	}
	r.Heading("Goals")
	header, rows := j.Criteria(p, allocations)
	r.Table(header, rows, nil)
	for i, a := range allocations {
		if !j.isToday(a) {
			j.reportTotals(r, j.Today(), a, " for "+titles[i])
		}
		if moves := j.MoveList(first, a); len(moves.All()) > 0 {
			r.Heading("From " + titles[0] + " to " + titles[i])
			j.reportPhases(r, moves)
		}
		j.reportBreaches(r, a, "Rules broken by "+titles[i])
		if a.Source.Note != "" {
			r.Paragraph(titles[i] + ": " + a.Source.Note)
		}
	}
}
