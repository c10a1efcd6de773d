package reseller

import (
	"fmt"
	"math/big"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// ratesOf reads rates such as "Acme,Rooms,40%" and "*,,9.5", where the last is a monthly price.
func ratesOf(rows ...string) []Rate {
	return mapped(rows, func(row string) Rate {
		cells := strings.Split(row, ",")
		r := Rate{Customer: cells[0], Product: cells[1]}
		if markup, ok := strings.CutSuffix(cells[2], "%"); ok {
			r.Markup = wire.MustDecimal(markup)
		} else {
			r.MonthlyPrice = wire.MustDecimal(cells[2])
		}
		return r
	})
}

// priced makes the statement with a default markup of 15%.
func (v vendor) priced(t *testing.T, rates ...string) statementRun {
	t.Helper()
	s, _ := v.run(t, InvoiceOptions{Markup: wire.MustDecimal("15"), Rates: ratesOf(rates...)})
	return s
}

func pricesOf(s statementRun) string {
	return strings.Join(mapped(s.Rows, func(l Line) string { return l.Price.String() }), " ")
}

func TestPriceIsRoundedOnceToTheMinorUnitAndCostNever(t *testing.T) {
	for _, c := range []struct{ cost, currency, markup, price string }{
		{"0.10", "USD", "15", "0.12"},
		{"-0.10", "USD", "15", "-0.12"},
		{"0.0049", "EUR", "1", "0.00"},
		{"10.0045", "EUR", "0", "10.00"},
		{"1004", "JPY", "12.5", "1130"},
		{"1.004", "KWD", "12.5", "1.130"},
		{"10.10", "IDR", "15", "11.62"},
		{"10.10", "ZWG", "15", "11.62"},
		{"9007199254740993.01", "USD", "10", "9907919180215092.31"},
		{"0.10", "ZZY", "15", "0.1150"},
	} {
		v := vendor{}
		for key, reply := range oneInvoice(c.cost, "0", item{amount: c.cost}) {
			v[key] = strings.ReplaceAll(reply, "USD", c.currency)
		}
		s, _ := v.run(t, InvoiceOptions{Markup: wire.MustDecimal(c.markup)})
		assert.Equal(t, []string{c.cost, c.price}, []string{s.Rows[0].Cost.String(), s.Rows[0].Price.String()}, c)
		assert.Equal(t, []string{c.cost, c.price}, []string{s.Totals[0].Cost.String(), s.Totals[0].Price.String()}, c)
		assert.Equal(t, c.currency == "ZZY", strings.Contains(strings.Join(s.Notes, " "), "not rounded"), c)
		assert.Empty(t, s.Findings, "a price that is only rounded down is no loss")
	}
}

func TestMostExactRateWins(t *testing.T) {
	v := oneInvoice("300", "0", item{}, item{product: "Rooms"}, item{customer: bolt, subscription: "S-2", product: "Rooms"})
	for rates, want := range map[string]string{
		"Acme,Rooms,40%": "115.00 140.00 115.00",
		"aCME,p-rooms,40% Acme,Rooms,1% Acme,,2%":   "102.00 140.00 115.00",
		"Acme,,20% *,Rooms,30%":                     "120.00 120.00 130.00",
		"*,,5% *,Rooms,30%":                         "105.00 130.00 130.00",
		"Acme,,1% 701,,2% C-1,,3% Bolt,,4% 702,,5%": "103.00 103.00 105.00",
		"C-1,,3% Acme,Rooms,40%":                    "103.00 140.00 115.00",
		"Acme,Pro,12.5 *,Rooms,11":                  "125.00 110.00 110.00",
	} {
		s := v.priced(t, strings.Fields(rates)...)
		require.NoError(t, s.err)
		assert.Equal(t, want, pricesOf(s), rates)
	}

	rates := ratesOf("Acme,Rooms,40%", "Bolt,,12")
	rates[0].Origin = "rates.csv: line 2"
	s, _ := v.run(t, InvoiceOptions{Rates: rates})
	assert.Equal(t, []string{"default|0|", "Acme, Rooms (rates.csv: line 2)|40|", "Bolt||12"},
		mapped(s.Rows, func(l Line) string { return l.Rate + "|" + l.Markup.String() + "|" + l.MonthlyPrice.String() }))
	assert.Equal(t, []string{"40.00", "20.00", "60.00"},
		mapped(append(s.CustomerTotals, s.Totals...), func(t StatementTotal) string { return t.Margin.String() }))
}

func TestMonthsAreCountedFromThePeriodsFirstDay(t *testing.T) {
	for days, want := range map[string]string{
		"2026-03-05 2026-04-04": "1",
		"2026-03-15 2026-04-04": "21/31",
		"2026-02-01 2026-02-14": "1/2",
		"2026-11-01 2026-11-01": "1/30",
		"2026-01-01 2028-12-31": "36",
		"2026-10-16 2027-04-30": "13/2",
		"2026-01-31 2026-02-27": "1",
		"2026-02-28 2026-03-30": "1",
		"2026-02-28 2026-03-27": "1",
		"2026-01-31 2026-03-01": "33/31",
		"2028-02-29 2029-02-27": "12",
		"2026-04-30 2026-04-30": "1/30",
	} {
		first, _ := time.Parse(time.DateOnly, days[:10])
		last, _ := time.Parse(time.DateOnly, days[11:])
		assert.Equal(t, want, big.NewRat(monthsBetween(first, last)).RatString(), days)
	}
}

func TestMonthlyPriceFollowsTheSignOfTheCost(t *testing.T) {
	half := func(quantity, amount string) item {
		return item{quantity: quantity, amount: amount, start: "2026-11-16"}
	}
	s := oneInvoice("1", "0", half("3", "21"), half("3", "-10"), half("-3", "-10"), half("2.5", "0")).priced(t, "Acme,Pro,14.99")
	require.NoError(t, s.err)
	assert.Equal(t, "22.49 -22.49 -22.49 18.74", pricesOf(s))
}

func TestLineThatCannotHaveItsMonthlyPriceHasNoneAndIsAFailure(t *testing.T) {
	for cause, v := range map[string]vendor{
		"no quantity":                   oneInvoice("100", "0", item{quantity: "null"}),
		"no period":                     oneInvoice("100", "0", item{end: "?"}),
		"usage":                         oneInvoice("100", "0", item{chargeType: "Usage"}),
		"one-time":                      oneInvoice("100", "0", item{chargeType: "OneTime"}),
		"CM-1 has -100 USD without a p": twoCustomers.with("credit_memo", documents(listed("CM-1", "credit_memo", "2026-11-06", "100"))),
	} {
		s := v.priced(t, "Acme,,12")
		require.ErrorIs(t, s.err, api.ErrIncomplete, cause)
		assert.Contains(t, failuresOf(s), cause)
		assert.False(t, s.Rows[0].Price.IsSet(), cause)
		assert.Equal(t, "100 0", fmt.Sprint(s.Totals[0].Cost.Decimal().Abs(), " ", s.Totals[0].Margin), cause)
	}
}

func TestMonthlyPriceOnTwoChargesOfOneProductIsUnchecked(t *testing.T) {
	v := oneInvoice("90", "0", item{}, item{amount: "-10", chargeType: "MARK"})
	v["I-1"] = strings.Replace(v["I-1"], `"MARK"`, `"recurring", "charge_name": "Discount"`, 1)
	assert.Equal(t, []string{"price I-1 -10"}, findingsOf(v.priced(t, "Acme,Pro,12").Unchecked))
}

func TestChargeSoldBelowCostIsAFinding(t *testing.T) {
	s := oneInvoice("100", "0", item{}, item{product: "Rooms"}, item{product: "Rooms", amount: "-100", quantity: "8"}).priced(t, "Acme,Pro,9.5", "Acme,,-1%")
	assert.Equal(t, []string{"sold_below_cost I-1 5", "sold_below_cost I-1 1"}, findingsOf(s.Findings))
	assert.Equal(t, "Pro costs 100, and is sold for 95.00, by the rate Acme, Pro.", s.Findings[0].Detail)
}

func TestNotesSayWhereRatesAndRowsDoNotMeet(t *testing.T) {
	const (
		renamed  = `{"crm_account_number": "C-2", "zoom_account_number": "702", "account_name": "Bolt & Co"}`
		namesake = `{"crm_account_number": "C-3", "zoom_account_number": "703", "account_name": "Acme"}`
	)
	v := oneInvoice("400", "0", item{}, item{product: "Rooms"}, item{customer: renamed, subscription: "S-2"}, item{customer: namesake, product: "Rooms", subscription: "S-2"})
	rates := []string{"Acme,Rooms,40%", "Bolt & Co,,1%", "Nobody,,2%", "C-1,Phone,3%", "*,Webinar,4%"}
	aboutRates := func(s statementRun) []string {
		return keep(s.Notes, func(note string) bool { return strings.Contains(note, "rate") })
	}
	s := v.priced(t, rates...)
	assert.Equal(t, []string{
		`"Acme" stands for 2 customers in Zoom Commerce: Acme (C-1), Acme (C-3). Its rate prices them all: give an id to choose one.`,
		`"Bolt & Co" is an earlier name or number of Bolt (C-2), so its rate priced nothing.`,
		`"Nobody" matches no customer's whole name, id or Zoom account number, so its rate priced nothing.`,
		"No rate covers these charges, so they have the default markup of 15%: Acme (Pro).",
		"No rate covers these customers, so they have the default markup of 15%: Bolt.",
		"These rates priced nothing: *, Webinar; C-1, Phone.",
	}, aboutRates(s))
	assert.Empty(t, aboutRates(v.priced(t)), "there are no rates to meet")

	s, _ = v.run(t, InvoiceOptions{Rates: ratesOf("C-1,,1%", "C-2,,2%", "*,Webinar,4%"), Customers: []string{"C-2"}})
	assert.Empty(t, aboutRates(s), "the others' rates are not expected to price anything")
}

func TestWrongOptionsOfAStatementAreRefusedWithTheCause(t *testing.T) {
	zc, err := zoom.New(zoom.StaticToken("unused"), api.WithHTTPClient(&http.Client{Transport: &transport{}}))
	require.NoError(t, err)
	today := time.Now()
	for cause, o := range map[string]InvoiceOptions{
		"give both as days":                    {To: wire.DateOf(today)},
		`From is "soon"`:                       {From: wire.DateFromText("soon")},
		"From is after":                        {From: wire.DateOf(today.AddDate(0, 0, 2))},
		"at most a year":                       {Billing: true, From: wire.DateOf(today.AddDate(-1, 0, -2))},
		"within the last three":                {Billing: true, From: wire.DateOf(today.AddDate(-4, 0, 0)), To: wire.DateOf(today.AddDate(-4, 1, 0))},
		"at least -100":                        {Markup: wire.MustDecimal("-101")},
		"Rates[0]: it has no customer":         {Rates: ratesOf(" ,Pro,1%")},
		"either a markup or a monthly price":   {Rates: []Rate{{Customer: "Acme"}}},
		"-1 a month would give":                {Rates: ratesOf("Acme,,-1")},
		`"acme, PRO" has 10 a month here, and`: {Rates: ratesOf("Acme,Pro,10%", "Acme,Pro,10.0%", "acme,PRO,10")},
	} {
		s, err := Invoices(t.Context(), Vendors{Zoom: zc}, o)
		require.ErrorIs(t, err, api.ErrInvalid, cause)
		require.ErrorContains(t, err, cause)
		assert.Nil(t, s)
	}
	_, err = Invoices(t.Context(), Vendors{}, InvoiceOptions{})
	require.ErrorContains(t, err, "needs a Zoom client")
}

func TestRateGoesByItsNameOnlyIfItsIDIsNobodys(t *testing.T) {
	namesake := `{"crm_account_number": "C-3", "zoom_account_number": "703", "account_name": "Acme"}`
	v := oneInvoice("300", "0", item{}, item{customer: namesake, subscription: "S-2"}, item{customer: bolt, subscription: "S-2", product: "Rooms"})
	rates := ratesOf("Acme,,20%", "Bolt,*,30%", "Bolt,,40%")
	rates[0].CustomerID, rates[1].CustomerID, rates[2].CustomerID = "C-1", "OURS-7", "OURS-8"
	s, _ := v.run(t, InvoiceOptions{Rates: rates})
	assert.Equal(t, "120.00 100.00 130.00", pricesOf(s))
	assert.Contains(t, s.Notes, "the rate of OURS-8 priced nothing, as Bolt has that name too.")
}

func TestWrongFileOfRatesGivesBoundedNotes(t *testing.T) {
	var rates []string
	for i := range mostIdleRates + 50 {
		rates = append(rates, fmt.Sprint("Nobody ", i, ",,1%"))
	}
	notes := oneInvoice("100", "0", item{}).priced(t, rates...).Notes
	assert.Less(t, len(notes), mostIdleRates+5)
	assert.Contains(t, notes, "Rates that priced nothing, beside those that are named: 50.")
}
