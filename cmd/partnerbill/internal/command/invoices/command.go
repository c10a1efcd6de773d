// Package invoices is the statement for month end: what Zoom billed for each customer, and what to charge them.
package invoices

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/invoices/markup"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/invoices/statement"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/reporting"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

type options struct {
	flags           reporting.Flags
	days            periodFlags
	markup, markups string
}

// NewCommand returns the command "invoices".
func NewCommand() *cobra.Command {
	var o options
	o.flags.ZoomOnly, o.flags.AddData = true, addLastMonth
	cmd := &cobra.Command{
		Use:   "invoices",
		Short: "Show what Zoom billed for each customer, and check it",
		Long: `Show each invoice line and memo of Zoom Commerce, paid or not, with its cost and
your price. Credits count against the totals, which equal what Zoom billed.

A price is the cost plus the markup, rounded once on each line, a half away from
zero. Findings are lines that do not add up, a period billed twice, and charges
after a subscription ended. They do not change the exit status.
See 'partnerbill --help' for settings.`,
		Example: `  partnerbill invoices --sandbox --markup 15
  partnerbill invoices --month 2026-11 --markups rates.csv -o november.xlsx
  partnerbill invoices --from 2026-01-01 --format json | jq .findings`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return o.run(cmd) },
	}
	o.flags.Register(cmd)
	o.days.register(cmd)
	cmd.Flags().StringVar(&o.markup, "markup", "0", "the `percent` to add to the cost")
	cmd.Flags().StringVar(&o.markups, "markups", "", "CSV or .xlsx `file` of rates: customer, markup")
	return cmd
}

func (o *options) run(cmd *cobra.Command) error {
	files, now := input.Of(cmd), time.Now()
	period, err := o.days.period(cmd.Flags().Changed, now)
	if err != nil {
		return exit.With(exit.Usage, err)
	}
	rate, err := markup.ParseRate(o.markup)
	if err != nil {
		return exit.With(exit.Usage, fmt.Errorf("--markup: %w", err))
	}
	if doubt := markup.Doubt(o.markup, rate); doubt != "" {
		files.Warn("--markup: " + doubt)
	}
	var rates markup.Table
	if cmd.Flags().Changed("markups") {
		if rates, err = markup.Read(files, o.markups); err != nil {
			return exit.With(exit.Usage, fmt.Errorf("--markups: %w", err))
		}
	}

	return reporting.Run(cmd, o.flags, func(ctx context.Context, q reporting.Request) (reporting.Result, error) {
		only := strings.Join(q.Customers, ", ")
		s := statement.Gather(ctx, report.Vendors{Zoom: q.Vendors.Zoom, Only: only, Progress: q.Progress}, period)
		unmatched := rates.Match(s.Known)
		s.Price(func(c statement.Customer) decimal.Decimal { return rates.Rate(c, rate) })
		var err error
		switch {
		case s.NoSuchCustomer:
			err = fmt.Errorf("%w: no customer has %q as its whole name, id or Zoom account number", reseller.ErrNoSuchCustomer, only)
		case !s.Answered:
			err = errors.New("nothing could be read")
		case len(s.Failures) > 0:
			err = api.ErrIncomplete
		}
		return reporting.Result{Notes: append(notesOn(&s, period, now), s.Notes...), Failures: s.Failures, Document: func() render.Document {
			for _, warning := range unmatched {
				files.Warn(warning)
			}
			return document(&s, period)
		}}, err
	})
}
