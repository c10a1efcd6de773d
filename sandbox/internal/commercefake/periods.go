package commercefake

import (
	"slices"

	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// An annual price list is invoiced for its whole term at once. Any other is invoiced period by period, counted from the
// contract's first day.

// periodOf returns the first and last day of the billing period that holds a day.
func periodOf(on, origin day, months int) (first, last day) {
	const longestMonth = 31
	bound := func(n int) day { return dayAt(fake.AddMonths(origin.start(), n*months)) }
	n := int(on-origin) / (longestMonth * months)
	for bound(n+1) <= on {
		n++
	}
	return bound(n), bound(n+1) - 1
}

// byPeriod cuts an entry at the ends of its billing periods.
func (e entry) byPeriod() (parts []entry) {
	for part := e; part.first <= e.last; part.first = part.last + 1 {
		_, last := periodOf(part.first, e.origin, e.offer.months())
		part.last = min(last, e.last)
		parts = append(parts, part)
	}
	return parts
}

// invoicedUntil returns the last day that the invoices up to a day cover.
func (c *contract) invoicedUntil(on day) (until day) {
	for _, l := range c.held() {
		if l.offer.isAnnual() {
			return c.end()
		}
		_, last := periodOf(max(on, c.start()), c.start(), l.offer.months())
		until = max(until, last)
	}
	return min(until, c.end())
}

// dueNow returns a committed draft with the entries to invoice today, and puts off the periods that have not begun.
func (f *Fake) dueNow(d *draft) *draft {
	if d.trial || !slices.ContainsFunc(d.entries, func(e entry) bool { return !e.offer.isAnnual() }) {
		return d
	}
	due := &draft{contract: d.contract, number: d.number}
	for _, e := range d.entries {
		if e.offer.isAnnual() {
			due.entries = append(due.entries, e)
			continue
		}
		for _, part := range e.byPeriod() {
			if part.first <= f.today() {
				due.entries = append(due.entries, part)
			} else {
				f.putOff(f.subscriptions[d.number], part)
			}
		}
	}
	return due
}

// putOff has an entry invoiced on its first day. A change to a whole period only alters that period's quantity.
func (f *Fake) putOff(s *subscription, e entry) {
	for i, waiting := range s.unbilled {
		if waiting.offer == e.offer && waiting.first == e.first && waiting.last == e.last && waiting.rate.net().Equal(e.rate.net()) {
			s.unbilled[i].licences += e.licences
			return
		}
	}
	s.unbilled = append(s.unbilled, e)
	f.at(e.first.start(), func() { f.invoicePeriod(s) })
}

func (f *Fake) invoicePeriod(s *subscription) {
	due := &draft{contract: s.contract, number: s.number}
	s.unbilled = slices.DeleteFunc(s.unbilled, func(e entry) bool {
		begun := e.first <= f.today()
		if begun && e.licences != 0 {
			due.entries = append(due.entries, e)
		}
		return begun
	})
	f.issue([]*draft{due}, s.poNumber, "Billing period of "+s.number+" from "+f.today().String())
}
