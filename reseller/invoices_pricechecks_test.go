package reseller

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestMonthlyPriceThatMayNotFitItsLineIsUnchecked(t *testing.T) {
	for name, c := range map[string]struct {
		vendor    vendor
		unchecked string
	}{
		"a discount":              {oneInvoice("90", "0", item{}, item{amount: "-10"}), "[price I-1 -10]"},
		"a full credit":           {oneInvoice("0", "0", item{}, item{amount: "-100"}), "[]"},
		"half a month's credit":   {oneInvoice("50.68", "0", item{}, item{amount: "-49.32", start: "2026-11-16"}), "[]"},
		"a month":                 {oneInvoice("100", "0", item{start: "2026-11-05", end: "2026-12-04"}), "[]"},
		"one day":                 {oneInvoice("100", "0", item{start: "2026-11-05", end: "2026-11-05"}), "[]"},
		"to the next month's day": {oneInvoice("100", "0", item{start: "2026-11-05", end: "2026-12-05"}), "[price I-1 100]"},
	} {
		assert.Equal(t, c.unchecked, fmt.Sprint(findingsOf(c.vendor.priced(t, "Acme,Pro,12").Unchecked)), name)
	}
}

func TestRateThatMayBeAnotherCustomersIsUnchecked(t *testing.T) {
	const namesake = `{"crm_account_number": "C-3", "zoom_account_number": "703", "account_name": "Acme"}`
	v := oneInvoice("250", "0", item{}, item{product: "Rooms"}, item{customer: namesake, subscription: "S-2", amount: "50"})
	for rates, want := range map[string]string{
		"Acme,,40%":          "[price I-1 100 price I-1 50]",
		"Acme,,40% C-3,,40%": "[price I-1 100]",
		"C-1,,40% *,,40%":    "[]",
	} {
		s := v.priced(t, strings.Fields(rates)...)
		assert.Equal(t, "140.00 140.00 70.00", pricesOf(s), rates)
		assert.Equal(t, want, fmt.Sprint(findingsOf(s.Unchecked)), rates)
	}

	for name, want := range map[string]string{"Acme": "[]", "Acme, as we call it": "[]", "Bolt": "[price I-1 100]"} {
		rates := ratesOf("_,,40%")
		rates[0].CustomerID, rates[0].Customer = "701", name
		s, _ := oneInvoice("100", "0", item{}).run(t, InvoiceOptions{Rates: rates})
		assert.Equal(t, want, fmt.Sprint(findingsOf(s.Unchecked)), name)
	}

	atNoon(t, func(t *testing.T) {
		for number, want := range map[string]string{"701": "[]", "799": "[price I-1 100 price B-1 5]"} {
			v := oneInvoice("100", "0", item{}).subAccount("B-1 2026-11-01 5 0 Posted").
				with("accounts", `{"accounts": [{"id": "a1", "account_name": "Acme", "account_number": `+number+`}]}`)
			s, _ := v.withBilling(t, InvoiceOptions{Rates: ratesOf("Acme,,40%")})
			assert.Equal(t, want, fmt.Sprint(findingsOf(s.Unchecked)), number)
		}
	})
}

func TestMasterInvoiceWhoseTaxIsUnknownOrDoesNotFitIsUnchecked(t *testing.T) {
	atNoon(t, func(t *testing.T) {
		s, _ := twoCustomers.subAccount("B-1 2026-11-01 120 20 Posted", "B-2 2026-11-01 -120 -20 Posted", "B-3 2026-11-01 0 null Posted",
			"B-4 2026-11-01 -120 20 Posted", "B-5 2026-11-01 120 null Posted", "B-6 2026-11-01 10 20 Posted").withBilling(t, InvoiceOptions{})
		assert.Equal(t, []string{"price B-4 -120", "price B-5 120", "price B-6 10"}, findingsOf(s.Unchecked))
	})
}
