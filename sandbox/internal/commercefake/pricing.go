package commercefake

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

const (
	monthsPerYear = 12
	daysPerYear   = 365
	centPlaces    = 2
	percentPlaces = 2
)

var (
	partnerPercent = wire.MustDecimal("10")
	dealDiscount   = discount(commerce.DiscountTypeDealReg, wire.MustDecimal("5"))
)

func discount(kind commerce.DiscountType, percent wire.Decimal) commerce.Discount {
	return commerce.Discount{
		DiscountType:  kind,
		DiscountLevel: commerce.DiscountLevelPricePlan,
		ApplyTo:       commerce.DiscountScopeRecurring,
		PercentValue:  percent,
	}
}

func exception(asked commerce.DiscountRequest) commerce.Discount {
	granted := discount(commerce.DiscountTypeException, asked.PercentValue)
	granted.AmountValue, granted.ApplyToCharge = asked.AmountValue, asked.ApplyToCharge
	return granted
}

// inPercent returns discounts that are asked for, so that 10 means 10%.
func (d *draft) inPercent(asked []commerce.DiscountRequest) []commerce.DiscountRequest {
	return fake.Mapped(asked, func(a commerce.DiscountRequest) commerce.DiscountRequest {
		if a.PercentValue.IsSet() && d.fake.env.Takes(fake.DiscountIsFraction) {
			a.PercentValue = wire.DecimalOf(a.PercentValue.Decimal().Shift(percentPlaces))
		}
		return a
	})
}

// rate is what one licence costs for one billing period. The zero rate is free.
type rate struct {
	list      decimal.Decimal
	discounts []commerce.Discount
	places    int32 // of the currency's amounts
}

func (f *Fake) standardRate(o *offer, currency string, underDeal bool) rate {
	r := rate{list: o.listPrice(currency), discounts: []commerce.Discount{f.catalog.discount}, places: f.env.Places(currency)}
	if underDeal {
		r.discounts = append(r.discounts, dealDiscount)
	}
	return r
}

// with returns r with the exceptions that a quote asks for in place of any that it had.
func (r rate) with(asked []commerce.DiscountRequest, o *offer) (rate, error) {
	if len(asked) == 0 {
		return r, nil
	}
	r.discounts = slices.DeleteFunc(slices.Clone(r.discounts), func(d commerce.Discount) bool {
		return d.DiscountType == commerce.DiscountTypeException
	})
	for _, a := range asked {
		switch {
		case a.DiscountType != commerce.DiscountTypeException:
			return rate{}, reject("A quote can ask only for a discount of type Exception.")
		case a.ApplyToCharge != o.chargeID():
			return rate{}, reject("%q is not the charge of %s, which is %s.", a.ApplyToCharge, o.Name, o.chargeID())
		case a.PercentValue.Decimal().IsNegative() || a.AmountValue.Decimal().IsNegative():
			return rate{}, reject("A discount cannot be negative.")
		}
		r.discounts = append(r.discounts, exception(a))
	}
	if r.net().IsNegative() {
		return rate{}, reject("The discounts on %s exceed its price.", o.Name)
	}
	return r, nil
}

// net returns the price after discounts, in whole minor units. Each percentage is taken of the list price.
func (r rate) net() decimal.Decimal {
	net := r.list
	for _, d := range r.discounts {
		net = net.Sub(r.list.Mul(d.PercentValue.Decimal()).Shift(-percentPlaces)).Sub(d.AmountValue.Decimal())
	}
	return net.Round(r.places)
}

// cost is the one formula behind every amount: whole billing periods at the price, and part of one by its days. Of a
// yearly price, each day left over costs a 365th.
func (e entry) cost(price decimal.Decimal) decimal.Decimal {
	if !e.offer.isAnnual() {
		return sum(e.byPeriod(), func(part entry) decimal.Decimal {
			first, last := periodOf(part.first, e.origin, e.offer.months())
			return e.rate.share(price, e.licences*int(part.last+1-part.first), int(last+1-first))
		})
	}
	years := 0
	for e.first.addMonths((years+1)*monthsPerYear) <= e.last+1 {
		years++
	}
	days := years*daysPerYear + max(0, int(e.last+1-e.first.addMonths(years*monthsPerYear)))
	return e.rate.share(price, e.licences*days, daysPerYear)
}

// share returns price × parts ÷ whole, in whole minor units.
func (r rate) share(price decimal.Decimal, parts, whole int) decimal.Decimal {
	return price.Mul(decimal.NewFromInt(int64(parts))).DivRound(decimal.NewFromInt(int64(whole)), r.places)
}

// entry bills some licences of an offer for some days. A negative count of licences is a credit.
type entry struct {
	offer       *offer
	rate        rate
	licences    int
	first, last day
	origin      day // from which its billing periods count
}

func (e entry) gross() decimal.Decimal { return e.cost(e.rate.list) }
func (e entry) net() decimal.Decimal   { return e.cost(e.rate.net()) }

func (e entry) charge(currency string) commerce.Charge {
	return commerce.Charge{
		ChargeID:       e.offer.chargeID(),
		ChargeType:     commerce.ChargeTypeRecurring,
		ChargeModel:    commerce.ChargeModelPerUnit,
		PartnerSKUCode: e.offer.partnerSKU(),
		SalePrice:      money(e.rate.list, currency),
		NetPrice:       money(e.rate.net(), currency),
		NetAmount:      money(e.net(), currency),
		Discounts:      e.rate.discounts,
	}
}

func sum[T any](items []T, amount func(T) decimal.Decimal) decimal.Decimal {
	var total decimal.Decimal
	for _, item := range items {
		total = total.Add(amount(item))
	}
	return total
}

// metrics returns what some drafts are worth together.
func metrics(drafts ...*draft) commerce.Metrics {
	var gross, net, mrr, percent decimal.Decimal
	for _, d := range drafts {
		gross, net = gross.Add(sum(d.entries, entry.gross)), net.Add(sum(d.entries, entry.net))
		mrr = mrr.Add(d.mrr()).Sub(d.mrrBefore)
	}
	if !gross.IsZero() {
		percent = gross.Sub(net).Shift(percentPlaces).DivRound(gross, centPlaces)
	}
	total := cents(net)
	return commerce.Metrics{MRR: cents(mrr), TCV: total, TCB: total, TotalNetAmount: total, TotalDiscountPercent: cents(percent)}
}

// cents spells an amount with two decimal places, unless it needs more.
func cents(amount decimal.Decimal) wire.Decimal {
	if rounded := amount.Round(centPlaces); rounded.Equal(amount) {
		amount = rounded
	}
	return wire.DecimalOf(amount)
}

func money(amount decimal.Decimal, currency string) commerce.Money {
	return commerce.Money{Amount: cents(amount), Currency: currency}
}
