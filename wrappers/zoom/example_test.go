package zoom_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// exampleClient returns a sandbox in memory, a client of it, and a customer with six hosts.
func exampleClient() (*sandbox.Sandbox, *zoom.Client, sandbox.Customer) {
	sb := sandbox.New(sandbox.Empty(), sandbox.WithClock(time.Date(2026, time.March, 10, 9, 0, 0, 0, time.UTC)))
	zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
	if err != nil {
		panic(err)
	}
	return sb, zc, sb.AddCustomer(sandbox.Customer{
		Name:  "Harbor Dental",
		Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 6, Used: 6}},
	})
}

// exampleOrder asks for a year of ten licences.
func exampleOrder(customer sandbox.Customer, poNumber string) commerce.OrderRequest {
	return commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: wire.NewDate(2026, time.March, 10), PONumber: poNumber},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: customer.CRMAccountNumber,
			SoldToCRMContactNumber:      customer.CRMContactNumber,
			Currency:                    "USD",
			InitialTerm:                 commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12},
			AddOffers:                   []commerce.OfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(10)}},
		}},
	}
}

// Place an order, wait for Zoom to carry it out, and read the subscription that it started.
func Example_orderAndWait() {
	ctx := context.Background()
	sb, zc, customer := exampleClient()
	defer sb.Close()

	placed, err := zc.Commerce.Orders.CreateOnce(ctx, commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: wire.NewDate(2026, time.March, 10), PONumber: "PO-1001"},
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
	fmt.Println("order:", placed.Status)

	sb.Advance(time.Minute) // Zoom takes its time
	order, err := zc.Commerce.Orders.Wait(ctx, placed.OrderReferenceID)
	if err != nil {
		panic(err)
	}
	fmt.Println("order:", order.Header.Status, "for", order.Header.Metrics.TCV)

	subscription, err := zc.Commerce.Subscriptions.Get(ctx, order.CreateSubscriptions[0].SubscriptionNumber)
	if err != nil {
		panic(err)
	}
	fmt.Println("subscription:", subscription.Status, "until", subscription.EndDate)

	// Output:
	// order: submitted
	// order: completed for 1440.00
	// subscription: active until 2027-03-09
}

// Ask for a quote, wait for its approval, and fulfil it with the customer's paperwork.
func Example_quoteToFulfilment() {
	ctx := context.Background()
	sb, zc, customer := exampleClient()
	defer sb.Close()

	receipt, err := zc.Commerce.Quotes.Create(ctx, commerce.QuoteRequest{
		Header: commerce.QuoteHeader{QuoteDate: wire.NewDate(2026, time.March, 10)},
		CreateSubscriptions: []commerce.QuoteSubscription{{
			EndCustomerCRMAccountNumber: customer.CRMAccountNumber,
			SoldToCRMContactNumber:      customer.CRMContactNumber,
			Currency:                    "USD",
			InitialTerm:                 commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12},
			AddOffers:                   []commerce.QuoteOfferAddition{{OfferPriceListID: sandbox.PriceListBusiness, Quantity: new(25)}},
		}},
	})
	if err != nil {
		panic(err)
	}
	reference := receipt.QuoteReferenceID

	if err := sb.Approve(reference); err != nil { // Zoom reviews it
		panic(err)
	}
	quote, err := zc.Commerce.Quotes.Wait(ctx, reference)
	if err != nil {
		panic(err)
	}
	fmt.Println(quote.Header.Status, "at", quote.Header.Metrics.TCV) // it can also be returned, for an update

	fulfillment := commerce.QuoteFulfillment{PONumber: "PO-1002"}
	onQuote := commerce.UploadFileParams{AssociatedObjectType: commerce.FileOwnerTypeQuote, AssociatedReferenceID: reference}
	for _, kind := range []commerce.AttachmentType{commerce.AttachmentTypePurchaseOrder, commerce.AttachmentTypeCustomerAcceptance} {
		file, err := zc.Commerce.Files.Upload(ctx, onQuote, "signed.pdf", strings.NewReader("%PDF-1.7"))
		if err != nil {
			panic(err)
		}
		fulfillment.Documents = append(fulfillment.Documents, commerce.AttachmentRef{
			DocumentType: kind, DocumentReferenceID: file.DocumentReferenceID,
		})
	}
	if err := zc.Commerce.Quotes.Fulfill(ctx, reference, fulfillment); err != nil {
		panic(err)
	}

	sb.Advance(time.Minute) // Zoom provisions it
	if quote, err = zc.Commerce.Quotes.Wait(ctx, reference); err != nil {
		panic(err)
	}
	fmt.Println(quote.Header.Status)

	// Output:
	// approved at 4950.00
	// completed
}

