package reseller

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/wire"
)

// checkPrices finds the charges that are sold at a loss, and the prices that may not be what the contract means.
func (s *statement) checkPrices() {
	priced := keep(s.rows, func(l *line) bool { return l.Price.IsSet() })
	var unknown []string
	for _, l := range priced {
		if _, known := DecimalPlaces(l.Currency); !known {
			unknown = append(unknown, l.Currency)
		}
		if costOf(l).IsPositive() && priceOf(l).LessThan(rounded(costOf(l), l.Currency).Decimal()) {
			found := l.finding(SoldBelowCost, "%s costs %s, and is sold for %s, by the rate %s.", l.subject(), l.Cost, l.Price, l.Rate)
			found.Amount = wire.DecimalOf(costOf(l).Sub(priceOf(l)))
			s.findings = append(s.findings, found)
		}
		if l.Kind == LineInvoice && !l.Markup.Decimal().IsZero() && !costOf(l).IsZero() && !l.includesItsTax() {
			s.doubt(l, PriceInDoubt, "Its tax is %s, so the part of its total that takes the markup is not known.", cmp.Or(l.Tax.String(), "not stated"))
		}
	}
	if len(unknown) > 0 {
		s.note("Prices are not rounded in these currencies, whose minor unit is unknown: " + joined(unknown, ", ") + ".")
	}
	for _, own := range groups(priced, func(l *line) Customer { return l.Customer }) {
		s.checkWhoseRates(own)
		for _, product := range groups(keep(own, func(l *line) bool { return l.Kind == LineItem && l.MonthlyPrice.IsSet() }), productOf) {
			s.checkMonthlyPrices(product)
		}
	}
}

// includesItsTax reports whether a line's tax can be a part of its cost.
func (l *line) includesItsTax() bool {
	return l.Tax.IsSet() && taxOf(l).Sign() != -costOf(l).Sign() && !taxOf(l).Abs().GreaterThan(costOf(l).Abs())
}

// checkWhoseRates doubts, once, each rate of one customer's lines that may have been written for another.
func (s *statement) checkWhoseRates(own []*line) {
	who := own[0].Customer
	twin, _ := s.known.twinOf(who)
	isOther := func(c Customer) bool { return who.ID != "" && c.ID != who.ID && c.ID != twin.ID }
	seen := map[*rate]bool{}
	for _, l := range own {
		for _, r := range l.rates {
			if seen[r] || r.Customer+r.CustomerID == "" {
				continue
			}
			seen[r] = true
			if others := keep(keep(s.known.findInZoom(r.key), r.names), isOther); len(others) > 0 {
				s.doubt(l, PriceInDoubt, "The rate of %s may be meant for %s. Give an id to choose one.", r.label(), others[0].withID())
			} else if named := s.known.findInZoom(r.Customer); len(named) > 0 && slices.Equal(named, keep(named, isOther)) {
				s.doubt(l, PriceInDoubt, "The rate of %s has this customer's id, but the name of %s.", r.label(), named[0].withID())
			}
		}
	}
}

// checkMonthlyPrices doubts the lines of one product on one subscription that may not stand for the licences and days they show.
func (s *statement) checkMonthlyPrices(lines []*line) {
	type licenses struct {
		doc  *document
		days period
	}
	charges, names := keep(lines, (*line).isCharge), map[licenses]string{}
	for _, l := range lines {
		other, repeated := names[licenses{l.doc, l.days}]
		names[licenses{l.doc, l.days}] = l.charge
		switch {
		case repeated && other != l.charge:
			s.doubt(l, PriceInDoubt, "%s has several charges for these days, such as a discount, and each has the monthly price.", l.Product)
		case costOf(l).IsNegative() && len(charges) > 0 && !slices.ContainsFunc(charges, l.refundsAtTheCostOf):
			s.doubt(l, PriceInDoubt, "It refunds the whole monthly price of %s, but Zoom credits less than it charges, as for a discount.", l.Product)
		case l.days.to.After(l.days.from) && l.days.to.Day() == l.days.from.Day():
			s.doubt(l, PriceInDoubt, "%s is priced as whole months and a day, but its last day may be the next period's first.", l.days)
		}
	}
}

// leastRefund leaves room for Zoom to count the days of a month otherwise.
var leastRefund = decimal.New(85, -2)

// refundsAtTheCostOf reports whether a negative line credits about as much for each licence and month as a charge costs.
func (l *line) refundsAtTheCostOf(charge *line) bool {
	return !costOf(l).Mul(priceOf(charge)).Abs().LessThan(costOf(charge).Mul(priceOf(l)).Mul(leastRefund).Abs())
}
