package sandbox_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

var leapDay = time.Date(2028, time.February, 29, 0, 0, 0, 0, time.UTC)

// invoiced returns the last year's invoices of master billing, each as its date and its amount.
func (r rig) invoiced(t *testing.T, id string) []string {
	t.Helper()
	list, err := r.zoom.Billing.Invoices.List(t.Context(), id, billing.ListInvoicesParams{})
	require.NoError(t, err)
	return fake.Mapped(list.Invoices, func(i billing.InvoiceSummary) string { return i.InvoiceDate.String() + " " + i.TotalAmount.String() })
}

func TestDefaultCustomersLookTheSameOnAwkwardDays(t *testing.T) {
	east := time.FixedZone("Kiritimati", 14*60*60)
	for _, start := range []time.Time{
		leapDay, leapDay.Add(-1), leapDay.Add(oneDay).In(east), leapDay.AddDate(0, 0, -21), leapDay.AddDate(0, 0, -350),
		leapDay.AddDate(0, 0, 31), time.Date(2026, time.December, 31, 23, 59, 59, 0, time.UTC),
	} {
		t.Run(start.Format(time.RFC3339), func(t *testing.T) {
			r, ctx := newRig(t, sandbox.WithClock(start)), t.Context()
			assert.Len(t, allOf(t, r.zoom.Commerce.Subscriptions.All(ctx, commerce.ListSubscriptionsParams{})), 1)
			assert.Len(t, allOf(t, r.zoom.Commerce.BillingDocuments.All(ctx, commerce.ListBillingDocumentsParams{})), 1)
			orders := allOf(t, r.zoom.Commerce.Orders.All(ctx, commerce.ListOrdersParams{}))
			assert.Equal(t, []string{"1152.00", "13860.00", "5760.00", "15012.00", "10800.00"},
				fake.Mapped(orders, func(o commerce.OrderSummary) string { return o.TCV.Amount.String() }))

			renewals := allOf(t, r.zoom.Billing.Renewals.All(ctx, billing.ListRenewalsParams{}))
			require.Len(t, renewals, 2)
			for i, days := range []int{9, 21} {
				want := wire.DateOf(start.UTC().AddDate(0, 0, days))
				assert.Equal(t, want, renewals[i].NextRenewalDate)
				assert.Equal(t, want, renewals[i].Subscriptions[0].NextInvoiceDate)
			}
		})
	}
}

func TestCustomerAddedOnALeapDayHasOneYearsTerm(t *testing.T) {
	s := newShop(t, sandbox.WithClock(leapDay))
	c := s.AddCustomer(sandbox.Customer{Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 10}}})

	assert.Equal(t, "2029-02-28", c.Renewal.Format(time.DateOnly))
	assert.Equal(t, 12, s.subscription("A-S0000001").InitialTerm.TermPeriod)
}

func TestMonthlyPlanReturnsToItsDayAfterAShortMonth(t *testing.T) {
	r := newRig(t, sandbox.Empty(), sandbox.WithClock(time.Date(2027, time.January, 31, 9, 0, 0, 0, time.UTC)))
	id := r.AddCustomer(sandbox.Customer{}).SubAccountID
	require.NoError(t, errOf(r.zoom.Billing.Plans.Subscribe(t.Context(), id, proPurchase)))

	r.Advance(60 * oneDay)

	assert.Equal(t, []string{"2027-01-31 45.00", "2027-02-28 45.00", "2027-03-31 45.00"}, r.invoiced(t, id))
	renewals := allOf(t, r.zoom.Billing.Renewals.All(t.Context(), billing.ListRenewalsParams{}))
	require.Len(t, renewals, 1)
	assert.Equal(t, "2027-04-30", renewals[0].NextRenewalDate.String())
}

func TestLastMonthReachesBackToTheEndOfAShortMonth(t *testing.T) {
	s := newShop(t, sandbox.WithClock(time.Date(2027, time.March, 2, 9, 0, 0, 0, time.UTC)))
	s.subscribe()

	s.Advance(29 * oneDay)

	assert.Len(t, allOf(t, s.Subscriptions.All(t.Context(), commerce.ListSubscriptionsParams{})), 1)
	assert.Len(t, allOf(t, s.BillingDocuments.All(t.Context(), commerce.ListBillingDocumentsParams{})), 1)
}

func TestCancellingAfterAnEarlyRenewalCreditsTheLeapDayThatWasBilled(t *testing.T) {
	s := newShop(t, sandbox.WithClock(leapDay.AddDate(0, 0, -28)))
	request := s.newOrder("")
	request.CreateSubscriptions[0].InitialTerm = commerce.Term{TermType: commerce.TermTypeTermed, EndDate: s.inDays(72)}
	number := s.place(request).CreateSubscriptions[0].SubscriptionNumber
	s.place(s.amendment(commerce.Amendment{SubscriptionNumber: number, RenewSubscription: commerce.Renewal{RenewalTerm: aYear()}}))

	s.place(s.cancellation(number, commerce.CancelBySpecificDate, s.today()))

	assert.Equal(t, []string{"288.00", "1440.00"}, s.billed(commerce.BillingDocumentTypeInvoice))
	assert.Equal(t, []string{"1728.00"}, s.billed(commerce.BillingDocumentTypeCreditMemo))
}

func TestTermCannotEndBeyondTheLastDateThatCanBeWritten(t *testing.T) {
	s := newShop(t)
	request := s.newOrder("")
	request.CreateSubscriptions[0].InitialTerm.StartDate = wire.NewDate(9999, time.December, 31)

	assert.ErrorIs(t, errOf(s.Orders.Create(t.Context(), request)), commerce.ErrCreateOrderBadStartDate)
}
