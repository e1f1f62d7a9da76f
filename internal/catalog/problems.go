package catalog

import (
	"slices"

	"allot/geo"
	"allot/internal/jobs"
	"allot/internal/jobs/layoutjob"
	"allot/internal/jobs/routejob"
	"allot/internal/jobs/spacejob"
	"allot/internal/jobs/timetablejob"
	"allot/internal/jobs/zonejob"
	"allot/internal/project"
	"allot/problems/layout"
	"allot/problems/orienteering"
	"allot/problems/paths"
	"allot/problems/space"
	"allot/problems/timetable"
	"allot/problems/zoning"
	"allot/solver"
	"allot/solver/ants"
	"allot/solver/bees"
	"allot/solver/grasp"
	"allot/solver/hyper"
	"allot/solver/pls"
)

// Problems lists them all.
var Problems = []Problem{{
	Name:       zonejob.Name,
	Algorithms: append([]solver.Algorithm{zoning.Auto(), zoning.MoSReM(), zoning.WAMCF(), pls.Algorithm(), grasp.Algorithm(grasp.Weighted), grasp.WithRelinking(grasp.Weighted)}, hyper.Algorithms()...),
	Examples: []Example{{
		Name: "new-york", Title: "Upstate New York", New: zonejob.NewYork,
		Summary: "Redraw eight counties of 281 census tracts as eight zones of equal population.",
		Credit:  "1980 US Census, from Waller and Gotway (2004) through spData, CC0",
	}},
	Extensions: jobs.LayerExtensions, Draft: "Drawing",
	start: zonejob.Start, open: opener(zonejob.Open), check: zonejob.CheckInput,
}, {
	Name:       spacejob.Name,
	Algorithms: append([]solver.Algorithm{space.Auto(), space.PBAA(), ants.Algorithm(), bees.MOABC(), pls.Algorithm(), grasp.Algorithm(grasp.Weighted), grasp.WithRelinking(grasp.Weighted)}, hyper.Algorithms()...),
	Examples: []Example{{
		Name: "office", Title: "An office building", New: spacejob.Office,
		Summary: "Rehouse six departments on three floors, with little waste and few moves.",
		Credit:  "Invented for Allot",
	}},
	Extensions: []string{".xlsx", ".xlsm", ".csv", ".tsv", ".txt", ""}, Draft: "Draft", Template: spacejob.WriteTemplate,
	start: spacejob.Start, open: opener(spacejob.Open), check: spacejob.CheckInput,
}, {
	Name:       layoutjob.Name,
	Algorithms: slices.Concat([]solver.Algorithm{layout.Auto(), ants.Algorithm(), pls.Algorithm(), layout.WRoTS(), bees.MOABC(), grasp.Algorithm(grasp.Weighted), grasp.WithRelinking(grasp.Weighted)}, bees.Single(), hyper.Algorithms()),
	Examples: []Example{{
		Name: "hospital", Title: "A hospital", New: layoutjob.Hospital,
		Summary: "Place 18 departments so that patients, staff and goods all travel little.",
		Credit:  "Invented for Allot",
	}},
	Extensions: []string{".dat", ".qap"}, Draft: "Draft", Template: layoutjob.WriteTemplate,
	start: layoutjob.Start, open: opener(layoutjob.Open),
}, {
	Name:       timetablejob.Name,
	Algorithms: append([]solver.Algorithm{timetable.Auto(), pls.Algorithm()}, hyper.Algorithms()...),
	Examples: []Example{{
		Name: "college", Title: "A college's week", New: timetablejob.College,
		Summary: "Timetable 91 classes in four rooms, so that few students have awkward days.",
		Credit:  "Invented for Allot",
	}},
	Extensions: []string{".tim"}, Draft: "Draft", Template: timetablejob.WriteTemplate,
	start: timetablejob.Start, open: opener(timetablejob.Open),
}, {
	Name:       routejob.OrienteeringName,
	Algorithms: []solver.Algorithm{orienteering.Auto(), grasp.Algorithm(grasp.SequentialOrdered), grasp.WithRelinking(grasp.Weighted), pls.Algorithm()},
	Examples: []Example{{
		Name: "sights", Title: "A day's sightseeing", New: routejob.Sights,
		Summary: "Choose a walk of limited length with the most culture, nature and food.",
		Credit:  "Invented for Allot",
	}},
	Draft: "Draft", open: opener(routejob.OpenTour), check: routejob.CheckInput,
	start: func(path string) (*project.Project, error) {
		return routejob.Start(routejob.OrienteeringName, path, geo.Options{})
	},
}, {
	Name:       routejob.PathsName,
	Algorithms: []solver.Algorithm{paths.Auto(), grasp.Algorithm(grasp.Weighted), grasp.WithRelinking(grasp.PureOrdered), pls.Algorithm()},
	Examples: []Example{{
		Name: "roads", Title: "Alternative routes", New: routejob.Roads,
		Summary: "Find three ways across a road network that are short, yet far apart.",
		Credit:  "Invented for Allot",
	}},
	Extensions: []string{".tsp"}, Draft: "Draft", open: opener(routejob.OpenPaths), check: routejob.CheckInput,
	start: func(path string) (*project.Project, error) {
		return routejob.Start(routejob.PathsName, path, geo.Options{})
	},
}}
