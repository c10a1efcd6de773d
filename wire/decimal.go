package wire

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

// Without bounds, the 12 bytes of 1e999999999 would take a gigabyte to print or add.
const (
	maxExponent      = 1000
	maxDecimalLength = 4096
)

// Decimal is an exact number, such as an amount of money. It keeps the digits that it was given, so 1.50 stays 1.50, and
// == compares spellings. Calculate and compare through [Decimal.Decimal].
//
// The zero Decimal is unset, which differs from 0: it is left out of a request.
type Decimal struct{ text string }

// ParseDecimal reads a number in JSON's syntax, such as "1234567.89" or "1.2E7".
// It refuses an exponent beyond ±1000, and more than 4096 characters.
func ParseDecimal(text string) (Decimal, error) {
	if len(text) > maxDecimalLength {
		return Decimal{}, fmt.Errorf("a number of %d characters is too long", len(text))
	}
	exponent, ok := splitNumber(text)
	if !ok {
		return Decimal{}, fmt.Errorf("%.40q is not a number", text)
	}
	if exponent != "" {
		if e, err := strconv.Atoi(exponent); err != nil || e > maxExponent || e < -maxExponent {
			return Decimal{}, fmt.Errorf("the exponent of %.40q is beyond ±%d", text, maxExponent)
		}
	}
	return Decimal{text}, nil
}

// MustDecimal is [ParseDecimal] for literals. It panics if text is not a number.
func MustDecimal(text string) Decimal {
	d, err := ParseDecimal(text)
	if err != nil {
		panic("wire: " + err.Error())
	}
	return d
}

// DecimalOf returns the result of a calculation as a Decimal, with all of its decimal places. It does not round.
func DecimalOf(d decimal.Decimal) Decimal {
	return Decimal{d.StringFixed(max(0, -d.Exponent()))}
}

// IsSet reports whether d holds a number. 0 is a number.
func (d Decimal) IsSet() bool { return d.text != "" }

// Decimal returns d for arithmetic. An unset d gives 0, so check [Decimal.IsSet] first where a missing amount matters.
func (d Decimal) Decimal() decimal.Decimal {
	if !d.IsSet() {
		return decimal.Decimal{}
	}
	return decimal.RequireFromString(d.text)
}

// String returns d in plain digits, without an exponent, or "" if it is unset.
func (d Decimal) String() string {
	if strings.ContainsAny(d.text, "eE") {
		return DecimalOf(d.Decimal()).text
	}
	return d.text
}

// MarshalJSON writes a JSON number, or null if d is unset.
func (d Decimal) MarshalJSON() ([]byte, error) {
	if !d.IsSet() {
		return []byte("null"), nil
	}
	return []byte(d.text), nil
}

// UnmarshalJSON reads a number, quoted or not. Both null and "" leave d unset.
func (d *Decimal) UnmarshalJSON(data []byte) error {
	text, _, err := scalar(data)
	if err != nil {
		return err
	}
	return d.Bind(text)
}

// Bind reads d from a query parameter. The server stubs call it.
func (d *Decimal) Bind(text string) (err error) {
	*d = Decimal{}
	if text != "" {
		*d, err = ParseDecimal(text)
	}
	return err
}

// splitNumber reports whether s is a JSON number, and returns its signed exponent.
func splitNumber(s string) (exponent string, ok bool) {
	whole, s := cutDigits(strings.TrimPrefix(s, "-"))
	if whole == "" || len(whole) > 1 && whole[0] == '0' {
		return "", false
	}
	if after, found := strings.CutPrefix(s, "."); found {
		var fraction string
		if fraction, s = cutDigits(after); fraction == "" {
			return "", false
		}
	}
	if s == "" {
		return "", true
	}
	if s[0] != 'e' && s[0] != 'E' {
		return "", false
	}
	exponent, s = s[1:], s[1:]
	if s != "" && (s[0] == '+' || s[0] == '-') {
		s = s[1:]
	}
	digits, rest := cutDigits(s)
	return exponent, digits != "" && rest == ""
}
