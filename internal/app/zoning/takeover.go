package zoning

import (
	"cmp"
	"slices"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/base/define"
	"allot/internal/base/fault"
	"allot/internal/base/words"
)

// takeover brings an earlier project's setup to bear on other units.
type takeover struct {
	*jobs.Handover
	// own is the project's setup so far, and wanted the earlier one as it is being fitted.
	own, wanted Setup
	// units changes as sources are added to it.
	units, earlierUnits *geo.Layer
	earlierID           string
	// unitFor holds each earlier unit's record among the units, or −1.
	unitFor []int
}

// TakeOver gives a project the goals, rules, sites, roads and look of an earlier one, as far as they fit its units.
func TakeOver(h *jobs.Handover) error {
	t := &takeover{Handover: h}
	if err := t.read(); err != nil {
		return err
	}
	if err := t.takeSources(); err != nil {
		return err
	}
	t.renameFields()
	t.matchUnits()
	t.moveUnitRules()
	if h.Plan != nil {
		if err := t.takePlan(); err != nil {
			h.Leave("the plan", err)
		}
	}
	h.TakeLook(t.fieldFor)
	setup, err := t.fit()
	if err != nil {
		return err
	}
	h.Project.Settings, err = jobs.EncodeSettings(setup)
	return err
}

func (t *takeover) read() (err error) {
	if err := CheckInput(t.Earlier); err != nil {
		return err
	}
	t.units = decoded(t.Project.Inputs[0])
	t.earlierUnits = decoded(t.Earlier.Inputs[0])
	t.wanted, _ = jobs.ParseSettings[Setup](t.Earlier.Settings) // they have just been checked
	t.earlierID = t.wanted.ID
	t.own, err = jobs.ParseSettings[Setup](t.Project.Settings)
	return err
}

// fit keeps of the wanted setup what a job can be built from.
func (t *takeover) fit() (Setup, error) {
	wanted := t.wanted
	wanted.Reading = t.own.Reading
	wanted.OneUnitPerID = t.own.OneUnitPerID
	wanted.Objectives = wanted.ObjectiveNames()
	if wanted.Population == "" {
		return wanted, fault.New("the units have no field for the population: add this year's figures first")
	}
	if units := len(t.units.Rows); wanted.Zones > units {
		t.Note("Not taken over: the number of zones. There are only %s.", words.Count(units, "unit"))
		wanted.Zones = t.own.Zones
	}
	base := wanted
	parts := fittedSettings()
	for _, part := range parts {
		part.Clear(&base)
	}
	definitions := Definitions()
	try := func(s *Setup) error {
		for _, part := range parts {
			if need, unmet := definitions.Unmet(part.Needs, s); unmet && part.Given(s) {
				return need.Fault(cmp.Or(part.Subject, part.Name))
			}
		}
		settings, err := jobs.EncodeSettings(s)
		if err == nil {
			_, err = Open(t.Project, settings)
		}
		return err
	}
	fitted := jobs.FitSettings(t.Handover, parts, base, wanted, try)
	bounds := func(s *Setup) int { return len(s.Limits) + len(s.ZoneTable) + len(s.SiteCapacity) }
	if fitted.NoBand && bounds(&fitted) == 0 && bounds(&wanted) > 0 {
		fitted.NoBand = false
		fitted.Tolerance = cmp.Or(fitted.Tolerance, t.own.Tolerance)
		t.Note("No limit is left, so the zones keep within ±%s of their targets.", words.Percent(fitted.Tolerance))
	}
	return fitted, try(&fitted)
}

// fittedSettings lists those that may not fit: the defined ones that a job can do without, and a few more.
func fittedSettings() []define.Setting[Setup] {
	needed := []string{"population", "id", "zones", "tolerance"}
	// Sites and measures come first and goals last, since that is how they depend on each other.
	parts := Definitions().Ordered([]string{"sites", "site-name", "measure"})
	parts = slices.DeleteFunc(parts, func(s define.Setting[Setup]) bool { return slices.Contains(needed, s.Name) })
	parts = append(parts,
		define.Setting[Setup]{Label: "Groups", Kind: define.Texts, Value: func(s *Setup) any { return &s.MoreGroups }},
		define.Setting[Setup]{Label: "Cut links", Kind: define.Other, Value: func(s *Setup) any { return &s.Unlinks }},
		define.Setting[Setup]{Label: "Fewest", Kind: define.Switch, Value: func(s *Setup) any { return &s.Fewest }},
	)
	goals := slices.IndexFunc(parts, func(s define.Setting[Setup]) bool { return s.Kind == define.GoalNames })
	return slices.Concat(parts[:goals], parts[goals+1:], parts[goals:goals+1])
}
