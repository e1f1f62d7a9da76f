// Package cli is the command line.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"syscall"

	"github.com/spf13/cobra"

	"allot"
	"allot/internal/base/fault"
)

// Exit statuses.
const (
	statusFailure     = 1
	statusBadInput    = 2
	statusInfeasible  = 3
	statusInterrupted = 130
	statusClosedPipe  = 141
)

var (
	errInfeasible = errors.New("no plan was found that keeps every rule, so these are the closest: " +
		"widen the tolerance, relax a rule or search for longer")
	errInterrupted = errors.New("interrupted")
)

// Run carries out a command line and returns its exit status.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	parsed := false
	root := &cobra.Command{
		Use:           "allot",
		Short:         "Allot finds the plans that trade a planner's goals off best",
		Version:       allot.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
			parsed = err == nil
			return err
		},
	}
	root.AddCommand(
		inspectCommand(), solveCommand(), renewCommand(), scoreCommand(), showCommand(), exportCommand(),
		algorithmsCommand(), exampleCommand(), templateCommand(), generateCommand(),
		assessCommand(), studyCommand(), mergeCommand(), noticesCommand(),
	)
	complete(root)
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	if errors.Is(err, syscall.EPIPE) { // the reader has had enough, as head has
		return statusClosedPipe
	}
	fmt.Fprintln(stderr, "allot:", fault.Explain(err, flagFor))
	switch {
	case !parsed:
		fmt.Fprintf(stderr, "See '%s --help'.\n", cmd.CommandPath())
		return statusBadInput
	case errors.Is(err, errInterrupted) || errors.Is(err, context.Canceled):
		return statusInterrupted
	case errors.Is(err, errInfeasible):
		return statusInfeasible
	case fault.IsInput(err):
		return statusBadInput
	}
	return statusFailure
}

// operand checks that there is one argument, or none if least is 0, and names what is expected.
func operand(least int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > 1 {
			return fmt.Errorf("got %d arguments; the form is: %s", len(args), cmd.UseLine())
		}
		return nil
	}
}
