package statement

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/digits"
	"github.com/partnerbill/partnerbill/gen/commerce"
)

// repeat is a charge for days that another has charged, for the same subscription, product and quantity.
type repeat struct {
	charge, first *Line
	// times counts the charges for these days, this one included.
	times int
}

// sameThing is equal for lines that charge, or credit, the same quantity of the same product.
type sameThing struct{ subscription, product, priceList, charge, quantity, currency string }

func thingOf(l *Line) sameThing {
	return sameThing{l.Subscription, l.Product, l.PriceList, l.charge, digits.Shortest(l.Quantity.Decimal().Abs()), l.Document.Currency}
}

// repeatsIn finds the charges that look like a period billed twice. Seats that are added in a term overlap it too, but
// start later and end with it. Usage may have any number of lines for one period.
func repeatsIn(charges []*Line) []repeat {
	var repeats []repeat
	for _, alike := range groups(charges, thingOf) {
		slices.SortStableFunc(alike, func(a, b *Line) int { return cmp.Or(a.Start.Compare(b.Start), a.End.Compare(b.End)) })
		first, longest, times := alike[0], alike[0], 1
		for _, l := range alike[1:] {
			switch {
			case l.isUsage:
			case l.Start.Equal(first.Start) && l.End.Equal(first.End):
				times++
				repeats = append(repeats, repeat{l, first, times})
				continue
			case l.Start.Before(longest.End) && !l.End.Equal(longest.End): // periods may meet on a day
				repeats = append(repeats, repeat{l, longest, 2})
			}
			if first, times = l, 1; l.End.After(longest.End) {
				longest = l
			}
		}
	}
	return repeats
}

// checkRepeat tells a period billed twice from two purchases that look alike. credit is the number of a credit memo that
// may have put it right, or "".
func (s *Statement) checkRepeat(r repeat, sub *subscription, credit string) {
	l, first := r.charge, r.first
	text := fmt.Sprintf("It charges %s for %s, and %s charges it for %s.", l.Product, l.period(), first.Document.Number, first.period())
	if l.period() == first.period() {
		text = fmt.Sprintf("It charges %s for %s, as another line of %s does.", l.Product, l.period(), first.Document.Number)
	}
	lines, held := sub.holding(l)
	holdsAll := held.GreaterThanOrEqual(l.Quantity.Decimal().Mul(decimal.NewFromInt(int64(r.times)))) && held.IsPositive()
	sameDocument, sameOrder := l.Document == first.Document, l.PONumber == first.PONumber && l.reason == first.reason

	var mayBeBought bool
	switch bought := sub.purchases() >= r.times; {
	case sameDocument && lines >= r.times, bought && !sameOrder:
		return
	case sub.history == nil:
		mayBeBought = holdsAll || !sameOrder
	case sameDocument:
		mayBeBought = bought && holdsAll
	default: // the same reason on two invoices names one order
		mayBeBought = bought && l.reason == ""
	}
	switch {
	case mayBeBought:
		s.Unchecked = append(s.Unchecked, l.finding(BilledTwice, text+" These may be two purchases."))
	case credit != "":
		s.Unchecked = append(s.Unchecked, l.finding(BilledTwice, text+" Credit memo "+credit+" may have put that right."))
	default:
		s.Findings = append(s.Findings, l.finding(BilledTwice, text))
	}
}

// holding returns how many lines of a charge's product the subscription has, and how many units are on them.
func (s *subscription) holding(charge *Line) (lines int, units decimal.Decimal) {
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
func (s *subscription) purchases() (n int) {
	for _, version := range s.history {
		if len(version.Actions) == 0 || slices.ContainsFunc(version.Actions, func(a commerce.VersionAction) bool { return !slices.Contains(freeActions, a) }) {
			n++
		}
	}
	return n
}
