package zoning

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"allot/internal/base/fault"
	"allot/problems/zoning/internal/auto"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
	"allot/solver"
)

const (
	// attemptsInBudget is how many searches that find nothing the budget of Fewest has room for.
	attemptsInBudget = 6
	// firstGrowth is the share by which the number of zones grows after the first of those. It doubles after each.
	firstGrowth = 0.04
	// failuresAllowed is how often in a row Fewest may fail to do without one more zone.
	failuresAllowed = 3
)

// ZoneCount is the number of zones in the problem's plans.
func (p *Problem) ZoneCount() int { return p.settings.Zones }

// ZonesNeeded is a number of zones below which no plan keeps the ceilings and the borders that may not be crossed.
func (p *Problem) ZonesNeeded() int {
	ceilings := p.ceilings()
	needed := len(p.in.Zones) - p.openZones().count
	for _, r := range p.regions() {
		needed += max(1, len(r.locked), int(math.Ceil(zonesFilled(ceilings, r.nodes))))
	}
	return min(max(needed, p.zonesToKeep(), zonesNamed(p.layers, &p.settings)), len(p.in.Graph.Nodes))
}

func zonesFilled(ceilings []ceiling, nodes []int32) (zones float64) {
	for _, c := range ceilings {
		if c.most > 0 {
			zones = max(zones, c.zonesFor(nodes))
		}
	}
	return zones
}

// zonesNamed is the number of zones that sites, rows, locks and quotas take for granted.
func zonesNamed(layers Layers, s *Settings) int {
	count := max(1, len(s.ZoneTable), slices.Max(append([]int{0}, s.Frozen...)))
	if layers.Sites != nil {
		count = max(count, len(layers.Sites.Shapes))
	}
	for _, z := range s.Locks {
		count = max(count, z)
	}
	for _, quota := range s.AtLeast {
		count = max(count, quota.Zones)
	}
	return count
}

// buildAtBound builds the problem with ZonesNeeded zones.
func buildAtBound(layers Layers, settings Settings, goals []goal.Choice) (*Problem, error) {
	settings.Zones = zonesNamed(layers, &settings)
	p, err := build(layers, settings, goals, nil)
	if tooFew, ok := errors.AsType[*LimitError](err); ok && tooFew.Zones > 0 {
		settings.Zones = tooFew.Zones
		p, err = build(layers, settings, goals, nil)
	}
	if err != nil {
		return nil, err
	}
	settings.Zones = p.ZonesNeeded()
	p, err = build(layers, settings, goals, nil)
	if err != nil {
		return nil, err
	}
	p.atBound = true
	return p, nil
}

// checkForAnyCount is Check for a problem whose number of zones is still to be found.
func (p *Problem) checkForAnyCount() error {
	if err := p.checkWhole(); err != nil {
		return err
	}
	var errs []error
	for _, c := range p.ceilings() {
		c.upper = slices.Repeat([]float64{c.most}, len(c.upper)) // a tolerance depends on the number
		errs = append(errs, p.checkNodesFit(&c))
	}
	for _, limit := range p.in.Limits {
		errs = append(errs, p.checkRatio(&limit))
	}
	return cmp.Or(errors.Join(errs...), p.checkLocksTogether())
}

func checkFewest(s *Settings) error {
	hasMost := func(limit Limit) bool { return limit.Most != nil }
	switch {
	case !s.Fewest:
		return nil
	case len(s.Targets) > 0 || s.SiteTarget != "":
		return fault.New("targets fix the number of zones: give that number, or leave them out")
	case !slices.ContainsFunc(s.Limits, hasMost) && len(s.Within) == 0:
		return fault.InSetting("limit",
			fault.New("the fewest zones are one, unless a limit says how much a zone may hold: add such a limit"))
	}
	return nil
}

// Fewest searches, within the options' budget, for the least number of zones that can keep the rules, whatever the
// problem's own number. It returns that with a plan, from which a search with so many zones should start.
// If it finds none that keeps the rules, it returns the closest.
func (p *Problem) Fewest(ctx context.Context, options solver.Options) (zones int, plan solver.Solution, err error) {
	f := fewestSearch{problem: p, options: options, began: time.Now()}
	if options.Time == 0 && options.Evaluations == 0 {
		f.options.Time = 10 * time.Second
	}
	bound := p.ZonesNeeded()
	best, err := f.grow(ctx, bound)
	if err != nil {
		return 0, nil, err
	}
	for failures := 0; best.plan.Feasible && best.problem.ZoneCount() > bound && failures < failuresAllowed; {
		start := best.problem.withoutOneZone(best.plan.Solution, failures)
		if start == nil || f.isOver(ctx) {
			break
		}
		next, err := f.attempt(ctx, best.problem.ZoneCount()-1, start)
		if fault.IsInput(err) {
			break
		}
		if err != nil {
			return 0, nil, err
		}
		failures++
		if next.plan.Feasible {
			best = next
			failures = 0
		}
	}
	return best.problem.ZoneCount(), best.plan.Solution, nil
}

