// Package auto is the best search that Allot has for dissimilar paths. It needs no pool of candidates:
// it takes plans from the front and bends their paths, each time under weights that suit that part of it.
package auto

import (
	"cmp"
	"slices"

	"allot/internal/base/fastrand"
	"allot/internal/base/pareto"
	"allot/problems/paths/internal/model"
	"allot/solver"
)

const (
	// roundsPerPath sets the length of an episode.
	roundsPerPath = 60
	// An episode's first temperature lies between these shares of the mean length, divided among the paths.
	minTemperature, maxTemperature = 1e-5, 3e-3
	// maxSlopeReach is the most plans to either side over which the front's slope is taken.
	maxSlopeReach = 8
	// longPath is the number of nodes from which a ceiling is much quicker than a price.
	longPath = 80
)

// search is one thread's plan.
type search struct {
	*rerouter
	worker *solver.Worker
	paths  []model.Path
	// pairs holds the dissimilarity of each two paths.
	pairs [][]float64
	// length is summed over the paths, and dissimilarity over their pairs.
	length, dissimilarity float64
	// priced holds the last priced path's dissimilarity to each of the paths.
	priced  []float64
	scratch []float64
}

// Search runs on one thread, from the shortest paths that there are.
func Search(w *solver.Worker, in *model.Instance, shortest []model.Path) {
	s := newSearch(newRerouter(in, w.Rand()), shortest)
	s.worker = w
	w.Offer(s)
	for w.Spend(1) {
		weight := s.beginEpisode()
		if w.Overdue() {
			return
		}
		s.anneal(weight)
	}
}

// newSearch compares the first paths as a pool does, which is quick where they have most nodes in common.
func newSearch(r *rerouter, paths []model.Path) *search {
	s := &search{
		rerouter: r,
		paths:    slices.Clone(paths),
		pairs:    model.NewSquare(len(paths)),
		priced:   make([]float64, len(paths)),
	}
	pool := r.instance.PoolOf(paths)
	for i, path := range paths {
		s.length += path.Length
		for k := range i {
			s.addPair(i, k, pool.Between(path, paths[k]))
		}
	}
	return s
}

func (s *search) Score() solver.Score       { return model.Score(s.length, s.dissimilarity, len(s.paths)) }
func (s *search) Solution() solver.Solution { return model.Join(s.paths) }

func (s *search) addPair(i, k int, dissimilarity float64) {
	s.pairs[i][k] = dissimilarity
	s.pairs[k][i] = dissimilarity
	s.dissimilarity += dissimilarity
}

// load gives up once the worker is overdue, and the search must then end.
func (s *search) load(solution solver.Solution) {
	s.length = 0
	s.dissimilarity = 0
	for i, nodes := range model.Split(solution) {
		s.paths[i] = s.instance.NewPath(nodes)
		s.length += s.paths[i].Length
		for k := range i {
			if s.worker.Overdue() {
				return
			}
			s.addPair(i, k, s.instance.Dissimilarity(nodes, s.paths[k].Nodes, &s.scratch))
		}
	}
}

// beginEpisode loads a plan, and returns the length that a unit of dissimilarity is worth:
// about the front's slope there.
func (s *search) beginEpisode() (weight float64) {
	front := slices.Clone(s.worker.Front())
	slices.SortFunc(front, func(a, b solver.Elite) int { return cmp.Compare(a.Score.Costs[0], b.Score.Costs[0]) })
	from, stress := pareto.ExtentOf(front, 2).Choose(front, s.worker.Preference(), s.rng)
	s.load(from.Solution)
	at := slices.IndexFunc(front, func(plan solver.Elite) bool { return plan.Score == from.Score })
	reach := 1 + s.rng.IntN(maxSlopeReach)
	first := max(0, at-reach)
	last := min(len(front)-1, at+reach)
	weight = 1
	if first != last {
		shorter := &front[first].Score.Costs
		longer := &front[last].Score.Costs
		weight = (longer[0] - shorter[0]) / (shorter[1] - longer[1])
	}
	if at+reach >= len(front) { // so that the front grows at its long end
		weight *= 2
	}
	return weight * stress[1]
}

