// Package reporting holds what the report commands share: their flags, and the steps from settings to output.
package reporting

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/orgfile"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

var errNeedsZoho = errors.New("it needs ZOHO_CLIENT_ID, ZOHO_CLIENT_SECRET and ZOHO_REFRESH_TOKEN")

// Flags are the flags that every report has.
type Flags struct {
	config.Target

	// ZoomOnly is for a report that cannot read Zoho. Set it before Register.
	ZoomOnly bool

	output       output
	zohoOrgs     string
	findZohoOrgs bool
	customer     string
}

// Register adds the flags to cmd.
func (f *Flags) Register(cmd *cobra.Command) {
	f.Target.Register(cmd)
	f.output.register(cmd)
	if !f.ZoomOnly {
		cmd.Flags().StringVar(&f.zohoOrgs, "zoho-orgs", "", "CSV or .xlsx `file` of Zoho organisations: zoid, name")
		cmd.Flags().BoolVar(&f.findZohoOrgs, "zoho-customers", false, "ask Zoho for your customers' organisations")
	}
	cmd.Flags().StringVar(&f.customer, "customer", "", "only the customer with this `name` or id")
}

// Run gathers a report and writes it. Its error carries the exit status.
func Run[Row any](
	cmd *cobra.Command, f Flags,
	gather func(context.Context, report.Vendors) report.Report[Row], document func(report.Report[Row]) render.Document,
) error {
	if err := f.output.settle(cmd); err != nil {
		return exit.With(exit.Usage, err)
	}
	only := strings.TrimSpace(f.customer)
	if only == "" && cmd.Flags().Changed("customer") {
		return exit.With(exit.Usage, errors.New("--customer is empty"))
	}
	stderr := terminal.For(cmd.ErrOrStderr())
	log := stderr.Warnings()

	settings, closeTarget, err := f.Settings()
	if err != nil {
		return err
	}
	defer closeTarget()
	if f.ZoomOnly && settings.Zoom == nil {
		return exit.With(exit.Usage, errors.New("this report reads only Zoom: it needs ZOOM_ACCOUNT_ID, ZOOM_CLIENT_ID and ZOOM_CLIENT_SECRET"))
	}
	if f.findZohoOrgs && settings.Zoho == nil {
		return exit.With(exit.Usage, fmt.Errorf("--zoho-customers: %w", errNeedsZoho))
	}
	orgs, err := f.orgs(cmd, settings.Zoho)
	if err != nil {
		return exit.With(exit.Usage, fmt.Errorf("--zoho-orgs: %w", err))
	}
	shared, release := settings.Shared(log)
	defer release()
	clients, err := settings.Clients(shared...)
	if err != nil {
		return err
	}

	progress, erase := stderr.Progress()
	r := gather(cmd.Context(), report.Vendors{Zoom: clients.Zoom, Zoho: clients.Zoho, ZohoOrgs: orgs, FindZohoOrgs: f.findZohoOrgs, Only: only, Progress: progress})
	erase()
	if err := cmd.Context().Err(); err != nil {
		return err
	}
	if r.NoSuchCustomer {
		remark(stderr, r)
		return exit.With(exit.Usage, fmt.Errorf("no customer has %q as its whole name, id or Zoom account number", only))
	}
	if !r.Answered {
		remark(stderr, r)
		return errors.New("nothing could be read")
	}
	if err := f.output.print(cmd, withOutcome(document(r), r)); err != nil {
		return fmt.Errorf("writing the report: %w", err)
	}
	remark(stderr, r)
	if len(r.Failures) > 0 {
		return exit.With(exit.Partial, errors.New("the report is partial"))
	}
	return nil
}

// orgs returns the Zoho organisations of the file, or else of the settings.
func (f *Flags) orgs(cmd *cobra.Command, zoho *config.Zoho) ([]orgfile.Org, error) {
	switch given := cmd.Flags().Changed("zoho-orgs"); {
	case given && zoho == nil:
		return nil, errNeedsZoho
	case given:
		return orgfile.Read(input.Of(cmd), f.zohoOrgs)
	case zoho == nil:
		return nil, nil
	case zoho.OrgID != 0:
		return []orgfile.Org{{ID: zoho.OrgID}}, nil
	}
	return zoho.Orgs, nil
}
