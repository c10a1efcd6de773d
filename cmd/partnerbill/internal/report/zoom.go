package report

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// The largest pages that Zoom is sure to give.
const (
	subAccountsPerPage   = 300
	subscriptionsPerPage = 99
	renewalsPerPage      = 49
)

var errBrokeOff = errors.New("the list broke off")

// distinct drops the repeats that come of a list changing while it is read. An item without a key is always kept.
// An error after the first item is [errBrokeOff] too.
func distinct[Item any](list iter.Seq2[Item, error], keyOf func(Item) string) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		seen := map[string]bool{}
		for item, err := range list {
			if err != nil {
				if len(seen) > 0 {
					err = fmt.Errorf("%w: %w", errBrokeOff, err)
				}
				yield(item, err)
				return
			}
			if key := keyOf(item); key == "" || !seen[key] {
				if seen[key] = true; !yield(item, nil) {
					return
				}
			}
		}
	}
}

// isDenied reports whether the error of a [distinct] list means that the app has no access to its API.
func isDenied(err error) bool {
	return errors.Is(err, api.ErrForbidden) && !errors.Is(err, errBrokeOff)
}

// settleZoom records how the lists of Zoom's two APIs ended. Many partners have only one of them, which is no failure.
func (c *collector[Row]) settleZoom(billingErr, commerceErr error) {
	billingDenied, commerceDenied := isDenied(billingErr), isDenied(commerceErr)
	switch {
	case billingDenied && !commerceDenied:
		c.note("Zoom billing is left out, as the app has no access to it.")
		billingErr = nil
	case commerceDenied && !billingDenied:
		c.note("Zoom Commerce is left out, as the app has no access to it.")
		commerceErr = nil
	}
	c.failSource(ZoomBilling, billingErr)
	c.failSource(ZoomCommerce, commerceErr)
}

// subscriptions yields those that are in force or about to be, however old, and that end by end if that is set.
func subscriptions(ctx context.Context, zc *zoom.Client, end wire.Date) iter.Seq2[commerce.SubscriptionSummary, error] {
	beforeZoom := wire.NewDate(2010, time.January, 1) // without a start, Zoom shows only the last month's
	passes := func(yield func(commerce.SubscriptionSummary, error) bool) {
		for _, status := range []commerce.SubscriptionStatus{commerce.SubscriptionStatusPendingActivation, commerce.SubscriptionStatusActive} {
			params := commerce.ListSubscriptionsParams{Status: status, Start: beforeZoom, End: end, PageSize: subscriptionsPerPage}
			for sub, err := range zc.Commerce.Subscriptions.All(ctx, params) {
				if !yield(sub, err) {
					return
				}
			}
		}
	}
	return distinct(passes, func(sub commerce.SubscriptionSummary) string { return sub.SubscriptionNumber })
}

func ownerOf(sub commerce.SubscriptionSummary) Customer {
	return Customer{ZoomCommerce, sub.SubscriptionOwner.CRMAccountNumber, sub.SubscriptionOwner.AccountName}
}
