package auto

import (
	"slices"

	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
)

const (
	// regroupChance is how often a pool for splits regroups a plan. Each time, it takes up to mostRecombinations steps.
	regroupChance                           = 0.08
	leastRecombinations, mostRecombinations = 100, 20_000
	// The chance of a setback in a step, times the number of clusters, is drawn between these.
	leastSetbacks, mostSetbacks = 0.003, 0.3
	// sidewaysChance is how often clusters are divided although they promise no fewer splits than before.
	sidewaysChance = 0.1
	// widestMargin bounds the share of its room that a cluster of several zones is asked to leave unused.
	widestMargin = 0.3
	// divisionsTried bounds the episodes in which a cluster is divided.
	divisionsTried = 8
)

// splitsPursued returns the objective that counts splits and has weight in the aim, or −1.
func (a *aim) splitsPursued(in *model.Instance) int {
	for j := range in.Objectives {
		if in.Objectives[j].Kind == goal.ExtraParts && a.weights[j] > 0 {
			return j
		}
	}
	return -1
}

// wantsRegrouping draws whether the pool's next step is to regroup a plan.
func (p *pool) wantsRegrouping() bool {
	return p.aim.splitsPursued(p.in) >= 0 && p.chance(regroupChance)
}

// regroup looks for more clusters of whole groups than a member has, and draws the zones of those that are new.
func (p *pool) regroup(parent int) {
	j := p.aim.splitsPursued(p.in)
	if p.groups == nil {
		p.groups = p.newGroupGraph(j)
	}
	zones := p.members[parent].zones
	c := p.clustersOf(p.groups, zones, p.aim.tolerance)
	before := c.splits()
	c.margin = widestMargin * p.rng.Float64()
	c.keepNear(int(p.between(3, float64(3*c.count+3))))
	c.setbackChance = p.between(leastSetbacks, mostSetbacks) / float64(c.count)
	c.walk(int(p.between(leastRecombinations, mostRecombinations)))
	if c.splits() == before && !p.chance(sidewaysChance) {
		return
	}
	child, ok := p.divideClusters(c, zones, j)
	if !ok {
		return
	}
	p.load(&child, &p.aim)
	p.offer()
	if !p.aim.better(&p.members[parent].score, &child.score) {
		p.members = slices.Delete(p.members, parent, parent+1)
	}
	p.admit(child)
}

// divideClusters redraws a plan's zones in the clusters that are fresh. j is the objective that counts their splits.
func (p *pool) divideClusters(c *clustering, zones []int32, j int) (divided plan, ok bool) {
	var fresh []*groupCluster
	divided.zones = slices.Clone(zones)
	for u, piece := range c.graph.pieceOf {
		if cluster := c.clusterOf[piece]; cluster.fresh {
			divided.zones[u] = cluster.zones[0]
			if !slices.Contains(fresh, cluster) {
				fresh = append(fresh, cluster)
			}
		}
	}
	p.load(&divided, &p.aim)
	for _, cluster := range fresh {
		if len(cluster.zones) == 1 {
			continue
		}
		divided, ok = p.divideCluster(divided, cluster.zones, j)
		if !ok {
			return plan{}, false
		}
	}
	return divided, len(fresh) > 0
}

// divideCluster shares the ground of the first of some zones among them all, with as few splits as it can.
func (p *pool) divideCluster(whole plan, open []int32, j int) (best plan, found bool) {
	fewest := whole.score.Costs[j] + float64(len(open)-1)
	for try := 0; try < divisionsTried && !p.stopped; try++ {
		e := episode{start: relabelled(whole.zones, open, model.Free), open: open, sweeps: fewSweeps}
		e.nodesPerZone = p.between(fewNodes, manyNodes)
		e.heat = p.between(leastHot, mostHot)
		child, ok := p.play(e, &p.aim)
		if !ok || slices.ContainsFunc(open, func(z int32) bool { return p.state.Tallies[z].Nodes == 0 }) {
			continue
		}
		if !found || p.aim.better(&child.score, &best.score) {
			best = child
			found = true
		}
		isOutside := func(z int32) bool {
			tally := &p.state.Tallies[z]
			return p.in.Excess(z, tally.Population)+p.narrowExcess(&p.aim, z, tally.Population, tally.Sums) > 0
		}
		if child.score.Costs[j] <= fewest && !slices.ContainsFunc(open, isOutside) {
			break
		}
	}
	return best, found && !p.stopped
}
