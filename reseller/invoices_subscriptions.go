package reseller

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// chargedSubscription is what the checks know of one.
type chargedSubscription struct {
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

// chargedSubscriptions are kept by number.
type chargedSubscriptions map[string]*chargedSubscription

// listSubscriptions reads them all, at 99 a request. It returns those that came before any error.
// Their owners are the first that customers learns, since they have the names of today.
func listSubscriptions(ctx context.Context, zc *zoom.Client, customers *directory) (chargedSubscriptions, error) {
	all := chargedSubscriptions{}
	for sub, err := range zc.Commerce.Subscriptions.Everything(ctx, commerce.ListSubscriptionsParams{}) {
		if err != nil {
			return all, err
		}
		customers.learn(ownerOf(sub))
		all[sub.SubscriptionNumber] = &chargedSubscription{
			number: sub.SubscriptionNumber, found: true, status: sub.Status, end: writtenDay(sub.EndDate), hasEnd: sub.EndDate.IsSet(),
		}
	}
	return all, nil
}

// of returns the subscription that a line charges. One that the list lacks, as it does a suspended one, is to be read.
func (all chargedSubscriptions) of(l *line) *chargedSubscription {
	s := all[l.Subscription]
	if s == nil {
		s = &chargedSubscription{number: l.Subscription, wantsDetail: true}
		all[l.Subscription] = s
	}
	s.customer = l.Customer
	return s
}

// readWantedSubscriptions reads what the checks have asked for. One that Zoom does not know is unchecked, and no failure.
func (s *statement) readWantedSubscriptions(ctx context.Context) {
	wanted := keep(slices.Collect(maps.Values(s.subscriptions)), func(sub *chargedSubscription) bool { return sub.wantsDetail })
	if len(wanted) == 0 {
		return
	}
	err := sweep(ctx, s.collector, zoomPace, listOf(wanted, nil), func(ctx context.Context, sub *chargedSubscription) (Customer, error) {
		if err := sub.read(ctx, s.Zoom); err != nil && !errors.Is(err, api.ErrNotFound) {
			return sub.customer, fmt.Errorf("subscription %s, to check its charges: %w", sub.number, err)
		}
		return sub.customer, nil
	})
	s.failSource(ZoomCommerce, err)
}

func (s *chargedSubscription) read(ctx context.Context, zc *zoom.Client) error {
	detail, err := zc.Commerce.Subscriptions.Get(ctx, s.number)
	if err != nil {
		return err
	}
	if s.detail = detail; !s.found {
		s.found, s.status, s.end, s.hasEnd = true, detail.Status, writtenDay(detail.EndDate), detail.EndDate.IsSet()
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

func (s *chargedSubscription) is(statuses ...commerce.SubscriptionStatus) bool {
	return slices.ContainsFunc(statuses, s.status.Is)
}
