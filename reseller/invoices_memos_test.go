package reseller

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// credited adds credit memos, each written as its amount, or as "30>I-1" if it has a reference.
func (v vendor) credited(memos ...string) vendor {
	var rows []string
	for i, memo := range memos {
		amount, reference, _ := strings.Cut(memo, ">")
		rows = append(rows, listed(fmt.Sprint("CM-", i+1), "credit_memo", "2026-11-20", amount,
			`"payment_status"`, fmt.Sprintf(`"reference_billing_document_id": %q, "payment_status"`, reference)))
	}
	return v.with("credit_memo", documents(rows...))
}

func memoPrices(s statementRun) string {
	s.Statement = &Statement{Rows: keep(s.Rows, func(l Line) bool { return l.Kind == LineMemo })}
	return pricesOf(s)
}

func TestCreditIsPricedAsTheChargeThatItReverses(t *testing.T) {
	const zoomsID = "8ad081c68f0d1e3a018f0f5b2c7d4e61"
	var (
		plain    = oneInvoice("100", "0", item{})
		taxed    = oneInvoice("120", "20", item{tax: "20"})
		taxApart = oneInvoice("100", "20", item{tax: "20"})
		mixed    = oneInvoice("150", "0", item{}, item{product: "Rooms", amount: "50"})
		shared   = oneInvoice("150", "0", item{}, item{customer: bolt, subscription: "S-2", amount: "50"})
		alike    = twoInvoices(item{}, item{product: "Rooms"})
		larger   = twoInvoices(item{}, item{}, usd("100"), usd("300")).with("I-2", invoice("I-2", "300", "0", item{product: "Rooms", amount: "300"}))
		earlier  = twoCustomers.with("I-0", invoice("I-0", "120", "20", item{tax: "20"}))
	)
	for name, c := range map[string]struct {
		vendor       vendor
		rate, prices string
		unchecked    bool
	}{
		"all of it, with tax, by amount":   {vendor: taxed.credited("120"), prices: "-135.00"},
		"an id that no reply has":          {vendor: taxed.credited("120>" + zoomsID), prices: "-135.00"},
		"a number that Zoom does not know": {vendor: taxed.credited("120>I-9"), prices: "-135.00"},
		"an invoice of an earlier month":   {vendor: earlier.credited("120>I-0"), prices: "-135.00"},
		"a monthly price":                  {vendor: plain.credited("100"), rate: "Acme,,13", prices: "-130.00"},
		"products with their own rates":    {vendor: mixed.credited("150"), rate: "Acme,Rooms,40%", prices: "-185.00"},
		"one line":                         {vendor: mixed.credited("50>I-1"), rate: "Acme,Rooms,40%", prices: "-70.00"},
		"one customer's share":             {vendor: shared.credited("100"), rate: "Acme,Pro,40%", prices: "-140.00"},
		"in thirds":                        {vendor: plain.credited("33.33>I-1", "33.33>I-1", "33.34>I-1"), rate: "Acme,Pro,10.001", prices: "-33.33 -33.33 -33.35"},
		"either of two with one price":     {vendor: alike.credited("100"), rate: "Acme,,20%", prices: "-120.00"},
		"any invoice would give the price": {vendor: larger.credited("100>" + zoomsID), prices: "-115.00"},
		"no invoice, and no tax elsewhere": {vendor: plain.credited("10"), prices: "-11.50"},
		"no invoice, and no markup":        {vendor: taxed.credited("10"), rate: "Acme,,0%", prices: "-10.00"},
		"a rate that the customer's hides": {vendor: plain.credited("10"), rate: "Acme,,20% *,Rooms,40%", prices: "-12.00"},

		"only the memo includes tax":       {vendor: taxApart.credited("120"), prices: "-115.00", unchecked: true},
		"only the invoice includes tax":    {vendor: taxed.credited("100>I-1"), prices: "-115.00", unchecked: true},
		"a part of an invoice with tax":    {vendor: taxed.credited("60>I-1"), prices: "-67.50", unchecked: true},
		"a part of two rates":              {vendor: mixed.credited("30>I-1"), rate: "Acme,Rooms,40%", prices: "-37.00", unchecked: true},
		"either of two with two prices":    {vendor: alike.credited("100"), rate: "Acme,Rooms,40%", prices: "-115.00", unchecked: true},
		"no invoice, and tax elsewhere":    {vendor: taxed.credited("10"), prices: "-11.50", unchecked: true},
		"no invoice in the period":         {vendor: twoCustomers.credited("10"), prices: "-11.50", unchecked: true},
		"no invoice, and a product's rate": {vendor: plain.credited("10"), rate: "*,Rooms,40%", prices: "-11.50", unchecked: true},
		"an amount that may be chance":     {vendor: larger.credited("100>" + zoomsID), rate: "Acme,Rooms,40%", prices: "-115.00", unchecked: true},
		"more than a small invoice":        {vendor: oneInvoice("0.01", "0", item{amount: "0.01"}).credited("100>I-1"), prices: "-115.00", unchecked: true},
		"an invoice is reversed once":      {vendor: taxed.credited("120", "120>I-1"), prices: "-138.00 -135.00", unchecked: true},
	} {
		s := c.vendor.priced(t, strings.Fields(c.rate)...)
		require.NoError(t, s.err, name)
		assert.Equal(t, c.prices, memoPrices(s), name)
		assert.Equal(t, c.unchecked, strings.Contains(fmt.Sprint(findingsOf(s.Unchecked)), "price CM-1"), name)
	}
}

