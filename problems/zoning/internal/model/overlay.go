package model

import (
	"cmp"
	"math"
	"slices"

	"allot/problems/zoning/internal/goal"
)

// class is a current zone or a group, as one criterion sees it.
type class struct {
	criterion int
	// counted says that the criterion counts the class's parts; otherwise it weighs what is displaced.
	counted bool
	home    int32 // the zone that it is anchored to, or Free
	weight  float64
}

// setClasses numbers the classes of all criteria together, and gives each node its shares in them.
func (in *Instance) setClasses() {
	criteria := in.criteriaWithClasses()
	if len(criteria) == 0 {
		return
	}
	type key struct{ criterion, label int32 }
	numbers := map[key]int32{}
	g := in.Graph
	g.firstShare = make([]int32, len(g.Nodes)+1)
	for u := range g.Nodes {
		for _, c := range criteria {
			label := in.Criteria[c].Classes[u]
			weight := in.Criteria[c].Weights[u]
			if label == goal.NoClass || weight == 0 {
				continue
			}
			k := key{criterion: int32(c), label: label}
			number, known := numbers[k]
			if !known {
				number = int32(len(in.classes))
				numbers[k] = number
				in.classes = append(in.classes, in.newClass(c, label))
			}
			in.classes[number].weight += weight
			g.shares = append(g.shares, Share{Class: number, Weight: weight})
		}
		g.firstShare[u+1] = int32(len(g.shares))
	}
}

// criteriaWithClasses lists them in the order of their definitions, whatever that of the objectives.
func (in *Instance) criteriaWithClasses() (criteria []int) {
	for c := range in.Criteria {
		if in.Criteria[c].Classes != nil {
			criteria = append(criteria, c)
		}
	}
	rank := func(c int) int { return slices.Index(goal.All, in.Criteria[c].Definition) }
	slices.SortStableFunc(criteria, func(a, b int) int { return cmp.Compare(rank(a), rank(b)) })
	return criteria
}

func (in *Instance) newClass(c int, label int32) class {
	criterion := &in.Criteria[c]
	k := class{criterion: c, counted: criterion.Kind == goal.ExtraParts, home: Free}
	if criterion.Anchored && int(label) < len(in.Zones) {
		k.home = label
	}
	return k
}

// overlay crosses a plan's zones with the classes.
type overlay struct {
	classes   []class
	zoneCount int
	parts     []float64 // class by zone
	largest   []largestParts
}

// largestParts holds the weights of a class's two largest parts. For an anchored class, first is the part at home.
type largestParts struct{ first, second float64 }

func newOverlay(in *Instance) overlay {
	return overlay{
		classes:   in.classes,
		zoneCount: len(in.Zones),
		parts:     make([]float64, len(in.classes)*len(in.Zones)),
		largest:   make([]largestParts, len(in.classes)),
	}
}

// partsOf returns the weight of a class in each zone.
func (o *overlay) partsOf(class int32) []float64 {
	first := int(class) * o.zoneCount
	return o.parts[first : first+o.zoneCount]
}

// load reads a plan, and adds each class's part to the total of its criterion.
func (o *overlay) load(g *Graph, zones []int32, totals []float64) {
	if len(o.classes) == 0 {
		return
	}
	clear(o.parts)
	for u, z := range zones {
		if z == Free {
			continue
		}
		for _, share := range g.Shares(int32(u)) {
			o.partsOf(share.Class)[z] += share.Weight
		}
	}
	for k, class := range o.classes {
		if class.counted {
			totals[class.criterion] += extraParts(o.partsOf(int32(k)))
			continue
		}
		o.findLargest(int32(k))
		totals[class.criterion] += class.weight - o.largest[k].first
	}
}

func extraParts(parts []float64) float64 {
	count := 0
	for _, weight := range parts {
		if weight > 0 {
			count++
		}
	}
	return float64(max(0, count-1))
}

func (o *overlay) findLargest(class int32) {
	parts := o.partsOf(class)
	if home := o.classes[class].home; home != Free {
		o.largest[class].first = parts[home]
		return
	}
	var first, second float64
	for _, weight := range parts {
		if weight > first {
			second = first
			first = weight
		} else if weight > second {
			second = weight
		}
	}
	o.largest[class] = largestParts{first: first, second: second}
}

// delta returns the criterion that a share serves, and the change in its total if the share changed zone.
func (o *overlay) delta(share Share, from, to int32) (criterion int, delta float64) {
	class := &o.classes[share.Class]
	parts := o.partsOf(share.Class)
	switch {
	case class.counted:
		if parts[from] == share.Weight {
			delta--
		}
		if parts[to] == 0 {
			delta++
		}
	case class.home == Free:
		largest := &o.largest[share.Class]
		rest := largest.first
		if parts[from] == largest.first {
			rest = largest.second
		}
		delta = largest.first - max(rest, parts[from]-share.Weight, parts[to]+share.Weight)
	case class.home == from:
		delta = share.Weight
	case class.home == to:
		delta = -share.Weight
	}
	return class.criterion, delta
}

// move takes a share from one zone to another.
func (o *overlay) move(share Share, from, to int32, totals []float64) {
	criterion, delta := o.delta(share, from, to)
	totals[criterion] += delta
	parts := o.partsOf(share.Class)
	parts[from] -= share.Weight
	parts[to] += share.Weight
	if !o.classes[share.Class].counted {
		o.findLargest(share.Class)
	}
}

// ShareDelta returns the criterion that a share serves, and the change in its running total
// if the share went from one zone to another.
func (s *State) ShareDelta(share Share, from, to int32) (criterion int, delta float64) {
	return s.overlay.delta(share, from, to)
}

// SmoothSplitsDelta is the change in a smooth stand-in for splits, the sum of the roots of each zone's
// part of the group. Unlike the count, it rewards every step towards emptying a part.
func (s *State) SmoothSplitsDelta(share Share, from, to int32) float64 {
	parts := s.overlay.partsOf(share.Class)
	left, joined := parts[from], parts[to]
	change := math.Sqrt(left-share.Weight) - math.Sqrt(left) + math.Sqrt(joined+share.Weight) - math.Sqrt(joined)
	return change / math.Sqrt(s.overlay.classes[share.Class].weight)
}

// ClassOf returns the class that has most of node u of a graph in one criterion, or Free if none has any.
func (s *State) ClassOf(g *Graph, u int32, criterion int) int32 {
	largest := Share{Class: Free}
	for _, share := range g.Shares(u) {
		if s.overlay.classes[share.Class].criterion == criterion && share.Weight > largest.Weight {
			largest = share
		}
	}
	return largest.Class
}

// ClassesOf lists the classes of one criterion that node u of a graph has units of.
func (s *State) ClassesOf(g *Graph, u int32, criterion int) (classes []int32) {
	for _, share := range g.Shares(u) {
		if s.overlay.classes[share.Class].criterion == criterion {
			classes = append(classes, share.Class)
		}
	}
	return classes
}
