package seats

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/writing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// subscription is a Commerce subscription, whose lines have seats.
type subscription struct {
	number, invoiceOwner string
	change               zoom.SeatChange

	line  *commerce.SubscriptionLine // once this run has proposed the change
	order string                     // the reference, once it is placed
}

func (*subscription) unit() string { return "seat" }

func (s *subscription) present(ctx context.Context, zc *zoom.Client) (summary, error) {
	sub, err := zc.Commerce.Subscriptions.Get(ctx, s.number)
	if err != nil {
		return summary{}, err
	}
	present := summary{titles: []string{withStatus(s.title(*sub), string(sub.Status))}}
	for _, line := range sub.Lines {
		if line.Quantity > 0 && !line.Status.Is(commerce.SubscriptionStatusRemoved) {
			present.rows = append(present.rows, row{count(line.Quantity, s.unit()), withStatus(lineName(line), string(line.Status))})
		}
	}
	if len(present.rows) == 0 {
		present.notes = []string{"It has no line with seats."}
	}
	return present, nil
}

func (s *subscription) propose(ctx context.Context, zc *zoom.Client) (summary, writing.Write, error) {
	prepared, err := zc.Commerce.Subscriptions.PrepareSeats(ctx, s.number, s.change)
	if err != nil {
		return summary{}, nil, err
	}
	preview, err := zc.Commerce.Orders.Preview(ctx, prepared.Order, s.options()...)
	if err != nil {
		return summary{}, nil, err
	}
	s.line = &prepared.Line
	write := func(ctx context.Context, c config.Clients, opts ...api.CallOption) error {
		_, err := c.Zoom.Commerce.Orders.Create(ctx, prepared.Order, s.options(opts...)...)
		return err
	}
	return s.summarize(prepared, preview), write, nil
}

func (s *subscription) summarize(prepared *zoom.PreparedSeats, preview *commerce.OrderPreview) summary {
	sub, date := prepared.Subscription, prepared.Date.String()
	proposal := summary{titles: []string{withStatus(s.title(sub), string(sub.Status)), withStatus(lineName(prepared.Line), string(prepared.Line.Status))}}
	if s.change.AtTermEnd {
		date += ", the term's end date"
		proposal.notes = []string{
			"It is inferred that the seats stay until that day, and that the renewal bills the new total. Zoom does not say.",
			"Until that day, this command can make no earlier change to the line, not even to add seats.",
		}
	}
	price := "unknown: Zoom's preview has none"
	if amount := cmp.Or(preview.Metrics.TotalNetAmount, preview.Metrics.TCB); amount.IsSet() {
		price = strings.TrimSpace(render.Amount(amount)+" "+sub.Currency) + " for this change, by Zoom's preview"
	}
	proposal.rows = []row{{"Date", date}, {"Price", price}}
	if mrr := preview.Metrics.MRR; mrr.IsSet() {
		proposal.rows = append(proposal.rows, row{"Monthly", "changes by " + render.Amount(mrr) + " " + sub.Currency})
	}
	for _, warning := range preview.Warnings {
		proposal.notes = append(proposal.notes, "Zoom warns: "+cmp.Or(warning.Description, warning.Code))
	}
	return proposal
}

func (s *subscription) set(ctx context.Context, zc *zoom.Client, opts ...api.CallOption) (recovered bool, err error) {
	placed, err := zc.Commerce.Subscriptions.SetSeats(ctx, s.number, s.change, s.options(opts...)...)
	if errors.Is(err, api.ErrInvalid) && strings.Contains(err.Error(), "say which line") {
		return false, fmt.Errorf("%w\nGive its id or its product's name as --line", err)
	} else if err != nil {
		return false, err
	}
	s.order = placed.OrderReferenceID
	return placed.Recovered, nil
}

func (s *subscription) wait(ctx context.Context, zc *zoom.Client, _ bool) (string, error) {
	switch _, err := zc.Commerce.Orders.Wait(ctx, s.order); {
	case errors.Is(err, api.ErrRejected):
		return "", fmt.Errorf("order %q did not change the seats, and another try needs a new --key if this one had one: %w", s.order, err)
	case err != nil:
		return "", exit.With(exit.Partial, fmt.Errorf("order %q is placed, so do not repeat it, but it was not seen to end: %w", s.order, err))
	}
	result := fmt.Sprintf("Done: order %s set the line to %s in all", s.order, count(s.change.To, s.unit()))
	switch {
	case s.change.AtTermEnd:
		return result + ", from the term's end date.", nil
	case s.line == nil: // an earlier run placed it, and the line may have changed again since
		return result + ".", nil
	}
	// That a quantity is a total is inferred, so this also catches a Zoom that adds it.
	return result + ".", awaitTotal(ctx, s.change.To, func() (seats int, err error) {
		sub, err := zc.Commerce.Subscriptions.Get(ctx, s.number)
		if err != nil {
			return 0, err
		}
		for _, line := range sub.Lines {
			if lineID(line) == lineID(*s.line) && seats != s.change.To {
				seats = line.Quantity
			}
		}
		return seats, nil
	})
}

func (s *subscription) options(opts ...api.CallOption) []api.CallOption {
	if s.invoiceOwner == "" {
		return opts
	}
	return append([]api.CallOption{zoom.InvoiceOwner(s.invoiceOwner)}, opts...)
}

func (s *subscription) title(sub commerce.Subscription) string {
	if name := sub.EndCustomerAccount.AccountName; name != "" {
		return name + ", subscription " + s.number
	}
	return "Subscription " + s.number
}

func lineID(line commerce.SubscriptionLine) string {
	return cmp.Or(line.SubscriptionPriceListID, line.OfferPriceListID)
}

func lineName(line commerce.SubscriptionLine) string {
	return line.OfferName + " (line " + lineID(line) + ")"
}

// withStatus adds a status that deserves a word.
func withStatus(name, status string) string {
	if status == "" || strings.EqualFold(status, "active") {
		return name
	}
	return name + ", " + status
}
