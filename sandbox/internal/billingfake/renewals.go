package billingfake

import (
	"cmp"
	"context"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// ListRenewals returns one page of the sub accounts whose terms end within the interval, the nearest first.
func (f *Fake) ListRenewals(_ context.Context, req server.ListRenewalsRequestObject) (server.ListRenewalsResponseObject, error) {
	now := f.env.Now()
	last, ok := fake.ParseCursor(req.Params.NextPageToken, now)
	if !ok {
		return nil, fake.Refuse(billing.ErrListRenewalsBadPageToken, "")
	}
	page := billing.RenewalPage{
		Renewals: []billing.Renewal{},
		Interval: cmp.Or(req.Params.Interval, billing.RenewalInterval30Days),
		PageSize: cmp.Or(req.Params.PageSize, defaultPageSize),
	}
	more := false
	for days := range int(page.Interval) + 1 {
		day := f.today.AddDate(0, 0, days)
		accounts, rank := f.renewals.byDay[day], func(a *account) fake.Rank { return fake.Rank{day.Unix(), int64(a.serial)} }
		for _, a := range accounts[fake.Skip(accounts, rank, last):] {
			if more = len(page.Renewals) == page.PageSize; more {
				break
			}
			page.Renewals, last = append(page.Renewals, f.upcoming(a)), rank(a)
		}
		page.TotalRecords += len(accounts)
	}
	if more {
		page.NextPageToken = fake.Cursor(last, now)
	}
	if f.env.Takes(fake.TiesReorder) {
		f.reorder(&page, req.Params.NextPageToken)
	}
	if f.env.Takes(fake.RenewalsLackToken) {
		page.NextPageToken = ""
	}
	return server.ListRenewals200JSONResponse(page), nil
}

// reorder fills a page from a list in which the renewals of each day are in a new order. The token has been checked.
func (f *Fake) reorder(page *billing.RenewalPage, token string) {
	var due []*account
	for days := range int(page.Interval) + 1 {
		due = append(due, f.renewals.byDay[f.today.AddDate(0, 0, days)]...)
	}
	byDay := func(a *account) fake.Rank { return fake.Rank{a.renewal.day().Unix()} }
	due, page.NextPageToken, _ = fake.ShuffledPageAt(&f.shuffler, due, byDay, token, page.PageSize, f.env.Now())
	page.Renewals = append(page.Renewals[:0], fake.Mapped(due, f.upcoming)...)
}

// billingCycles has the names of billing periods, by their months.
var billingCycles = map[int]billing.BillingCycle{
	1: billing.BillingCycleMonthly, 3: billing.BillingCycleQuarterly, 12: billing.BillingCycleAnnual,
	24: billing.BillingCycleTwoYears, 36: billing.BillingCycleThreeYears,
}

// upcoming returns an account's renewal. Its total is one billing period of each active plan.
func (f *Fake) upcoming(a *account) billing.Renewal {
	renewal := billing.Renewal{
		AccountID:       a.id,
		AccountNumber:   strconv.FormatInt(f.numberOf(a), 10),
		AccountName:     a.name,
		Email:           a.email,
		AutoRenew:       a.autoRenews(),
		NextRenewalDate: wire.DateOf(a.renewal.day()),
		Subscriptions:   []billing.RenewableSubscription{},
	}
	var total decimal.Decimal
	for _, p := range a.plans {
		if p.cancelled || p.key == keyPhoneBase {
			continue
		}
		cost := p.cost(p.quantity(), p.months())
		total = total.Add(cost)
		if f.env.Takes(fake.RenewalAmountPerLicense) {
			cost = p.cost(1, p.months())
		}
		renewal.Subscriptions = append(renewal.Subscriptions, billing.RenewableSubscription{
			PlanName: p.product().name, Quantity: p.quantity(), BillingCycle: billingCycles[p.months()],
			ServiceEffectiveDate: wire.DateOf(p.start), NextInvoiceDate: wire.DateOf(p.next.day()), NextInvoiceAmount: money(cost),
		})
	}
	renewal.TotalRenewalAmount = money(total)
	if f.env.Takes(fake.RenewalTotalInCents) {
		renewal.TotalRenewalAmount = wire.MustDecimal(total.Shift(2).StringFixed(0))
	}
	return renewal
}