// fewestSearch shares one budget among searches for a feasible plan with some number of zones.
type fewestSearch struct {
	problem     *Problem
	options     solver.Options
	began       time.Time
	evaluations int64
}

// attempt is the outcome of one of those.
type attempt struct {
	problem *Problem
	plan    solver.Plan
}

func (f *fewestSearch) isOver(ctx context.Context) bool {
	if f.options.Evaluations > 0 {
		return ctx.Err() != nil || f.evaluations >= f.options.Evaluations
	}
	return ctx.Err() != nil || time.Since(f.began) >= f.options.Time
}

// grow tries ever more zones until a plan is feasible. If the checks refuse every number, it returns the first refusal.
func (f *fewestSearch) grow(ctx context.Context, zones int) (closest attempt, refusal error) {
	growth := firstGrowth
	most := min(2*zones+attemptsInBudget, len(f.problem.in.Graph.Nodes))
	for zones <= most {
		next, err := f.attempt(ctx, zones, nil)
		switch {
		case fault.IsInput(err):
			refusal = cmp.Or(refusal, err)
			zones++
		case err != nil || next.plan.Feasible:
			return next, err
		default:
			closest = next
			zones = max(zones+1, min(most, zones+int(growth*float64(zones))))
			growth *= 2
		}
		if f.isOver(ctx) {
			break
		}
	}
	if closest.problem == nil {
		return closest, refusal
	}
	return closest, nil
}

func (f *fewestSearch) attempt(ctx context.Context, zones int, start solver.Solution) (attempt, error) {
	settings := f.problem.settings
	settings.Zones = zones
	p, err := build(f.problem.layers, settings, []goal.Choice{{Definition: goal.CutEdges}}, nil)
	if err != nil {
		return attempt{}, err
	}
	options := solver.Options{Seed: f.options.Seed + uint64(f.evaluations), Threads: f.options.Threads}
	if all := f.options.Evaluations; all > 0 {
		options.Evaluations = max(1, min(all/attemptsInBudget, all-f.evaluations))
	} else {
		options.Time = max(time.Millisecond, min(f.options.Time/attemptsInBudget, f.options.Time-time.Since(f.began)))
	}
	if start != nil {
		options.Start = []solver.Solution{start}
	}
	search := func(w *solver.Worker) { auto.FirstFeasible(w, p.in.Until(w.Overdue)) }
	result, err := solver.Solve(ctx, p, solver.Algorithm{Name: "fewest", Search: search}, options)
	if err != nil {
		return attempt{}, err
	}
	f.evaluations += result.Evaluations
	return attempt{problem: p, plan: result.Plans[0]}, nil
}

// withoutOneZone takes the least populous zone out of a region that could do without one, or returns nil.
// The regions take turns, from the one that would be left emptiest.
func (p *Problem) withoutOneZone(plan solver.Solution, turn int) solver.Solution {
	type choice struct {
		zone int32
		fill float64
	}
	state := p.in.NewState()
	state.Load(p.in.Graph, p.in.Assignment(plan))
	interchangeable := p.in.Interchangeable()
	ceilings := p.ceilings()
	var choices []choice
	for _, r := range p.regions() {
		zones := map[int32]bool{}
		least := int32(model.Free)
		for _, u := range r.nodes {
			z := state.Zone[u]
			zones[z] = true
			isLess := least == model.Free || state.Tallies[z].Population < state.Tallies[least].Population
			if interchangeable[z] && isLess {
				least = z
			}
		}
		if fill := zonesFilled(ceilings, r.nodes) / float64(len(zones)-1); fill <= 1 && least != model.Free {
			choices = append(choices, choice{zone: least + 1, fill: fill})
		}
	}
	if len(choices) == 0 {
		return nil
	}
	slices.SortStableFunc(choices, func(a, b choice) int { return cmp.Compare(a.fill, b.fill) })
	removed := choices[turn%len(choices)].zone
	rest := state.Solution()
	for record, z := range rest {
		if z == removed {
			rest[record] = 0
		} else if z > removed {
			rest[record]--
		}
	}
	return rest
}
