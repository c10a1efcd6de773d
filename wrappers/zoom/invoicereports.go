package zoom

import (
	"context"
	"iter"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/paging"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// InvoiceReports is the reports that gather the invoices of many sub accounts.
type InvoiceReports struct{ c *pipeline.Client }

// Create starts a report over at most a month: see [InvoiceReports.Wait]. Zoom allows it once in 3 minutes, and 100 times a day.
//
// It is sent at most once. If the error is [api.ErrOutcomeUnknown], the report may exist: see [InvoiceReports.List].
//
// POST /accounts/billing/invoice_reports
func (i *InvoiceReports) Create(ctx context.Context, report billing.InvoiceReportRequest, opts ...api.CallOption) (*billing.InvoiceReport, error) {
	return pipeline.Judged(ctx, i.c, billing.NewCreateInvoiceReportRequest(report), judgeReport, opts)
}

// List gets one page of reports.
//
// It has no filter. Zoom allows one page a second.
//
// GET /accounts/billing/invoice_reports
func (i *InvoiceReports) List(ctx context.Context, params billing.ListInvoiceReportsParams, opts ...api.CallOption) (*billing.InvoiceReportPage, error) {
	return pipeline.JSON[billing.InvoiceReportPage](ctx, i.c, billing.NewListInvoiceReportsRequest(params), opts)
}

// All yields the reports of every page, and then any error.
//
// It has no filter. Zoom allows one page a second.
//
// GET /accounts/billing/invoice_reports
func (i *InvoiceReports) All(ctx context.Context, params billing.ListInvoiceReportsParams, opts ...api.CallOption) iter.Seq2[billing.InvoiceReport, error] {
	return paging.All[billing.InvoiceReportPage, billing.InvoiceReport](ctx, i.c, billing.NewListInvoiceReportsRequest(params), opts)
}

// Get gets a report's status. Zoom allows it once a second.
//
// GET /accounts/billing/invoice_reports/{invoiceReportId}
func (i *InvoiceReports) Get(ctx context.Context, reportID string, opts ...api.CallOption) (*billing.InvoiceReport, error) {
	request := billing.NewGetInvoiceReportRequest(reportID, billing.GetInvoiceReportParams{Download: false})
	return pipeline.JSON[billing.InvoiceReport](ctx, i.c, request, opts)
}

// Download streams a finished report, in a format that Zoom does not state. Close the file.
//
// GET /accounts/billing/invoice_reports/{invoiceReportId}
func (i *InvoiceReports) Download(ctx context.Context, reportID string, opts ...api.CallOption) (*api.File, error) {
	request := billing.NewGetInvoiceReportRequest(reportID, billing.GetInvoiceReportParams{Download: true})
	return pipeline.Download(ctx, i.c, request, opts)
}

// Delete deletes a report. It is sent at most once.
//
// DELETE /accounts/billing/invoice_reports/{invoiceReportId}
func (i *InvoiceReports) Delete(ctx context.Context, reportID string, opts ...api.CallOption) error {
	return pipeline.Empty(ctx, i.c, billing.NewDeleteInvoiceReportRequest(reportID), opts)
}

// Wait polls a report until it can be downloaded.
// If it fails, the error is [api.ErrRejected], and the report is returned too.
//
// It stops when ctx ends, or after ten minutes if ctx has no deadline, and then returns the last state that it saw.
//
// GET /accounts/billing/invoice_reports/{invoiceReportId}
func (i *InvoiceReports) Wait(ctx context.Context, reportID string, opts ...api.CallOption) (*billing.InvoiceReport, error) {
	request := billing.NewGetInvoiceReportRequest(reportID, billing.GetInvoiceReportParams{Download: false})
	return waitFor(ctx, i.c, request, reportStanding, opts)
}

func judgeReport(r *billing.InvoiceReport) (pipeline.Refusal, bool) {
	return reportStanding(r).receipt(r.ID)
}

func reportStanding(r *billing.InvoiceReport) standing { return reportStates.standing(r.Status, nil) }
