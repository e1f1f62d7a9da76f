package zonejob

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"allot/internal/draw"
	"allot/internal/jobs"
	"allot/internal/project"
	"allot/internal/report"
	"allot/internal/table"
	"allot/internal/words"
)

// writeReport writes the PDF on one plan, or on a comparison of several.
func (j *Job) writeReport(w io.Writer, p *project.Project, c *Comparison) error {
	title := c.Titles[0]
	if len(c.Titles) > 1 {
		title = "Comparison of " + words.Count(len(c.Titles), "plan")
	}
	r := report.New(title, fmt.Sprintf("Zoning of %s, %s. Prepared with Allot on %s.",
		j.Atlas.Layer.Name, words.Count(len(j.Atlas.Layer.Rows), "unit"), time.Now().Format("2 January 2006")))
	if len(c.Sheets) > 1 {
		j.reportComparison(r, c)
	}
	for i, sheet := range c.Sheets {
		if len(c.Sheets) > 1 {
			r.Heading(c.Titles[i])
		}
		scene := j.Scene(sheet)
		if scene.Legend = sheet.Legend(); len(sheet.Zones) > 20 {
			scene.Legend = draw.Legend{} // the table of zones has the colours
		}
		j.reportMap(r, scene, 380)
		if sheet.Source.Note != "" {
			r.Paragraph(sheet.Source.Note)
		}
		r.Paragraph(verdict(sheet))
		header, rows := j.ZoneTable(sheet)
		r.Table(header, rows, sheet.Colours)
	}
	if len(c.Sheets) == 1 {
		r.Heading("Goals")
		var facts [][2]string
		for k, g := range j.Goals() {
			facts = append(facts, [2]string{g.Label, g.Format(c.Sheets[0].Plan.Objectives[k]) + ".  Aim: " + strings.ToLower(g.Help[:1]) + g.Help[1:]})
		}
		r.Facts(facts)
	}
	chart, err := j.chart(p, c)
	if err != nil {
		return err
	}
	if len(chart.Axes) > 1 && len(chart.Marks) > 1 {
		r.Heading("Place among the trade-offs")
		r.Figure(195, func(pen draw.Vector) { chart.DrawVector(pen, report.Width, 195) })
		r.Paragraph("Each dot is a plan that the search found. None of them beats another on every goal, so choosing among them is a matter of judgement.")
		if len(chart.Axes) > 2 {
			r.Figure(120, func(pen draw.Vector) { draw.NewParallel(chart, report.Width, 120).Draw(pen, chart, nil, draw.Light) })
			r.Paragraph("Each line is a plan across all the goals; higher is better. Black is what this report is about.")
		}
	}
	r.Heading("Rules")
	r.Facts(j.rules())
	for i, sheet := range c.Sheets {
		r.Heading("How " + c.Titles[i] + " was made")
		r.Facts(jobs.Provenance(p, sheet.Source))
	}
	if notes := j.Notes(); len(notes) > 0 {
		r.Heading("Notes on the data")
		for _, note := range notes {
			r.Paragraph(note.Text)
		}
	}
	return r.Write(w)
}

func verdict(s *Sheet) string {
	if len(s.Broken) == 0 {
		return fmt.Sprintf("The plan keeps every rule. Its %s are each in one piece, and the largest deviation is %s.",
			words.Count(len(s.Zones), "zone"), words.Percent(s.LargestDeviation()))
	}
	const shown = 8
	text := "The plan breaks the rules."
	for _, note := range s.Broken[:min(shown, len(s.Broken))] {
		text += " " + note.Text
	}
	if len(s.Broken) > shown {
		text += fmt.Sprintf(" There are %d more.", len(s.Broken)-shown)
	}
	return text
}

// reportMap gives a map at most the given height, and leaves room beside it for its legend.
func (j *Job) reportMap(r *report.Report, scene *draw.Scene, height float64) {
	const scaleBar = 22
	legend := 0.0
	if len(scene.Legend.Entries) > 0 {
		legend = 90
	}
	view := j.Atlas.Fit(j.Atlas.Bound, report.Width-legend, height)
	view.Height = min(height, max(1.08*view.Zoom*(j.Atlas.Bound.Top()-j.Atlas.Bound.Bottom()), 16*float64(len(scene.Legend.Entries)+4))) + scaleBar
	view.Width = report.Width
	r.Figure(view.Height, func(pen draw.Vector) { scene.DrawVector(pen, view.Panned(-legend/2, -scaleBar/2)) })
}

func (j *Job) reportComparison(r *report.Report, c *Comparison) {
	const height = 190
	columns := min(3, len(c.Sheets))
	if len(c.Sheets) == 4 {
		columns = 2
	}
	width := report.Width / float64(columns)
	for first := 0; first < len(c.Sheets); first += columns {
		r.Figure(height+18, func(pen draw.Vector) {
			for i := first; i < min(first+columns, len(c.Sheets)); i++ {
				x, style := float64(i-first)*width, draw.Type{Size: 10, Bold: true}
				title := style.Shorten(c.Titles[i], width-8)
				pen.Text(orb.Point{x + (width-style.Width(title))/2, 12}, title, style, draw.Light.Ink)
				scene := j.Scene(c.Sheets[i])
				scene.Bare = true
				scene.DrawVector(pen.At(x, 18), j.Atlas.Fit(j.Atlas.Bound, width, height))
			}
		})
	}
	header, rows := c.Criteria()
	r.Table(header, rows, nil)
	for i := 1; i < len(c.Sheets); i++ {
		r.Heading("From " + c.Titles[0] + " to " + c.Titles[i])
		j.reportMap(r, c.Differences(i), 270)
		header, rows, summary := c.Moves(i)
		r.Paragraph(summary + " They are shown in the colour of their new zone; dashed lines are the borders of " + c.Titles[0] + ".")
		r.Table(header, rows, nil)
	}
}

