package webhook_test

import (
	"context"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
	"github.com/partnerbill/partnerbill/wrappers/zoom/webhook"
)

// The sandbox stands in for Zoom here. In production, give the handler to your HTTP server.
func Example() {
	const secretToken = "the app's secret token"
	handler, err := webhook.NewHandler(secretToken, func(_ context.Context, event webhook.Event) error {
		if event.Order == nil {
			fmt.Printf("%s: %s\n", event.Type, event.Body)
			return nil
		}
		fmt.Println(event.ID, "says that", event.Order.OrderReferenceID, "is", event.Order.Status)
		return nil // an error would have Zoom deliver the event again
	})
	if err != nil {
		panic(err)
	}

	sb := sandbox.New(sandbox.Empty(), sandbox.WithStoppedClock())
	defer sb.Close()
	sb.SendWebhooksTo(handler, secretToken)
	fmt.Println("placed", placeOrder(sb))
	sb.Advance(time.Minute)

	// Output:
	// placed OR-0000001
	// event-000001 says that OR-0000001 is completed
}

// placeOrder orders ten licences for a new customer, and returns the order's reference.
func placeOrder(sb *sandbox.Sandbox) string {
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
	if err != nil {
		panic(err)
	}
	customer := sb.AddCustomer(sandbox.Customer{Name: "Harbor Dental"})
	placed, err := zc.Commerce.Orders.CreateOnce(context.Background(), commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: wire.DateOf(sb.Now()), PONumber: "PO-1001"},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: customer.CRMAccountNumber,
			SoldToCRMContactNumber:      customer.CRMContactNumber,
			Currency:                    "USD",
			InitialTerm:                 commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12},
			AddOffers:                   []commerce.OfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(10)}},
		}},
	})
	if err != nil {
		panic(err)
	}
	return placed.OrderReferenceID
}
