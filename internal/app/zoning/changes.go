package zoning

import (
	"cmp"
	"slices"

	"allot/internal/app/project"
	"allot/internal/base/words"
	"allot/internal/data/table"
	"allot/internal/render/draw"
	"allot/internal/render/report"
)

// ChangesTable is what exports call the table of the units that change zone.
const ChangesTable = "changes"

// Change is a unit that a plan puts in another zone than the plan that it is compared with.
type Change struct {
	Record   int
	From, To string
	People   float64
}

// Changes lists the units that plan i puts in another zone than the first plan does, by the zones that they leave.
func (c *Comparison) Changes(i int) (changes []Change) {
	first, other := c.Plans[0], c.Plans[i]
	from, to := first.Plan.Solution, other.Plan.Solution
	for record, people := range c.job.populations() {
		if c.differs(i, record) {
			changes = append(changes, Change{record, first.zoneName(from[record]), other.zoneName(to[record]), people})
		}
	}
	slices.SortStableFunc(changes, func(a, b Change) int {
		return cmp.Or(cmp.Compare(from[a.Record], from[b.Record]), cmp.Compare(to[a.Record], to[b.Record]))
	})
	return changes
}

// ChangeRows writes changes as a table.
func (j *Job) ChangeRows(changes []Change) (header []string, rows [][]string) {
	for _, change := range changes {
		rows = append(rows, []string{j.id(change.Record), change.From, change.To, wholeNumber(change.People)})
	}
	return []string{"Unit", "From zone", "To zone", j.Setup.peopleHeading()}, rows
}

// SinceToday compares the current plan with another. It is nil if there is no current plan, or the other is that one.
func (j *Job) SinceToday(p *project.Project, plan *project.Plan) *Comparison {
	if j.current == nil || j.isCurrent(plan) {
		return nil
	}
	c, err := j.Compare(p, []*project.Plan{j.current, plan})
	if err != nil { // these settings cannot score the current plan
		return nil
	}
	return c
}

// changePages has the table of the units that the first plan moves, if there is a current plan.
func (p *publication) changePages() []table.Page {
	j := p.job
	if j.current == nil {
		return nil
	}
	header := []string{cmp.Or(j.Setup.ID, "id"), "FROM_ZONE", "TO_ZONE", "POPULATION"}
	page := table.Page{Name: "Changes", Header: header}
	if c := j.SinceToday(p.request.Project, p.request.Plans[0]); c != nil {
		for _, change := range c.Changes(1) {
			page.Rows = append(page.Rows, []any{j.id(change.Record), change.From, change.To, change.People})
		}
	}
	return []table.Page{page}
}

// reportChanges maps and lists what the first plan changes of the current one, if there is that.
func (p *publication) reportChanges(r *report.Report) {
	const mostListed = 300
	c := p.job.SinceToday(p.request.Project, p.request.Plans[0])
	if c == nil {
		return
	}
	c.Plans[1].Colours = p.Plans[0].Colours
	r.Heading("Changes from the current plan")
	changes := c.Changes(1)
	if len(changes) == 0 {
		r.Paragraph("No unit changes zone.")
		return
	}
	p.reportDifferences(r, c, 1, planMapHeight)
	if len(changes) > mostListed {
		reportMoves(r, c, 1)
		r.Paragraph("The plan's workbook lists each of these units, on its sheet Changes.")
		return
	}
	header, rows := p.job.ChangeRows(changes)
	r.Table(header, rows, nil)
}

// reportDifferences maps where plan i of a comparison differs from its first.
func (p *publication) reportDifferences(r *report.Report, c *Comparison, i int, height float64) {
	differences := c.Differences(i)
	differences.Scenery = WithoutGroups(p.scenery)
	view := reportView(differences, height)
	r.Figure(view.Height, func(pen draw.Vector) { printed(differences).Draw(pen, view) })
	_, _, summary := c.Moves(i)
	r.Paragraph(summary + " Those units are ringed with dashes, and have the colour of their new zone.")
}

// reportMoves tables the largest moves between zones.
func reportMoves(r *report.Report, c *Comparison, i int) {
	const mostListed = 15
	header, rows, _ := c.Moves(i)
	r.Table(header, rows[:min(len(rows), mostListed)], nil)
	if more := len(rows) - mostListed; more > 0 {
		r.Paragraph("The table leaves out " + words.Count(more, "smaller move") + ".")
	}
}
