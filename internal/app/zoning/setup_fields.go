package zoning

import (
	"slices"
	"strings"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/define"
	"allot/internal/base/fault"
	"allot/internal/data/formula"
	"allot/solver"
)

// GroupFields points to every setting that names a field of zones or groups.
func (s *Setup) GroupFields() []*string {
	fields := []*string{&s.Current, &s.Groups}
	for _, list := range [][]string{s.MoreGroups, s.KeepWhole, s.Within} {
		for i := range list {
			fields = append(fields, &list[i])
		}
	}
	return fields
}

// chosenFields points to every setting that is just a field of the units.
func (s *Setup) chosenFields() []*string {
	fields := s.GroupFields()
	for _, setting := range Definitions().Settings {
		if setting.FieldOf == "" && (setting.Kind == define.AnyField || setting.Kind == define.NumberField) {
			fields = append(fields, setting.Value(s).(*string))
		}
	}
	return fields
}

// computesWith reports whether a measure, a limit or a goal names a field.
func (s *Setup) computesWith(field string) bool {
	isField := func(name string) bool { return strings.EqualFold(name, field) }
	for _, measure := range s.Measures {
		if measure.Formula == "" && isField(measure.Name) {
			return true
		}
		parsed, err := formula.Parse(measure.Formula)
		if err == nil && slices.ContainsFunc(parsed.Fields(), isField) {
			return true
		}
	}
	for _, name := range s.Objectives {
		objective, err := Definitions().Objective(name)
		if err == nil && slices.ContainsFunc(objective.Arguments, isField) {
			return true
		}
	}
	return s.Uses(field)
}

func (s *Setup) names(field string) bool {
	isField := func(name *string) bool { return strings.EqualFold(*name, field) }
	return slices.ContainsFunc(s.chosenFields(), isField) || s.computesWith(field)
}

// GiveUpFields takes fields that the units are about to lose out of the settings, with the goals that need them.
// It refuses where that would spoil a measure, a limit or one of the project's runs.
func (s *Setup) GiveUpFields(fields []string, p *project.Project) error {
	for _, field := range fields {
		if s.computesWith(field) {
			return fault.New("a measure, a rule or a goal needs the field %s: remove that first", field)
		}
	}
	if err := checkRunsWithout(fields, p); err != nil {
		return err
	}
	objectives := s.ObjectiveNames()
	for _, name := range s.chosenFields() {
		if slices.ContainsFunc(fields, func(field string) bool { return strings.EqualFold(*name, field) }) {
			*name = ""
		}
	}
	for _, list := range []*[]string{&s.MoreGroups, &s.KeepWhole, &s.Within} {
		*list = slices.DeleteFunc(*list, func(name string) bool { return name == "" })
	}
	s.Objectives = Definitions().DropUnmet(objectives, s)
	return nil
}

// checkRuns refuses a reading of the units that lacks a field which a run was made with.
func checkRuns(p *project.Project, units *project.Input) error {
	return checkRunsWithout(MissingFields(decoded(p.Inputs[0]), decoded(units)), p)
}

func checkRunsWithout(fields []string, p *project.Project) error {
	for i, run := range p.Runs {
		own, err := jobs.ParseSettings[Setup](run.Settings)
		if at := slices.IndexFunc(fields, own.names); err == nil && at >= 0 {
			return fault.New("run %d was made with the field %s, and its plans need it: delete that run first",
				i+1, fields[at])
		}
	}
	return nil
}

// MissingFields lists the fields of a layer that it no longer has when it is read another way.
func MissingFields(before, after *geo.Layer) []string {
	return slices.DeleteFunc(before.FieldNames(), func(name string) bool {
		return slices.Contains(after.FieldNames(), name)
	})
}

// LostFields is MissingFields after a source has been removed. A later source's field may then take the name that the
// removed one had, which counts as lost too.
func LostFields(before, after *geo.Layer) (lost []string) {
	for field, name := range before.FieldNames() {
		now := slices.Index(after.FieldNames(), name)
		same := now >= 0
		for record := 0; same && record < len(before.Rows); record++ {
			same = before.Rows[record][field] == after.Rows[record][now]
		}
		if !same {
			lost = append(lost, name)
		}
	}
	return lost
}

// GuessPopulation fills the population in, if none is chosen and a field of the units may be it.
func (s *Setup) GuessPopulation(layer *geo.Layer) {
	if s.Population == "" {
		s.Population = guessPopulation(layer, s.ID)
	}
}

// UseAsCurrent makes a field the current plan, and the people who move from it a goal.
// Unless the number of zones is settled, it becomes that of the plan.
func (s *Setup) UseAsCurrent(layer *geo.Layer, field int, settled bool) {
	objectives := s.ObjectiveNames()
	s.Current = layer.Fields[field].Name
	compares := slices.Contains(objectives, "moved") || slices.Contains(objectives, "change")
	if !compares && len(objectives) < solver.MaxObjectives {
		s.Objectives = append(slices.Clone(objectives), "moved")
	}
	if !settled && s.Sites == "" && len(s.Targets)+len(s.ZoneTable) == 0 {
		s.Zones = distinct(layer, field, len(layer.Rows))
	}
}
