package zoom

import (
	"context"
	"iter"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/paging"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Renewals is the sub accounts that renew soon.
type Renewals struct{ c *pipeline.Client }

// List gets one page of renewals.
//
// By default Zoom looks 30 days ahead. Interval widens that to 60 or 90, and no further.
//
// GET /accounts/billing/renewals
func (r *Renewals) List(ctx context.Context, params billing.ListRenewalsParams, opts ...api.CallOption) (*billing.RenewalPage, error) {
	return pipeline.JSON[billing.RenewalPage](ctx, r.c, billing.NewListRenewalsRequest(params), opts)
}

// All yields the renewals of every page, and then any error.
//
// By default Zoom looks 30 days ahead. Interval widens that to 60 or 90, and no further.
//
// GET /accounts/billing/renewals
func (r *Renewals) All(ctx context.Context, params billing.ListRenewalsParams, opts ...api.CallOption) iter.Seq2[billing.Renewal, error] {
	return paging.All[billing.RenewalPage, billing.Renewal](ctx, r.c, billing.NewListRenewalsRequest(params), opts)
}
