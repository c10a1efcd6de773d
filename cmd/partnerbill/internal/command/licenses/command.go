// Package licenses is the report on what each customer has bought, uses and leaves unused.
package licenses

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/cli"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/reseller"
)

// NewCommand returns the command "licenses".
func NewCommand() *cobra.Command {
	var (
		flags   cli.ReportFlags
		options reseller.LicenseOptions
	)
	cmd := &cobra.Command{
		Use:     "licenses",
		Aliases: []string{"licences"},
		Short:   "Show what each customer has bought, uses and leaves unused",
		Long: `Show a row for each customer and product, the most unused licences first.

A figure that the vendor does not give is "?", never 0: Zoom does not tell how
much of Contact Center is used, and tells it of Phone only to an app that has a
Phone scope. See 'partnerbill --help' for settings.`,
		Example: `  partnerbill licenses --sandbox
  partnerbill licenses --sandbox --customer "Alderwick Freight"
  partnerbill licenses --own-account
  partnerbill licenses --zoho-orgs customers.csv --format csv > licenses.csv
  partnerbill licenses --format json | jq '.licenses[] | select(.unused > 10)'`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if options.OwnAccount && (options.Commerce || cmd.Flags().Changed("customer")) {
				return exit.With(exit.Usage, errors.New("--own-account reads no customer: leave out --commerce and --customer"))
			}
			return cli.RunReport(cmd, flags, func(ctx context.Context, q cli.ReportRequest) (cli.ReportResult, error) {
				if options.OwnAccount && q.Vendors.Zoom == nil {
					return cli.ReportResult{}, exit.With(exit.Usage, fmt.Errorf("--own-account: %w", cli.ErrNeedsZoom))
				}
				options.Customers, options.Progress = q.Customers, q.Progress
				r, err := reseller.Licenses(ctx, q.Vendors, options)
				if r == nil {
					return cli.ReportResult{}, err
				}
				return cli.ReportResult{Document: func() output.Document { return document(r) }, Notes: r.Notes, Failures: r.Failures}, err
			})
		},
	}
	flags.Register(cmd)
	cmd.Flags().BoolVar(&options.Commerce, "commerce", false, "add the customers that are only in Zoom Commerce")
	cmd.Flags().BoolVar(&options.OwnAccount, "own-account", false, "read your own Zoom account, partner or not")
	return cmd
}
