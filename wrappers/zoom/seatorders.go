package zoom

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// readOrders adds the updates that the subscription's orders make to the line. last may be missing from Zoom's list, or nil.
func (l *seatLine) readOrders(ctx context.Context, orders *Orders, last *commerce.OrderReceipt) error {
	references, err := l.listAmendments(ctx, orders)
	if err != nil {
		return err
	}
	listed := len(references)
	if last != nil && last.OrderReferenceID != "" && !slices.Contains(references, last.OrderReferenceID) {
		references = append(references, last.OrderReferenceID)
	}
	for i, reference := range references {
		order, err := orders.Get(ctx, reference)
		if i == listed && errors.Is(err, api.ErrNotFound) { // so new that Zoom has only its receipt
			order, err = &commerce.Order{Header: commerce.OrderDetails{Status: commerce.OrderStatusSubmitted}}, nil
		}
		if err != nil {
			return err
		}
		l.addUpdates(reference, order)
	}
	return nil
}

// listAmendments returns the references of the live orders that can still bear on the line, the last changed last.
// An order cannot be dated past its term, so those from before the current term are over.
func (l *seatLine) listAmendments(ctx context.Context, orders *Orders) (references []string, err error) {
	from, termStart := l.today.AddDate(-1, 0, 0), dayOf(l.subscription.CurrentTerm.StartDate)
	if !termStart.IsZero() && termStart.Before(from) {
		from = termStart
	}
	// Zoom does not say whether the orders of another invoice owner show without its number.
	for _, owner := range slices.Compact([]string{"", l.subscription.InvoiceOwner.CRMAccountNumber}) {
		for row, err := range orders.Everything(ctx, commerce.ListOrdersParams{
			SubscriptionNumber: l.number, InvoiceOwnerCRMAccountNumber: owner, OrderType: commerce.OrderTypeSale, Sort: commerce.OrderSortUpdatedDateAsc,
			DateFilter: commerce.DateFilterCreated, From: wire.DateOf(from), To: wire.DateOf(l.today.AddDate(0, 0, 2)),
		}) {
			if err != nil {
				return nil, err
			}
			switch {
			case row.Status.Phase() == wire.PhaseFailed, row.TransactionType == commerce.TransactionTypeNew:
			case row.OrderReferenceID == "":
				return nil, fmt.Errorf("%w: the list shows order %q without its reference, so what it changes cannot be read", api.ErrBadResponse, row.OrderNumber)
			case !slices.Contains(references, row.OrderReferenceID):
				references = append(references, row.OrderReferenceID)
			}
		}
	}
	return references, nil
}

func (l *seatLine) addUpdates(reference string, order *commerce.Order) {
	receipt := commerce.OrderReceipt{
		OrderReferenceID: reference, OrderNumber: order.Header.OrderNumber, OrderDate: order.Header.OrderDate, Status: order.Header.Status,
	}
	switch phase := order.Header.Status.Phase(); {
	case phase == wire.PhaseFailed:
		return
	case phase.Pending() && len(order.AmendSubscriptions)+len(order.CreateSubscriptions) == 0:
		l.updates = append(l.updates, seatUpdate{order: receipt})
	}
	for _, amendment := range order.AmendSubscriptions {
		for _, update := range amendment.UpdateOffers {
			if cmp.Or(amendment.SubscriptionNumber, l.number) == l.number && update.Quantity > 0 && l.mayBe(update) {
				l.updates = append(l.updates, seatUpdate{update.Quantity, dayOf(cmp.Or(update.StartDate, receipt.OrderDate)), receipt})
			}
		}
	}
}

// mayBe goes by the price list where either has no id of its own.
func (l *seatLine) mayBe(update commerce.PricedLine) bool {
	if update.SubscriptionPriceListID != "" && l.SubscriptionPriceListID != "" {
		return update.SubscriptionPriceListID == l.SubscriptionPriceListID
	}
	return update.OfferPriceListID == l.OfferPriceListID
}
