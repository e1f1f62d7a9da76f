package catalog

import (
	"slices"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/data/places"
	"allot/internal/data/table"
)

// For returns the problem that a file or folder is an input of, sound or not.
// A layer is not opened, so it counts as one of polygons.
func For(path string) jobs.Problem {
	problem, _ := Recognise(path)
	return problem
}

// Recognise is For, and also reports whether the file is a table of points. The first problem can be posed on those.
func Recognise(path string) (problem jobs.Problem, isPointTable bool) {
	candidate := jobs.NewCandidate(path)
	best := Problems[0]
	surest := jobs.NoMatch
	for _, problem := range Problems {
		if match := matchOf(problem, candidate); match > surest {
			best = problem
			surest = match
		}
	}
	located := slices.ContainsFunc(candidate.Sheets, func(sheet table.Sheet) bool {
		_, found := places.Find(sheet, false)
		return found
	})
	if located && surest <= jobs.Fallback && !candidate.HasTable("rooms") {
		return Problems[0], true
	}
	if len(candidate.Sheets) == 1 && surest < jobs.Fallback {
		return Problems[0], false // whose reader says that the table lacks coordinates
	}
	return best, located && best.Shapes == jobs.Points
}

func matchOf(problem jobs.Problem, candidate *jobs.Candidate) jobs.Match {
	match := jobs.NoMatch
	if slices.Contains(problem.Extensions, candidate.Extension) {
		match = jobs.ByExtension
	}
	if problem.Recognise != nil {
		match = max(match, problem.Recognise(candidate))
	}
	return match
}

// Offer is one thing that can be done with a file.
type Offer struct {
	// Label is for a button, and Summary explains it. Both are "" if there is no other offer.
	Label, Summary string
	Start          func() (*project.Project, error)
}

// Start begins a project on a file, with the problem that suits it and guessed settings.
// A layer without polygons goes to the problem that is posed on its first shape.
func Start(path string) (*project.Project, error) {
	offers, err := Offers(path)
	if err != nil {
		return nil, err
	}
	return offers[0].Start()
}

// Offers lists the projects that a file may begin. Only points have two, since they can be visited or zoned.
func Offers(path string) ([]Offer, error) {
	on := func(problem jobs.Problem) func() (*project.Project, error) {
		return func() (*project.Project, error) { return problem.Start(path) }
	}
	problem, isPointTable := Recognise(path)
	if isPointTable && problem.Shapes == jobs.Points {
		return offersForPoints(on(problem), on(Problems[0])), nil
	}
	p, err := problem.Start(path)
	if err != nil {
		return nil, err
	}
	begun := func() (*project.Project, error) { return p, nil }
	if problem.Shapes != jobs.Polygons || isPointTable {
		return []Offer{{Start: begun}}, nil
	}
	geography, err := jobs.Geography(p.Inputs[0])
	if err != nil {
		return nil, err
	}
	switch {
	case geography.Layer.Points() != nil:
		return offersForPoints(on(posedOn(jobs.Points)), begun), nil
	case jobs.KindOfLayer(geography.Layer) == jobs.Lines:
		return []Offer{{Start: on(posedOn(jobs.Lines))}}, nil
	}
	return []Offer{{Start: begun}}, nil
}

func offersForPoints(visit, zone func() (*project.Project, error)) []Offer {
	return []Offer{
		{
			Label: "Find a route", Start: visit,
			Summary: "A route visits the most rewarding of these points within a limit on its length.",
		},
		{
			Label: "Make zones", Start: zone,
			Summary: "Zones divide these points, such as pupils or customers, into catchments or territories.",
		},
	}
}

func posedOn(kind jobs.ShapeKind) jobs.Problem {
	return Problems[slices.IndexFunc(Problems, func(p jobs.Problem) bool { return p.Shapes == kind })]
}
