package render

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/wire"
)

// Decimal returns n without an exponent and without zeros at the end of its fraction, so equal numbers are spelled alike.
// Use it in place of n.String, whose result any package can change through the variables of package decimal.
func Decimal(n decimal.Decimal) string {
	text := wire.DecimalOf(n).String()
	if strings.Contains(text, ".") {
		return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}
