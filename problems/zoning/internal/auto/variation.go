package auto

import (
	"math"
	"slices"
)

var (
	sweepsLo, sweepsHi = tune("swlo", 10), tune("swhi", 50)
	hotLo, hotHi       = tune("hotlo", 0.4), tune("hothi", 1.3)
	warmLo, warmHi     = tune("warmlo", 0.2), tune("warmhi", 1.4)
	npzLo, npzHi       = tune("npzlo", 4), tune("npzhi", 15)
	pSub, pRedo        = tune("psub", 0.9), tune("predo", 0.5)
	subMax             = int(tune("submax", 6))
)

// fresh starts from nothing but the locks.
func (s *searcher) fresh() episode {
	start := s.skeleton
	if s.routed {
		if start, _ = s.in.Skeleton(s.ladder.base(), nil, s.rng); start == nil {
			witness, _ := s.in.Witness()
			start = s.ladder.onBase(witness)
		}
	}
	return episode{start: start, nodesPerZone: s.between(npzLo, npzHi), heat: s.between(hotLo, hotHi), sweeps: s.between(sweepsLo, sweepsHi)}
}

// vary reworks a plan, mostly a few neighbouring zones of it: it draws them afresh, or melts
// their borders a little, towards those of guide if that is not nil.
func (s *searcher) vary(zones, guide []int32) episode {
	e := episode{start: zones, guide: guide, heat: s.between(warmLo, warmHi), sweeps: s.between(sweepsLo, sweepsHi)}
	perZone := float64(len(zones)) / float64(len(s.in.Zones))
	e.nodesPerZone = s.between(npzLo, max(npzLo, 2*perZone))
	open := s.movable
	if size := 2 + s.rng.IntN(subMax-1); size < len(open) && (len(open) > 12 && s.rng.IntN(len(open)) > 3 || s.rng.Float64() < pSub) {
		open = s.cluster(zones, size)
		e.open = open
	}
	switch {
	case guide != nil:
		e.nodesPerZone = math.Min(e.nodesPerZone, npzLo)
	case (e.open != nil || len(open) <= subMax) && s.rng.Float64() < pRedo:
		e.start, e.nodesPerZone, e.heat = s.blank(zones, slices.Clone(open)), s.between(npzLo, npzHi), s.between(hotLo, hotHi)
	}
	return e
}
