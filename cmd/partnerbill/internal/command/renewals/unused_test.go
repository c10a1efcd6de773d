package renewals

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
)

func TestUnusedIsZeroOnlyWhereThatIsKnown(t *testing.T) {
	ten, six := wire.MustDecimal("10"), wire.MustDecimal("6")
	measured := reseller.License{Product: "A", Unit: reseller.UnitLicense, Bought: ten, Used: six}
	unmeasured, uncounted, trial := measured, measured, measured
	unmeasured.Used, uncounted.Bought, trial.Status = wire.Decimal{}, wire.Decimal{}, reseller.StatusTrial
	for _, c := range []struct {
		licenses []reseller.License
		want     []string // the table's cell, and the three columns
	}{
		{nil, []string{"?", "", "", ""}},
		{[]reseller.License{measured, measured}, []string{"8", "8", "0", "A: 4, A: 4"}},
		{[]reseller.License{measured, unmeasured}, []string{"4+", "4", "10", "A: 4"}},
		{[]reseller.License{measured, uncounted}, []string{"4+", "4", "", "A: 4"}},
		{[]reseller.License{unmeasured}, []string{"?", "", "10", ""}},
		{[]reseller.License{trial}, []string{"0", "0", "0", ""}},
	} {
		n := reseller.Renewal{Licenses: c.licenses}
		assert.Equal(t, c.want, []string{unusedView()[0].Cell(n), unused(n).String(), useUnknown(n).String(), unusedProducts(n)})
	}
}
