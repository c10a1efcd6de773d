package renewals

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

func TestTotalsAreExactAndNeverMixKindsOrCurrencies(t *testing.T) {
	from, to := wire.NewDate(2027, time.March, 1), wire.NewDate(2027, time.March, 31)
	row := func(amount, currency string, kind reseller.AmountKind) reseller.Renewal {
		return reseller.Renewal{Date: to, Amount: wire.MustDecimal(amount), Currency: currency, AmountKind: kind}
	}
	r := &reseller.RenewalReport{From: from, To: to, Rows: []reseller.Renewal{
		row("9007199254740993.1", "USD", reseller.AmountNetMRR), row("0.205", "USD", reseller.AmountNetMRR), row("7", "EUR", reseller.AmountNetMRR),
		row("1", "USD", reseller.AmountGrossMRR), row("5", "", reseller.AmountRenewal),
	}}
	var b strings.Builder
	require.NoError(t, render.Output{Stream: terminal.Stream{Writer: &b}}.Print(document(r, false)))
	_, summary, _ := strings.Cut(b.String(), "\n\n")
	assert.Equal(t, `Renewals from 2027-03-01 to 2027-03-31: 5
Total gross MRR (monthly recurring revenue before discounts): 1.00 USD
Total net MRR (monthly recurring revenue): 7.00 EUR
Total net MRR (monthly recurring revenue): 9007199254740993.305 USD
`, summary)
}
