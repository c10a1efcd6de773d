package iso4217

import (
	"strings"
	"testing"

	"github.com/bojanz/currency"
	"github.com/stretchr/testify/assert"
)

func TestMinorUnitsAreThoseOfTodaysISO4217(t *testing.T) {
	want := map[string]int32{}
	for code := range strings.FieldsSeq(withdrawnCurrencies) {
		want[code] = 2
	}
	for _, code := range currency.GetCurrencyCodes() {
		digits, _ := currency.GetDigits(code)
		want[code] = int32(digits)
	}
	assert.Equal(t, want, placesByCurrency)
}
