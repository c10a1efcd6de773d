package purchase

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/text"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/wait"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
	"github.com/partnerbill/partnerbill/wrappers/zoom/internal/errorformat"
)

// orderTime is the least that an order is taken to need. Zoom does not say.
const orderTime = 2 * time.Second

// SeatChange is one call of SetSeats: how to build its order, price it, look for it and see it hold.
// Number is the subscription's, and zoom.SeatChange explains the others.
type SeatChange struct {
	Commerce
	Totals

	Number, Line, PONumber string
	AtTermEnd              bool

	owner    string
	opts     []api.CallOption
	prepared *Prepared // by the last build
}

// Prepared converts to zoom.PreparedSeats, which explains its fields.
type Prepared struct {
	Order        commerce.OrderRequest
	Subscription commerce.Subscription
	Line         commerce.SubscriptionLine
	Date         wire.Date
	Warnings     []string
}

// Guarded returns the change for the pipeline to run, which lacks only its Accept. owner is the invoice owner, or "".
func (c *SeatChange) Guarded(owner string, opts []api.CallOption) pipeline.Change {
	c.owner, c.opts = owner, opts
	path := func(number string) string { return commerce.NewGetSubscriptionRequest(number).Path }
	return pipeline.Change{
		Operation: commerce.OpCreateOrder, Path: path(c.Number), Guards: []string{path(c.Number), path(pipeline.AnyTarget)}, Text: c.intent(),
		Build: c.build, Propose: c.propose, Look: c.look, Verify: c.verify,
	}
}

func (c *SeatChange) intent() string {
	text := fmt.Sprintf("seats from %d to %d", c.From, c.To)
	if c.Line != "" {
		text += fmt.Sprintf(" of %q", c.Line)
	}
	if c.AtTermEnd {
		text += " at the end of the term"
	}
	if c.PONumber != "" {
		text += fmt.Sprintf(" under %q", c.PONumber)
	}
	return text
}

// Prepare reads the line, and fails unless the change fits it. It also heeds the recent writes, which Zoom's list may still lack.
func (c *SeatChange) Prepare(ctx context.Context, recent []write.Recent, opts ...api.CallOption) (*Prepared, error) {
	if err := c.check(); err != nil {
		return nil, err
	}
	line, err := c.readLine(ctx, c.Number, c.Line, recent, opts)
	if err != nil {
		return nil, err
	}
	day, err := line.dayOfChange(c.AtTermEnd)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(line.expect(c.From, day), line.heed(recent)); err != nil {
		return nil, err
	}
	update := commerce.OfferUpdate{
		OfferPriceListID: line.OfferPriceListID, SubscriptionPriceListID: line.SubscriptionPriceListID,
		Quantity: new(c.To), StartDate: wire.DateOf(day),
	}
	return &Prepared{
		Subscription: *line.subscription, Line: line.SubscriptionLine, Date: update.StartDate, Warnings: line.warnings(),
		Order: commerce.OrderRequest{
			Header: commerce.OrderHeader{
				OrderDate: wire.DateOf(line.today), OrderType: commerce.OrderTypeSale, PONumber: strings.TrimSpace(c.PONumber),
			},
			AmendSubscriptions: []commerce.Amendment{{SubscriptionNumber: c.Number, UpdateOffers: []commerce.OfferUpdate{update}}},
		},
	}, nil
}

func (c *SeatChange) build(ctx context.Context, recent []write.Recent) (_ pipeline.Built, err error) {
	if c.prepared, err = c.Prepare(ctx, recent); err != nil {
		return pipeline.Built{}, err
	}
	return pipeline.Built{
		Request:  commerce.NewCreateOrderRequest(commerce.CreateOrderParams{InvoiceOwner: c.owner}, c.prepared.Order),
		Effect:   journal.Effect{Line: lineID(c.prepared.Line), From: c.From, To: c.To, Day: c.prepared.Date.String()},
		Warnings: c.prepared.Warnings,
	}, nil
}

