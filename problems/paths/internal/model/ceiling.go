package model

// Ceiling is never below two paths' Dissimilarity, and mostly equal or close to it. On long paths it is far quicker,
// since it looks for each point's nearest only where the last point's was.
func (in *Instance) Ceiling(first, second []int32) float64 {
	p, q := in.trace(first), in.trace(second)
	return in.sumOfMeans(in.sumAlongside(&p, q.points), p.total, in.sumAlongside(&q, p.points), q.total)
}

// sumAlongside sums the distances from a trace's points to another path, each to a locally nearest point.
func (in *Instance) sumAlongside(t *trace, other []int32) (sum float64) {
	// At every so many points it looks along the whole of the other path, in strides as long.
	const stride = 12
	at := 0
	for i, point := range t.points {
		least := in.key(point, other[at])
		if i%stride == 0 {
			for k := 0; k < len(other); k += stride {
				if key := in.key(point, other[k]); key < least {
					least, at = key, k
				}
			}
		}
		// A road's inner points may be listed against the way of travel, so a step can miss the nearest.
		const reach = 3
		for from := -1; from != at; {
			from = at
			for k := max(0, from-reach); k < min(len(other), from+reach+1); k++ {
				if key := in.key(point, other[k]); key < least {
					least, at = key, k
				}
			}
		}
		sum += t.weighted(i, in.distance(least))
	}
	return sum
}
