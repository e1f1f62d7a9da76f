package spacejob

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
	"allot/internal/jobs"
	"allot/internal/table"
	"allot/internal/words"
)

// Export implements jobs.Job.
func (j *Job) Export(ctx context.Context, e jobs.Export) (notes []geo.Note, err error) {
	if err := e.Check("floors", "map"); err != nil {
		return nil, err
	}
	s, title, extension := j.Sheet(e.Plans[0]), jobs.Title(e.Project, e.Plans[0]), strings.ToLower(filepath.Ext(e.Path))
	if !s.Plan.Feasible && e.Table != "data" {
		notes = append(notes, geo.Note{Text: "This plan breaks a hard rule. " + j.Breaches(s)[0].Text + "."})
	}
	write := func(f func(io.Writer) error) ([]geo.Note, error) { return notes, atomicfile.Write(ctx, e.Path, f) }
	pages, wanted := []table.Page{j.allocationPage(s), j.usagePage(s), j.brokenPage(s), j.movesPage(s)}, slices.Index(Tables, e.Table)
	if e.Dissolve && wanted < 0 {
		wanted = slices.Index(Tables, "rooms")
	}
	switch {
	case e.Table != "" && !slices.Contains(Tables, e.Table):
		return nil, fault.New("there is no table %q: choose from %s", e.Table, words.List(Tables))
	case e.Table == "data" && extension == ".xlsx":
		return write(j.writeData)
	case e.Table == "data" || e.Table != "" && extension != ".csv" && extension != ".xlsx":
		return nil, fault.New("a table is written as .xlsx or, except for the data, as .csv")
	case e.Figure == "chart":
		return notes, e.SaveChart(ctx, j)
	case e.Figure != "" || extension == ".png" || extension == ".svg":
		board := j.Layout(Frame{Width: 1000, Height: 1100, LeastRow: 56, Waiting: len(s.Unplaced)})
		return notes, draw.PenFigure(title, board.Width, board.Height, func(pen draw.Pen) { board.Draw(pen, Scene{Sheet: s}, draw.Light) }).Save(ctx, e.Path)
	case extension == ".pdf":
		return write(func(w io.Writer) error { return j.writeReport(w, e.Project, e.Plans) })
	case extension == ".csv":
		return write(pages[max(0, wanted)].WriteCSV)
	case extension == ".xlsx":
		if pages = append(pages, jobs.AboutPage(j, e.Project, s.Source, s.Plan, j.facts())); wanted >= 0 {
			pages = pages[wanted : wanted+1]
		}
		return write(func(w io.Writer) error { return table.WriteWorkbook(w, pages...) })
	case slices.Contains([]string{".shp", ".gpkg", ".geojson", ".json"}, extension):
		if j.layer == nil {
			return nil, fault.New("the rooms have no shapes to write: add a floor plan (--floor-plan), or export a table")
		}
		more, err := j.roomLayer(s).Write(ctx, e.Path)
		return append(notes, more...), err
	}
	return nil, jobs.UnknownFormat(e.Path)
}

// HasFloorPlan reports whether rooms have shapes.
func (j *Job) HasFloorPlan() bool { return j.layer != nil }

// roomLayer holds the rooms that are on the floor plan, with the columns of usagePage.
func (j *Job) roomLayer(s *Sheet) *geo.Layer {
	layer := jobs.NewLayer("rooms", j.layer.CRS, j.usagePage(s))
	for i := range layer.Fields {
		layer.Fields[i].Name = strings.ToUpper(layer.Fields[i].Name)
	}
	for r, record := range j.records {
		if record >= 0 && !j.Data.Rooms[r].Removed {
			jobs.AddRecord(layer, j.usageRow(s, r), j.layer.Shapes[record])
		}
	}
	return layer
}
