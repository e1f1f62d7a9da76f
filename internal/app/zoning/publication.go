package zoning

import (
	"slices"

	"github.com/paulmach/orb"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/words"
	"allot/internal/render/mapping"
)

// publication is the plans of an export, as its pictures, its report and its web page show them.
type publication struct {
	*Comparison
	request jobs.Export
	// scenery is nil until the export is known to draw maps.
	scenery *mapping.Scenery
}

func (j *Job) newPublication(request jobs.Export) (*publication, error) {
	c, err := j.Compare(request.Project, request.Plans)
	if err != nil {
		return nil, err
	}
	for i, plan := range request.Plans {
		c.Titles[i] = jobs.ReportTitle(j, request.Project, plan)
	}
	return &publication{Comparison: c, request: request}, nil
}

func (p *publication) subject() string {
	layer := p.job.Geography.Layer
	return "Zoning of " + layer.Name + ", " + words.Count(len(layer.Rows), "unit")
}

func (p *publication) zoneMap(s *ShownPlan) *mapping.ZoneMap {
	zoneMap := p.job.ZoneMap(s)
	zoneMap.Scenery = p.scenery
	zoneMap.IdleSites = p.job.IdleSites(s)
	return zoneMap
}

// printed leaves out the cells of points, which would be taken for streets and would show where each point lies.
func printed(zoneMap *mapping.ZoneMap) mapping.Stack {
	stack := zoneMap.Stack()
	if zoneMap.Geography.Layer.Points() != nil {
		stack.Layers = slices.DeleteFunc(stack.Layers, func(layer mapping.Layer) bool {
			_, isCells := layer.Content.(mapping.UnitLines)
			return isCells
		})
	}
	return stack
}

func (p *publication) outlines(s *ShownPlan) []orb.MultiPolygon {
	return p.job.Geography.Topology.Dissolve(s.Plan.Solution, len(s.Zones))
}

// isCurrent reports whether a plan is the one in force today. The window exports a copy of that.
func (j *Job) isCurrent(plan *project.Plan) bool {
	return j.current != nil && plan.Name == j.current.Name && slices.Equal(plan.Solution, j.current.Solution)
}

// current returns the plan in force today, or nil. Its zones have the colours of their matches in the first plan.
func (p *publication) current() (*ShownPlan, error) {
	if i := slices.IndexFunc(p.request.Plans, p.job.isCurrent); i >= 0 {
		return p.Plans[i], nil
	}
	if p.job.current == nil {
		return nil, nil
	}
	pair, err := p.job.Compare(p.request.Project, []*project.Plan{p.request.Plans[0], p.job.current})
	if err != nil {
		return nil, err
	}
	return pair.Plans[1], nil
}
