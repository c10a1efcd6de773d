// Package markup reads the percentages that a reseller adds to Zoom's cost.
package markup

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/digits"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
)

// A rate is below 1,000, so its comma or point never sets off thousands.
var rateSyntax = regexp.MustCompile(`^(?:%\s*)?([+-]?\d*\.?\d+(?:[eE][+-]?\d\d?)?)\s*%?$`)

var lowest, tooHigh = decimal.NewFromInt(-100), decimal.NewFromInt(1000)

var signs = strings.NewReplacer(",", ".", "٫", ".", "−", "-", "٪", "%", "\u00a0", " ", "\u202f", " ", "\u2009", " ")

// ParseRate reads a percentage, such as "15", "12,5" or "12.5 %". A negative one is a discount.
func ParseRate(text string) (decimal.Decimal, error) {
	if match := rateSyntax.FindStringSubmatch(strings.TrimSpace(signs.Replace(input.ASCII(text)))); match != nil {
		if rate, err := decimal.NewFromString(match[1]); err == nil && !rate.LessThan(lowest) && rate.LessThan(tooHigh) {
			return rate, nil
		}
	}
	return decimal.Decimal{}, fmt.Errorf("%.40q is no percentage from -100 to 999: write it as 15, 12.5 or 12,5 %%", text)
}

// Doubt returns a warning if text, which was read as rate, may be meant as a fraction. Otherwise it returns "".
func Doubt(text string, rate decimal.Decimal) string {
	if rate.IsZero() || rate.Abs().GreaterThanOrEqual(decimal.NewFromInt(1)) || strings.Contains(signs.Replace(input.ASCII(text)), "%") {
		return ""
	}
	return fmt.Sprintf("%s is read as %s%%: for %s%%, write %[3]s", text, digits.Shortest(rate), digits.Shortest(rate.Shift(2)))
}
