package sandbox_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
)

// must fails the test that calls it, with a stack.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// seats asks for a quantity of Pro licences from a day.
func (s *shop) seats(number string, quantity, inDays int) commerce.OrderRequest {
	return s.amendment(commerce.Amendment{SubscriptionNumber: number, UpdateOffers: []commerce.OfferUpdate{
		{OfferPriceListID: sandbox.PriceListPro, Quantity: &quantity, StartDate: s.inDays(inDays)},
	}})
}

func (s *shop) cutToSix() commerce.OrderRequest {
	return s.seats(s.subscribe(), 6, 0)
}

func (s *shop) hosts(id string) int {
	return *must(s.zoom.Billing.Plans.Get(s.t.Context(), id)).Base.Hosts
}

func (s *shop) listedOrders(p commerce.ListOrdersParams) []commerce.OrderSummary {
	return must(s.Orders.List(s.t.Context(), p)).Orders
}

func (s *shop) creditMemo() commerce.BillingDocument {
	s.place(s.cutToSix())
	return must(s.BillingDocuments.List(s.t.Context(), commerce.ListBillingDocumentsParams{DocumentType: commerce.BillingDocumentTypeCreditMemo})).Documents[0]
}

func (s *shop) firstRenewal() billing.Renewal {
	s.paying()
	return must(s.zoom.Billing.Renewals.List(s.t.Context(), billing.ListRenewalsParams{})).Renewals[0]
}

func probeInvoice(s *shop) string {
	s.subscribe()
	invoice := must(s.Invoices.Get(s.t.Context(), "INV0000001", commerce.GetInvoiceParams{}))
	return fmt.Sprint("net ", invoice.NetAmount.Amount, ", line ", invoice.Items[0].TotalAmount.Amount, ", tax ", invoice.TotalTaxAmount.Amount)
}

func probeCut(s *shop) string {
	cut := s.cutToSix()
	preview := must(s.Orders.Preview(s.t.Context(), cut))
	_, err := s.Orders.Create(s.t.Context(), cut)
	s.Advance(processing)
	return fmt.Sprintf("%s with %d errors, accepted %t, %s", preview.Status, len(preview.Errors), err == nil, s.listedOrders(commerce.ListOrdersParams{})[1].Status)
}

func probeOldSubscriptions(p commerce.ListSubscriptionsParams) func(*shop) string {
	return func(s *shop) string {
		s.paying()
		return fmt.Sprint(len(must(s.Subscriptions.List(s.t.Context(), p)).Subscriptions))
	}
}

// probeTies reads three lists of 60 records that tie, and says of each whether its pages showed them all.
func probeTies(s *shop) string {
	for range 60 {
		s.paying()
	}
	ctx, orders, documents, renewals := s.t.Context(), map[string]bool{}, map[string]bool{}, map[string]bool{}
	byDocument := commerce.ListBillingDocumentsParams{PaymentStatus: commerce.PaymentStatusAll, DocumentDateStart: s.inDays(-400)}
	byRenewal := billing.ListRenewalsParams{PageSize: 20}
	for number := 1; number <= 3; number++ {
		for _, o := range s.listedOrders(commerce.ListOrdersParams{PageNumber: number}) {
			orders[o.OrderNumber] = true
		}
		page := must(s.BillingDocuments.List(ctx, byDocument))
		for _, d := range page.Documents {
			documents[d.DocumentNumber] = true
		}
		due := must(s.zoom.Billing.Renewals.List(ctx, byRenewal))
		for _, r := range due.Renewals {
			renewals[r.AccountID] = true
		}
		byDocument.NextPageToken, byRenewal.NextPageToken = page.NextPageToken, due.NextPageToken
	}
	assert.Empty(s.t, byDocument.NextPageToken+byRenewal.NextPageToken)
	return fmt.Sprint(len(orders) == 60, len(documents) == 60, len(renewals) == 60)
}

