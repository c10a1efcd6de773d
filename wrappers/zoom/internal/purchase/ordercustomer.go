package purchase

import (
	"context"
	"fmt"
	"strings"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/transient"
)

// customersOfRow returns the customer that a row of the list names, or else those that the order itself names.
func (s orderSearch) customersOfRow(ctx context.Context, row commerce.OrderSummary) ([]commerce.AccountRef, error) {
	listed := commerce.AccountRef{CRMAccountNumber: row.EndCustomerCRMAccountNumber, ZoomAccountNumber: row.EndCustomerZoomAccountNumber}
	if listed.CRMAccountNumber != "" {
		return []commerce.AccountRef{listed}, nil
	}
	order, err := s.Orders.Get(ctx, row.OrderReferenceID)
	switch {
	case err == nil:
		return append(customersOfOrder(order), listed), nil
	case transient.Is(err) || ctx.Err() != nil:
		return nil, fmt.Errorf("reading the customer of order %q: %w", row.OrderReferenceID, err)
	}
	return []commerce.AccountRef{listed}, nil
}

func customersOfOrder(order *commerce.Order) []commerce.AccountRef {
	var customers []commerce.AccountRef
	for _, created := range order.CreateSubscriptions {
		customers = append(customers, created.EndCustomerAccount)
	}
	for _, amended := range order.AmendSubscriptions {
		customers = append(customers, amended.EndCustomerAccount)
	}
	return customers
}

// customersOfRequest asks Zoom for the customer of each subscription that the request amends.
func (s orderSearch) customersOfRequest(ctx context.Context) ([]commerce.AccountRef, error) {
	var customers []commerce.AccountRef
	for _, created := range s.order.CreateSubscriptions {
		customers = append(customers, commerce.AccountRef{
			CRMAccountNumber: created.EndCustomerCRMAccountNumber, ZoomAccountNumber: created.EndCustomerZoomAccountNumber,
		})
	}
	for _, amended := range s.order.AmendSubscriptions {
		customer := commerce.AccountRef{ZoomAccountNumber: amended.ZoomAccountNumber}
		if amended.SubscriptionNumber != "" {
			subscription, err := s.Subscriptions.Get(ctx, amended.SubscriptionNumber)
			if err != nil {
				return nil, fmt.Errorf("reading the customer of subscription %q: %w", amended.SubscriptionNumber, err)
			}
			customer = subscription.EndCustomerAccount
		}
		customers = append(customers, customer)
	}
	return customers, nil
}

// areOthers reports whether an order's customers are known to differ from the request's, with none in common.
func (s orderSearch) areOthers(ctx context.Context, theirs []commerce.AccountRef) (bool, error) {
	ours, err := s.customersOfRequest(ctx)
	differ := false
	for _, a := range ours {
		for _, b := range theirs {
			same, known := sameCustomer(a, b)
			if same {
				return false, nil
			}
			differ = differ || known
		}
	}
	return differ, err
}

// sameCustomer compares by a kind of number that both have, and reports whether there is one.
func sameCustomer(a, b commerce.AccountRef) (same, known bool) {
	for _, numbers := range [][2]string{{a.CRMAccountNumber, b.CRMAccountNumber}, {a.ZoomAccountNumber, b.ZoomAccountNumber}} {
		if x, y := strings.TrimSpace(numbers[0]), strings.TrimSpace(numbers[1]); x != "" && y != "" {
			return strings.EqualFold(x, y), true
		}
	}
	return false, false
}
