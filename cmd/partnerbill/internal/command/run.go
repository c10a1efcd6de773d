// Package command runs a command line. Each command has a folder below this one, with its flags, logic and tests.
package command

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

// Run executes root, and reports how that went.
func Run(ctx context.Context, root *cobra.Command) exit.Status {
	root.SilenceErrors, root.SilenceUsage = true, true
	understood := false // cobra does not mark its own errors, but they all come before this hook
	root.PersistentPreRun = func(*cobra.Command, []string) { understood = true }

	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exit.Complete
	case ctx.Err() != nil:
		err = exit.With(exit.Interrupted, errors.New("interrupted"))
	case !understood:
		err = exit.With(exit.Usage, fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath()))
	}
	root.PrintErrln("partnerbill:", err)
	return exit.StatusOf(err)
}
