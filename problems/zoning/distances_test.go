package zoning_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/base/bound"
	"allot/internal/base/fault"
	"allot/internal/testkit"
	"allot/internal/testkit/conform"
	"allot/problems/zoning"
	"allot/problems/zoning/internal/siting"
	"allot/solver"
	"allot/solver/grasp"
	"allot/solver/hyper"
	"allot/solver/pls"
)

// withSites is a grid with sites A, B and so on in the middle of some units, each with so many PLACES.
// Its trips are straight, in metres.
func withSites(columns, rows int, seed uint64, places int, units ...int) *setup {
	sites := &geo.Layer{Name: "sites"}
	sites.Fields = []geo.Field{{Name: "NAME", Type: geo.Text}, {Name: "PLACES", Type: geo.Integer}}
	for k, unit := range units {
		x, y := unit%columns, unit/columns
		sites.Shapes = append(sites.Shapes, orb.Point{1000*float64(x) + 500, 1000*float64(y) + 500})
		sites.Rows = append(sites.Rows, []string{string(rune('A' + k)), strconv.Itoa(places)})
	}
	return &setup{
		Layers: zoning.Layers{Units: testkit.Grid(columns, rows, seed), Sites: sites},
		Settings: zoning.Settings{
			ID: "ID", Population: "POP", Zones: len(units), NoBand: true, SiteCapacity: "PLACES",
			Objectives: []string{"distance"},
		},
	}
}

func described(t *testing.T, p *zoning.Problem, plan ...int32) zoning.Report {
	t.Helper()
	report, err := p.Describe(plan)
	testkit.Must(t, err)
	return report
}

// lane has five units of 10, 20, 30, 40 and 0 people, with sites in the first, second and fourth.
func lane() *setup {
	s := withSites(5, 1, 1, 70, 0, 1, 3)
	setColumn(s.Units, "POP", "10", "20", "30", "40", "0")
	return s
}

func TestTripsByHand(t *testing.T) {
	s := lane()
	s.Objectives = []string{"distance", "longest"}
	s.MaxDistance = 900
	report := described(t, s.built(t), 1, 2, 2, 3, 3)
	testkit.Equal(t, "goals", report.Plan.Objectives, []float64{300, 1000})
	testkit.Equal(t, "zone B", []float64{report.Zones[1].MeanTrip, report.Zones[1].LongestTrip}, []float64{600, 1000})
	testkit.Equal(t, "an empty unit is no trip", report.Zones[2].LongestTrip, 0.0)
	testkit.Equal(t, "broken", texts(report.Broken),
		[]string{"Zone B has 1 unit (0002) more than 900 from its site, and up to 1,000."})

	none := math.Inf(1)
	s.MaxDistance = 0
	minutes := [][]float64{{1, 5, 9, 9, 9}, {5, 2, none, 9, 9}, {9, 9, 7, 3, none}}
	s.Distances = &zoning.Distances{Unit: "min", To: minutes}
	p := s.built(t)
	report = described(t, p, 1, 2, 3, 3, 3)
	testkit.Equal(t, "by the table", report.Plan, solver.Plan{
		Objectives: []float64{3.8, 7}, Feasible: true, Solution: solver.Solution{1, 2, 3, 3, 3},
	})
	testkit.Equal(t, "no way", texts(described(t, p, 1, 2, 2, 3, 3).Broken),
		[]string{"Zone B has 1 unit (0002) with no way to its site."})
	testkit.Holds(t, texts(p.Notes())[0], "no distance to some sites from 1 unit", "0002")
	lengths, err := p.Trips(solver.Solution{1, 0, 3, 3, 3})
	testkit.Must(t, err)
	testkit.Equal(t, "trips", fmt.Sprint(lengths), "[1 NaN 7 3 NaN]")
}

