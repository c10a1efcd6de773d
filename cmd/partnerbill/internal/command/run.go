// Package command runs a command line. Each command has a folder below this one, with its flags, logic and tests.
package command

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// Run executes root, with the flags that every command has, and reports how that went.
// No command may have a PersistentPreRun of its own, which would take the place of this one.
func Run(ctx context.Context, root *cobra.Command) exit.Status {
	root.SilenceErrors, root.SilenceUsage = true, true
	var flags globals
	flags.register(root)
	understood := false // cobra does not mark its own errors, but they all come before this hook
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		understood = true
		if cmd.Name() == cobra.ShellCompRequestCmd {
			completeFilesOnlyWhereWanted(root)
		}
		return flags.apply(cmd)
	}

	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exit.Complete
	case exit.StatusOf(err) == exit.Unknown || exit.StatusOf(err) == exit.Partial: // which matters more than an interruption
	case ctx.Err() != nil:
		err = exit.With(exit.Interrupted, errors.New("interrupted"))
	case !understood:
		err = exit.With(exit.Usage, fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath()))
	}
	root.PrintErrln(terminal.For(root.ErrOrStderr()).Paragraphs("partnerbill: " + err.Error()))
	return exit.StatusOf(err)
}
