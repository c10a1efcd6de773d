package seats

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/calling"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/writing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// holder is what has the licences: a subscription or a sub account.
type holder interface {
	// unit is what Zoom calls one licence of it.
	unit() string
	present(context.Context, *zoom.Client) (summary, error)
	// propose returns the facts of the change, and a write that only makes its request.
	propose(context.Context, *zoom.Client) (summary, writing.Write, error)
	// set makes the change at most once, and reports whether it had to be looked for after a lost reply.
	set(context.Context, *zoom.Client, ...api.CallOption) (recovered bool, err error)
	// wait returns a sentence on the result, once Zoom has carried the change out.
	wait(ctx context.Context, zc *zoom.Client, replayed bool) (string, error)
}

type flags struct {
	writing.Flags

	target   config.Target
	from, to total
}

func (f *flags) register(cmd *cobra.Command) {
	cmd.Flags().Var(&f.from, "from", "how many the customer has in all, before")
	cmd.Flags().Var(&f.to, "to", "how many the customer is to have in all, after")
	f.Register(cmd)
	f.target.Register(cmd)
}

func (f *flags) run(cmd *cobra.Command, h holder) error {
	if err := f.Check(cmd); err != nil {
		return err
	}
	// A script whose totals went missing must not end as a success.
	isChange := slices.ContainsFunc([]string{"from", "to", "yes", "key", "dry-run", "at-term-end", "po-number"}, cmd.Flags().Changed)
	switch {
	case isChange && (f.from == 0 || f.to == 0):
		return exit.With(exit.Usage, errors.New("give both --from and --to, as totals: "+totalsExample+"; with no flag, it shows the present total"))
	case isChange && f.from == f.to:
		return exit.With(exit.Usage, fmt.Errorf("--from and --to are both %d, so nothing would change: %s", f.to, totalsExample))
	}
	conn, release, err := f.target.Connect(config.VendorZoom)
	if err != nil {
		return err
	}
	defer release()
	if isChange {
		return f.change(cmd, conn, h)
	}
	present, err := h.present(cmd.Context(), conn.Zoom)
	if err != nil {
		return err
	}
	return present.print(terminal.For(cmd.OutOrStdout()))
}

func (f *flags) change(cmd *cobra.Command, conn config.Connection, h holder) error {
	made, replayed, err := f.wasMade(cmd, conn, h)
	if err != nil {
		return err
	}
	if made {
		cmd.PrintErrln("Nothing was sent: an earlier run made this change.")
	} else {
		if err := f.offer(cmd, conn, h); err != nil || f.DryRun {
			return err
		}
		if err := f.commit(cmd, conn, h); err != nil {
			return err
		}
	}
	update, erase := terminal.For(cmd.ErrOrStderr()).Status()
	update("Waiting for Zoom to carry it out")
	result, err := h.wait(cmd.Context(), conn.Zoom, replayed)
	erase()
	if err != nil {
		return err
	}
	out := terminal.For(cmd.OutOrStdout())
	_, err = fmt.Fprintln(out, out.Wrap(terminal.Line(result)))
	return err
}

// wasMade tries the change on a client that cannot write. That finds an earlier run of it, and any reason against it.
func (f *flags) wasMade(cmd *cobra.Command, conn config.Connection, h holder) (made, replayed bool, err error) {
	journal, err := conn.Settings.Journal()
	if err != nil {
		return false, false, err
	}
	defer journal.Close()
	readers, err := conn.Readers(journal)
	if err != nil {
		return false, false, err
	}
	switch recovered, err := h.set(cmd.Context(), readers.Zoom, f.Options()...); {
	case err == nil:
		return true, !recovered, nil
	case errors.Is(err, api.ErrReadOnly):
		return false, false, nil
	case errors.Is(err, api.ErrOutcomeUnknown):
		return false, false, exit.With(exit.Unknown, fmt.Errorf("%w\n'partnerbill journal' lists the writes in doubt, and settles them", err))
	case errors.Is(err, api.ErrAlreadyDone):
		return false, false, exit.With(exit.Partial, err)
	case exit.StatusOf(calling.WithStatus(err)) == exit.Usage: // and not a request that Zoom has refused
		return false, false, exit.With(exit.Usage, fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath()))
	default:
		return false, false, err
	}
}

// offer shows the request and what it means, and asks.
func (f *flags) offer(cmd *cobra.Command, conn config.Connection, h holder) error {
	ctx := cmd.Context()
	proposal, write, err := h.propose(ctx, conn.Zoom)
	if err != nil {
		return fmt.Errorf("nothing was sent: %w", err)
	}
	request, err := writing.Rehearse(ctx, conn.Settings, write)
	if err != nil {
		return err
	}
	after := fmt.Sprintf("%s in all (%s)", count(int(f.to), h.unit()), difference(f.from, f.to))
	proposal.rows = slices.Insert(proposal.rows, 0, row{"Before", count(int(f.from), h.unit()) + " in all"}, row{"After", after})

	// The question is asked on standard error, and must not stand there without its facts.
	out := terminal.For(cmd.ErrOrStderr())
	if f.DryRun {
		out = terminal.For(cmd.OutOrStdout())
	}
	if f.DryRun || !cmd.Flags().Changed("yes") {
		proposal.request = request.String()
	}
	if err := proposal.print(out); err != nil {
		return err
	}
	if f.DryRun {
		cmd.PrintErrln("Nothing was sent: this is a dry run.")
		return nil
	}
	if err := f.RefuseRepeat(cmd, conn, request); err != nil {
		return err
	}
	return f.Confirm(cmd, "Change to "+after+"?")
}

func (f *flags) commit(cmd *cobra.Command, conn config.Connection, h holder) error {
	return f.Commit(cmd, conn, func(ctx context.Context, clients config.Clients, opts ...api.CallOption) error {
		recovered, err := h.set(ctx, clients.Zoom, opts...)
		if recovered {
			cmd.PrintErrln("Zoom's reply was lost, but Zoom shows the change.")
		}
		return err
	})
}

// awaitTotal reads until Zoom shows the total that it has accepted, which may take a moment.
func awaitTotal(ctx context.Context, want int, read func() (int, error)) error {
	const patience, pause = 30 * time.Second, 2 * time.Second
	for deadline := time.Now().Add(patience); ; {
		got, err := read()
		if err == nil && got == want {
			return nil
		} else if err == nil {
			err = fmt.Errorf("it shows %d in all, not %d", got, want)
		}
		if ctx.Err() != nil || time.Now().After(deadline) {
			return exit.With(exit.Partial, fmt.Errorf("the change was accepted, so do not repeat it, but check it at Zoom: %w", err))
		}
		select {
		case <-ctx.Done():
		case <-time.After(pause):
		}
	}
}
