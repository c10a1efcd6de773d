package reseller

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// The largest pages that Zoom is sure to give.
const (
	subAccountsPerPage = 300
	renewalsPerPage    = 49
	trialsPerPage      = 99
)

// isDenied reports whether a list's error means that the app has no access to its API: Zoom itself refused the first request.
func isDenied(err error) bool {
	return errors.Is(err, api.ErrForbidden) && isVendorsOwn(err) && !errors.Is(err, api.ErrIncomplete)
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

func subAccountsOf(ctx context.Context, zc *zoom.Client) iter.Seq2[billing.SubAccountSummary, error] {
	list := zc.Billing.SubAccounts.All(ctx, billing.ListSubAccountsParams{PageSize: subAccountsPerPage})
	return distinct(list, func(a billing.SubAccountSummary) string { return a.ID })
}

// subscriptions yields those that are in force or about to be, however old, and that end by end if that is set.
// It names the two statuses, so that it reads no history, and a record that lacks its status is still known to be in force.
func subscriptions(ctx context.Context, zc *zoom.Client, end wire.Date) iter.Seq2[commerce.SubscriptionSummary, error] {
	having := func(status commerce.SubscriptionStatus) iter.Seq2[commerce.SubscriptionSummary, error] {
		return where(zc.Commerce.Subscriptions.Everything(ctx, commerce.ListSubscriptionsParams{Status: status, End: end}),
			func(sub commerce.SubscriptionSummary) bool {
				return !isVoid(sub.Status) && !sub.Status.Is(commerce.SubscriptionStatusCanceled)
			})
	}
	// In this order, one that is activated meanwhile is not missed.
	both := oneThenOther(having(commerce.SubscriptionStatusPendingActivation), having(commerce.SubscriptionStatusActive))
	return distinct(both, func(sub commerce.SubscriptionSummary) string { return sub.SubscriptionNumber })
}

// isVoid reports whether a subscription or a line never began, or is over. One that is cancelled may still be running out.
func isVoid(status commerce.SubscriptionStatus) bool {
	return slices.ContainsFunc([]commerce.SubscriptionStatus{
		commerce.SubscriptionStatusDraft, commerce.SubscriptionStatusExpired, commerce.SubscriptionStatusRemoved,
	}, status.Is)
}

// statusOf spells a status as its constant does, however Zoom has spelled it.
func statusOf[Word ~string](word Word) Status {
	for _, known := range []Status{StatusActive, StatusPending, StatusCancelled} {
		if wire.FoldStatus(string(word)) == wire.FoldStatus(string(known)) {
			return known
		}
	}
	return Status(strings.ToLower(string(word)))
}
