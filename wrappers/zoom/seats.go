package zoom

import (
	"context"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/subscription"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
	"github.com/partnerbill/partnerbill/wrappers/zoom/internal/purchase"
)

// ErrAmbiguousLine is the [api.ErrInvalid] of a [SeatChange] whose Line fits several lines.
var ErrAmbiguousLine = purchase.ErrAmbiguousLine

// Seats returns how many licences a line of a subscription has. One whose charges are all flat fees has none, whatever its quantity.
func Seats(line commerce.SubscriptionLine) int { return subscription.Seats(line) }

// SeatChange takes one line of a Commerce subscription from one total of seats to another. Five more than ten is From 10, To 15.
// That Zoom reads the quantity of an amendment as a total is inferred: its documents do not say.
type SeatChange struct {
	// Line is the line's SubscriptionPriceListID, OfferPriceListID or OfferName. It may be empty if only one line has seats.
	Line string
	// From is the total that you expect the line to have on the day of the change.
	From int
	// To is the total that it is to have.
	To int
	// AtTermEnd dates the change on the end date of the current term, and not today. That is the latest day that Zoom allows.
	// It is inferred that the seats stay until that day, and that the renewal then bills the new total.
	AtTermEnd bool
	// PONumber is the order's purchase order number. It may be empty.
	PONumber string
}

// PreparedSeats is a [SeatChange] that fits the subscription as it was read.
type PreparedSeats struct {
	// Order makes the change. Give it to [Orders.Preview] for the price.
	Order commerce.OrderRequest
	// Subscription is the subscription before the change.
	Subscription commerce.Subscription
	// Line is the line that changes.
	Line commerce.SubscriptionLine
	// Date is the day on which the change takes effect. Today is the day in UTC, by Zoom's clock.
	Date wire.Date
	// Warnings are what a person should know before the order is sent.
	Warnings []string
}

// PrepareSeats reads a subscription and its recent orders, and returns the order that gives one line a new total of seats.
// It changes nothing. It needs a scope to read orders too.
//
// The error is [api.ErrConflict] if the line will not have From seats on the day of the change, if any order that touches it is
// in progress, or if it has a change that is dated later. A draft order is only a warning, since no operation can end one.
// It is [api.ErrInvalid] if Line does not name exactly one line,
// and for AtTermEnd on an evergreen subscription.
//
// GET /commerce/subscriptions/{subscriptionNumber}
func (s *Subscriptions) PrepareSeats(ctx context.Context, number string, seats SeatChange, opts ...api.CallOption) (*PreparedSeats, error) {
	prepared, err := s.change(number, seats).Prepare(ctx, nil, opts...)
	return (*PreparedSeats)(prepared), err
}

// SetSeats submits the order of [Subscriptions.PrepareSeats], and returns the same errors. It takes the options [InvoiceOwner],
// [MaxPrice] and [WaitForTotal]. Without the last, Zoom is still working on the order, and it can fail: see [Orders.Wait].
// With [api.ErrRejected] and [api.ErrNotShown], the order is returned too.
//
// It is a guarded change: it fails with [api.ErrConflict] while another write to the subscription in the client's [api.Journal]
// is in doubt, until [api.WithSettlingTime] has passed. It also heeds the orders in the journal that Zoom does not list yet.
//
// Give it an [api.IdempotencyKey] if you may call it again: a retry on any later day then returns the same order, as Replayed.
// After a lost reply it looks for up to 30 seconds for an order with the same line, total, date and purchase order number. If
// none shows, the error is [api.ErrOutcomeUnknown], and the same call then looks again. With a key it stays in doubt until it
// shows or is settled. On a read-only client it makes its checks, and returns [api.ErrReadOnly] where it would send.
//
// POST /commerce/order
func (s *Subscriptions) SetSeats(ctx context.Context, number string, seats SeatChange, opts ...api.CallOption) (*PlacedOrder, error) {
	var receipt *commerce.OrderReceipt
	change := s.change(number, seats).Guarded(invoiceOwner(opts), opts)
	change.Accept = pipeline.Into(&receipt, findFailure)
	outcome := s.c.Change(ctx, change, opts)
	placed := placedOrder(outcome, receipt)
	if outcome.Ending == write.Recovered {
		placed.Recovered = true
	}
	return placed, outcome.Err
}

func (s *Subscriptions) change(number string, seats SeatChange) *purchase.SeatChange {
	return &purchase.SeatChange{
		Commerce: commerceOf(s.c), Number: number, Line: seats.Line, Totals: purchase.Totals{From: seats.From, To: seats.To},
		AtTermEnd: seats.AtTermEnd, PONumber: seats.PONumber,
	}
}
