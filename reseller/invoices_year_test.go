package reseller

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"net/http"
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

var newYear = time.Date(2027, time.January, 1, 0, 0, 0, 0, time.UTC)

func TestStatementsOfARandomYearAddUpAndFindExactlyThePlantedFaults(t *testing.T) {
	for seed, readings := range [][]sandbox.Reading{nil, {sandbox.TaxInNetAmount, sandbox.TaxInMemos}, {sandbox.TaxInLines}} {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			atNoon(t, func(t *testing.T) { checkYear(t, liveYear(t, uint64(seed), readings...)) })
		})
	}
}

func checkYear(t *testing.T, y *year) {
	stated, seen := map[string]decimal.Decimal{}, map[string]bool{}
	var rows []Line
	for month := range 12 {
		s := y.statement(month, nil)
		require.Empty(t, s.Findings)
		for _, total := range s.CustomerTotals {
			key := total.Customer.ID + " " + total.Currency
			stated[key] = stated[key].Add(total.Cost.Decimal())
		}
		for _, l := range s.Rows {
			seen[l.Document.Type], seen[l.Document.PaymentStatus], seen[string(l.Customer.Source)] = true, true, true
			seen[y.checkPrice(l, s)] = true
		}
		rows = append(rows, s.Rows...)
		y.plant(month, s)
	}
	assert.Equal(t, fmt.Sprint(y.billedInAll()), fmt.Sprint(stated))
	assert.Subset(t, slices.Collect(maps.Keys(seen)), []string{
		"invoice", "credit_memo", "debit_memo", "paid", "unpaid", "zoom-billing", "zoom-commerce",
		"markup", "monthly price", "whole invoice", "credit of an invoice", "memo",
	})
	assert.Len(t, y.planted, 3, "each kind of fault was planted")

	require.NotEmpty(t, y.undone)
	for _, subscription := range y.undone {
		own := keep(rows, func(l Line) bool { return l.Kind == LineItem && l.Subscription == subscription })
		require.NotEmpty(t, own)
		var price decimal.Decimal
		for _, l := range rows {
			if l.Document.Number == own[0].Document.Number || l.Credits == own[0].Document.Number {
				price = price.Add(l.Price.Decimal())
			}
		}
		assert.True(t, price.IsZero(), "%s and its full credit come to %s", subscription, price)
	}
}

// year is a sandbox that has lived through 2027.
type year struct {
	*testing.T
	*rand.Rand

	sandbox *sandbox.Sandbox
	zoom    *zoom.Client
	// billed is Commerce's, by customer and currency. It comes from the orders and the price list, and from no billing document.
	billed  map[string]decimal.Decimal
	running []*purchase
	planted map[FindingKind]bool
	// undone has the subscriptions that were cancelled on the day that they were bought.
	undone []string
	// taxInCosts is true if Zoom's totals include tax.
	taxInCosts bool
}

type purchase struct {
	customer          sandbox.Customer
	number, priceList string
	seats             int
}

// liveYear has a tax of 25%, and a product that is billed by the month.
func liveYear(t *testing.T, seed uint64, readings ...sandbox.Reading) *year {
	catalog := sandbox.DefaultSeed(newYear).Catalog
	catalog.TaxPercent, catalog.Products = wire.MustDecimal("25"), append(catalog.Products, sandbox.Product{
		PriceListID: "PRL-MONTHLY", Name: "Pro Monthly", Term: plancodes.TermMonthly, PlanTypes: []string{"monthly"},
		Prices: map[string]wire.Decimal{"USD": wire.MustDecimal("20")},
	})
	sb := sandbox.New(sandbox.WithSeed(sandbox.Seed{Catalog: catalog}), sandbox.WithClock(newYear), sandbox.WithStoppedClock(), sandbox.WithReadings(readings...))
	t.Cleanup(sb.Close)
	y := &year{T: t, Rand: rand.New(rand.NewPCG(seed, 0)), sandbox: sb, billed: map[string]decimal.Decimal{}, planted: map[FindingKind]bool{}}
	y.zoom, y.taxInCosts = y.client(nil), slices.Contains(readings, sandbox.TaxInNetAmount)
	for i, currency := range []string{"USD", "EUR", "GBP", "USD"} {
		sb.AddCustomer(sandbox.Customer{Name: fmt.Sprint("Customer ", i%3), Currency: currency}) // two share a name
	}
	for range 3 { // these renew by themselves during the year
		seats := 1 + y.IntN(9)
		c := sb.AddCustomer(sandbox.Customer{
			Renewal: newYear.AddDate(0, 0, 1+y.IntN(360)), Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: seats}},
		})
		y.bill(c, y.taxed(decimal.NewFromInt(144*int64(seats))))
	}
	monthly := sb.AddCustomer(sandbox.Customer{Renewal: newYear.AddDate(0, 0, 30), Plans: []sandbox.Plan{{Key: "plan_base", Type: "monthly", Bought: 3}}})
	y.bill(monthly, y.taxed(decimal.NewFromInt(12*3*18)))
	end := newYear.AddDate(1, 0, 0).Add(-time.Hour)
	for sb.Now().Before(end) {
		y.act()
		days := []int{0, 1, 3, 9, 14}[y.IntN(5)]
		sb.Advance(max(0, min(time.Duration(days)*24*time.Hour, end.Sub(sb.Now()))))
	}
	return y
}

