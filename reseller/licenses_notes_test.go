package reseller

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestFiguresThatCanCostMoneyAreNoted(t *testing.T) {
	for usage, want := range map[string]string{
		`"plan_base": {"type": "monthly", "hosts": 42, "usage": 55}`:                                             "may bill: Bolt, Zoom Workplace Pro, 55 used of 42.",
		`"plan_recording": {"type": "cmr", "plan_storage": "40 GB", "plan_storage_usage": "1 TB"}`:               "1024 used of 40 GB.",
		`"plan_recording": {"type": "cmr", "plan_storage": "40 GB", "plan_storage_exceed": "60 GB"}`:             "Bolt has 60 GB of cloud recordings beyond its storage",
		`"plan_base": {"hosts": 1}, "plan_recording": {"free_storage": "1 GB", "plan_storage_exceed": "0.5 GB"}`: "Bolt has 0.5 GB of",
		`"plan_base": {"type": "monthly", "hosts": 1000, "usage": 300, "active_hosts": 200}`:                     "may be no saving: Bolt, Zoom Workplace Pro, 200 active hosts of 1000.",
	} {
		s := zoomScript.with(ok(`/b/plans/usage`, "{"+usage+"}"))
		assert.Contains(t, strings.Join(s.licenses(t).Notes, "\n"), want)
		assert.Contains(t, strings.Join(s.renewals(t, RenewalOptions{WithLicenses: true}).Notes, "\n"), want)
	}

	inPlans := billingScript.with(ok(`/a/plans$`, `{"plan_base": {"type": "business_yearly", "hosts": 10, "active_hosts": 4}}`))
	assert.Contains(t, strings.Join(inPlans.licenses(t).Notes, "\n"), "4 active hosts of 10")
	atZoho := zohoScript.with(ok(`/1/subscriptionInfo`, `{"data": {"subscriptionType": 1, "addOns": [{"PLANNAME": "Mail", "PROPVALUE": 2, "ALLOTEDUSER": 3}]}}`))
	assert.Contains(t, strings.Join(atZoho.licenses(t).Notes, "\n"), "Acme, Zoho Mail, 3 used of 2.")

	quiet := billingScript.with(ok(`/b/plans/usage`, `{"plan_base": {"type": "monthly", "hosts": 3, "usage": 3, "active_hosts": 0},
		"plan_recording": {"type": "cmr", "plan_storage": "40 GB", "plan_storage_exceed": "0.00 GB"}}`))
	assert.Equal(t, billingScript.licenses(t).Notes, quiet.licenses(t).Notes)
}

func TestOwnAccountTakesOneRequestAndOneScope(t *testing.T) {
	own := LicenseOptions{OwnAccount: true}
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, wire := zoomClient(t, sb)
		r := licensesOf(t, Vendors{Zoom: zc}, own)
		require.NoError(t, r.err)
		assert.Equal(t, []string{"me||business_yearly||license|10|6"}, licenseLines(r.Rows))
		assert.EqualValues(t, 2, wire.requests.Load(), "the token and the usage")

		for body, status := range map[string]int{
			`{"code": 200, "message": "Only available for paid accounts."}`: http.StatusBadRequest,
			`{"plan_recording": {"free_storage": "1 GB"}}`:                  http.StatusOK,
			missingScope: http.StatusBadRequest,
		} {
			wire.answer("/usage", status, body)
			r = licensesOf(t, Vendors{Zoom: zc}, own)
			require.Equal(t, []string{"me"}, failed(r), body)
			assert.NotErrorIs(t, r.err, api.ErrIncomplete)
			assert.Equal(t, body == missingScope, strings.Contains(r.err.Error(), "give the app the scope billing:read:plan_usage:admin"))
		}
	}, sandbox.WithScopes("billing:read:plan_usage:admin"))
}

func TestAccountWithoutCustomersIsPointedToItsOwn(t *testing.T) {
	none := script{}.with(ok(`/nothing`, ""))
	empty := ok(`/accounts\?`, `{"accounts": []}`)
	for name, c := range map[string]struct {
		script  script
		pointed bool
	}{
		"no scope for either":   {none, true},
		"no sub account":        {none.with(empty), true},
		"nobody in either":      {none.with(empty, ok(`/subscriptions`, `{"subscription_list": []}`)), true},
		"no master account":     {none.with(refuse(`/accounts`, http.StatusBadRequest, `{"code": 200, "message": "Only for master accounts."}`)), true},
		"Commerce is down":      {none.with(empty, refuse(`/commerce`, http.StatusBadGateway, "")), false},
		"a firewall":            {none.with(refuse(`/accounts`, http.StatusForbidden, firewall)), false},
		"customers in Commerce": {commerceScript, false},
	} {
		assert.Equal(t, c.pointed, strings.Contains(strings.Join(c.script.licenses(t).Notes, "\n"), noCustomers), name)
	}
	assert.Contains(t, none.renewals(t, RenewalOptions{}).Notes, noCustomers)
}
