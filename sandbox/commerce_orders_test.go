package sandbox_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestOrderBecomesASubscriptionAndAnInvoice(t *testing.T) {
	s := newShop(t)
	events := s.listen()
	reference := s.submit(s.newOrder("PO-1"))
	assert.Equal(t, commerce.OrderStatusSubmitted, s.order(reference).Header.Status)
	assert.Empty(t, s.billed(commerce.BillingDocumentTypeInvoice))

	s.Advance(processing)

	subscription := s.subscription(s.order(reference).CreateSubscriptions[0].SubscriptionNumber)
	assert.Equal(t, commerce.SubscriptionStatusActive, subscription.Status)
	assert.Equal(t, "2027-03-09", subscription.EndDate.String())
	assert.Equal(t, "120.00", subscription.MRR.Amount.String())

	documents := allOf(t, s.BillingDocuments.All(t.Context(), commerce.ListBillingDocumentsParams{}))
	require.Len(t, documents, 1)
	invoice, err := s.Invoices.Get(t.Context(), documents[0].DocumentNumber, commerce.GetInvoiceParams{})
	require.NoError(t, err)
	assert.Equal(t, "1440.00", invoice.Balance.Amount.String())
	assert.Equal(t, "PO-1", invoice.PONumbers)
	assert.Equal(t, subscription.SubscriptionNumber, invoice.Items[0].SubscriptionNumber)
	file, err := s.BillingDocuments.Download(t.Context(), invoice.InvoiceNumber)
	require.NoError(t, err)
	assert.Regexp(t, `(?s)^%PDF-.*1440.00 USD`, textOf(t, file))

	assert.Equal(t, []string{`commerce.order_status_changed {"account_id":"sandbox-account",` +
		`"order":{"order_reference_id":"OR-0000001","status":"completed"}}`}, events())
}

func TestPreviewChangesNothingAndAgreesWithTheOrder(t *testing.T) {
	s := newShop(t)
	request := s.newOrder("")
	request.CreateSubscriptions[0].AddAddons = licences(sandbox.PriceListLargeMeeting, 3)
	request.CreateSubscriptions[0].AddAddons[0].StartDate = s.inDays(7)

	preview, err := s.Orders.Preview(t.Context(), request)
	require.NoError(t, err)
	assert.Equal(t, "3028.93", preview.Metrics.TCV.String(), "1440 + 3 × 540 × 358/365")
	spelled, err := preview.OrderDate.MarshalJSON()
	require.NoError(t, err)
	assert.JSONEq(t, `"03-10-2026"`, string(spelled))
	assert.Empty(t, s.Ledger())
	assert.Empty(t, allOf(t, s.Orders.All(t.Context(), commerce.ListOrdersParams{})))

	assert.Equal(t, preview.Metrics, s.place(request).Header.Metrics)
	assert.Equal(t, []string{"3028.93"}, s.billed(commerce.BillingDocumentTypeInvoice))
}

func TestRepeatedOrderIsASecondOrder(t *testing.T) {
	s := newShop(t)
	var orders sync.WaitGroup
	for range 8 {
		orders.Go(func() { assert.NoError(t, errOf(s.Orders.Create(t.Context(), s.newOrder("PO-1")))) })
	}
	orders.Wait()
	s.Advance(processing)

	assert.Len(t, s.Ledger(), 8)
	assert.Len(t, allOf(t, s.Subscriptions.All(t.Context(), commerce.ListSubscriptionsParams{})), 8)
}

