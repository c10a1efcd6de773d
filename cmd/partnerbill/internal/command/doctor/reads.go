package doctor

import (
	"context"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// pageSize is the least that every list takes.
const pageSize = 20

// readZoom leaves out invoices and their reports, of which Zoom allows very few calls.
func (e *exam) readZoom(ctx context.Context, zc *zoom.Client) {
	b, c := zc.Billing, zc.Commerce
	page := ask(ctx, e, billing.OpListSubAccounts, b.SubAccounts.List, billing.ListSubAccountsParams{PageSize: pageSize})
	if page != nil && len(page.Accounts) > 0 {
		ask(ctx, e, billing.OpGetPlans, b.Plans.Get, page.Accounts[0].ID)
		ask(ctx, e, billing.OpGetPlanUsage, b.Plans.Usage, page.Accounts[0].ID)
	} else {
		e.skip("there is no sub account to ask about", billing.OpGetPlans, billing.OpGetPlanUsage)
	}
	ask(ctx, e, billing.OpListRenewals, b.Renewals.List, billing.ListRenewalsParams{PageSize: pageSize})
	billingEnd := len(e.results)
	ask(ctx, e, commerce.OpListAccounts, c.Accounts.List, commerce.ListAccountsParams{PageSize: pageSize})
	ask(ctx, e, commerce.OpListDeals, c.Deals.List, commerce.ListDealsParams{PageSize: pageSize})
	ask(ctx, e, commerce.OpListQuotes, c.Quotes.List, commerce.ListQuotesParams{PageSize: pageSize})
	ask(ctx, e, commerce.OpListOrders, c.Orders.List, commerce.ListOrdersParams{PageSize: pageSize})
	ask(ctx, e, commerce.OpListSubscriptions, c.Subscriptions.List, commerce.ListSubscriptionsParams{PageSize: pageSize})

	billingReads, commerceReads := e.results[:billingEnd], e.results[billingEnd:]
	excuse("Zoom billing", billingReads, commerceReads)
	excuse("Zoom Commerce", commerceReads, billingReads)
}

// readZoho asks for the token's own organisation only if zoid is 0, since only partners may.
func (e *exam) readZoho(ctx context.Context, zo *zoho.Client, zoid int64) {
	if zoid == 0 {
		org := read(e, zohomail.OpGetCurrentOrganization, func(capture api.CallOption) (*zohomail.Organization, error) {
			return zo.Organizations.Current(ctx, capture)
		})
		if org == nil {
			e.skip("there is no organisation to ask about", zohomail.OpGetSubscription, zohomail.OpListStorage)
			return
		}
		zoid = org.OrgID
	}
	ask(ctx, e, zohomail.OpGetSubscription, zo.Subscriptions.Get, zoid)
	read(e, zohomail.OpListStorage, func(capture api.CallOption) (*zohomail.StoragePage, error) {
		return zo.Storage.List(ctx, zoid, zohomail.ListStorageParams{Limit: pageSize}, capture)
	})
}

// ask is [read] for a method with one argument.
func ask[Arg, T any](
	ctx context.Context, e *exam, op *wire.Operation, method func(context.Context, Arg, ...api.CallOption) (*T, error), arg Arg,
) *T {
	return read(e, op, func(capture api.CallOption) (*T, error) { return method(ctx, arg, capture) })
}

func (e *exam) skip(reason string, ops ...*wire.Operation) {
	if e.halted {
		return
	}
	for _, op := range ops {
		e.add(Check{Verdict: Skip, Name: op.ID, Detail: reason})
	}
}
