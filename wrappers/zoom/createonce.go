package zoom

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/wait"
)

// PlacedOrder is the one order that stands for a purchase order number.
type PlacedOrder struct {
	// An order that is Existing or Recovered may have only its reference, number and status here.
	commerce.OrderReceipt

	// Existing is true if the order was there before the call, which then sent nothing. It may differ from what was asked for.
	Existing bool
	// Recovered is true if the call sent the order, lost the reply, and then found the order in the list.
	Recovered bool
}

// purchaseOrders serialises CreateOnce by number across all clients of the process.
var purchaseOrders wait.Locks

// CreateOnce submits an order unless a live one has exactly its purchase order number, which it must have, and which is
// sent without any white space around it. An order is live unless it has failed or been cancelled.
// If the look-up fails, nothing is sent. It takes the option [InvoiceOwner].
//
// After an unknown outcome it looks for the order for up to 30 seconds, and never sends it again: if none shows, the
// error is [api.ErrOutcomeUnknown]. With [api.ErrRejected] the order is returned too, and says why.
// Calls for one number take turns within the process.
//
// It cannot rule out every duplicate. Zoom's list may lag behind an order, and two processes can both find nothing.
//
// POST /commerce/order
func (o *Orders) CreateOnce(ctx context.Context, order commerce.OrderRequest, opts ...api.CallOption) (*PlacedOrder, error) {
	number, owner := strings.TrimSpace(order.Header.PONumber), invoiceOwner(opts)
	order.Header.PONumber = number
	r := commerce.NewCreateOrderRequest(commerce.CreateOrderParams{InvoiceOwner: owner}, order)
	request.Check(r, request.Required("header.po_number", &number))
	if err := o.c.Check(r, opts); err != nil {
		return nil, err
	}

	unlock, err := purchaseOrders.Lock(ctx, number)
	if err != nil {
		return nil, fmt.Errorf("zoom: createOrder: not sent: waiting for its turn: %w", err)
	}
	defer unlock()

	search := orderSearch{orders: o, number: number, owner: owner}
	found, err := search.listed(ctx)
	if err != nil {
		return nil, fmt.Errorf("zoom: createOrder: not sent, since the look-up failed: %w", err)
	}
	if found == nil {
		found = search.remembered(ctx)
	}
	if found != nil {
		return &PlacedOrder{OrderReceipt: *found, Existing: true}, nil
	}

	receipt, err := pipeline.Judged(ctx, o.c, r, judgeOrder, opts)
	lost := errors.Is(err, api.ErrOutcomeUnknown)
	if lost {
		if receipt = search.repeat(ctx); receipt != nil {
			err = nil
		}
	}
	if receipt == nil {
		return nil, err
	}
	if err == nil {
		o.placed().remember(number, *receipt)
	}
	return &PlacedOrder{OrderReceipt: *receipt, Recovered: lost}, err
}
