package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"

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
)

// incomplete marks an error that came after a part of its list had been read.
func incomplete(err error) error {
	if errors.Is(err, api.ErrIncomplete) {
		return err
	}
	return fmt.Errorf("%w: %w", api.ErrIncomplete, err)
}

// distinct drops the repeats that come of a list changing while it is read. An item without a key is always kept.
// An error after the first item is marked [incomplete].
func distinct[Item any](list iter.Seq2[Item, error], keyOf func(Item) string) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		seen := map[string]bool{}
		for item, err := range list {
			if err != nil {
				if len(seen) > 0 {
					err = incomplete(err)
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

// lookThrough reads list up to its first item, and returns any error before that.
func lookThrough[Item any](list iter.Seq2[Item, error]) error {
	for _, err := range list {
		if err != nil { // the API has answered before, so this is no lack of access to it
			return fmt.Errorf("looking for the customer: %w", incomplete(err))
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

// oneThenOther yields two parts of a list, and then any error. It reads the second unless the first shows that to be in vain.
func oneThenOther[Item any](first, second iter.Seq2[Item, error]) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		var failure error
		for item, err := range first {
			if err != nil && (errors.Is(err, api.ErrInvalid) || errors.Is(err, api.ErrIncomplete)) {
				failure = err
			} else if !yield(item, err) || err != nil {
				return
			}
		}
		for item, err := range second {
			if err != nil {
				failure = cmp.Or(failure, incomplete(err))
			} else if !yield(item, nil) {
				return
			}
		}
		if failure != nil {
			var none Item
			yield(none, failure)
		}
	}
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
