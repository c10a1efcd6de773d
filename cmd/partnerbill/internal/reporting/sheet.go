package reporting

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
)

// Output is a report's --format, --output and --bom, for a command that reports on its work on a file.
type Output struct{ flags output }

// Register adds the flags to cmd.
func (o *Output) Register(cmd *cobra.Command) { o.flags.register(cmd) }

// Settle finds what would keep the report from being written, or would make it replace the file that is read.
func (o *Output) Settle(cmd *cobra.Command, read string) error {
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
func (o *Output) Print(cmd *cobra.Command, d render.Document) error { return o.flags.print(cmd, d) }
