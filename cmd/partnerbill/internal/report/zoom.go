package report

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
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
				if len(seen) > 0 && !errors.Is(err, errBrokeOff) {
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

// isDenied reports whether a list's error means that the app has no access to its API: Zoom itself refused the first request.
func isDenied(err error) bool {
	return errors.Is(err, api.ErrForbidden) && isVendorsOwn(err) && !errors.Is(err, errBrokeOff)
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

// lookThrough reads list up to its first item, and returns any error before that.
func lookThrough[Item any](list iter.Seq2[Item, error]) error {
	for _, err := range list {
		if err != nil { // the API has answered before, so this is no lack of access to it
			return fmt.Errorf("looking for the customer: %w: %w", errBrokeOff, err)
		}
		break
	}
	return nil
}

func subAccountsOf(ctx context.Context, zc *zoom.Client) iter.Seq2[billing.SubAccountSummary, error] {
	list := zc.Billing.SubAccounts.All(ctx, billing.ListSubAccountsParams{PageSize: subAccountsPerPage})
	return distinct(list, func(a billing.SubAccountSummary) string { return a.ID })
}

func accountIdentity(a billing.SubAccountSummary) identity {
	who := identity{Customer: Customer{ZoomBilling, a.ID, a.AccountName}}
	if a.AccountNumber != 0 {
		who.alias = strconv.FormatInt(a.AccountNumber, 10)
	}
	return who
}

// subscriptions yields those that are in force or about to be, however old, and that end by end if that is set.
func subscriptions(ctx context.Context, zc *zoom.Client, end wire.Date) iter.Seq2[commerce.SubscriptionSummary, error] {
	beforeZoom := wire.NewDate(2010, time.January, 1) // without a start, Zoom shows only the last month's
	passes := func(yield func(commerce.SubscriptionSummary, error) bool) {
		for pass, status := range []commerce.SubscriptionStatus{commerce.SubscriptionStatusPendingActivation, commerce.SubscriptionStatusActive} {
			params := commerce.ListSubscriptionsParams{Status: status, Start: beforeZoom, End: end, PageSize: subscriptionsPerPage}
			for sub, err := range zc.Commerce.Subscriptions.All(ctx, params) {
				if err != nil && pass > 0 {
					err = fmt.Errorf("%w: %w", errBrokeOff, err)
				}
				if !isVoid(sub.Status) && !sub.Status.Is(commerce.SubscriptionStatusCanceled) && !yield(sub, err) {
					return
				}
			}
		}
	}
	return distinct(passes, func(sub commerce.SubscriptionSummary) string { return sub.SubscriptionNumber })
}

// isVoid reports whether a subscription or a line never began, or is over. One that is cancelled may still be running out.
func isVoid(status commerce.SubscriptionStatus) bool {
	return slices.ContainsFunc([]commerce.SubscriptionStatus{
		commerce.SubscriptionStatusDraft, commerce.SubscriptionStatusExpired, commerce.SubscriptionStatusRemoved,
	}, status.Is)
}

func ownerOf(sub commerce.SubscriptionSummary) Customer {
	return Customer{ZoomCommerce, sub.SubscriptionOwner.CRMAccountNumber, sub.SubscriptionOwner.AccountName}
}

func ownerIdentity(sub commerce.SubscriptionSummary) identity {
	return identity{ownerOf(sub), sub.SubscriptionOwner.ZoomAccountNumber}
}
