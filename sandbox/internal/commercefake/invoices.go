package commercefake

import (
	"context"
	"slices"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// GetInvoice returns an invoice, or one customer's share of it.
func (f *Fake) GetInvoice(_ context.Context, r server.GetInvoiceRequestObject) (server.GetInvoiceResponseObject, error) {
	var share document
	if whole := f.documents[r.InvoiceNumber]; whole != nil && whole.kind == commerce.BillingDocumentTypeInvoice {
		share = *whole
		share.drafts = slices.DeleteFunc(slices.Clone(whole.drafts), func(d *draft) bool {
			return !d.customer.matches("", r.Params.CRMAccountNumber, r.Params.ZoomAccountNumber)
		})
		share.netAmount = netOf(share.drafts)
	}
	if len(share.drafts) == 0 {
		return nil, fake.Refuse(commerce.ErrGetInvoiceNotFound, "")
	}
	row, lead := f.documentRow(&share), share.drafts[0]
	return server.GetInvoice200JSONResponse{
		InvoiceNumber:  row.DocumentNumber,
		InvoiceDate:    row.DocumentDate,
		PostedDate:     row.PostedDate,
		TargetDate:     row.PostedDate,
		DueDate:        row.DueDate,
		PaymentStatus:  row.PaymentStatus,
		NetAmount:      row.NetAmount,
		Balance:        row.Balance,
		ReasonDetail:   row.ReasonDetail,
		CustomerNames:  row.CustomerNames,
		PONumbers:      row.PONumber,
		InvoiceOwner:   lead.invoiceOwner.refAt(commerce.AddressTypeBillTo),
		SubReseller:    lead.subReseller.ref(),
		SoldToContact:  contactRef(lead.soldTo),
		BillToContact:  lead.billTo(),
		TotalTaxAmount: money(f.tax(&share), lead.currency),
		Items:          f.items(&share),
	}, nil
}

func (f *Fake) items(d *document) []commerce.InvoiceItem {
	var items []commerce.InvoiceItem
	for _, part := range d.drafts {
		for _, e := range part.entries {
			if e.licences < 0 && f.env.Takes(fake.CreditLinesUnsigned) {
				e.licences = -e.licences
			}
			total, tax := e.net(), f.taxOn(e)
			if f.env.Takes(fake.TaxInLines) {
				total = total.Add(tax)
			}
			items = append(items, commerce.InvoiceItem{
				SubscriptionNumber: part.number,
				EndCustomerAccount: part.customer.ref(),
				Description:        e.offer.Name,
				OfferName:          e.offer.Name,
				OfferPriceListID:   e.offer.PriceListID,
				OfferPriceListName: e.offer.priceListName(),
				PartnerSKUCode:     e.offer.partnerSKU(),
				ChargeName:         e.offer.priceListName(),
				ChargeType:         string(commerce.ChargeTypeRecurring),
				Quantity:           e.licences,
				StartDate:          e.first.date(),
				EndDate:            e.last.date(),
				PONumber:           d.poNumber,
				TaxAmount:          money(tax, part.currency),
				TotalAmount:        money(total, part.currency),
			})
		}
	}
	return items
}
