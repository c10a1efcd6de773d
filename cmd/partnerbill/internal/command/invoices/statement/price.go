package statement

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
	"golang.org/x/text/currency"

	"github.com/partnerbill/partnerbill/wire"
)

// unusualPlaces has ISO 4217's currencies whose minor unit is not a hundredth. The tables of x/text give the places in
// everyday use, which are fewer for some, such as the rupiah.
var unusualPlaces = map[int32]string{
	0: "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF",
	3: "BHD IQD JOD KWD LYD OMR TND",
	4: "CLF UYW",
}

// Places returns the decimal places of a currency's minor unit, and whether the currency is known.
func Places(code string) (int32, bool) {
	if _, err := currency.ParseISO(code); err != nil {
		return 0, false
	}
	for places, codes := range unusualPlaces {
		if strings.Contains(codes, code) {
			return places, true
		}
	}
	return 2, true
}

// Price gives each line its customer's markup, in percent, and its price. Tax is passed on at cost.
// A price is rounded once, to its currency's minor unit, and a half away from zero, so that a credit mirrors its charge.
func (s *Statement) Price(markupOf func(Customer) decimal.Decimal) {
	unknown := map[string]bool{}
	for i := range s.Rows {
		l := &s.Rows[i]
		if !l.Cost.IsSet() {
			continue
		}
		var markup decimal.Decimal
		if l.Kind != Tax {
			markup = markupOf(l.Customer)
		}
		price := costOf(*l).Add(costOf(*l).Mul(markup).Shift(-2))
		if places, known := Places(l.Document.Currency); known {
			price = price.Round(places)
		} else {
			unknown[l.Document.Currency] = true
		}
		l.Markup, l.Price = wire.DecimalOf(markup), wire.DecimalOf(price)
	}
	if len(unknown) > 0 {
		s.Notes = append(s.Notes, "Prices are not rounded in these currencies, whose minor unit is unknown: "+
			strings.Join(slices.Sorted(maps.Keys(unknown)), ", ")+".")
	}
}

// Total is the exact sum of some lines in one currency. Tax sums what Zoom states, which is nothing on a memo.
type Total struct {
	Customer         Customer
	Currency         string
	Cost, Tax, Price wire.Decimal
}

// Totals returns a total for each currency, in the order of their codes.
func (s *Statement) Totals() []Total { return s.totals(func(Line) Customer { return Customer{} }) }

// CustomerTotals returns a total for each customer and currency.
func (s *Statement) CustomerTotals() []Total {
	return s.totals(func(l Line) Customer { return l.Customer })
}

func (s *Statement) totals(customerOf func(Line) Customer) []Total {
	byKey := map[[2]string]Total{}
	add := func(a, b wire.Decimal) wire.Decimal { return wire.DecimalOf(a.Decimal().Add(b.Decimal())) }
	for _, l := range s.Rows {
		if l.Cost.IsSet() {
			key := [2]string{customerOf(l).identity(), l.Document.Currency}
			t := byKey[key]
			byKey[key] = Total{customerOf(l), l.Document.Currency, add(t.Cost, l.Cost), add(t.Tax, l.Tax), add(t.Price, l.Price)}
		}
	}
	return slices.SortedFunc(maps.Values(byKey), func(a, b Total) int {
		return cmp.Or(a.Customer.compare(b.Customer), cmp.Compare(a.Currency, b.Currency))
	})
}
