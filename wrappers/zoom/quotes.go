package zoom

import (
	"context"
	"iter"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/paging"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Quotes is the partner's quotes, which become orders once approved and fulfilled.
type Quotes struct{ c *pipeline.Client }

// Create submits a quote for Zoom's review: see [Quotes.Wait]. It takes the option [InvoiceOwner].
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], the quote may exist.
// If it is [api.ErrRejected], the receipt is returned too, and says why.
//
// POST /commerce/quote
func (q *Quotes) Create(ctx context.Context, quote commerce.QuoteRequest, opts ...api.CallOption) (*commerce.QuoteReceipt, error) {
	request := commerce.NewCreateQuoteRequest(commerce.CreateQuoteParams{InvoiceOwner: invoiceOwner(opts)}, quote)
	return pipeline.Judged(ctx, q.c, request, judgeQuote, opts)
}

// Preview prices a quote without submitting it. It takes the option [InvoiceOwner].
// If the error is [api.ErrRejected], the preview is returned too, and says why.
//
// POST /commerce/quote/preview
func (q *Quotes) Preview(ctx context.Context, quote commerce.QuoteRequest, opts ...api.CallOption) (*commerce.QuotePreview, error) {
	request := commerce.NewPreviewQuoteRequest(commerce.PreviewQuoteParams{InvoiceOwner: invoiceOwner(opts)}, quote)
	return pipeline.Judged(ctx, q.c, request, judgeQuotePreview, opts)
}

// List gets one page of quotes.
//
// By default Zoom shows only sales, in a window of dates that it does not state. To see all, make a pass per QuoteType,
// with From and To at most three years apart. Those are effective dates, unless DateFilter says otherwise.
//
// GET /commerce/quotes
func (q *Quotes) List(ctx context.Context, params commerce.ListQuotesParams, opts ...api.CallOption) (*commerce.QuotePage, error) {
	return pipeline.JSON[commerce.QuotePage](ctx, q.c, commerce.NewListQuotesRequest(params), opts)
}

// All yields the quotes of every page, and then any error.
//
// By default Zoom shows only sales, in a window of dates that it does not state. To see all, make a pass per QuoteType,
// with From and To at most three years apart. Those are effective dates, unless DateFilter says otherwise.
//
// GET /commerce/quotes
func (q *Quotes) All(ctx context.Context, params commerce.ListQuotesParams, opts ...api.CallOption) iter.Seq2[commerce.QuoteSummary, error] {
	return paging.All[commerce.QuotePage, commerce.QuoteSummary](ctx, q.c, commerce.NewListQuotesRequest(params), opts)
}

// Get gets a quote with its lines and its negotiations. A failed quote is no error here: check its status.
//
// GET /commerce/quotes/{quoteReferenceId}
func (q *Quotes) Get(ctx context.Context, referenceID string, opts ...api.CallOption) (*commerce.Quote, error) {
	return pipeline.JSON[commerce.Quote](ctx, q.c, commerce.NewGetQuoteRequest(referenceID), opts)
}

// Update changes a quote and submits it again. An approved quote cannot be updated.
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], the quote may have changed.
// If it is [api.ErrRejected], the receipt is returned too, and says why.
//
// PATCH /commerce/quotes/{quoteReferenceId}
func (q *Quotes) Update(ctx context.Context, referenceID string, update commerce.QuoteUpdate, opts ...api.CallOption) (*commerce.QuoteReceipt, error) {
	return pipeline.Judged(ctx, q.c, commerce.NewUpdateQuoteRequest(referenceID, update), judgeQuote, opts)
}

// Fulfill turns an approved quote into an order. It needs a purchase order number, and the ids that [Files.Upload] gave
// for the purchase order and the customer's acceptance. The quote does not name its order: list orders by PONumber.
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], the order may exist: get the quote to see.
//
// PATCH /commerce/quotes/{quoteReferenceId}/fulfillment
func (q *Quotes) Fulfill(ctx context.Context, referenceID string, fulfillment commerce.QuoteFulfillment, opts ...api.CallOption) error {
	return pipeline.Empty(ctx, q.c, commerce.NewFulfillQuoteRequest(referenceID, fulfillment), opts)
}

// Wait polls a quote until it is completed, or is approved or returned and so needs the caller: check its status.
// The reason for a return is the ZoomNote of its last negotiation.
// If it is rejected or ends badly otherwise, the error is [api.ErrRejected], and the quote is returned too.
//
// It stops when ctx ends, or after ten minutes if ctx has no deadline, and then returns the last state that it saw.
//
// GET /commerce/quotes/{quoteReferenceId}
func (q *Quotes) Wait(ctx context.Context, referenceID string, opts ...api.CallOption) (*commerce.Quote, error) {
	return waitFor(ctx, q.c, commerce.NewGetQuoteRequest(referenceID), quoteStanding, opts)
}

func judgeQuote(r *commerce.QuoteReceipt) (pipeline.Refusal, bool) {
	return quoteStates.standing(r.Status, r.Errors).receipt(r.QuoteReferenceID)
}

func judgeQuotePreview(p *commerce.QuotePreview) (pipeline.Refusal, bool) {
	return quoteStates.standing(p.Status, p.Errors).preview()
}

func quoteStanding(q *commerce.Quote) standing {
	var notes []string
	for _, negotiation := range q.Header.Negotiations {
		notes = append(notes, negotiation.ZoomNote)
	}
	return quoteStates.standing(q.Header.Status, q.Errors, notes...)
}
