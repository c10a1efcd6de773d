// Package login is the command that gets a first Zoho refresh token.
package login

import (
	"github.com/spf13/cobra"
)

// NewCommand returns the command "login".
func NewCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "login",
		Short: "Get the credentials that the other commands need",
		Long: `Zoho needs a refresh token, which 'partnerbill login zoho' gets.

Zoom needs no login. At https://marketplace.zoom.us, build a Server-to-Server
OAuth app, give it scopes and activate it. Its credentials are the settings
ZOOM_ACCOUNT_ID, ZOOM_CLIENT_ID and ZOOM_CLIENT_SECRET.`,
		Args: cobra.NoArgs, // only a command that can run has its arguments checked
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(newZohoCommand())
	return cmd
}
