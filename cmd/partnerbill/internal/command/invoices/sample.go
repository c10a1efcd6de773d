package invoices

import (
	"time"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
)

// addLastMonth gives the sandbox some business in the last whole month. Its default customers are billed once a year,
// so on most days they have none.
func addLastMonth(sb *sandbox.Sandbox) error {
	year, month, _ := sb.Now().UTC().Date()
	first := time.Date(year, month-1, 1, 0, 0, 0, 0, time.UTC)
	dental := sb.AddCustomer(sandbox.Customer{Name: "Harbor Dental", Renewal: first.AddDate(1, 0, 2), Plans: []sandbox.Plan{
		{Key: "plan_base", Type: "business_yearly", Bought: 12}, {Key: "plan_zoom_rooms", Type: "zroom_yearly", Bought: 2},
	}})
	sb.AddCustomer(sandbox.Customer{Name: "Lindqvist Bygg", Currency: "EUR", Renewal: first.AddDate(1, 0, 11), Plans: []sandbox.Plan{
		{Key: "plan_base", Type: "yearly", Bought: 7},
	}})
	_, err := sb.AddMemo(sandbox.Memo{
		CRMAccountNumber: dental.CRMAccountNumber, Amount: wire.MustDecimal("-86.50"), Date: first.AddDate(0, 0, 19), Reason: "Service credit",
	})
	return err
}
