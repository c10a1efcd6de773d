package main

import (
	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/api"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/doctor"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/invoices"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/journal"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/licenses"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/login"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/operation"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/renewals"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/sandbox"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/seats"
)

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "partnerbill",
		Short: "Resell Zoom and Zoho Mail from the shell",
		Long: `partnerbill tells a reseller of Zoom and Zoho Mail what nobody uses, what
renews soon and what Zoom billed last month. It also changes seats, and calls
any operation. A write is shown and confirmed first, and is sent at most once.

Settings come from the environment, or from --env-file. One vendor is enough,
and 'partnerbill login' says where to get its credentials.
  Zoom  ZOOM_ACCOUNT_ID, ZOOM_CLIENT_ID, ZOOM_CLIENT_SECRET
        optional: ZOOM_TIER (free, pro, business), ZOOM_BASE_URL, ZOOM_TOKEN_URL
  Zoho  ZOHO_CLIENT_ID, ZOHO_CLIENT_SECRET, ZOHO_REFRESH_TOKEN
        optional: ZOHO_REGION (US, EU, IN, AU, JP, CN, SA, CA, AE, UK),
        ZOHO_ORG_ID, ZOHO_RATE (calls a minute), ZOHO_BASE_URL, ZOHO_TOKEN_URL
  Both  optional: PARTNERBILL_REDIS_URL, to share tokens, limits and the journal
        'partnerbill journal --help' has the journal's own settings

Exit status: 0 complete, 1 failed, 2 wrong usage, 3 partial,
4 a write may have taken effect.`,
		Example: `  partnerbill licenses --sandbox     # try it, with no credentials
  partnerbill renewals --days 90
  partnerbill licenses --zoho-orgs customers.csv --output licenses.xlsx
  partnerbill commerce subscriptions list --everything
  partnerbill commerce orders create --body order.json --key PO-1001`,
		Version: buildVersion(),
	}
	addGroup(root, "Reports, which only read:", licenses.NewCommand(), renewals.NewCommand(), invoices.NewCommand())
	addGroup(root, "Reading and writing:", seats.NewCommand(), journal.NewCommand())
	addGroup(root, "Every operation:", append(operation.NewCommands(), api.NewCommand())...)
	addGroup(root, "Setting up and testing:", login.NewCommand(), doctor.NewCommand(), sandbox.NewCommand())
	checkBuiltInArgs(root)
	return root
}

// addGroup adds commands that the help lists together under title.
func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, cmd := range commands {
		cmd.GroupID = title
		root.AddCommand(cmd)
	}
}

// checkBuiltInArgs makes an unknown topic or shell wrong usage, where cobra would print help and succeed.
func checkBuiltInArgs(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, topic []string) error {
				_, _, err := root.Find(topic)
				return err
			}
		case "completion": // only a command that can run has its arguments checked
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
		}
	}
}
