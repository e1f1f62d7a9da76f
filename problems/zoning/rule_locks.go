package zoning

import (
	"errors"
	"maps"
	"slices"

	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/problems/zoning/internal/model"
)

// lockRule keeps locked units in their zones, and all other units out of frozen zones.
// Its settings name records, so each front end has a way of its own to give them.
var lockRule = &rule{
	apply:     (*Problem).applyLocks,
	check:     (*Problem).checkLocks,
	checkLast: (*Problem).checkLocksTogether,
	explain:   explainLocks,
	gravity:   2,
}

func (p *Problem) applyLocks(spec *model.Spec) error {
	s := &p.settings
	for _, record := range slices.Sorted(maps.Keys(s.Locks)) {
		if !p.isUnit(record) {
			return fault.New("a lock names record %d, which is not a unit with a shape: remove it", record+1)
		}
		z := s.Locks[record]
		if z < 1 || z > s.Zones {
			return fault.At([]int{record}, "%s is locked to zone %d, and there are %s: unlock it or ask for more zones",
				p.UnitName(record), z, words.Count(s.Zones, "zone"))
		}
		spec.Units[p.nodeOf[record]].Lock = int32(z - 1)
	}
	for _, z := range s.Frozen {
		if z < 1 || z > s.Zones {
			return fault.New("zone %d is frozen, and there are %s: unfreeze it or ask for more zones",
				z, words.Count(s.Zones, "zone"))
		}
		spec.Zones[z-1].Frozen = true
	}
	return nil
}

// checkLocks tests each zone's locks on their own.
func (p *Problem) checkLocks() error {
	var errs []error
	for z, locked := range p.in.Graph.LockedNodes(len(p.in.Zones)) {
		errs = append(errs, p.checkLocksOf(int32(z), locked))
	}
	return errors.Join(errs...)
}

func (p *Problem) checkLocksOf(z int32, locked []int32) error {
	zone := p.in.Zones[z]
	records := p.records(locked)
	people := p.in.Graph.Population(locked)
	if zone.Frozen && (len(locked) == 0 || p.in.Excess(z, people) > 0) {
		return fault.At(records,
			"zone %s is frozen with %s people, %s from its target: unfreeze it or widen the tolerance",
			p.zoneName(int(z)), words.Number(people), words.SignedPercent(people/zone.Target-1))
	}
	if people > zone.Upper {
		return fault.At(records,
			"the units locked to zone %s (%s) hold %s people, and it may hold at most %s: "+
				"unlock some or widen the tolerance",
			p.zoneName(int(z)), p.unitNames(records), words.Number(people), wholeBelow(zone.Upper))
	}
	if apart := p.records(p.unreachable(z, locked)); len(apart) > 0 {
		return fault.At(append(apart, records[0]),
			"zone %s cannot connect its locked units: nothing that it may take leads from %s to %s; "+
				"unlock them, free the units between or add a link",
			p.zoneName(int(z)), p.UnitName(records[0]), p.unitNames(apart))
	}
	return nil
}

// unreachable lists those of a zone's locked nodes that the first cannot reach by nodes that the zone may take.
func (p *Problem) unreachable(z int32, locked []int32) []int32 {
	if len(locked) < 2 {
		return nil
	}
	widest := p.in.Graph.Locks()
	for u, lock := range widest {
		if lock == model.Free && !p.in.Zones[z].Frozen {
			widest[u] = z
		}
	}
	piece, _ := p.in.Graph.Pieces(widest)
	return slices.DeleteFunc(slices.Clone(locked), func(u int32) bool { return piece[u] == piece[locked[0]] })
}

// checkLocksTogether tests that there is some plan of connected zones that holds all the locks at once.
func (p *Problem) checkLocksTogether() error {
	zones, blocked := p.in.Witness()
	if zones != nil {
		return nil
	}
	var records []int
	for u, node := range p.in.Graph.Nodes {
		if slices.Contains(blocked, node.Lock) {
			records = append(records, p.record(int32(u)))
		}
	}
	if len(records) == 0 {
		return fault.New("locks and borders leave no way to lay out %s: relax them or change the number of zones",
			words.Count(len(p.in.Zones), "zone"))
	}
	var numbers []string
	for _, z := range blocked {
		numbers = append(numbers, p.zoneName(int(z)))
	}
	return fault.At(records,
		"no way was found for zones %s to connect their locked units (%s) without crossing: unlock some or add a link",
		words.List(numbers), p.unitNames(records))
}

func explainLocks(e *explanation) {
	isToldElsewhere := func(u int32) bool { return e.concernsAlone(u) || e.isCore(u) }
	if nodes := slices.DeleteFunc(slices.Clone(e.breaches.Misplaced), isToldElsewhere); len(nodes) > 0 {
		e.add(nodes, "Locks are broken by %s.", e.units(nodes))
	}
}
