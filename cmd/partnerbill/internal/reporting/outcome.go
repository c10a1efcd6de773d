package reporting

import (
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
)

// Result is a report of any kind.
type Result struct {
	// Document is called only if there is something to print.
	Document func() render.Document
	Notes    []string
	Failures []reseller.Failure
}

// document returns the report with its failures and notes.
func (r Result) document() render.Document {
	d := r.Document()
	for _, f := range r.Failures {
		d.Failures = append(d.Failures, render.Failure{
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
func (r Result) remark(out terminal.Stream) {
	for _, note := range r.Notes {
		out.Message("note", terminal.Bold, inFlags.Replace(note))
	}
	for _, f := range r.Failures {
		out.Message("failed", terminal.Red, inFlags.Replace(f.Error()))
	}
}
