package purchase

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
)

type action int

const (
	actionStart action = iota // a new subscription, whose quantity is its term
	actionAdd
	actionUpdate
	actionUpgrade
	actionRemove
	actionRenew
	actionCancel
)

// orderLine is one thing that an order does, in the same shape for a request and for the order that Zoom shows.
type orderLine struct {
	action action
	isNew  bool
	// owner is the customer of a new subscription, or the number of one that is amended.
	owner               string
	id, priceList       string
	oldID, oldPriceList string // of an upgrade
	quantity            int
	date                wire.Date
}

func linesSent(order commerce.OrderRequest) (lines []orderLine) {
	number := func(quantity *int) int { return *cmp.Or(quantity, new(0)) }
	additions := func(line orderLine, offers ...[]commerce.OfferAddition) {
		for _, offer := range slices.Concat(offers...) {
			line.action, line.priceList, line.quantity, line.date = actionAdd, offer.OfferPriceListID, number(offer.Quantity), offer.StartDate
			lines = append(lines, line)
		}
	}
	for _, s := range order.CreateSubscriptions {
		start := orderLine{isNew: true, owner: s.EndCustomerCRMAccountNumber, quantity: int(s.InitialTerm.TermPeriod), date: s.ServiceStartDate}
		lines = append(lines, start)
		additions(start, s.AddOffers, s.AddAddons)
	}
	for _, a := range order.AmendSubscriptions {
		of := a.SubscriptionNumber
		additions(orderLine{owner: of}, a.AddOffers, a.AddAddons)
		for _, o := range a.UpdateOffers {
			lines = append(lines, orderLine{
				action: actionUpdate, owner: of, id: o.SubscriptionPriceListID, priceList: o.OfferPriceListID, quantity: number(o.Quantity), date: o.StartDate,
			})
		}
		for _, o := range a.UpgradeOffers {
			lines = append(lines, orderLine{
				action: actionUpgrade, owner: of, priceList: o.NewOfferPriceListID, oldID: o.OldSubscriptionPriceListID, oldPriceList: o.OldOfferPriceListID,
				quantity: number(o.Quantity), date: o.StartDate,
			})
		}
		for _, o := range a.RemoveOffers {
			lines = append(lines, orderLine{action: actionRemove, owner: of, id: o.SubscriptionPriceListID, priceList: o.OfferPriceListID, date: o.EndDate})
		}
		lines = appendIfSet(appendIfSet(lines, actionRenew, of, a.RenewSubscription), actionCancel, of, a.CancelSubscription)
	}
	return lines
}

func linesShown(order *commerce.Order) (lines []orderLine) {
	priced := func(action action, of orderLine, offers ...[]commerce.PricedLine) {
		for _, o := range slices.Concat(offers...) {
			line := orderLine{
				action: action, isNew: of.isNew, owner: of.owner, id: o.SubscriptionPriceListID, priceList: o.OfferPriceListID,
				oldID: o.OldSubscriptionPriceListID, oldPriceList: o.OldOfferPriceListID, quantity: o.Quantity, date: o.StartDate,
			}
			if action == actionRemove {
				line.date = o.EndDate
			}
			lines = append(lines, line)
		}
	}
	for _, s := range order.CreateSubscriptions {
		start := orderLine{isNew: true, owner: s.EndCustomerAccount.CRMAccountNumber, quantity: int(s.InitialTerm.TermPeriod), date: s.ServiceStartDate}
		lines = append(lines, start)
		priced(actionAdd, start, s.Offers, s.Addons)
	}
	for _, a := range order.AmendSubscriptions {
		of := orderLine{owner: a.SubscriptionNumber}
		priced(actionAdd, of, a.AddOffers, a.AddAddons)
		priced(actionUpdate, of, a.UpdateOffers)
		priced(actionUpgrade, of, a.UpgradeOffers)
		priced(actionRemove, of, a.RemoveOffers)
		lines = appendIfSet(appendIfSet(lines, actionRenew, of.owner, a.RenewSubscription), actionCancel, of.owner, a.CancelSubscription)
	}
	return lines
}

func appendIfSet[Part any](lines []orderLine, action action, owner string, part Part) []orderLine {
	if reflect.ValueOf(&part).Elem().IsZero() {
		return lines
	}
	return append(lines, orderLine{action: action, owner: owner})
}

// ordersAgree reports whether Zoom's order has the lines, quantities and dates of a request, and no other line.
// What the request leaves to Zoom, and a date or an id that Zoom does not repeat, contradict nothing.
func ordersAgree(sent commerce.OrderRequest, shown *commerce.Order) bool {
	unmatched := linesShown(shown)
	for _, line := range linesSent(sent) {
		i := slices.IndexFunc(unmatched, line.agrees)
		if i < 0 {
			return false
		}
		unmatched = slices.Delete(unmatched, i, i+1)
	}
	return len(unmatched) == 0 && datesAgree(sent.Header.OrderDate, shown.Header.OrderDate)
}

func (l orderLine) agrees(shown orderLine) bool {
	idsAgree := func(a, b string) bool {
		return a == "" || b == "" || strings.EqualFold(strings.TrimSpace(a), strings.TrimSpace(b))
	}
	return l.action == shown.action && l.isNew == shown.isNew && datesAgree(l.date, shown.date) &&
		idsAgree(l.owner, shown.owner) && idsAgree(l.id, shown.id) && idsAgree(l.priceList, shown.priceList) &&
		idsAgree(l.oldID, shown.oldID) && idsAgree(l.oldPriceList, shown.oldPriceList) &&
		(l.quantity == shown.quantity || l.quantity == 0 || l.action == actionStart && shown.quantity == 0)
}

func datesAgree(a, b wire.Date) bool {
	return dayOf(a).IsZero() || dayOf(b).IsZero() || dayOf(a).Equal(dayOf(b))
}
