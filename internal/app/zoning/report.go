package zoning

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/app/derive"
	"allot/internal/app/jobs"
	"allot/internal/base/words"
	"allot/internal/render/draw"
	"allot/internal/render/mapping"
	"allot/internal/render/report"
	"allot/problems/zoning"
)

// The greatest heights of maps in a report, in points.
const (
	planMapHeight        = 380
	differencesMapHeight = 270
)

// writeReport writes the PDF on one plan, or on a comparison of several.
func (p *publication) writeReport(ctx context.Context, w io.Writer) error {
	j := p.job
	r := jobs.NewReport(p.Titles, p.subject())
	if len(p.Plans) == 1 {
		p.reportPlan(r, 0)
		p.reportChanges(r)
		jobs.ReportGoals(r, j.Goals(), p.Plans[0].Plan)
	} else {
		p.reportComparison(r)
	}
	if err := jobs.ReportTradeOffs(r, j, p.request.Project, p.request.Plans); err != nil {
		return err
	}
	r.Heading("Rules")
	r.Facts(j.rules(p.Plans[0].OpenOnly()))
	jobs.ReportOrigins(r, j, p.request.Project, p.request.Plans)
	if p.request.Atlas {
		if err := p.writeAtlas(ctx, r); err != nil {
			return err
		}
	}
	return r.Write(w)
}

// reportPlan gives the map and the tables of the i-th plan.
func (p *publication) reportPlan(r *report.Report, i int) {
	j, s := p.job, p.Plans[i]
	closed := s.ClosedSites()
	s = s.OpenOnly()
	if s.Source.Note != "" {
		r.Paragraph(s.Source.Note)
	}
	r.Paragraph(s.verdict())
	if closed != nil {
		r.Paragraph("It does not open " + listOfSites(closed) + ".")
	}
	p.reportPlanMap(r, s)
	header, rows := j.ZoneTable(s)
	r.WideTable(header, rows, append(slices.Clone(s.Colours), draw.Light.Paper), formColumns)
	if shaded := p.shadedMap(i); shaded != nil {
		r.Heading(ShadeLabel(p.request.Project.Look.Shade))
		view := reportView(shaded, differencesMapHeight)
		r.Figure(view.Height, func(pen draw.Vector) { printed(shaded).Draw(pen, view) })
	}
	j.reportCharts(r, s)
	if splits := j.Splits(s); len(splits) > 0 {
		r.Heading("Split groups")
		header, rows := j.splitsByPiece(splits)
		r.Table(header, rows, nil)
	}
}

// reportPlanMap gives a plan's map, with insets for the zones that are too small to see on it.
func (p *publication) reportPlanMap(r *report.Report, s *ShownPlan) {
	// With more zones than this, only the table of zones has their colours.
	const longestLegend = 20
	zoneMap := p.zoneMap(s)
	if len(s.Zones) <= longestLegend {
		zoneMap.Legend = s.Legend()
	}
	view := reportView(zoneMap, planMapHeight)
	insets := report.PlanInsets(zoneMap.Geography, view, p.outlines(s))
	zoneMap.Labels = p.labelsFor(s, insets, 0)
	whole := printed(zoneMap)
	whole.Add(insets)
	r.Figure(view.Height, func(pen draw.Vector) { whole.Draw(pen, view) })
	r.Insets(insets, func(inset int) mapping.Stack {
		enlarged := p.zoneMap(s)
		enlarged.Labels = p.labelsFor(s, insets, inset)
		return printed(enlarged)
	})
	if insets.Left > 0 {
		r.Paragraph("These maps are too small for " + words.Count(insets.Left, "further zone") +
			". An atlas has a page for each zone.")
	}
}

// labelsFor names the zones on an inset from 1, or on the whole map for 0. One that has an inset is named only there.
func (p *publication) labelsFor(s *ShownPlan, insets report.Insets, inset int) mapping.ZoneLabels {
	zones := slices.Clone(s.Plan.Solution)
	for record, zone := range zones {
		if home := insets.Homes[int(zone)-1]; home != 0 && home != inset {
			zones[record] = 0
		}
	}
	return mapping.NewZoneLabels(p.job.Geography, zones, s.Names)
}

// reportCharts shows each measure across the zones, but for totals that no rule or goal is about.
func (j *Job) reportCharts(r *report.Report, s *ShownPlan) {
	const height, gap = 120, 12
	current := j.ShownCurrent()
	for _, heading := range j.ChartedHeadings() {
		isTotal := func(m zoning.MeasureReport) bool { return m.Name == heading && m.Sum }
		if slices.ContainsFunc(s.Measures, isTotal) && !j.Setup.balances(heading) && j.Setup.levels(heading) == nil {
			continue
		}
		bars := j.Chart(s, current, heading)
		r.Figure(height+gap, func(pen draw.Vector) {
			pen.Text(orb.Point{0, 11}, heading+" by zone", draw.Type{Size: 10, Bold: true}, draw.Light.Ink)
			bars.Draw(pen.At(0, 6), report.Width, height, draw.Light)
		})
	}
}

