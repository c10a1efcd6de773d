package reseller

import (
	"net/http"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
)

func only(customers ...string) func(*request) { return func(v *request) { v.customers = customers } }

func TestOneCustomerIsFoundByIDAccountNumberOrName(t *testing.T) {
	others := refuse(`/a/plans|/S-1|/1/subscriptionInfo`, http.StatusInternalServerError, "")
	for _, c := range []struct {
		script script
		names  []string
		want   string
	}{
		{billingScript.with(others), []string{"b", "7002", " BOLT ", "Ｂｏｌｔ"}, "b|Bolt|monthly||license|3|3"},
		{commerceScript.with(refuse(`/S-1`, http.StatusInternalServerError, "")), []string{"C-2", "7002", "bolt", "ｂｏｌｔ"}, "C-2|Bolt|P-2|active|license|3|"},
		{zohoScript.with(others), []string{"2"}, "2|Bolt|Mail Free|free|license|5|2"},
	} {
		for _, name := range c.names {
			r := c.script.licenses(t, only(name))
			assert.Empty(t, r.Failures, "the others must not be read")
			assert.Equal(t, []string{c.want}, licenseLines(r.Rows))
		}
	}

	r := commerceScript.with(billingRenewalScript...).renewals(t, RenewalOptions{}, only("7002"))
	assert.Equal(t, []string{"C-2|Bolt|2027-03-19|S-2|active|false|EUR|net_mrr 45", "b|Bolt|2027-03-20|Pro||false||renewal_total 45"}, renewalLines(r.Rows))
}

func TestCustomerWithoutARenewalIsToldFromOneThatDoesNotExist(t *testing.T) {
	s := billingScript.with(ok(`/renewals`, `{"results": []}`))
	r := s.renewals(t, RenewalOptions{}, only("Acme"))
	assert.NoError(t, r.err)
	assert.ErrorIs(t, s.renewals(t, RenewalOptions{}, only("Acne")).err, ErrNoSuchCustomer)
	assert.ErrorIs(t, s.licenses(t, only("Acne")).err, ErrNoSuchCustomer)

	r = s.with(refuse(`/accounts\?`, http.StatusBadRequest, missingScope)).renewals(t, RenewalOptions{}, only("Acme"))
	assert.NotErrorIs(t, r.err, ErrNoSuchCustomer)
	assert.NotEmpty(t, r.Failures)
}

func TestRecordsThatCannotBeComparedWithTheCustomerAreNamed(t *testing.T) {
	assert.Equal(t, []string{notCompared + ": 2."}, zohoScript.licenses(t, only("Acme")).Notes)
	assert.Empty(t, zohoScript.licenses(t, only("1")).Notes)

	ownerless := commerceScript.with(ok(`token=2`, `{"subscription_list": [{"subscription_number": "S-2"}]}`))
	assert.Len(t, ownerless.licenses(t, only("Acme")).Failures, 1)
}

func TestOneZohoOrganisationNeedsNoNameAndNoList(t *testing.T) {
	for name, listed := range map[string]int64{"Bolt": 2, "2": 1} {
		r := zohoScript.licenses(t, only(name), func(v *request) { v.ZohoOrgs = []ZohoOrg{{ID: listed}} })
		assert.Equal(t, []string{"2|Bolt|Mail Free|free|license|5|2"}, licenseLines(r.Rows), name)
	}
}

func TestOneCustomerAmongManyTakesFewRequests(t *testing.T) {
	withCrowd(t, func(t *testing.T, sb *sandbox.Sandbox) {
		v, zoho := zohoOrgs(t, sb)
		zc, zoom := zoomClient(t, sb)
		for i := range v.ZohoOrgs {
			v.ZohoOrgs[i].Name = "Customer 00" + strconv.Itoa(1001 + i)[1:]
		}
		v.Zoom = zc
		r := licensesOf(t, v, LicenseOptions{Customers: []string{"Customer 00150"}})
		require.Empty(t, r.Failures)
		assert.ElementsMatch(t, []Source{ZoomBilling, ZohoMail}, sourcesOf(r.Rows))
		assert.EqualValues(t, 4, zoom.requests.Load(), "the token, the list, the usage and the plans")
		assert.EqualValues(t, 2, zoho.requests.Load())
	})
}

func TestSeveralCustomersAreLookedForInEverySourceAndEachMustExist(t *testing.T) {
	s := zoomScript.with(ok(`/accounts\?`, `{"accounts": [{"id": "a", "account_name": "Acme", "account_number": 7001}]}`))
	r := s.licenses(t, only("Acme", "Bolt"))
	require.NoError(t, r.err)
	assert.Equal(t, []string{"Acme"}, customersIn(r, ZoomBilling))
	assert.Equal(t, []string{"Bolt"}, customersIn(r, ZoomCommerce))

	r = s.licenses(t, only("Acme", "Bold"))
	require.ErrorIs(t, r.err, ErrNoSuchCustomer)
	assert.EqualError(t, r.err, `no customer has "Bold" as its whole name, id or Zoom account number`)
}

func TestCommerceCustomerIsCountedInItsSubAccountAsInTheWhole(t *testing.T) {
	withCommerce := func(v *request) { v.commerce = true }
	r := zoomScript.licenses(t, only("C-2"), withCommerce)
	assert.Equal(t, []string{"b|Bolt|monthly||license|3|3"}, licenseLines(r.Rows))
	assert.Regexp(t, "is counted in its sub account.*: Bolt", r.Notes)

	r = zoomScript.with(refuse(`/accounts|/commerce`, http.StatusBadRequest, missingScope)).licenses(t, only("C-2"), withCommerce)
	assert.ErrorContains(t, r.err, "nothing could be read")
}
