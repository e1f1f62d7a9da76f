// Package flagged opens a problem's input as the command line does.
package flagged

import (
	"testing"

	"github.com/spf13/pflag"

	"allot/internal/app/jobs"
	"allot/internal/testkit"
)

// Open returns the job of an input under some flags. It fails the test if those or the input cannot be read.
func Open[J jobs.Job](t *testing.T, problem jobs.Problem, path string, args ...string) (none J, _ error) {
	t.Helper()
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	loader := problem.Flags(flags)
	testkit.Must(t, flags.Parse(args))
	p, err := loader.Load(path)
	testkit.Must(t, err)
	job, err := problem.Open(p, p.Settings)
	if err != nil {
		return none, err
	}
	if _, err := loader.Hold(p, job, nil); err != nil {
		return none, err
	}
	job, err = problem.Open(p, p.Settings)
	if err != nil {
		return none, err
	}
	return job.(J), nil
}
