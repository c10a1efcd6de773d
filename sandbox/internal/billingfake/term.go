package billingfake

import (
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// settle invoices, renews and ends whatever of an account is due by today, and files it under its next dates.
// Every change to an account's plans ends with it.
func (f *Fake) settle(a *account) {
	for a.paid() && !a.due().After(f.today) {
		f.settleDay(a, a.due())
	}
	f.agenda.remove(a)
	f.renewals.remove(a)
	if a.paid() {
		f.agenda.add(a, a.due())
	}
	if a != f.master && a.activeBase() != nil {
		f.renewals.add(a, a.renewal.day())
	}
}

func (f *Fake) settleDay(a *account, day time.Time) {
	ends := func(p *plan) bool { return p.cancelled && p.next.day().Equal(day) }
	termEnds := a.renewal.day().Equal(day)
	renews := a.autoRenews() || f.env.Takes(fake.PlansAlwaysRenew)
	if base := a.plan(keyBase); base != nil && (ends(base) || termEnds && base.trial()) || termEnds && !renews {
		a.plans = nil
		return
	}
	if termEnds {
		a.renewal.months += a.termMonths
	}
	a.plans = slices.DeleteFunc(a.plans, ends)
	var charges []charge
	for _, p := range a.plans {
		if p.waiting != nil && p.waiting.day.Equal(day) {
			f.revise(a, p)
		}
		if p.next.day().Equal(day) {
			p.paidMonths = p.months()
			p.next.months += p.paidMonths
			charges = append(charges, charge{p, p.quantity()})
		}
	}
	f.invoice(a, day, charges...)
}

// due returns the next day on which a paid account is invoiced, a change applies or its term ends.
func (a *account) due() time.Time {
	day := a.renewal.day()
	for _, p := range a.plans {
		if next := p.next.day(); next.Before(day) {
			day = next
		}
		if p.waiting != nil && p.waiting.day.Before(day) {
			day = p.waiting.day
		}
	}
	return day
}

// recurrence is a day that moves by months. It counts from where it began, so a short month does not shift it for good.
type recurrence struct {
	origin time.Time
	months int
}

func (r recurrence) day() time.Time { return fake.AddMonths(r.origin, r.months) }

// calendar files each account under at most one day, so that finding those of a day does not walk them all.
// Its days are midnights in UTC, which compare with ==. The zero value is empty.
type calendar struct {
	byDay map[time.Time][]*account // each by serial
	dayOf map[*account]time.Time
}

func (c *calendar) add(a *account, day time.Time) {
	if c.byDay == nil {
		c.byDay, c.dayOf = map[time.Time][]*account{}, map[*account]time.Time{}
	}
	c.byDay[day] = slices.Insert(c.byDay[day], position(c.byDay[day], a.serial), a)
	c.dayOf[a] = day
}

func (c *calendar) remove(a *account) {
	if day, ok := c.dayOf[a]; ok {
		c.byDay[day] = without(c.byDay[day], a)
		delete(c.dayOf, a)
	}
}

// take removes and returns the accounts of a day.
func (c *calendar) take(day time.Time) []*account {
	accounts := c.byDay[day]
	delete(c.byDay, day)
	for _, a := range accounts {
		delete(c.dayOf, a)
	}
	return accounts
}

// position returns where a serial is, or would be, among accounts that are in the order of their serials.
func position(accounts []*account, serial int) int {
	i, _ := slices.BinarySearchFunc(accounts, serial, func(a *account, serial int) int { return a.serial - serial })
	return i
}

// without removes a from accounts that hold it, and are in the order of their serials.
func without(accounts []*account, a *account) []*account {
	i := position(accounts, a.serial)
	return slices.Delete(accounts, i, i+1)
}
