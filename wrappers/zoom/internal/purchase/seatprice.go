package purchase

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
)

// preview prices the prepared order with a quantity.
func (c *SeatChange) preview(ctx context.Context, quantity int) (*commerce.OrderPreview, error) {
	order, options := c.prepared.Order, settings.CallOf(c.opts)
	order.AmendSubscriptions = slices.Clone(order.AmendSubscriptions)
	update := order.AmendSubscriptions[0].UpdateOffers[0]
	update.Quantity = &quantity
	order.AmendSubscriptions[0].UpdateOffers = []commerce.OfferUpdate{update}
	return c.Orders.Preview(ctx, order, func(call *settings.Call) {
		call.InvoiceOwner, call.Fields, call.Query = options.InvoiceOwner, options.Fields, options.Query
	})
}

func priceOf(m commerce.Metrics) wire.Decimal { return cmp.Or(m.TotalNetAmount, m.TCB) }

// worthOf prefers the monthly amount, since a change at the end of a term may have no price.
func worthOf(m commerce.Metrics) decimal.Decimal { return cmp.Or(m.MRR, priceOf(m)).Decimal() }

// checkIsTotal tests our costliest guess before an order is sent. Zoom documents that a preview shows a difference, so an
// order for the quantity that the line has already is worth nothing, unless Zoom adds it. That second preview is made only
// if the first leaves the question open, because a preview may leave a draft.
func (c *SeatChange) checkIsTotal(ctx context.Context, asked commerce.Metrics) error {
	price, most := priceOf(asked), settings.CallOf(c.opts).MaxPrice
	accepted := most != nil && price.Decimal().IsPositive() && most.Decimal().Equal(price.Decimal())
	if accepted || !worthOf(asked).IsPositive() || c.isWorthTheDifference(asked.MRR.Decimal()) {
		return nil
	}
	same, err := c.preview(ctx, c.From)
	switch {
	case same != nil && len(same.Errors) > 0, errors.Is(err, api.ErrRejected), errors.Is(err, api.ErrInvalid):
		return nil // only as a total is it an order that changes nothing, which Zoom may well refuse
	case err != nil:
		return fmt.Errorf("previewing the present total, to see whether Zoom would add the quantity: %w", err)
	case !worthOf(same.Metrics).IsPositive() || worthOf(same.Metrics).Equal(worthOf(asked)): // the same for any quantity is a fee
		return nil
	}
	return fmt.Errorf("%w: Zoom's preview charges even for leaving the line at %d, so Zoom seems to read a quantity as a number to add, "+
		"and this order would give %d seats; if its price of %s %s is right, allow exactly that as the highest price",
		ErrPrice, c.From, c.From+c.To, price, c.prepared.Subscription.Currency)
}

// isWorthTheDifference reports whether a monthly amount is what To less From seats cost at the subscription's present prices.
// Zoom does not give a line's billing period, so this can hold only where all lines have the same.
func (c *SeatChange) isWorthTheDifference(monthly decimal.Decimal) bool {
	var all decimal.Decimal
	for _, line := range c.prepared.Subscription.Lines {
		if !isOver(line.Status) {
			all = all.Add(unitPrice(line).Mul(decimal.NewFromInt(int64(line.Quantity))))
		}
	}
	share := unitPrice(c.prepared.Line).Mul(c.prepared.Subscription.MRR.Amount.Decimal())
	return share.IsPositive() && monthly.Mul(all).DivRound(share, 2).Equal(decimal.NewFromInt(int64(c.To-c.From)))
}

func unitPrice(line commerce.SubscriptionLine) (price decimal.Decimal) {
	for _, charge := range line.Charges {
		price = price.Add(charge.NetPrice.Amount.Decimal())
	}
	return price
}
