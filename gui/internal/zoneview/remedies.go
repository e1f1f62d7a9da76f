package zoneview

import (
	"errors"
	"maps"
	"slices"

	"allot/gui/internal/desk"
	"allot/gui/internal/parts"
	"allot/internal/fault"
	"allot/internal/jobs/zonejob"
	"allot/internal/words"
)

// Remedies implements frame.Mender, for units that barriers or locked zones cut off. Those are hard to mend by hand among thousands.
func (e *Editor) Remedies(err error) []parts.Choice {
	switch gap, ok := errors.AsType[*fault.Gap](err); {
	case ok && len(gap.Enclosed) > 0:
		return []parts.Choice{{Label: "Give " + words.Count(len(gap.Enclosed), "unit") + " to the locked zone", Do: func() { e.absorb(gap.Enclosed) }}}
	case ok && len(gap.Links) > 0:
		return []parts.Choice{{Label: "Add " + words.Count(len(gap.Links), "link") + " for me", Do: func() { e.bridge(gap.Links) }}}
	}
	return nil
}

func (e *Editor) absorb(zones map[int]int) {
	solution := slices.Clone(e.plan().Solution)
	for record, zone := range zones {
		solution[record] = int32(zone)
	}
	e.mark(nil)
	e.change(desk.Edit{Solution: solution}, func(s *zonejob.Setup) { maps.Copy(s.Locks, zones) })
	e.Say("The locked zone now takes in what it had cut off. Press Improve or Find plans.")
}

func (e *Editor) bridge(links [][2]int) {
	e.mark(nil)
	e.change(desk.Edit{}, func(s *zonejob.Setup) {
		for _, link := range links {
			s.ToggleLink(link[0], link[1], false)
		}
	})
	e.Say("Added %s where a zone may cross. The Link tool shows and changes links. Press Find plans.", words.Count(len(links), "link"))
}