func TestDistancesAreReadFromRoadsAndTables(t *testing.T) {
	s := lane()
	line := orb.MultiLineString{{{500, 400}, {4500, 400}, {4500, 0}, {500, 0}, {500, 400}}}
	roads := testkit.Geometries("ring", line).WithField(geo.Field{Name: "oneway", Type: geo.Text}, []string{"yes"})
	onFoot, err := zoning.DistancesOnFoot(t.Context(), s.Layers, s.Settings, testkit.Saved(t, roads))
	testkit.Must(t, err)
	byCar, err := zoning.DistancesByCar(t.Context(), s.Layers, s.Settings, testkit.Saved(t, roads))
	testkit.Must(t, err)
	testkit.Near(t, "back on foot", onFoot.To[1][2], 100+1000+100, 1e-12)
	testkit.Near(t, "round the ring by car", byCar.To[1][2], 100+7800+100, 1e-12)

	path := testkit.Write(t, "minutes.csv", "ID,C,B,A\n0000,3,2,1\n0001,3,2,1\n0002,3,2,1\n")
	s.Distances, err = zoning.ReadDistances(s.Layers, s.Settings, path)
	testkit.Must(t, err)
	testkit.Equal(t, "unit", s.Distances.Unit, "min")
	_, err = s.problem()
	testkit.Fails(t, err, "no distance to any site from 1 unit (0003)", "add that to the table")
	testkit.Equal(t, "the unit to show", fault.Units(err), []int{3})
}

func TestFaultsOfTripsAndSitesGiveCauseAndRemedy(t *testing.T) {
	for _, c := range []struct {
		alter func(*setup)
		want  string
	}{
		{func(s *setup) { s.Sites, s.SiteCapacity = nil, "" }, "distance needs sites"},
		{func(s *setup) { s.MaxDistance = -1 }, "give a positive number"},
		{func(s *setup) { s.MaxDistance = 999 }, "within 999 of 1 unit (0002): allow at least 1,000"},
		{func(s *setup) { s.Zones = 4 }, "3 sites for 4 zones"},
		{func(s *setup) { s.Distances = &zoning.Distances{To: [][]float64{{1}}} }, "do not fit"},
		{func(s *setup) { s.Open = 4 }, "choose from 1 to 3"},
		{func(s *setup) { s.Open = 1 }, "at most 70 places: open at least 2"},
		{func(s *setup) { s.Open, s.Zones = 2, 5 }, "settle the number of zones"},
		{func(s *setup) { s.KeepOpen = []string{"A"} }, "needs a number of sites to open"},
		{func(s *setup) { s.Open, s.KeepOpen = 2, []string{"Z"} }, `no site "Z"`},
		{func(s *setup) { s.Open, s.KeepOpen = 2, []string{"PLACES"} }, "write yes, no or nothing"},
		{func(s *setup) { s.Open, s.KeepOpen, s.Locks = 2, []string{"a", "2"}, map[int]int{4: 3} }, "(A, B and C)"},
		{func(s *setup) { s.Open, s.KeepOpen, s.MaxDistance = 2, []string{"A", "B"}, 1500 }, "no choice of 2 sites"},
		{func(s *setup) {
			s.MaxDistance = 1000
			s.Sites.Shapes[1] = orb.Point{4500, 500}
			setColumn(s.Sites, "PLACES", "25")
		}, "30 people can reach no site but A, whose zone may hold 25"},
	} {
		s := lane()
		c.alter(s)
		p, err := s.problem()
		if err == nil {
			err = p.Check()
		}
		testkit.Fails(t, err, c.want)
		testkit.Equal(t, "bad input", fault.IsInput(err), true)
	}
}

