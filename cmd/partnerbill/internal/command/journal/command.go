// Package journal is the command that lists the writes in doubt, and settles them.
package journal

import (
	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
)

// NewCommand returns the command "journal", which alone does the same as "journal list".
func NewCommand() *cobra.Command {
	cmd := newListCommand()
	cmd.Use, cmd.Short = "journal", "List and settle the writes whose outcome is unknown"
	cmd.Long = `Every write is recorded in a journal before it is sent. If its reply is lost,
the write is in doubt: it may have taken effect. The same write is then refused
until you have looked at the vendor, and settled it here.

This command needs no credentials.

` + config.JournalHelp
	cmd.Example = `  partnerbill journal
  partnerbill journal settle 5f0c9a1e-7be04d12 did-not-happen`
	cmd.AddCommand(newListCommand(), newSettleCommand())
	return cmd
}
