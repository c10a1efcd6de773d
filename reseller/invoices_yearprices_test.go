package reseller

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
)

// options has the rates that [year.plainRate] spells out again.
func (y *year) options(first, last time.Time, withBilling bool) InvoiceOptions {
	c := y.sandbox.Customers()
	return InvoiceOptions{From: wire.DateOf(first), To: wire.DateOf(last), Billing: withBilling, Markup: wire.MustDecimal("15"), Rates: ratesOf(
		c[0].CRMAccountNumber+",Workplace Business,40%", c[0].CRMAccountNumber+",,12.5%", "Customer 1,"+sandbox.PriceListPro+",14.99",
		"*,Workplace Business,22.5", "*,Pro Monthly,21.95", c[4].Name+",,7%",
	)}
}

// plainRate returns a markup in percent, or a monthly price.
func (y *year) plainRate(who Customer, product string) (markup, monthly string) {
	switch c := y.sandbox.Customers(); {
	case who.ID == c[0].CRMAccountNumber && product == "Workplace Business":
		return "40", ""
	case who.ID == c[0].CRMAccountNumber:
		return "12.5", ""
	case who.Name == "Customer 1" && product == "Workplace Pro":
		return "", "14.99"
	case who.Name == c[4].Name:
		return "7", ""
	case product == "Workplace Business":
		return "", "22.5"
	case product == "Pro Monthly":
		return "", "21.95"
	}
	return "15", ""
}

func rat(number fmt.Stringer) *big.Rat { return ratOf(number.String()) }

