package indicator

import (
	"cmp"
	"math"
	"slices"
)

// Attainment returns the empirical attainment surfaces of runs in two objectives. Surface k holds,
// from left to right, the corners of the region that more than k of the runs dominate or reach.
// The first is the best of all runs, and the last what every run attains.
func Attainment(runs [][][]float64) (surfaces [][][]float64) {
	type event struct {
		x, y float64
		run  int
	}
	var events []event
	for run, points := range runs {
		for _, p := range NonDominated(points) {
			events = append(events, event{p[0], p[1], run})
		}
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Compare(a.x, b.x) })
	surfaces = make([][][]float64, len(runs))
	// heights holds each run's lowest y so far, and levels the same in order.
	heights := slices.Repeat([]float64{math.Inf(1)}, len(runs))
	levels := slices.Clone(heights)
	for _, e := range events {
		k, _ := slices.BinarySearch(levels, heights[e.run])
		for heights[e.run] = e.y; k >= 0 && levels[k] > e.y; k-- {
			y := e.y
			if k > 0 {
				y = max(y, levels[k-1])
			}
			if n := len(surfaces[k]); y < levels[k] && n > 0 && surfaces[k][n-1][0] == e.x {
				surfaces[k][n-1][1] = y
			} else if y < levels[k] {
				surfaces[k] = append(surfaces[k], []float64{e.x, y})
			}
			levels[k] = y
		}
	}
	return surfaces
}
