package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"allot/internal/app/catalog"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
)

func solveCommand() *cobra.Command {
	return perProblem("solve", "Search for the plans that trade the goals off best", buildSolve)
}

func buildSolve(cmd *cobra.Command, problem jobs.Problem, loader jobs.Loader) {
	var search searchFlags
	search.bind(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		request, err := search.request(cmd, problem)
		if err != nil {
			return err
		}
		p, job, err := open(cmd.Context(), loader, args[0])
		if err != nil {
			return err
		}
		start, err := search.startFrom(cmd, p, job, &request)
		if err != nil {
			return err
		}
		hold := func() (jobs.Job, error) { return catalog.Hold(loader, p, job, start) }
		held, err := unlessInterrupted(cmd.Context(), hold)
		if err != nil {
			return err
		}
		return search.run(cmd, p, held, request)
	}
}

func exampleCommand() *cobra.Command {
	var search searchFlags
	cmd := &cobra.Command{Use: "example [NAME]", Short: "Solve one of the examples built in", Args: operand(0)}
	search.bind(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		name := catalog.Examples()[0].Name
		if len(args) > 0 {
			name = args[0]
		}
		example, err := catalog.FindExample(name)
		if err != nil {
			return err
		}
		p, err := example.New()
		if err != nil {
			return err
		}
		problem, err := catalog.Find(p.Problem)
		if err != nil {
			return err
		}
		request, err := search.request(cmd, problem)
		if err != nil {
			return err
		}
		job, err := catalog.Open(p, p.Settings)
		if err != nil {
			return err
		}
		if _, err := search.startFrom(cmd, p, job, &request); err != nil {
			return err
		}
		cmd.PrintErrf("%s: %s\n", example.Title, example.Summary)
		return search.run(cmd, p, job, request)
	}
	return cmd
}

// run searches, then saves and prints whatever was found, however the search ended.
func (s *searchFlags) run(cmd *cobra.Command, p *project.Project, job jobs.Job, request jobs.Request) (err error) {
	request.Options.Preference, err = s.preference(job)
	if err != nil {
		return err
	}
	if err := checkOut(s.out, p); err != nil {
		return err
	}
	warn(cmd, job.Notes())
	search, err := jobs.Begin(cmd.Context(), job, request)
	if err != nil {
		return err
	}
	showProgress(cmd.ErrOrStderr(), search)
	run, failure := search.Finish()
	err = deliver(cmd, p, job, run, s.out, s.json)
	// A search that failed is reported as that, not by what its plans lack.
	if failure != nil && (errors.Is(err, errInfeasible) || errors.Is(err, errInterrupted)) {
		return failure
	}
	return errors.Join(failure, err)
}
