package zoom

import (
	"context"
	"errors"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
	"github.com/partnerbill/partnerbill/wrappers/zoom/internal/purchase"
)

// PlacedOrder is the order that [Orders.CreateOnce] or [Subscriptions.SetSeats] has placed or found. With none of its flags
// set, the call has just placed it. Zoom may still be working on it: see [Orders.Wait].
type PlacedOrder struct {
	// OrderReceipt may have only the reference, the number and the status if the order is Existing or Recovered.
	commerce.OrderReceipt

	// Existing is true if the order was there before the call, which then sent nothing.
	// Unless it is also Replayed, it may differ from what was asked for.
	Existing bool
	// Replayed is true if the order is Existing, and the journal shows that exactly this request placed it.
	Replayed bool
	// Recovered is true if the call sent the order, lost the reply, and then found the order in the list.
	Recovered bool
}

// CreateOnce submits an order, unless a live order already has exactly the same purchase order number: then it returns that
// one. An order is live unless it has failed or been cancelled. Header.PONumber is required, and any white space around it is
// removed.
//
// It looks for the number in Zoom's list of orders and in the client's [api.Journal], and sends nothing if either cannot be
// read. It takes the option [InvoiceOwner], and no [api.IdempotencyKey]: the number is its key.
//
// After an unknown outcome it looks for up to 30 seconds for an order with the same number, customer, lines, quantities and
// dates. If none shows, the error is [api.ErrOutcomeUnknown], and later calls look again but do not send it until the time of
// [api.WithSettlingTime] has passed. If the number's live order is for another customer, or is only a draft, the error is
// [api.ErrConflict], and that order is returned too. So is one with [api.ErrRejected], which says why.
//
// Calls for one number run one at a time among all clients that share a journal, and among the clients of one process that were
// given no journal.
//
// POST /commerce/order
func (o *Orders) CreateOnce(ctx context.Context, order commerce.OrderRequest, opts ...api.CallOption) (*PlacedOrder, error) {
	number, owner := strings.TrimSpace(order.Header.PONumber), invoiceOwner(opts)
	order.Header.PONumber = number
	r := commerce.NewCreateOrderRequest(commerce.CreateOrderParams{InvoiceOwner: owner}, order)
	request.Check(r, request.Required("header.po_number", &number))
	var receipt *commerce.OrderReceipt
	outcome := o.c.Once(ctx, pipeline.Numbered{
		Request: r, Number: number, Accept: pipeline.Into(&receipt, findFailure),
		Search: func(content []byte) (pipeline.Look, error) {
			return purchase.Search(commerceOf(o.c), content, number, owner)
		},
	}, opts)
	placed := placedOrder(outcome, receipt)
	if outcome.Ending == write.Recovered {
		placed.Recovered, placed.Existing, placed.Replayed = outcome.Sent, !outcome.Sent, !outcome.Sent
	}
	return placed, outcome.Err
}

// placedOrder returns nil unless the outcome has an order. receipt is the reply to this call, if it has sent the order.
func placedOrder(outcome write.Outcome, receipt *commerce.OrderReceipt) *PlacedOrder {
	switch outcome.Ending {
	case write.Accepted, write.Partial, write.Rejected:
		return &PlacedOrder{OrderReceipt: *receipt}
	case write.Recovered:
		return &PlacedOrder{OrderReceipt: purchase.ReceiptIn(outcome.Result)}
	case write.Existing, write.Replayed:
		if !errors.Is(outcome.Err, api.ErrAlreadyDone) || errors.Is(outcome.Err, api.ErrNotShown) {
			return &PlacedOrder{OrderReceipt: purchase.ReceiptIn(outcome.Result), Existing: true, Replayed: outcome.Ending == write.Replayed}
		}
	}
	return nil
}
