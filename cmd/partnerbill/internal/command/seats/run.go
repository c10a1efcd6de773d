package seats

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// holder is what has the licences: a subscription or a sub account.
type holder interface {
	// unit is what Zoom calls one licence of it.
	unit() string
	// find lets the argument be a customer's name.
	find(context.Context, *zoom.Client) error
	// row is the change as a row of a sheet.
	row() reseller.SeatRow
	present(context.Context, *zoom.Client) (summary, []reseller.License, error)
	// describe returns the facts of a change, but for its totals.
	describe(api.Proposal) summary
	// set makes the change. Its result is nil unless Zoom has accepted it, in this run or an earlier one.
	set(context.Context, *zoom.Client, ...api.CallOption) (*result, error)
}

type result struct {
	recovered bool
	order     string
	done      string // a sentence, for when the total holds
}

type flags struct {
	cli.WriteFlags

	target   config.Target
	from, to total
	maxPrice price
	format   output.Format
}

func (f *flags) register(cmd *cobra.Command) {
	cmd.Flags().Var(&f.from, "from", "how many the customer has in all, before")
	cmd.Flags().Var(&f.to, "to", "how many the customer is to have in all, after")
	cmd.Flags().Var(&f.maxPrice, "max-price", "send nothing at a higher or unknown price")
	f.format = output.Table
	cmd.Flags().Var(&f.format, "format", "table, csv or json")
	f.Looks = true
	f.Register(cmd)
	f.target.Register(cmd)
}

func (f *flags) run(cmd *cobra.Command, h holder) error {
	if err := f.Check(cmd); err != nil {
		return err
	}
	// A script whose totals went missing must not end as a success.
	isChange := slices.ContainsFunc([]string{"from", "to", "yes", "key", "dry-run", "at-term-end", "po-number", "max-price"}, cmd.Flags().Changed)
	switch {
	case f.format == output.XLSX:
		return exit.With(exit.Usage, errors.New("--format is table, csv or json here"))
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
	if err := h.find(cmd.Context(), conn.Zoom); err != nil {
		return err
	}
	if isChange {
		return withHint(f.change(cmd, conn, h))
	}
	present, lines, err := h.present(cmd.Context(), conn.Zoom)
	if err != nil {
		return err
	}
	out := terminal.For(cmd.OutOrStdout())
	if f.format != output.Table {
		return output.Printer{Stream: out, Format: f.format}.Print(linesDocument(lines))
	}
	_, err = io.WriteString(out, present.text(out))
	return err
}

func (f *flags) change(cmd *cobra.Command, conn config.Connection, h holder) error {
	var offered bool
	out, outcome := terminal.For(cmd.OutOrStdout()), reseller.SeatResult{SeatRow: h.row()}
	if f.format != output.Table { // what is for people must not come between
		cmd.SetOut(cmd.ErrOrStderr())
	}
	offer := func(_ context.Context, p api.Proposal, out terminal.Stream) (facts, question string) {
		offered, outcome.Preview = true, p
		after := fmt.Sprintf("%s in all (%s)", count(int(f.to), h.unit()), difference(f.from, f.to))
		s := h.describe(p)
		s.rows = slices.Insert(s.rows, 0, row{"Before", count(int(f.from), h.unit()) + " in all"}, row{"After", after})
		s.notes = append(s.notes, p.Warnings...)
		return s.text(out), "Change to " + after + "?"
	}
	var made *result
	err := f.Send(cmd, conn, offer, func(ctx context.Context, clients config.Clients, opts ...api.CallOption) (err error) {
		if opts = append(opts, zoom.WaitForTotal()); f.maxPrice.IsSet() {
			opts = append(opts, zoom.MaxPrice(f.maxPrice.Decimal))
		}
		made, err = h.set(ctx, clients.Zoom, opts...)
		return err
	})
	outcome.Outcome, outcome.Err = reseller.SeatOutcomeOf(err), err
	switch {
	case errors.Is(err, cli.ErrDryRun):
		outcome.Outcome, outcome.Err, err = reseller.SeatReady, nil, nil
	case made == nil:
	case !offered && err != nil:
		cmd.PrintErrln("Nothing was sent: an earlier run sent this change.")
	case !offered:
		cmd.PrintErrln("Nothing was sent: an earlier run made this change.")
	case made.recovered:
		cmd.PrintErrln("Zoom's reply was lost, but Zoom shows the change.")
	}
	var unprinted error
	switch {
	case f.format != output.Table && exit.StatusOf(err) != exit.Usage:
		if made != nil {
			outcome.Order, outcome.Earlier = made.order, !offered
		}
		unprinted = output.Printer{Stream: out, Format: f.format}.Print(changeDocument(outcome))
	case err == nil && made != nil:
		_, unprinted = fmt.Fprintln(out, out.Wrap(terminal.Line(made.done)))
	}
	if err != nil || made == nil {
		return cmp.Or(err, unprinted)
	}
	return cli.Unprinted(unprinted, made.done)
}

// findFailure gives the error of a search by name its exit status. What may be an id is left for Zoom to refuse.
func findFailure(key string, err error) error {
	_, answered := errors.AsType[*api.Error](err)
	switch mayBeID := idLike.MatchString(key); {
	case errors.Is(err, api.ErrInvalid) && !answered, errors.Is(err, reseller.ErrNoSuchCustomer) && !mayBeID:
		return exit.With(exit.Usage, err)
	case mayBeID:
		return nil
	}
	return err
}

var idLike = regexp.MustCompile(`^[\w-]+$`)

// isUnknown reports whether a read by id shows that Zoom has no such id.
func isUnknown(err error) bool {
	return errors.Is(err, api.ErrNotFound) || errors.Is(err, api.ErrInvalid)
}

// withHint names the flag that an error of the library calls for.
func withHint(err error) error {
	switch {
	case errors.Is(err, zoom.ErrAmbiguousLine):
		return fmt.Errorf("%w\nGive its id or its product's name as --line", err)
	case errors.Is(err, zoom.ErrPrice):
		return fmt.Errorf("%w\n--max-price sets the highest price", err)
	}
	return err
}
