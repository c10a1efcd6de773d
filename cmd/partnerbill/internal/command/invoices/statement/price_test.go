package statement

import (
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/wire"
)

func TestPriceIsRoundedOnceToTheMinorUnitAndCostNever(t *testing.T) {
	for _, c := range []struct {
		kind                          Kind
		cost, currency, markup, price string
	}{
		{Item, "0.10", "USD", "15", "0.12"},
		{Memo, "-0.10", "USD", "15", "-0.12"},
		{Item, "0.0049", "EUR", "1", "0.00"},
		{Item, "10.0045", "EUR", "0", "10.00"},
		{Item, "1004", "JPY", "12.5", "1130"},
		{Item, "1.004", "KWD", "12.5", "1.130"},
		{Item, "10.10", "IDR", "15", "11.62"},
		{Item, "9007199254740993.01", "USD", "-10", "8106479329266893.71"},
		{Item, "0.10", "ZZY", "15", "0.1150"},
		{Tax, "19.00", "USD", "15", "19.00"},
	} {
		var s Statement
		l := Line{Document: &Heading{Currency: c.currency}, Kind: c.kind, Cost: wire.MustDecimal(c.cost)}
		s.Rows = []Line{l, l}
		s.Price(func(Customer) decimal.Decimal { return decimal.RequireFromString(c.markup) })

		assert.Equal(t, []string{c.cost, c.price}, []string{s.Rows[0].Cost.String(), s.Rows[0].Price.String()}, c)
		two := decimal.NewFromInt(2)
		assert.Equal(t, l.Cost.Decimal().Mul(two).String(), s.Totals()[0].Cost.Decimal().String(), c)
		assert.Equal(t, s.Rows[0].Price.Decimal().Mul(two).String(), s.Totals()[0].Price.Decimal().String(), c)
		assert.Equal(t, c.currency == "ZZY", len(s.Notes) > 0, c)
	}
}
