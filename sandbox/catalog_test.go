package sandbox_test

import (
	"flag"
	"fmt"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

func init() {
	_, _ = flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "20") // the command line can still choose others
}

// ownCatalog sells a licence of PRL-PRO for 15.00 a month after the discount.
const ownCatalog = `
catalog:
  discount_percent: 25
  tax_percent: 19
  products:
    - {price_list_id: PRL-PRO, name: Desk, term: monthly, prices: {USD: 20, JPY: 2999, KWD: 6.125}, plan_types: [monthly]}
    - {price_list_id: ENT-1Y, name: Enterprise, prices: {USD: 300}, tax_percent: 7, plan_types: [enterprise_yearly]}
    - {price_list_id: EDU-2Y, name: Campus, term: two-years, prices: {USD: 100}, plan_types: [plan_edu_two_years]}
`

func seeded(text string) sandbox.Option {
	return sandbox.WithSeed(must(sandbox.ParseSeed([]byte(text))))
}

func (s *shop) documents(kind commerce.BillingDocumentType) []commerce.BillingDocument {
	return allOf(s.t, s.BillingDocuments.All(s.t.Context(), commerce.ListBillingDocumentsParams{
		DocumentType: kind, PaymentStatus: commerce.PaymentStatusAll, DocumentDateStart: s.inDays(-1000),
	}))
}

// invoiceLines returns each line of every invoice, oldest first.
func (s *shop) invoiceLines() (lines []string) {
	for _, d := range s.documents(commerce.BillingDocumentTypeInvoice) {
		for _, item := range must(s.Invoices.Get(s.t.Context(), d.DocumentNumber, commerce.GetInvoiceParams{})).Items {
			lines = append(lines, fmt.Sprintf("%s: %d %s %s to %s, %s + %s",
				d.PostedDate, item.Quantity, item.OfferPriceListName, item.StartDate, item.EndDate, item.TotalAmount.Amount, item.TaxAmount.Amount))
		}
	}
	return lines
}

func TestMonthlyProductIsInvoicedEachMonthAtItsQuantityThen(t *testing.T) {
	s := newShop(t, seeded(ownCatalog))
	order := s.place(s.newOrder(""))
	number := order.CreateSubscriptions[0].SubscriptionNumber
	assert.Equal(t, []string{"1800.00", "150.00"}, []string{order.Header.Metrics.TCV.String(), order.Header.Metrics.MRR.String()})

	s.Advance(46 * oneDay) // 25 April, half-way through the second month
	s.place(s.seats(number, 14, 0))
	s.Advance(20 * oneDay)
	s.place(s.amendment(commerce.Amendment{SubscriptionNumber: number, CancelSubscription: commerce.Cancellation{
		CancelBy: commerce.CancelByEndOfLastInvoicePeriod, CancelReason: "Closing",
	}}))
	s.Advance(400 * oneDay)

	assert.Equal(t, []string{
		"2026-03-10: 10 Desk Monthly 2026-03-10 to 2026-04-09, 150.00 + 28.50",
		"2026-04-10: 10 Desk Monthly 2026-04-10 to 2026-05-09, 150.00 + 28.50",
		"2026-04-25: 4 Desk Monthly 2026-04-25 to 2026-05-09, 30.00 + 5.70",
		"2026-05-10: 14 Desk Monthly 2026-05-10 to 2026-06-09, 210.00 + 39.90",
	}, s.invoiceLines())
	assert.Empty(t, s.documents(commerce.BillingDocumentTypeCreditMemo))
}

func TestMonthlyInvoicesAndMemosAddUpToWhatTheOrdersSaid(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		start := time.Date(2027, 12, 25, 9, 0, 0, 0, time.UTC).AddDate(0, 0, rapid.IntRange(0, 70).Draw(rt, "start"))
		s := newShop(t, seeded(ownCatalog), sandbox.WithClock(start))
		request := s.newOrder("")
		request.CreateSubscriptions[0].AutoRenew = new(false)
		owed := s.place(request).Header.Metrics.TCV.Decimal()
		s.Advance(time.Duration(rapid.IntRange(0, 300).Draw(rt, "days")) * oneDay)
		change := s.seats("A-S0000001", rapid.IntRange(1, 20).Draw(rt, "seats"), rapid.IntRange(0, 60).Draw(rt, "ahead"))
		owed = owed.Add(s.place(change).Header.Metrics.TCV.Decimal())
		s.Advance(400 * oneDay)

		var billed decimal.Decimal
		for _, d := range s.documents(commerce.BillingDocumentTypeInvoice) {
			billed = billed.Add(d.NetAmount.Amount.Decimal())
		}
		for _, d := range s.documents(commerce.BillingDocumentTypeCreditMemo) {
			billed = billed.Sub(d.NetAmount.Amount.Decimal())
		}
		require.Equal(rt, owed.String(), billed.String())
	})
}

