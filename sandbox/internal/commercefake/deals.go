package commercefake

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"slices"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/commerce/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

const (
	// dealDays is how long an approval lasts.
	dealDays = 90
	// minFilter is the shortest text that the list of deals searches for.
	minFilter = 3
)

type deal struct {
	commerce.Deal
	parties

	files []*file
}

func oldestDealFirst(a, b *deal) int { return cmp.Compare(a.CreateReferenceID, b.CreateReferenceID) }

// covers reports whether a sale to customer can be made under the deal.
func (d *deal) covers(customer *account) bool {
	return d.customer == customer && (d.Status == commerce.DealStatusApproved || d.Status == commerce.DealStatusClosedWon)
}

func (f *Fake) moveDeal(d *deal, status commerce.DealStatus) {
	d.Status, d.OpportunityStage = status, status
	f.emit("deal_registration", statusChange{Deal: dealEvent{d.CreateReferenceID, d.DealRegNumber, status}})
}

func (f *Fake) approveDeal(d *deal) {
	expiry := f.today() + dealDays
	d.ApprovedDate, d.OriginalExpiryDate = f.today().date(), expiry.date()
	f.moveDeal(d, commerce.DealStatusApproved)
	f.at((expiry + 1).start(), func() {
		if d.Status == commerce.DealStatusApproved {
			f.moveDeal(d, commerce.DealStatusExpired)
		}
	})
}

// CreateDeal takes a deal, which waits for the reviewer.
func (f *Fake) CreateDeal(_ context.Context, r server.CreateDealRequestObject) (server.CreateDealResponseObject, error) {
	if err := checkProviders(r.Body.ProfessionalServicesDeliveredBy); err != nil {
		return nil, err
	}
	d := &deal{}
	problems, err := triage(commerce.OpCreateDeal, f.openDeal(d, r.Body, r.Params.InvoiceOwner))
	if err != nil {
		return nil, err
	}
	d.CreateReferenceID = f.next("DR-")
	f.deals[d.CreateReferenceID] = d
	failed := len(problems) > 0
	f.dealList.put(failed, d)
	if failed {
		d.Status, d.StatusDetail.FailureReason = commerce.DealStatusSubmitFailed, problems[0].Description
		return server.CreateDeal201JSONResponse{CreateReferenceID: d.CreateReferenceID, Status: d.Status, Errors: problems}, nil
	}
	d.DealRegNumber, d.Status, d.OpportunityStage = f.next("D-"), commerce.DealStatusPendingReview, commerce.DealStatusPendingReview
	f.deals[d.DealRegNumber] = d
	f.env.Record(d.CreateReferenceID, "")
	return server.CreateDeal201JSONResponse{
		CreateReferenceID: d.CreateReferenceID, DealRegNumber: d.DealRegNumber, Status: commerce.DealStatusSubmitted,
	}, nil
}

// UpdateDeal revises a returned deal and submits it again. A revision that breaks a rule leaves the deal as it was.
func (f *Fake) UpdateDeal(_ context.Context, r server.UpdateDealRequestObject) (server.UpdateDealResponseObject, error) {
	if err := checkProviders(r.Body.ProfessionalServicesDeliveredBy); err != nil {
		return nil, err
	}
	d := f.deals[r.DealRegKey]
	switch {
	case d == nil:
		return nil, fake.RefuseStatus(http.StatusNotFound, "No deal has this key.")
	case d.Status != commerce.DealStatusReturned:
		return nil, fake.RefuseStatus(http.StatusBadRequest, fmt.Sprintf("Only a returned deal can be updated, and this one is %s.", d.Status))
	}
	revised := *d
	if err := f.reviseDeal(&revised, r.Body); err != nil {
		return nil, refusalBy(commerce.OpUpdateDeal, err)
	}
	*d = revised
	d.StatusDetail = commerce.DealReview{}
	f.moveDeal(d, commerce.DealStatusPendingReview)
	f.env.Record(d.CreateReferenceID, "")
	return server.UpdateDeal200Response{}, nil
}

