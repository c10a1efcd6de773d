package reporting

import (
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

func failureSheet(failures []report.Failure) render.Sheet {
	return render.NewSheet("failures", failures, append(CustomerColumns(func(f report.Failure) report.Customer { return f.Customer }),
		render.Text("error", func(f report.Failure) string { return f.Err.Error() }),
		render.Text("retry_at", func(f report.Failure) string {
			if f.RetryAt().IsZero() {
				return ""
			}
			return f.RetryAt().UTC().Format(time.RFC3339)
		}),
	))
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
