package sandbox_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestZohoLicencesAgreeAcrossSubscriptionDetailsAndStorage(t *testing.T) {
	r, ctx := newRig(t), t.Context()
	own, err := r.zoho.Organizations.Current(ctx)
	require.NoError(t, err)
	require.Equal(t, r.Customers()[0].Zoho.ID, own.OrgID)

	sub, err := r.zoho.Subscriptions.Get(ctx, own.OrgID)
	require.NoError(t, err)
	users := allOf(t, r.zoho.Storage.All(ctx, own.OrgID, zohomail.ListStorageParams{}))
	plan := sub.Entitlements[0]
	assert.Equal(t, []int{45, 45, 38, 38, 38}, []int{*plan.Purchased, *own.LicenseCount, *plan.Assigned, *own.UserCount, len(users)})

	user, err := r.zoho.Storage.Get(ctx, own.OrgID, users[1].UserID)
	require.NoError(t, err)
	assert.Equal(t, "75", user.TotalStorage.String(), "50 from the plan and 25 from the add-on")
	require.ErrorIs(t, errOf(r.zoho.Storage.Get(ctx, own.OrgID, users[37].UserID+1)), api.ErrNotFound)
	require.ErrorIs(t, errOf(r.zoho.Organizations.Get(ctx, 42)), api.ErrNotFound)
}

func TestZohoTrialEndsAndPaidPlanRenews(t *testing.T) {
	r, ctx := newRig(t, sandbox.Empty()), t.Context()
	org := sandbox.ZohoOrg{Plans: []sandbox.ZohoPlan{{Name: "Mail Lite", Bought: 4, Used: 3}}, Expiry: tenthOfMarch.Add(oneDay)}
	paid := r.AddCustomer(sandbox.Customer{Zoho: &org}).Zoho.ID
	org.Trial = true
	trial := r.AddCustomer(sandbox.Customer{Zoho: &org}).Zoho.ID
	sub, err := r.zoho.Subscriptions.Get(ctx, trial)
	require.NoError(t, err)
	assert.Equal(t, zohomail.SubscriptionTypeTrial, sub.SubscriptionType)

	r.Advance(2 * oneDay)
	sub, err = r.zoho.Subscriptions.Get(ctx, trial)
	require.NoError(t, err)
	assert.Empty(t, sub.Entitlements)
	sub, err = r.zoho.Subscriptions.Get(ctx, paid)
	require.NoError(t, err)
	assert.Equal(t, "2027-03-11T09:00:00Z", sub.ExpiryTime.String())
}
