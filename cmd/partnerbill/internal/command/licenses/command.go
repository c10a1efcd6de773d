// Package licenses is the report on what each customer has bought, uses and leaves unused.
package licenses

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/reporting"
)

// NewCommand returns the command "licenses".
func NewCommand() *cobra.Command {
	var (
		flags        reporting.Flags
		alsoCommerce bool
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
  partnerbill licenses --zoho-orgs customers.csv --format csv > licenses.csv
  partnerbill licenses --format json | jq '.licenses[] | select(.unused > 10)'`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return reporting.Run(cmd, flags, func(ctx context.Context, v report.Vendors) report.Report[report.License] {
				v.AlsoCommerce = alsoCommerce
				return report.Licenses(ctx, v)
			}, document)
		},
	}
	flags.Register(cmd)
	cmd.Flags().BoolVar(&alsoCommerce, "commerce", false, "add the customers that are only in Zoom Commerce")
	return cmd
}
