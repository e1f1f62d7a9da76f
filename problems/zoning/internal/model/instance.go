// Package model holds a zoning instance as a graph, and scores plans on it incrementally.
//
// Every summed quantity is rounded to a grid on which float64 addition is exact. Running
// totals therefore never drift, and a plan scores the same to the bit on any contraction of the graph.
package model

import (
	"slices"

	"allot/problems/zoning/internal/goal"
	"allot/solver"
)

// Unit is a record with a shape.
type Unit struct {
	Record int32
	goal.Mass
	// Lock is the zone that the unit must be in, or Free.
	Lock int32
}

// Spec is all that an instance is made from. New takes it over.
type Spec struct {
	// Records counts the layer's records, with a shape or without.
	Records int
	Units   []Unit
	Pairs   []Pair
	Zones   []Zone
	// Tolerance is infinite where there is no band.
	Tolerance  float64
	Objectives []goal.Choice
	Input      goal.Input
	// MaxSplits, if not nil, caps the splits of groups.
	MaxSplits *int
	// People, if not nil, limits each zone's population.
	People []Range
	Limits []Limit
	Quotas []Quota
	// Stretches, if not nil, lists the map's borders for the few searches that need them.
	Stretches func() []Stretch
}

// Instance is immutable. Unless it is Merged, its graph has a node for each unit. Its zones count from 0.
type Instance struct {
	Graph *Graph
	Zones []Zone
	// Criteria holds the Objectives, followed by any criterion that only a rule needs.
	Criteria, Objectives []Criterion
	Tolerance            float64
	// People is nil if the zones' bands follow from a finite Tolerance alone.
	People []Range
	Limits []Limit
	Quotas []Quota
	// Capped is the criterion whose splits may not exceed MaxSplits, or Free.
	Capped    int
	MaxSplits float64
	// Longest is the table of the longest trips, or Free. MaxTrip limits those, and may be infinite.
	Longest int
	MaxTrip float64
	// Records gives each node's record, and NodeOf each record's node or Free. RecordCount is the length of a solution.
	Records, NodeOf []int32
	RecordCount     int
	// Current is each node's zone in the current plan, if an objective keeps to one; otherwise it is nil.
	Current []int32
	// Population is the total.
	Population float64
	// Notes holds what the goals have to say of the data.
	Notes []string
	// Stretches is as in the Spec.
	Stretches func() []Stretch

	costed   []int // the criteria that are sums of costs
	tooFar   int   // the one of them that is the violation of MaxTrip, or Free
	classes  []class
	kinds    []int32        // equal for zones that are Alike
	spare    []recordInZone // the units that may stand alone under any number
	isMerged bool
	overdue  func() bool
	witness  *witness // shared by the copies that have the same graph
}

// New builds an instance. The total population must be positive. It fails if a goal cannot use the data.
func New(spec Spec) (*Instance, error) {
	in := &Instance{
		Graph:       &Graph{Nodes: make([]Node, len(spec.Units))},
		Zones:       spec.Zones,
		Tolerance:   spec.Tolerance,
		Records:     make([]int32, len(spec.Units)),
		NodeOf:      Filled(nil, spec.Records, Free),
		RecordCount: spec.Records,
		People:      spec.People,
		Limits:      spec.Limits,
		Quotas:      spec.Quotas,
		Stretches:   spec.Stretches,
		witness:     &witness{},
	}
	for u, unit := range spec.Units {
		in.Graph.Nodes[u] = Node{Mass: unit.Mass, Units: 1, Lock: unit.Lock}
		in.Records[u] = unit.Record
		in.NodeOf[unit.Record] = int32(u)
	}
	in.roundMeasures(spec.Pairs)
	in.Graph.connect(spec.Pairs)
	in.setBands()

	data := in.goalData(spec.Input)
	for _, choice := range in.chooseCriteria(&spec) {
		criterion, err := newCriterion(choice, data)
		if err != nil {
			return nil, err
		}
		if criterion.Kind == goal.SumOfCosts {
			in.costed = append(in.costed, len(in.Criteria))
		}
		in.Criteria = append(in.Criteria, criterion)
	}
	if err := in.bindLimits(data); err != nil {
		return nil, err
	}
	in.Objectives = in.Criteria[:len(spec.Objectives)]
	in.Notes = data.Notes
	in.Graph.setColumns(data.Columns)
	in.setTrips(data)
	in.setClasses()
	in.setCurrent()
	in.setKinds()
	return in, nil
}

