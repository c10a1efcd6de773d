package zoom

import (
	"context"
	"iter"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/paging"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// BillingDocuments is the invoices, credit memos and debit memos of Commerce.
type BillingDocuments struct{ c *pipeline.Client }

// List gets one page of billing documents.
//
// By default Zoom shows only invoices of the last month, and perhaps only unpaid ones. To see all, make a pass per
// DocumentType, with [commerce.PaymentStatusAll] and document dates at most three years apart.
//
// GET /commerce/billing_documents
func (b *BillingDocuments) List(ctx context.Context, params commerce.ListBillingDocumentsParams, opts ...api.CallOption) (*commerce.BillingDocumentPage, error) {
	return pipeline.JSON[commerce.BillingDocumentPage](ctx, b.c, commerce.NewListBillingDocumentsRequest(params), opts)
}

// All yields the billing documents of every page, and then any error.
//
// By default Zoom shows only invoices of the last month, and perhaps only unpaid ones. To see all, make a pass per
// DocumentType, with [commerce.PaymentStatusAll] and document dates at most three years apart.
//
// GET /commerce/billing_documents
func (b *BillingDocuments) All(ctx context.Context, params commerce.ListBillingDocumentsParams, opts ...api.CallOption) iter.Seq2[commerce.BillingDocument, error] {
	return paging.All[commerce.BillingDocumentPage, commerce.BillingDocument](ctx, b.c, commerce.NewListBillingDocumentsRequest(params), opts)
}

// Download streams a billing document's PDF. Close the file.
//
// GET /commerce/billing_documents/{documentNumber}/document
func (b *BillingDocuments) Download(ctx context.Context, documentNumber string, opts ...api.CallOption) (*api.File, error) {
	return pipeline.Download(ctx, b.c, commerce.NewDownloadBillingDocumentRequest(documentNumber), opts)
}