func ratOf(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

func times(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func plus(a, b *big.Rat) *big.Rat  { return new(big.Rat).Add(a, b) }
func minus(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }

// cents rounds a half away from zero.
func cents(r *big.Rat) *big.Rat { return ratOf(r.FloatString(2)) }

// plainPrice is the second calculation, in fractions, and with the months counted day by day.
func (y *year) plainPrice(who Customer, product string, cost, quantity *big.Rat, start, end wire.Date) (*big.Rat, string) {
	markup, monthly := y.plainRate(who, product)
	if markup != "" {
		return cents(plus(cost, times(cost, times(ratOf(markup), big.NewRat(1, 100))))), "markup"
	}
	first, last, months := dayOrZero(start), dayOrZero(end), new(big.Rat)
	bound := func(n, day int) time.Time { // the day of the nth month from the first, or that month's last
		month := time.Date(first.Year(), first.Month()+time.Month(n), 1, 0, 0, 0, 0, time.UTC)
		return month.AddDate(0, 0, min(day, month.AddDate(0, 1, -1).Day())-1)
	}
	anchor := first.Day()
	if first.AddDate(0, 0, 1).Day() == 1 {
		anchor = max(anchor, last.AddDate(0, 0, 1).Day())
	}
	for n, day := 0, first; !day.After(last); day = day.AddDate(0, 0, 1) {
		if !day.Before(bound(n+1, anchor)) {
			n++
		}
		months.Add(months, big.NewRat(1, int64(daysBetween(bound(n, anchor), bound(n+1, anchor)))))
	}
	return cents(times(times(ratOf(monthly), months), times(new(big.Rat).Abs(quantity), big.NewRat(int64(cost.Sign()), 1)))), "monthly price"
}

// checkPrice holds a row's price to the second calculation, and returns which case that was.
func (y *year) checkPrice(l Line, s statementRun) (how string) {
	cost, want := rat(l.Cost), new(big.Rat)
	switch {
	case l.Kind == LineTax:
		want, how = cost, "tax"
	case l.Kind == LineInvoice:
		want, _ = y.plainPrice(l.Customer, "", minus(cost, rat(l.Tax)), nil, l.Start, l.End)
		want, how = plus(want, rat(l.Tax)), "whole invoice"
	case l.Kind == LineItem:
		want, how = y.plainPrice(l.Customer, l.Product, cost, rat(l.Quantity), l.Start, l.End)
	case l.Credits == "":
		want, _ = y.plainPrice(l.Customer, "", cost, nil, l.Start, l.End)
		how = "memo"
	default:
		invoiceCost, invoicePrice := y.plainInvoice(l)
		if invoiceCost.Sign() <= 0 {
			return ""
		}
		want, how = cents(times(invoicePrice, times(cost, new(big.Rat).Inv(invoiceCost)))), "credit of an invoice"
		// Of an invoice's several memos in a month, a later one takes up what the earlier ones were rounded by.
		if len(keep(s.Rows, func(other Line) bool { return other.Credits == l.Credits })) > 1 {
			want = plus(want, y.within(minus(rat(l.Price), want), "0.01"))
		}
	}
	assert.Equal(y, want.FloatString(2), l.Price.String(), "%+v", l)
	return how
}

// within returns a difference if it is small enough, and otherwise 0.
func (*year) within(difference *big.Rat, most string) *big.Rat {
	if new(big.Rat).Abs(difference).Cmp(ratOf(most)) > 0 {
		return new(big.Rat)
	}
	return difference
}

// plainInvoice reads the invoice that a memo credits, and returns its cost and its price.
func (y *year) plainInvoice(memo Line) (cost, price *big.Rat) {
	invoice, err := y.zoom.Commerce.Invoices.Get(y.Context(), memo.Credits, commerce.GetInvoiceParams{})
	require.NoError(y, err)
	price = new(big.Rat)
	for _, item := range invoice.Items {
		amount, tax := rat(item.TotalAmount.Amount), rat(item.TaxAmount.Amount)
		if slices.Contains(y.sandbox.Readings(), sandbox.TaxInLines) {
			amount = minus(amount, tax)
		}
		own, _ := y.plainPrice(memo.Customer, item.OfferName, amount, big.NewRat(int64(item.Quantity), 1), item.StartDate, item.EndDate)
		if price = plus(price, own); y.taxInCosts {
			price = plus(price, tax)
		}
	}
	return rat(invoice.NetAmount.Amount), price
}

// A document's price is right under a reading if it is what it is under ours, with or without the tax that is passed on at cost.
func TestStatementIsRightOrLoudUnderEachReading(t *testing.T) {
	t.Parallel()
	atNoon(t, checkReadings)
}

func checkReadings(t *testing.T) {
	y := liveYear(t, 1)
	o := y.options(newYear, newYear.AddDate(1, 0, -1), true)
	byDocument := func(s statementRun, amount func(Line) wire.Decimal) map[string]*big.Rat {
		sums := map[string]*big.Rat{}
		for _, l := range s.Rows {
			if sums[l.Document.Number] == nil {
				sums[l.Document.Number] = new(big.Rat)
			}
			sums[l.Document.Number].Add(sums[l.Document.Number], amount(l).Decimal().Rat())
		}
		return sums
	}
	price, cost := func(l Line) wire.Decimal { return l.Price }, func(l Line) wire.Decimal { return l.Cost }
	truth := statementOf(t, y.zoom, o)
	require.NoError(t, truth.err)
	truePrices, trueCosts := byDocument(truth, price), byDocument(truth, cost)

	// No reply can show these readings, so a note on every statement with tax is all that can be loud.
	inNotes := map[string]string{
		"[tax_in_net_amount tax_in_lines tax_in_memos]": "a markup is on the tax too",
		"[billing_total_without_tax]":                   "taken to include their tax",
		"[account_numbers_differ]":                      "No rate covers these customers",
	}
	cases := append(mapped(sandbox.AllReadings(), func(r sandbox.Reading) []sandbox.Reading { return []sandbox.Reading{r} }),
		[]sandbox.Reading{sandbox.TaxInNetAmount, sandbox.TaxInMemos}, []sandbox.Reading{sandbox.TaxInLines, sandbox.TaxInMemos},
		[]sandbox.Reading{sandbox.TaxInNetAmount, sandbox.TaxInLines, sandbox.TaxInMemos},
		[]sandbox.Reading{sandbox.TaxInNetAmount, sandbox.TaxInMemos, sandbox.MemoReferenceOpaque},
	)
	for _, readings := range cases {
		require.NoError(t, y.sandbox.SetReadings(readings...))
		s, name := statementOf(t, y.zoom, o), fmt.Sprint(readings)
		require.NoError(t, s.err, name)
		prices, costs, loud := byDocument(s, price), byDocument(s, cost), 0
		require.Len(t, prices, len(truePrices), name)
		for number, want := range truePrices {
			tax := minus(costs[number], trueCosts[number])
			isTax := new(big.Rat).Abs(minus(times(tax, ratOf("4")), trueCosts[number])).Cmp(ratOf("0.1")) < 0
			if prices[number].Cmp(want) == 0 || isTax && prices[number].Cmp(plus(want, tax)) == 0 {
				continue
			}
			loud++
			if !slices.ContainsFunc(slices.Concat(s.Findings, s.Unchecked), func(f Finding) bool { return f.Document == number }) {
				assert.True(t, inNotes[name] != "" && strings.Contains(strings.Join(s.Notes, " "), inNotes[name]),
					"%s: %s is priced %s, and not %s, in silence", name, number, prices[number].FloatString(2), want.FloatString(2))
			}
		}
		if name == "[billing_total_without_tax]" {
			assert.Contains(t, fmt.Sprint(s.Unchecked), "suggests that it does not", "an unpaid invoice shows it")
		}
		if loud > 0 {
			t.Logf("%s: %d of %d documents have another price, and are loud", name, loud, len(prices))
		}
	}
}
