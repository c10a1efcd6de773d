package cli

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
)

// ReportOutput is a report's --format, --output and --bom, for a command that reports on its work on a file.
type ReportOutput struct{ flags reportOutput }

// Register adds the flags to cmd.
func (o *ReportOutput) Register(cmd *cobra.Command) { o.flags.register(cmd) }

// Settle finds what would keep the report from being written, or would make it replace the file that is read.
func (o *ReportOutput) Settle(cmd *cobra.Command, read string) error {
	if err := o.flags.settle(cmd); err != nil {
		return err
	}
	from, fromErr := os.Stat(read)
	to, toErr := os.Stat(o.flags.file)
	if fromErr == nil && toErr == nil && os.SameFile(from, to) {
		return errors.New("--output would replace the file that is read: choose another name")
	}
	return nil
}

// Print writes d.
func (o *ReportOutput) Print(cmd *cobra.Command, d output.Document) error {
	return o.flags.print(cmd, d)
}
