package statement

import (
	"context"
	"time"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/digits"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// checkCharges holds the charges against each other, and against their subscriptions. The rows are in the order of their dates.
func (s *Statement) checkCharges(ctx context.Context, zc *zoom.Client, subs subscriptions) {
	charges := s.standingCharges()
	repeats := repeatsIn(charges)
	for _, l := range charges {
		if sub := subs.of(l); sub.is(commerce.SubscriptionStatusCanceled) && l.outlasts(sub) {
			sub.wantsDetail = true
		}
	}
	for _, r := range repeats {
		sub := subs.of(r.charge)
		sub.wantsDetail, sub.wantsHistory = true, true
	}
	s.Failures = append(s.Failures, subs.readWanted(ctx, zc)...)

	for _, l := range charges {
		s.checkEnd(l, subs.of(l))
	}
	credits := creditsIn(s.Rows)
	for _, r := range repeats {
		s.checkRepeat(r, subs.of(r.charge), credits.memoFor(r))
	}
}

// standingCharges returns the charges that can be checked, less those that another line takes back in full.
func (s *Statement) standingCharges() []*Line {
	type mirror struct {
		sameThing

		start, end time.Time
		amount     string
	}
	mirrorOf := func(l *Line) mirror { return mirror{thingOf(l), l.Start, l.End, digits.Shortest(costOf(*l).Abs())} }
	reversals := map[mirror]int{}
	for i := range s.Rows {
		if l := &s.Rows[i]; l.Kind == Item && costOf(*l).IsNegative() {
			reversals[mirrorOf(l)]++
		}
	}
	var charges []*Line
	for i := range s.Rows {
		switch l := &s.Rows[i]; {
		case !l.isCharge():
		case l.Subscription == "" || !l.hasPeriod():
			s.Unchecked = append(s.Unchecked, l.finding(Document, "A line has no subscription or no period, so it may be billed twice or after an end."))
		case len(reversals) > 0 && reversals[mirrorOf(l)] > 0:
			reversals[mirrorOf(l)]--
		default:
			charges = append(charges, l)
		}
	}
	return charges
}

// credits are the credit memos that could have refunded a charge, by customer and amount.
type credits struct {
	memos     map[creditKey][]*Heading
	documents map[*Heading]decimal.Decimal
}

type creditKey struct{ customer, currency, amount string }

func keyFor(l *Line, amount decimal.Decimal) creditKey {
	return creditKey{l.Customer.identity(), l.Document.Currency, digits.Shortest(amount)}
}

func creditsIn(rows []Line) credits {
	c := credits{map[creditKey][]*Heading{}, map[*Heading]decimal.Decimal{}}
	for _, l := range rows {
		c.documents[l.Document] = c.documents[l.Document].Add(costOf(l))
		if key := keyFor(&l, costOf(l).Neg()); l.Kind == Memo && costOf(l).IsNegative() {
			c.memos[key] = append(c.memos[key], l.Document)
		}
	}
	return c
}

// memoFor returns the number of a memo for the very amount of a repeated line or of its invoice, or "".
// The nth repeat needs the nth such memo.
func (c credits) memoFor(r repeat) string {
	for _, amount := range []decimal.Decimal{costOf(*r.charge), c.documents[r.charge.Document], c.documents[r.first.Document]} {
		if memos, n := c.memos[keyFor(r.charge, amount)], r.times-2; n < len(memos) && !memos[n].Date.Before(r.first.Document.Date) {
			return memos[n].Number
		}
	}
	return ""
}
