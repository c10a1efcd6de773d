// Package reporting holds what the report commands share: their flags, and the steps from settings to output.
package reporting

import (
	"context"
	"errors"
	"fmt"
	"log/slog"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/orgfile"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// Flags are the flags that every report has.
type Flags struct {
	config.Target

	format   render.Format
	zohoOrgs string
}

// Register adds the flags to cmd.
func (f *Flags) Register(cmd *cobra.Command) {
	f.Target.Register(cmd)
	f.format = render.Table
	cmd.Flags().Var(&f.format, "format", "table, csv or json")
	cmd.Flags().StringVar(&f.zohoOrgs, "zoho-orgs", "", "CSV `file` of Zoho organisations: zoid, name")

	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(render.Formats(), cobra.ShellCompDirectiveNoFileComp)))
	cmd.ValidArgsFunction = cobra.NoFileCompletions
}

// Run gathers a report and writes it. Its error carries the exit status.
func Run[Row any](
	cmd *cobra.Command, f Flags,
	gather func(context.Context, report.Vendors) report.Report[Row], document func(report.Report[Row]) render.Document,
) error {
	stdout, stderr := render.Output{Stream: terminal.For(cmd.OutOrStdout()), Format: f.format}, terminal.For(cmd.ErrOrStderr())
	log := stderr.Warnings()

	settings, closeTarget, err := f.Settings()
	if err != nil {
		return err
	}
	defer closeTarget()
	orgs, err := f.orgs(cmd, settings.Zoho, log)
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
	r := gather(cmd.Context(), report.Vendors{Zoom: clients.Zoom, Zoho: clients.Zoho, ZohoOrgs: orgs, Progress: progress})
	erase()
	if err := cmd.Context().Err(); err != nil {
		return err
	}
	if !r.Answered {
		remark(stderr, r)
		return errors.New("nothing could be read")
	}
	d := document(r)
	d.Failures, d.Notes = failureSheet(r.Failures), r.Notes
	if err := stdout.Print(d); err != nil {
		return fmt.Errorf("writing the report: %w", err)
	}
	remark(stderr, r)
	if len(r.Failures) > 0 {
		return exit.With(exit.Partial, errors.New("the report is partial"))
	}
	return nil
}

// orgs returns the Zoho organisations of the file, or else of the settings.
func (f *Flags) orgs(cmd *cobra.Command, zoho *config.Zoho, log *slog.Logger) ([]orgfile.Org, error) {
	switch given := cmd.Flags().Changed("zoho-orgs"); {
	case given && f.zohoOrgs == "":
		return nil, errors.New("the file's name is empty")
	case given && zoho == nil:
		return nil, errors.New("it needs ZOHO_CLIENT_ID, ZOHO_CLIENT_SECRET and ZOHO_REFRESH_TOKEN")
	case given:
		list, err := orgfile.Read(f.zohoOrgs)
		for _, warning := range list.Warnings {
			log.Warn(f.zohoOrgs + ": " + warning)
		}
		return list.Orgs, err
	case zoho == nil:
		return nil, nil
	case zoho.OrgID != 0:
		return []orgfile.Org{{ID: zoho.OrgID}}, nil
	}
	return zoho.Orgs, nil
}