func (y *year) bill(c sandbox.Customer, amount decimal.Decimal) {
	key := c.CRMAccountNumber + " " + c.Currency
	y.billed[key] = y.billed[key].Add(amount)
}

func (y *year) taxed(amount decimal.Decimal) decimal.Decimal {
	if y.taxInCosts {
		return amount.Add(amount.Div(decimal.NewFromInt(4)).Round(2))
	}
	return amount
}

// billedInAll adds master billing, from each account's list for the year.
func (y *year) billedInAll() map[string]decimal.Decimal {
	all := maps.Clone(y.billed)
	for _, c := range y.sandbox.Customers()[4:] {
		list, err := y.zoom.Billing.Invoices.List(y.Context(), c.SubAccountID, billing.ListInvoicesParams{From: wire.DateOf(newYear)})
		require.NoError(y, err)
		for _, invoice := range list.Invoices {
			all[c.SubAccountID+" "+list.Currency] = all[c.SubAccountID+" "+list.Currency].Add(invoice.TotalAmount.Decimal())
		}
	}
	return all
}

func (y *year) act() {
	customer, today := y.sandbox.Customers()[y.IntN(4)], wire.DateOf(y.sandbox.Now())
	term := commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12}
	choice := y.IntN(10)
	if choice < 2 || len(y.running) == 0 {
		c := &purchase{customer: customer, priceList: sandbox.PriceListPro, seats: 10 + y.IntN(3)*5}
		c.number = y.order(c, commerce.OrderRequest{CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: customer.CRMAccountNumber, SoldToCRMContactNumber: customer.CRMContactNumber, Currency: customer.Currency,
			InitialTerm: term, AddOffers: []commerce.OfferAddition{{OfferPriceListID: c.priceList, Quantity: &c.seats}},
		}}}).CreateSubscriptions[0].SubscriptionNumber
		if y.running = append(y.running, c); y.IntN(3) == 0 || len(y.undone) == 0 {
			y.cancel(c)
			y.undone = append(y.undone, c.number)
		}
		return
	}
	c := y.running[y.IntN(len(y.running))]
	amend := func(a commerce.Amendment) {
		a.SubscriptionNumber = c.number
		y.order(c, commerce.OrderRequest{AmendSubscriptions: []commerce.Amendment{a}})
	}
	switch {
	case choice < 4:
		amount := decimal.New(int64((1+y.IntN(9999))*(1-2*(choice%2))), -2)
		_, err := y.sandbox.AddMemo(sandbox.Memo{CRMAccountNumber: customer.CRMAccountNumber, Amount: wire.DecimalOf(amount)})
		require.NoError(y, err)
		y.bill(customer, y.taxed(amount))
	case choice == 4 && c.priceList == sandbox.PriceListPro:
		c.priceList = sandbox.PriceListBusiness
		amend(commerce.Amendment{UpgradeOffers: []commerce.OfferUpgrade{
			{OldOfferPriceListID: sandbox.PriceListPro, NewOfferPriceListID: c.priceList, StartDate: today},
		}})
	case choice == 5 && y.IntN(2) == 0:
		amend(commerce.Amendment{RenewSubscription: commerce.Renewal{RenewalTerm: term}})
	case choice == 5:
		y.cancel(c)
	default: // often twice on one day, which gives two invoices that look alike
		for range 1 + y.IntN(2) {
			if c.seats += 5; c.seats > 15 && y.IntN(3) == 0 {
				c.seats -= 10
			}
			amend(commerce.Amendment{UpdateOffers: []commerce.OfferUpdate{{OfferPriceListID: c.priceList, Quantity: &c.seats, StartDate: today}}})
		}
	}
}

func (y *year) cancel(c *purchase) {
	today := commerce.Cancellation{CancelBy: commerce.CancelBySpecificDate, CancelOn: wire.DateOf(y.sandbox.Now()), CancelReason: "Closed."}
	y.order(c, commerce.OrderRequest{AmendSubscriptions: []commerce.Amendment{{SubscriptionNumber: c.number, CancelSubscription: today}}})
	y.running = slices.DeleteFunc(y.running, func(other *purchase) bool { return other == c })
}

func (y *year) order(c *purchase, request commerce.OrderRequest) *commerce.Order {
	request.Header.OrderDate = wire.DateOf(y.sandbox.Now())
	receipt, err := y.zoom.Commerce.Orders.Create(y.Context(), request)
	require.NoError(y, err)
	y.sandbox.Advance(time.Minute)
	order, err := y.zoom.Commerce.Orders.Wait(y.Context(), receipt.OrderReferenceID)
	require.NoError(y, err)
	y.bill(c.customer, y.taxed(order.Header.Metrics.TotalNetAmount.Decimal()))
	return order
}

