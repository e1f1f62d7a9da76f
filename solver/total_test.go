package solver

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestThinningKeepsTheLeastTotal(t *testing.T) {
	for seed := range uint64(10) {
		rng := rand.New(rand.NewPCG(seed, 0))
		a := &archive{limit: 6, resolutions: []float64{0.1, 0.1, 0.1}, summed: []int{0, 1}}
		offered := math.Inf(1)
		for range 500 {
			x, y := rng.Float64(), rng.Float64()
			add(a, 0, x, 1-x+y/10, 1-y)
			offered = min(offered, x+(1-x+y/10))
		}
		kept := math.Inf(1)
		for _, costs := range costsOf(a) {
			kept = min(kept, costs[0]+costs[1])
		}
		if kept != offered {
			t.Errorf("seed %d: the least total kept is %v, of %v offered", seed, kept, offered)
		}
	}
}
