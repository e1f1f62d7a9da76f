package mapping_test

import (
	"testing"

	"github.com/paulmach/orb"

	"allot/internal/render/mapping"
	"allot/internal/testkit"
)

func TestATraceKeepsToTheMainRoad(t *testing.T) {
	g := twoSquares()
	view := g.Fit(g.Bound, 600, 400)
	streets := mapping.NewStreets([]mapping.Street{
		{Class: mapping.Primary, Line: orb.LineString{{0, 0}, {400, 0}, {700, 300}, {1000, 0}, {1400, 0}}},
		{Class: mapping.Minor, Line: orb.LineString{{400, 0}, {1000, 0}}},
	}, nil, nil, "")
	start, end := orb.Point{0, 10}, orb.Point{1400, -10}
	testkit.Equal(t, "along streets", g.NewTrace(streets, view, start).To(end),
		orb.LineString{{1400, 0}, {1000, 0}, {700, 300}, {400, 0}, {0, 0}})
	testkit.Equal(t, "without any", g.NewTrace(nil, view, start).To(end), orb.LineString{end, start})
}
