package cli

import (
	"github.com/spf13/cobra"

	"allot/internal/app/catalog"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
)

func renewCommand() *cobra.Command {
	var search searchFlags
	var from, current string
	var figures []string
	cmd := &cobra.Command{
		Use:   "renew INPUT",
		Short: "Solve newer data with the goals and rules of an earlier project",
		Args:  operand(1),
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&from, "from", "", "the earlier `project`")
	cmd.Flags().StringVar(&current, "current", "",
		"its `plan` that is now in force: a number in its latest run, a name, or compromise (default: none)")
	cmd.Flags().StringArrayVar(&figures, "figures", nil,
		"newer `file` in place of one that it joined or gathered (repeatable, in their order)")
	_ = cmd.MarkFlagRequired("from") // it has just been defined
	search.bind(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		earlier, plan, err := openEarlier(from, current)
		if err != nil {
			return err
		}
		problem, err := catalog.Find(earlier.Problem)
		if err != nil {
			return err
		}
		request, err := search.request(cmd, problem)
		if err != nil {
			return err
		}
		var notes []string
		p, err := unlessInterrupted(cmd.Context(), func() (*project.Project, error) {
			p, err := problem.Start(args[0])
			if err == nil {
				p, notes, err = catalog.TakeOver(p, earlier, plan, figures...)
			}
			return p, err
		})
		if err != nil {
			return err
		}
		warn(cmd, jobs.AsNotes(notes))
		job, err := catalog.Open(p, p.Settings)
		if err != nil {
			return err
		}
		if _, err := search.startFrom(cmd, p, job, &request); err != nil {
			return err
		}
		return search.run(cmd, p, job, request)
	}
	return cmd
}

// openEarlier returns a project and its wanted plan, which is nil for "".
func openEarlier(path, wanted string) (*project.Project, *project.Plan, error) {
	if wanted == "" {
		earlier, err := project.Open(path)
		return earlier, nil, err
	}
	earlier, run, job, err := openRun(path, 0)
	if err != nil {
		return nil, nil, err
	}
	plan, err := jobs.Find(earlier, run, job, wanted)
	return earlier, plan, err
}
