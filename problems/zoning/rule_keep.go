package zoning

import (
	"slices"

	"allot/internal/base/define"
	"allot/internal/base/disjoint"
	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/problems/zoning/internal/model"
)

// keepRule lets no current zone be dissolved, merged or moved away. It does so by locking one unit of each, its core.
var keepRule = &rule{
	settings:   []define.Setting[Settings]{keepZonesSetting},
	apply:      (*Problem).applyKeep,
	checkFirst: (*Problem).checkKeep,
	explain:    explainKeep,
	gravity:    2,
}

var keepZonesSetting = define.Setting[Settings]{
	Name: "keep-zones", Usage: "keep every current zone, under its name and round its most populous unit",
	Heading: "Current zones", Kind: define.Switch, Section: define.MoreRules,
	Value: func(s *Settings) any { return &s.KeepZones },
	Report: func(s *Settings) string {
		if s.KeepZones {
			return "each stays, under its name and with its most populous unit"
		}
		return ""
	},
}

// zonesToKeep is the number of current zones that the settings ask to keep.
func (p *Problem) zonesToKeep() int {
	if !p.settings.KeepZones || p.layers.Sites != nil {
		return 0
	}
	return len(p.names.labels)
}

// keepsZones reports whether the rule is in force. If it is asked for and is not, checkKeep says why.
func (p *Problem) keepsZones() bool {
	return p.zonesToKeep() > 0 && p.zonesToKeep() <= p.settings.Zones
}

func (p *Problem) checkKeep() error {
	switch {
	case !p.settings.KeepZones || p.keepsZones():
		return nil
	case p.layers.Sites != nil:
		return fault.InSetting("keep-zones",
			fault.New("the sites say which zones there are, so the current ones cannot be kept too: drop that rule"))
	case p.settings.Current == "":
		return fault.InSetting("current", fault.New("there are no current zones to keep: choose their field"))
	}
	needed := p.ZonesNeeded()
	cause := fault.New("the %s of %s cannot all stay in a plan of %d: ask for at least %s",
		words.Count(p.zonesToKeep(), "zone"), p.settings.Current, p.settings.Zones, words.Count(needed, "zone"))
	return &LimitError{Zones: needed, cause: fault.InSetting("zones", cause)}
}

// applyKeep leaves a zone that the planner has locked units to as it is, since those hold it in place.
func (p *Problem) applyKeep(spec *model.Spec) error {
	if !p.keepsZones() {
		return nil
	}
	isHeld := make([]bool, len(spec.Zones))
	for _, unit := range spec.Units {
		if unit.Lock != model.Free {
			isHeld[unit.Lock] = true
		}
	}
	for z, core := range p.findCores(spec) {
		if core != model.Free && !isHeld[z] && !spec.Zones[z].Frozen {
			spec.Units[core].Lock = int32(z)
			p.names.cores = append(p.names.cores, core)
		}
	}
	return nil
}

// findCores returns, for each zone, the most populous unlocked unit of its most populous piece today, or model.Free.
func (p *Problem) findCores(spec *model.Spec) []int32 {
	current := p.classesOf(p.currentPlan())
	pieces := disjoint.New(len(spec.Units))
	for _, pair := range spec.Pairs {
		a, b := pair.From, pair.To
		if pair.Joins && current[a] == current[b] && (p.region == nil || p.region[a] == p.region[b]) {
			pieces.Join(a, b)
		}
	}
	piece, count := pieces.Labels()
	people := make([]float64, count)
	for u, unit := range spec.Units {
		people[piece[u]] += unit.Population
	}
	claim := func(u int32) []float64 { return []float64{people[piece[u]], spec.Units[u].Population} }
	cores := model.Filled(nil, len(spec.Zones), model.Free)
	for u := range int32(len(spec.Units)) {
		z := current[u]
		if z < 0 || int(z) >= len(cores) || spec.Units[u].Lock != model.Free {
			continue
		}
		if cores[z] == model.Free || slices.Compare(claim(u), claim(cores[z])) > 0 {
			cores[z] = u
		}
	}
	return cores
}

func (e *explanation) isCore(u int32) bool { return slices.Contains(e.p.names.cores, u) }

func explainKeep(e *explanation) {
	for _, u := range e.breaches.Misplaced {
		if e.isCore(u) && !e.concernsAlone(u) {
			e.add([]int32{u}, "Zone %s is to stay, and has lost %s, its most populous unit.",
				e.zoneName(int(e.state.In.Graph.Nodes[u].Lock)), e.p.UnitName(int(e.state.In.Records[u])))
		}
	}
}
