package reseller

import (
	"net/http"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

const (
	subAccountList = `/accounts\?`
	alderwick      = `{"id": "sub-00001", "account_name": "Alderwick Freight"}`
)

func sourcesOf(rows []License) []Source {
	var sources []Source
	for _, row := range rows {
		sources = append(sources, row.Customer.Source)
	}
	return sources
}

func TestPaidAccountThatZoomRefusesIsNotTakenForAFreeOne(t *testing.T) {
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, wire := zoomClient(t, sb)
		wire.answer("sub-0000[14]/plans", http.StatusBadRequest, `{"code": 200, "message": "No permission."}`)
		r := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		require.Equal(t, []string{"Alderwick Freight"}, failed(r))
		assert.ErrorContains(t, r.Failures[0].Err, "getPlanUsage: No permission")
		assert.Equal(t, []string{commerceLeftOut, "On Zoom's free plan: Dunmarrow Bakery."}, r.Notes)
	})
}

func TestUnreadablePlansOfAFreeAccountAreAFailure(t *testing.T) {
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, wire := zoomClient(t, sb)
		wire.answer("sub-00004/plans$", http.StatusOK, "<html>")
		r := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		require.Equal(t, []string{"Dunmarrow Bakery"}, failed(r))
		assert.ErrorIs(t, r.Failures[0].Err, api.ErrBadResponse)
	})
}

func TestAccountWithoutARowIsNamedAndIsAFailureIfItMustHaveAPlan(t *testing.T) {
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, wire := zoomClient(t, sb)
		wire.answer("sub-00001/plans/usage", http.StatusOK, `{"plan_recording": {"free_storage": "1 GB"}}`)
		wire.answer("sub-00001/plans$", http.StatusOK, `{"plan_webinar": []}`)
		assert.Equal(t, []string{"Alderwick Freight"}, failed(licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})))

		wire.answer(subAccountList, http.StatusOK, `{"accounts": [`+alderwick+`]}`)
		r := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		assert.Empty(t, r.Failures)
		assert.Contains(t, r.Notes, "Zoom shows no plan for: Alderwick Freight.")
	})
}

func TestAccountThatIsListedTwiceCountsOnce(t *testing.T) {
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, wire := zoomClient(t, sb)
		wire.answer(subAccountList, http.StatusOK, `{"accounts": [`+alderwick+`,`+alderwick+`]}`)
		assert.Len(t, licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{}).Rows, len(sb.Customers()[0].Plans))
	})
}

func TestRefusalOfALaterPageIsAFailureAndNotALackOfAccess(t *testing.T) {
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, wire := zoomClient(t, sb)
		wire.answer(subAccountList, http.StatusOK, `{"accounts": [`+alderwick+`], "next_page_token": "2"}`)
		wire.answer("/renewals", http.StatusOK, `{"results": [{"account_id": "sub-00001"}], "next_page_token": "2"}`)
		wire.answer("next_page_token", http.StatusForbidden, "<html>")

		licenses := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		assert.Equal(t, []string{""}, failed(licenses))
		assert.NotContains(t, sourcesOf(licenses.Rows), ZoomCommerce, "it would count Alderwick again")
		assert.Equal(t, []string{""}, failed(renewalsOf(t, Vendors{Zoom: zc}, RenewalOptions{From: march, Days: 30})))
	})
}

func TestCommerceStandsInWhereBillingHasNoAccounts(t *testing.T) {
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, wire := zoomClient(t, sb)
		wire.answer(subAccountList, http.StatusOK, `{"accounts": [], "total_records": 0}`)
		r := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		assert.Empty(t, r.Failures)
		assert.Equal(t, []Source{ZoomCommerce}, slices.Compact(sourcesOf(r.Rows)))

		wire.answer("/commerce/", http.StatusBadRequest, `{"code": 4711}`)
		r = licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		assert.Empty(t, r.Failures)
		assert.NoError(t, r.err)
	})
}

func TestSubscriptionCountsOnlyLinesInForceAndIsNamedIfItFails(t *testing.T) {
	withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
		zc, wire := zoomClient(t, sb)
		wire.answer("/subscriptions/", http.StatusOK, `{"subscription_lines": []}`)
		wire.answer("/subscriptions/A-S0000001", http.StatusOK, `{"subscription_lines": [
			{"quantity": 1, "status": "Active"}, {"quantity": 2, "status": "Removed"}, {"quantity": 3, "status": "Expired"}]}`)
		wire.answer("/subscriptions/A-S0000002", http.StatusNotFound, "")
		r := licensesOf(t, Vendors{Zoom: zc}, LicenseOptions{})
		require.Len(t, r.Rows, 1)
		assert.Equal(t, "1", r.Rows[0].Bought.String())
		require.Equal(t, []string{"Brennholt Optik GmbH"}, failed(r))
		assert.ErrorContains(t, r.Failures[0].Err, "subscription A-S0000002: ")
		assert.Contains(t, r.Notes, "Zoom shows no plan for: Cindervale Support, Eskerfield Academy, 霧ノ森デザイン.")
	}, sandbox.WithScopes("zoom_commerce:read:admin"))
}

func TestSubscriptionThatDoesNotSayIfItRenewsIsNotShownAsEnding(t *testing.T) {
	for said, want := range map[string]*bool{``: nil, `, "auto_renew": false`: new(false), `, "auto_renew": true`: new(true)} {
		withSandbox(t, func(t *testing.T, sb *sandbox.Sandbox) {
			zc, wire := zoomClient(t, sb)
			wire.answer("/renewals", http.StatusOK, `{"results": []}`)
			wire.answer("/commerce/subscriptions", http.StatusOK, `{"subscription_list": [{"subscription_number": "S-1", "end_date": "2027-03-10"`+said+`}]}`)
			r := renewalsOf(t, Vendors{Zoom: zc}, RenewalOptions{From: march, Days: 30})
			require.Len(t, r.Rows, 1)
			assert.Equal(t, want, r.Rows[0].AutoRenew)
		})
	}
}
