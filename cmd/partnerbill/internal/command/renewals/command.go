// Package renewals is the report on what renews or expires soon.
package renewals

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

const maxDays = 3660

// NewCommand returns the command "renewals".
func NewCommand() *cobra.Command {
	var (
		flags   cli.ReportFlags
		options reseller.RenewalOptions
		from    string
	)
	cmd := &cobra.Command{
		Use:   "renewals",
		Short: "Show what renews or expires soon",
		Long: `Show Zoom Commerce subscriptions and trials, Zoom billing renewals and Zoho
expiries, the nearest first. Days are counted in UTC.

Commerce gives a month's recurring revenue (MRR), billing the cost of the whole
renewal, and Zoho no amount. Totals never mix kinds or currencies.
See 'partnerbill --help' for settings.`,
		Example: `  partnerbill renewals --sandbox
  partnerbill renewals --sandbox --unused --skip-monthly
  partnerbill renewals --days 90 --format csv > renewals.csv
  partnerbill renewals --format json | jq .totals`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if options.Days < 1 || options.Days > maxDays {
				return exit.With(exit.Usage, fmt.Errorf("--days is %d: use 1 to %d", options.Days, maxDays))
			}
			if cmd.Flags().Changed("from") {
				day, err := cli.ParseDay("from", from, "2006-1-2", "2026-11-01")
				if err != nil {
					return exit.With(exit.Usage, err)
				}
				options.From = wire.DateOf(day)
			}
			return cli.RunReport(cmd, flags, func(ctx context.Context, q cli.ReportRequest) (cli.ReportResult, error) {
				options.Customers, options.Progress = q.Customers, q.Progress
				r, err := reseller.Renewals(ctx, q.Vendors, options)
				if r == nil {
					return cli.ReportResult{}, err
				}
				return cli.ReportResult{
					Document: func() output.Document { return document(r, options.WithLicenses) }, Notes: r.Notes, Failures: r.Failures,
				}, err
			})
		},
	}
	flags.Register(cmd)
	cmd.Flags().IntVar(&options.Days, "days", 60, "how many days to look ahead")
	cmd.Flags().StringVar(&from, "from", "", "the `day` to count from, as 2026-11-01 (default: today)")
	cmd.Flags().BoolVar(&options.WithLicenses, "unused", false, "show each customer's unused licences")
	cmd.Flags().BoolVar(&options.SkipMonthly, "skip-monthly", false, "leave out plans that renew monthly")
	return cmd
}
