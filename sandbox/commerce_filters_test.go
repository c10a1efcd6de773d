package sandbox_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestAccountsAreFilteredByStatus(t *testing.T) {
	s := newShop(t)
	require.NoError(t, errOf(s.Accounts.Create(t.Context(), newAccount("it"))))
	for status, want := range map[commerce.AccountStatus][]string{
		commerce.AccountStatusSubmitted: {"Quay Optics"}, commerce.AccountStatusSuccess: {"Harbor Dental"}, commerce.AccountStatusFailure: nil,
	} {
		found := allOf(t, s.Accounts.All(t.Context(), commerce.ListAccountsParams{Status: status}))
		assert.Equal(t, want, fake.Mapped(found, func(a commerce.AccountSummary) string { return a.AccountName }), status)
	}
}

func TestBillingDocumentsAreFilteredByEitherNumberOfTheCustomer(t *testing.T) {
	s := newShop(t)
	s.subscribe()
	s.customer = s.AddCustomer(sandbox.Customer{Name: "Quay Optics"})
	customer := s.subscription(s.subscribe()).EndCustomerAccount
	for _, params := range []commerce.ListBillingDocumentsParams{
		{EndCustomerCRMAccountNumber: customer.CRMAccountNumber}, {EndCustomerZoomAccountNumber: customer.ZoomAccountNumber},
	} {
		found := allOf(t, s.BillingDocuments.All(t.Context(), params))
		require.Len(t, found, 1)
		assert.Equal(t, []string{"Quay Optics"}, found[0].CustomerNames)
	}
}

func TestQuotesAreFilteredByTransactionType(t *testing.T) {
	s := newShop(t)
	amendment := commerce.QuoteRequest{Header: commerce.QuoteHeader{QuoteDate: s.today()}, AmendSubscriptions: []commerce.QuoteAmendment{{
		SubscriptionNumber: s.subscribe(),
		UpdateOffers:       []commerce.QuoteOfferUpdate{{OfferPriceListID: sandbox.PriceListPro, Quantity: new(12), StartDate: s.today()}},
	}}}
	for kind, want := range map[commerce.TransactionType]string{
		commerce.TransactionTypeNew: s.ask(s.newQuote()), commerce.TransactionTypeAmend: s.ask(amendment),
	} {
		found := allOf(t, s.Quotes.All(t.Context(), commerce.ListQuotesParams{TransactionType: kind}))
		require.Len(t, found, 1)
		assert.Equal(t, want, found[0].QuoteReferenceID)
	}
}

func TestListInAQueryMayHaveSpacesAfterItsCommas(t *testing.T) {
	s, ctx := newShop(t), t.Context()
	require.NoError(t, s.Approve(s.register(s.newDeal())))
	s.register(s.newDeal())

	assert.Len(t, allOf(t, s.Deals.All(ctx, commerce.ListDealsParams{Statuses: []commerce.DealStatus{"submitted, approved"}})), 1)
	assert.Len(t, allOf(t, s.Accounts.All(ctx, commerce.ListAccountsParams{
		RelationshipType: commerce.RelationshipSiblings, PartnerTypes: []commerce.PartnerType{"Reseller, Distributor"},
	})), 1)
	list, err := s.Campaigns.List(ctx, commerce.ListCampaignsParams{
		EndCustomerCRMAccountNumber: s.customer.CRMAccountNumber, CampaignMemberCRMContactNumber: s.customer.CRMContactNumber,
		ProductGroups: []string{"Zoom Workplace, Zoom Phone"},
	})
	require.NoError(t, err)
	assert.Len(t, list.Campaigns, 2)
}

func TestZoomsExamplesBeyondItsOwnEnumsAreAccepted(t *testing.T) {
	s, ctx := newShop(t), t.Context()
	deal := s.newDeal()
	deal.ProfessionalServicesDeliveredBy = "Zoom, Partner"
	assert.Equal(t, deal.ProfessionalServicesDeliveredBy, s.deal(s.register(deal)).ProfessionalServicesDeliveredBy)
	deal.ProfessionalServicesDeliveredBy = "Zoom, Teapot"
	require.ErrorIs(t, errOf(s.Deals.Create(ctx, deal)), api.ErrInvalid)

	purchase := proPurchase
	purchase.Contact.EmployeeCount = "many"
	require.ErrorIs(t, errOf(s.zoom.Billing.Plans.Subscribe(ctx, s.customer.SubAccountID, purchase)), billing.ErrSubscribePlansNotAllowed)
	purchase.Contact.EmployeeCount = "15"
	require.NoError(t, errOf(s.zoom.Billing.Plans.Subscribe(ctx, s.customer.SubAccountID, purchase)))
	contact, err := s.zoom.Billing.Contacts.Get(ctx, s.customer.SubAccountID)
	require.NoError(t, err)
	assert.Equal(t, billing.EmployeeCountUpTo50, contact.EmployeeCount, "replies give a range")
}