func TestMemoSaysWhatItCredits(t *testing.T) {
	v := oneInvoice("100", "0", item{}).with("INV0000007", invoice("INV0000007", "100", "0", item{subscription: "S-7"}))
	byReason := v.with("credit_memo", documents(listed("CM-1", "credit_memo", "2026-11-20", "50",
		`"payment_status"`, `"reason_detail": "Outage, see INV0000007.", "payment_status"`)))
	for want, v := range map[string]vendor{
		"I-1|S-1|as invoice I-1":                       v.credited("30>I-1"),
		"I-1|S-1|as invoice I-1, which has its amount": v.credited("100"),
		"INV0000007|S-7|as invoice INV0000007":         byReason,
		"8ad081c68f0d1e3a018f0f5b2c7d4e61||default":    v.credited("30>8ad081c68f0d1e3a018f0f5b2c7d4e61"),
		"||default": v.credited("30"),
	} {
		s, tr := v.gather(t)
		memo := s.Rows[len(s.Rows)-1]
		assert.Equal(t, want, memo.Credits+"|"+memo.Subscription+"|"+memo.Rate)
		_, asked := tr.asked.Load("8ad081c68f0d1e3a018f0f5b2c7d4e61")
		assert.False(t, asked)
	}
}

func TestMemoWhoseInvoiceCannotBeReadOrPricedIsAFailure(t *testing.T) {
	for cause, reply := range map[string]string{
		"invoice I-0, to price memo CM-1": `503 {"message": "down"}`,
		"its lines are missing":           invoice("I-0", "100", "0"),
		"cannot have its monthly price":   invoice("I-0", "100", "0", item{quantity: "0"}),
	} {
		s := twoCustomers.with("I-0", reply).credited("100>I-0").priced(t, "Acme,Pro,12")
		require.ErrorIs(t, s.err, api.ErrIncomplete, cause)
		assert.Contains(t, failuresOf(s), cause)
	}
}

func TestCreditsNeverRefundMoreThanTheirInvoiceCharged(t *testing.T) {
	v := oneInvoice("150", "0", item{}, item{product: "Rooms", amount: "50"}) // sold for 100 and 150
	for memos, want := range map[string]string{
		"50>I-1 50>I-1":        "-150.00 -50.00",
		"50>I-1 50>I-1 50>I-1": "-150.00 -50.00 -50.00",
		"90>I-1 50>I-1":        "-150.00 -83.33",
	} {
		s := v.credited(strings.Fields(memos)...).priced(t, "Acme,,0%", "Acme,Rooms,200%")
		assert.Equal(t, want, memoPrices(s), memos)
		assert.Contains(t, findingsOf(s.Unchecked), "price CM-2 -50", memos)
	}
}

func TestMemoWithACustomersNumberAndAnotherNameIsUnchecked(t *testing.T) {
	for name, want := range map[string][]string{"ACME": nil, "Acme Labs": {"document CM-1 -10"}, "Bolt": {"document CM-1 -10"}} {
		s := twoCustomers.with("credit_memo", documents(listed("CM-1", "credit_memo", "2026-11-20", "10", "Acme", name))).statement(t)
		assert.Equal(t, want, findingsOf(s.Unchecked), name)
	}
}
