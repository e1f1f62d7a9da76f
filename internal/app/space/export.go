package space

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/app/export"
	"allot/internal/app/jobs"
	"allot/internal/base/atomicfile"
	"allot/internal/base/fault"
	"allot/internal/data/formats"
	"allot/internal/data/table"
	"allot/internal/render/draw"
	"allot/internal/render/stackplan"
)

// Export implements jobs.Job.
func (j *Job) Export(ctx context.Context, request jobs.Export) ([]geo.Note, error) {
	if err := checkTableFormat(request); err != nil {
		return nil, err
	}
	if request.Table == dataTable {
		if err := request.Project.CheckDestination(request.Path); err != nil {
			return nil, err
		}
		return nil, atomicfile.Write(ctx, request.Path, j.writeData)
	}
	a := j.Allocation(request.Plans[0])
	outputs := export.Outputs{
		Rules:     j.facts(),
		Pages:     j.pages(a),
		Tables:    tableNames,
		Dissolved: "rooms",
		Figure:    "floors",
		Picture:   func(title string) draw.Figure { return j.picture(a, title) },
		Layer:     func(int) (*geo.Layer, error) { return j.roomLayer(a) },
		Report:    func(w io.Writer) error { return j.writeReport(w, request.Project, request.Plans) },
	}
	if request.Table == PhasesTable {
		title := jobs.ReportTitle(j, request.Project, a.Source)
		outputs.Pages = []table.Page{j.phasesPage(j.MoveList(j.Today(), a))}
		outputs.Tables = []string{PhasesTable}
		outputs.Report = func(w io.Writer) error { return j.writePhases(w, a, title) }
	}
	if request.Figure == StackFigure {
		outputs.Picture = func(title string) draw.Figure { return j.stackPicture(a, title) }
		request.Figure = export.MapFigure
	}
	return export.Write(ctx, request, j, outputs)
}

// StackFigure names the stack plan among the pictures that can be exported.
const StackFigure = "stack"

func (j *Job) stackPicture(a *Allocation, title string) draw.Figure {
	stack := j.StackBesideToday(a, title)
	stack.Heading = "Stack plan of " + j.Title + ": " + title
	stack.Captions = []string{j.Outcome(a), "Blocks are to scale by the space that is needed, and numbers are people."}
	layout := stack.Arrange(stackplan.Options{Width: 1000, Height: 700})
	return draw.PenFigure(title, layout.Width, layout.Height, func(pen draw.Pen) {
		layout.Draw(pen, orb.Bound{}, draw.Light)
	})
}

func checkTableFormat(request jobs.Export) error {
	extension := formats.Extension(request.Path)
	isWorkbook := extension == formats.Workbook.Extension()
	isCSV := extension == formats.CSV.Extension()
	if request.Table == PhasesTable && len(request.Plans) > 1 {
		return fault.New("a move list is that of one plan: name only one")
	}
	isPrinted := request.Table == PhasesTable && slices.Contains(formats.Written(formats.Report), extension)
	if request.Table == "" || isPrinted || isWorkbook || isCSV && request.Table != dataTable {
		return nil
	}
	return fault.New("a table is written as .xlsx or, except for the data, as .csv")
}

func (j *Job) picture(a *Allocation, title string) draw.Figure {
	diagram := j.Diagram(DiagramOptions{Width: 1000, Height: 1100, LeastRow: 56, Waiting: len(j.Waiting(a))})
	return draw.PenFigure(title, diagram.Width, diagram.Height, func(pen draw.Pen) {
		diagram.Draw(pen, Scene{Allocation: a}, draw.Light)
	})
}

// roomLayer holds the rooms that are on the floor plan, with the columns of usagePage.
func (j *Job) roomLayer(a *Allocation) (*geo.Layer, error) {
	floorPlan := j.input.layer
	if floorPlan == nil {
		return nil, fault.InSetting(FloorPlanSetting,
			fault.New("the rooms have no shapes to write: export a table, or add a floor plan"))
	}
	page := j.usagePage(a)
	layer := jobs.NewLayer("rooms", floorPlan.CRS, page)
	for i := range layer.Fields {
		layer.Fields[i].Name = strings.ToUpper(layer.Fields[i].Name)
	}
	for i, r := range j.Rooms {
		if j.input.outline(r) != nil {
			jobs.AddRecord(layer, page.Rows[i], floorPlan.Shapes[j.input.records[r]])
		}
	}
	return layer, nil
}
