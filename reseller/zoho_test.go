package reseller

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

const (
	orgDetails = `/organization/\d+$`
	bare401    = `{"status": {"code": 401, "description": "Authentication failed"}}`
)

func TestOrganisationThatTheTokenMayNotReadLosesNoOther(t *testing.T) {
	withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
		v, wire := zohoOrgs(t, sb)
		wire.answer("0002/subscriptionInfo", http.StatusUnauthorized, bare401)
		r := licensesOf(t, v, LicenseOptions{})
		assert.Equal(t, []string{"7100000000000000002"}, failed(r))
		assert.Len(t, r.Rows, crowd-1)
	})
}

func TestTokenThatIsRefusedForEveryOrganisationStopsTheSweep(t *testing.T) {
	withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
		v, wire := zohoOrgs(t, sb)
		wire.answer("/subscriptionInfo", http.StatusUnauthorized, bare401)
		r := licensesOf(t, v, LicenseOptions{})
		assert.NotErrorIs(t, r.err, api.ErrIncomplete, "nothing was read")
		assert.ErrorContains(t, r.Failures[0].Err, "stopped with")
		assert.Less(t, wire.requests.Load(), int64(crowd))
	})
}

func TestDetailsThatAreRefusedWith401DoNotUseUpTheTokens(t *testing.T) {
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		sb.AddCustomers(crowd)
		v, wire := zohoOrgs(t, sb)
		wire.answer(orgDetails, http.StatusUnauthorized, bare401)
		r := licensesOf(t, v, LicenseOptions{})
		assert.Empty(t, r.Failures)
		assert.Len(t, r.Rows, crowd)
	}, sandbox.Empty())
}

func TestDetailsThatFailAreNoted(t *testing.T) {
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		v, wire := zohoOrgs(t, sb)
		wire.answer("0004$", http.StatusInternalServerError, "")
		r := licensesOf(t, v, LicenseOptions{})
		assert.Empty(t, r.Failures)
		assert.Equal(t, []string{"Zoho failed to give the name, or the free plan's figures, of: 7100000000000000004."}, r.Notes)
	})
}

func TestDetailsThatKeepFailingAreGivenUp(t *testing.T) {
	withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
		v, wire := zohoOrgs(t, sb)
		wire.answer(orgDetails, http.StatusInternalServerError, "")
		r := licensesOf(t, v, LicenseOptions{})
		assert.Len(t, r.Rows, crowd)
		require.Len(t, r.Notes, 1)
		assert.Contains(t, r.Notes[0], "and 197 more")
		assert.Less(t, wire.requests.Load(), int64(crowd+20))
	})
}

func TestNegativeCountOfZohoIsUnknown(t *testing.T) {
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		v, wire := zohoOrgs(t, sb)
		wire.answer("/subscriptionInfo", http.StatusOK, `{"data": {"addOns": [{"PLANNAME": "Mail", "PROPVALUE": -1, "ALLOTEDUSER": 3}]}}`)
		row := licensesOf(t, v, LicenseOptions{}).Rows[0]
		assert.Equal(t, []string{"", "3", ""}, []string{row.Bought.String(), row.Used.String(), row.Unused().String()})
	})
}

func TestOwnOrganisationThatCannotBeReadAsksForItsID(t *testing.T) {
	for status, body := range map[int]string{
		http.StatusOK: `{"data": {"orgName": "No Id Ltd"}}`, http.StatusBadRequest: `{"status": {"code": 400}}`, http.StatusUnauthorized: bare401,
	} {
		withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
			v, wire := zohoOrgs(t, sb)
			wire.answer("/organization$", status, body)
			r := licensesOf(t, Vendors{Zoho: v.Zoho}, LicenseOptions{})
			require.Len(t, r.Failures, 1)
			assert.ErrorContains(t, r.Failures[0].Err, "give its id in Vendors.ZohoOrgs", status)
		})
	}
}

func TestOrganisationsThatAnswerABare401AreThatManyFailures(t *testing.T) {
	for _, body := range []string{bare401, ""} {
		for pattern, refused := range map[string]int{`00(02|31)/subscriptionInfo`: 2, `00[2-4]./subscriptionInfo`: 30} {
			withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
				sb.AddCustomers(60)
				v, wire := zohoOrgs(t, sb)
				wire.answer(pattern, http.StatusUnauthorized, body)
				r := licensesOf(t, v, LicenseOptions{})
				assert.Len(t, r.Failures, refused)
				assert.Len(t, r.Rows, 60-refused)
			}, distantVendor...)
		}
	}
}

func TestReportOfTheTokensOwnOrganisationSaysSo(t *testing.T) {
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		v, _ := zohoOrgs(t, sb)
		assert.Empty(t, licensesOf(t, v, LicenseOptions{}).Notes)
		r := licensesOf(t, Vendors{Zoho: v.Zoho}, LicenseOptions{})
		require.Len(t, r.Notes, 1)
		assert.Contains(t, r.Notes[0], "only the token's own organisation was read")
	})
}
