package zoning

import (
	"context"
	"io"
	"slices"

	"allot/geo"
	"allot/internal/app/export"
	"allot/internal/app/jobs"
	"allot/internal/base/fault"
	"allot/internal/data/table"
	"allot/internal/render/draw"
	"allot/internal/render/mapping"
)

// zonesPage is the place of the table of zones among a plan's pages, after that of the units.
const zonesPage = 1

// Export implements jobs.Job.
func (j *Job) Export(ctx context.Context, request jobs.Export) ([]geo.Note, error) {
	pub, err := j.newPublication(request)
	if err != nil {
		return nil, err
	}
	shown := pub.Plans[0].OpenOnly()
	pages := []table.Page{j.unitPage(shown), j.zonePage(shown)}
	if j.HasGroups() {
		pages = append(pages, splitsPage(j.Splits(shown)))
	}
	pages = append(pages, pub.changePages()...)
	return export.Write(ctx, request, j, export.Outputs{
		Rules:     slices.Insert(j.rules(shown), 0, [2]string{"Rules", shown.verdict()}),
		Pages:     pages,
		Dissolved: "zones",
		Figure:    "map",
		Picture:   func(title string) draw.Figure { return printed(pub.pictureMap(shown)).Figure(title) },
		Layer: func(page int) (*geo.Layer, error) {
			if page > zonesPage {
				return nil, fault.New("only the units and the zones have shapes: write this one as a table")
			}
			if page == zonesPage {
				return j.zoneLayer(shown), nil
			}
			return j.unitLayer(shown), nil
		},
		Report:  func(w io.Writer) error { return pub.writeReport(ctx, w) },
		Scenery: func(scenery *mapping.Scenery) { pub.scenery = scenery },
		WebPage: pub.webPage,
	})
}

// named reports whether any zone has a name that says more than its number.
func (s *ShownPlan) named() bool { return !areNumbers(s.Names) }

// style is how a format that has styles shows a zone from 0.
func (s *ShownPlan) style(zone int) geo.Style {
	return geo.Style{Name: s.Names[zone], Colour: s.Colours[zone]}
}

// zoneLayer holds the dissolved zones with the columns of zonePage.
func (j *Job) zoneLayer(s *ShownPlan) *geo.Layer {
	page := j.zonePage(s)
	layer := jobs.NewLayer("zones", j.Geography.Layer.CRS, page)
	for i, outline := range j.Geography.Topology.Dissolve(s.Plan.Solution, len(s.Zones)) {
		if len(outline) > 0 {
			jobs.AddRecord(layer, page.Rows[i], outline)
			layer.Styles = append(layer.Styles, s.style(i))
		}
	}
	return layer
}
