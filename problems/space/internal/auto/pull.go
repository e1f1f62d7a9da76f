package auto

import (
	"math"
	"slices"

	"allot/problems/space/internal/model"
	"allot/solver"
)

// pull guides a walk across the plateaus of scatter and floors, which gain nothing until the last person has left.
// It charges the square root of each count that those goals ask to be 0, so that the few join the many.
type pull struct {
	in *model.Instance
	// onFloor and inBuilding count by group and place, and everyone by floor.
	onFloor, inBuilding, everyone []int32
	// rises holds the step in the square root from each count to the next.
	rises []float64
	// groupWeight and floorWeight are both 0 while there is no pull.
	groupWeight, floorWeight float64
}

func newPull(in *model.Instance) *pull {
	p := &pull{
		in:         in,
		onFloor:    make([]int32, len(in.Groups)*len(in.Floors)),
		inBuilding: make([]int32, len(in.Groups)*in.Buildings),
		everyone:   make([]int32, len(in.Floors)),
	}
	for count := range len(in.Entities) + 1 {
		p.rises = append(p.rises, math.Sqrt(float64(count+1))-math.Sqrt(float64(count)))
	}
	return p
}

// start counts an allocation, and pulls with a strength times the goals' weights.
func (p *pull) start(rooms []int32, w *weights, strength float64) {
	p.stop()
	for _, c := range p.in.Objectives {
		switch p.in.Goal(c) {
		case model.ScatterGoal:
			p.groupWeight = strength * w[c]
		case model.FloorsGoal:
			p.floorWeight = strength * w[c]
		}
	}
	clear(p.onFloor)
	clear(p.inBuilding)
	clear(p.everyone)
	for e, room := range rooms {
		p.count(int32(e), room, 1)
	}
}

func (p *pull) stop() { p.groupWeight, p.floorWeight = 0, 0 }

func (p *pull) isOn() bool { return p.groupWeight != 0 || p.floorWeight != 0 }

// count counts an entity into a room or, with a sign of −1, out. It returns the change in the charge.
func (p *pull) count(e, r, sign int32) float64 {
	add := func(count *int32) float64 {
		*count += sign
		return float64(sign) * p.rises[min(*count, *count-sign)]
	}
	room := &p.in.Rooms[r]
	change := p.floorWeight * add(&p.everyone[room.Floor])
	if group := int(p.in.Entities[e].Group); group != model.None {
		floor := add(&p.onFloor[group*len(p.in.Floors)+int(room.Floor)])
		building := add(&p.inBuilding[group*p.in.Buildings+int(room.Building)])
		change += p.groupWeight * (floor + model.BuildingWeight*building)
	}
	return change
}

// transfer counts an entity from one room to another. The counts are not kept while there is no pull.
func (p *pull) transfer(e, from, to int32) float64 {
	if !p.isOn() {
		return 0
	}
	return p.count(e, from, -1) + p.count(e, to, 1)
}

// apply counts a move that the state is about to make, and returns the change in the charge.
func (p *pull) apply(state *model.State, move solver.Move) float64 {
	change := 0.0
	movers, a, b := p.movers(state, move)
	for _, e := range movers {
		change += p.transfer(e, state.Room[e], a+b-state.Room[e])
	}
	return change
}

func (p *pull) price(state *model.State, move solver.Move) float64 {
	change := p.apply(state, move)
	movers, a, b := p.movers(state, move)
	for _, e := range slices.Backward(movers) {
		p.transfer(e, a+b-state.Room[e], state.Room[e])
	}
	return change
}

// movers is the state's, but lists none if there is no pull or the move stays on one floor.
func (p *pull) movers(state *model.State, move solver.Move) (entities []int32, a, b int32) {
	if !p.isOn() {
		return nil, 0, 0
	}
	entities, a, b = state.Movers(move)
	if p.in.Rooms[a].Floor == p.in.Rooms[b].Floor {
		return nil, 0, 0
	}
	return entities, a, b
}
