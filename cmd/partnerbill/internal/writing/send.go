package writing

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Write makes one write through the clients that it is given, and passes the options on.
type Write func(context.Context, config.Clients, ...api.CallOption) error

// Send takes a write through every step: it shows the request, stops there for --dry-run, refuses a repeat of a write
// in doubt, asks, and does [Flags.Commit]. Its error carries the exit status.
//
// It gives shown to [Rehearse]. That is write itself, unless write reads before it writes.
func (f Flags) Send(cmd *cobra.Command, conn config.Connection, shown, write Write) error {
	request, err := Rehearse(cmd.Context(), conn.Settings, shown)
	if err != nil {
		return err
	}
	if f.DryRun {
		_, err := fmt.Fprint(cmd.OutOrStdout(), request)
		cmd.PrintErrln("Nothing was sent: this is a dry run.")
		return err
	}
	if err := f.RefuseRepeat(cmd, conn, request); err != nil {
		return err
	}
	if !f.yes {
		cmd.PrintErrln(request)
	}
	if err := f.Confirm(cmd, "Send this?"); err != nil {
		return err
	}
	return f.Commit(cmd, conn, write)
}

// Commit calls write once, with clients that can write and with [Flags.Options]. It asks nothing.
//
// An unknown outcome has the status [exit.Unknown], and its message has the commands that settle it.
// A write that took effect in part, or whose reply is lost, has [exit.Partial].
func (f Flags) Commit(cmd *cobra.Command, conn config.Connection, write Write) error {
	if f.DryRun {
		return errors.New("nothing was sent: this is a dry run")
	}
	ctx := cmd.Context()
	whole, err := conn.Settings.Journal()
	if err != nil {
		return err
	}
	defer whole.Close()
	journal := &ownRecords{Journal: whole}
	clients, err := conn.Writers(journal)
	if err != nil {
		return err
	}

	exit.SetLastWord(ctx, inDoubt(fmt.Errorf("interrupted: %w", api.ErrOutcomeUnknown), nil))
	err = write(ctx, clients, f.Options()...)
	switch {
	case err == nil:
		exit.SetLastWord(ctx, exit.With(exit.Partial, errors.New("interrupted after the write had taken effect")))
		return nil
	case errors.Is(err, api.ErrOutcomeUnknown) && f.PONumber != "":
		err = exit.With(exit.Unknown, fmt.Errorf("%w\nRun the same command again in a few minutes: it looks for the order first", err))
	case errors.Is(err, api.ErrOutcomeUnknown):
		writes, _ := api.WritesInDoubt(context.WithoutCancel(ctx), journal) // without them, the message points to the list
		err = inDoubt(err, writes)
	case errors.Is(err, api.ErrPartialSuccess), errors.Is(err, api.ErrAlreadyDone):
		err = exit.With(exit.Partial, err)
	case errors.Is(err, api.ErrJournal):
		err = fmt.Errorf("%w\nThe journal is in %s", err, terminal.Line(whole.Place))
	}
	exit.SetLastWord(ctx, err)
	return err
}
