package zoning

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/words"
	"allot/problems/zoning"
	"allot/solver"
)

// filling is a setup that a kind of job is being filled into.
type filling struct {
	*Setup
	project *project.Project
	units   *geo.Layer
	// guessed is what a project on these units begins with. What differs from it, the planner has chosen.
	guessed Setup
	// further holds the goals that the data adds to those of the kind.
	further []string
	notes   []string
}

func newFilling(s *Setup, p *project.Project) *filling {
	return &filling{Setup: s, project: p, units: decoded(p.Inputs[0])}
}

func (f *filling) say(format string, args ...any) {
	f.notes = append(f.notes, fmt.Sprintf(format, args...))
}

// StartAs makes a setup one for a kind of job, and says what it filled in. What an earlier kind filled in goes, and
// the fields and rules that the planner has chosen stay. The project's units must have been read.
func (s *Setup) StartAs(kind Kind, p *project.Project) (note string) {
	f := newFilling(s, p)
	f.guessed = Guess(f.units)
	if earlier, ok := KindNamed(s.Kind); ok {
		f.takeBack(earlier)
	}
	f.start(kind)
	if s.Population != "" {
		f.notes = slices.Insert(f.notes, 0, "Zones share out "+s.Population+".")
	}
	if s.Current != "" {
		f.notes = slices.Insert(f.notes, min(1, len(f.notes)), "The current plan is "+s.Current+".")
	}
	f.sayGoals()
	return strings.Join(f.notes, " ")
}

func (f *filling) start(kind Kind) {
	f.Kind = kind.Name
	f.Objectives = nil
	if kind.fill != nil {
		kind.fill(f)
	}
	f.Objectives = Definitions().DropUnmet(slices.Concat(kind.Goals, f.further), f.Setup)
	if !hasSites(f) {
		f.Objectives = slices.DeleteFunc(f.Objectives, func(name string) bool { return name == DistanceGoal })
	}
	for _, want := range kind.Wants {
		if want.then != nil && want.isMet(f) {
			want.then(f)
		}
	}
}

func (f *filling) sayGoals() {
	var labels []string
	for _, name := range f.ObjectiveNames() {
		if objective, err := Definitions().Objective(name); err == nil {
			labels = append(labels, objective.Label)
		}
	}
	f.say("Goals: %s.", words.List(labels))
}

// takeBack undoes what a kind fills in on these units, where the planner has left it as it was.
func (f *filling) takeBack(kind Kind) {
	filled := Guess(f.units)
	theirs := newFilling(&filled, f.project)
	theirs.guessed = f.guessed
	theirs.start(kind)
	if f.Population == filled.Population {
		f.Population = f.guessed.Population
	}
	if f.Current == filled.Current {
		if f.Zones == filled.Zones && f.countsZonesFreely() {
			f.Zones = f.guessed.Zones
		}
		f.Current = f.guessed.Current
	}
	if filled.NoBand && !hasCeiling(f) && f.SiteCapacity == "" {
		f.NoBand = false
	}
	f.KeepZones = f.KeepZones && !filled.KeepZones && f.Current != ""
	f.Within = withoutAny(f.Within, filled.Within)
	f.Limits = withoutAny(f.Limits, filled.Limits)
	f.Objectives = nil
	for _, measure := range filled.Measures {
		if !f.Uses(measure.Name) {
			f.Measures = withoutAny(f.Measures, []zoning.Measure{measure})
		}
	}
}

func withoutAny[T any](list, unwanted []T) []T {
	return slices.DeleteFunc(list, func(item T) bool {
		return slices.ContainsFunc(unwanted, func(other T) bool { return reflect.DeepEqual(item, other) })
	})
}

// Wanting returns the most pressing thing that the setup's kind of job still needs.
func (s *Setup) Wanting(p *project.Project) (Want, bool) {
	kind, _ := KindNamed(s.Kind)
	f := newFilling(s, p)
	for _, want := range kind.Wants {
		if !want.isMet(f) {
			return want, true
		}
	}
	return Want{}, false
}

// FollowKind fills in what follows from an edit that has brought something which the kind of job needed.
// It says what that was, or returns "".
func (s *Setup) FollowKind(before *Setup, p *project.Project) (note string) {
	kind, ok := KindNamed(s.Kind)
	if !ok || s.Kind != before.Kind {
		return ""
	}
	goals := slices.Clone(s.Objectives)
	f := newFilling(s, p)
	for _, want := range kind.Wants {
		if want.then != nil && want.isMet(f) && !want.isMet(newFilling(before, p)) {
			want.then(f)
		}
	}
	if !slices.Equal(goals, s.Objectives) {
		f.sayGoals()
	}
	return strings.Join(f.notes, " ")
}

// sites is nil if there are none.
func (f *filling) sites() *geo.Layer {
	geography, err := jobs.Geography(f.project.Input(f.Sites))
	if err != nil {
		return nil
	}
	return geography.Layer
}

// pursue adds a goal, if the data allows it and there is room.
func (f *filling) pursue(goal string) {
	goals := slices.Clone(f.ObjectiveNames())
	if !slices.Contains(goals, goal) && len(goals) < solver.MaxObjectives {
		f.Objectives = Definitions().DropUnmet(append(goals, goal), f.Setup)
	}
}

// choosePopulation takes a field, unless that is "" or the planner has chosen another.
func (f *filling) choosePopulation(field string) {
	if field != "" && f.Population == f.guessed.Population {
		f.Population = field
	}
}

// chooseCurrent takes a field or none, unless the planner has chosen another. The number of zones follows it,
// unless something else has settled that.
func (f *filling) chooseCurrent(name string) {
	if f.Current != f.guessed.Current {
		return
	}
	f.Current = name
	if f.Zones == f.guessed.Zones && f.countsZonesFreely() {
		f.Zones = guessZones(f.units, f.Setup)
	}
}

// countsZonesFreely reports whether no plan, lock or list depends on the number of zones.
func (f *filling) countsZonesFreely() bool {
	hasPlans := len(f.project.Runs)+len(f.project.Plans) > 0
	return !hasPlans && f.Sites == "" && len(f.Targets)+len(f.ZoneTable)+len(f.Locks) == 0
}
