package space

import (
	"allot/internal/base/typedsearch"
	"allot/problems/space/internal/auto"
	"allot/problems/space/internal/model"
	"allot/problems/space/internal/pbaa"
	"allot/solver"
)

// Auto is the best search that Allot has for space allocation. It tunes itself and has no parameters.
func Auto() solver.Algorithm {
	algorithm := typedsearch.Auto("Annealing along the front, with moves that follow the rules", onModel(auto.Search))
	algorithm.Steady = true
	return algorithm
}

// PBAA is the population-based annealing that the hyper-heuristics' authors compare them with.
func PBAA() solver.Algorithm {
	return typedsearch.Algorithm(solver.Algorithm{
		Name:    "pbaa",
		Summary: "Annealing of a population that shares good and bad placements",
		Citation: "As outlined in Burke, Landa Silva and Soubeiga, " +
			"Multi-objective hyper-heuristic approaches for space allocation and timetabling",
		Parameters: pbaa.Parameters(),
	}, onModel(pbaa.Search))
}

// onModel hands a search the problem's model.
func onModel(search func(*solver.Worker, *model.Instance)) func(*solver.Worker, *Problem) {
	return func(w *solver.Worker, p *Problem) { search(w, p.in) }
}
