package auto

import (
	"allot/problems/timetable/internal/model"
	"allot/solver"
)

// A full timetable can hardly move: most events have no other slot without a clash. With a few events on the bench,
// each that returns benches another, and such chains reach what no swap does. Fines keep the bench at a wanted size.

// benchShare of the events are benched when a cooling begins.
const benchShare = 0.04

// coolWithBench anneals the plain sum of the penalties from a timetable, with a bench that shrinks to nothing.
// On the way it settles some copies in spare, so that a run which is stopped early has a fair timetable.
func (a *annealer) coolWithBench(start solver.Solution, hot, until float64, spare *annealer) {
	const (
		// The temperature falls by coolingRatio, or further if it takes that to reach warmestEnd of moveScale.
		coolingRatio = 2.7
		warmestEnd   = 0.25
		// emptyAt is the share of the cooling after which no event should be benched.
		emptyAt = 0.9
		// leastProposals, for each event, make a cooling long enough to fill a bench and empty it.
		leastProposals = 1000
		copies         = 12
	)
	a.load(start)
	a.weigh(evenly)
	events := float64(len(a.slot))
	var proposals, steered, settled float64
	a.cool(hot, min(hot/coolingRatio, warmestEnd*moveScale(a.in)), until, func(share float64, made int) {
		proposals += float64(made)
		// The bench is small for long, since an event that returns to a frozen timetable does much harm.
		left := max(0, 1-share/emptyAt)
		wanted := benchShare * events * left * left
		switch {
		case wanted == 0 && len(a.bench) == 0:
			a.fines = nil
		case a.fines != nil:
			a.steerBench(wanted, hot, share-steered)
		case wanted >= 1 && share > 0 && proposals >= share*leastProposals*events:
			a.openBench(hot)
		}
		steered = share
		if len(a.bench) > 0 && (share-settled)*copies >= 1 {
			settled = share
			a.settle(spare)
		}
	})
	if len(a.bench) > 0 {
		a.settle(spare)
	}
	a.fines = nil
}

// openBench lets events be benched, for fines that suit a temperature.
// A large event takes more penalties away with it, so its fine is higher.
func (a *annealer) openBench(hot float64) {
	const forEachStudent, rebate = 0.35, 0.2
	events := int32(len(a.slot))
	var meanSize float64
	for e := range events {
		meanSize += float64(a.in.Attendance(e)) / float64(events)
	}
	a.fines = make([]float64, events)
	for e := range events {
		forSize := max(-hot, forEachStudent*float64(a.in.Attendance(e))-rebate*meanSize)
		a.fines[e] = unit * (2*hot + forSize) * float64(a.in.Events[e].Length)
	}
}

// steerBench adjusts the fines, after a share of the cooling has passed, towards a wanted size of the bench.
// An event's own fine rises while it is benched, so that the awkward ones do not stay there.
func (a *annealer) steerBench(wanted, hot, passed float64) {
	const (
		// The rates are how far fines move over a whole cooling, as multiples of its first temperature.
		commonRate  = 100
		ownRate     = 50
		longestStep = 0.003
		// hurry speeds both up once the bench should be empty.
		hurry = 4
	)
	step := unit * hot * min(passed, longestStep)
	if wanted == 0 {
		step *= hurry
	}
	excess := (float64(len(a.bench)) - wanted) / max(1, wanted)
	common := step * (commonRate*min(1, excess) - ownRate*wanted/float64(len(a.slot)))
	for e, slot := range a.slot {
		a.fines[e] += common
		if slot == model.None {
			a.fines[e] += step * ownRate
		}
	}
}

// settle gives an annealer this one's timetable with the benched events placed, and lets it descend from there.
// It does nothing if they cannot be placed soon.
func (a *annealer) settle(into *annealer) {
	const (
		stepsForEach     = 200 // benched event
		proposalsForEach = 100 // event
	)
	a.state.Load(a.Solution())
	completion := a.state.NewCompletion(a.w.Rand())
	completion.Run(stepsForEach * len(a.bench))
	if len(completion.Waiting) > 0 {
		return
	}
	into.load(a.state.Solution())
	into.weigh(evenly)
	a.w.Offer(into)
	a.w.Spend(into.sweep(proposalsForEach*len(a.slot), 0))
}