func (y *year) client(f *fault) *zoom.Client {
	opts := y.sandbox.ZoomOptions()
	if f != nil {
		f.next = y.sandbox.HTTPClient().Transport
		opts = append(opts, api.WithHTTPClient(&http.Client{Transport: f}))
	}
	zc, err := zoom.New(zoom.ServerToServer(y.sandbox.ZoomCredentials()), opts...)
	require.NoError(y, err)
	return zc
}

func (y *year) statement(month int, f *fault) statementRun {
	first := newYear.AddDate(0, month, 0)
	s := statementOf(y.T, y.client(f), y.options(first, first.AddDate(0, 1, -1), f == nil))
	require.Empty(y, failuresOf(s))
	return s
}

// plant has Zoom get one of a month's invoices wrong, and expects that finding and no other.
func (y *year) plant(month int, clean statementRun) {
	// An invoice that has one item, and whose amount no memo of the month mirrors, since that would be a refund.
	targets := keep(clean.Rows, func(l Line) bool {
		cost := l.Cost.Decimal()
		return l.Kind == LineItem && cost.IsPositive() && !slices.ContainsFunc(clean.Rows, func(other Line) bool {
			if other.Document == l.Document {
				return other.Kind == LineItem && other != l
			}
			return other.Cost.Decimal().Abs().Equal(cost) || other.Cost.Decimal().Abs().Equal(y.taxed(cost))
		})
	})
	if len(targets) == 0 {
		return
	}
	l := targets[y.IntN(len(targets))]
	f := &fault{number: l.Document.Number}
	want := Finding{Kind: []FindingKind{LinesDoNotAddUp, BilledTwice, BilledAfterEnd}[month%3], Document: f.number}
	switch want.Kind {
	case LinesDoNotAddUp:
		missing := decimal.New(int64(1+y.IntN(99)), -2)
		f.change = func(item *commerce.InvoiceItem) {
			item.TotalAmount.Amount = wire.DecimalOf(item.TotalAmount.Amount.Decimal().Sub(missing))
		}
	case BilledTwice:
		f.copied, want.Document = true, f.number+copySuffix
	default: // it charges a subscription that expired last year
		f.change = func(item *commerce.InvoiceItem) { item.SubscriptionNumber = expiredSubscription }
	}
	found := mapped(y.statement(month, f).Findings, func(f Finding) Finding { return Finding{Kind: f.Kind, Document: f.Document} })
	if want.Kind == LinesDoNotAddUp { // the tax can no longer be taken out of the line, whose cost may then exceed its price
		found = keep(found, func(f Finding) bool { return f != Finding{Kind: SoldBelowCost, Document: want.Document} })
	}
	assert.Equal(y, []Finding{want}, found, "month %d", month+1)
	y.planted[want.Kind] = true
}

const copySuffix, expiredSubscription = "-COPY", "A-EXPIRED"

// fault stands between a client and the sandbox. It changes the line of one invoice, or issues that invoice twice.
type fault struct {
	next   http.RoundTripper
	number string
	change func(*commerce.InvoiceItem)
	copied bool
}

func (f *fault) RoundTrip(r *http.Request) (*http.Response, error) {
	asked := path.Base(r.URL.Path)
	r = r.Clone(r.Context())
	r.URL.Path = strings.TrimSuffix(r.URL.Path, copySuffix)
	resp, err := f.next.RoundTrip(r)
	switch {
	case err != nil:
		return nil, err
	case asked == "billing_documents" && f.copied:
		return rewrite(resp, func(page *commerce.BillingDocumentPage) {
			if i := slices.IndexFunc(page.Documents, func(d commerce.BillingDocument) bool { return d.DocumentNumber == f.number }); i >= 0 {
				page.Documents, page.DocumentCount = append(page.Documents, page.Documents[i]), page.DocumentCount+1
				page.Documents[i].DocumentNumber += copySuffix
			}
		})
	case asked == f.number+copySuffix:
		return rewrite(resp, func(invoice *commerce.Invoice) { invoice.InvoiceNumber = asked })
	case asked == f.number && f.change != nil:
		return rewrite(resp, func(invoice *commerce.Invoice) { f.change(&invoice.Items[0]) })
	case asked == "subscriptions" && r.URL.Query().Get("status") == "expired":
		return rewrite(resp, func(page *commerce.SubscriptionPage) {
			page.Subscriptions = append(page.Subscriptions, commerce.SubscriptionSummary{
				SubscriptionNumber: expiredSubscription, Status: commerce.SubscriptionStatusExpired, EndDate: wire.DateOf(newYear.AddDate(0, 0, -1)),
			})
		})
	}
	return resp, nil
}

func rewrite[Reply any](resp *http.Response, change func(*Reply)) (*http.Response, error) {
	defer resp.Body.Close()
	var reply Reply
	if err := json.NewDecoder(resp.Body).Decode(&reply); err != nil {
		return nil, err
	}
	change(&reply)
	body, err := json.Marshal(reply)
	return &http.Response{StatusCode: resp.StatusCode, Header: http.Header{}, Body: io.NopCloser(bytes.NewReader(body))}, err
}
