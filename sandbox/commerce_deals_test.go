package sandbox_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func (s *shop) newDeal() commerce.DealRequest {
	return commerce.DealRequest{
		OpportunityName:             "Workplace for the clinics",
		OpportunityType:             commerce.DealProgramDirectReseller,
		EndCustomerCRMAccountNumber: s.customer.CRMAccountNumber,
		EndCustomerCRMContactNumber: s.customer.CRMContactNumber,
		EndCustomerIndustry:         commerce.IndustryCommercial,
		SalesRepCRMContactNumber:    sandbox.SalesRep,
		EstimatedCloseDate:          s.inDays(30),
		EstimatedMRR:                wire.MustDecimal("120"),
		Currency:                    "USD",
		ProductGroups:               []commerce.DealProduct{{Name: commerce.ProductGroupWorkplaceProOrBusiness, Quantity: 10}},
		SalesActivities:             []commerce.SalesActivity{{Type: commerce.SalesActivityTypeDemonstration, Date: s.today()}},
	}
}

// register returns the number of a new deal.
func (s *shop) register(r commerce.DealRequest) string {
	s.t.Helper()
	receipt, err := s.Deals.Create(s.t.Context(), r)
	require.NoError(s.t, err)
	return receipt.DealRegNumber
}

func (s *shop) deal(key string) *commerce.Deal {
	s.t.Helper()
	deal, err := s.Deals.Get(s.t.Context(), key)
	require.NoError(s.t, err)
	return deal
}

func TestOnlyAReturnedDealCanBeUpdated(t *testing.T) {
	s := newShop(t)
	number := s.register(s.newDeal())
	update := commerce.DealUpdate{
		OpportunityName: "Larger", AddProductGroups: []commerce.DealProduct{{Name: commerce.ProductGroupPhone, Quantity: 5}},
	}
	assert.ErrorIs(t, s.Deals.Update(t.Context(), number, update), api.ErrInvalid)
	require.NoError(t, s.Return(number, "Add Phone."))
	assert.Equal(t, "Add Phone.", s.deal(number).StatusDetail.ReturnReason)

	late := commerce.DealUpdate{OpportunityName: "Late", EstimatedCloseDate: s.inDays(-1)}
	assert.ErrorIs(t, s.Deals.Update(t.Context(), number, late), commerce.ErrUpdateDealPastCloseDate)
	assert.Equal(t, "Workplace for the clinics", s.deal(number).DealName)
	require.NoError(t, s.Deals.Update(t.Context(), number, update))

	deal := s.deal(number)
	assert.Equal(t, commerce.DealStatusPendingReview, deal.Status)
	assert.Equal(t, "Larger", deal.DealName)
	assert.Len(t, deal.ProductGroups, 2)
}

func TestOrderCannotCiteADealThatIsPendingDeniedOrExpired(t *testing.T) {
	s := newShop(t)
	pending, denied, expired := s.register(s.newDeal()), s.register(s.newDeal()), s.register(s.newDeal())
	require.NoError(t, s.Fail(denied, "Registered by another partner."))
	require.NoError(t, s.Approve(expired))
	s.Advance(91 * oneDay)

	for number, status := range map[string]commerce.DealStatus{
		pending: commerce.DealStatusPendingReview, denied: commerce.DealStatusDenied, expired: commerce.DealStatusExpired,
	} {
		assert.Equal(t, status, s.deal(number).Status)
		request := s.newOrder("")
		request.Header.DealRegNumber = number
		assert.ErrorIs(t, errOf(s.Orders.Create(t.Context(), request)), api.ErrRejected, status)
	}
}

func TestOrderCannotCiteADealByItsReference(t *testing.T) {
	s := newShop(t)
	number := s.register(s.newDeal())
	require.NoError(t, s.Approve(number))
	request := s.newOrder("")
	request.Header.DealRegNumber = s.deal(number).CreateReferenceID

	assert.ErrorIs(t, errOf(s.Orders.Create(t.Context(), request)), api.ErrRejected)
}

func TestDealIsRefusedWithZoomsCode(t *testing.T) {
	s := newShop(t)
	for want, spoil := range map[error]func(*commerce.DealRequest){
		commerce.ErrCreateDealPastCloseDate:     func(d *commerce.DealRequest) { d.EstimatedCloseDate = s.inDays(-1) },
		commerce.ErrCreateDealProgramNotAllowed: func(d *commerce.DealRequest) { d.OpportunityType = commerce.DealProgramZoomX },
		commerce.ErrCreateDealNoDecisionMaker:   func(d *commerce.DealRequest) { d.MetDecisionMaker = true },
		commerce.ErrCreateDealNoRFPDates:        func(d *commerce.DealRequest) { d.RFPDetails = &commerce.RFP{IsRFP: true} },
	} {
		request := s.newDeal()
		spoil(&request)
		assert.ErrorIs(t, errOf(s.Deals.Create(t.Context(), request)), want)
	}
}

func TestDealThatFailedToSubmitIsListedOnlyWhenAskedForAlone(t *testing.T) {
	s := newShop(t)
	s.register(s.newDeal())
	request := s.newDeal()
	request.EndCustomerCRMContactNumber = "C9"
	receipt, err := s.Deals.Create(t.Context(), request)
	require.ErrorIs(t, err, api.ErrRejected)
	asking := func(statuses ...commerce.DealStatus) commerce.ListDealsParams {
		return commerce.ListDealsParams{Statuses: statuses}
	}

	assert.Len(t, allOf(t, s.Deals.All(t.Context(), asking())), 1)
	failed := allOf(t, s.Deals.All(t.Context(), asking(commerce.DealStatusSubmitFailed)))
	require.Len(t, failed, 1)
	assert.Equal(t, receipt.CreateReferenceID, failed[0].CreateReferenceID)
	_, err = s.Deals.List(t.Context(), asking(commerce.DealStatusSubmitFailed, commerce.DealStatusApproved))
	assert.ErrorIs(t, err, commerce.ErrListDealsMixedStatuses)
}

func TestDealCanBeCreditedToAListedCampaign(t *testing.T) {
	s := newShop(t)
	list, err := s.Campaigns.List(t.Context(), commerce.ListCampaignsParams{
		EndCustomerCRMAccountNumber:    s.customer.CRMAccountNumber,
		CampaignMemberCRMContactNumber: s.customer.CRMContactNumber,
		ProductGroups:                  []string{"Zoom Phone"},
	})
	require.NoError(t, err)
	require.Len(t, list.Campaigns, 1)
	request := s.newDeal()
	request.CampaignNumber = "7002"

	assert.Equal(t, list.Campaigns[0].CampaignName, s.deal(s.register(request)).Campaign)
}

func TestSubResellerThatIsNotThePartnersHasNoCampaigns(t *testing.T) {
	s := newShop(t)
	for subReseller, want := range map[string]int{"A0000003": 1, "A0000009": 0} {
		list, err := s.Campaigns.List(t.Context(), commerce.ListCampaignsParams{
			EndCustomerCRMAccountNumber:    s.customer.CRMAccountNumber,
			CampaignMemberCRMContactNumber: s.customer.CRMContactNumber,
			ProductGroups:                  []string{"Zoom Phone"},
			SubResellerCRMAccountNumber:    subReseller,
		})
		require.NoError(t, err)
		assert.Len(t, list.Campaigns, want, subReseller)
	}
}