func TestAPlanThatOpensSomeSitesScoresAsIfThereWereNoOthers(t *testing.T) {
	goals := []string{"distance", "balance", "compactness", "longest", "moved", "travel"}
	all := withSites(3, 2, 1, 400, 0, 1, 5)
	all.Open = 2
	all.Objectives = goals
	all.Current = "OLD"
	setColumn(all.Sites, "PLACES", "400", "1", "500")
	two := withSites(3, 2, 1, 400, 0, 5)
	two.Objectives = goals
	two.Current = "OLD"
	setColumn(two.Sites, "PLACES", "400", "500")
	p := all.built(t)
	report := described(t, p, 1, 1, 3, 1, 3, 3)
	testkit.Equal(t, "goals", report.Plan.Objectives, described(t, two.built(t), 1, 1, 2, 1, 2, 2).Plan.Objectives)
	testkit.Equal(t, "feasible", report.Plan.Feasible, true)
	testkit.Equal(t, "B", report.Zones[1], zoning.Zone{Name: "B", Closed: true, InBand: true})
	testkit.Equal(t, "C's places", report.Zones[2].Capacity, 500.0)
	testkit.Holds(t, described(t, p, 1, 2, 3, 1, 3, 3).Broken[0].Text, "opens 3 sites, not the 2")

	repaired, err := p.Repair(t.Context(), solver.Solution{1, 2, 3, 1, 3, 3}, solver.Options{Evaluations: 20_000})
	testkit.Must(t, err)
	testkit.Equal(t, "repair closes the smallest", repaired.Feasible && !slices.Contains(repaired.Solution, 2), true)

	plan, names := p.NumberByName(solver.Solution{2, 2, 1, 2, 1, 1}, []string{"East", "2"})
	testkit.Equal(t, "a zone takes a site that it holds", []any{plan[2], names[2]}, []any{int32(3), "East"})
}

// everyScore lists those of all the feasible plans.
func everyScore(t *testing.T, p *zoning.Problem, units int) (scores []solver.Score) {
	plan := make(solver.Solution, units)
	zones := p.ZoneCount()
	for code := range int(math.Pow(float64(zones), float64(units))) {
		for u := range plan {
			plan[u] = int32(1 + code%zones)
			code /= zones
		}
		score, err := p.Evaluate(plan)
		testkit.Must(t, err)
		if score.Feasible() {
			scores = append(scores, score)
		}
	}
	return scores
}

// detour makes every trip longer by a random share, so that no geometry helps.
func detour(t *testing.T, s *setup, seed uint64) {
	rng := rand.New(rand.NewPCG(seed, 1))
	s.Distances = s.built(t).Distances()
	for _, row := range s.Distances.To {
		for record := range row {
			row[record] = math.Round((200 + row[record]) * (1 + rng.Float64()))
		}
	}
}

func TestAutoFindsTheWholeFrontOfTripsAndSites(t *testing.T) {
	for seed, alter := range []func(*setup){
		func(s *setup) { s.Objectives = []string{"distance", "longest"} },
		func(s *setup) { s.Objectives, s.MaxDistance = []string{"distance", "balance"}, 2600 },
		func(s *setup) { s.Open = 2 },
		func(s *setup) { s.Open, s.Objectives = 3, []string{"longest"} },
		func(s *setup) { s.Open, s.KeepOpen, s.Objectives = 2, []string{"B"}, []string{"distance", "longest"} },
		func(s *setup) { s.Open, s.Current, s.Objectives = 3, "OLD", []string{"distance", "moved"} },
		func(s *setup) {
			s.Open, s.NoBand, s.Tolerance = 2, false, 0.2
			s.Objectives = []string{"compactness", "distance"}
			s.Sites.Shapes[1] = s.Sites.Shapes[0]
		},
	} {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			s := withSites(4, 2, uint64(seed), 480, 0, 2, 5, 7)
			detour(t, s, uint64(seed))
			alter(s)
			p := s.built(t)
			plans := solve(t, p, zoning.Auto(), solver.Options{Evaluations: 300_000})
			conform.Front(t, p, plans)
			conform.WholeFront(t, everyScore(t, p, 8), plans)
		})
	}
}

func TestEveryAlgorithmKeepsTheRulesOnTripsAndSites(t *testing.T) {
	for _, open := range []int{0, 4} {
		s := withSites(9, 8, 1, 2300, 10, 16, 31, 40, 55, 61)
		s.Objectives = []string{"distance", "longest"}
		s.MaxDistance = 5000
		s.Open = open
		p := s.built(t)
		conform.States(t, p, 1, 400)
		general := []solver.Algorithm{pls.Algorithm(), grasp.WithRelinking(grasp.Weighted), hyper.Algorithms()[0]}
		for _, a := range slices.Concat(algorithms, general) {
			options := solver.Options{Seed: 2, Evaluations: 60_000}
			if err := solver.Check(p, a, options); open > 0 && a.Citation == zoning.MoSReM().Citation {
				testkit.Fails(t, err, "choose another algorithm")
				continue
			}
			plans := solve(t, p, a, options)
			conform.Front(t, p, plans)
			testkit.Equal(t, a.Name+" repeats", solve(t, p, a, options), plans)
			testkit.Equal(t, "the smallest budget", len(solve(t, p, a, solver.Options{Evaluations: 1})) > 0, true)
		}
	}
}

