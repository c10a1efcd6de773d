package cli

import (
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/reseller"
)

// CustomerColumns are how every row begins. Ids are text, since Zoho's do not survive a float.
func CustomerColumns[Row any](of func(Row) reseller.Customer) []output.Column[Row] {
	return []output.Column[Row]{
		output.Text("source", func(r Row) string { return string(of(r).Source) }),
		output.Text("customer_id", func(r Row) string { return of(r).ID }),
		output.Text("customer", func(r Row) string { return of(r).Name }),
	}
}

// JoinColumns are what the rows of different reports are joined by, whatever their customers are called.
func JoinColumns[Row any](of func(Row) (who reseller.Customer, subscription string)) []output.Column[Row] {
	return []output.Column[Row]{
		output.Text("zoom_account_number", func(r Row) string { who, _ := of(r); return who.ZoomAccountNumber }),
		output.Text("subscription", func(r Row) string { _, number := of(r); return number }),
	}
}

// ProductWithStatus returns a product's name for a table, with its status unless that is the usual one.
func ProductWithStatus(name string, status reseller.Status) string {
	if status == "" || status == reseller.StatusActive || strings.HasSuffix(strings.ToLower(name), string(status)) {
		return name
	}
	return name + " (" + strings.ReplaceAll(string(status), "_", " ") + ")"
}
