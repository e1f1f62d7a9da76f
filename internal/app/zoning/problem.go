package zoning

import (
	"slices"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/problems/zoning"
	"allot/solver"
	"allot/solver/grasp"
	"allot/solver/hyper"
	"allot/solver/pls"
)

// Problem describes zoning to the front ends.
func Problem() jobs.Problem {
	return jobs.Problem{
		Name: Name,
		Algorithms: slices.Concat([]solver.Algorithm{
			zoning.Auto(),
			zoning.MoSReM(),
			zoning.WAMCF(),
			pls.Algorithm(),
			grasp.Algorithm(grasp.Weighted),
			grasp.WithRelinking(grasp.Weighted),
		}, hyper.Algorithms()),
		Examples: []jobs.Example{{
			Name:      "new-york",
			Title:     "Upstate New York",
			Summary:   "Redraw eight counties of 281 census tracts as eight zones of equal population.",
			Credit:    "1980 US Census, from Waller and Gotway (2004) through spData, CC0",
			New:       NewYork,
			ForWindow: func() (*project.Project, error) { return newYork("moved") },
		}, {
			Name:    "town",
			Title:   "School catchments",
			Summary: "Give 1,380 pupils a short walk to six schools, none of them overfull, across a river.",
			Credit:  "Invented for Allot",
			New:     Town,
		}},
		Draft:      "Drawing",
		Extensions: jobs.LayerExtensions,
		Shapes:     jobs.Polygons,
		Start:      Start,
		Open:       jobs.Opener(Open),
		CheckInput: CheckInput,
		CheckRuns:  checkRuns,
		Flags:      bindFlags,
		Inspect:    bindInspection,
	}
}
