package main

import (
	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
)

func newLicensesCommand() *cobra.Command {
	var flags reportFlags
	cmd := &cobra.Command{
		Use:     "licenses",
		Aliases: []string{"licences"},
		Short:   "Show what each customer has bought, uses and leaves unused",
		Long: `Show a row for each customer and product, the most unused licences first.

A figure that the vendor does not give is "?", never 0: Zoom does not tell how
much of Phone or Contact Center is used. See 'partnerbill --help' for settings.`,
		Example: `  partnerbill licenses --sandbox
  partnerbill licenses --zoho-orgs customers.csv --format csv > licenses.csv
  partnerbill licenses --format json | jq '.licenses[] | select(.unused > 10)'`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return runReport(cmd, flags, report.Licenses, render.Licenses)
		},
	}
	flags.register(cmd)
	return cmd
}