// The western sites lie in a row, so the people of the east can reach the outer ones only along narrow ways.
func TestCrowdedSitesShareOutPeopleWhoLiveFarAway(t *testing.T) {
	s := withSites(24, 12, 1, 4900, 96, 98, 120, 122, 168, 170)
	p := s.built(t)
	people, _ := s.Units.Numbers(1)
	m := &siting.Model{People: people, Bands: func([]int) (lower, upper []float64) {
		return make([]float64, 6), slices.Repeat([]float64{4900}, 6)
	}}
	total := 0.0
	for _, row := range p.Distances().To {
		costs := slices.Clone(row)
		total = 0
		for record := range costs {
			costs[record] *= people[record]
			total += people[record]
		}
		m.Costs = append(m.Costs, costs)
	}
	search := siting.Search{Model: m, Spend: func(int) bool { return true }}
	_, bound := search.Prices([]int{0, 1, 2, 3, 4, 5}, 500)
	plans := solve(t, p, zoning.Auto(), solver.Options{Evaluations: 600_000})
	conform.Front(t, p, plans)
	testkit.Near(t, "mean trip", plans[0].Objectives[0], bound/total, 0.02)
}

func TestAUnitDeepInOneZoneIsFetchedByTheOnlySiteThatReachesIt(t *testing.T) {
	s := withSites(40, 10, 1, 1e6, 205, 235)
	s.Distances = s.built(t).Distances()
	const cutOff = 41
	s.Distances.To[0][cutOff] = math.Inf(1)
	s.Objectives = []string{"compactness"}
	p := s.built(t)
	plans := solve(t, p, zoning.Auto(), solver.Options{Evaluations: 400_000})
	conform.Front(t, p, plans)
	testkit.Equal(t, "its zone", plans[0].Solution[cutOff], int32(2))
}

func TestEmptyLandGoesTidilyWithItsNeighbours(t *testing.T) {
	s := withSites(20, 20, 1, 1e6, 200, 219)
	for record, cells := range s.Units.Rows {
		if x := record % 20; x > 1 && x < 18 {
			cells[1] = "0"
		}
	}
	plan := solve(t, s.built(t), zoning.Auto(), solver.Options{Evaluations: 200_000})[0].Solution
	s.Objectives = []string{"cut-edges"}
	if cut := described(t, s.built(t), plan...).Plan.Objectives[0]; cut > 32 {
		t.Errorf("the border parts %v pairs, and a straight one 20", cut)
	}
}

func TestASettledChoiceOfSitesHasTheBoundOfThoseSites(t *testing.T) {
	s := lane()
	s.Open = 2
	s.KeepOpen = []string{"A", "C"}
	// Unit 2 is 1 from A, and unit 3 is 1 from C.
	lower := bound.Of(s.built(t))[0]
	want := described(t, s.built(t), 1, 1, 3, 3, 3).Plan.Objectives[0]
	testkit.Near(t, "bound", lower.Value, want, 1e-6)
}

func TestARepairGivesUnassignedUnitsToTheNearestSite(t *testing.T) {
	s := withSites(8, 1, 1, 1_000_000, 0, 3)
	drawing := solver.Solution{1, 0, 0, 2, 2, 2, 2, 2}
	repaired, err := s.built(t).Repair(t.Context(), drawing, solver.Options{Evaluations: 20_000})
	testkit.Must(t, err)
	testkit.Equal(t, "plan", repaired.Solution, solver.Solution{1, 1, 2, 2, 2, 2, 2, 2})
}
