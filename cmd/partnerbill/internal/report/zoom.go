package report

import (
	"context"
	"errors"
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

// settleZoom records how the lists of Zoom's two APIs ended. Many partners have only one of them, which is no failure.
func (c *collector[Row]) settleZoom(billingErr, commerceErr error) {
	billingDenied, commerceDenied := errors.Is(billingErr, api.ErrForbidden), errors.Is(commerceErr, api.ErrForbidden)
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
	return func(yield func(commerce.SubscriptionSummary, error) bool) {
		seen := map[string]bool{} // one that starts between the passes is in both
		for _, status := range []commerce.SubscriptionStatus{commerce.SubscriptionStatusPendingActivation, commerce.SubscriptionStatusActive} {
			params := commerce.ListSubscriptionsParams{Status: status, Start: beforeZoom, End: end, PageSize: subscriptionsPerPage}
			for sub, err := range zc.Commerce.Subscriptions.All(ctx, params) {
				if err == nil && sub.SubscriptionNumber != "" && seen[sub.SubscriptionNumber] {
					continue
				}
				seen[sub.SubscriptionNumber] = true
				if !yield(sub, err) || err != nil {
					return
				}
			}
		}
	}
}

func ownerOf(sub commerce.SubscriptionSummary) Customer {
	return Customer{ZoomCommerce, sub.SubscriptionOwner.CRMAccountNumber, sub.SubscriptionOwner.AccountName}
}
