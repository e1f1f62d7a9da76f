package zoning

import (
	"allot/internal/render/draw"
	"allot/internal/render/report"
)

// reportAgreement maps what the compared plans settle and contest.
func (p *publication) reportAgreement(r *report.Report) {
	agreement := p.Agreement()
	zoneMap := agreement.Map()
	zoneMap.Scenery = WithoutGroups(p.scenery)
	view := reportView(zoneMap, differencesMapHeight)
	r.Heading("Where the plans agree")
	r.Figure(view.Height, func(pen draw.Vector) { printed(zoneMap).Draw(pen, view) })
	r.Paragraph(agreement.Summary() + " Those units are pale, and the others are the darker the fewer plans agree. " +
		"The borders are those of " + p.Titles[0] + ", with whose zones the others' are matched.")
	r.Table(agreement.Table())
	r.Table(agreement.ZoneTable())
}