// Add seats to a Commerce subscription with an order that amends it.
func Example_addingSeats() {
	ctx := context.Background()
	sb, zc, customer := exampleClient()
	defer sb.Close()

	page, err := zc.Commerce.Subscriptions.List(ctx, commerce.ListSubscriptionsParams{
		EndCustomerCRMAccountNumber: customer.CRMAccountNumber, Duration: commerce.LookbackLastYear,
	})
	if err != nil {
		panic(err)
	}
	number, today := page.Subscriptions[0].SubscriptionNumber, wire.DateOf(sb.Now())

	placed, err := zc.Commerce.Orders.CreateOnce(ctx, commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: today, PONumber: "PO-1003"},
		AmendSubscriptions: []commerce.Amendment{{
			SubscriptionNumber: number,
			// The sandbox takes Quantity as the new total. That is inferred: check it with Orders.Preview.
			UpdateOffers: []commerce.OfferUpdate{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(9), StartDate: today}},
		}},
	})
	if err != nil {
		panic(err)
	}
	sb.Advance(time.Minute) // Zoom takes its time
	if _, err := zc.Commerce.Orders.Wait(ctx, placed.OrderReferenceID); err != nil {
		panic(err)
	}

	subscription, err := zc.Commerce.Subscriptions.Get(ctx, number)
	if err != nil {
		panic(err)
	}
	fmt.Println(subscription.Lines[0].Quantity, "seats")

	// Output: 9 seats
}

// Zoom takes the order, but its reply is lost. CreateOnce finds the order, and so does a later call.
func ExampleOrders_CreateOnce_recovery() {
	ctx := context.Background()
	sb, zc, customer := exampleClient()
	defer sb.Close()
	sb.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.ApplyThenDrop})

	for range 2 {
		placed, err := zc.Commerce.Orders.CreateOnce(ctx, exampleOrder(customer, "PO-1004"))
		switch {
		case errors.Is(err, api.ErrOutcomeUnknown):
			fmt.Println("it may exist: call again later, with the same number")
		case err != nil:
			fmt.Println("not placed:", err)
		default:
			fmt.Printf("%s: recovered %t, existing %t\n", placed.OrderReferenceID, placed.Recovered, placed.Existing)
		}
	}
	fmt.Println("orders bought:", len(sb.Ledger()))

	// Output:
	// OR-0000002: recovered true, existing false
	// OR-0000002: recovered false, existing true
	// orders bought: 1
}

// An order that Zoom takes in can still fail.
func ExampleOrders_Wait_failure() {
	ctx := context.Background()
	sb, zc, customer := exampleClient()
	defer sb.Close()

	placed, err := zc.Commerce.Orders.CreateOnce(ctx, exampleOrder(customer, "PO-1005"))
	if err != nil {
		panic(err)
	}
	if err := sb.Fail(placed.OrderReferenceID, "The account is on credit hold."); err != nil {
		panic(err)
	}

	order, err := zc.Commerce.Orders.Wait(ctx, placed.OrderReferenceID)
	if errors.Is(err, api.ErrRejected) {
		fmt.Printf("%s: %s\n", order.Header.Status, order.Errors[0].Description)
	}

	// Output: failed: The account is on credit hold.
}

// Add hosts to a sub account. Master billing has no purchase order number, so after a lost reply, read the plan.
func ExamplePlans_UpdateBase() {
	ctx := context.Background()
	sb, zc, customer := exampleClient()
	defer sb.Close()
	sb.Inject(sandbox.Fault{Operation: billing.OpUpdateBasePlan, Kind: sandbox.ApplyThenDrop})

	err := zc.Billing.Plans.UpdateBase(ctx, customer.SubAccountID, billing.BasePlanUpdate{Type: "yearly", IncreasingHosts: new(2)})
	if errors.Is(err, api.ErrOutcomeUnknown) {
		fmt.Println("no reply, and sending it again could buy two more")
	} else if err != nil {
		panic(err)
	}

	plans, err := zc.Billing.Plans.Get(ctx, customer.SubAccountID)
	if err != nil {
		panic(err)
	}
	fmt.Println(*plans.Base.Hosts, "hosts")

	// Output:
	// no reply, and sending it again could buy two more
	// 8 hosts
}

// List what a sub account pays for and uses, also in a family of plans that this library has never heard of.
func ExampleHoldings() {
	sb, zc, _ := exampleClient()
	defer sb.Close()
	ctx := context.Background()
	customer := sb.AddCustomer(sandbox.Customer{Plans: []sandbox.Plan{
		{Key: "plan_base", Type: "yearly", Bought: 8, Used: 5},
		{Key: "plan_hologram", Type: "hologram_yearly", Bought: 3, Used: 0},
		{Key: "plan_phone", Type: "us_unlimited_yearly", Bought: 4},
	}})

	usage, err := zc.Billing.Plans.Usage(ctx, customer.SubAccountID)
	if err != nil {
		panic(err)
	}
	plans, err := zc.Billing.Plans.Get(ctx, customer.SubAccountID)
	if err != nil {
		panic(err)
	}
	holdings, err := zoom.Holdings(usage, plans)
	if err != nil {
		panic(err)
	}
	for _, h := range holdings {
		fmt.Printf("%s: bought %s, used %s\n", h.Key, h.Bought, cmp.Or(h.Used.String(), "unknown"))
	}

	// Output:
	// plan_base: bought 8, used 5
	// plan_hologram: bought 3, used 0
	// plan_phone.plan_calling: bought 4, used unknown
}
