package main

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"text/tabwriter"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// day is the reseller's work, a step at a time.
type day struct {
	out      io.Writer
	sandbox  *sandbox.Sandbox
	zoom     *zoom.Client
	zoho     *zoho.Client
	customer sandbox.Customer
}

func (d day) run(ctx context.Context) error {
	for _, step := range []func(context.Context) error{d.listSubscriptions, d.order, d.readPlans, d.readMail} {
		if err := step(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (d day) listSubscriptions(ctx context.Context) error {
	const shown = 4
	d.heading("Get a token, and page through the subscriptions")
	table := tabwriter.NewWriter(d.out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "  SUBSCRIPTION\tCUSTOMER\tENDS\tA MONTH")
	count := 0
	// Without a Duration, Zoom lists only the last month's.
	params := commerce.ListSubscriptionsParams{Duration: commerce.LookbackLastYear, Sort: commerce.SubscriptionSortNumberAsc, PageSize: 20}
	for s, err := range d.zoom.Commerce.Subscriptions.All(ctx, params) {
		if err != nil {
			return err
		}
		if count++; count <= shown {
			fmt.Fprintf(table, "  %s\t%s\t%s\t%s %s\n", s.SubscriptionNumber, s.SubscriptionOwner.AccountName, s.EndDate, s.MRR.NetAmount, s.MRR.Currency)
		}
	}
	if err := table.Flush(); err != nil {
		return err
	}
	d.say("and %d more", count-shown)
	return nil
}

func (d day) order(ctx context.Context) error {
	orders := d.zoom.Commerce.Orders
	newcomer := d.sandbox.AddCustomer(sandbox.Customer{Name: "Harbor Dental"})
	request := commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: wire.DateOf(d.sandbox.Now()), PONumber: "PO-1001"},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: newcomer.CRMAccountNumber,
			SoldToCRMContactNumber:      newcomer.CRMContactNumber,
			Currency:                    newcomer.Currency,
			InitialTerm:                 commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12},
			AddOffers:                   []commerce.OfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(10)}},
		}},
	}

	d.heading("Preview an order for " + newcomer.Name)
	preview, err := orders.Preview(ctx, request)
	if err != nil {
		return err
	}
	d.say("10 licences for a year cost %s %s", preview.Metrics.TCV, newcomer.Currency)

	d.heading("Place it, unless " + request.Header.PONumber + " is already there, and wait for it")
	placed, err := orders.CreateOnce(ctx, request)
	if err != nil {
		return err
	}
	d.say("%s is %s", placed.OrderNumber, placed.Status)
	d.sandbox.Advance(time.Minute) // spares the reader the wait
	order, err := orders.Wait(ctx, placed.OrderReferenceID)
	if err != nil {
		return err
	}
	d.say("%s is %s", order.Header.OrderNumber, order.Header.Status)

	return d.showSubscription(ctx, order.CreateSubscriptions[0].SubscriptionNumber)
}

func (d day) showSubscription(ctx context.Context, number string) error {
	d.heading("Read the new subscription")
	s, err := d.zoom.Commerce.Subscriptions.Get(ctx, number)
	if err != nil {
		return err
	}
	d.say("%s of %s is %s from %s to %s", s.SubscriptionNumber, s.EndCustomerAccount.AccountName, s.Status, s.StartDate, s.EndDate)
	for _, line := range s.Lines {
		d.say("%s: %d licences", line.OfferName, line.Quantity)
	}
	return nil
}

func (d day) readPlans(ctx context.Context) error {
	d.heading("Read the plans of the sub account " + d.customer.Name)
	plans, err := d.zoom.Billing.Plans.Get(ctx, d.customer.SubAccountID)
	if err != nil {
		return err
	}
	d.say("%s: %s hosts, next invoiced on %s", plans.Base.Type, figure(plans.Base.Hosts), plans.Base.NextInvoiceDate)
	for _, webinar := range plans.Webinar {
		d.say("%s: %s hosts", webinar.Type, figure(webinar.Hosts))
	}
	return nil
}

func (d day) readMail(ctx context.Context) error {
	d.heading("Read its Zoho Mail subscription")
	s, err := d.zoho.Subscriptions.Get(ctx, d.customer.Zoho.ID)
	if err != nil {
		return err
	}
	for _, plan := range s.Plans() {
		d.say("%s: %s of %s assigned", plan.PlanName, figure(plan.Assigned), figure(plan.Purchased))
	}
	for _, addon := range s.Addons() {
		d.say("%s add-on: %s of %s assigned", addon.AddonName, figure(addon.Assigned), figure(addon.Purchased))
	}
	if expiry, ok := s.Expiry(); ok {
		d.say("It expires on %s", wire.DateOf(expiry.UTC()))
	}
	return nil
}

func (d day) heading(text string) { fmt.Fprintf(d.out, "\n%s\n", text) }

func (d day) say(format string, args ...any) { fmt.Fprintf(d.out, "  "+format+"\n", args...) }

// figure prints a count that the vendor may leave out.
func figure(n *int) string {
	if n == nil {
		return "?"
	}
	return strconv.Itoa(*n)
}
