package statement

import (
	"cmp"
	"context"
	"fmt"
	"iter"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

var documentTypes = []commerce.BillingDocumentType{
	commerce.BillingDocumentTypeInvoice, commerce.BillingDocumentTypeCreditMemo, commerce.BillingDocumentTypeDebitMemo,
}

// listDocuments yields the documents of every type, and then the first error.
//
// It reads each type by itself, because one list has each number once, and Zoom does not say that a memo's number differs
// from every invoice's. A document that an earlier type's list had is left out, in case Zoom ignores the filter.
func listDocuments(ctx context.Context, zc *zoom.Client, params commerce.ListBillingDocumentsParams) iter.Seq2[commerce.BillingDocument, error] {
	return func(yield func(commerce.BillingDocument, error) bool) {
		var first error
		listedAs := map[string]commerce.BillingDocumentType{}
		for _, params.DocumentType = range documentTypes {
			for d, err := range zc.Commerce.BillingDocuments.Everything(ctx, params) {
				if err != nil {
					first = cmp.Or(first, fmt.Errorf("the type %s: %w", params.DocumentType, err))
					break
				}
				id := Key(string(d.DocumentType)) + " " + cmp.Or(d.DocumentNumber, d.DocumentDate.String()+" "+d.NetAmount.Amount.String())
				if listedAs[id] = cmp.Or(listedAs[id], params.DocumentType); listedAs[id] == params.DocumentType && !yield(d, nil) {
					return
				}
			}
		}
		if first != nil {
			yield(commerce.BillingDocument{}, first)
		}
	}
}
