package model

import (
	"math"
	"slices"
)

// The pool has the paper's size, or less where its nodes times a path's would take over a second to compare.
const (
	poolSize = 2000
	poolWork = 3e8
)

// Pool holds the candidate paths of Martí et al., in order, with the dissimilarity of each pair. It is immutable.
type Pool struct {
	Paths []Path
	Apart [][]float64
	// total sums each row of Apart.
	total []float64
}

// NewPool takes half its paths from Yen's method and half from the iterative penalty method. There must be a path.
func (in *Instance) NewPool() *Pool {
	r := in.NewRouter()
	size := max(2*in.Count, min(poolSize, int(poolWork/float64(len(in.Arcs)*len(r.Shortest(1)[0].Nodes)))))
	paths := slices.Concat(r.Shortest(size/2), r.Penalised(size/2))
	slices.SortFunc(paths, Compare)
	p := &Pool{Paths: slices.CompactFunc(paths, func(a, b Path) bool { return Compare(a, b) == 0 })}
	// At first Apart[i][k] sums the distances from the nodes of path k to path i.
	near := make([]float64, len(in.Arcs))
	for _, path := range p.Paths {
		for v := range near {
			near[v] = -1
		}
		row := make([]float64, len(p.Paths))
		for k, other := range p.Paths {
			sum := 0.0
			for _, v := range other.Nodes {
				if near[v] < 0 {
					near[v] = in.nearest(v, path.Nodes)
				}
				sum += near[v]
			}
			row[k] = sum
		}
		p.Apart = append(p.Apart, row)
	}
	p.total = make([]float64, len(p.Paths))
	for i, row := range p.Apart {
		for k := range i {
			row[k] = in.join(row[k], len(p.Paths[k].Nodes), p.Apart[k][i], len(p.Paths[i].Nodes))
			p.Apart[k][i], p.total[i], p.total[k] = row[k], p.total[i]+row[k], p.total[k]+row[k]
		}
	}
	return p
}

func (m *Metric) nearest(v int32, path []int32) float64 {
	least := math.Inf(1)
	for _, u := range path {
		if key := m.key(u, v); key < least {
			least = key
		}
	}
	return m.distance(least)
}

// find returns a path's place in the pool, or −1.
func (p *Pool) find(path Path) int32 {
	if i, ok := slices.BinarySearchFunc(p.Paths, path, Compare); ok {
		return int32(i)
	}
	return -1
}