func TestOrderIsRefusedWithZoomsCode(t *testing.T) {
	s := newShop(t)
	type subscription = commerce.NewSubscription
	for want, spoil := range map[error]func(*commerce.OrderHeader, *subscription){
		commerce.ErrCreateOrderPastDate:         func(h *commerce.OrderHeader, _ *subscription) { h.OrderDate = s.inDays(-1) },
		commerce.ErrCreateOrderBadPONumber:      func(h *commerce.OrderHeader, _ *subscription) { h.PONumber = strings.Repeat("9", 101) },
		commerce.ErrCreateOrderUnknownCustomer:  func(_ *commerce.OrderHeader, n *subscription) { n.EndCustomerCRMAccountNumber = "A9" },
		commerce.ErrCreateOrderForeignCustomer:  func(_ *commerce.OrderHeader, n *subscription) { n.EndCustomerCRMAccountNumber = "A0000002" },
		commerce.ErrCreateOrderUnknownPriceList: func(_ *commerce.OrderHeader, n *subscription) { n.AddOffers = licences("PRL-NONE", 1) },
		commerce.ErrCreateOrderUnknownSKU:       func(_ *commerce.OrderHeader, n *subscription) { n.AddOffers[0].PartnerSKUCode = "X" },
		commerce.ErrCreateOrderBadQuantity:      func(_ *commerce.OrderHeader, n *subscription) { n.AddOffers[0].Quantity = new(0) },
		commerce.ErrCreateOrderBadCurrency:      func(_ *commerce.OrderHeader, n *subscription) { n.Currency = "ZZZ" },
		commerce.ErrCreateOrderBadStartDate:     func(_ *commerce.OrderHeader, n *subscription) { n.InitialTerm.StartDate = s.inDays(-1) },
		commerce.ErrCreateOrderBadTermPeriod:    func(_ *commerce.OrderHeader, n *subscription) { n.InitialTerm.TermPeriod = 0 },
		commerce.ErrCreateOrderNoSubResellerName: func(_ *commerce.OrderHeader, n *subscription) {
			n.SubReseller.CRMAccountNumber = "A0000003"
		},
	} {
		request := s.newOrder("")
		spoil(&request.Header, &request.CreateSubscriptions[0])
		assert.ErrorIs(t, errOf(s.Orders.Create(t.Context(), request)), want)
	}
	assert.Empty(t, s.Ledger())
}

func TestPreviewHasItsOwnCodeForAnUnknownCustomer(t *testing.T) {
	s := newShop(t)
	request := s.newOrder("")
	request.CreateSubscriptions[0].EndCustomerCRMAccountNumber = "A9"

	assert.ErrorIs(t, errOf(s.Orders.Preview(t.Context(), request)), commerce.ErrPreviewOrderUnknownCustomer)
}

func TestRuleWithoutACodeFailsTheOrderInsideA201(t *testing.T) {
	s := newShop(t)
	request := s.newOrder("PO-1")
	request.CreateSubscriptions[0].AddOffers = nil
	request.CreateSubscriptions[0].AddAddons = licences(sandbox.PriceListLargeMeeting, 1)

	receipt, err := s.Orders.Create(t.Context(), request)

	require.ErrorIs(t, err, api.ErrRejected)
	assert.Equal(t, []commerce.Problem{{Code: "9000", Description: "The add-on Large Meeting needs a plan."}}, receipt.Errors)
	s.Advance(processing)
	assert.Equal(t, commerce.OrderStatusFailedToSubmit, s.order(receipt.OrderReferenceID).Header.Status)
	assert.Empty(t, s.Ledger())
	assert.Len(t, allOf(t, s.Orders.All(t.Context(), commerce.ListOrdersParams{EndCustomerName: "Harbor"})), 1)
}

func TestFailedOrderBuysNothing(t *testing.T) {
	s := newShop(t)
	reference := s.submit(s.newOrder(""))

	require.NoError(t, s.Fail(reference, "Credit hold."))
	s.Advance(processing)

	order := s.order(reference)
	assert.Equal(t, commerce.OrderStatusFailed, order.Header.Status)
	assert.Equal(t, "Credit hold.", order.Errors[0].Description)
	assert.Empty(t, allOf(t, s.Subscriptions.All(t.Context(), commerce.ListSubscriptionsParams{})))
}

