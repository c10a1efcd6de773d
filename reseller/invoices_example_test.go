package reseller_test

import (
	"context"
	"fmt"
	"log"

	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func ExampleInvoices() {
	sb := sandbox.New() // a fake of both vendors
	defer sb.Close()
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
	if err != nil {
		log.Panic(err)
	}
	statement, err := reseller.Invoices(context.Background(), reseller.Vendors{Zoom: zc}, reseller.InvoiceOptions{
		From: wire.DateOf(sb.Now().AddDate(-1, 0, 0)), Customers: []string{"Alderwick Freight"},
		Markup: wire.MustDecimal("15"), Rates: []reseller.Rate{{Customer: "*", Product: "Workplace Business", MonthlyPrice: wire.MustDecimal("19.50")}},
	})
	if err != nil {
		log.Panic(err) // never bill from a partial statement
	}
	for _, l := range statement.Rows {
		fmt.Printf("%s x %s: cost %s, price %s (%s)\n", l.Quantity, l.Product, l.Cost, l.Price, l.Rate)
	}
	// Output:
	// 40 x Workplace Business: cost 7920.00, price 9360.00 (*, Workplace Business)
	// 3 x Webinars: cost 1890.00, price 2173.50 (default)
	// 25 x Phone: cost 4050.00, price 4657.50 (default)
}
