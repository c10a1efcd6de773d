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
