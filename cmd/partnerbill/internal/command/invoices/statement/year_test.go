package statement

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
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

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

var newYear = time.Date(2027, time.January, 1, 0, 0, 0, 0, time.UTC)

func TestStatementsOfARandomYearAddUpAndFindExactlyThePlantedFaults(t *testing.T) {
	for seed := range uint64(3) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			y := liveYear(t, seed)
			stated, kinds := map[string]decimal.Decimal{}, map[string]bool{}
			for month := range 12 {
				s := y.statement(month, nil)
				require.Empty(t, s.Findings)
				for _, total := range s.CustomerTotals() {
					key := total.Customer.ID + " " + total.Currency
					stated[key] = stated[key].Add(total.Cost.Decimal())
				}
				for _, l := range s.Rows {
					kinds[l.Document.Type], kinds[l.Document.PaymentStatus] = true, true
				}
				if len(s.Rows) > 0 {
					y.plant(month, s)
				}
			}
			assert.Equal(t, fmt.Sprint(y.billed), fmt.Sprint(stated))
			assert.Equal(t, map[string]bool{"invoice": true, "credit_memo": true, "debit_memo": true, "paid": true, "unpaid": true}, kinds)
			assert.Len(t, y.planted, 3, "each kind of fault was planted")
		})
	}
}

// year is a sandbox that has lived through 2027.
type year struct {
	*testing.T
	*rand.Rand

	sandbox *sandbox.Sandbox
	zoom    *zoom.Client
	// billed is by customer and currency. It comes from the orders and the price list, and not from any billing document.
	billed  map[string]decimal.Decimal
	running []*contract
	planted map[Check]bool
}

type contract struct {
	customer          sandbox.Customer
	number, priceList string
	seats             int
}

func liveYear(t *testing.T, seed uint64) *year {
	sb := sandbox.New(sandbox.Empty(), sandbox.WithClock(newYear), sandbox.WithStoppedClock())
	t.Cleanup(sb.Close)
	y := &year{T: t, Rand: rand.New(rand.NewPCG(seed, 0)), sandbox: sb, billed: map[string]decimal.Decimal{}, planted: map[Check]bool{}}
	y.zoom = y.client(nil)
	for i, currency := range []string{"USD", "EUR", "GBP", "USD"} {
		sb.AddCustomer(sandbox.Customer{Name: fmt.Sprint("Customer ", i%3), Currency: currency}) // two share a name
	}
	for range 3 { // these renew by themselves during the year
		seats := 1 + y.IntN(9)
		c := sb.AddCustomer(sandbox.Customer{
			Renewal: newYear.AddDate(0, 0, 1+y.IntN(360)), Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: seats}},
		})
		y.bill(c, decimal.NewFromInt(144*int64(seats)))
	}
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

func (y *year) act() {
	customer, today := y.sandbox.Customers()[y.IntN(4)], wire.DateOf(y.sandbox.Now())
	term := commerce.Term{TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriodMonths12}
	choice := y.IntN(10)
	if choice < 2 || len(y.running) == 0 {
		c := &contract{customer: customer, priceList: sandbox.PriceListPro, seats: 10 + y.IntN(3)*5}
		c.number = y.order(c, commerce.OrderRequest{CreateSubscriptions: []commerce.NewSubscription{{
			EndCustomerCRMAccountNumber: customer.CRMAccountNumber, SoldToCRMContactNumber: customer.CRMContactNumber, Currency: customer.Currency,
			InitialTerm: term, AddOffers: []commerce.OfferAddition{{OfferPriceListID: c.priceList, Quantity: &c.seats}},
		}}}).CreateSubscriptions[0].SubscriptionNumber
		y.running = append(y.running, c)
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
		y.bill(customer, amount)
	case choice == 4 && c.priceList == sandbox.PriceListPro:
		c.priceList = sandbox.PriceListBusiness
		amend(commerce.Amendment{UpgradeOffers: []commerce.OfferUpgrade{
			{OldOfferPriceListID: sandbox.PriceListPro, NewOfferPriceListID: c.priceList, StartDate: today},
		}})
	case choice == 5 && y.IntN(2) == 0:
		amend(commerce.Amendment{RenewSubscription: commerce.Renewal{RenewalTerm: term}})
	case choice == 5:
		amend(commerce.Amendment{CancelSubscription: commerce.Cancellation{CancelBy: commerce.CancelBySpecificDate, CancelOn: today, CancelReason: "Closed."}})
		y.running = slices.DeleteFunc(y.running, func(other *contract) bool { return other == c })
	default: // often twice on one day, which gives two invoices that look alike
		for range 1 + y.IntN(2) {
			if c.seats += 5; c.seats > 15 && y.IntN(3) == 0 {
				c.seats -= 10
			}
			amend(commerce.Amendment{UpdateOffers: []commerce.OfferUpdate{{OfferPriceListID: c.priceList, Quantity: &c.seats, StartDate: today}}})
		}
	}
}

func (y *year) order(c *contract, request commerce.OrderRequest) *commerce.Order {
	request.Header.OrderDate = wire.DateOf(y.sandbox.Now())
	receipt, err := y.zoom.Commerce.Orders.Create(y.Context(), request)
	require.NoError(y, err)
	y.sandbox.Advance(time.Minute)
	order, err := y.zoom.Commerce.Orders.Wait(y.Context(), receipt.OrderReferenceID)
	require.NoError(y, err)
	y.bill(c.customer, order.Header.Metrics.TotalNetAmount.Decimal())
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

func (y *year) statement(month int, f *fault) Statement {
	first := newYear.AddDate(0, month, 0)
	s := Gather(y.Context(), report.Vendors{Zoom: y.client(f)}, report.Period{From: first, To: first.AddDate(0, 1, -1)})
	require.Empty(y, failuresOf(s))
	return s
}

// plant has Zoom get one of a month's invoices wrong, and expects that finding and no other.
func (y *year) plant(month int, clean Statement) {
	// An invoice that has one line, and whose amount no memo of the month mirrors, since that would be a refund.
	targets := slices.DeleteFunc(slices.Clone(clean.Rows), func(l Line) bool {
		return !l.isCharge() || slices.ContainsFunc(clean.Rows, func(other Line) bool {
			return other.Document == l.Document && other != l || other.Document != l.Document && costOf(other).Abs().Equal(costOf(l))
		})
	})
	if len(targets) == 0 {
		return
	}
	l := targets[y.IntN(len(targets))]
	f, want := &fault{number: l.Document.Number}, l.finding([]Check{LinesDoNotAddUp, BilledTwice, BilledAfterEnd}[month%3], "")
	switch want.Check {
	case LinesDoNotAddUp:
		want.Amount = wire.DecimalOf(decimal.New(int64(1+y.IntN(500)), -2))
		f.change = func(item *commerce.InvoiceItem) {
			item.TotalAmount.Amount = wire.DecimalOf(costOf(l).Sub(want.Amount.Decimal()))
		}
	case BilledTwice:
		f.copied, want.Document = true, l.Document.Number+copySuffix
	default: // it charges a subscription that expired last year
		f.change = func(item *commerce.InvoiceItem) { item.SubscriptionNumber = expiredSubscription }
	}
	assert.Equal(y, findingsOf([]Finding{want}), findingsOf(y.statement(month, f).Findings), "month %d", month+1)
	y.planted[want.Check] = true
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
