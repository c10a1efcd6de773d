package commercefake

import (
	"cmp"
	"slices"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

func (d *draft) add(a commerce.QuoteOfferAddition) error {
	l, err := d.newLine(a)
	if err == nil {
		d.addLine(l)
	}
	return err
}

// newLine checks and prices an offer that is to join the contract.
func (d *draft) newLine(a commerce.QuoteOfferAddition) (line, error) {
	o, err := d.fake.catalog.named(a.OfferPriceListID, a.PartnerSKUCode)
	if err != nil {
		return line{}, err
	}
	l := line{offer: o, quantity: valueOr(a.Quantity, 1), attributes: a.OfferAttributes}
	if err := o.checkQuantity(l.quantity); err != nil {
		return line{}, err
	}
	if !o.soldIn(d.currency) {
		return line{}, fake.Refuse(commerce.ErrCreateOrderBadCurrency, o.Name+" has no price in "+d.currency+".")
	}
	if o.NeedsSetup && d.services.Deployment == "" {
		return line{}, reject("%s needs professional_services to say who deploys it.", o.Name)
	}
	if l.start, err = d.effective(a.StartDate); err != nil || d.trial {
		return l, err
	}
	l.rate, err = d.fake.standardRate(o, d.currency, d.dealNumber != "").with(d.inPercent(a.Discounts), o)
	return l, err
}

func (d *draft) addLine(l line) {
	shown := &d.record.AddOffers
	if l.offer.isAddon() {
		shown = &d.record.AddAddons
	}
	*shown = append(*shown, d.open(l))
	d.did(commerce.VersionActionAddPlan)
}

// open puts a line in the contract, and bills it.
func (d *draft) open(l line) commerce.PricedLine {
	l.place = len(d.lines) + 1
	d.lines = append(d.lines, l)
	return d.priced(&l, l.start, d.bill(&l, l.quantity, l.start))
}

// close takes a line out of the contract, and credits it.
func (d *draft) close(l *line, on day) []commerce.Charge {
	l.removedOn = on
	return d.bill(l, -l.quantity, on)
}

// stop credits a line from the day of a cancellation. A removal that was to come later is brought forward.
func (d *draft) stop(l *line, from day) error {
	if l.removedOn != 0 && l.removedOn <= from {
		return nil
	}
	if l.removedOn != 0 {
		d.bill(l, l.quantity, l.removedOn) // takes back the removal's credit
		l.removedOn = from
	}
	d.bill(l, -l.quantity, from)
	return l.checkChangeOn(from)
}

func (d *draft) update(u commerce.QuoteOfferUpdate) error {
	l, from, err := d.findOn(u.StartDate, u.OfferPriceListID, u.PartnerSKUCode, u.SubscriptionPriceListID)
	if err != nil {
		return err
	}
	old := *l
	l.quantity, l.changedOn = valueOr(u.Quantity, l.quantity), from
	if u.Quantity != nil && d.fake.env.Takes(fake.QuantityAdds) {
		l.quantity += old.quantity
	}
	if from > d.earliest {
		l.until = append(slices.Clip(l.until), formerQuantity{old.quantity, from})
	}
	d.cutMidTerm = d.cutMidTerm || l.quantity < old.quantity && from < d.end()
	reviseList(&l.attributes, u.OfferAttributes)
	if err := l.offer.checkQuantity(l.quantity); err != nil {
		return err
	}
	if l.rate, err = l.rate.with(d.inPercent(u.Discounts), l.offer); err != nil {
		return err
	}
	var charges []commerce.Charge
	if len(u.Discounts) == 0 {
		charges = d.bill(l, l.quantity-old.quantity, from)
	} else {
		l.former = nil
		charges = append(d.bill(l, l.quantity, from), d.bill(&old, -old.quantity, from)...)
	}
	d.record.UpdateOffers = append(d.record.UpdateOffers, d.priced(l, from, charges))
	d.did(commerce.VersionActionUpdatePlan)
	return nil
}

func (d *draft) upgrade(u commerce.QuoteOfferUpgrade) error {
	old, from, err := d.findOn(u.StartDate, u.OldOfferPriceListID, u.OldPartnerSKUCode, u.OldSubscriptionPriceListID)
	if err != nil {
		return err
	}
	from = max(from, old.start) // or it would overlap the plan that old is yet to replace
	l, err := d.newLine(commerce.QuoteOfferAddition{
		OfferPriceListID: u.NewOfferPriceListID,
		PartnerSKUCode:   u.NewPartnerSKUCode,
		Quantity:         cmp.Or(u.Quantity, &old.quantity),
		StartDate:        from.date(),
		OfferAttributes:  u.OfferAttributes,
		Discounts:        u.Discounts,
	})
	switch {
	case err != nil:
		return err
	case d.trial:
		return reject("A trial cannot be upgraded.")
	case !l.offer.upgrades(old.offer):
		return reject("%s is not an upgrade from %s.", l.offer.Name, old.offer.Name)
	}
	credit := d.close(old, from)
	shown := d.open(l)
	shown.Charges = append(shown.Charges, credit...)
	shown.OldOfferPriceListID, shown.OldPartnerSKUCode = old.offer.PriceListID, old.offer.partnerSKU()
	shown.OldSubscriptionPriceListID = old.id()
	d.record.UpgradeOffers = append(d.record.UpgradeOffers, shown)
	d.did(commerce.VersionActionReplacePlan)
	return nil
}

func (d *draft) remove(r commerce.OfferRemoval) error {
	l, on, err := d.findOn(r.EndDate, r.OfferPriceListID, r.PartnerSKUCode, r.SubscriptionPriceListID)
	if err := cmp.Or(err, firstBroken([]rule{
		{r.RemoveReason == "", commerce.ErrCreateOrderNoRemoveReason},
		{longer(r.RemoveReason, maxReason), commerce.ErrCreateOrderRemoveReasonTooLong},
	})); err != nil {
		return err
	}
	d.cutMidTerm = d.cutMidTerm || on < d.end()
	credit := d.close(l, on)
	shown := d.priced(l, l.start, credit)
	shown.RemoveReason = r.RemoveReason
	d.record.RemoveOffers = append(d.record.RemoveOffers, shown)
	d.did(commerce.VersionActionRemovePlan)
	return nil
}

// effective returns the day on which a change with this date, which may be unset, applies.
func (d *draft) effective(date wire.Date) (day, error) {
	on := cmp.Or(dayOf(date), d.defaultStart)
	if !on.within(d.earliest, d.end()) {
		return 0, fake.Refuse(commerce.ErrCreateOrderBadStartDate, d.outOfRange(on))
	}
	return max(on, d.start()), nil
}

// find returns the line that a change names.
func (d *draft) find(priceListID, partnerSKU, lineID string) (*line, error) {
	o, err := d.fake.catalog.named(priceListID, partnerSKU)
	if err != nil {
		return nil, err
	}
	found := slices.DeleteFunc(d.held(), func(l *line) bool { return l.offer != o || lineID != "" && l.id() != lineID })
	switch len(found) {
	case 0:
		return nil, reject("%s has no such line of %s.", d.number, o.Name)
	case 1:
		return found[0], nil
	}
	return nil, reject("%s has several lines of %s: give subscription_price_list_id.", d.number, o.Name)
}

// findOn returns the line that a change names, and the day on which the change applies.
func (d *draft) findOn(date wire.Date, priceListID, partnerSKU, lineID string) (*line, day, error) {
	l, err := d.find(priceListID, partnerSKU, lineID)
	if err != nil {
		return nil, 0, err
	}
	on, err := d.effective(date)
	if err != nil {
		return nil, 0, err
	}
	return l, on, l.checkChangeOn(on)
}

// checkChangeOn keeps a line's changes in the order of their dates, or it could be credited for licences never billed.
func (l *line) checkChangeOn(on day) error {
	if on < l.changedOn {
		return reject("%s already has a change on %s, and cannot get one before that.", l.offer.Name, l.changedOn)
	}
	return nil
}

// checkLines judges the offers that the contract ends up with.
func (d *draft) checkLines() error {
	offers := fake.Mapped(d.held(), func(l *line) *offer { return l.offer })
	if len(offers) == 0 {
		return reject("A subscription needs at least one offer.")
	}
	if violations := d.fake.catalog.clashes(offers, d.trial); len(violations) > 0 {
		return reject("%s", violations[0].Reason.Message)
	}
	return nil
}

func (d *draft) priced(l *line, from day, charges []commerce.Charge) commerce.PricedLine {
	return commerce.PricedLine{
		OfferID:                 l.offer.id(),
		OfferName:               l.offer.Name,
		OfferPriceListID:        l.offer.PriceListID,
		OfferPriceListName:      l.offer.priceListName(),
		SKU:                     l.offer.sku(),
		PartnerSKUCode:          l.offer.partnerSKU(),
		SubscriptionPriceListID: l.id(),
		Quantity:                l.quantity,
		StartDate:               from.date(),
		EndDate:                 l.end(&d.contract).date(),
		Charges:                 charges,
	}
}
