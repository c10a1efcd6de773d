package render

import (
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
)

func TestEqualNumbersAreSpelledAlikeWhateverPackageDecimalIsSetTo(t *testing.T) {
	trim, scientific := decimal.TrimTrailingZeros, decimal.UseScientificNotation
	t.Cleanup(func() { decimal.TrimTrailingZeros, decimal.UseScientificNotation = trim, scientific })
	for _, changed := range []bool{false, true} {
		decimal.TrimTrailingZeros, decimal.UseScientificNotation = !changed, changed
		for text, want := range map[string]string{"1500": "1500", "1.5E3": "1500", "1500.00": "1500", "-0.070": "-0.07", "0.00": "0", "0E2": "0"} {
			assert.Equal(t, want, Decimal(decimal.RequireFromString(text)), text)
		}
	}
}
