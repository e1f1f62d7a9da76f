package space_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"allot/internal/testkit"
	"allot/internal/testkit/conform"
	"allot/problems/space"
	"allot/solver"
)

// searchedCases has a problem for each of auto's ways of searching.
func searchedCases(t *testing.T) map[string]*space.Problem {
	rng := rand.New(rand.NewPCG(1, 8))
	building := open(t, testkit.Building(t, 60, 40, 3, 1))
	occupied := open(t, testkit.Building(t, 60, 40, 3, 2))
	for e := range occupied.Entities {
		occupied.Entities[e].Current = 1 + rng.IntN(len(occupied.Rooms))
	}
	estate := randomEstate(rng, 6, 40, 4)
	return map[string]*space.Problem{
		"a building":                   build(t, building),
		"a building with moves":        build(t, occupied, "misuse", "penalty", "moves"),
		"a building, whatever moves":   build(t, occupied, "misuse", "penalty"),
		"an estate":                    build(t, estate, estateGoals...),
		"an estate, whatever moves":    build(t, estate, "scatter", "rooms"),
		"an estate of only ten people": build(t, randomEstate(rng, 2, 10, 4), "moves", "scatter", "floors"),
	}
}

func covers(a, b []float64) bool {
	for j := range a {
		if a[j] > b[j] {
			return false
		}
	}
	return true
}

func TestALongerRunMatchesEveryPlanOfAShorterOne(t *testing.T) {
	for name, p := range searchedCases(t) {
		t.Run(name, func(t *testing.T) {
			var shorter []solver.Plan
			for _, evaluations := range []int64{90_000, 93_000, 110_000, 200_000} {
				// There is room for every plan, so that none is thinned out.
				longer := conform.Solve(t, p, space.Auto(), solver.Options{Evaluations: evaluations, Plans: 10_000})
				for _, plan := range shorter {
					matches := func(other solver.Plan) bool { return covers(other.Objectives, plan.Objectives) }
					if !slices.ContainsFunc(longer, matches) {
						t.Fatalf("%d evaluations lose %v", evaluations, plan.Objectives)
					}
				}
				shorter = longer
			}
		})
	}
}

func TestAThinnedFrontKeepsItsExtremesAndItsLeastTotal(t *testing.T) {
	p := searchedCases(t)["a building with moves"]
	var before []float64
	for evaluations := int64(100_000); evaluations < 400_000; evaluations += 40_000 {
		plans := conform.Solve(t, p, space.Auto(), solver.Options{Evaluations: evaluations, Plans: 5})
		least := []float64{leastOf(plans, 0), leastOf(plans, 1), leastOf(plans, 2), leastTotal(plans)}
		if before != nil && !covers(least, before) {
			t.Errorf("the least of each goal and of the total went from %v to %v", before, least)
		}
		before = least
	}
}

// idleMoves counts the people and teams who could go back to their rooms, alone or two by two, at no loss.
func idleMoves(t testing.TB, p *space.Problem, d *space.Data, plan solver.Plan) (count int) {
	losesNothing := func(entities ...int) bool {
		solution := slices.Clone(plan.Solution)
		for _, e := range entities {
			solution[e] = int32(d.Entities[e].Current)
		}
		score, err := p.Evaluate(solution)
		testkit.Must(t, err)
		return score.Feasible() && covers(score.Costs[:len(plan.Objectives)], plan.Objectives)
	}
	for e, entity := range d.Entities {
		room := int(plan.Solution[e])
		if entity.Current <= 0 || entity.Current == room {
			continue
		}
		isIdle := losesNothing(e)
		for k, other := range d.Entities {
			exchanged := other.Current == room && int(plan.Solution[k]) == entity.Current
			isIdle = isIdle || exchanged && entity.People()+other.People() == 2 && losesNothing(e, k)
		}
		if isIdle {
			count++
		}
	}
	return count
}

func TestNobodyIsMovedForNoGain(t *testing.T) {
	for seed, goals := range [][]string{estateGoals, {"moves", "floors"}, {"scatter", "rooms"}, {"misuse", "moves"}} {
		rng := rand.New(rand.NewPCG(uint64(seed), 9))
		building := open(t, testkit.Building(t, 60, 40, 3, uint64(seed)))
		for e := range building.Entities {
			building.Entities[e].Current = 1 + rng.IntN(len(building.Rooms))
		}
		for i, d := range []*space.Data{randomEstate(rng, 6, 40, 4), randomEstate(rng, 2, 10, 4), building} {
			p := build(t, d, goals...)
			for _, plan := range conform.Solve(t, p, space.Auto(), solver.Options{Evaluations: 100_000}) {
				testkit.Equal(t, fmt.Sprint("case ", i, goals, plan.Objectives), idleMoves(t, p, d, plan), 0)
			}
		}
	}
}

