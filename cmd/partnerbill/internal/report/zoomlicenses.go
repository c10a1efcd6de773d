package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

const (
	noPlan   = "Zoom shows no plan for"
	noStatus = "A plan whose status the vendor does not give is counted as paid, for"
)

// zoomLicenses asks billing, which alone knows the use. Commerce stands in where billing shows no account, and on request
// adds the customers that billing has not counted. Both APIs for one customer would count a licence twice.
func zoomLicenses(ctx context.Context, c *collector[License]) {
	accounts := &subAccounts{collector: c}
	billingErr := sweep(ctx, c, zoomWorkers, wanted(c, subAccountsOf(ctx, c.Zoom), accountIdentity), accounts.visit)
	if billingErr != nil && (accounts.found.Load() || !isDenied(billingErr)) {
		c.failSource(ZoomBilling, billingErr)
		return
	}
	if accounts.found.Load() && !c.AlsoCommerce {
		if c.Only == "" {
			c.note("A customer that is only in Zoom Commerce is left out, unless you add --commerce.")
		}
		return
	}
	uncounted := where(subscriptions(ctx, c.Zoom, wire.Date{}), func(sub commerce.SubscriptionSummary) bool {
		return !accounts.counted.has(ownerIdentity(sub))
	})
	var found atomic.Bool
	commerceErr := sweep(ctx, c, zoomWorkers, wanted(c, uncounted, ownerIdentity),
		func(ctx context.Context, sub commerce.SubscriptionSummary) (Customer, error) {
			found.Store(true)
			return ownerOf(sub), addSubscription(ctx, c, sub)
		})
	if billingErr == nil && c.Only == "" && !accounts.found.Load() {
		c.note("Zoom billing lists no sub account.")
	}
	if commerceErr == nil && (c.Only == "" || found.Load()) {
		c.note("Zoom Commerce shows what is bought, but not what is used.")
	}
	c.settleZoom(billingErr, commerceErr)
}

// subAccounts reads the licences of master billing.
type subAccounts struct {
	*collector[License]

	found, plansDenied atomic.Bool
	phone              phoneReader
	counted            roster // those that have rows, or a failure in place of them
}

func (s *subAccounts) visit(ctx context.Context, account billing.SubAccountSummary) (Customer, error) {
	s.found.Store(true)
	who := accountIdentity(account)
	hasRows, err := s.addPlans(ctx, who.Customer, account)
	if hasRows || err != nil {
		s.counted.add(who)
	}
	return who.Customer, err
}

func (s *subAccounts) addPlans(ctx context.Context, who Customer, account billing.SubAccountSummary) (hasRows bool, err error) {
	usage, usageErr := readUsage(ctx, s.Zoom, account.ID)
	unpaid := errors.Is(usageErr, billing.ErrGetPlanUsageUnpaidAccount)
	if usageErr != nil && !unpaid {
		return false, usageErr
	}
	plans, plansErr := s.plans(ctx, who)   // an unpaid account can still have Phone
	if unpaid && isEmptyObject(plansErr) { // that proves nothing by itself, but here it agrees with the usage
		plansErr = nil
	}
	rows, rowsErr := planLicenses(who, usage, plans)
	rowsErr = cmp.Or(rowsErr, strayPlan(usage, plans))
	if plans != nil && slices.ContainsFunc(rows, License.lacksStatus) {
		s.remark(who, noStatus)
	}
	if len(rows) > 0 {
		s.add(s.phone.complete(ctx, s.collector, rows)...)
		return true, cmp.Or(plansErr, rowsErr)
	}

	switch {
	case rowsErr != nil:
		return false, rowsErr
	case plansErr != nil && (!unpaid || !isAboutTheAccount(plansErr)): // Zoom may refuse to show the plans of a free account
		return false, plansErr
	case unpaid && mayBeFree(account.AccountType):
		s.remark(who, "On Zoom's free plan")
	case plansErr != nil: // the code for an unpaid account has other causes too, such as a lack of permission
		return false, usageErr
	case hasBasePlan(account.AccountType) && (plans != nil || !unpaid):
		return false, flawf("it is a %s account, yet Zoom shows no plan for it", account.AccountType)
	default:
		s.remark(who, noPlan)
	}
	s.add()
	return false, nil
}

// isAboutTheAccount reports whether err is Zoom's own refusal, and one that other accounts need not get.
func isAboutTheAccount(err error) bool {
	return isVendorsOwn(err) && !isPassing(err) && !concernsAll(err) && !errors.Is(err, api.ErrBadResponse)
}

func hasBasePlan(t billing.AccountType) bool {
	return slices.Contains([]billing.AccountType{
		billing.AccountTypePro, billing.AccountTypeBusiness, billing.AccountTypeEnterprise, billing.AccountTypeEducation,
	}, t)
}

func mayBeFree(t billing.AccountType) bool {
	return t == "" || strings.HasPrefix(strings.ToLower(string(t)), "free")
}

// plans returns nil and no error where the usage has to do alone.
func (s *subAccounts) plans(ctx context.Context, who Customer) (*billing.Plans, error) {
	if s.plansDenied.Load() {
		return nil, nil
	}
	plans, err := readPlans(ctx, s.Zoom, who.ID)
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
