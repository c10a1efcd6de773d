package reseller

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const mailLite = `{"status": {"code": 200}, "data": {"subscriptionType": 1, "addOns": [{"PLANNAME": "Mail Lite"}]}}`

var partnerScript = zohoScript.with(
	ok(`mode=getCustomerOrgDetails`, `{"status": {"code": 200}, "data": [{"zoid": 1, "domainName": "acme.example"}, {"zoid": "2"}]}`),
	ok(`/organization$`, `{"status": {"code": 200}, "data": {"zoid": 9, "orgName": "Own", "partnerOrgCount": 2}}`),
	ok(`/9/subscriptionInfo`, mailLite),
)

func findOrgs(v *request) { v.ZohoOrgs, v.FindZohoOrgs = nil, true }

func TestZohosCustomersAreFoundWithoutASheetAndCounted(t *testing.T) {
	r := partnerScript.licenses(t, findOrgs)
	assert.Empty(t, r.Failures)
	assert.Subset(t, licenseLines(r.Rows), []string{"1|acme.example|Mail Lite|active|license|20|18", "2|Bolt|Mail Free|free|license|5|2", "9|Own|Mail Lite|active|license||"})
	require.NotEmpty(t, r.Notes)
	assert.Contains(t, r.Notes[0], "Customers found at Zoho: 2.")

	assert.Len(t, partnerScript.licenses(t, findOrgs, only("ACME.example")).Rows, 3)
}

func TestListOfCustomersThatFallsShortOfZohosCountIsAFailureUnlessASheetHasTheRest(t *testing.T) {
	short := partnerScript.with(ok(`mode=`, `{"status": {"code": 200}, "data": [{"zoid": 1}, {"zoid": 1}]}`))
	r := short.licenses(t, findOrgs)
	require.Len(t, r.Failures, 1)
	assert.ErrorContains(t, r.Failures[0].Err, "Zoho counts 2 customers but lists 1")
	assert.Len(t, r.Rows, 4)

	r = short.licenses(t, findOrgs, func(v *request) { v.ZohoOrgs = []ZohoOrg{{ID: 1, Name: "Acme"}, {ID: 2}} })
	assert.Empty(t, r.Failures)
	assert.Len(t, r.Rows, 5)
}

func TestListOfCustomersThatCannotBeReadIsAFailure(t *testing.T) {
	uncounted := partnerScript.with(refuse(`/organization$`, http.StatusNotFound, ""))
	assert.Empty(t, uncounted.licenses(t, findOrgs).Failures)
	for _, list := range []reply{refuse(`mode=`, http.StatusUnauthorized, bare401), ok(`mode=`, `{"status": {"code": 200}, "data": [{"zoid": 1}, {"domainName": "b"}]}`)} {
		assert.Len(t, uncounted.with(list).licenses(t, findOrgs).Failures, 1, list.body)
	}
}
