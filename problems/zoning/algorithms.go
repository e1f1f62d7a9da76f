package zoning

import (
	"allot/problems/zoning/internal/auto"
	"allot/problems/zoning/internal/bongwang"
	"allot/problems/zoning/internal/model"
	"allot/solver"
)

// Auto is the best search that Allot has for zoning. It tunes itself and has no parameters.
func Auto() solver.Algorithm {
	return onlyZoning(solver.Algorithm{
		Name:       "auto",
		Summary:    "Multilevel annealing over a population of plans, with exact balancing",
		Parameters: []solver.Parameter{},
	}, auto.Search)
}

const bongWang = "Bong and Wang (2006), A multi-objective hybrid metaheuristic for zone definition procedure, " +
	"International Journal of Services Operations and Informatics 1(1/2), 146-164"

// MoSReM is Bong and Wang's hybrid of tabu search, scatter search and path relinking.
func MoSReM() solver.Algorithm {
	return onlyZoning(solver.Algorithm{
		Name:       "mosrem",
		Summary:    "Tabu search border by border, with path relinking over a reference set",
		Citation:   bongWang,
		Parameters: bongwang.MoSReMParameters(),
	}, bongwang.MoSReM)
}

// WAMCF is the weighted single-objective tabu search that Bong and Wang compare MoSReM with.
func WAMCF() solver.Algorithm {
	return onlyZoning(solver.Algorithm{
		Name:       "wamcf",
		Summary:    "Tabu search on one weighted sum of the goals",
		Citation:   bongWang,
		Parameters: bongwang.WAMCFParameters(),
	}, bongwang.WAMCF)
}

// onlyZoning completes an algorithm that works on the zoning model itself.
func onlyZoning(a solver.Algorithm, search func(*solver.Worker, *model.Instance)) solver.Algorithm {
	a.Fits = func(p solver.Problem) bool {
		_, ok := p.(*Problem)
		return ok
	}
	a.Search = func(w *solver.Worker) { search(w, w.Problem().(*Problem).in) }
	return a
}
