package report

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

const noPlan = "Zoom shows no plan for"

// zoomLicenses asks billing, which alone knows the use. Commerce only stands in where billing shows no account, as both
// would count a licence twice.
func zoomLicenses(ctx context.Context, c *collector[License]) {
	list := c.Zoom.Billing.SubAccounts.All(ctx, billing.ListSubAccountsParams{PageSize: subAccountsPerPage})
	accounts := &subAccounts{collector: c}
	billingErr := sweep(ctx, c, zoomWorkers, distinct(list, func(a billing.SubAccountSummary) string { return a.ID }), accounts.visit)
	if accounts.found.Load() || billingErr != nil && !isDenied(billingErr) {
		c.failSource(ZoomBilling, billingErr)
		return
	}
	commerceErr := sweep(ctx, c, zoomWorkers, subscriptions(ctx, c.Zoom, wire.Date{}),
		func(ctx context.Context, sub commerce.SubscriptionSummary) (Customer, error) {
			return ownerOf(sub), addSubscription(ctx, c, sub)
		})
	if commerceErr == nil {
		c.note("Zoom Commerce shows what is bought, but not what is used.")
	}
	c.settleZoom(billingErr, commerceErr)
}

// subAccounts reads the licences of master billing.
type subAccounts struct {
	*collector[License]

	found, plansDenied atomic.Bool
}

func (s *subAccounts) visit(ctx context.Context, account billing.SubAccountSummary) (Customer, error) {
	s.found.Store(true)
	who := Customer{ZoomBilling, account.ID, account.AccountName}
	usage, usageErr := s.Zoom.Billing.Plans.Usage(ctx, account.ID)
	unpaid := errors.Is(usageErr, billing.ErrGetPlanUsageUnpaidAccount)
	if usageErr != nil && !unpaid {
		return who, usageErr
	}
	plans, plansErr := s.plans(ctx, who) // an unpaid account can still have Phone
	rows, err := planLicenses(who, usage, plans)
	if err != nil {
		return who, err
	}
	if len(rows) > 0 {
		s.add(rows...)
		return who, plansErr
	}

	// Zoom may refuse to show the plans of a free account.
	if plansErr != nil && (!unpaid || isPassing(plansErr) || concernsAll(plansErr) || errors.Is(plansErr, api.ErrBadResponse)) {
		return who, plansErr
	}
	switch {
	case unpaid && mayBeFree(account.AccountType):
		s.remark(who, "On Zoom's free plan")
	case plansErr != nil: // the code for an unpaid account has other causes too, such as a lack of permission
		return who, usageErr
	default:
		s.remark(who, noPlan)
	}
	s.add()
	return who, nil
}

func mayBeFree(t billing.AccountType) bool {
	return t == "" || strings.HasPrefix(strings.ToLower(string(t)), "free")
}

// plans returns nil and no error where the usage has to do alone.
func (s *subAccounts) plans(ctx context.Context, who Customer) (*billing.Plans, error) {
	if s.plansDenied.Load() {
		return nil, nil
	}
	plans, err := s.Zoom.Billing.Plans.Get(ctx, who.ID)
	switch {
	case err == nil:
		return plans, nil
	case errors.Is(err, billing.ErrGetPlansSelfPaid):
		s.remark(who, "Paying Zoom directly, so without Phone and Contact Center here")
		return nil, nil
	}
	err = fmt.Errorf("any Phone or Contact Center is missing: %w", err)
	if !errors.Is(err, api.ErrMissingScope) {
		return nil, err
	}
	if !s.plansDenied.Swap(true) {
		s.failSource(ZoomBilling, err)
	}
	return nil, nil
}

func addSubscription(ctx context.Context, c *collector[License], summary commerce.SubscriptionSummary) error {
	sub, err := c.Zoom.Commerce.Subscriptions.Get(ctx, summary.SubscriptionNumber)
	if err != nil {
		return fmt.Errorf("subscription %s: %w", summary.SubscriptionNumber, err)
	}
	if len(sub.Lines) == 0 {
		c.remark(ownerOf(summary), noPlan)
	}
	var rows []License
	for _, line := range sub.Lines {
		if line.Status.Is(commerce.SubscriptionStatusRemoved) || line.Status.Is(commerce.SubscriptionStatusExpired) {
			continue
		}
		row := License{
			Customer: ownerOf(summary), Product: line.OfferName, Plan: line.OfferPriceListID,
			Status: strings.ToLower(string(line.Status)), Unit: UnitLicense,
		}
		if line.Quantity != 0 { // 0 may stand for absent
			row.Bought = count(&line.Quantity)
		}
		rows = append(rows, row)
	}
	c.add(rows...)
	return nil
}
