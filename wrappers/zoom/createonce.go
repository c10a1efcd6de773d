package zoom

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/wait"
)

// recoveryTime is how long CreateOnce looks for an order whose reply was lost.
const recoveryTime = 30 * time.Second

// PlacedOrder is the one order that stands for a purchase order number.
type PlacedOrder struct {
	// An order that was found in the list has only its reference, number and status here.
	commerce.OrderReceipt

	// Existing is true if the order was there before the call, which then sent nothing. It may differ from what was asked for.
	Existing bool
	// Recovered is true if the call sent the order, lost the reply, and then found the order in the list.
	Recovered bool
}

// purchaseOrders serialises CreateOnce by number across all clients of the process.
var purchaseOrders wait.Locks

// CreateOnce submits an order unless a live one has exactly its purchase order number, which it must have.
// An order is live unless it has failed or been cancelled. If the look-up fails, nothing is sent.
//
// After an unknown outcome it looks for the order for up to 30 seconds, and never sends it again: if none shows, the
// error is [api.ErrOutcomeUnknown]. Calls for one number take turns within the process.
//
// It cannot rule out every duplicate. Zoom's list may lag behind an order, and two processes can both find nothing.
func (o *Orders) CreateOnce(ctx context.Context, order commerce.OrderRequest, opts ...api.CallOption) (*PlacedOrder, error) {
	number, owner := strings.TrimSpace(order.Header.PONumber), invoiceOwner(opts)
	r := commerce.NewCreateOrderRequest(commerce.CreateOrderParams{InvoiceOwner: owner}, order)
	request.Check(r, request.Required("header.po_number", &number))
	if err := o.c.Check(r, opts); err != nil {
		return nil, err
	}

	unlock, err := purchaseOrders.Lock(ctx, number)
	if err != nil {
		return nil, fmt.Errorf("zoom: createOrder: not sent: another call has the same purchase order number: %w", err)
	}
	defer unlock()

	search := orderSearch{Orders: o, number: number, owner: owner}
	if found, err := search.run(ctx); err != nil {
		return nil, fmt.Errorf("zoom: createOrder: not sent, since the look-up failed: %w", err)
	} else if found != nil {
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
		o.placed.remember(search.key(), *receipt)
	}
	return &PlacedOrder{OrderReceipt: *receipt, Recovered: lost}, err
}

// orderSearch looks for the live order with one purchase order number.
type orderSearch struct {
	*Orders

	number, owner string
}

func (s orderSearch) key() string { return s.owner + "\x00" + s.number }

// run looks at the last three years, which is all that one query may span.
func (s orderSearch) run(ctx context.Context) (*commerce.OrderReceipt, error) {
	now := time.Now()
	var reply api.Response
	found, err := s.upTo(ctx, now, api.CaptureResponse(&reply))
	// The newest orders would be missed if Zoom's clock, or the sandbox's, were days ahead of ours.
	if theirs, dateErr := http.ParseTime(reply.Header.Get("Date")); found == nil && err == nil && dateErr == nil && theirs.Sub(now).Abs() > 12*time.Hour {
		found, err = s.upTo(ctx, theirs)
	}
	if found == nil && err == nil {
		found = s.placed.recall(s.key())
	}
	return found, err
}

func (s orderSearch) upTo(ctx context.Context, now time.Time, opts ...api.CallOption) (*commerce.OrderReceipt, error) {
	to := now.UTC().AddDate(0, 0, 2) // Zoom does not say in which time zone its days begin
	params := commerce.ListOrdersParams{
		PONumber: s.number, InvoiceOwnerCRMAccountNumber: s.owner, PageSize: 99,
		DateFilter: commerce.DateFilterCreated, From: wire.DateOf(to.AddDate(0, 0, -3*365+1)), To: wire.DateOf(to),
	}
	for _, params.OrderType = range []commerce.OrderType{commerce.OrderTypeSale, commerce.OrderTypeTrial} {
		for order, err := range s.All(ctx, params, opts...) {
			switch {
			case err != nil:
				return nil, err
			case strings.TrimSpace(order.PONumber) != s.number: // the filter may match loosely
			case orderStates.phase(string(order.Status)) == failed:
				s.placed.forget(s.key(), order.OrderReferenceID)
			default:
				return &commerce.OrderReceipt{OrderReferenceID: order.OrderReferenceID, OrderNumber: order.OrderNumber, Status: order.Status}, nil
			}
		}
	}
	return nil, nil
}

// repeat runs the search until it finds the order or the time is up. A failed look proves nothing either way.
func (s orderSearch) repeat(ctx context.Context) *commerce.OrderReceipt {
	ctx, cancel := context.WithTimeout(ctx, recoveryTime)
	defer cancel()
	backoff := wait.Backoff{First: 500 * time.Millisecond, Most: 4 * time.Second}
	for looks := 0; ; looks++ {
		if found, _ := s.run(ctx); found != nil || wait.Sleep(ctx, backoff.After(looks)) != nil {
			return found
		}
	}
}