func (c *SeatChange) propose(ctx context.Context) (api.Proposal, error) {
	preview, err := c.preview(ctx, c.To)
	switch {
	case preview != nil && len(preview.Errors) > 0: // whatever its status: Zoom's own example has them beside "submitted"
		return api.Proposal{}, fmt.Errorf("%w: Zoom's preview has errors: %s", api.ErrConflict, text.Line(errorformat.Reasons(preview.Errors).Message))
	case preview != nil && err != nil: // with ErrRejected, a caller expects an order
		return api.Proposal{}, fmt.Errorf("%w: Zoom's preview failed: %s", api.ErrConflict, err.Error())
	case err != nil:
		return api.Proposal{}, err
	}
	subscription, line := c.prepared.Subscription, c.prepared.Line
	proposal := api.Proposal{
		Customer: subscription.EndCustomerAccount.AccountName, Product: line.OfferName, Line: lineID(line), Date: c.prepared.Date,
		Price: priceOf(preview.Metrics), Monthly: preview.Metrics.MRR, Currency: subscription.Currency,
		Warnings: c.prepared.Warnings,
	}
	for _, warning := range preview.Warnings {
		proposal.Warnings = append(proposal.Warnings, "Zoom warns: "+cmp.Or(warning.Description, warning.Code))
	}
	return proposal, cmp.Or(c.checkIsTotal(ctx, preview.Metrics), c.checkPrice(proposal, settings.CallOf(c.opts).MaxPrice))
}

// look finds the order by which the line has the new total, or is about to, if that order is just what was sent.
func (c *SeatChange) look(ctx context.Context, lost write.Earlier, recent []write.Recent) (*write.Found, error) {
	line, err := c.readLine(ctx, c.Number, cmp.Or(lost.Effect.Line, c.Line), recent, nil)
	if err != nil {
		return nil, err
	}
	for i, u := range line.updates {
		holds := i == len(line.updates)-1 && (line.Quantity == c.To || u.day.After(line.today))
		anothers := slices.ContainsFunc(recent, func(other write.Recent) bool {
			return other.Sender != lost.Sender && other.Reference == u.order.OrderReferenceID
		})
		if (u.inProgress() || holds) && !anothers && c.agrees(u, line, lost.Effect.Day) {
			return foundOrder(u.order, true), nil
		}
	}
	return nil, nil
}

// agrees compares an order with the one that was sent. A record of the second release has no day.
func (c *SeatChange) agrees(u seatUpdate, line *seatLine, day string) bool {
	sameDay := wire.DateOf(u.day).String() == day
	if day == "" {
		termEnd, err := line.dayOfChange(true)
		sameDay = c.AtTermEnd == (err == nil && u.day.Equal(termEnd)) &&
			(c.AtTermEnd || u.day.Equal(dayOf(u.order.OrderDate)) || u.day.Equal(dayOf(line.StartDate)))
	}
	return u.alone && u.seats == c.To && sameDay && u.poNumber == strings.TrimSpace(c.PONumber) && !isDraft(u.order.Status)
}

// verify also catches a Zoom that adds the quantity, since it is only inferred that it is a total.
func (c *SeatChange) verify(ctx context.Context, written journal.Record) error {
	var completed bool
	if reference := written.Reference; reference != "" {
		if c.prepared != nil { // asking at once after sending would only use up the rate limit
			_ = wait.Sleep(ctx, orderTime) // Wait reports a context that has ended
		}
		switch _, err := c.Orders.Wait(ctx, reference); {
		case errors.Is(err, api.ErrRejected):
			return fmt.Errorf("order %q did not change the seats, and another try needs a new key if this one had one: %w", reference, err)
		case errors.Is(err, api.ErrNotFound): // a receipt, or a person, may give only the order's number: the total decides
		case err != nil:
			return notShown(fmt.Errorf("order %q was not seen to end: %w", reference, err))
		default:
			completed = true
		}
	}
	return awaitTotal(ctx, func(ctx context.Context) error {
		line, err := c.findLine(ctx, c.Number, cmp.Or(written.Effect.Line, c.Line), nil)
		if err != nil {
			return err
		}
		shown := line.Quantity
		if later := line.lastUpdate(); c.AtTermEnd && later.seats != 0 {
			shown = later.seats
		}
		// Zoom may show a change that is dated later only when its day comes. The completed order is all that there is to see then.
		if shown == c.To || c.AtTermEnd && shown == c.From && completed {
			return nil
		}
		return c.unexpected(shown)
	})
}
