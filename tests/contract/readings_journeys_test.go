package contract_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func journeyJobs() []job {
	return []job{
		{"journey/from a new account and a deal to fulfilment", dealJob},
		{"journey/an order with a preview", previewJob},
		{"journey/CreateOnce with a lost reply", onceJob("PO-0", false)},
		{"journey/CreateOnce with a lost reply, after a preview", onceJob("PO-0", true)},
		{"journey/CreateOnce with a lost reply, beside an order without a number", onceJob("", false)},
		{"journey/an amendment", amendmentJob},
		{"journey/a new contact", contactJob},
		{"journey/a discount", discountJob},
		{"journey/a cancellation", cancellationJob},
		{"journey/a plan that is to lapse", lapseJob},
	}
}

// seatsOfAll returns the quantity of every line of every subscription.
func seatsOfAll(t *testing.T, w world) (seats []int) {
	t.Helper()
	subscriptions := w.Zoom.Commerce.Subscriptions
	for _, listed := range collect(t, subscriptions.Everything(t.Context(), commerce.ListSubscriptionsParams{Status: commerce.SubscriptionStatusActive})) {
		subscription, err := subscriptions.Get(t.Context(), listed.SubscriptionNumber)
		require.NoError(t, err)
		for _, line := range subscription.Lines {
			seats = append(seats, line.Quantity)
		}
	}
	return seats
}

func dealJob(t *testing.T, w world) outcome {
	customer := openAccount(t, w)
	fulfil(t, w, negotiateQuote(t, w, customer, registerDeal(t, w, customer)))
	return outcome{unasked: differs("seats", seatsOfAll(t, w), []int{12}) + differs("writes", len(w.Ledger()), 9)}
}

func previewJob(t *testing.T, w world) outcome {
	request := firstOrder(w, sandbox.PriceListPro)
	preview, err := w.Zoom.Commerce.Orders.Preview(t.Context(), request)
	require.NoError(t, err)
	order := place(t, w, request)
	return outcome{
		wrong:   differs("price", order.Header.Metrics.TCV, preview.Metrics.TCV),
		unasked: differs("seats", seatsOfAll(t, w), []int{10}) + differs("writes", len(w.Ledger()), 1),
	}
}

// onceJob orders beside an order with another number, and then again with a new journal, as after a crash.
func onceJob(otherNumber string, withPreview bool) func(*testing.T, world) outcome {
	return func(t *testing.T, w world) outcome {
		request := firstOrder(w, sandbox.PriceListPro)
		request.Header.PONumber = otherNumber
		place(t, w, request)
		request.Header.PONumber = "PO-1"
		if withPreview {
			_, err := w.Zoom.Commerce.Orders.Preview(t.Context(), request)
			require.NoError(t, err)
		}
		w.Inject(sandbox.Fault{Operation: commerce.OpCreateOrder, Kind: sandbox.ApplyThenDrop})
		placed, err := w.Zoom.Commerce.Orders.CreateOnce(t.Context(), request)
		if err == nil {
			placed, err = connect(t, w.Sandbox, api.WithJournal(api.NewMemoryJournal())).Zoom.Commerce.Orders.CreateOnce(t.Context(), request)
		}
		w.settle()
		got, ledger := ended(err), w.Ledger()
		if len(ledger) > 2 {
			got.unasked = differs("writes", len(ledger), 2)
		} else if err == nil {
			got.wrong = differs("seats", seatsOfAll(t, w), []int{10, 10}) + differs("order", placed.OrderReferenceID, ledger[len(ledger)-1].Reference)
		}
		return got
	}
}

// amendable returns a subscription of 10 licences that does not renew, and a way to amend it.
func amendable(t *testing.T, w world) (commerce.NewSubscription, func(commerce.Amendment) *commerce.Subscription) {
	t.Helper()
	request := firstOrder(w, sandbox.PriceListPro)
	request.CreateSubscriptions[0].AutoRenew = new(false)
	number := place(t, w, request).CreateSubscriptions[0].SubscriptionNumber
	return request.CreateSubscriptions[0], func(a commerce.Amendment) *commerce.Subscription {
		a.SubscriptionNumber = number
		place(t, w, commerce.OrderRequest{Header: request.Header, AmendSubscriptions: []commerce.Amendment{a}})
		subscription, err := w.Zoom.Commerce.Subscriptions.Get(t.Context(), number)
		require.NoError(t, err)
		return subscription
	}
}

func amendmentJob(t *testing.T, w world) outcome {
	_, amend := amendable(t, w)
	after := amend(commerce.Amendment{UpdateOffers: []commerce.OfferUpdate{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(15), StartDate: w.today()}}})
	return outcome{unasked: differs("seats", after.Lines[0].Quantity, 15)}
}

func contactJob(t *testing.T, w world) outcome {
	first, amend := amendable(t, w)
	after := amend(commerce.Amendment{UpdateSubscription: commerce.SubscriptionUpdate{SoldToCRMContactNumber: first.SoldToCRMContactNumber}})
	return outcome{unasked: differs("auto_renew", *after.AutoRenew, false)}
}

func discountJob(t *testing.T, w world) outcome {
	customer := w.AddCustomer(sandbox.Customer{Name: "Harbor Dental"})
	tenth := commerce.DiscountRequest{DiscountType: commerce.DiscountTypeException, ApplyToCharge: "CHG-PRO", PercentValue: wire.MustDecimal("10")}
	_, err := w.Zoom.Commerce.Quotes.Create(t.Context(), commerce.QuoteRequest{
		Header: commerce.QuoteHeader{QuoteDate: w.today()},
		CreateSubscriptions: []commerce.QuoteSubscription{{
			EndCustomerCRMAccountNumber: customer.CRMAccountNumber, SoldToCRMContactNumber: customer.CRMContactNumber, Currency: "USD", InitialTerm: oneYear,
			AddOffers: []commerce.QuoteOfferAddition{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(10), Discounts: []commerce.DiscountRequest{tenth}}},
		}},
	})
	if err != nil {
		return ended(err)
	}
	quote := only(t, w.Zoom.Commerce.Quotes.All(t.Context(), commerce.ListQuotesParams{}))
	return outcome{wrong: differs("10 licences at 160.00, less twice 10%", quote.NetAmount.Amount.String(), "1280.00")}
}

// basePlanAfter returns the code of the base plan that a yearly customer has after a change.
func basePlanAfter(t *testing.T, w world, change func(id string) error, later time.Duration) string {
	t.Helper()
	id := w.AddCustomer(sandbox.Customer{Name: "Harbor Dental", Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 5}}}).SubAccountID
	require.NoError(t, change(id))
	w.Advance(later)
	plans, err := w.Zoom.Billing.Plans.Get(t.Context(), id)
	require.NoError(t, err)
	return plans.Base.Type
}

func cancellationJob(t *testing.T, w world) outcome {
	cancel := func(id string) error {
		return w.Zoom.Billing.Plans.CancelBase(t.Context(), id, billing.BasePlanCancellation{Action: billing.CancellationActionCancel})
	}
	return outcome{unasked: differs("the plan that is paid for", basePlanAfter(t, w, cancel, time.Minute), "yearly")}
}

func lapseJob(t *testing.T, w world) outcome {
	letLapse := func(id string) error {
		return w.Zoom.Billing.SubAccounts.UpdateOptions(t.Context(), id, billing.SubAccountOptions{BillingAutoRenew: new(false)})
	}
	return outcome{unasked: differs("the plan after its term", basePlanAfter(t, w, letLapse, 370*24*time.Hour), "")}
}
