package zoom

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/request"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
	"github.com/partnerbill/partnerbill/wrappers/internal/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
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
// After an unknown outcome it looks for the order for up to 30 seconds. If none shows, the error is [api.ErrOutcomeUnknown],
// and later calls look for the order again but do not send it until the time of [api.WithSettlingTime] has passed. If the
// number's live order is for another customer, the error is [api.ErrConflict], and that order is returned too. With
// [api.ErrRejected] the order is returned too, and says why.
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
	once, err := o.c.Once(ctx, r, number, opts)
	if err != nil {
		return nil, err
	}

	var sent sentOrder
	if err := decode.Into(string(once.Body), &sent); err != nil || number == "" || sent.Header.PONumber != number {
		return nil, notSent(fmt.Errorf("%w: an extra field has replaced header.po_number, or made a customer unreadable", api.ErrInvalid))
	}

	p := placement{once: once, search: orderSearch{orders: o, order: sent, owner: owner}}
	if once.OwnJournal {
		leave, waited, err := unsharedJournals.Enter(ctx, once.Slot, once.Write)
		if err != nil {
			return nil, notSent(fmt.Errorf("waiting for its turn: %w", err))
		}
		defer leave()
		p.waited = waited
	}
	for {
		if placed, err := p.try(ctx); !errors.Is(err, pipeline.ErrOvertaken) {
			return placed, err
		}
		p.waited = true
	}
}

// unsharedJournals keeps apart, by purchase order number, the clients of the process that were given no journal.
var unsharedJournals journal.Relay

// placement is one call of CreateOnce.
type placement struct {
	once   *pipeline.Once
	search orderSearch
	waited bool // for another call with the same number
}

// try reads the journal, then the list, and sends only if the journal is still as it was. So no lock is held meanwhile.
func (p *placement) try(ctx context.Context) (*PlacedOrder, error) {
	earlier, err := p.once.Load(ctx)
	if err != nil {
		return nil, notSent(pipeline.Unconsulted(err))
	}
	for earlier.InFlight() {
		p.waited = true
		if earlier, err = p.once.Await(ctx, earlier); err != nil {
			return nil, notSent(fmt.Errorf("%w: %w", err, api.ErrOutcomeUnknown))
		}
	}

	found, err := p.search.live(ctx, p.recorded(earlier))
	inDoubt := earlier.State == journal.InDoubt
	justLost := inDoubt && p.waited && earlier.Age < recoveryTime
	if err == nil && found == nil && justLost { // the other caller may have given up without looking
		found = p.search.repeat(ctx, recoveryTime-earlier.Age)
	}
	switch {
	case err != nil && inDoubt:
		return nil, notSent(fmt.Errorf("the look-up failed: %w; an earlier call is in doubt: %w", err, api.ErrOutcomeUnknown))
	case err != nil:
		return nil, notSent(fmt.Errorf("the look-up failed: %w", err))
	case found != nil:
		return p.existing(ctx, earlier, found)
	case justLost || inDoubt && earlier.Age < p.once.SettlingTime:
		return nil, notSent(fmt.Errorf("the order from %s has not shown in the list, and is not sent again for %v: %w",
			earlier.Time.Format(time.RFC3339), max(p.once.SettlingTime-earlier.Age, 0).Round(time.Second), api.ErrOutcomeUnknown))
	case earlier.State == journal.Done && earlier.Reply == nil:
		return nil, notSent(api.ErrAlreadyDone)
	}
	if err := p.once.RefuseTwin(ctx); err != nil {
		return nil, notSent(err)
	}
	return p.send(ctx, earlier)
}

func (p *placement) existing(ctx context.Context, earlier journal.Entry, found *foundOrder) (*PlacedOrder, error) {
	placed := &PlacedOrder{OrderReceipt: found.OrderReceipt, Existing: true}
	if found.forAnother {
		return placed, notSent(fmt.Errorf("%w: the purchase order number %q is on order %s, which is for another customer",
			api.ErrConflict, p.once.Key, found.OrderReferenceID))
	}
	if recorded := p.recorded(earlier); recorded != nil {
		placed.Replayed = recorded.sameRequest && recorded.is(found.OrderReferenceID, found.OrderNumber)
	} else if earlier.State != journal.Free && earlier.Server == p.once.Server {
		concludeDone(ctx, p.once.Slot, earlier, &found.OrderReceipt)
		placed.Replayed = earlier.Digest == p.once.Digest
	}
	return placed, nil
}

func (p *placement) send(ctx context.Context, earlier journal.Entry) (*PlacedOrder, error) {
	receipt, err := pipeline.SendOnce(ctx, p.once, earlier, findFailure[commerce.OrderReceipt])
	if errors.Is(err, api.ErrOutcomeUnknown) {
		found := p.search.repeat(ctx, recoveryTime)
		if found == nil {
			return nil, err
		}
		if lost, err := p.once.Load(ctx); err == nil && lost.State == journal.InDoubt {
			concludeDone(ctx, p.once.Slot, lost, &found.OrderReceipt)
		}
		return &PlacedOrder{OrderReceipt: found.OrderReceipt, Recovered: true}, nil
	}
	if receipt == nil {
		return nil, err
	}
	return &PlacedOrder{OrderReceipt: *receipt}, err
}

// recorded returns the order that the journal has for the number, or nil.
// One that cannot be read has no reference, and so counts as live.
func (p *placement) recorded(e journal.Entry) *recordedOrder {
	receipt := resultIn[commerce.OrderReceipt](e)
	if receipt == nil {
		return nil
	}
	return &recordedOrder{OrderReceipt: *receipt, sameRequest: e.Digest == p.once.Digest && e.Server == p.once.Server, settled: e.Age >= p.once.SettlingTime}
}

func notSent(err error) error { return fmt.Errorf("zoom: createOrder: not sent: %w", err) }
