package sandbox_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

var (
	billingDesk = billing.Contact{
		FirstName: "Billing", LastName: "Desk", Email: "billing@harbor.example.com", PhoneNumber: "207-555-0142",
		Address: "18 Wharf Road", City: "Portland", State: "ME", Zip: "04101", Country: "US",
	}
	twoWebinars   = sandbox.Plan{Key: "plan_webinar", Type: "webinar500_yearly", Bought: 2, Used: 1}
	cancelBase    = billing.BasePlanCancellation{Action: billing.CancellationActionCancel, Reason: billing.CancellationReasonTooExpensive}
	oneMoreHost   = billing.BasePlanUpdate{Type: "business_yearly", IncreasingHosts: new(1)}
	proPurchase   = billing.PlansRequest{Contact: billingDesk, Base: billing.BasePlanRequest{Type: "monthly", Hosts: new(3)}}
	bothEncodings = map[string][]api.CallOption{"JSON": nil, "multipart": {zoom.Multipart()}}
)

func (r rig) hosts(t *testing.T, id string) int {
	t.Helper()
	plans, err := r.zoom.Billing.Plans.Get(t.Context(), id)
	require.NoError(t, err)
	return *plans.Base.Hosts
}

func TestPurchaseKeepsEachProductInItsOwnShape(t *testing.T) {
	r := newRig(t, sandbox.Empty())
	id, plans := r.AddCustomer(sandbox.Customer{}).SubAccountID, r.zoom.Billing.Plans
	item := func(code string, hosts int) billing.PlanItem { return billing.PlanItem{Type: code, Hosts: &hosts} }
	purchase := proPurchase
	purchase.SubscriptionOptions.PONumber = "PO-7"
	purchase.Webinar = []billing.PlanItem{item("webinar500_monthly", 2), item("webinar1000_monthly", 1)}
	purchase.RoomConnector = item("roomconnector_monthly", 4)
	purchase.Audio = billing.AudioRequest{Type: "tollfree_payongo", TollFreeCountries: "US,CA"}
	purchase.Phone.Calling = []billing.PlanItem{item("phone_calling_usca_monthly_unlimited", 5)}
	purchase.ContactCenter.Packages = []billing.PlanItem{item("zccp_monthly", 6)}
	purchase.Node.Base = item("znode_monthly", 7)
	purchase.Recording = "cmr_monthly_commitment_40"
	require.NoError(t, errOf(plans.Subscribe(t.Context(), id, purchase)))

	got, err := plans.Get(t.Context(), id)
	require.NoError(t, err)
	assert.Len(t, got.Webinar, 2)
	assert.Equal(t, "2026-04-10", got.Base.NextInvoiceDate.String())
	assert.Equal(t, "US,CA", got.Audio.TollFreeCountries)
	assert.Equal(t, []int{4, 5, 6, 7},
		[]int{*got.RoomConnector.Hosts, *got.Phone.Calling[0].Hosts, *got.ContactCenter.Packages[0].Hosts, *got.Node.Base.Hosts})
	assert.Equal(t, billing.PlanStatusActive, got.RecordingStatus)

	usage, err := plans.Usage(t.Context(), id)
	require.NoError(t, err)
	assert.Equal(t, []int{4, 7}, []int{*usage.RoomConnector[0].Hosts, *usage.NodeBase.Hosts})
	assert.Equal(t, purchase.Recording, usage.Recording.Type)
	assert.Empty(t, usage.Unknown, "usage omits Phone and Contact Center")
	assert.Equal(t, "PO-7", r.Ledger()[0].PONumber)
}

func TestUnknownPlanKeyShowsInPlansAndUsage(t *testing.T) {
	r := newRig(t, sandbox.Empty())
	id := r.paying(sandbox.Plan{Key: "plan_holo", Type: "holo_yearly", Bought: 6, Used: 2})

	plans, err := r.zoom.Billing.Plans.Get(t.Context(), id)
	require.NoError(t, err)
	assert.Contains(t, string(plans.Unknown["plan_holo"]), `"hosts":6`)
	usage, err := r.zoom.Billing.Plans.Usage(t.Context(), id)
	require.NoError(t, err)
	assert.JSONEq(t, `{"type": "holo_yearly", "hosts": 6, "usage": 2}`, string(usage.Unknown["plan_holo"]))
}

