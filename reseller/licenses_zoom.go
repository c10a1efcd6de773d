package reseller

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
)

const (
	noPlan   = "Zoom shows no plan for"
	noStatus = "A plan whose status the vendor does not give is counted as paid, for"
)

// fromZoom asks billing, which alone knows the use. Commerce stands in where billing shows no account, and on request adds the
// customers that billing has not counted. Both APIs for one customer would count a licence twice.
func (o LicenseOptions) fromZoom(ctx context.Context, c *collector[License]) {
	accounts := &subAccounts{collector: c}
	var listed []billing.SubAccountSummary
	list := where(subAccountsOf(ctx, c.Zoom), func(a billing.SubAccountSummary) bool {
		listed = append(listed, a)
		return true
	})
	billingErr := sweep(ctx, c, zoomPace, wanted(c, list, subAccountCustomer), accounts.visit)
	if billingErr != nil && (accounts.found.Load() || !isDenied(billingErr)) {
		if len(listed) == 0 && showsNoCustomers(billingErr) {
			c.note(noCustomers)
		}
		c.failSource(ZoomBilling, billingErr)
		return
	}
	if accounts.found.Load() && !o.Commerce && len(c.unmatchedIn(ZoomBilling)) == 0 {
		if !c.isNarrowed() {
			c.note("A customer that is only in Zoom Commerce is left out, unless you set LicenseOptions.Commerce.")
		}
		return
	}

	subs := subscriptions(ctx, c.Zoom, wire.Date{})
	if len(listed) > 0 { // one subscription may lack the number by which another shows its customer to be a sub account
		subs = listOf(learnAll(c.known, subs, ownerOf))
	}
	subs = wanted(c, subs, ownerOf)
	if o.Commerce && c.isNarrowed() {
		selected, err := readAll(subs)
		twins := unreadTwins(c, listed, selected)
		for _, twin := range twins {
			c.remark(subAccountCustomer(twin), "A customer of Zoom Commerce is counted in its sub account, if that has a plan")
		}
		if len(twins) > 0 {
			c.failSource(ZoomBilling, sweep(ctx, c, zoomPace, listOf(twins, nil), accounts.visit))
		}
		subs = listOf(selected, err)
	}
	uncounted := where(subs, func(sub commerce.SubscriptionSummary) bool {
		return len(accounts.counted.twins(ZoomBilling, c.known.complete(ownerOf(sub)))) == 0
	})
	var found atomic.Bool
	commerceErr := sweep(ctx, c, zoomPace, uncounted, func(ctx context.Context, sub commerce.SubscriptionSummary) (Customer, error) {
		found.Store(true)
		if len(accounts.counted.having(ZoomBilling, byName, ownerOf(sub).Name)) > 0 {
			c.remark(ownerOf(sub), "Perhaps counted twice, as a sub account has the same name and another account number")
		}
		return ownerOf(sub), addSubscription(ctx, c, sub)
	})
	if billingErr == nil && !c.isNarrowed() && len(listed) == 0 {
		c.note("Zoom billing lists no sub account.")
	}
	if commerceErr == nil && (!c.isNarrowed() || found.Load()) {
		c.note("Zoom Commerce shows what is bought, but not what is used.")
	}
	if !c.isNarrowed() && len(listed) == 0 && !found.Load() && showsNoCustomers(commerceErr) {
		c.note(noCustomers)
	}
	c.settleZoom(billingErr, commerceErr)
}

// unreadTwins returns the sub accounts that were not asked for, but in which the whole report counts the owners of subs.
func unreadTwins(c *collector[License], accounts []billing.SubAccountSummary, subs []commerce.SubscriptionSummary) []billing.SubAccountSummary {
	twins := map[string]bool{}
	for _, sub := range subs {
		for _, twin := range c.known.twins(ZoomBilling, c.known.complete(ownerOf(sub))) {
			twins[twin.ID] = !c.selects(twin)
		}
	}
	return slices.DeleteFunc(slices.Clone(accounts), func(a billing.SubAccountSummary) bool { return !twins[a.ID] })
}
