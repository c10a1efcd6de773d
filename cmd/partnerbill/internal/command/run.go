// Package command runs a command line. Each command has a folder below this one, with its flags, logic and tests.
package command

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// Run executes root with args, and with the flags that every command has, and reports how that went.
// No command may have a PersistentPreRun of its own, which would take the place of this one.
func Run(ctx context.Context, root *cobra.Command, args ...string) exit.Status {
	err := execute(exit.WithLastWord(ctx), root, args)
	if err == nil {
		return exit.Complete
	}
	root.PrintErrln(terminal.For(root.ErrOrStderr()).Paragraphs("partnerbill: " + err.Error()))
	return exit.StatusOf(err)
}

func execute(ctx context.Context, root *cobra.Command, args []string) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = explainPanic(ctx, value)
		}
	}()
	root.SilenceErrors, root.SilenceUsage = true, true
	envFiles := root.PersistentFlags().StringArray("env-file", nil, "read settings from each such `file`; the environment wins")
	new(input.Encoding).Register(root)
	readZerosAsPadding(root)
	understood := false // cobra does not mark its own errors, but they all come before this hook
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		understood = true
		if cmd.Name() == cobra.ShellCompRequestCmd {
			completeFilesOnlyWhereWanted(root)
			return nil
		}
		return config.ApplyFiles(cmd, *envFiles)
	}

	root.SetArgs(append([]string{}, args...)) // for nil, cobra would take the process's own
	if cmd, words, unknown := root.Find(args); unknown == nil {
		if err := checkFlags(cmd, words); err != nil {
			return wrongUsage(cmd, err)
		}
	}
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil, exit.StatusOf(err) == exit.Unknown, exit.StatusOf(err) == exit.Partial: // which matters more than an interruption
	case ctx.Err() != nil, errors.Is(err, terminal.ErrInterrupted):
		return exit.With(exit.Interrupted, terminal.ErrInterrupted)
	case !understood:
		return wrongUsage(cmd, err)
	}
	return err
}

func wrongUsage(cmd *cobra.Command, err error) error {
	return exit.With(exit.Usage, fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath()))
}
