package space

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/problems/space"
	"allot/solver"
)

// Place is a floor, or a building of several, that could be given up.
type Place struct {
	Name  string
	Rooms []int
	// IsBuilding is false for a building of one floor.
	IsBuilding bool
	// Space and Desks are those of its open workrooms, and People counts those who are there today.
	Space, Desks float64
	People       int
	// OtherTypes lists the types of its other open rooms, which go with it.
	OtherTypes []string
}

// Vacating is what it takes to give up a place.
type Vacating struct {
	Place
	// Obstacle says why it cannot be done within the hard rules and with no room overfilled more than today, or is "".
	Obstacle string
	// Moves is the fewest that were found to do it, and IsFewest says that no plan has fewer.
	Moves    int
	IsFewest bool
}

func (j *Job) place(name string, rooms []int, today *Allocation) Place {
	place := Place{Name: name, Rooms: rooms}
	workrooms := j.Workrooms()
	for _, r := range rooms {
		room := j.Data.Rooms[r]
		for _, e := range today.Rooms[r].Occupants {
			place.People += j.peopleIn(today, e, r)
		}
		switch {
		case room.Closed:
		case room.Type == "" || slices.Contains(workrooms, room.Type):
			place.Space += room.Capacity
			if room.Desks != nil {
				place.Desks += *room.Desks
			}
		case !slices.Contains(place.OtherTypes, room.Type):
			place.OtherTypes = append(place.OtherTypes, room.Type)
		}
	}
	return place
}

// openPlaces lists the floors that have an open workroom, and then the buildings with several of those.
// It leaves out any that is all there is.
func (j *Job) openPlaces() []Place {
	today := j.Today()
	var places []Place
	floorsIn := map[string]int{}
	for _, storey := range j.Storeys {
		if place := j.place(storey.Title(), storey.Rooms, today); place.Space > 0 {
			places = append(places, place)
			floorsIn[storey.Building]++
		}
	}
	if len(places) < 2 {
		return nil
	}
	for _, building := range j.Buildings {
		if building != "" && floorsIn[building] > 1 && len(floorsIn) > 1 {
			place := j.place("All of "+building, j.RoomsIn(building), today)
			place.IsBuilding = true
			places = append(places, place)
		}
	}
	return places
}

// Vacatings tries giving up each floor and each building, beside what is closed already. The cheapest comes first,
// and among equals the largest. The result is the same each time. progress may be nil.
func (j *Job) Vacatings(ctx context.Context, progress func(share float64)) ([]Vacating, error) {
	places := j.openPlaces()
	if places == nil {
		return nil, fault.New("only one floor has open workrooms, so there is none to give up")
	}
	var all []Vacating
	for i, place := range places {
		vacating, err := j.vacate(ctx, place)
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		all = append(all, vacating)
		if progress != nil {
			progress(float64(i+1) / float64(len(places)))
		}
	}
	slices.SortStableFunc(all, func(a, b Vacating) int {
		if a.Obstacle != "" && b.Obstacle != "" {
			return cmp.Or(trueFirst(b.IsBuilding, a.IsBuilding), a.People-b.People)
		}
		return cmp.Or(trueFirst(a.Obstacle == "", b.Obstacle == ""), a.Moves-b.Moves, cmp.Compare(b.Space, a.Space))
	})
	return all, nil
}

// vacate searches for the fewest moves, unless seating people one by one has found them.
func (j *Job) vacate(ctx context.Context, place Place) (Vacating, error) {
	const leastEvaluations, evaluationsEach = 300_000, 200
	v := Vacating{Place: place}
	trial, err := j.under(j.trialSetup(place))
	if err != nil {
		return v, err
	}
	v.Obstacle = trial.obstacle()
	if v.Obstacle != "" {
		return v, nil
	}
	goal := trial.Goals()[0]
	isSettled := func(a *Allocation) bool {
		return a.Plan.Feasible && (j.current == nil || goal.IsBestPossible(a.Plan.Objectives[0], true))
	}
	best := trial.Allocation(&project.Plan{Solution: trial.seatTheDisplaced()})
	if !isSettled(best) {
		result, err := solver.Solve(ctx, trial.problem, space.Auto(), solver.Options{
			Seed:        1,
			Threads:     1,
			Evaluations: int64(leastEvaluations + evaluationsEach*len(j.Entities)),
			Start:       []solver.Solution{best.Solution},
		})
		if err != nil {
			return v, err
		}
		if len(result.Plans) > 0 {
			best = trial.Allocation(&project.Plan{Solution: result.Plans[0].Solution})
		}
	}
	if !best.Plan.Feasible {
		v.Obstacle = "A short search found no plan that keeps the hard rules and overfills no room."
		return v, nil
	}
	v.Moves = best.Moves
	v.IsFewest = isSettled(best)
	return v, nil
}

// obstacle says what can be seen to rule out every plan that overfills no room, or is "".
func (j *Job) obstacle() string {
	s := j.Summary()
	_, desksNeeded := j.Load(j.Entities)
	isUnlimited := func(r int) bool {
		_, limited := j.DeskLimit(r)
		return j.Usable(r) && !limited
	}
	switch {
	case desksNeeded > s.Desks && !slices.ContainsFunc(j.Rooms, isUnlimited):
		return "The other floors have " + desks(s.Desks) + ", and the fullest day needs " + Amount(desksNeeded) + "."
	case s.Need > s.Capacity:
		return "The other floors have " + j.Quantity(s.Capacity) + ", and people need " + Amount(s.Need) + "."
	}
	if err := j.problem.Check(); err != nil {
		return words.Sentences(err.Error())
	}
	return ""
}

