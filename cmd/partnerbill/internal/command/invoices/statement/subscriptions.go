package statement

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// subscription is what the checks know of one.
type subscription struct {
	number   string
	customer Customer

	found  bool
	status commerce.SubscriptionStatus
	end    time.Time
	// hasEnd is true also of an end that cannot be read.
	hasEnd bool

	// The rest takes a request for each subscription, so it is read only where a check needs it.
	wantsDetail, wantsHistory bool

	detail  *commerce.Subscription
	history []commerce.SubscriptionVersion
}

// subscriptions are kept by number.
type subscriptions map[string]*subscription

// listSubscriptions reads them all, at 99 a request. It returns those that came before any error.
func listSubscriptions(ctx context.Context, zc *zoom.Client) (subscriptions, []Customer, error) {
	var owners []Customer
	all := subscriptions{}
	for sub, err := range zc.Commerce.Subscriptions.Everything(ctx, commerce.ListSubscriptionsParams{}) {
		if err != nil {
			return all, owners, err
		}
		owners = append(owners, customerOf(sub.SubscriptionOwner))
		all[sub.SubscriptionNumber] = &subscription{
			number: sub.SubscriptionNumber, found: true, status: sub.Status, end: dayOf(sub.EndDate), hasEnd: sub.EndDate.IsSet(),
		}
	}
	return all, owners, nil
}

// of returns the subscription that a line charges. One that the list lacks, as it does a suspended one, is to be read.
func (all subscriptions) of(l *Line) *subscription {
	s := all[l.Subscription]
	if s == nil {
		s = &subscription{number: l.Subscription, wantsDetail: true}
		all[l.Subscription] = s
	}
	s.customer = l.Customer
	return s
}

// readWanted reads what the checks have asked for. A subscription that Zoom does not know is unchecked, and no failure.
func (all subscriptions) readWanted(ctx context.Context, zc *zoom.Client) []report.Failure {
	wanted := func(yield func(*subscription, error) bool) {
		for _, s := range all {
			if s.wantsDetail && !yield(s, nil) {
				return
			}
		}
	}
	failures, _ := report.Visit(ctx, nil, wanted, func(ctx context.Context, s *subscription) (report.Customer, error) { // the list cannot fail
		if err := s.read(ctx, zc); err != nil && !errors.Is(err, api.ErrNotFound) {
			return s.customer.InReport(), fmt.Errorf("subscription %s, to check its charges: %w", s.number, err)
		}
		return s.customer.InReport(), nil
	})
	return failures
}

func (s *subscription) read(ctx context.Context, zc *zoom.Client) error {
	detail, err := zc.Commerce.Subscriptions.Get(ctx, s.number)
	if err != nil {
		return err
	}
	if s.detail = detail; !s.found {
		s.found, s.status, s.end, s.hasEnd = true, detail.Status, dayOf(detail.EndDate), detail.EndDate.IsSet()
	}
	if !s.wantsHistory {
		return nil
	}
	history, err := zc.Commerce.Subscriptions.Versions(ctx, s.number)
	if err == nil {
		s.history = history.Versions
	}
	return err
}

func (s *subscription) is(statuses ...commerce.SubscriptionStatus) bool {
	return slices.ContainsFunc(statuses, s.status.Is)
}
