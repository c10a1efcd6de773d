package licenses

import (
	"strings"
	"testing"

	"github.com/jedib0t/go-pretty/v6/text"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

// The width of "…" and of the bar depends on the locale.
func TestMain(m *testing.M) {
	text.OverrideRuneWidthEastAsianWidth(false)
	m.Run()
}

func licensesOf(names ...string) *reseller.LicenseReport {
	r := &reseller.LicenseReport{}
	for _, name := range names {
		r.Rows = append(r.Rows, reseller.License{
			Customer: reseller.Customer{Source: reseller.ZoomBilling, ID: "id", Name: name}, Product: "Zoom Pro", Plan: "yearly",
			Unit: reseller.UnitLicense, Bought: wire.MustDecimal("100"), Used: wire.MustDecimal("99"),
		})
	}
	return r
}

func written(t *testing.T, out terminal.Stream, r *reseller.LicenseReport) string {
	t.Helper()
	var b strings.Builder
	out.Writer = &b
	require.NoError(t, output.Printer{Stream: out}.Print(document(r)))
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
`, written(t, terminal.Stream{Width: 63}, r))
}

func TestTableFitsEveryWidth(t *testing.T) {
	for width := 40; width <= 120; width++ {
		for l := range strings.Lines(written(t, terminal.Stream{Width: width, Color: true}, licensesOf(strings.Repeat("森a", 40)))) {
			require.LessOrEqual(t, text.StringWidthWithoutEscSequences(l), width, l)
		}
	}
}

func TestTableShowsPendingLicencesAndWhatItsTotalLeavesOut(t *testing.T) {
	r := licensesOf("Acme", "Bolt", "Cork")
	r.Rows[0].Pending, r.Rows[1].Bought, r.Rows[2].Unit = wire.MustDecimal("1"), wire.Decimal{}, reseller.UnitStoragePack
	assert.Equal(t, `CUSTOMER  PRODUCT   PLAN    BOUGHT  USED  UNUSED  PENDING  USAGE
Acme      Zoom Pro  yearly     100    99       1        1  ███████░
Bolt      Zoom Pro  yearly       ?    99       ?
Cork      Zoom Pro  yearly     100    99       1           ███████░

Paid licences: 1 of 100 unused.
Pending licences, which may be among the unused: 1.
Plans left out of the total, as the number bought is unknown: 1.
`, written(t, terminal.Stream{Width: 80}, r))
}
