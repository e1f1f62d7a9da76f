package roads_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/base/roads"
	"allot/internal/testkit"
)

func trip(t *testing.T, all []roads.Road, from, to orb.Point) float64 {
	t.Helper()
	d, err := roads.New(all, geo.CRS{}).Distances(t.Context(), []orb.Point{from}, []orb.Point{to})
	testkit.Must(t, err)
	return d.To[0][0]
}

func TestPlacesJoinTheLargestPieceByAStraightLine(t *testing.T) {
	all := []roads.Road{
		{Line: orb.LineString{{0, 0}, {100, 0}, {100, 0}, {100, 50}}},
		{Line: orb.LineString{{10, 9}, {30, 9}}}, // a footpath that leads nowhere
	}
	testkit.Near(t, "round the corner", trip(t, all, orb.Point{20, 10}, orb.Point{103, 40}), 10+80+40+3, 1e-12)
	testkit.Near(t, "along one segment", trip(t, all, orb.Point{60, -1}, orb.Point{45, 2}), 1+15+2, 1e-12)
}

func TestOneWayStreetsHold(t *testing.T) {
	all := []roads.Road{
		{Line: orb.LineString(testkit.Box(0, 0, 100, 100)), OneWay: true},
		{Line: orb.LineString{{100, 0}, {900, 0}}, OneWay: true}, // long, but with no way back
	}
	testkit.Near(t, "with the traffic", trip(t, all, orb.Point{20, 0}, orb.Point{70, 0}), 50, 1e-12)
	testkit.Near(t, "round the block", trip(t, all, orb.Point{70, 0}, orb.Point{20, 0}), 350, 1e-12)
	testkit.Near(t, "from the dead end", trip(t, all, orb.Point{300, 0}, orb.Point{100, 30}), 230, 1e-12)

	_, err := roads.New(all[1:], geo.CRS{}).Distances(t.Context(), nil, nil)
	testkit.Equal(t, "no way back at all", errors.Is(err, roads.ErrNoRoads), true)
}

func TestTripsAgreeWithFloydAndWarshall(t *testing.T) {
	const count = 25
	rng := rand.New(rand.NewPCG(1, 2))
	var nodes []orb.Point
	var want [count][count]float64
	for a := range count {
		nodes = append(nodes, orb.Point{1000 * rng.Float64(), 1000 * rng.Float64()})
		for b := range count {
			want[a][b] = math.Inf(1)
		}
		want[a][a] = 0
	}
	var all []roads.Road
	for i := range 2 * count {
		a, b := i%count, (i+1)%count // a ring first, so that all is one piece
		if i >= count {
			b = rng.IntN(count)
		}
		road := roads.Road{Line: orb.LineString{nodes[a], nodes[b]}, OneWay: rng.IntN(2) == 0}
		all = append(all, road)
		want[a][b] = geo.CRS{}.Length(road.Line)
		if !road.OneWay {
			want[b][a] = want[a][b]
		}
	}
	for via := range count {
		for i := range count * count {
			a, b := i/count, i%count
			want[a][b] = min(want[a][b], want[a][via]+want[via][b])
		}
	}
	d, err := roads.New(all, geo.CRS{}).Distances(t.Context(), nodes, nodes)
	testkit.Must(t, err)
	for i := range count * count {
		testkit.Near(t, "trip", 1+d.To[i%count][i/count], 1+want[i/count][i%count], 1e-9)
	}
}

func TestFindingDistancesCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	places := []orb.Point{{0, 0}, {1, 0}}
	_, err := roads.New([]roads.Road{{Line: places}}, geo.CRS{}).Distances(ctx, places, places)
	testkit.Equal(t, "cancelled", errors.Is(err, context.Canceled), true)
}

func TestAWayIsAsLongAsItsTrip(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	var all []roads.Road
	for i := range 36 {
		x, y := float64(100*(i%6)), float64(100*(i/6))
		all = append(all, roads.Road{Line: orb.LineString{{x + 100, y}, {x, y}, {x, y + 100}}, OneWay: i%7 == 3})
	}
	network := roads.New(all, geo.CRS{})
	for range 200 {
		from := orb.Point{500 * rng.Float64(), 500 * rng.Float64()}
		to := orb.Point{from[0] + 90*rng.NormFloat64(), from[1] + 90*rng.NormFloat64()}
		ways, err := network.WaysTo(to)
		testkit.Must(t, err)
		line := ways.From(from)
		testkit.Equal(t, "ends", []orb.Point{line[0], line[len(line)-1]}, []orb.Point{from, to})
		testkit.Near(t, "length", geo.CRS{}.Length(line), trip(t, all, from, to), 1e-9)
	}
}
