package reseller

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/internal/transient"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// subAccounts reads the licences of master billing.
type subAccounts struct {
	*collector[License]

	found, plansDenied atomic.Bool
	phone              phoneReader
	counted            directory // those that have rows, or a failure in place of them
}

func (s *subAccounts) visit(ctx context.Context, account billing.SubAccountSummary) (Customer, error) {
	s.found.Store(true)
	who := subAccountCustomer(account)
	hasRows, err := s.addPlans(ctx, who, account)
	if hasRows || err != nil {
		s.counted.learn(who)
	}
	return who, err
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
	noteExcessStorage(s.collector, who, usage)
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
	return isVendorsOwn(err) && !transient.Is(err) && !concernsAll(err) && !errors.Is(err, api.ErrBadResponse)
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
