package cli

import (
	"errors"
	"fmt"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Asks reports whether the person will be asked before anything is sent.
func (f WriteFlags) Asks() bool { return !f.yes && !f.DryRun }

// SendMany is [WriteFlags.Send] for a command that previews its writes together, and asks once with [WriteFlags.Confirm].
// The error of work must carry its exit status.
func (f WriteFlags) SendMany(cmd *cobra.Command, conn config.Connection, work func(config.Clients) error) error {
	clients, journal, err := f.clients(conn, true)
	if err != nil {
		return err
	}
	defer journal.Close()
	signal.Ignore(syscall.SIGPIPE) // as in Send
	if err = work(clients); errors.Is(err, api.ErrJournal) {
		err = fmt.Errorf("%w\nThe journal is in %s", err, terminal.Line(journal.Place))
	}
	if err != nil {
		exit.SetLastWord(cmd.Context(), err)
	}
	return err
}
