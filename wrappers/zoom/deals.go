package zoom

import (
	"context"
	"iter"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/paging"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Deals is the partner's deal registrations.
type Deals struct{ c *pipeline.Client }

// Create registers a deal for Zoom's review: see [Deals.Wait]. It takes the option [InvoiceOwner].
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], the deal may exist.
// If it is [api.ErrRejected], the receipt is returned too, and says why.
//
// POST /commerce/deal_registration
func (d *Deals) Create(ctx context.Context, deal commerce.DealRequest, opts ...api.CallOption) (*commerce.DealReceipt, error) {
	request := commerce.NewCreateDealRequest(commerce.CreateDealParams{InvoiceOwner: invoiceOwner(opts)}, deal)
	return pipeline.Judged(ctx, d.c, request, judgeDeal, opts)
}

// List gets one page of deals.
//
// By default Zoom hides those with [commerce.DealStatusSubmitFailed]. To see them, make a second pass with that status alone.
//
// GET /commerce/deal_registrations
func (d *Deals) List(ctx context.Context, params commerce.ListDealsParams, opts ...api.CallOption) (*commerce.DealPage, error) {
	return pipeline.JSON[commerce.DealPage](ctx, d.c, commerce.NewListDealsRequest(params), opts)
}

// All yields the deals of every page, and then any error.
//
// By default Zoom hides those with [commerce.DealStatusSubmitFailed]. To see them, make a second pass with that status alone.
//
// GET /commerce/deal_registrations
func (d *Deals) All(ctx context.Context, params commerce.ListDealsParams, opts ...api.CallOption) iter.Seq2[commerce.DealSummary, error] {
	return paging.All[commerce.DealPage, commerce.DealSummary](ctx, d.c, commerce.NewListDealsRequest(params), opts)
}

// Get gets a deal by its number or its create reference.
//
// GET /commerce/deal_registrations/{dealRegKey}
func (d *Deals) Get(ctx context.Context, dealKey string, opts ...api.CallOption) (*commerce.Deal, error) {
	return pipeline.JSON[commerce.Deal](ctx, d.c, commerce.NewGetDealRequest(dealKey), opts)
}

// Update changes a deal and submits it again. Only a returned deal can be updated.
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], the deal may have changed.
//
// PATCH /commerce/deal_registrations/{dealRegKey}
func (d *Deals) Update(ctx context.Context, dealKey string, update commerce.DealUpdate, opts ...api.CallOption) error {
	return pipeline.Empty(ctx, d.c, commerce.NewUpdateDealRequest(dealKey, update), opts)
}

// Wait polls a deal until it is approved, or returned for the caller to update: check its status.
// If it is denied or ends badly otherwise, the error is [api.ErrRejected], and the deal is returned too.
//
// It stops when ctx ends, or after ten minutes if ctx has no deadline, and then returns the last state that it saw.
//
// GET /commerce/deal_registrations/{dealRegKey}
func (d *Deals) Wait(ctx context.Context, dealKey string, opts ...api.CallOption) (*commerce.Deal, error) {
	return waitFor(ctx, d.c, commerce.NewGetDealRequest(dealKey), dealStanding, opts)
}

func judgeDeal(r *commerce.DealReceipt) (pipeline.Refusal, bool) {
	return dealStates.standing(r.Status, r.Errors).receipt(r.CreateReferenceID + r.DealRegNumber)
}

func dealStanding(d *commerce.Deal) standing {
	review := d.StatusDetail
	return dealStates.standing(d.Status, nil, review.DeniedReason, review.RevokeReason, review.FailureReason, review.OtherComments)
}