func TestCustomersPlanIsItsOwnProductAndTermOrNoSubscription(t *testing.T) {
	firstLine := func(code string, opts ...sandbox.Option) (string, int) {
		s := newShop(t, opts...)
		s.AddCustomer(sandbox.Customer{Renewal: tenthOfMarch.AddDate(0, 9, 5), Plans: []sandbox.Plan{{Key: "plan_base", Type: code, Bought: 2}}})
		lines := s.invoiceLines()
		if len(lines) == 0 {
			assert.Empty(t, s.listedOrders(commerce.ListOrdersParams{}))
			return "", 0
		}
		return lines[0], len(lines)
	}
	for _, code := range []string{"enterprise_yearly", "monthly", "nonsense", "business_monthly", "free_trial", "zoe_yearly"} {
		line, _ := firstLine(code)
		assert.Empty(t, line, code)
	}
	line, _ := firstLine("plan_pro_two_years")
	assert.Equal(t, "2024-12-15: 2 Workplace Pro Annual 2024-12-15 to 2026-12-14, 576.00 + 0.00", line)

	for code, want := range map[string]string{
		"enterprise_yearly":  "1 × 2025-12-15: 2 Enterprise Annual 2025-12-15 to 2026-12-14, 450.00 + 31.50",
		"monthly":            "3 × 2025-12-15: 2 Desk Monthly 2025-12-15 to 2026-01-14, 30.00 + 5.70",
		"plan_edu_two_years": "1 × 2024-12-15: 2 Campus Two Years 2024-12-15 to 2026-12-14, 150.00 + 28.50",
		"yearly":             "0 × ",
	} {
		line, count := firstLine(code, seeded(ownCatalog))
		assert.Equal(t, want, fmt.Sprintf("%d × %s", count, line))
	}
}

func TestMonthlyAddonIsNotSoldAsAnAnnualOne(t *testing.T) {
	s := newShop(t)
	s.paying(sandbox.Plan{Key: "plan_webinar", Type: "webinar500_monthly", Bought: 1}, sandbox.Plan{Key: "plan_zoom_rooms", Type: "zroom_yearly", Bought: 1})
	assert.Equal(t, []string{"Workplace Business Annual", "Rooms Annual"},
		fake.Mapped(s.subscription("A-S0000001").Lines, func(l commerce.SubscriptionLine) string { return l.OfferPriceListName }))
}

func TestAmountsFollowTheCurrencyAndAProductIsSoldOnlyWhereItHasAPrice(t *testing.T) {
	s := newShop(t, seeded(ownCatalog))
	in := func(currency string) commerce.OrderRequest {
		order := s.newOrder("")
		order.CreateSubscriptions[0].Currency = currency
		return order
	}
	s.place(in("JPY"))
	s.place(in("KWD"))
	assert.Equal(t, []string{
		"2026-03-10: 10 Desk Monthly 2026-03-10 to 2026-04-09, 22490.00 + 4273.00",
		"2026-03-10: 10 Desk Monthly 2026-03-10 to 2026-04-09, 45.94 + 8.729",
	}, s.invoiceLines())
	assert.ErrorIs(t, errOf(s.Orders.Create(t.Context(), in("EUR"))), commerce.ErrCreateOrderBadCurrency)

	list := must(s.Catalog.GetOffer(t.Context(), "OFR-PRO")).Pricebook[0]
	assert.Equal(t, commerce.BillingPeriodMonth, list.BillingPeriod)
	assert.Equal(t, []string{"USD 20.00", "JPY 2999.00", "KWD 6.125"}, fake.Mapped(list.Prices, func(p commerce.Price) string { return p.Currency + " " + p.Amount.String() }))
}

func TestTaxIsBesideACommerceAmountAndInsideAMasterBillingTotal(t *testing.T) {
	s := newShop(t, sandbox.WithSeed(sandbox.Seed{Catalog: sandbox.Catalog{TaxPercent: wire.MustDecimal("10")}}))
	assert.Equal(t, "net 1440.00, line 1440.00, tax 144.00", probeInvoice(s))
	assert.Equal(t, "1584.00", s.documents(commerce.BillingDocumentTypeInvoice)[0].Balance.Amount.String())
	invoices := must(s.zoom.Billing.Invoices.List(t.Context(), s.paying(), billing.ListInvoicesParams{})).Invoices
	assert.Equal(t, "3168.00 288.00", fmt.Sprint(invoices[0].TotalAmount, invoices[0].TaxAmount))
}
