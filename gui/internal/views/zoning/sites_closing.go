package zoning

import (
	"context"
	"slices"

	"allot/gui/internal/session"
	"allot/internal/app/project"
	zoningapp "allot/internal/app/zoning"
)

// siteNames returns the names of all sites, and of those that no plan may open.
func (e *Editor) siteNames(s *zoningapp.Setup) (names, closed []string) {
	names, kept, _ := zoningapp.KeptSites(e.Session.Project, s) // the job tells of any fault
	if s.Open == 0 || len(kept) != s.Open {
		return names, nil
	}
	return names, slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(kept, name) })
}

// closing returns the verb and the action that close site i, or open it again. The action is nil if a zone has no site,
// if the search is to choose among the sites, or if this is the last that is open.
func (e *Editor) closing(i int) (verb string, action func()) {
	names, closed := e.siteNames(&e.setup)
	searchChooses := e.setup.Open > 0 && len(closed) == 0
	switch {
	case i >= len(names) || len(names) != e.setup.Zones || e.setup.Fewest || searchChooses:
		return "Close", nil
	case slices.Contains(closed, names[i]):
		closed = slices.DeleteFunc(closed, func(name string) bool { return name == names[i] })
		return "Reopen", func() {
			e.changeOpenSites("Cannot reopen "+names[i], func(s *zoningapp.Setup) { s.CloseSites(names, closed) })
		}
	case len(closed) == len(names)-1:
		return "Close", nil
	}
	return "Close", func() {
		e.changeOpenSites("Cannot close "+names[i], func(s *zoningapp.Setup) {
			s.Unfreeze(i + 1)
			s.Unlock(s.LockedTo(i + 1))
			s.CloseSites(names, append(closed, names[i]))
		})
	}
}

// changeOpenSites refuses a change after which no plan could keep the rules. If there is a plan on show, it then
// searches afresh: a repair would move few people, but might send them across the town.
func (e *Editor) changeOpenSites(failure string, alter func(*zoningapp.Setup)) {
	if !e.editable() {
		return
	}
	e.Go("Checking the sites", failure, e.trialOf(alter, checkRules), func() {
		if !e.editable() {
			return
		}
		e.change(session.Edit{}, alter)
		if e.hasPlan() {
			e.Find()
		}
	})
}

func checkRules(ctx context.Context, p *project.Project, setup zoningapp.Setup) error {
	job, err := openWith(ctx, p, setup)
	if err != nil {
		return err
	}
	return job.Zoning().Check()
}
