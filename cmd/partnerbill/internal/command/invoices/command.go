// Package invoices is the statement for month end: what Zoom billed for each customer, and what to charge them.
package invoices

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/invoices/markup"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

type options struct {
	flags           cli.ReportFlags
	days            periodFlags
	markup, markups string
	billing         bool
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

A price is the cost plus a markup, or a monthly price for each licence. Each row
of --markups has a customer (* for everyone), perhaps a product, and a markup or
a monthly_price. The most exact row wins. A credit is priced as the charge that
it reverses. Findings, such as a period billed twice or a sale below cost, do
not change the exit status.

--billing adds each sub account's invoices. Zoom lists those once in 200
minutes, so its replies are cached for that long.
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
	cmd.Flags().StringVar(&o.markups, "markups", "", "CSV or .xlsx `file` of rates by customer and product")
	cmd.Flags().BoolVar(&o.billing, "billing", false, "add the invoices of Zoom's master billing")
	return cmd
}

func (o *options) run(cmd *cobra.Command) error {
	wanted, err := o.read(cmd)
	if err != nil {
		return exit.With(exit.Usage, err)
	}
	return cli.RunReport(cmd, o.flags, func(ctx context.Context, q cli.ReportRequest) (cli.ReportResult, error) {
		wanted.Customers, wanted.Progress = q.Customers, q.Progress
		s, err := reseller.Invoices(ctx, q.Vendors, wanted)
		if s == nil {
			return cli.ReportResult{}, err
		}
		return cli.ReportResult{
			Notes: append(findingsNote(s), s.Notes...), Failures: s.Failures, Document: func() output.Document { return document(s) },
		}, err
	})
}

// read turns the flags, and the file of rates, into the library's options.
func (o *options) read(cmd *cobra.Command) (wanted reseller.InvoiceOptions, err error) {
	files := input.Of(cmd)
	if wanted.From, wanted.To, err = o.days.period(cmd.Flags().Changed, time.Now()); err != nil {
		return wanted, err
	}
	rate, err := markup.ParseRate(o.markup)
	if err != nil {
		return wanted, fmt.Errorf("--markup: %w", err)
	}
	if doubt := markup.Doubt(o.markup, rate); doubt != "" {
		files.Warn("--markup: " + doubt)
	}
	if wanted.Markup = wire.DecimalOf(rate); cmd.Flags().Changed("markups") {
		if wanted.Rates, err = markup.Read(files, o.markups); err != nil {
			return wanted, fmt.Errorf("--markups: %w", err)
		}
	}
	if wanted.Billing = o.billing; o.billing && cmd.Flag("sandbox").Value.String() != "true" {
		if wanted.Cache, err = replyCache(); err != nil {
			files.Warn(fmt.Sprintf("--billing has no cache, so a second run will fail for 200 minutes: %v", err))
		}
	}
	return wanted, nil
}
