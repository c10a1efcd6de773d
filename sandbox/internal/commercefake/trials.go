package commercefake

import (
	"context"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// GetTrial returns the latest trial of a Zoom account, even if it is over.
func (f *Fake) GetTrial(_ context.Context, r server.GetTrialRequestObject) (server.GetTrialResponseObject, error) {
	t := f.trials[r.TrialReferenceID]
	if t == nil {
		return nil, fake.Refuse(commerce.ErrGetTrialNotFound, "")
	}
	return server.GetTrial200JSONResponse{
		TrialID:            t.number,
		Lines:              fake.Mapped(t.held(), t.trialLine),
		EndCustomerAccount: t.customer.ref(),
		InvoiceOwner:       t.invoiceOwner.ref(),
		SubReseller:        t.subReseller.ref(),
		SoldTo:             t.customer.refAt(commerce.AddressTypeSoldTo),
		SoldToContact:      contactRef(t.soldTo),
		BillTo:             t.invoiceOwner.refAt(commerce.AddressTypeBillTo),
		BillToContact:      t.billTo(),
	}, nil
}

func (s *subscription) trialLine(l *line) commerce.TrialLine {
	v := s.lineView(*l)
	return commerce.TrialLine{
		OfferID:            v.OfferID,
		OfferName:          v.OfferName,
		OfferType:          v.OfferType,
		SKU:                v.SKU,
		OfferPriceListID:   v.OfferPriceListID,
		OfferPriceListName: v.OfferPriceListName,
		OfferAttributes:    v.OfferAttributes,
		Quantity:           v.Quantity,
		StartDate:          v.StartDate,
		EndDate:            v.EndDate,
	}
}

// ListTrials lists the active trials that started in the last month. No filter shows any other.
func (f *Fake) ListTrials(_ context.Context, r server.ListTrialsRequestObject) (server.ListTrialsResponseObject, error) {
	p := r.Params
	filter := partyFilter{
		p.EndCustomerName, p.EndCustomerCRMAccountNumber, p.EndCustomerZoomAccountNumber,
		p.SubResellerName, p.SubResellerCRMAccountNumber, "", p.InvoiceOwnerCRMAccountNumber,
	}
	if err := checkNameFilters(commerce.ErrListTrialsBadNameFilter, filter.names()...); err != nil {
		return nil, err
	}
	var q query[*subscription]
	q.listed(f.env, func(t *subscription) string { return t.number })
	q.equal(p.TrialID, func(t *subscription) string { return t.number })
	q.where(filter.isSet(), func(t *subscription) bool { return filter.matches(t.parties) })

	recent := startedSince(f.trialList.rows(commerce.SubscriptionStatusActive), f.today().monthsAgo(1))
	page, pages := q.numberedPage(f, recent, (*subscription).start, p.PageNumber, p.PageSize)
	return server.ListTrials200JSONResponse{PageCount: pages, Trials: fake.Mapped(page, func(t *subscription) commerce.TrialSummary {
		return commerce.TrialSummary{
			TrialID:           t.number,
			SubscriptionOwner: t.customer.ref(),
			InvoiceOwner:      t.invoiceOwner.ref(),
			SubResellerName:   t.subReseller.ref().AccountName,
		}
	})}, nil
}
