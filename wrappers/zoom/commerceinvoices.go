package zoom

import (
	"context"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// CommerceInvoices is the invoices of Commerce. [BillingDocuments] lists them.
type CommerceInvoices struct{ c *pipeline.Client }

// Get gets an invoice with its lines.
//
// GET /commerce/invoices/{invoiceNumber}
func (i *CommerceInvoices) Get(ctx context.Context, invoiceNumber string, params commerce.GetInvoiceParams, opts ...api.CallOption) (*commerce.Invoice, error) {
	return pipeline.JSON[commerce.Invoice](ctx, i.c, commerce.NewGetInvoiceRequest(invoiceNumber, params), opts)
}
