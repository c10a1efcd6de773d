package zoom

import (
	"context"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Plans is the plans of sub accounts that the master account pays for.
type Plans struct{ c *pipeline.Client }

// Get gets a sub account's plans. Those that the types do not know yet are in [billing.Plans.Unknown].
//
// GET /accounts/{accountId}/plans
func (p *Plans) Get(ctx context.Context, accountID string, opts ...api.CallOption) (*billing.Plans, error) {
	return pipeline.JSON[billing.Plans](ctx, p.c, billing.NewGetPlansRequest(accountID), opts)
}

// Subscribe buys a free sub account its first plans.
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], they may have been bought: see [Plans.Get].
//
// POST /accounts/{accountId}/plans
func (p *Plans) Subscribe(ctx context.Context, accountID string, plans billing.PlansRequest, opts ...api.CallOption) (*billing.Plans, error) {
	return pipeline.JSON[billing.Plans](ctx, p.c, billing.NewSubscribePlansRequest(accountID, plans), opts)
}

// Usage gets how many licences a sub account has bought and uses. It lacks Phone and Contact Center, which only
// [Plans.Get] shows. [Holdings] joins the two.
// For a free account the error is [billing.ErrGetPlanUsageUnpaidAccount].
//
// GET /accounts/{accountId}/plans/usage
func (p *Plans) Usage(ctx context.Context, accountID string, opts ...api.CallOption) (*billing.PlanUsage, error) {
	return pipeline.JSON[billing.PlanUsage](ctx, p.c, billing.NewGetPlanUsageRequest(accountID), opts)
}

// UpdateBase changes the base plan, or its number of hosts. It takes the option [Multipart].
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], see [Plans.Get] before you try again:
// IncreasingHosts would buy the hosts a second time.
//
// PUT /accounts/{accountId}/plans/base
func (p *Plans) UpdateBase(ctx context.Context, accountID string, update billing.BasePlanUpdate, opts ...api.CallOption) error {
	return pipeline.Empty(ctx, p.c, billing.NewUpdateBasePlanRequest(accountID, update), opts)
}

// CancelBase cancels the base plan. It takes the option [Multipart].
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may be cancelled: see [Plans.Get].
//
// PATCH /accounts/{accountId}/plans/base/status
func (p *Plans) CancelBase(ctx context.Context, accountID string, cancellation billing.BasePlanCancellation, opts ...api.CallOption) error {
	return pipeline.Empty(ctx, p.c, billing.NewCancelBasePlanRequest(accountID, cancellation), opts)
}

// AddAddon buys a plan on top of the base plan.
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may have been bought: see [Plans.Get].
//
// POST /accounts/{accountId}/plans/addons
func (p *Plans) AddAddon(ctx context.Context, accountID string, addon billing.AddonRequest, opts ...api.CallOption) (*billing.AddonReceipt, error) {
	return pipeline.JSON[billing.AddonReceipt](ctx, p.c, billing.NewAddAddonRequest(accountID, addon), opts)
}

// UpdateAddon changes an add-on's type or number of hosts.
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may have changed: see [Plans.Get].
//
// PUT /accounts/{accountId}/plans/addons
func (p *Plans) UpdateAddon(ctx context.Context, accountID string, update billing.AddonUpdate, opts ...api.CallOption) error {
	return pipeline.Empty(ctx, p.c, billing.NewUpdateAddonRequest(accountID, update), opts)
}

// CancelAddon cancels an add-on.
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may be cancelled: see [Plans.Get].
//
// PATCH /accounts/{accountId}/plans/addons/status
func (p *Plans) CancelAddon(ctx context.Context, accountID string, cancellation billing.AddonCancellation, opts ...api.CallOption) error {
	return pipeline.Empty(ctx, p.c, billing.NewCancelAddonRequest(accountID, cancellation), opts)
}
