package renewals

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

func TestSummaryHasEachTotalWithAllItsDigits(t *testing.T) {
	from, to := wire.NewDate(2027, time.March, 1), wire.NewDate(2027, time.March, 31)
	r := &reseller.RenewalReport{From: from, To: to, Rows: make([]reseller.Renewal, 5), Totals: []reseller.RenewalTotal{
		{AmountKind: reseller.AmountGrossMRR, Currency: "USD", Amount: wire.MustDecimal("1")},
		{AmountKind: reseller.AmountNetMRR, Currency: "EUR", Amount: wire.MustDecimal("7")},
		{AmountKind: reseller.AmountNetMRR, Currency: "USD", Amount: wire.MustDecimal("9007199254740993.305")},
	}}
	var b strings.Builder
	require.NoError(t, output.Printer{Stream: terminal.Stream{Writer: &b}}.Print(document(r, false)))
	_, summary, _ := strings.Cut(b.String(), "\n\n")
	assert.Equal(t, `Renewals from 2027-03-01 to 2027-03-31: 5
Total gross MRR (monthly recurring revenue before discounts): 1.00 USD
Total net MRR (monthly recurring revenue): 7.00 EUR
Total net MRR (monthly recurring revenue): 9007199254740993.305 USD
`, summary)
}
