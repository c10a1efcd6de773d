package cli

import (
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
)

// ReportResult is a report of any kind.
type ReportResult struct {
	// Document is called only if there is something to print.
	Document func() output.Document
	Notes    []string
	Failures []reseller.Failure
}

// document returns the report with its failures and notes.
func (r ReportResult) document() output.Document {
	d := r.Document()
	for _, f := range r.Failures {
		d.Failures = append(d.Failures, output.Failure{
			Source: string(f.Customer.Source), CustomerID: f.Customer.ID, Customer: f.Customer.Name,
			Error: inFlags.Replace(f.Err.Error()), RetryAt: f.RetryAt(),
		})
	}
	for _, note := range r.Notes {
		d.Notes = append(d.Notes, inFlags.Replace(note))
	}
	return d
}

// remark writes the notes and failures, for standard error.
func (r ReportResult) remark(out terminal.Stream) {
	for _, note := range r.Notes {
		out.Message("note", terminal.Bold, inFlags.Replace(note))
	}
	for _, f := range r.Failures {
		out.Message("failed", terminal.Red, inFlags.Replace(f.Error()))
	}
}
