package reseller

import (
	"slices"

	"github.com/shopspring/decimal"
)

// bill is one customer's lines on one invoice, which memos may reverse.
type bill struct {
	lines []*line
	// cost and price are what no memo has reversed yet.
	cost, price decimal.Decimal
	credited    bool
	// intact are the charges of which no memo can have reversed any part.
	intact []*line
}

func newBill(lines []*line) *bill {
	b := &bill{lines: lines, cost: sum(lines, costOf), price: sum(lines, priceOf)}
	b.intact = b.charges()
	return b
}

// reversal is a way to read a memo: if it is for this cost, then it takes back these lines and this price.
type reversal struct {
	cost, price decimal.Decimal
	lines       []*line
	doubt       string
}

func (b *bill) charges() []*line {
	return keep(b.lines, func(l *line) bool { return l.Kind != LineTax })
}

// wholeReversals are the amounts of a memo for all that is left. Zoom does not say whether a memo includes tax.
func (b *bill) wholeReversals() []reversal {
	all, charges := []reversal{{cost: b.cost, price: b.price, lines: b.lines}}, b.charges()
	switch cost, price := sum(charges, costOf), sum(charges, priceOf); {
	case b.credited || !b.lines[0].doc.hasTax:
	case !cost.Equal(b.cost):
		all = append(all, reversal{cost, price, charges, "It is for invoice %s without its tax, so that tax stays in the price."})
	default:
		all = append(all, reversal{cost.Add(sum(b.lines, taxOf)), price, charges, "It is for invoice %s and its tax, which that invoice's cost lacks."})
	}
	return all
}

func (b *bill) isUndoneBy(memo *line) bool {
	return b.lines[0].Currency == memo.Currency && !b.cost.IsZero() &&
		slices.ContainsFunc(b.wholeReversals(), func(r reversal) bool { return r.cost.Equal(costOf(memo).Neg()) })
}

// reversalFor reads a memo as the whole bill, else as one of its lines, and else as a share of it.
func (b *bill) reversalFor(cost decimal.Decimal) reversal {
	for _, r := range b.wholeReversals() {
		if r.cost.Equal(cost) {
			return r
		}
	}
	charges, exceeds := b.charges(), cost.Abs().GreaterThan(b.cost.Abs()) || cost.Sign() != b.cost.Sign()
	taxPassedOn := !sum(charges, costOf).Equal(sum(b.lines, costOf))
	var single []reversal
	for _, l := range b.intact {
		switch withTax := costOf(l).Add(taxOf(l)); {
		case exceeds:
		case costOf(l).Equal(cost):
			single = append(single, reversal{cost: cost, price: priceOf(l), lines: []*line{l}})
		case withTax.Equal(cost) && taxPassedOn:
			single = append(single, reversal{cost: cost, price: priceOf(l).Add(taxOf(l)), lines: []*line{l}})
		case withTax.Equal(cost):
			single = append(single, reversal{cost, priceOf(l), []*line{l}, "It is for a line of invoice %s and its tax, which that line's cost lacks."})
		}
	}
	if len(groups(single, func(r reversal) string { return shortest(r.price) })) == 1 {
		return single[0]
	}
	return b.share(cost, exceeds)
}

// share takes a part of what is left, so that the last of several memos brings the price to exactly 0.
func (b *bill) share(cost decimal.Decimal, exceeds bool) reversal {
	r, first, of := reversal{cost: cost, lines: b.lines}, b.lines[0], b
	if exceeds {
		of = newBill(b.lines)
	}
	r.price = divided(of.price.Mul(cost), of.cost, first.Currency).Decimal()
	oneRate := shared(b.charges(), func(l *line) string { return l.rates[0].terms() }) != ""
	switch {
	case first.doc.hasTax && !of.price.Equal(rounded(of.cost, first.Currency).Decimal()):
		r.doubt = "It is priced in proportion to invoice %s, which has tax. Zoom does not say how much of the memo is tax."
	case !oneRate:
		r.doubt = "It is priced in proportion to invoice %s, whose lines have different rates. Zoom does not say which it is for."
	case exceeds:
		r.doubt = "It is priced as invoice %s, but is for more than is left of that."
		if first.Markup.IsSet() { // the proportion would magnify the invoice's rounding
			r.price = rounded(cost.Add(cost.Mul(first.Markup.Decimal()).Shift(-2)), first.Currency).Decimal()
		}
	}
	return r
}

// mirror gives a memo the opposite of the price of what it reverses. how says how the bill was found, unless the memo names it.
func (p pricer) mirror(memo *line, b *bill, how string) {
	r, number := b.reversalFor(costOf(memo).Neg()), b.lines[0].Document.Number
	b.cost, b.price, b.credited = b.cost.Sub(r.cost), b.price.Sub(r.price), true
	b.intact = keep(b.intact, func(l *line) bool { return len(r.lines) == 1 && l != r.lines[0] })

	charges := keep(r.lines, func(l *line) bool { return l.Kind != LineTax })
	memo.Credits, memo.Rate = number, "as invoice "+number+how
	memo.Subscription = shared(charges, func(l *line) string { return l.Subscription })
	if shared(charges, func(l *line) string { return l.rates[0].terms() }) != "" {
		memo.Markup, memo.MonthlyPrice = charges[0].Markup, charges[0].MonthlyPrice
	}
	for _, l := range charges {
		memo.rates = append(memo.rates, l.rates...)
	}
	if slices.ContainsFunc(r.lines, func(l *line) bool { return !l.Price.IsSet() }) {
		p.fail(memo.Customer, flawf("document %s has %s %s without a price: it reverses invoice %s, where a line cannot have its monthly price",
			memo.Document.Number, memo.Cost, memo.Currency, number))
		return
	}
	memo.Price = rounded(r.price.Neg(), memo.Currency)
	if r.doubt != "" {
		p.doubt(memo, PriceInDoubt, r.doubt, number)
	}
}
