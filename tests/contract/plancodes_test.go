package contract_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/gen/plancodes"
)

func TestPlanCodeIsFoundOnlyInZoomsSpelling(t *testing.T) {
	for _, want := range plancodes.All() {
		got, _ := plancodes.Lookup(want.Code)
		assert.Equal(t, want, got)
	}
	for _, code := range []string{"", "education", "YEARLY", "yearly ", "zzz"} {
		plan, found := plancodes.Lookup(code)
		assert.False(t, found, code)
		assert.Zero(t, plan)
	}
}

func TestPlanCodeTellsWhatItsSpellingHides(t *testing.T) {
	for code, want := range map[string]struct {
		name   string
		kind   plancodes.Kind
		months int
	}{
		"edu20":                           {"Zoom Education", plancodes.KindBase, 12},
		"plan_webinar500_two_years":       {"Zoom Webinars (500 attendees)", plancodes.KindAddon, 24},
		"zmesh_quaterly_prepay":           {"Zoom Mesh", plancodes.KindAddon, 3},
		"cmr_monthly_commitment_40":       {"Zoom Cloud Recording (100 GB)", plancodes.KindAddon, 1},
		"zcc_monthly_usage_prepay_yearly": {"Zoom Contact Center Usage", plancodes.KindContactCenter, 12},
		"phone_payongo":                   {"Zoom Phone Base Plan", plancodes.KindPhone, 0},
	} {
		plan, _ := plancodes.Lookup(code)
		assert.Equal(t, want.name, plan.Name())
		assert.Equal(t, want.kind, plan.Kind, code)
		assert.Equal(t, want.months, plan.Term.Months(), code)
	}
}

func TestPhoneTypeIsFoundByItsNumber(t *testing.T) {
	got, found := plancodes.LookupPhoneType(200)
	assert.True(t, found)
	assert.Equal(t, plancodes.PhoneType{Number: 200, Symbol: "UNLIMITED_PLAN_US_CA", Name: "US/Canada unlimited calling"}, got)
	_, found = plancodes.LookupPhoneType(2)
	assert.False(t, found)
}