// GetDeal returns a deal by its reference or its number.
func (f *Fake) GetDeal(_ context.Context, r server.GetDealRequestObject) (server.GetDealResponseObject, error) {
	d := f.deals[r.DealRegKey]
	if d == nil {
		return nil, fake.Refuse(commerce.ErrGetDealNotFound, "")
	}
	return server.GetDeal200JSONResponse(d.Deal), nil
}

// ListDeals lists the deals that were submitted or, if asked for alone, those that failed to be.
func (f *Fake) ListDeals(_ context.Context, r server.ListDealsRequestObject) (server.ListDealsResponseObject, error) {
	p := r.Params
	filter := partyFilter{
		p.EndCustomerName, p.EndCustomerCRMAccountNumber, p.EndCustomerZoomAccountNumber,
		p.SubResellerName, p.SubResellerCRMAccountNumber, "", p.InvoiceOwnerCRMAccountNumber,
	}
	failed := slices.Contains(p.Statuses, commerce.DealStatusSubmitFailed)
	short := func(text string) bool { return text != "" && !longer(text, minFilter-1) }
	if err := cmp.Or(checkNameFilters(commerce.ErrListDealsBadNameFilter, filter.names()...), firstBroken([]rule{
		{short(p.DealRegNumber), commerce.ErrListDealsNumberTooShort},
		{short(p.CreateReferenceID), commerce.ErrListDealsReferenceTooShort},
		{short(filter.customerName), commerce.ErrListDealsNameTooShort},
		{short(filter.customerCRM) || short(filter.subResellerCRM) || short(filter.ownerCRM), commerce.ErrListDealsCRMNumberTooShort},
		{failed && len(p.Statuses) > 1, commerce.ErrListDealsMixedStatuses},
	})); err != nil {
		return nil, err
	}
	from, to := dayOf(p.From), dayOf(p.To)
	var q query[*deal]
	q.listed(f.env, func(d *deal) string { return d.CreateReferenceID })
	q.equal(p.DealRegNumber, func(d *deal) string { return d.DealRegNumber })
	q.equal(p.CreateReferenceID, func(d *deal) string { return d.CreateReferenceID })
	q.where(len(p.Statuses) > 0, func(d *deal) bool { return slices.Contains(p.Statuses, d.Status) })
	q.where(from != 0 || to != 0, func(d *deal) bool { return dayOf(d.ExpectedCloseDate).within(from, to) })
	q.where(filter.isSet(), func(d *deal) bool { return filter.matches(d.parties) })

	page, pages := q.numberedPage(f, f.dealList.rows(failed), func(d *deal) day { return dayOf(d.SubmittedDate) }, p.PageNumber, p.PageSize)
	return server.ListDeals200JSONResponse{PageCount: pages, Deals: fake.Mapped(page, (*deal).row)}, nil
}

func (d *deal) row() commerce.DealSummary {
	return commerce.DealSummary{
		DealRegNumber:                d.DealRegNumber,
		CreateReferenceID:            d.CreateReferenceID,
		DealName:                     d.DealName,
		ProgramName:                  d.ProgramName,
		Status:                       d.Status,
		OpportunityStage:             d.OpportunityStage,
		Opportunity:                  d.Opportunity,
		EndCustomer:                  d.EndCustomer,
		EstimatedMRR:                 d.EstimatedMRR,
		Currency:                     d.Currency,
		SubmittedDate:                d.SubmittedDate,
		OriginalExpiryDate:           d.OriginalExpiryDate,
		ExpectedCloseDate:            d.ExpectedCloseDate,
		InvoiceOwnerCRMAccountNumber: d.InvoiceOwner.CRMAccountNumber,
		PartnerSalesRep:              fullName(d.SalesRepresentative.SalesRepContact),
	}
}
