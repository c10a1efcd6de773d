package reseller_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func ExampleLicenses() {
	sb := sandbox.New() // a fake of both vendors
	defer sb.Close()
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
	if err != nil {
		log.Panic(err)
	}
	report, err := reseller.Licenses(context.Background(), reseller.Vendors{Zoom: zc}, reseller.LicenseOptions{})
	if err != nil {
		log.Panic(err)
	}
	for _, l := range report.Rows[:2] {
		fmt.Printf("%s: %s of %s unused, in %s\n", l.Customer.Name, l.Unused(), l.Bought, l.Product)
	}
	fmt.Println("Unused in all:", reseller.TallyOf(report.Rows).Unused)
	// Output:
	// Eskerfield Academy: 23 of 120 unused, in Zoom Education
	// Cindervale Support: 18 of 30 unused, in Zoom Workplace Business
	// Unused in all: 65
}

// A customer that fails costs the report none of the others.
func ExampleLicenses_partial() {
	sb := sandbox.New()
	defer sb.Close()
	sb.Inject(sandbox.Fault{Match: "sub-00002", Kind: sandbox.ServerError, Times: -1})
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), append(sb.ZoomOptions(), api.WithRetries(0))...)
	if err != nil {
		log.Panic(err)
	}
	report, err := reseller.Licenses(context.Background(), reseller.Vendors{Zoom: zc}, reseller.LicenseOptions{})
	if err != nil && !errors.Is(err, api.ErrIncomplete) {
		log.Panic(err)
	}
	for _, failure := range report.Failures {
		fmt.Println("The report lacks", failure.Customer.Name)
	}
	// Output: The report lacks Brennholt Optik GmbH
}

func ExampleRenewals() {
	sb := sandbox.New(sandbox.WithClock(time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)))
	defer sb.Close()
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
	if err != nil {
		log.Panic(err)
	}
	options := reseller.RenewalOptions{From: wire.DateOf(sb.Now()), Days: 30, Customers: []string{"Alderwick Freight"}}
	report, err := reseller.Renewals(context.Background(), reseller.Vendors{Zoom: zc}, options)
	if err != nil {
		log.Panic(err)
	}
	for _, r := range report.Rows {
		fmt.Println(r.Date, r.Customer.Source, r.AmountKind, r.Amount)
	}
	// Output:
	// 2027-03-21 zoom-commerce net_mrr 1155.00
	// 2027-03-22 zoom-billing renewal_total 15120.00
}
