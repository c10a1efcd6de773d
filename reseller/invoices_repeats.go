package reseller

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
)

// repeat is a charge for days that another has charged, for the same product and quantity.
type repeat struct {
	charge, first *line
	// times counts the charges for these days, this one included.
	times int
}

// overlap returns the days that both charge for.
func (r repeat) overlap() period {
	if r.first.days.to.Before(r.charge.days.to) {
		return period{r.charge.days.from, r.first.days.to}
	}
	return r.charge.days
}

// sameThing is equal for lines that charge, or credit, the same quantity of the same product.
type sameThing struct{ subscription, product, priceList, charge, quantity, currency string }

func thingOf(l *line) sameThing {
	return sameThing{l.Subscription, l.Product, l.PriceList, l.charge, shortest(l.Quantity.Decimal().Abs()), l.Currency}
}

// repeatsIn finds the charges that look like a period billed twice. Seats that are added in a term overlap it too, but
// start later and end with it. Usage may have any number of lines for one period.
func repeatsIn(charges []*line) []repeat {
	var repeats []repeat
	for _, alike := range groups(charges, thingOf) {
		slices.SortStableFunc(alike, func(a, b *line) int { return cmp.Or(a.days.from.Compare(b.days.from), a.days.to.Compare(b.days.to)) })
		first, longest, times := alike[0], alike[0], 1
		for _, l := range alike[1:] {
			switch {
			case l.isUsage():
			case l.days == first.days:
				times++
				repeats = append(repeats, repeat{l, first, times})
				continue
			case l.days.from.Before(longest.days.to) && !l.days.to.Equal(longest.days.to): // periods may meet on a day
				repeats = append(repeats, repeat{l, longest, 2})
			}
			if first, times = l, 1; l.days.to.After(longest.days.to) {
				longest = l
			}
		}
	}
	return repeats
}

// checkRepeat tells a period billed twice from two purchases that look alike. memo is the number of a credit memo that
// may have put it right, or "".
func (s *statement) checkRepeat(r repeat, sub *chargedSubscription, memo string) {
	l, first := r.charge, r.first
	text := fmt.Sprintf("It charges %s for %s, and %s charges it for %s.", l.Product, l.days, first.Document.Number, first.days)
	if l.days == first.days {
		text = fmt.Sprintf("It charges %s for %s, as another line of %s does.", l.Product, l.days, first.Document.Number)
	}
	lines, held := sub.holding(l)
	holdsAll := held.GreaterThanOrEqual(l.Quantity.Decimal().Mul(decimal.NewFromInt(int64(r.times)))) && held.IsPositive()
	reason := l.doc.listed.ReasonDetail
	sameDocument, sameOrder := l.doc == first.doc, l.PONumber == first.PONumber && reason == first.doc.listed.ReasonDetail

	var mayBeBought bool
	switch bought := sub.purchases() >= r.times; {
	case sameDocument && lines >= r.times, bought && !sameOrder:
		return
	case sub.history == nil:
		mayBeBought = holdsAll || !sameOrder
	case sameDocument:
		mayBeBought = bought && holdsAll
	default: // the same reason on two invoices names one order
		mayBeBought = bought && reason == ""
	}
	s.report(l, BilledTwice, text, mayBeBought, memo)
}

// checkOrders finds one order that was placed twice: the same charge, under the same PO number, on two subscriptions.
func (s *statement) checkOrders(charges []*line, refunds refunds) {
	type order struct {
		sameThing

		customer Customer
		poNumber string
		days     period
	}
	orderOf := func(l *line) order {
		o := order{thingOf(l), l.Customer, fold(l.PONumber), l.days}
		o.subscription = ""
		return o
	}
	for _, alike := range groups(keep(charges, func(l *line) bool { return !l.isUsage() && !l.Customer.Several }), orderOf) {
		for i, again := range groups(alike, func(l *line) string { return l.Subscription })[1:] {
			l, first := again[0], alike[0]
			text := fmt.Sprintf("It charges %s of %s for %s on %s, as %s does on %s.",
				l.Quantity, l.Product, l.days, l.Subscription, first.Document.Number, first.Subscription)
			if l.PONumber != "" {
				text += " Both have the PO number " + l.PONumber + "."
			}
			s.report(l, BoughtTwice, text, l.PONumber == "", refunds.memoFor(repeat{l, first, i + 2}))
		}
	}
}

// report makes a repeat a finding, unless it may be two purchases, or a memo may have refunded it.
func (s *statement) report(l *line, kind FindingKind, text string, mayBeBought bool, memo string) {
	switch {
	case mayBeBought:
		s.doubt(l, kind, "%s These may be two purchases.", text)
	case memo != "":
		s.doubt(l, kind, "%s Credit memo %s may have put that right.", text, memo)
	default:
		s.findings = append(s.findings, l.finding(kind, "%s", text))
	}
}

// holding returns how many lines of a charge's product the subscription has, and how many units are on them.
func (s *chargedSubscription) holding(charge *line) (lines int, units decimal.Decimal) {
	if s.detail != nil {
		for _, l := range s.detail.Lines {
			if charge.PriceList != "" && l.OfferPriceListID == charge.PriceList || charge.PriceList == "" && l.OfferName == charge.Product {
				lines, units = lines+1, units.Add(decimal.NewFromInt(int64(l.Quantity)))
			}
		}
	}
	return lines, units
}

// freeActions are the changes that buy nothing. One that we do not know may.
var freeActions = []commerce.VersionAction{
	commerce.VersionActionCancel, commerce.VersionActionOwnerTransfer, commerce.VersionActionPause, commerce.VersionActionRemovePlan,
}

// purchases counts the versions of the subscription that could have led to a charge.
func (s *chargedSubscription) purchases() (n int) {
	for _, version := range s.history {
		if len(version.Actions) == 0 || slices.ContainsFunc(version.Actions, func(a commerce.VersionAction) bool { return !slices.Contains(freeActions, a) }) {
			n++
		}
	}
	return n
}