func TestRepeatedIncreaseBuysTwiceAndShowsInPlansUsageAndRenewals(t *testing.T) {
	for name, encoding := range bothEncodings {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, sandbox.Empty())
			id := r.paying()
			for range 2 {
				require.NoError(t, r.zoom.Billing.Plans.UpdateBase(t.Context(), id, oneMoreHost, encoding...))
			}

			assert.Equal(t, 14, r.hosts(t, id))
			usage, err := r.zoom.Billing.Plans.Usage(t.Context(), id)
			require.NoError(t, err)
			assert.Equal(t, []int{14, 7}, []int{*usage.Base.Hosts, *usage.Base.Used})
			renewals := allOf(t, r.zoom.Billing.Renewals.All(t.Context(), billing.ListRenewalsParams{}))
			require.Len(t, renewals, 1)
			assert.Equal(t, "3360.00", renewals[0].TotalRenewalAmount.String(), "14 hosts at 20 for 12 months")
			assert.Len(t, r.Ledger(), 2)
		})
	}
}

func TestCancelledPlansLastUntilThePaidPeriodEnds(t *testing.T) {
	for name, encoding := range bothEncodings {
		t.Run(name, func(t *testing.T) {
			r, ctx := newRig(t, sandbox.Empty()), t.Context()
			id, b := r.paying(twoWebinars), r.zoom.Billing
			require.ErrorIs(t, b.Plans.CancelBase(ctx, id, cancelBase, encoding...), billing.ErrCancelBasePlanNotEligible)
			require.NoError(t, b.Plans.CancelAddon(ctx, id, billing.AddonCancellation{Type: twoWebinars.Type}))
			require.NoError(t, b.Plans.CancelBase(ctx, id, cancelBase, encoding...))

			r.Advance(19 * oneDay)
			plans, err := b.Plans.Get(ctx, id)
			require.NoError(t, err)
			assert.Equal(t, billing.PlanStatusCanceled, plans.Base.Status)
			assert.Empty(t, allOf(t, b.Renewals.All(ctx, billing.ListRenewalsParams{})))
			require.ErrorIs(t, b.SubAccounts.Disassociate(ctx, id), billing.ErrDisassociateSubAccountPaidAccount)

			r.Advance(oneDay)
			require.ErrorIs(t, errOf(b.Plans.Usage(ctx, id)), billing.ErrGetPlanUsageUnpaidAccount)
			require.NoError(t, b.SubAccounts.Disassociate(ctx, id))
			require.ErrorIs(t, errOf(b.SubAccounts.Get(ctx, id)), billing.ErrGetSubAccountNotFound)
		})
	}
}

func TestAddonIsBoughtOnceAndThenChanged(t *testing.T) {
	r, ctx := newRig(t, sandbox.Empty()), t.Context()
	id, plans := r.paying(), r.zoom.Billing.Plans
	rooms := billing.AddonRequest{Type: "zroom_monthly", Hosts: new(2)}
	require.NoError(t, errOf(plans.AddAddon(ctx, id, rooms)))
	require.ErrorIs(t, errOf(plans.AddAddon(ctx, id, rooms)), billing.ErrAddAddonNotAllowed)
	require.NoError(t, plans.UpdateAddon(ctx, id, billing.AddonUpdate{Type: "zroom_yearly", Hosts: 5}))

	receipt, err := plans.AddAddon(ctx, id, billing.AddonRequest{Type: "plan_phone", Phone: billing.PhoneRequest{
		Base:    billing.CalloutRequest{Type: "phone_payongo"},
		Calling: []billing.PlanItem{{Type: "phone_calling_usca_monthly_unlimited", Hosts: new(3)}},
	}})
	require.NoError(t, err)
	assert.Equal(t, "zroom_yearly", receipt.Rooms.Type)
	assert.Equal(t, []int{5, 3}, []int{*receipt.Rooms.Hosts, *receipt.Phone.Calling[0].Hosts})

	require.NoError(t, plans.CancelAddon(ctx, id, billing.AddonCancellation{Type: "phone_type"}))
	got, err := plans.Get(ctx, id)
	require.NoError(t, err)
	assert.Equal(t, billing.PlanStatusCanceled, got.Phone.Calling[0].Status)
	assert.Equal(t, billing.PlanStatusActive, got.Rooms.Status)
}