// trialSetup closes a place and asks for few moves alone. So that those are not saved by cramming people in, no room
// may be overfilled, except as far as it is today and the rules allow.
func (j *Job) trialSetup(place Place) Setup {
	setup := j.Setup.clone()
	setup.Objectives = []string{"moves"}
	if j.current == nil {
		setup.Objectives = []string{"misuse"}
	}
	strict := map[int]bool{}
	for _, i := range j.Rules {
		if rule := j.Data.Rules[i]; rule.Hard && rule.Kind == space.NotOverused {
			rule.Whom = rule.Who
			for _, r := range j.roomsNamed(rule) {
				strict[r] = true
			}
		}
	}
	today := j.Today()
	for _, r := range j.Rooms {
		if room := j.Data.Rooms[r]; today.Rooms[r].Used > room.Capacity && !strict[r] {
			room.Capacity = today.Rooms[r].Used
			SetRoom(r, room)(&setup)
		}
	}
	j.SetClosed(place.Rooms, true)(&setup)
	noOveruse := space.Rule{Kind: space.NotOverused, Hard: true, Who: &space.Selection{All: true}}
	SetRule(len(j.Data.Rules), noOveruse)(&setup)
	return setup
}

// seatTheDisplaced is today's allocation with a room found, one by one, for all who have none that suits them.
func (j *Job) seatTheDisplaced() solver.Solution {
	s := j.newSeating(j.Today())
	displaced := slices.DeleteFunc(slices.Clone(j.Entities), func(e int) bool {
		return s.roomOf(e) != None && j.Suits(e, s.roomOf(e))
	})
	for _, e := range s.largestFirst(displaced) {
		room, _ := s.bestRoom(e, j.Rooms)
		s.seat(e, room)
	}
	return s.solution
}

// GiveUp closes a place. That settles which floors stay, so the goal of using few of them is dropped.
func (j *Job) GiveUp(place Place) Change {
	return func(s *Setup) {
		j.SetClosed(place.Rooms, true)(s)
		if at := slices.Index(s.Objectives, "floors"); at >= 0 && len(s.Objectives) > 1 {
			s.Objectives = slices.Concat(s.Objectives[:at], s.Objectives[at+1:])
		}
	}
}

// giveUpCheapest closes the floor of a project that takes the fewest moves.
func giveUpCheapest(ctx context.Context, p *project.Project, keepGoals bool) error {
	j, err := Open(p, p.Settings)
	if err != nil {
		return err
	}
	all, err := j.Vacatings(ctx, nil)
	if err != nil {
		return err
	}
	cheapest := all[slices.IndexFunc(all, func(v Vacating) bool { return !v.IsBuilding })]
	if cheapest.Obstacle != "" {
		return fault.New("no floor can be given up, not even %s. %s", cheapest.Name, cheapest.Obstacle)
	}
	setup := j.Setup.clone()
	j.GiveUp(cheapest.Place)(&setup)
	if keepGoals {
		setup.Objectives = j.Setup.Objectives
	}
	p.Settings, err = jobs.EncodeSettings(setup)
	return err
}

// VacatingTable has a row for each place.
func (j *Job) VacatingTable(all []Vacating) (header []string, rows [][]string) {
	for _, v := range all {
		var area, seats string
		if j.Data.Unit != space.Desks {
			area = roughAmount(v.Space)
		}
		if j.Data.Unit == space.Desks {
			seats = Amount(v.Space)
		} else if j.limitsDesks() {
			seats = Amount(v.Desks)
		}
		moves := strconv.Itoa(v.Moves)
		if v.Obstacle != "" {
			moves = "no plan"
		}
		rows = append(rows, []string{v.Name, area, seats, strconv.Itoa(v.People), moves})
	}
	return WithoutBlankColumns([]string{"Place", "Frees (" + j.Unit() + ")", "Desks", "People there", "Moves"}, rows)
}

// Explain says what giving the place up takes, or what stands in the way, and what else goes with it.
func (v Vacating) Explain() string {
	text := v.Obstacle
	switch {
	case text != "":
	case v.Moves == 0:
		text = "Nobody has to move."
	case v.IsFewest:
		text = "It takes " + words.Count(v.Moves, "move") + ", and no plan has fewer."
	default:
		text = "A short search found a plan with " + words.Count(v.Moves, "move") + "."
	}
	if v.OtherTypes != nil {
		text += " Rooms of other types go with it: " + words.List(v.OtherTypes) + "."
	}
	return text
}

// Freed says which floors a plan leaves empty, of those that are in use today, and what they hold. It may be "".
func (j *Job) Freed(a *Allocation) string {
	if j.isEmpty(a) {
		return ""
	}
	today := j.Today()
	workTypes := j.workTypes()
	isOccupied := func(in *Allocation, rooms []int) bool {
		return slices.ContainsFunc(rooms, func(r int) bool { return len(in.Rooms[r].Occupants) > 0 })
	}
	var names []string
	capacity := 0.0
	for _, storey := range j.Storeys {
		if isOccupied(a, storey.Rooms) || !isOccupied(today, storey.Rooms) {
			continue
		}
		names = append(names, storey.Title())
		for _, r := range storey.Rooms {
			if room := j.Data.Rooms[r]; workTypes[room.Type] {
				capacity += room.Capacity
			}
		}
	}
	if names == nil {
		return ""
	}
	return "Frees " + j.Quantity(roundTotal(capacity)) + ": " + strings.Join(names, "; ") + "."
}
