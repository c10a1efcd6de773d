package contract_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/sandbox"
)

func zohoJourney(t *testing.T, w world) {
	zo, ctx := w.Zoho, t.Context()
	w.AddCustomer(sandbox.Customer{Name: "Harbor Dental", Zoho: &sandbox.ZohoOrg{
		Plans:  []sandbox.ZohoPlan{{Name: "Mail Premium", Bought: 30, Used: 23}},
		Addons: []sandbox.ZohoPlan{{Name: "25 gb", Bought: 5, Used: 2}},
	}})

	own, err := zo.Organizations.Current(ctx)
	require.NoError(t, err)
	byID, err := zo.Organizations.Get(ctx, own.OrgID)
	require.NoError(t, err)
	assert.Equal(t, own, byID)

	subscription, err := zo.Subscriptions.Get(ctx, own.OrgID)
	require.NoError(t, err)
	assert.True(t, subscription.IsPaid())
	assert.Len(t, subscription.Addons(), 1)
	require.Len(t, subscription.Plans(), 1)
	assert.Equal(t, new(30), subscription.Plans()[0].Purchased)

	users := collect(t, zo.Storage.All(ctx, own.OrgID, zohomail.ListStorageParams{Limit: 10}))
	require.Len(t, users, 23)
	last, err := zo.Storage.Get(ctx, own.OrgID, users[22].UserID)
	require.NoError(t, err)
	assert.Equal(t, users[22], *last)
}

func zohoPartnerJourney(t *testing.T, w world) {
	zo, ctx := w.Zoho, t.Context()
	created, err := zo.Organizations.Create(ctx, zohomail.OrganizationRequest{
		DomainName: "bakery.example.com", Name: "Corner Bakery", Plan: zohomail.StartingPlanMailPremiumTrial,
		Email: "owner@bakery.example.org", FirstName: "Office", LastName: "Desk", Password: "made-up-Passw0rd",
	})
	require.NoError(t, err)

	customers, err := zo.Organizations.ListCustomers(ctx, zohomail.ListCustomersParams{Domain: "bakery.example.com"})
	require.NoError(t, err)
	assert.Equal(t, []zohomail.Customer{{
		OrgID: created.OrgID, DomainName: "bakery.example.com", SuperAdminEmail: "owner@bakery.example.org", BasePlan: "Mail Premium",
	}}, customers)
	assert.Equal(t, "/api/organization?mode=getCustomerOrgDetails&searchKey=bakery.example.com", w.lastExchange(t).Request.URL.RequestURI())

	admin := only(t, zo.Storage.All(ctx, created.OrgID, zohomail.ListStorageParams{}))
	update := zohomail.StorageUpdate{Mode: zohomail.StorageModePlan, Plan: zohomail.UserPlanMailPremium}
	require.NoError(t, zo.Storage.Update(ctx, created.OrgID, admin.UserID, update))
	assert.JSONEq(t, `{"mode": "updateBaseStorage", "planType": "mailPremium"}`, string(w.lastExchange(t).RequestBody))
	assert.Len(t, w.Ledger(), 2)
}
