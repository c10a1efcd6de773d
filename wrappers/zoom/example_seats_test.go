package zoom_test

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// See the price of three more seats, and buy them once.
func ExampleSubscriptions_SetSeats() {
	ctx := context.Background()
	sb, zc, _ := exampleClient()
	defer sb.Close()
	const number = "A-S0000001"
	change := zoom.SeatChange{From: 6, To: 9} // both are totals

	prepared, err := zc.Commerce.Subscriptions.PrepareSeats(ctx, number, change)
	if err != nil {
		panic(err)
	}
	preview, err := zc.Commerce.Orders.Preview(ctx, prepared.Order)
	if err != nil {
		panic(err)
	}
	fmt.Println(prepared.Line.OfferName, "from", prepared.Date, "costs", preview.Metrics.TotalNetAmount)

	for range 2 { // as when a job is run again
		placed, err := zc.Commerce.Subscriptions.SetSeats(ctx, number, change, api.IdempotencyKey("ticket-4711"))
		if err != nil {
			panic(err)
		}
		sb.Advance(time.Minute) // Zoom takes its time
		order, err := zc.Commerce.Orders.Wait(ctx, placed.OrderReferenceID)
		if err != nil {
			panic(err)
		}
		fmt.Println(order.Header.Status, "replayed:", placed.Replayed)
	}
	// Output:
	// Workplace Pro from 2026-03-10 costs 432.00
	// completed replayed: false
	// completed replayed: true
}

// Zoom's reply is lost, and the call reads the plan to find out what happened.
func ExamplePlans_SetHosts() {
	ctx := context.Background()
	sb, zc, customer := exampleClient()
	defer sb.Close()
	sb.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.ApplyThenDrop})

	changed, err := zc.Billing.Plans.SetHosts(ctx, customer.SubAccountID, zoom.HostChange{From: 6, To: 9}, api.IdempotencyKey("ticket-4712"))
	if err != nil {
		panic(err)
	}
	fmt.Println("recovered:", changed.Recovered)

	_, err = zc.Billing.Plans.SetHosts(ctx, customer.SubAccountID, zoom.HostChange{From: 6, To: 7}, api.IdempotencyKey("ticket-4713"))
	fmt.Println("no longer six:", errors.Is(err, api.ErrConflict))
	// Output:
	// recovered: true
	// no longer six: true
}

// All leaves the filters to Zoom, which shows only the last month's subscriptions.
func ExampleSubscriptions_Everything() {
	ctx := context.Background()
	sb, zc, _ := exampleClient()
	defer sb.Close()
	sb.Advance(100 * 24 * time.Hour)

	for subscription, err := range zc.Commerce.Subscriptions.Everything(ctx, commerce.ListSubscriptionsParams{}) {
		if err != nil {
			panic(err) // what came before is only part of the list
		}
		fmt.Println(subscription.SubscriptionOwner.AccountName, "since", subscription.StartDate)
	}
	// Output: Harbor Dental since 2026-03-10
}