// probes has, for each reading, what a caller sees without it and with it.
var probes = map[sandbox.Reading]struct {
	ours, other string
	see         func(*shop) string
}{
	sandbox.QuantityAdds: {"6", "16", func(s *shop) string {
		s.place(s.cutToSix())
		return fmt.Sprint(s.subscription("A-S0000001").Lines[0].Quantity)
	}},
	sandbox.AddonHostsAdd: {"5", "8", func(s *shop) string {
		id := s.paying(sandbox.Plan{Key: "plan_webinar", Type: "webinar500_yearly", Bought: 3})
		require.NoError(s.t, s.zoom.Billing.Plans.UpdateAddon(s.t.Context(), id, billing.AddonUpdate{Type: "webinar500_yearly", Hosts: 5}))
		return fmt.Sprint(*must(s.zoom.Billing.Plans.Get(s.t.Context(), id)).Webinar[0].Hosts)
	}},
	sandbox.HostCutWaits: {"10 10 2400.00", "12 10 2400.00", func(s *shop) string {
		id := s.paying()
		require.NoError(s.t, s.zoom.Billing.Plans.UpdateBase(s.t.Context(), id, billing.BasePlanUpdate{Type: "business_yearly", Hosts: new(10)}))
		before := s.hosts(id)
		s.Advance(20 * oneDay)
		invoices := must(s.zoom.Billing.Invoices.List(s.t.Context(), id, billing.ListInvoicesParams{From: s.today()})).Invoices
		return fmt.Sprint(before, s.hosts(id), invoices[0].TotalAmount)
	}},
	sandbox.DatedChangeWaits: {"6 15, then 6 15", "10 12, then 6 15", func(s *shop) string {
		number, id := s.subscribe(), s.paying()
		s.place(s.seats(number, 6, 5))
		require.NoError(s.t, s.zoom.Billing.Plans.UpdateBase(s.t.Context(), id, billing.BasePlanUpdate{
			Type: "business_yearly", Hosts: new(15), ServiceEffectiveDate: s.inDays(5), PaidPeriodStartDate: s.inDays(5),
		}))
		shown := func() string { return fmt.Sprint(s.subscription(number).Lines[0].Quantity, s.hosts(id)) }
		before := shown()
		s.Advance(5 * oneDay)
		return before + ", then " + shown()
	}},
	sandbox.CutRefusedInPreview: {"draft with 0 errors, accepted true, completed", "draft with 1 errors, accepted false, failedToSubmit", probeCut},
	sandbox.CutFailsOrder:       {"draft with 0 errors, accepted true, completed", "draft with 0 errors, accepted true, failed", probeCut},
	sandbox.PreviewLeavesDraft: {"0 listed, 0 applied", "1 listed, 0 applied", func(s *shop) string {
		must(s.Orders.Preview(s.t.Context(), s.newOrder("PO-1")))
		s.Advance(oneDay)
		return fmt.Sprintf("%d listed, %d applied", len(s.listedOrders(commerce.ListOrdersParams{Status: commerce.OrderStatusDraft})), len(s.Ledger()))
	}},
	sandbox.PreviewUnsigned: {"-576.00", "576.00", func(s *shop) string {
		return must(s.Orders.Preview(s.t.Context(), s.cutToSix())).Metrics.TotalNetAmount.String()
	}},
	sandbox.TiesReorder: {"true true true", "false false false", probeTies},
	sandbox.OrderListOmitsPO: {"PO-1", "", func(s *shop) string {
		s.place(s.newOrder("PO-1"))
		return s.listedOrders(commerce.ListOrdersParams{PONumber: "PO-1"})[0].PONumber
	}},
	sandbox.OrderListIgnoresPO: {"0", "1", func(s *shop) string {
		s.place(s.newOrder("PO-1"))
		return fmt.Sprint(len(s.listedOrders(commerce.ListOrdersParams{PONumber: "PO-2"})))
	}},
	sandbox.OrderListIsRecent: {"1 1", "0 1", func(s *shop) string {
		s.paying()
		return fmt.Sprint(len(s.listedOrders(commerce.ListOrdersParams{})), len(s.listedOrders(commerce.ListOrdersParams{From: s.inDays(-400), To: s.today()})))
	}},
	sandbox.StartNeedsEnd:   {"1", "0", probeOldSubscriptions(commerce.ListSubscriptionsParams{Start: wire.NewDate(2020, 1, 1)})},
	sandbox.DatesNeedCustom: {"1", "0", probeOldSubscriptions(commerce.ListSubscriptionsParams{Start: wire.NewDate(2020, 1, 1), End: wire.NewDate(2030, 1, 1)})},
	sandbox.RenewalsLackToken: {"2 true", "2 false", func(s *shop) string {
		s.paying()
		s.paying()
		page := must(s.zoom.Billing.Renewals.List(s.t.Context(), billing.ListRenewalsParams{PageSize: 1}))
		return fmt.Sprint(page.TotalRecords, page.NextPageToken != "")
	}},
	sandbox.TaxInNetAmount: {"net 1440.00, line 1440.00, tax 0.00", "net 1728.00, line 1440.00, tax 288.00", probeInvoice},
	sandbox.TaxInLines:     {"net 1440.00, line 1440.00, tax 0.00", "net 1440.00, line 1728.00, tax 288.00", probeInvoice},
	sandbox.TaxInMemos:     {"576.00", "691.20", func(s *shop) string { return s.creditMemo().NetAmount.Amount.String() }},
	sandbox.BillingTotalWithoutTax: {"2880.00 0.00", "2880.00 576.00", func(s *shop) string {
		invoice := must(s.zoom.Billing.Invoices.List(s.t.Context(), s.paying(), billing.ListInvoicesParams{})).Invoices[0]
		return fmt.Sprint(invoice.TotalAmount, invoice.TaxAmount)
	}},
	sandbox.CreditMemosNegative: {"576.00", "-576.00", func(s *shop) string { return s.creditMemo().NetAmount.Amount.String() }},
	sandbox.CreditLinesUnsigned: {"-10 -1440.00", "10 1440.00", func(s *shop) string {
		s.place(s.amendment(commerce.Amendment{SubscriptionNumber: s.subscribe(), UpgradeOffers: []commerce.OfferUpgrade{
			{OldOfferPriceListID: sandbox.PriceListPro, NewOfferPriceListID: sandbox.PriceListBusiness, StartDate: s.today()},
		}}))
		credit := must(s.Invoices.Get(s.t.Context(), "INV0000002", commerce.GetInvoiceParams{})).Items[0]
		return fmt.Sprint(credit.Quantity, credit.TotalAmount.Amount)
	}},
	sandbox.MemoReferenceOpaque:     {"10 characters", "32 characters", func(s *shop) string { return fmt.Sprint(len(s.creditMemo().ReferenceBillingDocumentID), " characters") }},
	sandbox.RenewalTotalInCents:     {"2880.00", "288000", func(s *shop) string { return s.firstRenewal().TotalRenewalAmount.String() }},
	sandbox.RenewalAmountPerLicense: {"2880.00", "240.00", func(s *shop) string { return s.firstRenewal().Subscriptions[0].NextInvoiceAmount.String() }},
	sandbox.AccountNumbersDiffer: {"7000000004 7000000004", "7000000004 9000000004", func(s *shop) string {
		return fmt.Sprintf("%s %d", must(s.Accounts.Get(s.t.Context(), s.customer.CRMAccountNumber)).ZoomAccountNumber,
			must(s.zoom.Billing.SubAccounts.List(s.t.Context(), billing.ListSubAccountsParams{})).Accounts[0].AccountNumber)
	}},
	sandbox.DiscountIsFraction: {"1438.40", "1280.00", func(s *shop) string {
		return must(s.Quotes.Preview(s.t.Context(), s.newQuote(commerce.DiscountRequest{
			DiscountType: commerce.DiscountTypeException, ApplyToCharge: "CHG-PRO", PercentValue: wire.MustDecimal("0.1"),
		}))).Metrics.TCV.String()
	}},
	sandbox.UpdateTurnsOnRenewal: {"false", "true", func(s *shop) string {
		number := s.subscribe()
		for _, update := range []commerce.SubscriptionUpdate{{AutoRenew: new(false)}, {SoldToCRMContactNumber: s.customer.CRMContactNumber}} {
			s.place(s.amendment(commerce.Amendment{SubscriptionNumber: number, UpdateSubscription: update}))
		}
		return fmt.Sprint(*s.subscription(number).AutoRenew)
	}},
	sandbox.BaseCancelEndsAtOnce: {"business_yearly", "", func(s *shop) string {
		id := s.paying()
		require.NoError(s.t, s.zoom.Billing.Plans.CancelBase(s.t.Context(), id, cancelBase))
		return must(s.zoom.Billing.Plans.Get(s.t.Context(), id)).Base.Type
	}},
	sandbox.PlansAlwaysRenew: {"", "business_yearly", func(s *shop) string {
		id := s.paying()
		require.NoError(s.t, s.zoom.Billing.SubAccounts.UpdateOptions(s.t.Context(), id, billing.SubAccountOptions{BillingAutoRenew: new(false)}))
		s.Advance(30 * oneDay)
		return must(s.zoom.Billing.Plans.Get(s.t.Context(), id)).Base.Type
	}},
	sandbox.ZohoAssignedIsBought: {"3", "9", func(s *shop) string {
		org := s.AddCustomer(sandbox.Customer{Zoho: &sandbox.ZohoOrg{Plans: []sandbox.ZohoPlan{{Name: "Mail Lite", Bought: 9, Used: 3}}}}).Zoho
		return fmt.Sprint(*must(s.zoho.Subscriptions.Get(s.t.Context(), org.ID)).Plans()[0].Assigned)
	}},
}

