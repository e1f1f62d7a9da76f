package zoning

import (
	"fmt"
	"slices"

	"allot/geo"
	"allot/internal/app/project"
	"allot/internal/base/words"
	"allot/problems/zoning"
	"allot/solver"
)

// Assess implements jobs.Job.
func (j *Job) Assess(plan *project.Plan) (solver.Plan, []geo.Note, error) {
	report, _, err := j.describe(plan)
	return report.Plan, report.Broken, err
}

// zoneCount is how many zones a plan has. A drawing has room for as many as the settings ask,
// and so has any plan whose zones are measured from their sites.
func (j *Job) zoneCount(plan *project.Plan) int {
	count := 0
	for _, zone := range plan.Solution {
		count = max(count, int(zone))
	}
	if plan.Drawn || count == 0 || j.HasDistances() {
		return max(count, j.Setup.Zones)
	}
	return count
}

// describe scores a plan with its own number of zones, and names them.
// That the number is not the one asked for is a broken rule.
func (j *Job) describe(plan *project.Plan) (report zoning.Report, names []string, err error) {
	count := j.zoneCount(plan)
	problem, err := j.problemFor(count)
	if err != nil {
		return zoning.Report{}, nil, err
	}
	names = j.zoneNames(problem, plan)
	report, err = problem.DescribeNamed(plan.Solution, names)
	if err != nil {
		return zoning.Report{}, nil, err
	}
	if count != j.Setup.Zones && !j.Setup.Fewest {
		text := fmt.Sprintf("The plan has %s, not the %d asked for.", words.Count(count, "zone"), j.Setup.Zones)
		report.Broken = slices.Insert(report.Broken, 0, geo.Note{Text: text})
		report.Plan.Feasible = false
	}
	return report, names, nil
}

// problemFor is the problem that judges a plan of so many zones.
func (j *Job) problemFor(count int) (*zoning.Problem, error) {
	if count == j.Setup.Zones && !j.Setup.Fewest {
		return j.problem, nil
	}
	return j.resize(resizing{zones: count, plain: !j.Setup.Fewest})
}

// resizing asks for the problem with another number of zones and, if plain, no rule that names particular zones.
type resizing struct {
	zones int
	plain bool
}

func (j *Job) resize(to resizing) (*zoning.Problem, error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if problem := j.resized[to]; problem != nil {
		return problem, nil
	}
	settings := j.Setup.problemSettings()
	settings.Zones = to.zones
	layers := j.layers
	if to.plain && j.HasDistances() {
		// The plan has zones beyond the sites, which are still needed to measure it.
		settings.Open = 0
		settings.KeepOpen = nil
		settings.Targets = nil
		settings.SiteTarget = ""
	} else if to.plain {
		settings.Fewest = false
		settings.KeepZones = false
		settings.Targets = nil
		settings.ZoneTable = nil
		settings.SiteTarget = ""
		settings.SiteCapacity = ""
		settings.SiteName = ""
		settings.Locks = nil
		settings.Frozen = nil
		layers.Sites = nil
	}
	problem, err := zoning.New(layers, settings)
	if err != nil {
		return nil, err
	}
	j.resized[to] = problem
	return problem, nil
}
