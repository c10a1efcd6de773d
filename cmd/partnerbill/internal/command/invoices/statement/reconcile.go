package statement

import (
	"cmp"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/wire"
)

// reconcile returns an invoice's items, and the further lines that bring their cost to that of the whole.
//
// Zoom does not say whether an invoice's amount or a line's includes tax, so the invoice's own figures decide.
func reconcile(whole Line, items []Line, statedTax wire.Decimal) []Line {
	gap, itemTax := whole.Cost.Decimal().Sub(sum(items, costOf)), sum(items, taxOf)
	tax := cmp.Or(statedTax, wire.DecimalOf(itemTax)).Decimal()

	// The rest of the invoice carries any tax that is on none of its lines.
	rest := whole
	rest.Kind, rest.Cost, rest.Tax = Tax, wire.DecimalOf(gap), wire.DecimalOf(tax.Sub(itemTax))
	switch {
	case gap.IsZero(): // both include tax, or neither does
	case gap.Equal(itemTax): // only the invoice includes it
		items, rest.Cost = append(items, taxByCustomer(whole, items)...), zero
	case gap.Neg().Equal(itemTax): // only the lines include it
		for i, l := range items {
			items[i].Cost = wire.DecimalOf(costOf(l).Sub(taxOf(l)))
		}
		rest.Cost = zero
	case !gap.Abs().Equal(tax.Abs()):
		rest.Kind = Unexplained
	}
	if costOf(rest).IsZero() && taxOf(rest).IsZero() {
		return items
	}
	return append(items, rest)
}

// taxByCustomer returns a line for each customer, whose cost is the tax on that customer's items.
func taxByCustomer(whole Line, items []Line) []Line {
	var lines []Line
	for _, own := range groups(items, func(l Line) Customer { return l.Customer }) {
		if tax := sum(own, taxOf); !tax.IsZero() {
			whole.Kind, whole.Customer, whole.Cost, whole.Tax = Tax, own[0].Customer, wire.DecimalOf(tax), zero
			lines = append(lines, whole)
		}
	}
	return lines
}

var zero = wire.MustDecimal("0")

func costOf(l Line) decimal.Decimal { return l.Cost.Decimal() }
func taxOf(l Line) decimal.Decimal  { return l.Tax.Decimal() }

func sum(lines []Line, amount func(Line) decimal.Decimal) decimal.Decimal {
	var total decimal.Decimal
	for _, l := range lines {
		total = total.Add(amount(l))
	}
	return total
}

// groups returns the items that share a key, in the order in which the keys first appear.
func groups[Item any, Key comparable](items []Item, keyOf func(Item) Key) [][]Item {
	var all [][]Item
	places := map[Key]int{}
	for _, item := range items {
		key := keyOf(item)
		if _, ok := places[key]; !ok {
			places[key], all = len(all), append(all, nil)
		}
		all[places[key]] = append(all[places[key]], item)
	}
	return all
}
