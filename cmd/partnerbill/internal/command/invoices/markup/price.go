package markup

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/wire"
)

var (
	currencySign = regexp.MustCompile(`^(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}\b)|(?:\p{Sc}|\b[A-Z]{3})$`)
	plainPrice   = regexp.MustCompile(`^\d{1,15}(?:[.,]\d{1,20})?$`)
	// mayBeThousands matches 1,250 and 1.250, which each mean 1250 in some countries.
	mayBeThousands = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	groupedPrice   = regexp.MustCompile(`^[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:\.\d{3})+,\d+|(?:[ '’]\d{3})+(?:[.,]\d+)?)$`)
	spaces         = strings.NewReplacer("٫", ".", "\u00a0", " ", "\u202f", " ", "\u2009", " ")
	groupMarks     = strings.NewReplacer(",", "", ".", "", " ", "", "'", "", "’", "")
)

// parsePrice reads an amount, such as "14.99", "14,99" or "$1,250.00".
func parsePrice(cell input.Cell, warn func(format string, args ...any)) (wire.Decimal, error) {
	text := strings.TrimSpace(spaces.Replace(input.ASCII(cell.Text)))
	if bare := strings.TrimSpace(currencySign.ReplaceAllString(text, "")); bare != text {
		warn("the currency in %.40q is not checked: a monthly price is in the currency of the line that it prices", cell.Text)
		text = bare
	}
	switch doubtful := cell.Kind != input.Number && mayBeThousands.MatchString(text); {
	case !plainPrice.MatchString(text) && !groupedPrice.MatchString(text):
		return wire.Decimal{}, fmt.Errorf("%.40q is no price: write it as 14.99 or 14,99", cell.Text)
	case doubtful && strings.Contains(text, ","):
		return wire.Decimal{}, fmt.Errorf("%s can be read in two ways: write %s or %s", text, groupMarks.Replace(text), strings.Replace(text, ",", ".", 1))
	case doubtful:
		warn("%s is read with a decimal point: if that sets off thousands, write %s", text, groupMarks.Replace(text))
	}
	if point := strings.LastIndexAny(text, ".,"); point >= 0 {
		return wire.ParseDecimal(groupMarks.Replace(text[:point]) + "." + text[point+1:])
	}
	return wire.ParseDecimal(groupMarks.Replace(text))
}
