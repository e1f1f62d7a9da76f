package zonejob

import (
	"context"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"allot/geo"
	"allot/internal/atomicfile"
	"allot/internal/draw"
	"allot/internal/fault"
	"allot/internal/jobs"
	"allot/internal/table"
)

// Export implements jobs.Job.
func (j *Job) Export(ctx context.Context, e jobs.Export) (notes []geo.Note, err error) {
	if err := e.Check("map"); err != nil {
		return nil, err
	}
	c, err := j.Compare(e.Project, e.Plans)
	if err != nil {
		return nil, err
	}
	sheet, extension := c.Sheets[0], strings.ToLower(filepath.Ext(e.Path))
	if !sheet.Plan.Feasible {
		notes = append(notes, geo.Note{Text: "This plan breaks the rules. " + sheet.Broken[0].Text})
	}
	switch {
	case e.Table != "":
		return nil, fault.New("a zoning plan has no table %q: leave out --table, and use --dissolve for the zones", e.Table)
	case e.Figure == "chart":
		return notes, e.SaveChart(ctx, j)
	case e.Figure == "map" || extension == ".png" || extension == ".svg":
		scene := j.Scene(sheet)
		scene.Legend = sheet.Legend()
		return notes, draw.MapFigure(scene, c.Titles[0]).Save(ctx, e.Path)
	}
	switch extension {
	case ".pdf":
		return notes, atomicfile.Write(ctx, e.Path, func(w io.Writer) error { return j.writeReport(w, e.Project, c) })
	case ".xlsx":
		return notes, atomicfile.Write(ctx, e.Path, func(w io.Writer) error {
			return table.WriteWorkbook(w, j.unitPage(sheet), j.zonePage(sheet), j.aboutPage(e.Project, c))
		})
	case ".csv":
		page := j.unitPage(sheet)
		if e.Dissolve {
			page = j.zonePage(sheet)
		}
		return notes, atomicfile.Write(ctx, e.Path, page.WriteCSV)
	case ".shp", ".gpkg", ".geojson", ".json":
		layer := j.unitLayer
		if e.Dissolve {
			layer = j.zoneLayer
		}
		out := layer(sheet)
		more, err := out.Write(ctx, e.Path)
		return append(append(notes, out.Notes...), more...), err
	}
	return nil, jobs.UnknownFormat(e.Path)
}

// named reports whether any zone has a name that says more than its number.
func (s *Sheet) named() bool {
	for z, name := range s.Names {
		if strings.TrimLeft(name, "0") != strconv.Itoa(z+1) {
			return true
		}
	}
	return false
}

func (j *Job) unitLayer(s *Sheet) *geo.Layer {
	numbers, names := make([]string, len(s.Plan.Solution)), make([]string, len(s.Plan.Solution))
	for record, z := range s.Plan.Solution {
		if z != 0 {
			numbers[record], names[record] = strconv.Itoa(int(z)), s.Names[z-1]
		}
	}
	layer := j.Atlas.Layer.WithField(geo.Field{Name: "ZONE", Type: geo.Integer}, numbers)
	if notes := layer.Notes; s.named() {
		layer = layer.WithField(geo.Field{Name: "ZONE_NAME", Type: geo.Text}, names)
		layer.Notes = append(notes, layer.Notes...)
	}
	return layer
}

func (j *Job) unitPage(s *Sheet) table.Page {
	page := table.Page{Name: "Units", Header: []string{"id", "ZONE"}}
	if field, err := j.Atlas.Layer.Field(j.Setup.ID); err == nil {
		page.Header[0] = j.Atlas.Layer.Fields[field].Name
	}
	named := s.named()
	if named {
		page.Header = append(page.Header, "ZONE_NAME")
	}
	for record, z := range s.Plan.Solution {
		row := []any{j.id(record), "", ""}
		if z != 0 {
			row[1], row[2] = int(z), s.Names[z-1]
		}
		page.Rows = append(page.Rows, row[:len(page.Header)])
	}
	return page
}

func (j *Job) zonePage(s *Sheet) table.Page {
	page := table.Page{Name: "Zones", Header: []string{"ZONE", "ZONE_NAME", "UNITS", "POPULATION", "TARGET", "DEV_PCT", "AREA_KM2", "PERIM_KM", "POLSBY_POP"}}
	km := 1000.0
	if !j.Atlas.Layer.CRS.Known() {
		page.Header[6], page.Header[7], km = "AREA", "PERIMETER", 1
	}
	for z, zone := range s.Zones {
		page.Rows = append(page.Rows, []any{
			z + 1, s.Names[z], zone.Units, zone.Population, zone.Target, 100 * zone.Deviation, zone.Area / km / km, zone.Perimeter / km, zone.PolsbyPopper,
		})
	}
	return page
}

// zoneLayer holds the dissolved zones with the columns of zonePage.
func (j *Job) zoneLayer(s *Sheet) *geo.Layer {
	page := j.zonePage(s)
	layer := jobs.NewLayer("zones", j.Atlas.Layer.CRS, page)
	for z, outline := range j.Atlas.Topology.Dissolve(s.Plan.Solution, len(s.Zones)) {
		if len(outline) > 0 {
			jobs.AddRecord(layer, page.Rows[z], outline)
		}
	}
	return layer
}
