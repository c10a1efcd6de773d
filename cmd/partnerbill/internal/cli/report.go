package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input/zohoorgs"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// ErrNeedsZoom is for a flag that is given without Zoom's settings.
var ErrNeedsZoom = errors.New("it needs ZOOM_ACCOUNT_ID, ZOOM_CLIENT_ID and ZOOM_CLIENT_SECRET")

var errNeedsZoho = errors.New("it needs ZOHO_CLIENT_ID, ZOHO_CLIENT_SECRET and ZOHO_REFRESH_TOKEN")

// ReportFlags are the flags that every report has.
type ReportFlags struct {
	config.Target

	// ZoomOnly is for a report that cannot read Zoho. Set it before Register.
	ZoomOnly bool

	output       reportOutput
	zohoOrgs     string
	findZohoOrgs bool
	customers    []string
}

// Register adds the flags to cmd.
func (f *ReportFlags) Register(cmd *cobra.Command) {
	f.Target.Register(cmd)
	f.output.register(cmd)
	if !f.ZoomOnly {
		cmd.Flags().StringVar(&f.zohoOrgs, "zoho-orgs", "", "CSV or .xlsx `file` of Zoho organisations: zoid, name")
		cmd.Flags().BoolVar(&f.findZohoOrgs, "zoho-customers", false, "ask Zoho for your customers' organisations")
	}
	cmd.Flags().StringArrayVar(&f.customers, "customer", nil, "only the customer with this `name` or id; repeatable")
}

// ReportRequest is what the settings and the shared flags ask of a report.
type ReportRequest struct {
	Vendors   reseller.Vendors
	Customers []string
	Progress  func(reseller.Progress)
}

// RunReport gathers a report and writes it. gather returns the library's error, and this one's error carries the exit status.
func RunReport(cmd *cobra.Command, f ReportFlags, gather func(context.Context, ReportRequest) (ReportResult, error)) error {
	if err := f.output.settle(cmd); err != nil {
		return exit.With(exit.Usage, err)
	}
	if slices.ContainsFunc(f.customers, func(key string) bool { return strings.TrimSpace(key) == "" }) {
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
		return exit.With(exit.Usage, fmt.Errorf("this report reads only Zoom: %w", ErrNeedsZoom))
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

	vendors := reseller.Vendors{Zoom: clients.Zoom, Zoho: clients.Zoho, FindZohoOrgs: f.findZohoOrgs}
	for _, org := range orgs {
		vendors.ZohoOrgs = append(vendors.ZohoOrgs, reseller.ZohoOrg(org))
	}
	progress, erase := showProgress(stderr)
	r, err := gather(cmd.Context(), ReportRequest{vendors, f.customers, progress})
	erase()
	if err := cmd.Context().Err(); err != nil {
		return err
	}
	return f.conclude(cmd, r, err)
}

// conclude prints what there is of a report, and turns the library's error into the command's.
func (f *ReportFlags) conclude(cmd *cobra.Command, r ReportResult, err error) error {
	partial := errors.Is(err, api.ErrIncomplete)
	if err == nil || partial {
		d := r.document()
		d.Notes = slices.Concat(input.Warned(cmd), d.Notes)
		if err := f.output.print(cmd, d); err != nil {
			return fmt.Errorf("writing the report: %w", err)
		}
	}
	r.remark(terminal.For(cmd.ErrOrStderr()))
	switch {
	case partial:
		return exit.With(exit.Partial, errors.New("the report is partial"))
	case len(r.Failures) > 0:
		return errors.New("nothing could be read")
	case errors.Is(err, reseller.ErrNoSuchCustomer), errors.Is(err, api.ErrInvalid):
		return exit.With(exit.Usage, err)
	}
	return err
}

// orgs returns the Zoho organisations of the file, or else of the settings.
func (f *ReportFlags) orgs(cmd *cobra.Command, zoho *config.Zoho) ([]zohoorgs.Org, error) {
	switch given := cmd.Flags().Changed("zoho-orgs"); {
	case given && zoho == nil:
		return nil, errNeedsZoho
	case given:
		return zohoorgs.Read(input.Of(cmd), f.zohoOrgs)
	case zoho == nil:
		return nil, nil
	case zoho.OrgID != 0:
		return []zohoorgs.Org{{ID: zoho.OrgID}}, nil
	}
	return zoho.Orgs, nil
}