// roundMeasures makes sums of populations, areas and lengths exact.
func (in *Instance) roundMeasures(pairs []Pair) {
	nodes := in.Graph.Nodes
	in.Population = goal.RoundAll(len(nodes), func(u int) *float64 { return &nodes[u].Population })
	goal.RoundAll(len(nodes), func(u int) *float64 { return &nodes[u].Area })
	// Borders are taken from perimeters, so both are on one grid.
	goal.RoundAll(len(nodes)+len(pairs), func(i int) *float64 {
		if i < len(nodes) {
			return &nodes[i].Perimeter
		}
		return &pairs[i-len(nodes)].Length
	})
}

func (in *Instance) goalData(input goal.Input) *goal.Data {
	data := &goal.Data{Input: input, Population: in.Population, Masses: make([]goal.Mass, len(in.Graph.Nodes))}
	for u, node := range in.Graph.Nodes {
		data.Masses[u] = node.Mass
	}
	for _, zone := range in.Zones {
		data.ZoneWeights = append(data.ZoneWeights, zone.Weight)
		data.Sites = append(data.Sites, zone.Site)
	}
	return data
}

// chooseCriteria sets the cap on splits, and returns the objectives with what that and the limit on trips need counted.
func (in *Instance) chooseCriteria(spec *Spec) []goal.Choice {
	choices := slices.Clone(spec.Objectives)
	in.tooFar = Free
	if spec.Input.MaxTrip != nil {
		in.tooFar = len(choices)
		choices = append(choices, goal.Choice{Definition: goal.TooFar})
	}
	in.Capped = Free
	if spec.MaxSplits == nil {
		return choices
	}
	in.MaxSplits = float64(*spec.MaxSplits)
	in.Capped = slices.IndexFunc(choices, func(c goal.Choice) bool { return c.Definition == goal.Splits })
	if in.Capped < 0 {
		in.Capped = len(choices)
		choices = append(choices, goal.Choice{Definition: goal.Splits})
	}
	return choices
}

func (in *Instance) setCurrent() {
	hasClass := func(class int32) bool { return class != goal.NoClass }
	for _, objective := range in.Objectives {
		if objective.Kind == goal.DisplacedWeight && slices.ContainsFunc(objective.Classes, hasClass) {
			in.Current = objective.Classes
			return
		}
	}
}

// Until returns the instance for one search. Once that is overdue, plans are completed with no regard for balance.
func (in *Instance) Until(overdue func() bool) *Instance {
	own := *in
	own.overdue = overdue
	return &own
}

// Overdue reports whether the search that the instance was made for should have ended.
func (in *Instance) Overdue() bool { return in.overdue != nil && in.overdue() }

// ObjectiveOf returns the number of the first objective with a definition, or −1.
func (in *Instance) ObjectiveOf(definition *goal.Definition) int {
	return slices.IndexFunc(in.Objectives, func(c Criterion) bool { return c.Definition == definition })
}

// Solution writes nodes' zones as zone numbers from 1 for every record.
func (in *Instance) Solution(zones []int32) solver.Solution {
	solution := make(solver.Solution, in.RecordCount)
	for record, u := range in.NodeOf {
		if u != Free {
			solution[record] = zones[u] + 1
		}
	}
	return solution
}

// Assignment is the inverse of Solution. Its zones are in the instance's Numbering.
func (in *Instance) Assignment(solution solver.Solution) []int32 {
	zones := make([]int32, len(in.Records))
	for u, record := range in.Records {
		zones[u] = solution[record] - 1
	}
	if len(in.spare) > 0 {
		numbering := in.Numbering(solution)
		for u, z := range zones {
			if z != Free && int(z) < len(numbering) {
				zones[u] = numbering[z]
			}
		}
	}
	if in.isMerged {
		return in.mendIfDivided(solution, zones)
	}
	return zones
}

// Fits reports whether a solution from elsewhere, such as a starting plan, has an Assignment.
func (in *Instance) Fits(solution solver.Solution) bool {
	return len(solution) == in.RecordCount && slices.Min(solution) >= 0
}
