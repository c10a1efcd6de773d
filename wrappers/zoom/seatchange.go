package zoom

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
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/journal"
	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/text"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
	"github.com/partnerbill/partnerbill/wrappers/internal/settings"
	"github.com/partnerbill/partnerbill/wrappers/internal/write"
)

// seatChange is one call of SetSeats: how to build its order, price it, look for it and see it hold.
type seatChange struct {
	SeatChange

	subscriptions *Subscriptions
	number        string
	opts          []api.CallOption

	prepared *PreparedSeats // by the last build
}

func (c *seatChange) orders() *Orders { return &Orders{c.subscriptions.c} }

func (c *seatChange) build(ctx context.Context, recent []write.Recent) (_ pipeline.Built, err error) {
	if c.prepared, err = c.subscriptions.prepareSeats(ctx, c.number, c.SeatChange, recent, nil); err != nil {
		return pipeline.Built{}, err
	}
	return pipeline.Built{
		Request:  commerce.NewCreateOrderRequest(commerce.CreateOrderParams{InvoiceOwner: invoiceOwner(c.opts)}, c.prepared.Order),
		Effect:   journal.Effect{Line: lineID(c.prepared.Line), From: c.From, To: c.To, Day: c.prepared.Date.String()},
		Warnings: c.prepared.Warnings,
	}, nil
}

func (c *seatChange) propose(ctx context.Context) (api.Proposal, error) {
	preview, err := c.preview(ctx, c.To)
	switch {
	case preview != nil && len(preview.Errors) > 0: // whatever its status: Zoom's own example has them beside "submitted"
		return api.Proposal{}, fmt.Errorf("%w: Zoom's preview has errors: %s", api.ErrConflict, text.Line(reasons(preview.Errors).Message))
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
	return proposal, cmp.Or(c.checkIsTotal(ctx, preview.Metrics), c.totals().checkPrice(proposal, settings.CallOf(c.opts).MaxPrice))
}

// look finds the order by which the line has the new total, or is about to, if that order is just what was sent.
func (c *seatChange) look(ctx context.Context, lost write.Earlier, recent []write.Recent) (*write.Found, error) {
	line, err := c.subscriptions.readLine(ctx, c.number, cmp.Or(lost.Effect.Line, c.Line), recent, nil)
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
func (c *seatChange) agrees(u seatUpdate, line *seatLine, day string) bool {
	sameDay := wire.DateOf(u.day).String() == day
	if day == "" {
		termEnd, err := line.dayOfChange(true)
		sameDay = c.AtTermEnd == (err == nil && u.day.Equal(termEnd)) &&
			(c.AtTermEnd || u.day.Equal(dayOf(u.order.OrderDate)) || u.day.Equal(dayOf(line.StartDate)))
	}
	return u.alone && u.seats == c.To && sameDay && u.poNumber == strings.TrimSpace(c.PONumber) && !isDraft(u.order.Status)
}

// verify also catches a Zoom that adds the quantity, since it is only inferred that it is a total.
func (c *seatChange) verify(ctx context.Context, written journal.Record) error {
	var completed bool
	if reference := written.Reference; reference != "" {
		switch _, err := c.orders().Wait(ctx, reference); {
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
		line, err := c.subscriptions.findLine(ctx, c.number, cmp.Or(written.Effect.Line, c.Line), nil)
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
		return c.totals().unexpected(shown)
	})
}
