package seats

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// subscription is a Commerce subscription, whose lines have seats.
type subscription struct {
	number, invoiceOwner string
	change               zoom.SeatChange
}

func (*subscription) unit() string { return "seat" }

var numberLike = regexp.MustCompile(`^A-S\d+$`)

func (s *subscription) find(ctx context.Context, zc *zoom.Client) error {
	if numberLike.MatchString(s.number) {
		return nil
	}
	if idLike.MatchString(s.number) {
		if _, err := zc.Commerce.Subscriptions.Get(ctx, s.number); !isUnknown(err) {
			return nil
		}
	}
	number, err := reseller.FindSubscription(ctx, reseller.Vendors{Zoom: zc}, s.number)
	if err != nil {
		return findFailure(s.number, err)
	}
	s.number = number
	return nil
}

func (s *subscription) row() reseller.SeatRow {
	return reseller.SeatRow{
		Customer: reseller.Customer{Source: reseller.ZoomCommerce}, Subscription: s.number, Line: s.change.Line, From: s.change.From, To: s.change.To,
	}
}

func (s *subscription) present(ctx context.Context, zc *zoom.Client) (_ summary, lines []reseller.License, _ error) {
	sub, err := zc.Commerce.Subscriptions.Get(ctx, s.number)
	if err != nil {
		return summary{}, nil, err
	}
	present := summary{titles: []string{withStatus(s.title(sub.EndCustomerAccount.AccountName), string(sub.Status))}}
	for _, line := range sub.Lines {
		if zoom.Seats(line) > 0 && !line.Status.Is(commerce.SubscriptionStatusRemoved) {
			lines = append(lines, reseller.License{
				Customer:     reseller.Customer{Source: reseller.ZoomCommerce, ID: sub.EndCustomerAccount.CRMAccountNumber, Name: sub.EndCustomerAccount.AccountName},
				Subscription: s.number, Product: line.OfferName, Plan: line.OfferPriceListID, Line: line.SubscriptionPriceListID,
				Status: reseller.Status(strings.ToLower(string(line.Status))), Bought: wire.MustDecimal(strconv.Itoa(line.Quantity)),
			})
			present.rows = append(present.rows, row{count(line.Quantity, s.unit()), withStatus(lineName(line.OfferName, cmp.Or(line.SubscriptionPriceListID, line.OfferPriceListID)), string(line.Status))})
		}
	}
	if len(present.rows) == 0 {
		present.notes = []string{"It has no line with seats."}
	}
	return present, lines, nil
}

func (s *subscription) describe(p api.Proposal) summary {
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
		price = strings.TrimSpace(output.Amount(p.Price)+" "+p.Currency) + " for this change, by Zoom's preview"
	}
	facts.rows = []row{{"Date", date}, {"Price", price}}
	if p.Monthly.IsSet() {
		facts.rows = append(facts.rows, row{"Monthly", "changes by " + output.Amount(p.Monthly) + " " + p.Currency})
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
	return &result{recovered: placed.Recovered, order: placed.OrderReferenceID, done: done + "."}, err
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
