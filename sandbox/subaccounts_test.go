package sandbox_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestCreatedSubAccountIsFoundByItsOwnerAndTakesTheAddress(t *testing.T) {
	r, ctx := newRig(t), t.Context()
	accounts := r.zoom.Billing.SubAccounts
	request := billing.SubAccountRequest{
		AccountName: "Harbor Dental", FirstName: "Account", LastName: "Owner", Email: "owner@harbor.example.com", Password: "Pass-1234",
		Options: billing.SubAccountOptions{PayMode: billing.PayModeSub},
	}
	require.ErrorIs(t, errOf(accounts.Create(ctx, request)), billing.ErrCreateSubAccountWeakPassword)
	request.Password = "Example-Only-7"
	receipt, err := accounts.Create(ctx, request)
	require.NoError(t, err)

	found := allOf(t, accounts.All(ctx, billing.ListSubAccountsParams{Email: "Owner@Harbor.example.com"}))
	require.Len(t, found, 1)
	assert.Equal(t, receipt.ID, found[0].ID)
	require.ErrorIs(t, errOf(accounts.Create(ctx, request)), billing.ErrCreateSubAccountEmailTaken)
	require.ErrorIs(t, errOf(r.zoom.Billing.Plans.Get(ctx, receipt.ID)), billing.ErrGetPlansSelfPaid)
}

func TestReleasingAnAccountBetweenPagesSkipsNoOther(t *testing.T) {
	r, ctx := newRig(t, sandbox.Empty()), t.Context()
	for range 4 {
		r.AddCustomer(sandbox.Customer{})
	}
	accounts := r.zoom.Billing.SubAccounts
	first, err := accounts.List(ctx, billing.ListSubAccountsParams{PageSize: 2})
	require.NoError(t, err)
	require.NoError(t, accounts.Disassociate(ctx, first.Accounts[0].ID))

	second, err := accounts.List(ctx, billing.ListSubAccountsParams{PageSize: 2, NextPageToken: first.NextPageToken})
	require.NoError(t, err)
	assert.Equal(t, r.Customers()[2].SubAccountID, second.Accounts[0].ID)
	assert.Empty(t, second.NextPageToken)
}

func TestContactUpdateChangesOnlyTheFieldsSent(t *testing.T) {
	r, ctx := newRig(t, sandbox.Empty()), t.Context()
	id, contacts := r.AddCustomer(sandbox.Customer{}).SubAccountID, r.zoom.Billing.Contacts
	require.ErrorIs(t, contacts.Update(ctx, id, billing.ContactUpdate{Apt: "4"}), billing.ErrUpdateContactNoPlan)
	require.NoError(t, errOf(r.zoom.Billing.Plans.Subscribe(ctx, id, proPurchase)))
	require.NoError(t, contacts.Update(ctx, id, billing.ContactUpdate{Apt: "4"}))
	require.ErrorIs(t, contacts.Update(ctx, id, billing.ContactUpdate{Apt: "5", Country: "Maine"}), billing.ErrUpdateContactNotAllowed)

	want := billingDesk
	want.Apt = "4"
	got, err := contacts.Get(ctx, id)
	require.NoError(t, err)
	assert.Equal(t, want, *got)
}

func TestRenewalsPageThroughTheIntervalNearestFirst(t *testing.T) {
	r := newRig(t)
	r.AddCustomers(400)
	var want, got, days []string
	for _, c := range r.Customers() {
		if len(c.Plans) > 0 && c.Renewal.Before(tenthOfMarch.AddDate(0, 0, 60)) {
			want = append(want, c.SubAccountID)
		}
	}
	for _, renewal := range allOf(t, r.zoom.Billing.Renewals.All(t.Context(), billing.ListRenewalsParams{Interval: 60, PageSize: 7})) {
		got, days = append(got, renewal.AccountID), append(days, renewal.NextRenewalDate.String())
	}
	assert.ElementsMatch(t, want, got)
	assert.True(t, slices.IsSortedFunc(days, strings.Compare))
	assert.ErrorIs(t, errOf(r.zoom.Billing.Renewals.List(t.Context(), billing.ListRenewalsParams{Interval: 45})),
		billing.ErrListRenewalsBadParameter)
}

func TestPageTokensExpireAfterFifteenMinutes(t *testing.T) {
	r, ctx := newRig(t), t.Context()
	renewals, accounts := r.zoom.Billing.Renewals, r.zoom.Billing.SubAccounts
	renewalPage, err := renewals.List(ctx, billing.ListRenewalsParams{PageSize: 1})
	require.NoError(t, err)
	accountPage, err := accounts.List(ctx, billing.ListSubAccountsParams{PageSize: 1})
	require.NoError(t, err)
	next := billing.ListRenewalsParams{NextPageToken: renewalPage.NextPageToken}

	r.Advance(14 * time.Minute)
	require.NoError(t, errOf(renewals.List(ctx, next)))
	r.Advance(time.Minute)
	require.ErrorIs(t, errOf(renewals.List(ctx, next)), billing.ErrListRenewalsBadPageToken)
	require.ErrorIs(t, errOf(accounts.List(ctx, billing.ListSubAccountsParams{NextPageToken: accountPage.NextPageToken})), api.ErrInvalid)
}
