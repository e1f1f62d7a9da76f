package space

import (
	"allot/problems/space/internal/auto"
	"allot/problems/space/internal/model"
	"allot/problems/space/internal/pbaa"
	"allot/solver"
)

// Auto is the best search that Allot has for space allocation. It tunes itself and has no parameters.
func Auto() solver.Algorithm {
	return onlySpace(solver.Algorithm{
		Name:       "auto",
		Summary:    "Annealing along the front, with moves that follow the rules",
		Parameters: []solver.Parameter{},
	}, auto.Search)
}

// PBAA is the population-based annealing that the hyper-heuristics' authors compare them with.
func PBAA() solver.Algorithm {
	return onlySpace(solver.Algorithm{
		Name:       "pbaa",
		Summary:    "Annealing of a population that shares good and bad placements",
		Citation:   "As outlined in Burke, Landa Silva and Soubeiga, Multi-objective hyper-heuristic approaches for space allocation and timetabling",
		Parameters: pbaa.Parameters(),
	}, pbaa.Search)
}

func onlySpace(a solver.Algorithm, search func(*solver.Worker, *model.Instance)) solver.Algorithm {
	a.Fits = func(p solver.Problem) bool {
		_, ok := p.(*Problem)
		return ok
	}
	a.Search = func(w *solver.Worker) { search(w, w.Problem().(*Problem).in) }
	return a
}
