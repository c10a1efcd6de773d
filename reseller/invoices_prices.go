package reseller

import (
	"context"
	"errors"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/wire"
)

// unroundedPlaces is where a division stops in a currency whose minor unit is not known.
const unroundedPlaces = 12

// pricer prices a statement's lines.
type pricer struct {
	*statement

	list      *priceList
	contracts map[Customer]contract
}

// price gives each row its price: first the charges, and then the memos that may reverse them.
func (s *statement) price(ctx context.Context, list *priceList) {
	list.useNames(s.known)
	p := pricer{s, list, map[Customer]contract{}}
	var memos []*line
	for _, l := range s.rows {
		switch {
		case !l.Cost.IsSet():
		case l.Kind == LineMemo:
			memos = append(memos, l)
		default:
			p.priceRow(l)
		}
	}
	if len(memos) > 0 {
		p.priceMemos(ctx, memos)
	}
}

func (p pricer) contract(who Customer) contract {
	c, ok := p.contracts[who]
	if !ok {
		c = p.list.contractOf(who, p.known)
		p.contracts[who] = c
	}
	return c
}

func (p pricer) priceRow(l *line) {
	if err := p.applyRate(l); err != nil {
		p.fail(l.Customer, flawf("document %s has %s %s without a price: the rate of %s is a monthly price, and %v",
			l.Document.Number, l.Cost, l.Currency, l.Rate, err))
	} else if l.Kind == LineInvoice && p.contract(l.Customer).variesByProduct() {
		p.doubt(l, PriceInDoubt, "It has the customer's rate, as its lines are not read, but a product has a rate of its own.")
	}
}

// applyRate prices a line by the customer's contract. Tax is passed on at cost.
func (p pricer) applyRate(l *line) error {
	if l.Kind == LineTax {
		l.Rate, l.Markup, l.Price = "at cost", zero, rounded(costOf(l), l.Currency)
		return nil
	}
	r := p.contract(l.Customer).rateFor()
	if l.Kind == LineItem {
		r = p.contract(l.Customer).rateFor(l.PriceList, l.Product)
	}
	l.rates, l.Rate, l.Markup, l.MonthlyPrice = []*rate{r}, r.label(), r.Markup, r.MonthlyPrice
	if r.MonthlyPrice.IsSet() {
		return l.applyMonthlyPrice()
	}
	l.applyMarkup()
	return nil
}

func (l *line) applyMarkup() {
	base := costOf(l)
	if l.Kind == LineInvoice {
		base = base.Sub(taxOf(l))
	}
	l.Price = rounded(costOf(l).Add(base.Mul(l.Markup.Decimal()).Shift(-2)), l.Currency)
}

func (l *line) applyMonthlyPrice() error {
	licenses := l.Quantity.Decimal()
	switch {
	case licenses.IsZero():
		return errors.New("it has no quantity")
	case !l.hasPeriod():
		return errors.New("it has no period")
	case l.isUsage() || strings.HasPrefix(l.chargeType, "one"): // free text, such as one_time or OneTime
		return errors.New("it is for usage or a one-time fee")
	}
	if sign := costOf(l).Sign(); sign != 0 && sign != licenses.Sign() { // Zoom does not say whether a credit's quantity is negative
		licenses = licenses.Neg()
	}
	months, per := monthsBetween(l.days.from, l.days.to)
	l.Price = divided(l.MonthlyPrice.Decimal().Mul(licenses).Mul(decimal.NewFromInt(months)), decimal.NewFromInt(per), l.Currency)
	return nil
}

// rounded takes a half away from zero, so that a credit mirrors its charge.
func rounded(price decimal.Decimal, currency string) wire.Decimal {
	if places, known := DecimalPlaces(currency); known {
		price = price.Round(places)
	}
	return wire.DecimalOf(price)
}

// divided rounds the exact quotient, as rounded does.
func divided(dividend, divisor decimal.Decimal, currency string) wire.Decimal {
	places, known := DecimalPlaces(currency)
	if !known {
		return wire.MustDecimal(shortest(dividend.DivRound(divisor, unroundedPlaces)))
	}
	return wire.DecimalOf(dividend.DivRound(divisor, places))
}

func (s *statement) doubt(l *line, kind FindingKind, format string, args ...any) {
	s.unchecked = append(s.unchecked, l.finding(kind, format, args...))
}
