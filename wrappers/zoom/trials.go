package zoom

import (
	"context"
	"iter"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/paging"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Trials is the trials of the partner's customers.
type Trials struct{ c *pipeline.Client }

// List gets one page of trials.
//
// Zoom shows only active ones of the last month, and has no filter that shows more.
//
// GET /commerce/trials
func (t *Trials) List(ctx context.Context, params commerce.ListTrialsParams, opts ...api.CallOption) (*commerce.TrialPage, error) {
	return pipeline.JSON[commerce.TrialPage](ctx, t.c, commerce.NewListTrialsRequest(params), opts)
}

// All yields the trials of every page, and then any error.
//
// Zoom shows only active ones of the last month, and has no filter that shows more.
//
// GET /commerce/trials
func (t *Trials) All(ctx context.Context, params commerce.ListTrialsParams, opts ...api.CallOption) iter.Seq2[commerce.TrialSummary, error] {
	return paging.All[commerce.TrialPage, commerce.TrialSummary](ctx, t.c, commerce.NewListTrialsRequest(params), opts)
}

// Get gets a customer's trial, by the customer's Zoom account number.
//
// GET /commerce/trials/{trialReferenceId}
func (t *Trials) Get(ctx context.Context, zoomAccountNumber string, opts ...api.CallOption) (*commerce.Trial, error) {
	return pipeline.JSON[commerce.Trial](ctx, t.c, commerce.NewGetTrialRequest(zoomAccountNumber), opts)
}
