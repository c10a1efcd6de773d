package reporting

import (
	"fmt"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// withOutcome adds a report's failures and notes to its document.
func withOutcome[Row any](d render.Document, r report.Report[Row]) render.Document {
	for _, f := range r.Failures {
		d.Failures = append(d.Failures, render.Failure{
			Source: string(f.Customer.Source), CustomerID: f.Customer.ID, Customer: f.Customer.Name, Error: f.Err.Error(), RetryAt: f.RetryAt(),
		})
	}
	d.Notes = r.Notes
	return d
}

// remark writes a report's notes and failures, for standard error.
func remark[Row any](out terminal.Stream, r report.Report[Row]) {
	for _, note := range r.Notes {
		out.Message("note", terminal.Bold, note)
	}
	for _, f := range r.Failures {
		who := f.Customer.Source.Title()
		switch c := f.Customer; {
		case c.Name != "" && c.ID != "":
			who = fmt.Sprintf("%s (%s %s)", c.Name, who, c.ID)
		case c.Label() != "":
			who += " " + c.Label()
		}
		out.Message("failed", terminal.Red, who+": "+f.Err.Error())
	}
}
