package seats

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/render"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// subscription is a Commerce subscription, whose lines have seats.
type subscription struct {
	number, invoiceOwner string
	change               zoom.SeatChange
}

func (*subscription) unit() string { return "seat" }

func (s *subscription) present(ctx context.Context, zc *zoom.Client) (summary, error) {
	sub, err := zc.Commerce.Subscriptions.Get(ctx, s.number)
	if err != nil {
		return summary{}, err
	}
	present := summary{titles: []string{withStatus(s.title(sub.EndCustomerAccount.AccountName), string(sub.Status))}}
	for _, line := range sub.Lines {
		if zoom.Seats(line) > 0 && !line.Status.Is(commerce.SubscriptionStatusRemoved) {
			present.rows = append(present.rows, row{count(line.Quantity, s.unit()), withStatus(lineName(line.OfferName, cmp.Or(line.SubscriptionPriceListID, line.OfferPriceListID)), string(line.Status))})
		}
	}
	if len(present.rows) == 0 {
		present.notes = []string{"It has no line with seats."}
	}
	return present, nil
}

func (s *subscription) describe(_ context.Context, _ *zoom.Client, p api.Proposal) summary {
	facts, date := summary{titles: []string{s.title(p.Customer), lineName(p.Product, p.Line)}}, p.Date.String()
	if s.change.AtTermEnd {
		date += ", the term's end date"
		facts.notes = []string{
			"It is inferred that the seats stay until that day, and that the renewal bills the new total. Zoom does not say.",
			"Until that day, this command can make no earlier change to the line, not even to add seats.",
		}
	}
	price := "unknown: Zoom's preview has none"
	if p.Price.IsSet() {
		price = strings.TrimSpace(render.Amount(p.Price)+" "+p.Currency) + " for this change, by Zoom's preview"
	}
	facts.rows = []row{{"Date", date}, {"Price", price}}
	if p.Monthly.IsSet() {
		facts.rows = append(facts.rows, row{"Monthly", "changes by " + render.Amount(p.Monthly) + " " + p.Currency})
	}
	return facts
}

func (s *subscription) set(ctx context.Context, zc *zoom.Client, opts ...api.CallOption) (*result, error) {
	if s.invoiceOwner != "" {
		opts = append(opts, zoom.InvoiceOwner(s.invoiceOwner))
	}
	placed, err := zc.Commerce.Subscriptions.SetSeats(ctx, s.number, s.change, opts...)
	if placed == nil {
		return nil, err
	}
	done := fmt.Sprintf("Done: %s set the line to %s in all",
		strings.TrimSpace("order "+cmp.Or(placed.OrderReferenceID, placed.OrderNumber)), count(s.change.To, s.unit()))
	if s.change.AtTermEnd {
		done += ", from the term's end date"
	}
	return &result{recovered: placed.Recovered, done: done + "."}, err
}

func (s *subscription) title(customer string) string {
	if customer != "" {
		return customer + ", subscription " + s.number
	}
	return "Subscription " + s.number
}

func lineName(product, id string) string { return product + " (line " + id + ")" }

// withStatus adds a status that deserves a word.
func withStatus(name, status string) string {
	if status == "" || strings.EqualFold(status, "active") {
		return name
	}
	return name + ", " + status
}
