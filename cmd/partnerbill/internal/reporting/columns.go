package reporting

import (
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
)

// CustomerColumns are how every row begins. Ids are text, since Zoho's do not survive a float.
func CustomerColumns[Row any](of func(Row) report.Customer) []render.Column[Row] {
	return []render.Column[Row]{
		render.Text("source", func(r Row) string { return string(of(r).Source) }),
		render.Text("customer_id", func(r Row) string { return of(r).ID }),
		render.Text("customer", func(r Row) string { return of(r).Name }),
	}
}

// WithStatus returns a product's name for a table, with its status unless that is the usual one.
func WithStatus(name, status string) string {
	if status == "" || status == report.StatusActive || strings.HasSuffix(strings.ToLower(name), status) {
		return name
	}
	return name + " (" + strings.ReplaceAll(status, "_", " ") + ")"
}
