package auto

import (
	"math"

	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
)

// An aim may hold the zones to narrower bands than the rules do: their people to its tolerance, and each column that
// an objective evens out to its columnBand.

// bandedColumns lists the columns that an aim holds to a band.
func (s *searcher) bandedColumns(wanted *aim) []goal.Column {
	if math.IsInf(wanted.columnBand, 1) {
		return nil
	}
	return s.evenedColumns
}

// narrowExcess is how far a zone lies outside an aim's narrower bands, in shares of its targets.
func (s *searcher) narrowExcess(wanted *aim, z int32, people float64, sums []float64) (excess float64) {
	if s.in.Zones[z].Frozen {
		return 0
	}
	if wanted.tolerance < s.in.Tolerance {
		excess += beyond(people, s.in.Zones[z].Target, wanted.tolerance)
	}
	for _, column := range s.bandedColumns(wanted) {
		excess += beyond(sums[column.Index], targetOf(s.in, z, column), wanted.columnBand)
	}
	return excess
}

// beyond is how far an amount lies beyond a share of its target from it, as a share of the target.
func beyond(amount, target, band float64) float64 {
	return max(0, math.Abs(amount-target)/target-band)
}

// narrowExcesses is narrowExcess for each zone of a plan on the base graph, whose people are given.
func (s *searcher) narrowExcesses(wanted *aim, zones []int32, people []float64) []float64 {
	sums := make([][]float64, len(people))
	if len(s.bandedColumns(wanted)) > 0 {
		sums = s.hierarchy.base().SumsByZone(zones, len(people))
	}
	excesses := make([]float64, len(people))
	for z := range excesses {
		excesses[z] = s.narrowExcess(wanted, int32(z), people[z], sums[z])
	}
	return excesses
}

// withinBand adds to a plan's violation how far its zones lie outside the bands of a strict aim.
func (s *searcher) withinBand(p plan, wanted *aim) plan {
	for _, excess := range s.narrowExcesses(wanted, p.zones, s.peopleOf(p.zones)) {
		p.score.Violation += excess
	}
	return p
}

// addColumnBands limits a zone's sums to an aim's band. As with people, flips get some room however narrow that is,
// and exchanges do the rest.
func (a *annealer) addColumnBands(z int32, wanted *aim, coarse bool) {
	in := a.state.In
	for _, column := range a.search.bandedColumns(wanted) {
		target := targetOf(in, z, column)
		meanNode := a.meanNode * column.Total / in.Population
		room := narrowestBand * meanNode
		if coarse {
			room = narrowestCoarseBand * meanNode
		}
		width := max(room, wanted.columnBand*target)
		limit := zoneLimit{column: column.Index, lower: target - width, upper: target + width, perValue: 1 / meanNode}
		a.limits.zones[z] = append(a.limits.zones[z], limit)
	}
}

// evenedColumnsOf lists the columns other than the population that the objectives even out.
func evenedColumnsOf(in *model.Instance) (columns []goal.Column) {
	for j := range in.Objectives {
		if objective := &in.Objectives[j]; roleOf(objective) == evensColumn && objective.Evens.Total > 0 {
			columns = append(columns, *objective.Evens)
		}
	}
	return columns
}
