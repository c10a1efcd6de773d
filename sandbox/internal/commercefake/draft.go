package commercefake

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

const maxReason = 255

// draft is a contract as a request would leave it, with what the changes cost.
type draft struct {
	contract

	fake      *Fake
	target    *subscription // the subscription that it changes, or nil if it starts one
	number    string        // the subscription's; a new one has none until the draft is committed
	mrrBefore decimal.Decimal
	entries   []entry
	actions   []commerce.VersionAction
	record    commerce.PricedAmendment // the changes, as an order or a quote shows them

	earliest     day // no change may be dated before it
	defaultStart day
	cutMidTerm   bool // whether it takes licences away before the term's last day
}

func (f *Fake) newDraft(c contract, target *subscription) *draft {
	d := &draft{fake: f, contract: c, target: target, mrrBefore: c.mrr()}
	d.lines = slices.Clone(c.lines)
	if target != nil {
		d.number = target.number
	}
	return d
}

func (d *draft) did(action commerce.VersionAction) {
	if !slices.Contains(d.actions, action) {
		d.actions = append(d.actions, action)
	}
}

// bill charges for licences of a line, or credits them if negative, from a day to the end of the term.
// After an early renewal that is one charge a term, so that a credit mirrors what was billed.
func (d *draft) bill(l *line, licences int, from day) (charges []commerce.Charge) {
	book := func(e entry) {
		if licences != 0 && e.first <= e.last {
			d.entries = append(d.entries, e)
		}
		charges = append(charges, e.charge(d.currency))
	}
	rest := d.entryFor(l, licences, from)
	for _, former := range l.former {
		if rest.first <= former.last {
			book(entry{offer: l.offer, rate: former.rate, licences: licences, first: rest.first, last: former.last, origin: rest.origin})
			rest.first = former.last + 1
		}
	}
	book(rest)
	return charges
}

// setUp takes the settings of a new subscription.
func (d *draft) setUp(s commerce.QuoteSubscription) error {
	d.paidFrom = cmp.Or(dayOf(s.PaidPeriodStartDate), d.start())
	d.serviceStart = cmp.Or(dayOf(s.ServiceStartDate), d.start())
	d.freeReason = s.FreeMonthsReasonCode
	switch {
	case !isCurrency(d.currency):
		return fake.Refuse(commerce.ErrCreateOrderBadCurrency, "")
	case !d.paidFrom.within(d.start(), d.end()) || !d.serviceStart.within(d.earliest, d.paidFrom):
		return fake.Refuse(commerce.ErrCreateOrderBadStartDate, "Service must start by the first paid day, which must be in the term.")
	case d.paidFrom > d.start() && d.freeReason == "":
		return reject("Free months need a reason code.")
	}
	var err error
	if d.soldTo, err = d.customer.contact(s.SoldToCRMContactNumber); err != nil {
		return err
	}
	return d.configure(commerce.SubscriptionUpdate{
		AutoRenew:            s.AutoRenew,
		RenewalTerm:          s.RenewalTerm,
		EndCustomerLanguage:  s.EndCustomerLanguage,
		ProfessionalServices: s.ProfessionalServices,
	})
}

// configure takes the settings that can change at any time.
func (d *draft) configure(u commerce.SubscriptionUpdate) (err error) {
	d.autoRenew = valueOr(u.AutoRenew, d.autoRenew || d.fake.env.Takes(fake.UpdateTurnsOnRenewal)) && !d.trial
	revise(&d.renewalMonths, int(u.RenewalTerm.TermPeriod))
	revise(&d.language, u.EndCustomerLanguage)
	revise(&d.services, u.ProfessionalServices)
	if u.SoldToCRMContactNumber != "" {
		d.soldTo, err = d.customer.contact(u.SoldToCRMContactNumber)
	}
	return err
}

// amend makes the changes of an amendment. The lines change first, so that a renewal bills what they have become.
func (d *draft) amend(a amendment) error {
	err := inTurn(
		func() error { return d.changeSettings(a.UpdateSubscription) },
		func() error { return each(a.RemoveOffers, d.remove) },
		func() error { return each(a.UpgradeOffers, d.upgrade) },
		func() error { return each(a.UpdateOffers, d.update) },
		func() error { return each(slices.Concat(a.AddOffers, a.AddAddons), d.add) },
		func() error { return d.extendTrial(a.extensions) },
		func() error { return d.renewAsAsked(a.RenewSubscription) },
		func() error { return d.cancel(commerce.Cancellation(a.CancelSubscription)) },
	)
	switch {
	case err != nil:
		return err
	case len(d.actions) == 0:
		return reject("The amendment of %s changes nothing.", d.number)
	case len(a.RemoveOffers)+len(a.UpgradeOffers)+len(a.AddOffers)+len(a.AddAddons) > 0:
		return d.checkLines()
	}
	return nil
}

