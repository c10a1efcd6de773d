package reseller

import (
	"context"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
)

// checkCharges holds the charges against each other, against their subscriptions, and against their prices.
func (s *statement) checkCharges(ctx context.Context) {
	charges, credits := s.standingCharges()
	repeats := slices.DeleteFunc(repeatsIn(charges), func(r repeat) bool { return credits.takeBack(r.charge, r.overlap()) })
	for _, l := range charges {
		if sub := s.subscriptions.of(l); sub.is(commerce.SubscriptionStatusCanceled) && l.outlasts(sub) {
			sub.wantsDetail = true
		}
	}
	for _, r := range repeats {
		sub := s.subscriptions.of(r.charge)
		sub.wantsDetail, sub.wantsHistory = true, true
	}
	s.readWantedSubscriptions(ctx)

	for _, l := range charges {
		sub := s.subscriptions.of(l)
		if !l.outlasts(sub) || !credits.takeBack(l, period{later(l.days.from, sub.end.AddDate(0, 0, 1)), l.days.to}) {
			s.checkEnd(l, sub)
		}
	}
	refunds := refundsIn(s.rows)
	for _, r := range repeats {
		s.checkRepeat(r, s.subscriptions.of(r.charge), refunds.memoFor(r))
	}
	s.checkOrders(charges, refunds)
	s.checkPrices()
}

// standingCharges returns the charges that can be checked, less those that another line takes back in full, and the
// negative lines that are left.
func (s *statement) standingCharges() (charges []*line, credits creditLines) {
	type mirror struct {
		sameThing

		days   period
		amount string
	}
	mirrorOf := func(l *line) mirror { return mirror{thingOf(l), l.days, shortest(costOf(l).Abs())} }
	negative := keep(s.rows, func(l *line) bool { return l.Kind == LineItem && costOf(l).IsNegative() && l.hasPeriod() })
	reversals := map[mirror]int{}
	for _, l := range negative {
		reversals[mirrorOf(l)]++
	}
	for _, l := range s.rows {
		switch {
		case !l.isCharge():
		case l.Subscription == "" || !l.hasPeriod():
			s.doubt(l, DocumentInDoubt, "A line has no subscription or no period, so it may be billed twice or after an end.")
		case len(reversals) > 0 && reversals[mirrorOf(l)] > 0:
			reversals[mirrorOf(l)]--
		default:
			charges = append(charges, l)
		}
	}
	credits = creditLines{}
	for _, l := range negative {
		if reversals[mirrorOf(l)] > 0 {
			reversals[mirrorOf(l)]--
			credits[productOf(l)] = append(credits[productOf(l)], l)
		}
	}
	return charges, credits
}

// creditLines are negative lines that take back a part of a charge, by subscription and product.
type creditLines map[[3]string][]*line

// productOf leaves out the charge's name, which a credit may have in other words.
func productOf(l *line) [3]string { return [3]string{l.Subscription, l.Product, l.PriceList} }

// takeBack reports whether negative lines credit a charge's whole quantity for all of some days. Each can do so once.
func (c creditLines) takeBack(charge *line, days period) bool {
	var (
		quantity    decimal.Decimal
		used, spare []*line
	)
	needed := charge.Quantity.Decimal().Abs()
	for _, l := range c[productOf(charge)] {
		// Periods may meet on a day.
		if covers := !l.days.from.After(days.from.AddDate(0, 0, 1)) && !l.days.to.Before(days.to); covers && (used == nil || quantity.LessThan(needed)) {
			used, quantity = append(used, l), quantity.Add(l.Quantity.Decimal().Abs())
		} else {
			spare = append(spare, l)
		}
	}
	if used == nil || quantity.LessThan(needed) {
		return false
	}
	c[productOf(charge)] = spare
	return true
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}

// refunds are the credit memos that could have refunded a charge.
type refunds struct {
	byAmount  map[refundKey][]*line
	byInvoice map[refundKey]*line
	documents map[*document]decimal.Decimal
}

// refundKey has an amount or an invoice's number.
type refundKey struct {
	customer       Customer
	currency, what string
}

func refundsIn(rows []*line) refunds {
	r := refunds{map[refundKey][]*line{}, map[refundKey]*line{}, map[*document]decimal.Decimal{}}
	for _, l := range rows {
		r.documents[l.doc] = r.documents[l.doc].Add(costOf(l))
		if l.Kind == LineMemo && costOf(l).IsNegative() {
			key := refundKey{l.Customer, l.Currency, shortest(costOf(l).Neg())}
			r.byAmount[key], r.byInvoice[refundKey{l.Customer, l.Currency, l.Credits}] = append(r.byAmount[key], l), l
		}
	}
	return r
}

// memoFor returns the number of a memo that may have put a repeat right, or "". That is one for the very amount of the line or of
// its invoice, where the nth repeat needs the nth such memo. If the periods only overlap, it is also one that credits the first.
func (f refunds) memoFor(r repeat) string {
	who, currency := r.charge.Customer, r.charge.Currency
	for _, amount := range []decimal.Decimal{costOf(r.charge), f.documents[r.charge.doc], f.documents[r.first.doc]} {
		if memos, n := f.byAmount[refundKey{who, currency, shortest(amount)}], r.times-2; n < len(memos) && !memos[n].doc.date.Before(r.first.doc.date) {
			return memos[n].Document.Number
		}
	}
	if memo := f.byInvoice[refundKey{who, currency, r.first.Document.Number}]; memo != nil && r.charge.days != r.first.days {
		return memo.Document.Number
	}
	return ""
}