// anneal runs one episode from the loaded plan, with the given weight on dissimilarity.
func (s *search) anneal(weight float64) {
	count := len(s.paths)
	cost := func(length, dissimilarity float64) float64 {
		score := model.Score(length, dissimilarity, count)
		return score.Costs[0] + weight*score.Costs[1]
	}
	meanLength := s.Score().Costs[0]
	firstTemperature := fastrand.LogUniform(s.rng, minTemperature, maxTemperature) * meanLength / float64(count)
	rounds := roundsPerPath * count
	for round := range rounds {
		i := s.rng.IntN(count)
		if path := s.instance.NewPath(s.propose(i)); s.mayTake(path) {
			temperature := firstTemperature * (1 - float64(round)/float64(rounds))
			threshold := cost(s.length, s.dissimilarity) + temperature*s.rng.ExpFloat64()
			s.try(i, path, func(length, dissimilarity float64) bool { return cost(length, dissimilarity) < threshold })
		}
		if !s.worker.Spend(1) {
			return
		}
	}
}

func (s *search) mayTake(path model.Path) bool {
	return path.Length <= s.instance.Longest && !slices.ContainsFunc(s.paths, path.Equal)
}

// try puts a path in place i if the totals are then good enough. By length it is first made direct, which is dearer
// than a pricing, and so is done only for a path that is good enough as it is.
func (s *search) try(i int, path model.Path, goodEnough func(length, dissimilarity float64) bool) {
	if len(path.Nodes) >= longPath && !goodEnough(s.priceAtBest(i, path)) {
		return
	}
	length, dissimilarity := s.price(i, path)
	if !goodEnough(length, dissimilarity) {
		return
	}
	if s.instance.ByLength {
		direct := s.instance.NewPath(s.straighten(path.Nodes))
		if !s.mayTake(direct) || s.instance.CrossesItself(direct.Nodes) {
			return
		}
		if direct.Length != path.Length {
			length, dissimilarity = s.price(i, direct)
		}
		if !goodEnough(length, dissimilarity) {
			return
		}
		path = direct
	}
	s.accept(i, path, length, dissimilarity)
	s.worker.Offer(s)
}

// propose returns a path to replace path i. That is mostly a variation of it. One time in ten each,
// it is a path from elsewhere on the front, or a variation of any of the plan's. By length, where small
// variations are mostly straightened out again, it is as often a new path by any node.
func (s *search) propose(i int) []int32 {
	switch s.rng.IntN(10) {
	case 0:
		front := s.worker.Front()
		other := front[s.rng.IntN(len(front))]
		return model.Split(other.Solution)[s.rng.IntN(len(s.paths))]
	case 1:
		i = s.rng.IntN(len(s.paths))
	case 2:
		if s.instance.ByLength {
			return s.anew()
		}
	}
	return s.vary(s.paths[i].Nodes)
}

// priceAtBest is price with a ceiling on the dissimilarity, which is enough to refuse most paths.
func (s *search) priceAtBest(i int, path model.Path) (length, dissimilarity float64) {
	dissimilarity = s.dissimilarity
	for k, other := range s.paths {
		if k != i {
			dissimilarity += s.instance.Ceiling(path.Nodes, other.Nodes) - s.pairs[i][k]
		}
	}
	return s.length - s.paths[i].Length + path.Length, dissimilarity
}

// price returns the totals with another path in place i. The work that this takes earns credit for trees.
func (s *search) price(i int, path model.Path) (length, dissimilarity float64) {
	dissimilarity = s.dissimilarity
	for k, other := range s.paths {
		s.priced[k] = 0
		if k != i {
			s.priced[k] = s.instance.Dissimilarity(path.Nodes, other.Nodes, &s.scratch)
			dissimilarity += s.priced[k] - s.pairs[i][k]
			s.credit += len(path.Nodes) * len(other.Nodes) / 2
		}
	}
	return s.length - s.paths[i].Length + path.Length, dissimilarity
}

// accept puts the path that was priced last in place i, with the totals that price returned.
func (s *search) accept(i int, path model.Path, length, dissimilarity float64) {
	s.paths[i] = model.Path{Nodes: slices.Clone(path.Nodes), Length: path.Length}
	s.length = length
	s.dissimilarity = dissimilarity
	for k, toOther := range s.priced {
		s.pairs[i][k] = toOther
		s.pairs[k][i] = toOther
	}
}
