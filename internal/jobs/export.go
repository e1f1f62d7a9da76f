package jobs

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"allot/geo"
	"allot/internal/atomicfile"
	"allot/internal/draw"
	"allot/internal/fault"
	"allot/internal/project"
	"allot/internal/report"
	"allot/internal/table"
	"allot/internal/words"
)

// MaxCompared is the most plans that are shown together.
const MaxCompared = 6

// Export says what to write. The path's extension gives the format.
type Export struct {
	Path string
	// Project is where the plans come from.
	Project *project.Project
	// Plans holds the chosen plan, then any to compare it with in a report.
	Plans []*project.Plan
	// Dissolve asks for one record for each zone instead of each unit.
	Dissolve bool
	// Figure is "map" or "chart" for a picture alone; a PDF without it is the report.
	Figure string
	// Table picks one of a problem's tables.
	Table string
}

// Check reports what no problem can export. figures lists the problem's own, besides the chart.
func (e Export) Check(figures ...string) error {
	switch figures = append(figures, "chart"); {
	case len(e.Plans) > 1 && (!strings.EqualFold(filepath.Ext(e.Path), ".pdf") || e.Figure != ""):
		return fault.New("only a PDF report compares plans: name a .pdf, without --figure")
	case e.Figure != "" && !slices.Contains(figures, e.Figure):
		return fault.New("there is no figure %q: choose from %s", e.Figure, words.List(figures))
	}
	return e.Project.CheckDestination(e.Path)
}

// SaveChart writes the chosen plan's place among the others as a picture.
func (e Export) SaveChart(ctx context.Context, job Job) error {
	chart, err := Chart(job, e.Project, e.Plans)
	if err != nil {
		return err
	}
	return draw.ChartFigure(chart, Title(e.Project, e.Plans[0])).Save(ctx, e.Path)
}

// UnknownFormat is the fault of a path whose extension no problem writes.
func UnknownFormat(path string) error {
	return fault.New("%s has no extension that Allot writes: use .shp, .gpkg, .geojson, .csv, .xlsx, .png, .svg or .pdf", path)
}

// Outputs is one plan in each form that its problem has. Layer and Solution may be nil.
type Outputs struct {
	// Subject says what was planned, for a report's title.
	Subject string
	// Rules sums the settings up.
	Rules [][2]string
	// Figure names the picture that Paint draws.
	Figure string
	Paint  func(pen draw.Pen, width, height float64)
	// Pages holds the tables, with the plan itself first.
	Pages []table.Page
	// Layer gives shapes to the page with that index.
	Layer func(page int) *geo.Layer
	// Solution writes the problem's .sln format.
	Solution func(io.Writer) error
	// Details adds the problem's own sections to a report on the plans with these titles.
	Details func(r *report.Report, titles []string)
}

// Write exports in the form that the path asks for, and returns the rules that the plan breaks. The plans have passed Assess.
func (e Export) Write(ctx context.Context, job Job, o Outputs) ([]geo.Note, error) {
	if err := e.Check(o.Figure, "map"); err != nil {
		return nil, err
	}
	scored, notes, err := job.Assess(e.Plans[0])
	if err != nil {
		return nil, err
	}
	if len(notes) > 1 {
		notes = []geo.Note{{Text: "This plan breaks " + words.Count(len(notes), "rule") + ". " + notes[0].Text}}
	}
	var tables []string
	for _, page := range o.Pages {
		tables = append(tables, strings.ToLower(page.Name))
	}
	page, extensions := slices.Index(tables, e.Table), ".xlsx, .csv, "
	write := func(f func(io.Writer) error) ([]geo.Note, error) { return notes, atomicfile.Write(ctx, e.Path, f) }
	switch extension := strings.ToLower(filepath.Ext(e.Path)); {
	case e.Dissolve:
		return nil, fault.New("only zones and rooms can be dissolved: leave that option out")
	case e.Table != "" && page < 0:
		return nil, fault.New("there is no table %q: choose from %s", e.Table, words.List(tables))
	case e.Figure == "chart":
		return notes, e.SaveChart(ctx, job)
	case e.Figure != "" || extension == ".png" || extension == ".svg":
		const width, height = 900, 640
		return notes, draw.PenFigure(Title(e.Project, e.Plans[0]), width, height, func(pen draw.Pen) { o.Paint(pen, width, height) }).Save(ctx, e.Path)
	case extension == ".pdf":
		return write(func(w io.Writer) error { return e.writeReport(w, job, o) })
	case extension == ".csv":
		return write(o.Pages[max(0, page)].WriteCSV)
	case extension == ".xlsx":
		pages := append(o.Pages, AboutPage(job, e.Project, e.Plans[0], scored, o.Rules)) //nolint:gocritic // o is a copy
		if page >= 0 {
			pages = pages[page : page+1]
		}
		return write(func(w io.Writer) error { return table.WriteWorkbook(w, pages...) })
	case extension == ".sln" && o.Solution != nil:
		return write(o.Solution)
	case extension != ".zip" && slices.Contains(LayerExtensions, extension) && o.Layer != nil:
		more, err := o.Layer(page).Write(ctx, e.Path)
		return append(notes, more...), err
	case o.Layer != nil:
		extensions += ".shp, .gpkg, .geojson, "
	case o.Solution != nil:
		extensions += ".sln, "
	}
	return nil, fault.New("this plan is not written as %s: use %s.png, .svg or .pdf", filepath.Base(e.Path), extensions)
}

func (e Export) writeReport(w io.Writer, job Job, o Outputs) error {
	header, rows, err := CriteriaOf(job, e.Project, e.Plans)
	if err != nil {
		return err
	}
	titles := header[1 : len(e.Plans)+1]
	r := NewReport(titles, o.Subject)
	r.Heading("Goals")
	r.Table(header, rows, nil)
	r.Facts(o.Rules)
	for i, plan := range e.Plans {
		_, broken, _ := job.Assess(plan) // as CriteriaOf did
		if plan.Note != "" || len(broken) > 0 {
			r.Heading("Notes on " + titles[i])
			r.Paragraph(plan.Note)
		}
		for _, note := range broken[:min(len(broken), 50)] {
			r.Paragraph(note.Text)
		}
	}
	o.Details(r, titles)
	if err := ReportTradeOffs(r, job, e.Project, e.Plans); err != nil {
		return err
	}
	ReportOrigins(r, job, e.Project, e.Plans)
	return r.Write(w)
}
