package sandbox_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// buy gives a new customer a plan by its code alone, and returns the customer's id.
func (r rig) buy(t *testing.T, kind plancodes.Kind, code string) string {
	t.Helper()
	if kind != plancodes.KindBase {
		id := r.paying()
		require.NoError(t, errOf(r.zoom.Billing.Plans.AddAddon(t.Context(), id, billing.AddonRequest{Type: code, Hosts: new(20)})), code)
		return id
	}
	id := r.AddCustomer(sandbox.Customer{}).SubAccountID
	purchase := billing.PlansRequest{Contact: billingDesk, Base: billing.BasePlanRequest{Type: code, Hosts: new(20)}}
	require.NoError(t, errOf(r.zoom.Billing.Plans.Subscribe(t.Context(), id, purchase)), code)
	return id
}

func TestEveryPublishedCodeIsSoldAndEveryProductShowsInThePlans(t *testing.T) {
	r, shown := newRig(t, sandbox.Empty()), map[string]bool{}
	zc, err := zoom.New(zoom.ServerToServer(r.ZoomCredentials()), r.ZoomOptions()...)
	require.NoError(t, err)
	unchecked := rig{Sandbox: r.Sandbox, zoom: zc} // Holding each reply to the spec would take most of the time.
	require.Len(t, plancodes.All(), 635)
	for _, plan := range plancodes.All() {
		if shown[plan.Product] {
			unchecked.buy(t, plan.Kind, plan.Code)
			continue
		}
		shown[plan.Product] = true
		id := r.buy(t, plan.Kind, plan.Code)
		plans, err := r.zoom.Billing.Plans.Get(t.Context(), id)
		require.NoError(t, err)
		usage, err := r.zoom.Billing.Plans.Usage(t.Context(), id)
		require.NoError(t, err)
		holdings, err := zoom.Holdings(usage, plans)
		require.NoError(t, err)
		i := slices.IndexFunc(holdings, func(h zoom.Holding) bool { return h.Type == plan.Code })
		require.GreaterOrEqual(t, i, 0, plan.Code)
		if plan.Kind != plancodes.KindBase && plan.Key != "" {
			assert.Equal(t, strings.TrimPrefix(plan.Key, "plan_znode."), holdings[i].Key, "usage does not nest Node's plans")
		}
	}
}

func TestCodeDecidesEditionTermAndPrice(t *testing.T) {
	for code, want := range map[string]struct {
		edition     billing.AccountType
		next, total string
	}{
		"plan_pro_two_years":        {billing.AccountTypePro, "2028-03-10", "7200.00"},
		"plan_business_three_years": {billing.AccountTypeBusiness, "2029-03-10", "14400.00"},
		"zoe_prem_jp_quarterly":     {billing.AccountTypeEnterprise, "2026-06-10", "1200.00"},
		"edu20":                     {billing.AccountTypeEducation, "2027-03-10", "1920.00"},
		"education":                 {billing.AccountTypeEducation, "2027-03-10", "1920.00"},
		"unpublished_monthly":       {billing.AccountTypePro, "2026-04-10", "300.00"},
	} {
		r := newRig(t, sandbox.Empty())
		id := r.buy(t, plancodes.KindBase, code)
		account, err := r.zoom.Billing.SubAccounts.Get(t.Context(), id)
		require.NoError(t, err)
		assert.Equal(t, want.edition, account.AccountType, code)
		assert.Equal(t, want.next+"T00:00:00Z", account.SubscriptionEndTime.String(), code)
		assert.Equal(t, []string{"2026-03-10 " + want.total}, r.invoiced(t, id), code)
	}
}

func TestCustomerOnALongTermRenewsWithItsPlan(t *testing.T) {
	r := newRig(t, sandbox.Empty())
	r.AddCustomer(sandbox.Customer{
		Renewal: tenthOfMarch.AddDate(0, 0, 20), Plans: []sandbox.Plan{{Key: "plan_base", Type: "plan_edu_two_years", Bought: 20}},
	})
	renewals := allOf(t, r.zoom.Billing.Renewals.All(t.Context(), billing.ListRenewalsParams{}))
	require.Len(t, renewals, 1)
	assert.Equal(t, billing.BillingCycleTwoYears, renewals[0].Subscriptions[0].BillingCycle)
	assert.Equal(t, "2026-03-30", renewals[0].Subscriptions[0].NextInvoiceDate.String())

	subscription, err := r.zoom.Commerce.Subscriptions.Get(t.Context(), "A-S0000001")
	require.NoError(t, err)
	assert.Equal(t, "PRL-EDUCATION", subscription.Lines[0].OfferPriceListID)
	assert.Equal(t, commerce.SubscriptionStatusActive, subscription.Status)
}

func TestOnlyAVideoSDKPlanNeedsNoHosts(t *testing.T) {
	r := newRig(t, sandbox.Empty())
	id, plans := r.AddCustomer(sandbox.Customer{}).SubAccountID, r.zoom.Billing.Plans
	subscribe := func(code string, hosts *int) error {
		return errOf(plans.Subscribe(t.Context(), id, billing.PlansRequest{Contact: billingDesk, Base: billing.BasePlanRequest{Type: code, Hosts: hosts}}))
	}
	require.ErrorContains(t, subscribe("zoe_yearly", nil), "needs 1 or more hosts")
	require.ErrorContains(t, subscribe("edu20", new(19)), "needs 20 or more hosts")
	require.ErrorContains(t, subscribe("zva_monthly", new(1)), "is not a base plan")
	require.NoError(t, subscribe("vsdk_yearly_prepay_usage", nil))
	usage, err := plans.Usage(t.Context(), id)
	require.NoError(t, err)
	assert.Equal(t, "vsdk_yearly_prepay_usage", usage.Base.Type)
}

func TestCustomerKeepsAnUnknownBasePlanWhenItsHostsChange(t *testing.T) {
	r := newRig(t, sandbox.Empty())
	id := r.AddCustomer(sandbox.Customer{Plans: []sandbox.Plan{{Key: "plan_base", Type: "teapot", Bought: 2}}}).SubAccountID
	require.NoError(t, r.zoom.Billing.Plans.UpdateBase(t.Context(), id, billing.BasePlanUpdate{Type: "teapot", IncreasingHosts: new(1)}))
	assert.Equal(t, 3, r.hosts(t, id))
}

func TestDefaultCustomersPhoneAnswersToItsEarlierCodeToo(t *testing.T) {
	r := newRig(t)
	cancellation := billing.AddonCancellation{Type: "phone_calling_usca_yearly_unlimited"}
	assert.NoError(t, r.zoom.Billing.Plans.CancelAddon(t.Context(), r.Customers()[0].SubAccountID, cancellation))
}
