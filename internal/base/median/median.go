// Package median finds the typical one of some values, which a few strays do not move.
package median

import "slices"

// Of returns the middle of one value or more, or the greater of the two in the middle. It sorts the values.
func Of(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}
