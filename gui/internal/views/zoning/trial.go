package zoning

import (
	"context"

	"allot/internal/app/project"
	zoningapp "allot/internal/app/zoning"
)

// trialOf returns background work that tests a change of the settings on a copy of the project.
// Settings that are at fault already could only blame the change wrongly, so they are not tested.
func (e *Editor) trialOf(
	alter func(*zoningapp.Setup), test func(context.Context, *project.Project, zoningapp.Setup) error,
) func(context.Context) error {
	if e.Session.Fault != nil {
		return func(context.Context) error { return nil }
	}
	trial := e.Session.Project.Clone()
	setup := e.editableSetup()
	alter(&setup)
	return func(ctx context.Context) error { return test(ctx, trial, setup) }
}
