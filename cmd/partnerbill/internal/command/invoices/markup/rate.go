// Package markup reads what a reseller charges: percentages on Zoom's cost, and monthly prices.
package markup

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
)

// A rate is below 1,000, so its comma or point never sets off thousands.
var rateSyntax = regexp.MustCompile(`^(?:%\s*)?([+-]?\d*\.?\d+(?:[eE][+-]?\d\d?)?)\s*%?$`)

var lowest, tooHigh = decimal.NewFromInt(-100), decimal.NewFromInt(1000)

var signs = strings.NewReplacer(",", ".", "٫", ".", "−", "-", "٪", "%", "\u00a0", " ", "\u202f", " ", "\u2009", " ")

// ParseRate reads a percentage, such as "15", "12,5" or "12.5 %". A negative one, which accountants write as "(7%)", is a discount.
func ParseRate(text string) (decimal.Decimal, error) {
	plain := strings.TrimSpace(signs.Replace(input.ASCII(text)))
	if inner, open := strings.CutPrefix(plain, "("); open && strings.Count(inner, ")") == 1 && strings.HasSuffix(strings.TrimRight(inner, "% "), ")") {
		plain = "-" + strings.TrimSpace(strings.Replace(inner, ")", "", 1))
	}
	if match := rateSyntax.FindStringSubmatch(plain); match != nil {
		if rate, err := decimal.NewFromString(match[1]); err == nil && !rate.LessThan(lowest) && rate.LessThan(tooHigh) {
			return rate, nil
		}
	}
	return decimal.Decimal{}, fmt.Errorf("%.40q is no percentage from -100 to 999: write it as 15, 12.5 or 12,5 %%", text)
}

// Doubt returns a warning if text, which was read as rate, may be meant as a fraction. Otherwise it returns "".
func Doubt(text string, rate decimal.Decimal) string {
	if rate.IsZero() || rate.Abs().GreaterThanOrEqual(decimal.NewFromInt(1)) || hasPercentSign(text) {
		return ""
	}
	return fmt.Sprintf("%s is read as %s%%: for %s%%, write %[3]s", text, rate, rate.Shift(2))
}

func hasPercentSign(text string) bool { return strings.ContainsAny(text, "%％٪") }

// factors notices a column that is meant to multiply the cost, where 1.125 stands for 12.5%.
type factors struct {
	sample decimal.Decimal
	// ruledOut is set by a rate that no factor would be.
	ruledOut bool
}

var one, highestFactor = decimal.NewFromInt(1), decimal.NewFromInt(3)

func (f *factors) see(text string, rate decimal.Decimal) {
	switch {
	case f.ruledOut:
	case hasPercentSign(text) || rate.IsNegative() || rate.GreaterThan(highestFactor):
		f.ruledOut = true
	case f.sample.IsZero() && rate.GreaterThan(one) && !rate.IsInteger():
		f.sample = rate
	}
}

// doubt returns a warning if every rate could be a factor. Otherwise it returns "".
func (f *factors) doubt() string {
	if f.ruledOut || f.sample.IsZero() {
		return ""
	}
	return fmt.Sprintf("the markups look like factors, but %s is read as %[1]s%%: for cost × %[1]s, write %s, or else add the sign %%",
		f.sample, f.sample.Sub(one).Shift(2))
}
