package reseller

import (
	"cmp"

	"github.com/partnerbill/partnerbill/wire"
)

// reconcile returns an invoice's items, and the further lines that bring their cost to that of the whole.
//
// Zoom does not say whether an invoice's amount or a line's includes tax, so the invoice's own figures decide.
func reconcile(whole line, items []*line, statedTax wire.Decimal) []*line {
	gap, itemTax := whole.Cost.Decimal().Sub(sum(items, costOf)), sum(items, taxOf)
	tax := cmp.Or(statedTax, wire.DecimalOf(itemTax)).Decimal()
	whole.doc.hasTax = !tax.IsZero() || !itemTax.IsZero()

	// The rest of the invoice carries any tax that is on none of its lines.
	rest := whole
	rest.Kind, rest.Cost, rest.Tax = LineTax, wire.DecimalOf(gap), wire.DecimalOf(tax.Sub(itemTax))
	switch {
	case gap.IsZero(): // both include tax, or neither does
		whole.doc.mayIncludeTax = whole.doc.hasTax
	case gap.Equal(itemTax): // only the invoice includes it
		items, rest.Cost = append(items, taxByCustomer(whole, items)...), zero
	case gap.Neg().Equal(itemTax): // only the lines include it
		for _, l := range items {
			l.Cost = wire.DecimalOf(costOf(l).Sub(taxOf(l)))
		}
		rest.Cost = zero
	case gap.Neg().Equal(tax): // the lines include it, and do not say how much each has
		whole.doc.mayIncludeTax = true
	case !gap.Equal(tax):
		rest.Kind = LineUnexplained
	}
	if costOf(&rest).IsZero() && taxOf(&rest).IsZero() {
		return items
	}
	return append(items, &rest)
}

// taxByCustomer returns a line for each customer, whose cost is the tax on that customer's items.
func taxByCustomer(whole line, items []*line) (lines []*line) {
	for _, own := range groups(items, func(l *line) Customer { return l.Customer }) {
		if tax := sum(own, taxOf); !tax.IsZero() {
			l := whole
			l.Kind, l.Customer, l.Cost, l.Tax = LineTax, own[0].Customer, wire.DecimalOf(tax), zero
			lines = append(lines, &l)
		}
	}
	return lines
}
