package contract_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/sandbox"
)

func phoneJourney(t *testing.T, w world) {
	plans, ctx := w.Zoom.Billing.Plans, t.Context()
	base := sandbox.Plan{Key: "plan_base", Type: "business_yearly", Bought: 30, Used: 30}
	caller := w.AddCustomer(sandbox.Customer{Plans: []sandbox.Plan{
		base,
		{Key: "plan_phone", Type: "phone_calling_aunz_monthly_metered", Bought: 25, Used: 21},
		{Key: "plan_phone.plan_number", Type: "phone_number_usca_two_year_prepay", Bought: 5, Used: 5},
	}})

	usage, err := plans.Phone(ctx, caller.SubAccountID)
	require.NoError(t, err)
	require.Len(t, usage.CallingPlans, 1)
	require.Len(t, usage.PhoneNumbers, 1)
	calling, numbers := usage.CallingPlans[0], usage.PhoneNumbers[0]
	assert.Equal(t, []int{101, 25, 21, 4}, []int{calling.Type, *calling.Subscribed, *calling.Assigned, *calling.Available})
	assert.Equal(t, []int{5, 5, 0}, []int{*numbers.Subscribed, *numbers.Assigned, *numbers.Available})

	_, err = plans.Phone(ctx, w.AddCustomer(sandbox.Customer{Plans: []sandbox.Plan{base}}).SubAccountID)
	assert.ErrorIs(t, err, billing.ErrGetPhonePlansNotAllowed)
	_, err = plans.Phone(ctx, "nobody")
	assert.ErrorIs(t, err, billing.ErrGetPhonePlansAccountNotFound)
}
