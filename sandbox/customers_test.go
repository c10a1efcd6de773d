package sandbox_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// planKeys lists the plan_ keys of a reply, the nested ones dotted.
func planKeys(reply reflect.Type, prefix string) (keys []string) {
	for field := range reply.Fields() {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); strings.HasPrefix(name, "plan_") {
			if keys = append(keys, prefix+name); field.Type.Kind() == reflect.Struct {
				keys = append(keys, planKeys(field.Type, prefix+name+".")...)
			}
		}
	}
	return keys
}

func TestCustomerCanHaveAPlanUnderEveryProductsKey(t *testing.T) {
	r := newRig(t, sandbox.Empty())
	for _, key := range append(planKeys(reflect.TypeFor[billing.Plans](), ""), "plan_new", "plan_phone.plan_new", "plan_znode.plan_new") {
		if strings.HasPrefix(key, "plan_recording_") {
			continue
		}
		id := r.paying(sandbox.Plan{Key: key, Type: "the_one", Bought: 2, Used: 1})
		plans, err := r.zoom.Billing.Plans.Get(t.Context(), id)
		require.NoError(t, err, key)
		usage, err := r.zoom.Billing.Plans.Usage(t.Context(), id)
		require.NoError(t, err, key)
		holdings, err := zoom.Holdings(usage, plans)
		require.NoError(t, err, key)
		assert.Contains(t, fake.Mapped(holdings, func(h zoom.Holding) string { return h.Type }), "the_one", key)
	}
}

func TestPlanKeyThatIsNoProductsIsRefusedAndAddsNobody(t *testing.T) {
	r := newRig(t, sandbox.Empty())
	for _, key := range []string{"", "webinar", "plan_base.x", "plan_webinar.plan_base", "plan_recording_status", "plan_recording_next_invoice_date"} {
		assert.Panics(t, func() { r.paying(sandbox.Plan{Key: key}) }, key)
	}
	assert.Empty(t, r.Customers())
}

func TestCustomerHasOneZoomAccountNumberInBothAPIsAndSharesItWithNone(t *testing.T) {
	r, ctx := newRig(t), t.Context()
	require.NoError(t, errOf(r.zoom.Billing.SubAccounts.Create(ctx, billing.SubAccountRequest{
		AccountName: "Billing only", FirstName: "Account", LastName: "Owner", Email: "owner@harbor.example.com", Password: "Example-Only-7",
	})))
	r.AddCustomers(1)

	names := map[int64]string{}
	for _, a := range allOf(t, r.zoom.Commerce.Accounts.All(ctx, commerce.ListAccountsParams{})) {
		names[a.ZoomAccountNumbers[0]] = a.AccountName
	}
	names[8_000_000_007] = "Billing only"
	for _, a := range allOf(t, r.zoom.Billing.SubAccounts.All(ctx, billing.ListSubAccountsParams{})) {
		assert.Equal(t, a.AccountName, names[a.AccountNumber])
	}
}
