// Package pls is Pareto local search, for any [solver.ListingProblem].
package pls

import (
	"allot/solver"
	"allot/solver/internal/walk"
)

// Algorithm returns pls. It starts afresh whenever all that it has found is explored.
func Algorithm() solver.Algorithm {
	return solver.Algorithm{
		Name:     "pls",
		Summary:  "Pareto local search: explores the neighbours of every non-dominated plan",
		Citation: "Paquete and Stützle's method, with the bounded archive of López-Ibáñez (2004), Multi-objective Ant Colony Optimization",
		Parameters: []solver.Parameter{
			{Name: "archive", Summary: "Bound on the archive of one search, for two goals; 0 for none", Type: solver.Integer, Default: "0", Max: 1e6},
		},
		Fits: walk.Fits[solver.ListingProblem](),
		Search: func(w *solver.Worker) {
			for first := true; first || w.Spend(1); first = false {
				state := w.Problem().NewState(w.Rand()).(solver.ListingState)
				if front := w.Front(); first && len(front) > 0 {
					state.Load(front[w.Rand().IntN(len(front))].Solution)
				}
				walk.Pareto(w, state, int(w.Number("archive")))
			}
		},
	}
}
