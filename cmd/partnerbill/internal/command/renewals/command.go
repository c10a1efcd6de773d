// Package renewals is the report on what renews or expires soon.
package renewals

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/reporting"
)

const maxDays = 3660

// NewCommand returns the command "renewals".
func NewCommand() *cobra.Command {
	var (
		flags reporting.Flags
		days  int
		query report.RenewalQuery
	)
	cmd := &cobra.Command{
		Use:   "renewals",
		Short: "Show what renews or expires soon",
		Long: `Show Zoom Commerce subscriptions, Zoom billing renewals and Zoho expiries, the
nearest first. Days are counted in UTC.

Commerce gives a month's recurring revenue (MRR), billing the cost of the whole
renewal, and Zoho no amount. Totals never mix kinds or currencies.
See 'partnerbill --help' for settings.`,
		Example: `  partnerbill renewals --sandbox
  partnerbill renewals --sandbox --unused --skip-monthly
  partnerbill renewals --days 90 --format csv > renewals.csv
  partnerbill renewals --format json | jq .totals`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if days < 1 || days > maxDays {
				return exit.With(exit.Usage, fmt.Errorf("--days is %d: use 1 to %d", days, maxDays))
			}
			query.Period = report.Ahead(time.Now(), days)
			return reporting.Run(cmd, flags,
				func(ctx context.Context, v report.Vendors) report.Report[report.Renewal] {
					return report.Renewals(ctx, v, query)
				},
				func(r report.Report[report.Renewal]) render.Document { return document(r, query) },
			)
		},
	}
	flags.Register(cmd)
	cmd.Flags().IntVar(&days, "days", 60, "how many days to look ahead")
	cmd.Flags().BoolVar(&query.WithLicenses, "unused", false, "show each customer's unused licences")
	cmd.Flags().BoolVar(&query.SkipMonthly, "skip-monthly", false, "leave out monthly plans")
	return cmd
}
