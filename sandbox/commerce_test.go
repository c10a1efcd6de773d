package sandbox_test

import (
	"encoding/json"
	"io"
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

const processing = 2 * time.Second

// shop is a rig with one customer, who has bought nothing yet.
type shop struct {
	rig
	zoom.Commerce

	t        *testing.T
	customer sandbox.Customer
}

func newShop(t *testing.T, opts ...sandbox.Option) *shop {
	t.Helper()
	r := newRig(t, append(opts, sandbox.Empty())...)
	return &shop{rig: r, Commerce: r.zoom.Commerce, t: t, customer: r.AddCustomer(sandbox.Customer{Name: "Harbor Dental"})}
}

func (s *shop) today() wire.Date { return s.inDays(0) }

func (s *shop) inDays(n int) wire.Date { return wire.DateOf(s.Now().AddDate(0, 0, n)) }

func aYear() commerce.Term {
	return commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12}
}

func licences(priceList string, quantity int) []commerce.OfferAddition {
	return []commerce.OfferAddition{{OfferPriceListID: priceList, Quantity: &quantity}}
}

// newOrder asks for a year of 10 Pro licences from today, which cost 1440.00.
func (s *shop) newOrder(poNumber string) commerce.OrderRequest {
	return commerce.OrderRequest{
		Header: commerce.OrderHeader{OrderDate: s.today(), PONumber: poNumber},
		CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: s.customer.CRMAccountNumber,
			SoldToCRMContactNumber:      s.customer.CRMContactNumber,
			Currency:                    "USD",
			InitialTerm:                 aYear(),
			AddOffers:                   licences(sandbox.PriceListPro, 10),
		}},
	}
}

func (s *shop) amendment(a commerce.Amendment) commerce.OrderRequest {
	return commerce.OrderRequest{Header: commerce.OrderHeader{OrderDate: s.today()}, AmendSubscriptions: []commerce.Amendment{a}}
}

func (s *shop) submit(r commerce.OrderRequest) string {
	s.t.Helper()
	receipt, err := s.Orders.Create(s.t.Context(), r)
	require.NoError(s.t, err)
	return receipt.OrderReferenceID
}

func (s *shop) order(reference string) *commerce.Order {
	s.t.Helper()
	order, err := s.Orders.Get(s.t.Context(), reference)
	require.NoError(s.t, err)
	return order
}

// place sees an order through.
func (s *shop) place(r commerce.OrderRequest) *commerce.Order {
	s.t.Helper()
	reference := s.submit(r)
	s.Advance(processing)
	order := s.order(reference)
	require.Equal(s.t, commerce.OrderStatusCompleted, order.Header.Status, order.Errors)
	return order
}

// subscribe places newOrder, and returns the subscription's number.
func (s *shop) subscribe() string {
	s.t.Helper()
	return s.place(s.newOrder("")).CreateSubscriptions[0].SubscriptionNumber
}

func (s *shop) subscription(number string) *commerce.Subscription {
	s.t.Helper()
	subscription, err := s.Subscriptions.Get(s.t.Context(), number)
	require.NoError(s.t, err)
	return subscription
}

// billed returns the amounts of all documents of a type, oldest first.
func (s *shop) billed(kind commerce.BillingDocumentType) []string {
	s.t.Helper()
	documents := allOf(s.t, s.BillingDocuments.All(s.t.Context(), commerce.ListBillingDocumentsParams{
		DocumentType: kind, PaymentStatus: commerce.PaymentStatusAll, DocumentDateStart: wire.DateOf(tenthOfMarch),
	}))
	return fake.Mapped(documents, func(d commerce.BillingDocument) string { return d.NetAmount.Amount.String() })
}

// listen returns a function that gives the webhooks so far, each as its name and its payload.
func (s *shop) listen() func() []string {
	var mu sync.Mutex
	var events []string
	s.SendWebhooksTo(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		var event struct {
			Event   string
			Payload json.RawMessage
		}
		body, err := io.ReadAll(r.Body)
		assert.NoError(s.t, err)
		assert.NoError(s.t, json.Unmarshal(body, &event))
		mu.Lock()
		defer mu.Unlock()
		events = append(events, event.Event+" "+string(event.Payload))
	}), "secret")
	return func() []string {
		mu.Lock()
		defer mu.Unlock()
		return events
	}
}

func TestDecisionSaysWhyItDoesNotApply(t *testing.T) {
	s := newShop(t)
	reference := s.place(s.newOrder("")).Header.OrderReferenceID

	assert.EqualError(t, s.Fail(reference, "late"), `sandbox: cannot fail order OR-0000001: its status is "completed"`)
	assert.EqualError(t, s.Approve("X"), `sandbox: cannot approve "X": no account, deal, order or quote has this reference`)
}

func TestDefaultCustomersHaveAHistoryOfWhichTheDefaultFiltersShowOnlyTheNewest(t *testing.T) {
	r := newRig(t)
	c, ctx := r.zoom.Commerce, t.Context()

	recent := allOf(t, c.Subscriptions.All(ctx, commerce.ListSubscriptionsParams{}))
	require.Len(t, recent, 1)
	assert.Equal(t, "Eskerfield Academy", recent[0].SubscriptionOwner.AccountName)
	assert.Len(t, allOf(t, c.BillingDocuments.All(ctx, commerce.ListBillingDocumentsParams{})), 1)
	assert.Len(t, allOf(t, c.Accounts.All(ctx, commerce.ListAccountsParams{})), 6)
	assert.Len(t, allOf(t, c.Orders.All(ctx, commerce.ListOrdersParams{})), 5)

	wider := commerce.ListSubscriptionsParams{Duration: commerce.LookbackLastYear, EndCustomerName: "alderwick"}
	found := allOf(t, c.Subscriptions.All(ctx, wider))
	require.Len(t, found, 1)
	assert.Equal(t, "2026-03-30", found[0].EndDate.String())
	assert.Equal(t, "1155.00", found[0].MRR.NetAmount.String(), "40 × 198 + 3 × 630 + 25 × 162, over 12")
	assert.Empty(t, r.Ledger())
}
