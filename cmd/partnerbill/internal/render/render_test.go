package render

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/jedib0t/go-pretty/v6/text"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wire"
)

// The width of "…" and of the bar depends on the locale.
func TestMain(m *testing.M) {
	text.OverrideRuneWidthEastAsianWidth(false)
	m.Run()
}

func licensesOf(names ...string) report.Report[report.License] {
	return report.Report[report.License]{Rows: each(names, func(name string) report.License {
		return report.License{
			Customer: report.Customer{Source: report.ZoomBilling, ID: "id", Name: name}, Product: "Zoom Pro", Plan: "yearly",
			Unit: report.UnitLicense, Bought: wire.MustDecimal("100"), Used: wire.MustDecimal("99"),
		}
	})}
}

func written(t *testing.T, out Output, r report.Report[report.License]) string {
	t.Helper()
	var b strings.Builder
	out.Writer = &b
	require.NoError(t, Licenses(out, r))
	Remarks(out.Stream, r)
	return b.String()
}

func TestTableAlignsWideCharactersAndKeepsFiguresWhole(t *testing.T) {
	r := licensesOf("霧ノ森デザイン株式会社の長い名前", "Bo")
	r.Rows[1].Used = wire.Decimal{}
	assert.Equal(t, `CUSTOMER               PRODUCT   BOUGHT  USED  UNUSED  USAGE
霧ノ森デザイン株式会…  Zoom Pro     100    99       1  ███████░
Bo                     Zoom Pro     100     ?       ?

Paid licences: 1 of 100 unused, and 100 more whose use is
  unknown.
`, written(t, Output{Stream: terminal.Stream{Width: 63}}, r))
}

func TestTableFitsEveryWidth(t *testing.T) {
	for width := 40; width <= 120; width++ {
		for l := range strings.Lines(written(t, Output{Stream: terminal.Stream{Width: width, Color: true}}, licensesOf(strings.Repeat("森a", 40)))) {
			require.LessOrEqual(t, text.StringWidthWithoutEscSequences(l), width, l)
		}
	}
}

func TestNameCannotSteerATerminal(t *testing.T) {
	const name = "a\x1b[2J\u009b\u202e\x7f\r\ab"
	r := licensesOf(name)
	r.Notes, r.Failures = []string{name}, []report.Failure{{Customer: r.Rows[0].Customer, Err: errors.New(name)}}
	for _, format := range []Format{Table, CSV, JSON} {
		assert.NotRegexp(t, "[\x1b\u009b\u202e\x7f\r\a]", written(t, Output{Format: format}, r), format)
	}

	var document licensesJSON
	require.NoError(t, json.Unmarshal([]byte(written(t, Output{Format: JSON}, licensesOf(name))), &document))
	assert.Equal(t, name, *document.Licenses[0].Customer, "JSON keeps the name exact")
}

func TestNameCannotBecomeAFormula(t *testing.T) {
	r := licensesOf("=1+1", "\t+1", " -1", "@SUM(A1)", "a;=1", "Smith-Jones")
	records, err := csv.NewReader(strings.NewReader(written(t, Output{Format: CSV}, r))).ReadAll()
	require.NoError(t, err)
	names := each(records[1:], func(record []string) string { return record[2] })
	assert.Equal(t, []string{"'=1+1", "'+1", "'-1", "'@SUM(A1)", "a;'=1", "Smith-Jones"}, names)
}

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
	require.NoError(t, Renewals(Output{Stream: terminal.Stream{Writer: &b}}, r, period))
	_, summary, _ := strings.Cut(b.String(), "\n\n")
	assert.Equal(t, `Renewals from 2027-03-01 to 2027-03-31: 5
Total gross MRR (monthly recurring revenue before discounts): 1.00 USD
Total net MRR (monthly recurring revenue): 7.00 EUR
Total net MRR (monthly recurring revenue): 9007199254740993.305 USD
`, summary)
}