func (p *publication) reportComparison(r *report.Report) {
	j, c := p.job, p.Comparison
	jobs.ReportThumbnails(r, c.Titles, func(i int, pen draw.Vector, width, height float64) {
		zoneMap := p.zoneMap(c.Plans[i])
		zoneMap.Scenery = WithoutGroups(p.scenery)
		zoneMap.Bare = true
		printed(zoneMap).Draw(pen, j.Geography.Fit(j.Geography.Bound, width, height))
	})
	header, rows := c.Criteria()
	r.Table(header, rows, nil)
	if bounds := jobs.Bounds(j.Goals()); bounds != "" {
		r.Paragraph(bounds)
	}
	p.reportAgreement(r)
	for i := 1; i < len(c.Plans); i++ {
		r.Heading("From " + c.Titles[0] + " to " + c.Titles[i])
		p.reportDifferences(r, c, i, differencesMapHeight)
		reportMoves(r, c, i)
	}
	for i, title := range c.Titles {
		r.Heading(title)
		p.reportPlan(r, i)
	}
}

// reportView gives a map at most the given height, and leaves room beside it for its legend.
func reportView(zoneMap *mapping.ZoneMap, height float64) mapping.View {
	const (
		scaleBarHeight = 22
		legendMargin   = 45
		widestName     = 130
		legendLine     = 16
		// legendExtra counts the lines that a legend's title and margins take.
		legendExtra = 4
		margin      = 1.08
	)
	entries := len(zoneMap.Legend.Entries)
	beside := 0.0
	for _, entry := range zoneMap.Legend.Entries {
		beside = max(beside, 2*legendMargin, min(widestName, draw.Type{Size: 11}.Width(entry.Text))+legendMargin)
	}
	bound := zoneMap.Geography.Bound
	view := zoneMap.Geography.Fit(bound, report.Width-beside, height)
	mapHeight := margin * view.Zoom * (bound.Top() - bound.Bottom())
	legendHeight := legendLine * float64(entries+legendExtra)
	view.Height = min(height, max(mapHeight, legendHeight)) + scaleBarHeight
	view.Width = report.Width
	return view.Panned(-beside/2, -scaleBarHeight/2)
}

// verdict says whether the plan keeps the rules, and names the first few that it breaks.
func (s *ShownPlan) verdict() string {
	const mostNamed = 8
	if len(s.Broken) == 0 {
		return fmt.Sprintf("The plan keeps every rule. Its %s are each in one piece, and %s%s",
			words.Count(len(s.Zones), "zone"), s.sizes(), s.exceptions())
	}
	sentences := []string{"The plan breaks the rules."}
	for _, note := range s.Broken[:min(mostNamed, len(s.Broken))] {
		sentences = append(sentences, note.Text)
	}
	if more := len(s.Broken) - mostNamed; more > 0 {
		sentences = append(sentences, fmt.Sprintf("There are %d more.", more))
	}
	return strings.Join(sentences, " ")
}

// sizes ends a sentence on the zones with how even they are.
func (s *ShownPlan) sizes() string {
	if !s.hasTargets {
		people := s.column("", wholeNumber, func(z zoning.Zone) float64 { return z.Population })
		return "their populations run from " + people.span() + "."
	}
	return fmt.Sprintf("the largest deviation is %s. The spread from the largest zone to the smallest is %s.",
		words.Percent(s.LargestDeviation()), words.Percent(s.Spread))
}

// exceptions names the zones that stand alone, in a sentence after a space, if there are any.
func (s *ShownPlan) exceptions() string {
	var alone []string
	for i, zone := range s.Zones {
		if zone.Alone {
			alone = append(alone, s.Names[i]+" ("+wholeNumber(zone.Population)+")")
		}
	}
	if alone == nil {
		return ""
	}
	return " A single unit that is too large for any zone stands alone as " + words.List(alone) + "."
}

// rules lists the settings in words. With as few zones as can be, their number is the plan's.
func (j *Job) rules(s *ShownPlan) [][2]string {
	setup := j.Setup
	if setup.Fewest {
		setup.Zones = len(s.Zones)
	}
	facts := derive.Facts(Definitions(), &setup, func(key string) *geo.Layer { return j.further[key] })
	if crs := j.Geography.Layer.CRS; crs.Known() {
		facts = append(facts, [2]string{"Coordinates", crs.Name()})
	}
	return facts
}
