// Specgen turns the specs into the generated packages, and keeps both honest. Run it in the project's root.
//
// It imports nothing generated, so it runs when gen/ is missing or broken.
//
// It exits with 1 when it finds a fault, a stale file or drift, and with 2 when it is called wrongly or drift cannot read
// what it is to compare.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
)

const (
	exitFound   = 1
	exitTrouble = 2
)

// foundError is what a command that was called rightly has found wrong.
type foundError struct{ error }

func main() {
	os.Exit(run(context.Background(), os.Args[1:], os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := newCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errDrift): // the report says it all
		return exitFound
	}
	fmt.Fprintln(stderr, err)
	if errors.As(err, new(foundError)) {
		return exitFound
	}
	return exitTrouble
}

func newCommand() *cobra.Command {
	root := &cobra.Command{
		Use:               "specgen",
		Short:             "Generate the Go packages from the specs",
		SilenceUsage:      true,
		SilenceErrors:     true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	dir := root.PersistentFlags().StringP("dir", "C", ".", "the project's root")
	command := func(use, short string, run func(context.Context, string) error) *cobra.Command {
		return &cobra.Command{Use: use, Short: short, Args: cobra.NoArgs, RunE: func(cmd *cobra.Command, _ []string) error {
			if err := run(cmd.Context(), *dir); err != nil {
				return foundError{err}
			}
			return nil
		}}
	}
	root.AddCommand(
		command("lint", "Report every fault of the specs", lintSpecs),
		command("generate", "Write gen/, the wrappers' methods and every other generated file", writeFiles),
		command("check", "Fail if a generated file is stale, missing or left over", checkFiles),
		newDriftCommand(dir),
	)
	return root
}