func TestRefusedPlanChangesHaveZoomsCodeAndChangeNothing(t *testing.T) {
	r, ctx := newRig(t, sandbox.Empty()), t.Context()
	paid, free, plans := r.paying(twoWebinars), r.AddCustomer(sandbox.Customer{}).SubAccountID, r.zoom.Billing.Plans
	base := func(id, code string, hosts int) error {
		return plans.UpdateBase(ctx, id, billing.BasePlanUpdate{Type: code, Hosts: &hosts})
	}
	addon := func(id, code string) error {
		return plans.UpdateAddon(ctx, id, billing.AddonUpdate{Type: code, Hosts: 1})
	}
	oddTerm, pastStart := proPurchase, proPurchase
	oddTerm.SubscriptionOptions.ContractTerm = 7
	pastStart.SubscriptionOptions.ServiceEffectiveDate = wire.NewDate(2026, 1, 1)

	for want, err := range map[*wire.ErrorCode]error{
		billing.ErrGetPlansAccountNotFound:       errOf(plans.Get(ctx, "nobody")),
		billing.ErrSubscribePlansNotEligible:     errOf(plans.Subscribe(ctx, paid, proPurchase)),
		billing.ErrSubscribePlansBadContractTerm: errOf(plans.Subscribe(ctx, free, oddTerm)),
		billing.ErrSubscribePlansNotAllowed:      errOf(plans.Subscribe(ctx, free, pastStart)),
		billing.ErrUpdateBasePlanNotEligible:     base(free, "yearly", 2),
		billing.ErrUpdateBasePlanPlanMismatch:    base(paid, "business_yearly", 9),
		billing.ErrUpdateBasePlanNotAllowed:      base(paid, "yearly", 6),
		billing.ErrAddAddonNotAllowed:            errOf(plans.AddAddon(ctx, free, billing.AddonRequest{Type: "zwb_monthly", Hosts: new(1)})),
		billing.ErrUpdateAddonNotAllowed:         addon(paid, "teapot"),
		billing.ErrUpdateAddonNoSubscription:     addon(paid, "zroom_yearly"),
		billing.ErrUpdateAddonChangeRefused:      addon(free, "zroom_yearly"),
		billing.ErrCancelAddonNotEligible:        plans.CancelAddon(ctx, paid, billing.AddonCancellation{Type: "business_yearly"}),
	} {
		assert.ErrorIs(t, err, want)
	}
	assert.Empty(t, r.Ledger())
	assert.Equal(t, 12, r.hosts(t, paid))
}

func TestTermRenewsOnlyWithAutoRenew(t *testing.T) {
	r, ctx := newRig(t, sandbox.Empty()), t.Context()
	stays, leaves, accounts := r.paying(), r.paying(), r.zoom.Billing.SubAccounts
	require.NoError(t, accounts.UpdateOptions(ctx, leaves, billing.SubAccountOptions{BillingAutoRenew: new(false)}))
	r.Advance(20 * oneDay)

	renewed, err := accounts.Get(ctx, stays)
	require.NoError(t, err)
	assert.Equal(t, "2027-03-30T00:00:00Z", renewed.SubscriptionEndTime.String())
	ended, err := accounts.Get(ctx, leaves)
	require.NoError(t, err)
	assert.Equal(t, billing.AccountTypeFree, ended.AccountType)
}

func TestTrialEndsAfterItsMonthAndTheAccountCanThenBuy(t *testing.T) {
	r, ctx := newRig(t, sandbox.Empty()), t.Context()
	id, plans := r.AddCustomer(sandbox.Customer{}).SubAccountID, r.zoom.Billing.Plans
	trial := proPurchase
	trial.Base.Type = "free_trial"
	require.NoError(t, errOf(plans.Subscribe(ctx, id, trial)))

	r.Advance(30 * oneDay)
	require.ErrorIs(t, errOf(plans.Subscribe(ctx, id, proPurchase)), billing.ErrSubscribePlansNotEligible)
	r.Advance(oneDay)
	assert.NoError(t, errOf(plans.Subscribe(ctx, id, proPurchase)))
}

func TestPaidPlanCannotBecomeATrial(t *testing.T) {
	r := newRig(t, sandbox.Empty())
	err := r.zoom.Billing.Plans.UpdateBase(t.Context(), r.paying(), billing.BasePlanUpdate{Type: "free_trial", Hosts: new(12)})
	assert.ErrorIs(t, err, billing.ErrUpdateBasePlanPlanMismatch)
}

func TestMonthlyPlanThatTurnsYearlyGetsATermOfAYear(t *testing.T) {
	r, ctx := newRig(t, sandbox.Empty()), t.Context()
	id, b := r.AddCustomer(sandbox.Customer{}).SubAccountID, r.zoom.Billing
	require.NoError(t, errOf(b.Plans.Subscribe(ctx, id, proPurchase)))
	require.NoError(t, b.Plans.UpdateBase(ctx, id, billing.BasePlanUpdate{Type: "yearly", Hosts: new(4)}))

	r.Advance(31 * oneDay)

	assert.Equal(t, []string{"2026-03-10 45.00", "2026-03-10 15.00", "2026-04-10 720.00"}, r.invoiced(t, id))
	account, err := b.SubAccounts.Get(ctx, id)
	require.NoError(t, err)
	assert.Equal(t, "2027-04-10T00:00:00Z", account.SubscriptionEndTime.String())
}
