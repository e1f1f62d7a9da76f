package model

import "math"

// Roundness is a zone's Polsby-Popper score, 4πA / R².
func (m *Mass) Roundness() float64 {
	if m.Perimeter <= 0 {
		return 0
	}
	return 4 * math.Pi * m.Area / (m.Perimeter * m.Perimeter)
}

// Spread is the standard deviation of the attribute.
func (m *Moments) Spread() float64 {
	if m.Known < 2 {
		return 0
	}
	mean := m.Sum / m.Known
	return math.Sqrt(max(0, m.Squares/m.Known-mean*mean))
}

// Inertia is the sum of people's squared distances to the site, or to their centroid without one.
func (m *Moments) Inertia(population float64, site *[3]float64) float64 {
	switch {
	case population <= 0:
		return 0
	case site == nil:
		return max(0, m.Second-dot(&m.First, &m.First)/population)
	}
	return max(0, m.Second-2*dot(&m.First, site)+population*dot(site, site))
}

func dot(a, b *[3]float64) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// imbalance is |amount − target| / target × total: a whole number for whole amounts and equal
// targets, so that plans which tie in arithmetic tie here too.
func (in *Instance) imbalance(z int32, amount, total float64) float64 {
	weight := in.Zones[z].Weight
	return math.Abs(amount*in.weights-total*weight) / weight
}

// terms holds a zone's part in the running total of each criterion that is a sum over zones.
type terms [Change]float64

func (in *Instance) terms(z int32, mass *Mass, moments *Moments) (t terms) {
	t[Balance] = in.grids[Balance].round(in.imbalance(z, mass.Population, in.Population))
	if in.tracks[Compactness] {
		t[Compactness] = in.grids[Compactness].round(1 - math.Sqrt(mass.Roundness()))
	}
	if in.tracks[PolsbyPopper] {
		t[PolsbyPopper] = in.grids[PolsbyPopper].round(1 - mass.Roundness())
	}
	if in.tracks[Homogeneity] {
		t[Homogeneity] = in.grids[Homogeneity].round(moments.Spread())
	}
	if in.tracks[Travel] {
		t[Travel] = in.grids[Travel].round(moments.Inertia(mass.Population, in.Zones[z].Site))
	}
	if in.tracks[Workload] {
		t[Workload] = in.grids[Workload].round(in.imbalance(z, moments.Work, in.Work))
	}
	return t
}

// value turns a running total into the criterion's value.
func (in *Instance) value(c Criterion, total float64) float64 {
	switch {
	case in.divisor[c] == 0:
		return 0
	case c == Travel:
		return math.Sqrt(total / in.divisor[c])
	}
	return total / in.divisor[c]
}

// Slope is how much criterion c grows, near the given value, for one more of what is summed for it:
// roundness or its root, spread, inertia, area or people moved, splits, or cut edges.
func (in *Instance) Slope(c Criterion, value float64) float64 {
	switch {
	case in.divisor[c] == 0:
		return 0
	case c == Travel && value > 0:
		return 1 / (2 * value * in.divisor[c])
	}
	return 1 / in.divisor[c]
}

// Excess is how far a population lies outside zone z's band, as a share of its target.
func (in *Instance) Excess(z int32, population float64) float64 {
	zone := &in.Zones[z]
	if population >= zone.Lower && population <= zone.Upper {
		return 0
	}
	return max(zone.Lower-population, population-zone.Upper) / zone.Target
}
