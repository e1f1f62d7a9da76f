package zoning

import (
	"context"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"allot/internal/base/words"
	"allot/internal/render/draw"
	"allot/internal/render/report"
)

// The layout of a zone's page, in points. Under the map stand its figures, its changes and a small map of the whole.
const (
	figuresWidth, changesWidth = 160, 200
	panelGap                   = 14
	locatorLeft                = figuresWidth + changesWidth + 2*panelGap
	locatorWidth               = report.Width - locatorLeft
	// mostPanelRows is how many rows fit under the map. Any more go on a further page.
	mostPanelRows = 20
	// A map has its squares' letters above it, and its key below.
	lettersHeight, keyHeight = 10, 20
	// finePrint is the scale at which a street map is drawn.
	finePrint = 0.58
)

// atlas is the pages on each zone of a report's first plan.
type atlas struct {
	*publication
	plan    *ShownPlan
	columns []ZoneColumn
	// changes is nil if there is no plan to compare with, and since is that plan's title.
	changes *changes
	since   string
	// addresses holds, for each zone from 0, points along its named streets.
	addresses [][]address
	// sheets holds the map of each zone from 0 that has a page.
	sheets map[int]sheet
}

// sheet is where a zone's map is printed, and what it shows.
type sheet struct {
	report.Sheet
	page int
	// named holds the streets that have their names on the map or its enlargements.
	named map[string]bool
}

func (p *publication) writeAtlas(ctx context.Context, r *report.Report) error {
	plan := p.Plans[0].OpenOnly()
	a := &atlas{publication: p, plan: plan, columns: p.job.ZoneColumns(plan), sheets: map[int]sheet{}}
	if err := a.chooseEarlier(); err != nil {
		return err
	}
	a.addresses = a.findAddresses()
	for zone, outline := range p.outlines(a.plan) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if len(outline) > 0 {
			a.writeZone(r, zone, outline.Bound())
		}
	}
	a.writeStreetIndex(r)
	return nil
}

// chooseEarlier measures changes from the current plan, or else from the first plan that is compared.
func (a *atlas) chooseEarlier() error {
	earlier, err := a.current()
	switch {
	case err != nil:
		return err
	case earlier != nil && earlier != a.Plans[0]:
		a.since = strings.ToLower(earlier.Source.Name)
	case len(a.Plans) > 1:
		earlier = a.Plans[1]
		a.since = a.Titles[1]
	default:
		return nil
	}
	a.changes, err = a.job.changesFrom(earlier.OpenOnly(), a.plan)
	return err
}

func (a *atlas) writeZone(r *report.Report, zone int, bound orb.Bound) {
	title := ZoneTitle(a.plan.Names[zone])
	r.NewPage(title, a.Titles[0], a.plan.Colours[zone])
	panels := a.panels(zone)
	below := float64(locatorWidth)
	for _, p := range panels {
		below = max(below, report.PanelLine*float64(1+min(len(p.rows), mostPanelRows)))
	}
	mapHeight := r.Room() - below - lettersHeight - keyHeight
	whole := report.NewSheet(a.job.Geography.Fit(bound, report.Width, mapHeight))
	a.sheets[zone] = sheet{Sheet: whole, page: r.Page(), named: map[string]bool{}}
	zoneMap := a.zoneMapOf(zone)
	var enlargements []report.Sheet
	r.Figure(r.Room(), func(pen draw.Vector) {
		pen = pen.At(0, lettersHeight)
		a.drawMap(pen, zoneMap, zone, whole)
		enlargements = a.enlargements(zone)
		if len(enlargements) > 0 {
			text := "The streets are enlarged on " + words.Count(len(enlargements), "further page") + "."
			at := orb.Point{report.Width - keyType.Width(text), mapHeight + keyBaseline}
			pen.Text(at, text, keyType, draw.Light.Ink)
		}
		pen = pen.At(0, mapHeight+keyHeight)
		for _, p := range panels {
			report.Panel(pen.At(p.left, 0), p.width, p.header, p.rows[:min(len(p.rows), mostPanelRows)])
		}
		a.drawLocator(pen.At(locatorLeft, 0), zone, whole.View)
	})
	for _, p := range panels {
		if len(p.rows) > mostPanelRows {
			r.Heading(title + ", continued")
			r.Table(p.header, p.rows[mostPanelRows:], nil)
		}
	}
	for _, part := range enlargements {
		r.NewPage(title+", squares "+part.Block.String(), a.Titles[0], a.plan.Colours[zone])
		r.Figure(r.Room(), func(pen draw.Vector) { a.drawMap(pen.At(0, lettersHeight), zoneMap, zone, part) })
	}
}

// enlargements shows at twice the scale the streets of a zone from 0 that its sheet had no room to name.
func (a *atlas) enlargements(zone int) []report.Sheet {
	// In metres to the point. Few streets have room for their names even at half of this.
	const tooCoarse = 24
	whole := a.sheets[zone]
	_, metresToTheUnit := a.job.Geography.Layer.CRS.Scale(whole.View.Centre)
	if metresToTheUnit/whole.View.Zoom > tooCoarse {
		return nil
	}
	unnamed := slices.DeleteFunc(slices.Clone(a.addresses[zone]), func(house address) bool {
		return whole.named[house.street]
	})
	parts := whole.Enlargements(each(unnamed, func(house address) report.Square { return whole.At(house.at) }))
	return worthPrinting(parts, unnamed)
}

// worthPrinting leaves out, the poorest first, the enlargements that show only a few streets that no other does.
func worthPrinting(parts []report.Sheet, houses []address) []report.Sheet {
	const fewestStreets = 12
	for len(parts) > 0 {
		own := ownStreets(parts, houses)
		poorest := slices.Index(own, slices.Min(own))
		if own[poorest] >= fewestStreets {
			break
		}
		parts = slices.Delete(parts, poorest, poorest+1)
	}
	return parts
}

// ownStreets counts for each sheet the streets of which it alone shows a house.
func ownStreets(sheets []report.Sheet, houses []address) []int {
	shownOn := map[string][]int{}
	for i, s := range sheets {
		visible := s.View.Visible()
		for _, house := range houses {
			if visible.Contains(house.at) && !slices.Contains(shownOn[house.street], i) {
				shownOn[house.street] = append(shownOn[house.street], i)
			}
		}
	}
	counts := make([]int, len(sheets))
	for _, on := range shownOn {
		if len(on) == 1 {
			counts[on[0]]++
		}
	}
	return counts
}

// panel is a small table under a zone's map.
type panel struct {
	left, width float64
	header      []string
	rows        [][]string
}

func (a *atlas) panels(zone int) []panel {
	figures := panel{width: figuresWidth, header: []string{"Figures", ""}}
	for _, figure := range zoneFigures(a.columns, zone) {
		figures.rows = append(figures.rows, figure[:])
	}
	if a.changes == nil {
		return []panel{figures}
	}
	moves := panel{left: figuresWidth + panelGap, width: changesWidth}
	moves.header = []string{"Against " + a.since, a.job.Setup.peopleHeading(), "Units"}
	for _, e := range a.changes.exchanges(zone) {
		moves.rows = append(moves.rows, []string{e.label, words.Fixed(e.people, 0), words.Fixed(float64(e.units), 0)})
	}
	return []panel{figures, moves}
}