func (d *draft) changeSettings(u commerce.SubscriptionUpdate) error {
	switch {
	case u == commerce.SubscriptionUpdate{}:
		return nil
	case valueOr(u.AutoRenew, false) && u.RenewalTerm == commerce.Term{}:
		return reject("Turning auto_renew on needs a renewal term.")
	}
	d.record.UpdateSubscription = u
	d.did(commerce.VersionActionTerms)
	return d.configure(u)
}

func (d *draft) extendTrial(extensions []commerce.TrialExtension) error {
	if len(extensions) == 0 {
		return nil
	}
	if !d.trial {
		return reject("Only a trial can be extended.")
	}
	d.current.end += trialDays
	d.did(commerce.VersionActionTerms)
	extended := &d.record.UpdateTrialSubscription.ExtendTrialOffers
	return each(extensions, func(e commerce.TrialExtension) error {
		l, err := d.find(e.OfferPriceListID, "", "")
		if err == nil {
			shown := d.priced(l, l.start, nil)
			shown.Quantity = 0
			*extended = append(*extended, shown)
		}
		return err
	})
}

func (d *draft) renewAsAsked(r commerce.QuoteRenewal) error {
	if r.RenewalTerm == (commerce.Term{}) && len(r.Discounts) == 0 {
		return nil
	}
	if d.trial {
		return reject("A trial cannot be renewed: extend it.")
	}
	next, err := termFrom(d.end()+1, cmp.Or(r.RenewalTerm, commerce.Term{
		TermType: commerce.TermTypeTermed, TermPeriod: commerce.TermPeriod(d.renewalMonths),
	}))
	if err != nil {
		return err
	}
	d.enter(next)
	if err := d.discountRenewal(r.Discounts); err != nil {
		return err
	}
	d.billRenewal()
	return nil
}

// discountRenewal gives each line the discounts that name its charge.
func (d *draft) discountRenewal(asked []commerce.DiscountRequest) error {
	for _, a := range asked {
		if !slices.ContainsFunc(d.held(), func(l *line) bool { return l.offer.chargeID() == a.ApplyToCharge }) {
			return reject("%s has no charge %q.", d.number, a.ApplyToCharge)
		}
	}
	d.record.RenewSubscription.Discounts = fake.Mapped(d.inPercent(asked), exception)
	return each(d.held(), func(l *line) (err error) {
		own := slices.DeleteFunc(slices.Clone(asked), func(a commerce.DiscountRequest) bool { return a.ApplyToCharge != l.offer.chargeID() })
		l.rate, err = l.rate.with(d.inPercent(own), l.offer)
		return err
	})
}

// enter makes next the current term. Each line remembers its rate in the old one, which may have days left.
func (d *draft) enter(next term) {
	for i, l := range d.lines {
		d.lines[i].former = append(slices.Clip(l.former), formerRate{l.rate, d.current.end})
	}
	d.current = next
}

func (d *draft) billRenewal() {
	for _, l := range d.held() {
		d.bill(l, l.quantity, d.current.start)
	}
	d.record.RenewSubscription.RenewalTerm = d.current.agreed()
	d.did(commerce.VersionActionRenew)
}

func (d *draft) cancel(c commerce.Cancellation) error {
	if c == (commerce.Cancellation{}) {
		return nil
	}
	onDate := c.CancelBy == commerce.CancelBySpecificDate
	if err := firstBroken([]rule{
		{c.CancelReason == "", commerce.ErrCreateOrderNoCancelReason},
		{longer(c.CancelReason, maxReason), commerce.ErrCreateOrderCancelReasonTooLong},
		{onDate && !c.CancelOn.IsSet(), commerce.ErrCreateOrderNoCancelDate},
	}); err != nil {
		return err
	}
	from := d.end() + 1
	switch {
	case onDate:
		if from = dayOf(c.CancelOn); !from.within(d.earliest, d.end()) {
			return fake.Refuse(commerce.ErrCreateOrderBadCancelDate, d.outOfRange(from))
		}
	case c.CancelBy == commerce.CancelByEndOfLastInvoicePeriod && !d.trial:
		from = d.invoicedUntil(d.earliest) + 1
	case c.CancelBy == "" && !d.trial:
		return reject("Cancelling a paid subscription needs cancel_by.")
	case c.CancelBy == "":
		from = d.defaultStart
	}
	for i := range d.lines {
		if err := d.stop(&d.lines[i], from); err != nil {
			return err
		}
	}
	d.cancelledFrom, d.autoRenew = from, false
	d.record.CancelSubscription = c
	d.did(commerce.VersionActionCancel)
	return nil
}

func (d *draft) outOfRange(given day) string {
	return fmt.Sprintf("%s is not between today, %s, and the subscription's end, %s.", given, d.earliest, d.end())
}
