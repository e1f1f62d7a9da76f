package zoning

import (
	"slices"

	"allot/geo"
	"allot/internal/app/project"
	"allot/internal/data/formula"
	"allot/internal/render/mapping"
)

// ShadeLabel names a shade that is not the zero one.
func ShadeLabel(shade project.Shade) string {
	switch {
	case shade.Trips:
		return "Trip to site"
	case shade.Measure != "":
		return shade.Measure + " by zone"
	case shade.Per != "":
		return shade.Field + " / " + shade.Per
	}
	return shade.Field
}

// ShadeByFields is the shading for a shade that has a Field, which is the same in every plan.
func ShadeByFields(layer *geo.Layer, shade project.Shade) (Shading, error) {
	source := shade.Field
	if shade.Per != "" {
		source = formula.Quote(shade.Field) + "/" + formula.Quote(shade.Per)
	}
	shading, err := ShadeBy(layer, source)
	shading.Legend.Title = ShadeLabel(shade)
	return shading, err
}

// Shadings has one for each plan, all with the same classes, so that a colour means the same on every map.
// It is nil for the zero shade, and for one that the data or the settings no longer allow.
func (j *Job) Shadings(shade project.Shade, plans ...*ShownPlan) []Shading {
	switch {
	case shade.Field != "":
		shading, err := ShadeByFields(j.Geography.Layer, shade)
		if err != nil {
			return nil
		}
		return slices.Repeat([]Shading{shading}, len(plans))
	case shade.Trips && j.HasDistances():
		return shadeAlike(each(plans, j.UnitDistances))
	case slices.Contains(j.ChartedHeadings(), shade.Measure):
		shadings := shadeAlike(each(plans, func(s *ShownPlan) ZoneColumn { return s.ChartedColumn(shade.Measure) }))
		for i, s := range plans {
			shadings[i].spreadOver(s.Plan.Solution)
		}
		return shadings
	}
	return nil
}

// shadeAlike classes the values of several columns together.
func shadeAlike(columns []ZoneColumn) []Shading {
	values := slices.Concat(each(columns, func(c ZoneColumn) []float64 { return c.Values })...)
	all := ShadeValues(columns[0].Heading, values, columns[0].format)
	shadings := slices.Repeat([]Shading{all}, len(columns))
	first := 0
	for i, column := range columns {
		shadings[i].Classes = all.Classes[first : first+len(column.Values)]
		first += len(column.Values)
	}
	return shadings
}

// spreadOver turns a class for each zone into one for each record, whose zones are given.
func (s *Shading) spreadOver(zones []int32) {
	classOf := slices.Concat([]int32{0}, s.Classes)
	s.Classes = each(zones, func(zone int32) int32 { return classOf[zone] })
}

// Fill puts the shading in the place of a map's own colours. The zones keep their borders and names.
func (s *Shading) Fill(zoneMap *mapping.ZoneMap) {
	zoneMap.Shaded = true
	zoneMap.Classes = s.Classes
	zoneMap.Colours = s.Colours
	zoneMap.Legend = s.Legend
}

// shadedMap is the map of the i-th plan as the project shades it, or nil if it does not.
func (p *publication) shadedMap(i int) *mapping.ZoneMap {
	shadings := p.job.Shadings(p.request.Project.Look.Shade, p.Plans...)
	if shadings == nil {
		return nil
	}
	zoneMap := p.zoneMap(p.Plans[i].OpenOnly())
	zoneMap.Scenery = WithoutGroups(p.scenery)
	shadings[i].Fill(zoneMap)
	return zoneMap
}

// pictureMap is the first plan's map as the window shows it, with a legend.
func (p *publication) pictureMap(s *ShownPlan) *mapping.ZoneMap {
	if shaded := p.shadedMap(0); shaded != nil {
		shaded.Scenery = p.scenery
		return shaded
	}
	zoneMap := p.zoneMap(s)
	zoneMap.Legend = s.Legend()
	return zoneMap
}

// WithoutGroups is scenery for a map whose own lines or shades the borders of groups would drown. It may be nil.
func WithoutGroups(scenery *mapping.Scenery) *mapping.Scenery {
	if scenery == nil {
		return nil
	}
	plain := *scenery
	plain.Levels = slices.DeleteFunc(slices.Clone(plain.Levels), func(level mapping.Level) bool {
		return level.Kind == mapping.GroupLevel
	})
	return &plain
}
