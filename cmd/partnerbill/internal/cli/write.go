package cli

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Offer returns what to show of a write beside its request, and the question to ask.
type Offer func(context.Context, api.Proposal, terminal.Stream) (facts, question string)

// ErrDryRun is what [WriteFlags.Send] returns once it has shown a write for --dry-run. The command has then succeeded.
var ErrDryRun = errors.New("nothing was sent: this is a dry run")

// declinedError keeps a prompt's error from the words that the library adds.
type declinedError struct{ error }

// Send calls write once. The library decides whether it may go, and shows it to the person first. Its error carries the exit status.
//
// A write that has an offer reads the vendor and the journal even for a dry run. Any other then needs neither, nor credentials.
func (f WriteFlags) Send(cmd *cobra.Command, conn config.Connection, offer Offer, write Call) error {
	ctx := cmd.Context()
	clients, journal, err := f.clients(conn, offer != nil)
	if err != nil {
		return err
	}
	defer journal.Close()
	signal.Ignore(syscall.SIGPIPE) // or a closed pipe would end the process before it can say what took effect

	var opts []api.CallOption
	if f.Key != "" {
		opts = append(opts, api.IdempotencyKey(f.Key))
	}
	interrupted := f.withStatus(fmt.Errorf("interrupted: %w", api.ErrOutcomeUnknown), journal.Place)
	update, erase := terminal.For(cmd.ErrOrStderr()).Status()
	if f.DryRun || !f.yes || offer != nil {
		opts = append(opts, api.Confirm(func(ctx context.Context, p api.Proposal) error {
			if err := f.ask(ctx, cmd, conn, p, offer); err != nil {
				return declinedError{err}
			}
			if exit.SetLastWord(ctx, interrupted); offer != nil {
				update("Waiting for Zoom to carry it out")
			}
			return nil
		}))
	} else {
		exit.SetLastWord(ctx, interrupted)
	}

	err = write(ctx, clients, opts...)
	erase()
	if declined, ok := errors.AsType[declinedError](err); ok {
		return declined.error
	} else if err == nil {
		exit.SetLastWord(ctx, exit.With(exit.Partial, errors.New("interrupted after the write had taken effect")))
		return nil
	}
	err = f.withStatus(err, journal.Place)
	exit.SetLastWord(ctx, err)
	return err
}

// clients cannot write for a dry run, whatever else goes wrong.
func (f WriteFlags) clients(conn config.Connection, readsFirst bool) (clients config.Clients, journal config.Journal, err error) {
	if f.DryRun && !readsFirst {
		clients, err = conn.Settings.WithoutCredentials()
		return clients, config.Journal{Close: func() {}}, err
	}
	if journal, err = conn.Settings.Journal(); err != nil {
		return clients, journal, err
	}
	if f.DryRun {
		clients, err = conn.Readers(journal)
	} else {
		clients, err = conn.Writers(journal)
	}
	if err != nil {
		journal.Close()
	}
	return clients, journal, err
}

func (f WriteFlags) ask(ctx context.Context, cmd *cobra.Command, conn config.Connection, p api.Proposal, offer Offer) error {
	// The question is asked on standard error, and must not stand there without its facts.
	out := terminal.For(cmd.ErrOrStderr())
	if f.DryRun {
		out = terminal.For(cmd.OutOrStdout())
	}
	var shown []string
	if !f.DryRun && !f.yes {
		shown = append(shown, Destination(conn, p))
	}
	if f.DryRun || !f.yes {
		shown = append(shown, describe(p))
	}
	question := "Send this?"
	if offer != nil {
		var facts string
		facts, question = offer(ctx, p, out)
		shown = append(shown, facts)
	} else if !f.DryRun {
		shown = append(shown, "")
	}
	if _, err := fmt.Fprint(out, strings.Join(shown, "\n")); err != nil {
		return fmt.Errorf("nothing was sent: %w", err)
	}
	if f.DryRun {
		cmd.PrintErrln("Nothing was sent: this is a dry run.")
		return ErrDryRun
	}
	return f.Confirm(cmd, question)
}

// Destination is the line of a prompt that says which account a write is made as, and at which host.
func Destination(conn config.Connection, p api.Proposal) string {
	line := "As " + conn.Account
	if target, err := url.Parse(p.URL); err == nil {
		line += ", at " + target.Host
	}
	return terminal.Line(line + ":")
}

// describe returns the method, the URL, the headers and the body, in lines that are safe to show.
func describe(p api.Proposal) string {
	lines := []string{terminal.Line(p.Method + " " + p.URL)}
	for _, name := range slices.Sorted(maps.Keys(p.Header)) {
		lines = append(lines, terminal.Line(name+": "+strings.Join(p.Header[name], ", ")))
	}
	if p.Body != "" {
		lines = append(lines, terminal.EscapeJSON(p.Body))
	}
	return strings.Join(lines, "\n") + "\n"
}
