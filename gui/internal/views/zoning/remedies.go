package zoning

import (
	"errors"
	"slices"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/problems/zoning"
)

// Remedies implements frame.Mender.
func (e *Editor) Remedies(err error) []widgets.Choice {
	return append(e.gapRemedies(err), e.limitRemedies(err)...)
}

// Easings implements frame.Easer. Under a ceiling alone, further zones always make room.
func (e *Editor) Easings() []widgets.Choice {
	s := &e.setup
	hasCeiling := slices.ContainsFunc(s.Limits, func(limit zoning.Limit) bool { return limit.Most != nil })
	isListed := s.Sites != "" || len(s.Targets)+len(s.ZoneTable) > 0
	if !s.NoBand || !hasCeiling || s.Fewest || isListed {
		return nil
	}
	findNumber := e.changer(func(s *zoningapp.Setup) { s.Fewest = true })
	return []widgets.Choice{{Label: "Use as many zones as it takes", Do: findNumber}}
}

// limitRemedies are for limits that a single unit, or the number of zones, keeps from being met.
func (e *Editor) limitRemedies(err error) []widgets.Choice {
	unmet, ok := errors.AsType[*zoning.LimitError](err)
	switch {
	case ok && unmet.Alone:
		return []widgets.Choice{{Label: "Let each be a zone alone", Do: e.letLargeUnitsBeAlone}}
	case ok && unmet.Zones > 0:
		makeZones := e.changer(func(s *zoningapp.Setup) { s.Zones = unmet.Zones })
		return []widgets.Choice{{Label: "Make " + words.Count(unmet.Zones, "zone"), Do: makeZones}}
	}
	return nil
}

// gapRemedies are for units that barriers or locked zones cut off, which are hard to mend by hand among thousands.
func (e *Editor) gapRemedies(err error) []widgets.Choice {
	gap, ok := errors.AsType[*fault.Gap](err)
	if !ok {
		return nil
	}
	if len(gap.Enclosed) > 0 {
		label := "Give " + words.Count(len(gap.Enclosed), "unit") + " to the locked zone"
		return []widgets.Choice{{Label: label, Do: func() { e.lockEnclosed(gap.Enclosed) }}}
	}
	if len(gap.Links) > 0 {
		label := "Add " + words.Count(len(gap.Links), "link") + " for me"
		return []widgets.Choice{{Label: label, Do: func() { e.addLinks(gap.Links) }}}
	}
	return nil
}

// lockEnclosed puts units in the given zones and locks them there.
func (e *Editor) lockEnclosed(zones map[int]int) {
	solution := slices.Clone(e.plan().Solution)
	for unit, zone := range zones {
		solution[unit] = int32(zone)
	}
	e.mark(nil)
	e.change(session.Edit{Solution: solution}, func(s *zoningapp.Setup) { s.LockTo(zones) })
	e.Say("The locked zone now takes in what it had cut off.")
}

func (e *Editor) addLinks(links [][2]int) {
	e.mark(nil)
	e.change(session.Edit{}, func(s *zoningapp.Setup) {
		for _, link := range links {
			s.ToggleLink(link[0], link[1], false)
		}
	})
	e.Say("Added %s where a zone may cross. The Link tool shows and changes links.",
		words.Count(len(links), "link"))
}
