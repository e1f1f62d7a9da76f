package auto

import (
	"math"

	"allot/problems/timetable/internal/model"
)

// unit is a weight of 1 in the tables of costs.
const unit = 64

// weights says how much each kind of penalty counts.
type weights [model.Kinds]float64

// byMask has an entry for each mask of a day, so that no index needs a check. A shorter day uses its beginning.
type byMask = [1 << model.MaxPeriods]int32

// prices holds the weighted penalties of one person's day.
type prices struct {
	dayCost []int32
	// flips has, for each period, the change when a class comes or goes there. Its tables overlap in memory.
	flips [model.MaxPeriods]*byMask
	// returns remembers recent prices, since a cool search proposes the same few returns again and again.
	returns [1 << 11]pricedReturn
}

// pricedReturn is the change if a benched event took another's place in a slot. It holds until that day changes.
type pricedReturn struct {
	event, slot, other int32
	version            uint64
	change             int64
}

func newPrices(week model.Week) prices {
	masks := 1 << week.Periods
	p := prices{dayCost: make([]int32, masks)}
	all := make([]int32, int(week.Periods)*masks+len(byMask{}))
	for period := range int(week.Periods) {
		p.flips[period] = (*byMask)(all[period*masks:])
	}
	return p
}

// weigh sets the sum to minimise.
func (a *annealer) weigh(weights weights) {
	clear(a.dayCost)
	clear(a.returns[:])
	for kind, weight := range weights {
		whole := int32(math.Round(unit * weight))
		for mask := range a.dayCost {
			a.dayCost[mask] += whole * a.in.DayPenalties[mask][kind]
		}
	}
	for period, flips := range a.flips[:a.in.Week.Periods] {
		for mask, cost := range a.dayCost {
			flips[mask] = a.dayCost[mask^1<<period] - cost
		}
	}
	a.cost = 0
	for student, week := range a.busy {
		for _, day := range week {
			a.cost += int64(a.in.Sizes[student]) * int64(a.dayCost[day])
		}
	}
	a.least = a.cost
}

// priceMove is the change in cost when the students of an event of one period go from one slot to another.
// Those who are busy there attend the event that comes back, so their weeks stay as they are.
func (a *annealer) priceMove(students []int32, from, to *period) (change int64) {
	leaving, entering := a.flips[from.index&15], a.flips[to.index&15]
	fromDay, toDay, toIndex := from.day&model.MaxDays, to.day&model.MaxDays, to.index&15
	var left uint16
	if fromDay == toDay {
		left = 1 << (from.index & 15)
	}
	busy := a.busy
	sizes := a.in.Sizes[:len(busy)]
	for _, student := range students {
		week := &busy[student]
		there := week[toDay] ^ left
		ifFree := int32(there>>toIndex&1) - 1 // all ones or all zeros, in place of a branch
		change += int64((leaving[week[fromDay]]+entering[there])&ifFree) * int64(sizes[student])
	}
	return change
}

// priceReturn is the change in cost when a benched event enters a slot and another, unless it is None, leaves it.
// Both last one period.
func (a *annealer) priceReturn(e, slot, other int32) int64 {
	p := &a.periods[slot]
	version := a.versions[p.day&model.MaxDays]
	known := &a.returns[uint(int(e)*len(a.periods)+int(slot))%uint(len(a.returns))]
	if known.version == version && known.event == e && known.slot == slot && known.other == other {
		return known.change
	}
	change, shared := a.priceFlips(a.in.Events[e].Students, p)
	if other != model.None {
		_, emptied := a.priceFlips(a.in.Events[other].Students, p)
		change += emptied - shared
	}
	*known = pricedReturn{event: e, slot: slot, other: other, version: version, change: change}
	return change
}

// priceFlips sums the changes in cost if a slot were filled for those students who are free in it, and if it were
// emptied for the others.
func (a *annealer) priceFlips(students []int32, p *period) (filled, emptied int64) {
	flips := a.flips[p.index&15]
	day, index := p.day&model.MaxDays, p.index&15
	busy := a.busy
	sizes := a.in.Sizes[:len(busy)]
	var all int64
	for _, student := range students {
		classes := busy[student][day]
		change := int64(flips[classes]) * int64(sizes[student])
		all += change
		emptied += change & -int64(classes>>index&1)
	}
	return all - emptied, emptied
}

// toggle fills or empties the periods of an event in its students' weeks alone, and returns the change in cost.
// Toggles that lead to a timetable without clashes add up to its change, in any order. The slot may be None.
func (a *annealer) toggle(e, slot int32) (change int64) {
	if slot == model.None {
		return 0
	}
	day, periods := a.span(e, slot)
	for _, student := range a.in.Events[e].Students {
		busy := &a.busy[student][day]
		change += int64(a.dayCost[*busy^periods]-a.dayCost[*busy]) * int64(a.in.Sizes[student])
		*busy ^= periods
	}
	return change
}
