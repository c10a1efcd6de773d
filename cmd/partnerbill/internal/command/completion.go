package command

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// completeFilesOnlyWhereWanted stops a shell from offering file names for an id, a date or a number, as it does by default.
// A flag takes a file if its help calls the value "file". No command takes one as an argument.
func completeFilesOnlyWhereWanted(cmd *cobra.Command) {
	if cmd.ValidArgsFunction == nil && cmd.ValidArgs == nil {
		cmd.ValidArgsFunction = cobra.NoFileCompletions
	}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if value, _ := pflag.UnquoteUsage(flag); value != "file" {
			_ = cmd.RegisterFlagCompletionFunc(flag.Name, cobra.NoFileCompletions) // which fails if it has choices of its own
		}
	})
	for _, child := range cmd.Commands() {
		completeFilesOnlyWhereWanted(child)
	}
}
