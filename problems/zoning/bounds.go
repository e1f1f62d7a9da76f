package zoning

import "allot/internal/base/bound"

func init() { bound.Register((*Problem).bounds) }

// bounds gives each objective what no plan can beat. Where plans differ in their number of zones, little is known.
func (p *Problem) bounds() []bound.Lower {
	switch {
	case p.settings.Fewest:
		return nil
	case p.choice != nil:
		return p.boundsOfChoice()
	}
	return p.scored.Bounds()
}

// boundsOfChoice are those of the sites kept open, if these leave nothing to choose.
func (p *Problem) boundsOfChoice() []bound.Lower {
	var kept []int
	for site, fixed := range p.choice.fixed {
		if fixed {
			kept = append(kept, site)
		}
	}
	if len(kept) == p.settings.Open {
		if settled, err := p.opening(kept).problem(); err == nil {
			return settled.scored.Bounds()
		}
	}
	return p.scored.BoundsForAnySites()
}
