package renewals

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wire"
)

func TestTotalsAreExactAndNeverMixKindsOrCurrencies(t *testing.T) {
	period := report.Ahead(time.Date(2027, time.March, 1, 12, 0, 0, 0, time.UTC), 30)
	row := func(amount, currency string, kind report.AmountKind) report.Renewal {
		return report.Renewal{Date: period.To, Amount: wire.MustDecimal(amount), Currency: currency, Kind: kind}
	}
	r := report.Report[report.Renewal]{Rows: []report.Renewal{
		row("9007199254740993.1", "USD", report.NetMRR), row("0.205", "USD", report.NetMRR), row("7", "EUR", report.NetMRR),
		row("1", "USD", report.GrossMRR), row("5", "", report.RenewalTotal),
	}}
	var b strings.Builder
	require.NoError(t, render.Output{Stream: terminal.Stream{Writer: &b}}.Print(document(r, report.RenewalQuery{Period: period})))
	_, summary, _ := strings.Cut(b.String(), "\n\n")
	assert.Equal(t, `Renewals from 2027-03-01 to 2027-03-31: 5
Total gross MRR (monthly recurring revenue before discounts): 1.00 USD
Total net MRR (monthly recurring revenue): 7.00 EUR
Total net MRR (monthly recurring revenue): 9007199254740993.305 USD
`, summary)
}
