package space

import (
	"slices"

	"allot/internal/app/jobs"
	"allot/internal/data/formats"
	"allot/problems/space"
	"allot/solver"
	"allot/solver/ants"
	"allot/solver/bees"
	"allot/solver/grasp"
	"allot/solver/hyper"
	"allot/solver/pls"
)

// Name is the problem's name in commands and projects.
const Name = "space"

// Problem describes space allocation to the front ends.
func Problem() jobs.Problem {
	return jobs.Problem{
		Name: Name,
		Algorithms: slices.Concat([]solver.Algorithm{
			space.Auto(),
			space.PBAA(),
			ants.Algorithm(),
			bees.MOABC(),
			pls.Algorithm(),
			grasp.Algorithm(grasp.Weighted),
			grasp.WithRelinking(grasp.Weighted),
		}, hyper.Algorithms()),
		Examples: []jobs.Example{{
			Name:    "office",
			Title:   "A firm in two buildings",
			Summary: "Bring six departments together and give up the annex, with few moves.",
			Credit:  "Invented for Allot",
			New:     Office,
		}},
		Draft:      "Draft",
		Tables:     tableNames,
		Extensions: append(formats.Read(formats.Table), ""),
		Recognise:  recognise,
		Start:      Start,
		Open:       jobs.Opener(Open),
		CheckInput: CheckInput,
		Flags:      bindFlags,
		Inspect:    bindInspectFlags,
		Template:   WriteTemplate,
	}
}

// recognise takes any tables that no other problem knows, so that the reader can say which sheets it lacks.
// A lone table with neither rooms nor people in its folder is likelier a list of places that lacks coordinates.
func recognise(c *jobs.Candidate) jobs.Match {
	if !c.IsTables {
		return jobs.NoMatch
	}
	if len(c.Sheets) == 1 {
		if _, err := space.ReadFiles(c.Path); err != nil {
			return jobs.NoMatch
		}
	}
	return jobs.Fallback
}
