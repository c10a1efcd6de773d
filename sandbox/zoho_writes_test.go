package sandbox_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func bakery(domain string) zohomail.OrganizationRequest {
	return zohomail.OrganizationRequest{
		DomainName: domain, Name: "Corner Bakery", Plan: zohomail.StartingPlanBasicTrial,
		Email: "owner@bakery.example.org", FirstName: "Office", LastName: "Desk", Password: "made-up-Passw0rd",
	}
}

func TestZohoOrganisationWhoseReplyIsLostExistsOnceAndCanBeFound(t *testing.T) {
	r, ctx := newRig(t), t.Context()
	r.Inject(sandbox.Fault{Operation: zohomail.OpCreateOrganization, Kind: sandbox.ApplyThenDrop})

	require.ErrorIs(t, errOf(r.zoho.Organizations.Create(ctx, bakery("Bakery.example.com"))), api.ErrOutcomeUnknown)
	assert.ErrorIs(t, errOf(r.zoho.Organizations.Create(ctx, bakery("bakery.example.com"))), api.ErrInvalid, "the domain is taken")
	assert.ErrorIs(t, errOf(r.zoho.Organizations.Create(ctx, bakery("bakery"))), api.ErrInvalid)

	found, err := r.zoho.Organizations.ListCustomers(ctx, zohomail.ListCustomersParams{Domain: "bakery.example.com"})
	require.NoError(t, err)
	require.Len(t, found, 1)
	assert.Equal(t, "Workplace Standard", found[0].BasePlan)
	assert.Equal(t, []sandbox.LedgerEntry{
		{Operation: zohomail.OpCreateOrganization, Time: tenthOfMarch, Reference: strconv.FormatInt(found[0].OrgID, 10)},
	}, r.Ledger())

	r.Advance(15 * oneDay)
	all, err := r.zoho.Organizations.ListCustomers(ctx, zohomail.ListCustomersParams{})
	require.NoError(t, err)
	own, err := r.zoho.Organizations.Current(ctx)
	require.NoError(t, err)
	require.Len(t, all, *own.PartnerOrgCount)
	assert.Equal(t, "Mail Free", all[len(all)-1].BasePlan, "the trial has ended")
}

func TestZohoUserTakesOnlyLicencesThatAreFreeAndTheCountsFollow(t *testing.T) {
	r, ctx := newRig(t, sandbox.Empty()), t.Context()
	added := r.AddCustomer(sandbox.Customer{Zoho: &sandbox.ZohoOrg{
		Plans:  []sandbox.ZohoPlan{{Name: "Mail Lite", Bought: 3, Used: 3}, {Name: "Mail Premium", Bought: 1}},
		Addons: []sandbox.ZohoPlan{{Name: "25 gb", Bought: 3, Used: 1}},
	}})
	zoid := added.Zoho.ID
	before := allOf(t, r.zoho.Storage.All(ctx, zoid, zohomail.ListStorageParams{}))
	plan := func(plan zohomail.UserPlan) zohomail.StorageUpdate {
		return zohomail.StorageUpdate{Mode: zohomail.StorageModePlan, Plan: plan}
	}
	addons := func(addons ...string) zohomail.StorageUpdate {
		return zohomail.StorageUpdate{Mode: zohomail.StorageModeAddons, Addons: addons}
	}

	require.NoError(t, r.zoho.Storage.Update(ctx, zoid, before[1].UserID, plan(zohomail.UserPlanMailPremium)))
	require.NoError(t, r.zoho.Storage.Update(ctx, zoid, before[1].UserID, addons("25gb:2")))
	for name, update := range map[string]zohomail.StorageUpdate{
		"a plan that is used up":    plan(zohomail.UserPlanMailPremium),
		"a plan that is not bought": plan(zohomail.UserPlanBasic),
		"too many units":            addons("25gb:2"),
		"one bad add-on of two":     addons("25gb:0", "50gb:1"),
		"no units":                  addons("25gb"),
		"the other mode's field":    {Mode: zohomail.StorageModeAddons, Plan: zohomail.UserPlanNewMail5GB},
	} {
		assert.ErrorIs(t, r.zoho.Storage.Update(ctx, zoid, before[0].UserID, update), api.ErrInvalid, name)
	}
	assert.ErrorIs(t, r.zoho.Storage.Update(ctx, zoid, 42, addons("25gb:0")), api.ErrNotFound)

	after := allOf(t, r.zoho.Storage.All(ctx, zoid, zohomail.ListStorageParams{}))
	assert.Equal(t, []zohomail.UserStorage{before[0], after[1], before[2]}, after)
	assert.Equal(t, "mailPremium", after[1].Plan)
	assert.Equal(t, "100", after[1].TotalStorage.String())
	sub, err := r.zoho.Subscriptions.Get(ctx, zoid)
	require.NoError(t, err)
	assert.Equal(t, []int{2, 1, 3}, []int{*sub.Entitlements[0].Assigned, *sub.Entitlements[1].Assigned, *sub.Entitlements[2].Assigned})
	assert.Len(t, r.Ledger(), 2)
	assert.Equal(t, added, r.Customers()[0])
}