// outposts is a department of thirty in a hall, with parties of it in a room on each of the other floors.
// Each party shares its room with so many hosts from a department of their own.
func outposts(parties []int, hosts int) *space.Data {
	d := &space.Data{}
	add := func(group string, people int) {
		for range people {
			person := space.Entity{ID: fmt.Sprint("P", len(d.Entities)), Group: group, Size: 5, Current: len(d.Rooms)}
			d.Entities = append(d.Entities, person)
		}
	}
	d.Rooms = append(d.Rooms, space.Room{ID: "Hall", Floor: "0", Desks: new(70.0), Capacity: 400})
	add("Main", 30)
	for i, party := range parties {
		name := fmt.Sprint(i + 1)
		d.Rooms = append(d.Rooms, space.Room{ID: name, Floor: name, Desks: new(float64(party + hosts)), Capacity: 120})
		add("Main", party)
		add("Hosts "+name, hosts)
	}
	return d
}

// No goal gains until the last of a party has left, and the best plans call in the smallest parties first.
func TestEveryNumberOfMovesHasItsBestPlanInAnEstate(t *testing.T) {
	parties := []int{4, 1, 9, 4, 2, 4, 4, 4}
	for _, c := range []struct {
		goal        string
		hosts, rest int
	}{{goal: "floors", rest: 1}, {goal: "rooms", rest: 1}, {goal: "scatter", hosts: 10}, {goal: "mixing", hosts: 10}} {
		want := [][]float64{{0, float64(len(parties) + c.rest)}}
		for i, party := range slices.Sorted(slices.Values(parties)) {
			want = append(want, []float64{want[i][0] + float64(party), want[i][1] - 1})
		}
		p := build(t, outposts(parties, c.hosts), "moves", c.goal)
		var got [][]float64
		for _, plan := range conform.Solve(t, p, space.Auto(), solver.Options{Evaluations: 150_000}) {
			got = append(got, plan.Objectives)
		}
		testkit.Equal(t, c.goal, got, want)
	}
}

func TestResolutionsFollowTheUnitOfArea(t *testing.T) {
	for size, want := range map[float64]float64{8: 1, 86: 10, 1: 0.1} {
		d := outposts([]int{1}, 0)
		for e := range d.Entities {
			d.Entities[e].Size = size
		}
		p := build(t, d, "moves", "misuse", "floors")
		testkit.Equal(t, fmt.Sprint("for people of ", size), p.Resolutions(), []float64{1, want, 1})
	}
}

func TestTheTotalIsOfMisuseAndPenalty(t *testing.T) {
	d := outposts([]int{1}, 0)
	testkit.Equal(t, "with both", build(t, d, "penalty", "moves", "misuse").Summed(), []int{2, 0})
	testkit.Equal(t, "with one", build(t, d, "moves", "misuse").Summed(), nil)
}

// Each of some people wishes for an office whose occupant may not have theirs in exchange. That takes two moves.
func TestAWishForATakenDeskDisplacesItsHolder(t *testing.T) {
	const people, spare, wishes, penalty = 100, 15, 10, 20
	d := &space.Data{}
	for r := range people + spare {
		d.Rooms = append(d.Rooms, space.Room{ID: fmt.Sprint(r), Desks: new(1.0), Capacity: 10})
	}
	for e := range people {
		d.Entities = append(d.Entities, space.Entity{ID: fmt.Sprint("P", e), Size: 10, Current: e + 1})
	}
	var want [][]float64
	for e := 1; e <= wishes; e++ {
		d.Rules = append(d.Rules,
			space.Rule{Kind: space.InRoom, Entity: e, Room: 50 + e},
			space.Rule{Kind: space.NotInRoom, Entity: 50 + e, Room: e, Hard: true})
	}
	for met := range wishes + 1 {
		want = append(want, []float64{float64(2 * met), float64(penalty * (wishes - met))})
	}
	var got [][]float64
	p := build(t, d, "moves", "penalty")
	for _, plan := range conform.Solve(t, p, space.Auto(), solver.Options{Evaluations: 200_000}) {
		got = append(got, plan.Objectives)
	}
	testkit.Equal(t, "front", got, want)
}

// Teams are resettled also while nothing pulls groups together, as with moves alone.
func TestAnEstateIsSolvedFromAStartThatBreaksItsRules(t *testing.T) {
	for seed := range uint64(5) {
		d := randomEstate(rand.New(rand.NewPCG(seed, 10)), 6, 36, 5)
		d.Rules = []space.Rule{{Kind: space.NotOverused, Who: &space.Selection{All: true}, Hard: true}}
		start := slices.Repeat(solver.Solution{1}, len(d.Entities))
		start[1] = 0
		options := solver.Options{Evaluations: 60_000, Start: []solver.Solution{start}}
		conform.Solve(t, build(t, d, "moves"), space.Auto(), options)
	}
}