// chart shows the compared plans among the runs that found them, or else among the latest run.
func (j *Job) chart(p *project.Project, c *Comparison) (*draw.Chart, error) {
	var runs []*project.Run
	var subjects []*project.Plan
	for _, sheet := range c.Sheets {
		subjects = append(subjects, sheet.Source)
		if run, _ := p.RunOf(sheet.Source); run != nil && !slices.Contains(runs, run) {
			runs = append(runs, run)
		}
	}
	if len(runs) == 0 {
		runs = p.Runs[max(0, len(p.Runs)-1):]
	}
	plans := slices.Clone(subjects)
	if j.current != nil && !slices.ContainsFunc(plans, j.isCurrent) {
		plans = append(plans, j.current)
	}
	for _, run := range runs {
		plans = append(plans, slices.DeleteFunc(slices.Clone(run.Plans), func(plan *project.Plan) bool { return slices.Contains(subjects, plan) })...)
	}
	goals := j.Goals()
	chart := jobs.NewChart(goals)
	for i, plan := range plans {
		scored, _, err := j.Assess(plan)
		if err != nil {
			return nil, err
		}
		mark := jobs.NewMark(goals, scored)
		if run, _ := p.RunOf(plan); j.isCurrent(plan) {
			mark.Symbol, mark.Label = draw.Current, plan.Name
		} else if run == nil {
			mark.Symbol = draw.Drawing
		} else {
			mark.Series = slices.Index(runs, run)
		}
		if i < len(subjects) {
			mark.Selected, mark.Label = true, c.Titles[i]
		}
		chart.Marks = append(chart.Marks, mark)
	}
	return chart, nil
}

func (j *Job) isCurrent(plan *project.Plan) bool {
	return j.current != nil && plan.Name == j.current.Name && slices.Equal(plan.Solution, j.current.Solution)
}

// rules lists the settings in words.
func (j *Job) rules() (facts [][2]string) {
	s := j.Setup
	add := func(name string, applies bool, format string, args ...any) {
		if applies {
			facts = append(facts, [2]string{name, fmt.Sprintf(format, args...)})
		}
	}
	add("Zones", true, "%d, each in one piece", s.Zones)
	add("Population", true, "%s, within ±%s of each zone's target", s.Population, words.Percent(s.Tolerance))
	add("Targets", s.Targets != nil, "in the proportions %s", strings.ReplaceAll(strings.Trim(fmt.Sprint(s.Targets), "[]"), " ", " : "))
	add("Targets", s.SiteTarget != "", "in proportion to the sites' %s", s.SiteTarget)
	add("Neighbours", !s.Corners, "units that share a border")
	add("Neighbours", s.Corners, "units that share a border or a corner")
	for _, field := range [][2]string{{"Current plan", s.Current}, {"Attribute", s.Attribute}, {"Groups", s.Groups}, {"Workload", s.Workload}} {
		add(field[0], field[1] != "", "%s", field[1])
	}
	if s.MaxSplits != nil {
		add("Group splits", true, "at most %d", *s.MaxSplits)
	}
	if sites := j.layers.Sites; sites != nil {
		add("Sites", true, "%s in %s", words.Count(len(sites.Rows), "point"), sites.Name)
	}
	for _, barrier := range j.layers.Barriers {
		add("Barrier", true, "%s", barrier.Name)
	}
	var frozen []string
	for _, z := range slices.Sorted(slices.Values(s.Frozen)) {
		frozen = append(frozen, strconv.Itoa(z))
	}
	add("Locked", len(s.Locks) > 0, "%s", words.Count(len(s.Locks), "unit"))
	add("Frozen zones", len(frozen) > 0, "%s", words.List(frozen))
	add("Links", len(s.Links)+len(s.Unlinks) > 0, "%d added, %d cut", len(s.Links), len(s.Unlinks))
	add("Coordinates", j.Atlas.Layer.CRS.Known(), "%s", j.Atlas.Layer.CRS.Name())
	return facts
}

// aboutPage is the report's facts as a sheet of a workbook.
func (j *Job) aboutPage(p *project.Project, c *Comparison) table.Page {
	sheet := c.Sheets[0]
	facts := [][2]string{{"Plan", c.Titles[0]}, {"Note", sheet.Source.Note}, {"Rules", verdict(sheet)}}
	for k, g := range j.Goals() {
		facts = append(facts, [2]string{g.Label, g.Format(sheet.Plan.Objectives[k])})
	}
	page := table.Page{Name: "About", Header: []string{"Item", "Value"}}
	for _, fact := range slices.Concat(facts, j.rules(), jobs.Provenance(p, sheet.Source)) {
		page.Rows = append(page.Rows, []any{fact[0], fact[1]})
	}
	return page
}
