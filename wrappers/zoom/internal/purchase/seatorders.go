package purchase

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
)

// readOrders adds the updates that the subscription's orders make to the line. Zoom's list may still lack the recent ones.
func (l *seatLine) readOrders(ctx context.Context, zoom Commerce, recent []write.Recent) error {
	rows, err := l.listOrders(ctx, zoom)
	if err != nil {
		return err
	}
	var references, placed []string
	for _, earlier := range recent {
		if earlier.Unsettled > 0 && earlier.Reference != "" {
			placed = append(placed, earlier.Reference)
		}
	}
	for _, row := range rows {
		isPlaced := func(reference string) bool { return reference == row.OrderReferenceID || reference == row.OrderNumber }
		switch {
		case row.Status.Phase() == wire.PhaseFailed, slices.Contains(references, row.OrderReferenceID), slices.Contains(l.drafts, row.OrderReferenceID):
		case isDraft(row.Status) && !slices.ContainsFunc(placed, isPlaced):
			l.drafts = append(l.drafts, row.OrderReferenceID)
		case row.OrderReferenceID == "" && row.TransactionType == commerce.TransactionTypeNew && !row.Status.Phase().Pending():
		case row.OrderReferenceID == "":
			return fmt.Errorf("%w: the list shows order %q without its reference, so what it changes cannot be read", api.ErrBadResponse, row.OrderNumber)
		default:
			references = append(references, row.OrderReferenceID)
		}
		placed = slices.DeleteFunc(placed, isPlaced)
	}
	for i, reference := range slices.Concat(references, placed) {
		order, err := zoom.Orders.Get(ctx, reference)
		if i >= len(references) && errors.Is(err, api.ErrNotFound) { // so new that Zoom has only its receipt
			order, err = &commerce.Order{Header: commerce.OrderDetails{Status: commerce.OrderStatusSubmitted}}, nil
		}
		if err != nil {
			return err
		}
		l.addUpdates(reference, order)
	}
	return nil
}

// listOrders returns the orders that can still bear on the line, the last changed last. One that is labelled "New" can amend too.
// An order cannot be dated past its term, so those from before the current term are over.
func (l *seatLine) listOrders(ctx context.Context, zoom Commerce) (rows []commerce.OrderSummary, err error) {
	from, termStart := l.today.AddDate(-1, 0, 0), dayOf(l.subscription.CurrentTerm.StartDate)
	if !termStart.IsZero() && termStart.Before(from) {
		from = termStart
	}
	// Zoom does not say whether the orders of another invoice owner show without its number.
	for _, owner := range slices.Compact([]string{"", l.subscription.InvoiceOwner.CRMAccountNumber}) {
		for row, err := range zoom.Orders.Everything(ctx, commerce.ListOrdersParams{
			SubscriptionNumber: l.number, InvoiceOwnerCRMAccountNumber: owner, OrderType: commerce.OrderTypeSale, Sort: commerce.OrderSortUpdatedDateAsc,
			DateFilter: commerce.DateFilterCreated, From: wire.DateOf(from), To: wire.DateOf(l.today.AddDate(0, 0, 2)),
		}) {
			if err != nil {
				return nil, err
			}
			rows = append(rows, row)
		}
	}
	return rows, nil
}

func (l *seatLine) addUpdates(reference string, order *commerce.Order) {
	header, lines := order.Header, linesShown(order)
	touch := seatUpdate{
		order:    commerce.OrderReceipt{OrderReferenceID: reference, OrderNumber: header.OrderNumber, OrderDate: header.OrderDate, Status: header.Status},
		poNumber: strings.TrimSpace(header.PONumber), alone: len(lines) == 1,
	}
	if header.Status.Phase() == wire.PhaseFailed {
		return
	}
	if len(lines) == 0 && touch.inProgress() {
		l.updates = append(l.updates, touch)
	} else if len(lines) == 0 {
		l.blank = append(l.blank, touch)
	}
	for _, line := range lines {
		if line.isNew || line.owner != "" && !strings.EqualFold(line.owner, strings.TrimSpace(l.number)) {
			continue
		}
		u := touch
		u.day = dayOf(cmp.Or(line.date, header.OrderDate))
		switch {
		case line.action == actionUpdate && line.quantity > 0 && l.mayBe(line.id, line.priceList):
			u.seats = line.quantity
		case line.action == actionUpgrade && l.mayBe(line.oldID, line.oldPriceList) && u.day.After(l.today): // with a total of its own
		case u.inProgress() && (line.id == "" && line.priceList == "" || l.mayBe(line.id, line.priceList) || l.mayBe(line.oldID, line.oldPriceList)):
		case u.inProgress() && line.action == actionUpgrade && line.oldID == "" && line.oldPriceList == "":
		default:
			continue
		}
		l.updates = append(l.updates, u)
	}
}

// mayBe goes by the price list where either has no id of its own.
func (l *seatLine) mayBe(id, priceList string) bool {
	if id != "" && l.SubscriptionPriceListID != "" {
		return id == l.SubscriptionPriceListID
	}
	return priceList != "" && priceList == l.OfferPriceListID
}