func TestOrderCanBeBilledOnlyToThePartnersOwnInvoiceOwners(t *testing.T) {
	s := newShop(t)
	assert.ErrorIs(t, errOf(s.Orders.Create(t.Context(), s.newOrder(""), zoom.InvoiceOwner("A9"))), api.ErrRejected)
	require.NoError(t, errOf(s.Orders.Create(t.Context(), s.newOrder(""), zoom.InvoiceOwner("A0000002"))))
	s.subscribe()

	ofOtherOwner := commerce.ListBillingDocumentsParams{InvoiceOwnerCRMAccountNumber: "A0000002"}
	assert.Len(t, allOf(t, s.BillingDocuments.All(t.Context(), ofOtherOwner)), 1)
}

func TestOrdersAreFilteredSortedAndPaged(t *testing.T) {
	s := newShop(t)
	for i := range 21 {
		s.submit(s.newOrder(fmt.Sprint("PO-", i)))
	}
	later := s.newOrder("LATER")
	later.CreateSubscriptions[0].InitialTerm.StartDate = s.inDays(40)
	s.submit(later)
	list := func(p commerce.ListOrdersParams) []string {
		return fake.Mapped(allOf(t, s.Orders.All(t.Context(), p)), func(o commerce.OrderSummary) string { return o.PONumber })
	}

	page, err := s.Orders.List(t.Context(), commerce.ListOrdersParams{PageNumber: 2})
	require.NoError(t, err)
	assert.Equal(t, 2, page.PageCount)
	assert.Len(t, page.Orders, 2)
	assert.Equal(t, []string{"PO-20", "PO-2"}, list(commerce.ListOrdersParams{PONumber: "PO-2", Sort: commerce.OrderSortPONumberDesc}))
	assert.Equal(t, []string{"LATER"}, list(commerce.ListOrdersParams{From: s.inDays(1), To: s.inDays(60)}))
	assert.Empty(t, list(commerce.ListOrdersParams{From: s.inDays(1), To: s.inDays(60), DateFilter: commerce.DateFilterCreated}))
	assert.Empty(t, list(commerce.ListOrdersParams{EndCustomerCRMAccountNumber: "A9"}))
	assert.Empty(t, list(commerce.ListOrdersParams{TransactionType: commerce.TransactionTypeAmend}))
	_, err = s.Orders.List(t.Context(), commerce.ListOrdersParams{EndCustomerName: "A&B"})
	assert.ErrorIs(t, err, commerce.ErrListOrdersBadNameFilter)
}

func TestTrialIsFreeHiddenFromSalesAndCanBeExtended(t *testing.T) {
	s := newShop(t)
	request := s.newOrder("")
	request.Header.OrderType = commerce.OrderTypeTrial
	order := s.place(request)
	zoomNumber := order.CreateSubscriptions[0].EndCustomerAccount.ZoomAccountNumber

	assert.Empty(t, s.billed(commerce.BillingDocumentTypeInvoice))
	assert.Empty(t, allOf(t, s.Orders.All(t.Context(), commerce.ListOrdersParams{})))
	assert.Empty(t, allOf(t, s.Subscriptions.All(t.Context(), commerce.ListSubscriptionsParams{})))
	assert.Len(t, allOf(t, s.Trials.All(t.Context(), commerce.ListTrialsParams{TrialID: order.Header.TrialID})), 1)

	extension := s.amendment(commerce.Amendment{ZoomAccountNumber: zoomNumber, UpdateTrialSubscription: commerce.TrialUpdate{
		ExtendTrialOffers: []commerce.TrialExtension{{OfferPriceListID: sandbox.PriceListPro}},
	}})
	extension.Header.OrderType = commerce.OrderTypeTrial
	s.place(extension)
	s.Advance(40 * oneDay)

	trial, err := s.Trials.Get(t.Context(), zoomNumber)
	require.NoError(t, err)
	assert.Equal(t, "2026-05-08", trial.Lines[0].EndDate.String())
	assert.Empty(t, allOf(t, s.Trials.All(t.Context(), commerce.ListTrialsParams{})), "it started over a month ago")
	assert.ErrorIs(t, errOf(s.Trials.Get(t.Context(), trial.TrialID)), commerce.ErrGetTrialNotFound)
}
