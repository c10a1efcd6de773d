package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/specgen/internal/drift"
	"github.com/partnerbill/partnerbill/cmd/specgen/internal/spec"
)

var errDrift = errors.New("the spec differs from the vendor's document")

func newDriftCommand(dir *string) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "drift (<api> <vendor-openapi-file>... | [<api>] <doctor-report>)",
		Short: "List what differs on the wire between a spec and the vendor",
		Long: "Drift compares a spec with the vendor's OpenAPI 3.0 or 3.1 document, in JSON or YAML. Name several files if the\n" +
			"vendor publishes the API in parts. Or it compares the specs with the live replies that partnerbill doctor --all\n" +
			"--format json has reported. It exits with 1 on drift, and with 2 if it could not compare.\n\n" +
			"The APIs are " + strings.Join(apiNames(), ", ") + ".",
		Example: "  specgen drift zoom-billing billing.json accounts.json\n  specgen drift doctor.json",
	}
	format := cmd.Flags().String("format", "text", "text or json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) == 0, len(args) == 1 && slices.Contains(apiNames(), args[0]):
			return errors.New("drift needs an API and a file, or a report of the doctor's\n\tfix: run specgen " + cmd.Use)
		case *format != "text" && *format != "json":
			return fmt.Errorf("the format %q is not known\n\tfix: use text or json", *format)
		}
		report, err := findDrift(*dir, args)
		if err != nil {
			return err
		}
		if err := printReport(cmd.OutOrStdout(), report, *format); err != nil {
			return fmt.Errorf("printing the report: %w", err)
		}
		if len(report.Findings) > 0 {
			return errDrift
		}
		if report.IsInconclusive() {
			return errors.New("some of the doctor's checks failed, so there may be drift that it could not see\n\tfix: mend them, and run it again")
		}
		return nil
	}
	return cmd
}

func findDrift(dir string, args []string) (drift.Report, error) {
	if len(args) == 1 {
		return fromDoctor(dir, apiNames(), args[0])
	}
	api, files := args[0], args[1:]
	if !slices.Contains(apiNames(), api) {
		return drift.Report{}, fmt.Errorf("the API %q is not known\n\tfix: use one of: %s", api, strings.Join(apiNames(), ", "))
	}
	if len(files) == 1 {
		if report, err := fromDoctor(dir, []string{api}, files[0]); !errors.Is(err, drift.ErrNotTheDoctors) {
			return report, err
		}
	}
	return fromDocuments(dir, api, files)
}

func fromDoctor(dir string, apis []string, file string) (drift.Report, error) {
	data, err := os.ReadFile(file) //nolint:gosec // the user names it
	if err != nil {
		return drift.Report{}, fmt.Errorf("reading what to compare with: %w", err)
	}
	diagnosis, err := drift.ReadDiagnosis(file, data)
	if err != nil {
		return drift.Report{}, err
	}
	specs := make([]*spec.Spec, len(apis))
	for i, api := range apis {
		if specs[i], err = spec.Load(os.DirFS(dir), api); err != nil {
			return drift.Report{}, err
		}
	}
	return diagnosis.Compare(specs)
}

func fromDocuments(dir, api string, files []string) (drift.Report, error) {
	ours, err := spec.Load(os.DirFS(dir), api)
	if err != nil {
		return drift.Report{}, err
	}
	var vendor drift.Vendor
	for _, file := range files {
		data, err := os.ReadFile(file) //nolint:gosec // the user names it
		if err != nil {
			return drift.Report{}, fmt.Errorf("reading the vendor's document: %w", err)
		}
		if err := vendor.Add(file, data); err != nil {
			return drift.Report{}, err
		}
	}
	findings, err := drift.Compare(ours, &vendor)
	return drift.Report{API: api, Findings: findings}, err
}

func printReport(w io.Writer, report drift.Report, format string) (err error) {
	text := report.Text()
	if format == "json" {
		if text, err = report.JSON(); err != nil {
			return err
		}
	}
	_, err = io.WriteString(w, text)
	return err
}
