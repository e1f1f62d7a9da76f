package auto

import (
	"slices"

	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
)

// homecoming undoes the changes to the current plan that no goal sees. Units with no people cost nothing to move
// if people moved are all that counts, so the walk leaves them anywhere, and a planner would have to explain each.
type homecoming struct {
	state   *model.State
	current []int32 // on the base graph
	empty   []int32 // the nodes with no people that may move
}

// newHomecoming returns nil where there is no current plan or empty node, or a goal sees to the borders.
func newHomecoming(in *model.Instance, h *hierarchy) *homecoming {
	seesBorders := func(c model.Criterion) bool { return c.Shape || c.Kind == goal.PartedPairs }
	if in.Current == nil || slices.ContainsFunc(in.Objectives, seesBorders) {
		return nil
	}
	c := &homecoming{state: in.NewState(), current: h.onBase(in.Current)}
	for u, node := range h.base().Nodes {
		if node.Population == 0 && node.Lock == model.Free {
			c.empty = append(c.empty, int32(u))
		}
	}
	if len(c.empty) == 0 {
		return nil
	}
	return c
}

// tidy returns a plan with the same score, in which the empty nodes are at home or else have the shortest borders.
// That is good until the next call.
func (c *homecoming) tidy(g *model.Graph, zones []int32) []int32 {
	c.state.Load(g, zones)
	homes := c.homes(g, zones)
	for moved := true; moved; {
		moved = false
		for _, u := range c.empty {
			home := int32(model.Free)
			if c.current[u] != model.Free {
				home = homes[c.current[u]]
			}
			if to := c.betterZone(u, home); to != model.Free {
				c.state.Flip(u, to)
				moved = true
			}
		}
	}
	return c.state.Zone
}

// homes gives each current zone the zone of a plan that has most of its people, or else most of its nodes.
func (c *homecoming) homes(g *model.Graph, zones []int32) []int32 {
	const nodeWeight = 1e-6
	zoneCount := len(c.state.Tallies)
	homes := model.Filled(nil, int(slices.Max(c.current))+1, model.Free)
	most := make([]float64, len(homes))
	parts := make([]float64, len(homes)*zoneCount)
	for u, from := range c.current {
		if from == model.Free {
			continue
		}
		part := &parts[int(from)*zoneCount+int(zones[u])]
		*part += g.Nodes[u].Population + nodeWeight
		if *part > most[from] {
			most[from] = *part
			homes[from] = zones[u]
		}
	}
	return homes
}

// betterZone returns a zone that node u can go to unseen, and that is its home or shortens the borders, or Free.
func (c *homecoming) betterZone(u, home int32) int32 {
	s := c.state
	from := s.Zone[u]
	if from == home || s.Closed[from] {
		return model.Free
	}
	for _, e := range s.Graph.Neighbours(u) {
		to := s.Zone[e.To]
		if to == from || !e.Joins || s.Closed[to] {
			continue
		}
		_, _, cut := s.Contact(u, to)
		isBetter := to == home || cut < 0
		if isBetter && s.Movable(u) && s.Price(u, to) == s.Score() && s.Removable(u, len(s.Zone)) {
			return to
		}
	}
	return model.Free
}
