package zoning

import (
	"cmp"
	"errors"
	"slices"

	"allot/internal/base/define"
	"allot/problems/zoning/internal/model"
	"allot/solver"
)

// rule is the one definition of a hard rule. Each has a file of its own, and may leave out any part but apply.
// The searches keep the rules through the model, which apply sets up.
type rule struct {
	// settings state the rule. Its flags, controls and lines in a report, and the checks that need no data, follow.
	settings []define.Setting[Settings]
	// apply checks the settings against the layers, and writes the rule into the model's spec.
	apply func(*Problem, *model.Spec) error
	// restrict narrows the instance that the searches see, so that none of their plans can break the rule.
	restrict func(*Problem)
	// breaches counts how often the units' zones break such a rule.
	breaches func(p *Problem, zones []int32) int
	// checkFirst finds faults that would make the other checks' words misleading.
	checkFirst func(*Problem) error
	// check says why no plan can keep the rule, as far as that can be seen before a search.
	check func(*Problem) error
	// checkLast is a slower check, which may assume that those of all rules have passed.
	checkLast func(*Problem) error
	// explain says how a plan breaks the rule.
	explain func(*explanation)
	// gravity puts the explanations of the gravest rules first.
	gravity int
}

// rules lists the rules in the order that they are applied and checked.
var rules = []*rule{
	bandRule,
	lockRule,
	siteRule,
	contiguityRule,
	withinRule,
	keepRule,
	wholeRule,
	limitRule,
	quotaRule,
	aloneRule,
	splitsRule,
	tripRule,
	openRule,
}

func (p *Problem) applyRules(spec *model.Spec) error {
	for _, r := range rules {
		if err := r.apply(p, spec); err != nil {
			return err
		}
	}
	return nil
}

func (p *Problem) restrictSearch() {
	p.in = p.scored
	for _, r := range rules {
		if r.restrict != nil {
			r.restrict(p)
		}
	}
}

// fullScore adds the rules that searches never break to a state's own score.
func (p *Problem) fullScore(state *model.State, breaches model.Breaches) solver.Score {
	count := breaches.Count()
	for _, r := range rules {
		if r.breaches != nil {
			count += r.breaches(p, state.Zone)
		}
	}
	score := state.Score()
	score.Violation += float64(count)
	return score
}

// Check reports the rules that can be seen not to be satisfiable, with the units concerned and what to relax.
func (p *Problem) Check() error {
	p.checked.Do(func() { p.checkErr = p.checkRules() })
	return p.checkErr
}

func (p *Problem) checkRules() error {
	if p.choice != nil {
		return p.checkChoice()
	}
	if p.atBound {
		return p.checkForAnyCount()
	}
	for _, r := range rules {
		if r.checkFirst == nil {
			continue
		}
		if err := r.checkFirst(p); err != nil {
			return err
		}
	}
	var errs []error
	for _, r := range rules {
		if r.check != nil {
			errs = append(errs, r.check(p))
		}
	}
	if err := errors.Join(errs...); err != nil {
		return err
	}
	for _, r := range rules {
		if r.checkLast == nil {
			continue
		}
		if err := r.checkLast(p); err != nil {
			return err
		}
	}
	return nil
}

func explainRules(e *explanation) {
	gravestFirst := func(a, b *rule) int { return cmp.Compare(b.gravity, a.gravity) }
	for _, r := range slices.SortedStableFunc(slices.Values(rules), gravestFirst) {
		if r.explain != nil {
			r.explain(e)
		}
	}
}