func TestEachReadingChangesWhatACallerSees(t *testing.T) {
	require.ElementsMatch(t, sandbox.AllReadings(), slices.Collect(maps.Keys(probes)))
	for reading, probe := range probes {
		t.Run(string(reading), func(t *testing.T) {
			assert.Equal(t, probe.ours, probe.see(newShop(t)))
			assert.Equal(t, probe.other, probe.see(newShop(t, sandbox.WithReadings(reading))))
		})
	}
}

func TestCutOnTheLastDayIsTakenThoughOneInMidTermIsRefused(t *testing.T) {
	s := newShop(t, sandbox.WithReadings(sandbox.CutRefusedInPreview, sandbox.CutFailsOrder))
	number := s.subscribe()
	s.place(s.seats(number, 6, 364))
	assert.Equal(t, 6, s.subscription(number).Lines[0].Quantity)
}

func TestReadingsAreSetWholeOrNotAtAll(t *testing.T) {
	r := newRig(t, sandbox.Empty())
	assert.Empty(t, r.Readings())
	require.NoError(t, r.SetReadings(sandbox.TaxInLines))
	assert.ErrorContains(t, r.SetReadings(sandbox.TiesReorder, "tax"), `"tax" is no reading: use any of [quantity_adds`)
	assert.Equal(t, []sandbox.Reading{sandbox.TaxInLines}, r.Readings())
	assert.Panics(t, func() { sandbox.WithReadings("") })
}
