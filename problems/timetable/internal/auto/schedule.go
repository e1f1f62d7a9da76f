package auto

import (
	"math"
	"slices"

	"allot/problems/timetable/internal/model"
	"allot/solver"
)

// batch is the proposals between looks at the budget.
const batch = 4096

// moveScale is the size of the change in penalty that a typical move makes: its students gain or lose at random,
// and those of one group together.
func moveScale(in *model.Instance) float64 {
	var squares float64
	for _, event := range in.Events {
		for _, student := range event.Students {
			squares += float64(in.Sizes[student]) * float64(in.Sizes[student])
		}
	}
	return max(1, math.Sqrt(squares/float64(len(in.Events))))
}

// findHeat cools quickly from a timetable until it begins to set, and returns a temperature somewhat above that.
// A tight timetable sets at ten times the temperature of a loose one, and time spent far from there is wasted.
func (a *annealer) findHeat(start solver.Solution) float64 {
	const (
		// The stages go from hottest to coolest, as shares of moveScale, each cooler than the last by a factor.
		hottest, coolest = 1.2, 0.1
		factor           = 1.15
		// A stage has so many proposals for each event, or a share of the budget if that is less. Given longer,
		// a timetable with a full bench would still move where it is far too cold to take the bench back.
		stageProposals = 250
		stageShare     = 0.005
		// steering is the share of a cooling for which the fines are steered after each batch.
		steering = 0.001
		// A timetable is fluid while this share of it moves in one stage.
		fluid  = 0.68
		margin = 1.25
	)
	a.load(start)
	a.weigh(evenly)
	scale := moveScale(a.in)
	wanted := benchShare * float64(len(a.slot))
	heat := hottest * scale
	for ; heat > coolest*scale && !perfect(a.w); heat /= factor {
		before := slices.Clone(a.slot)
		a.openBench(heat)
		until := a.w.Progress() + stageShare
		for made := 0; made < stageProposals*len(a.slot) && a.w.Progress() < min(1, until); made += batch {
			a.w.Spend(a.sweep(batch, heat))
			a.steerBench(wanted, heat, steering)
		}
		if a.movedSince(before) < fluid {
			break
		}
	}
	a.fines = nil
	// Every second worker keeps the margin twice, since the best start is known only roughly.
	return heat * math.Pow(margin, float64(1+a.w.Index()%2))
}

// movedSince is the share of the attendance, at events that have a choice of slots, whose slot has changed.
func (a *annealer) movedSince(before []int32) float64 {
	var moved, movable int
	for e, slot := range before {
		if a.in.Events[e].Open.Len() > 1 {
			attendance := a.in.Attendance(int32(e))
			movable += attendance
			if a.slot[e] != slot {
				moved += attendance
			}
		}
	}
	return float64(moved) / float64(max(1, movable))
}

// cool anneals until the run's progress reaches until. After each batch it reports the share of that which has passed,
// and the proposals made.
func (a *annealer) cool(hot, cold, until float64, report func(share float64, made int)) {
	began := a.w.Progress()
	for made := 1; a.w.Spend(made) && a.w.Progress() < until && !perfect(a.w); {
		share := (a.w.Progress() - began) / (until - began)
		made = a.sweep(batch, temperatureAt(share, hot, cold))
		report(share, made)
	}
}

// quenchShare is the last part of a cooling.
const quenchShare = 0.07

// temperatureAt falls geometrically from hot to cold as share goes from 0 to 1, and at the last to nothing.
func temperatureAt(share, hot, cold float64) float64 {
	return hot * math.Pow(cold/hot, share) * min(1, (1-share)/quenchShare)
}
