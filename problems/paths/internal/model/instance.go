// Package model is the path dissimilarity problem in numbers, all on grids that make their sums exact.
package model

import (
	"cmp"
	"math"
	"slices"

	"allot/internal/base/exact"
	"allot/solver"
)

// Arc is one direction of an edge.
type Arc struct {
	To int32
	// Road indexes the metric's Roads.
	Road   int32
	Length float64
}

// Instance is immutable.
type Instance struct {
	// Arcs lists those that leave each node, in order of where they go.
	Arcs [][]Arc
	// OneWay says that some arc has none that leads back.
	OneWay bool
	Metric
	From, To int32
	// Count is the number of paths in a plan.
	Count int
	// ToDestination is the length of the shortest way from each node, which is infinite if there is none.
	ToDestination []float64
	// Longest is the length that no path may pass. It is infinite without a cap on the detour.
	Longest float64

	// backwards holds the arcs turned round.
	backwards         [][]Arc
	dissimilarityGrid exact.Grid
	// rampCrossings is how often the shortest path passes over itself. It is known only by length.
	rampCrossings int
}

// New sorts the arcs and rounds their lengths, in place.
func New(arcs [][]Arc, metric Metric, from, to int32, count int) *Instance {
	// No simple path is longer than longestPath, and no node is farther than radius from the origin.
	var longestPath, radius float64
	for node, leaving := range arcs {
		slices.SortFunc(leaving, func(a, b Arc) int { return cmp.Compare(a.To, b.To) })
		radius = max(radius, metric.Between(from, int32(node)))
		longestArc := 0.0
		for _, arc := range leaving {
			longestArc = max(longestArc, arc.Length)
		}
		longestPath += longestArc
	}
	for point := len(arcs); point < len(metric.Positions); point++ {
		radius = max(radius, metric.Between(from, int32(point)))
	}
	// Pricing a move sums over one path more than a plan has.
	summed := count + 1
	lengthGrid := exact.For(longestPath * float64(summed))
	for _, leaving := range arcs {
		for i := range leaving {
			leaving[i].Length = lengthGrid.Round(leaving[i].Length)
		}
	}
	in := &Instance{
		Arcs:              arcs,
		Metric:            metric,
		From:              from,
		To:                to,
		Count:             count,
		Longest:           math.Inf(1),
		dissimilarityGrid: exact.For(4 * (radius + 1e-9) * float64(summed*summed)),
	}
	in.turnArcs()
	distances, next := in.NewRouter().Tree(to)
	in.ToDestination = distances
	if in.ByLength && in.Reaches(from) {
		in.rampCrossings = in.crossings(follow(next, from))
	}
	return in
}

// turnArcs sets OneWay and backwards.
func (in *Instance) turnArcs() {
	for node, leaving := range in.Arcs {
		for _, arc := range leaving {
			_, leadsBack := in.Edge(arc.To, int32(node))
			in.OneWay = in.OneWay || !leadsBack
		}
	}
	if !in.OneWay {
		in.backwards = in.Arcs
		return
	}
	in.backwards = make([][]Arc, len(in.Arcs))
	for node, leaving := range in.Arcs {
		for _, arc := range leaving {
			in.backwards[arc.To] = append(in.backwards[arc.To], Arc{To: int32(node), Length: arc.Length})
		}
	}
}

// Reaches reports whether any way leads from a node to the destination.
func (in *Instance) Reaches(node int32) bool { return !math.IsInf(in.ToDestination[node], 1) }

// Edge returns the length of the edge from one node to another, if there is one.
func (in *Instance) Edge(a, b int32) (length float64, ok bool) {
	arc, ok := in.arc(a, b)
	return arc.Length, ok
}

func (in *Instance) arc(a, b int32) (Arc, bool) {
	// A junction has so few arcs that they are best read one by one.
	const few = 8
	arcs := in.Arcs[a]
	for len(arcs) > few {
		if middle := len(arcs) / 2; arcs[middle-1].To < b {
			arcs = arcs[middle:]
		} else {
			arcs = arcs[:middle]
		}
	}
	for _, arc := range arcs {
		if arc.To == b {
			return arc, true
		}
	}
	return Arc{}, false
}

// Score turns the sums over so many paths and over their pairs into costs.
func Score(length, dissimilarity float64, count int) (score solver.Score) {
	pairs := max(1, count*(count-1)/2)
	score.Costs[0] = length / float64(count)
	score.Costs[1] = 0 - dissimilarity/float64(pairs) // negating would make −0 of 0
	return score
}
