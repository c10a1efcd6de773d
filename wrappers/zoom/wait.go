package zoom

import (
	"context"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Wait polls an account until Zoom has finished with it.
// With [api.ErrRejected] or [api.ErrPartialSuccess], the account is returned too.
//
// It stops when ctx ends, or after ten minutes if ctx has no deadline, and then returns the last state that it saw.
//
// GET /commerce/accounts/{accountKey}
func (a *Accounts) Wait(ctx context.Context, accountKey string, opts ...api.CallOption) (*commerce.Account, error) {
	return waitFor(ctx, a.c, commerce.NewGetAccountRequest(accountKey), accountProgress, opts)
}

// Wait polls a deal until it is approved, or returned for the caller to update: check its status.
// If it is denied or ends badly otherwise, the error is [api.ErrRejected], and the deal is returned too.
//
// It stops when ctx ends, or after ten minutes if ctx has no deadline, and then returns the last state that it saw.
//
// GET /commerce/deal_registrations/{dealRegKey}
func (d *Deals) Wait(ctx context.Context, dealKey string, opts ...api.CallOption) (*commerce.Deal, error) {
	return waitFor(ctx, d.c, commerce.NewGetDealRequest(dealKey), dealProgress, opts)
}

// Wait polls a report until it can be downloaded.
// If it fails, the error is [api.ErrRejected], and the report is returned too.
//
// It stops when ctx ends, or after ten minutes if ctx has no deadline, and then returns the last state that it saw.
//
// GET /accounts/billing/invoice_reports/{invoiceReportId}
func (i *InvoiceReports) Wait(ctx context.Context, reportID string, opts ...api.CallOption) (*billing.InvoiceReport, error) {
	request := billing.NewGetInvoiceReportRequest(reportID, billing.GetInvoiceReportParams{Download: false})
	return waitFor(ctx, i.c, request, reportProgress, opts)
}

// Wait polls an order until it is completed.
// If it fails or is cancelled, the error is [api.ErrRejected], and the order is returned too.
//
// It stops when ctx ends, or after ten minutes if ctx has no deadline, and then returns the last state that it saw.
//
// GET /commerce/orders/{orderReferenceId}
func (o *Orders) Wait(ctx context.Context, referenceID string, opts ...api.CallOption) (*commerce.Order, error) {
	return waitFor(ctx, o.c, commerce.NewGetOrderRequest(referenceID), orderProgress, opts)
}

// Wait polls a quote until it is completed, or is approved or returned and so needs the caller: check its status.
// The reason for a return is the ZoomNote of its last negotiation.
// If it is rejected or ends badly otherwise, the error is [api.ErrRejected], and the quote is returned too.
//
// It stops when ctx ends, or after ten minutes if ctx has no deadline, and then returns the last state that it saw.
//
// GET /commerce/quotes/{quoteReferenceId}
func (q *Quotes) Wait(ctx context.Context, referenceID string, opts ...api.CallOption) (*commerce.Quote, error) {
	return waitFor(ctx, q.c, commerce.NewGetQuoteRequest(referenceID), quoteProgress, opts)
}

func accountProgress(a *commerce.Account) progress {
	return progress{a.Status, a.Errors, []string{a.StatusDetail}}
}

func dealProgress(d *commerce.Deal) progress {
	review := d.StatusDetail
	return progress{status: d.Status, details: []string{review.DeniedReason, review.RevokeReason, review.FailureReason, review.OtherComments}}
}

func reportProgress(r *billing.InvoiceReport) progress { return progress{status: r.Status} }

func orderProgress(o *commerce.Order) progress {
	return progress{status: o.Header.Status, problems: o.Errors}
}

func quoteProgress(q *commerce.Quote) progress {
	var notes []string
	for _, negotiation := range q.Header.Negotiations {
		notes = append(notes, negotiation.ZoomNote)
	}
	return progress{q.Header.Status, q.Errors, notes}
}
