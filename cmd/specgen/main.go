// Specgen turns the specs into the generated packages, and keeps both honest. Run it in the project's root.
//
// It imports nothing generated, so it runs when gen/ is missing or broken.
package main

import (
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"
)

func main() {
	if err := newCommand().ExecuteContext(context.Background()); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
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
			return run(cmd.Context(), *dir)
		}}
	}
	root.AddCommand(
		command("lint", "Report every fault of the specs", lintSpecs),
		command("generate", "Write gen/ and docs/operations.md", writeFiles),
		command("check", "Fail if a generated file is stale, missing or left over", checkFiles),
	)
	return root
}
