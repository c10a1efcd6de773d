package commercefake

import (
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
)

// contract is what a subscription or a trial says at one version. A draft changes a copy of it.
type contract struct {
	parties

	trial            bool
	currency         string
	dealNumber       string
	initial, current term
	renewalMonths    int
	autoRenew        bool
	serviceStart     day
	paidFrom         day
	freeReason       commerce.FreeMonthsReason
	language         commerce.CustomerLanguage
	services         commerce.ProfessionalServices
	cancelledFrom    day    // the first day without service, once it is cancelled
	lines            []line // removed lines stay, so that a line's place is its id
}

func newContract(p parties, currency string, first term) contract {
	return contract{
		parties:       p,
		currency:      currency,
		initial:       first,
		current:       first,
		renewalMonths: monthsPerYear,
		autoRenew:     true,
		serviceStart:  first.start,
		paidFrom:      first.start,
	}
}

func (c *contract) start() day { return c.initial.start }

func (c *contract) end() day {
	if c.cancelledFrom != 0 {
		return min(c.cancelledFrom, c.current.end)
	}
	return c.current.end
}

// statusOn returns the status on a day, and the day on which that changes, which is unset if it never does.
func (c *contract) statusOn(on day) (status commerce.SubscriptionStatus, until day) {
	stops, ending := c.current.end+1, commerce.SubscriptionStatusExpired
	if c.cancelledFrom != 0 {
		stops, ending = c.cancelledFrom, commerce.SubscriptionStatusCanceled
	}
	switch {
	case on >= stops:
		return ending, 0
	case on < c.start():
		return commerce.SubscriptionStatusPendingActivation, min(c.start(), stops)
	}
	return commerce.SubscriptionStatusActive, stops
}

// mrr returns the monthly revenue after discounts.
func (c *contract) mrr() decimal.Decimal { return c.monthlyAt(rate.net) }

func (c *contract) monthlyAt(price func(rate) decimal.Decimal) decimal.Decimal {
	return sum(c.lines, func(l line) decimal.Decimal {
		if l.removedOn != 0 {
			return decimal.Zero
		}
		return l.rate.share(price(l.rate), l.quantity, l.offer.months())
	})
}

// held returns the lines that are not removed, to read or to change in place.
func (c *contract) held() []*line {
	var held []*line
	for i := range c.lines {
		if c.lines[i].removedOn == 0 {
			held = append(held, &c.lines[i])
		}
	}
	return held
}

// entryFor bills licences of a line from a day to the end of the term, leaving out any free days.
func (c *contract) entryFor(l *line, licences int, from day) entry {
	return entry{offer: l.offer, rate: l.rate, licences: licences, first: max(from, l.start, c.paidFrom), last: c.current.end, origin: c.start()}
}

func (c *contract) agreementDates() commerce.AgreementDates {
	return commerce.AgreementDates{
		ContractEffectiveDate:  c.start().date(),
		ServiceActivationDate:  c.serviceStart.date(),
		CustomerAcceptanceDate: c.start().date(),
	}
}

// line is one offer in a contract.
type line struct {
	place      int // from 1
	offer      *offer
	quantity   int
	rate       rate
	former     []formerRate     // oldest first
	until      []formerQuantity // before each change that was dated ahead, oldest first
	attributes []commerce.Attribute
	start      day
	changedOn  day
	removedOn  day
}

// formerRate is what a line costs in a term before the current one, with that term's last day.
type formerRate struct {
	rate rate
	last day
}

// formerQuantity is what a line holds up to the day of a change.
type formerQuantity struct {
	quantity int
	change   day
}

// quantityOn leaves out the changes that are dated after a day.
func (l *line) quantityOn(on day) int {
	for _, former := range l.until {
		if on < former.change {
			return former.quantity
		}
	}
	return l.quantity
}

func (l *line) id() string { return "SPL-" + strconv.Itoa(l.place) }

func (l *line) end(c *contract) day {
	if l.removedOn != 0 {
		return l.removedOn
	}
	return c.end()
}

// term is a run of days, both ends included. Its months are 0 where it was not given in months.
type term struct {
	start, end day
	months     int
}

func termOf(start day, months int) term {
	return term{start: start, end: start.addMonths(months) - 1, months: months}
}

func (t term) agreed() commerce.AgreedTerm {
	return commerce.AgreedTerm{
		TermType:   commerce.TermTypeTermed,
		TermPeriod: commerce.TermPeriod(t.months),
		PeriodType: commerce.PeriodTypeMonth,
		StartDate:  t.start.date(),
		EndDate:    t.end.date(),
	}
}

func (t term) view() commerce.SubscriptionTerm {
	return commerce.SubscriptionTerm{
		TermType:   commerce.TermTypeTermed,
		TermPeriod: t.months,
		PeriodType: commerce.PeriodTypeMonth,
		StartDate:  t.start.date(),
		EndDate:    t.end.date(),
	}
}
