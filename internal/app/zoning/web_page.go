package zoning

import (
	"time"

	"allot/geo"
	"allot/internal/base/words"
	"allot/internal/render/webmap"
)

// webPage holds the plans and the current one. It takes no value of any unit, and of points not even the ids.
func (p *publication) webPage() (*webmap.Page, []geo.Note, error) {
	j := p.job
	layer := j.Geography.Layer
	page := &webmap.Page{
		Title:     "Zones of " + layer.Name,
		Subtitle:  "Prepared with Allot on " + time.Now().Format("2 January 2006") + ".",
		Geography: j.Geography,
		Scenery:   p.scenery,
	}
	if layer.Points() == nil {
		page.Units = p.unitNames()
	}
	current, err := p.current()
	if err != nil {
		return nil, nil, err
	}
	offersCurrent := current == nil
	for i, shown := range p.Plans {
		plan := p.webPlan(shown, p.Titles[i])
		plan.Current = shown == current
		offersCurrent = offersCurrent || plan.Current
		if err := p.addChanges(&plan, shown, current); err != nil {
			return nil, nil, err
		}
		page.Plans = append(page.Plans, plan)
	}
	if !offersCurrent {
		plan := p.webPlan(current, current.Source.Name)
		plan.Current = true
		page.Plans = append(page.Plans, plan)
	}
	var notes []geo.Note
	if page.LeavesOutPoints() {
		notes = append(notes, geo.Note{Text: "The page leaves out the reference layers' points, as they may be homes."})
	}
	return page, notes, nil
}

// unitNames gives each unit's id, after the label that the planner has chosen for the map, if any.
func (p *publication) unitNames() []string {
	names := make([]string, len(p.job.Geography.Layer.Rows))
	for record := range names {
		names[record] = p.job.id(record)
	}
	for record, label := range p.scenery.UnitLabels {
		if label != "" && label != names[record] {
			names[record] = label + " (" + names[record] + ")"
		}
	}
	return names
}

// webPlan does not say which rules a plan breaks, since that may name a unit.
func (p *publication) webPlan(s *ShownPlan, title string) webmap.Plan {
	plan := webmap.Plan{Title: title, Note: s.Source.Note}
	for i, site := range p.job.problem.Sites() {
		if i >= len(s.Zones) || !s.Zones[i].Closed {
			plan.Sites = append(plan.Sites, site)
		}
	}
	s = s.OpenOnly()
	columns := p.job.ZoneColumns(s)
	for i, outline := range p.outlines(s) {
		zone := webmap.Zone{Name: s.Names[i], Colour: s.Colours[i], Outline: outline, Figures: zoneFigures(columns, i)}
		plan.Zones = append(plan.Zones, zone)
	}
	rules := "all kept"
	if len(s.Broken) > 0 {
		rules = "not all kept"
	}
	plan.Facts = [][2]string{{"Rules", rules}, {columns[0].Heading, columns[0].Overall}}
	for k, goal := range p.job.Goals() {
		plan.Facts = append(plan.Facts, [2]string{goal.Label, goal.Format(s.Plan.Objectives[k])})
	}
	return plan
}

// addChanges says what each zone gains and loses against the current plan, which may be nil.
func (p *publication) addChanges(plan *webmap.Plan, s, current *ShownPlan) error {
	if current == nil || s == current {
		return nil
	}
	c, err := p.job.changesFrom(current.OpenOnly(), s.OpenOnly())
	if err != nil {
		return err
	}
	for i := range plan.Zones {
		for _, e := range c.exchanges(i) {
			plan.Zones[i].Changes = append(plan.Zones[i].Changes, [2]string{e.label, words.Fixed(e.people, 0)})
		}
	}
	return nil
}
