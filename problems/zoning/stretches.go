package zoning

import (
	"github.com/paulmach/orb"

	"allot/geo"
	"allot/problems/zoning/internal/model"
)

// stretchesOf numbers the junctions at which a layer's arcs end.
func stretchesOf(topology *geo.Topology) (stretches []model.Stretch) {
	numbers := map[orb.Point]int32{}
	number := func(junction orb.Point) int32 {
		if _, known := numbers[junction]; !known {
			numbers[junction] = int32(len(numbers))
		}
		return numbers[junction]
	}
	for _, arc := range topology.Arcs {
		from := number(arc.Points[0])
		to := number(arc.Points[len(arc.Points)-1])
		stretches = append(stretches, model.Stretch{Left: arc.Left, Right: arc.Right, From: from, To: to})
	}
	return stretches
}
