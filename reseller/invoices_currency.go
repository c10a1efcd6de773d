package reseller

import (
	"strings"

	"github.com/partnerbill/partnerbill/internal/iso4217"
)

// DecimalPlaces returns the places to which prices in a currency are rounded: those of its minor unit in ISO 4217, such as
// 2 for "USD" and 0 for "JPY". Prices in a currency that is not known are not rounded.
func DecimalPlaces(currency string) (places int32, known bool) {
	return iso4217.Places(strings.ToUpper(currency))
}
