package zoom

import (
	"context"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// BillingInvoices is the invoices of sub accounts. Zoom rations these calls, so never make them in a loop:
// [InvoiceReports] covers many accounts at once.
type BillingInvoices struct{ c *pipeline.Client }

// List gets a sub account's invoices between From and To, at most a year apart. Zoom allows it once in 200 minutes.
//
// GET /accounts/{accountId}/billing/invoices
func (i *BillingInvoices) List(ctx context.Context, accountID string, params billing.ListInvoicesParams, opts ...api.CallOption) (*billing.InvoiceList, error) {
	return pipeline.JSON[billing.InvoiceList](ctx, i.c, billing.NewListInvoicesRequest(accountID, params), opts)
}

// Get gets an invoice with its lines. Zoom allows it once in 30 minutes, and 100 times a day.
//
// GET /accounts/{accountId}/billing/invoices/{invoiceId}
func (i *BillingInvoices) Get(ctx context.Context, accountID, invoiceID string, opts ...api.CallOption) (*billing.Invoice, error) {
	return pipeline.JSON[billing.Invoice](ctx, i.c, billing.NewGetInvoiceRequest(accountID, invoiceID), opts)
}

// Download streams an invoice's PDF. Close the file. Zoom allows it once in 30 minutes, and 100 times a day.
//
// GET /billing/invoices/{invoiceId}/download
func (i *BillingInvoices) Download(ctx context.Context, invoiceID string, opts ...api.CallOption) (*api.File, error) {
	return pipeline.Download(ctx, i.c, billing.NewDownloadInvoiceRequest(invoiceID), opts)
}
