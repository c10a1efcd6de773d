package render

import (
	"fmt"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// Remarks writes a report's notes and failures, for standard error.
func Remarks[Row any](out terminal.Stream, r report.Report[Row]) {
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
