package reseller

import (
	"cmp"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func tallied(r licensesRun) string {
	t := TallyOf(r.Rows)
	return cmp.Or(t.Unused.String(), "?") + " of " + cmp.Or(t.Bought.String(), "?") + ", and " + t.UseUnknown.String()
}

func TestTotalCountsOnlyLicencesThatArePaidFor(t *testing.T) {
	assert.Equal(t, "4 of 19, and 0", tallied(billingScript.licenses(t)), "not the expired webinars, nor the storage")
	assert.Equal(t, "? of ?, and 13", tallied(commerceScript.licenses(t)), "not the cancelled and draft lines")
	assert.Equal(t, "2 of 24, and 0", tallied(zohoScript.licenses(t)), "not the storage, nor the free plan")

	numbers := billingScript.with(ok(`/a/plans$`, `{"plan_phone": {"plan_number": [{"type": "n", "hosts": 80, "status": "active"}]}}`))
	assert.Zero(t, TallyOf(numbers.licenses(t).Rows).UseUnknown.Decimal().IntPart(), "not phone numbers")
}

func TestLineThatIsCancelledCountsUntilItEndsAndOneOfAnotherStatusIsShownApart(t *testing.T) {
	r := commerceScript.with(ok(`/subscriptions/S-1`, `{"subscription_number": "S-1", "subscription_lines": [
		{"quantity": 10, "status": "Cancelled", "end_date": "2027-01-31"}, {"quantity": 100, "status": "cancelled"},
		{"quantity": 1000, "status": "pending_acceptance"}, {"quantity": 10000, "status": "terminated"}]}`)).licenses(t)
	assert.Empty(t, r.Failures)
	assert.Len(t, r.Rows, 4)
	assert.Equal(t, "? of ?, and 13", tallied(r))
	assert.Contains(t, r.Notes, "A plan with a status other than active, pending activation or cancelled is in no total.")
}

func TestPendingLicencesAreShown(t *testing.T) {
	r := billingScript.with(ok(`/b/plans/usage`, `{"plan_base": {"type": "monthly", "hosts": 9, "usage": 1, "pending": 2}}`)).licenses(t)
	assert.Equal(t, []string{"8", "2"}, []string{r.Rows[0].Unused().String(), r.Rows[0].Pending.String()})
	assert.Contains(t, r.Notes, "Zoom does not say whether pending licences count as used, so some of the unused ones may be taken.")
}

func TestTwoPlansUnderAKeyThatUsuallyHasOneAreTwoRows(t *testing.T) {
	r := billingScript.with(ok(`/b/plans/usage`, `{"plan_zoom_rooms": [
		{"type": "zroom_yearly", "hosts": 40, "usage": 1}, {"type": "zroom_monthly", "hosts": 20, "usage": 2}]}`)).licenses(t)
	require.Empty(t, r.Failures)
	assert.Equal(t, []string{"b|Bolt|zroom_yearly||license|40|1", "b|Bolt|zroom_monthly||license|20|2"}, licenseLines(r.Rows[:2]))
}

func TestBillingRenewalThatDoesNotSayIfItRenewsIsNotShownAsEnding(t *testing.T) {
	for said, want := range map[string]*bool{
		``: nil, `, "auto_renew": null`: nil, `, "auto_renew": false`: new(false), `, "auto_renew": "false"`: new(false), `, "auto_renew": true`: new(true),
	} {
		r := script{ok(`/renewals`, `{"results": [{"account_id": "a"`+said+`}, {"account_id": "a", "total_renewal_amount": 5, "auto_renew": false}]}`)}.renewals(t, RenewalOptions{})
		require.Len(t, r.Rows, 2)
		assert.Equal(t, want, r.Rows[0].AutoRenew, said)
	}
}

func TestOnlyZoomsOwnRefusalOfTheFirstRequestIsALackOfAccess(t *testing.T) {
	both := commerceScript.with(billingRenewalScript...)
	noAccounts := commerceScript.with(ok(`/accounts\?`, `{"accounts": []}`))
	for name, c := range map[string]struct {
		refusal reply
		denied  bool
	}{
		"a missing scope":              {refuse(`/commerce/`, http.StatusBadRequest, missingScope), true},
		"Zoom's 403":                   {refuse(`/commerce/`, http.StatusForbidden, `{"code": 403, "message": "No permission."}`), true},
		"a firewall":                   {refuse(`/commerce/`, http.StatusForbidden, firewall), false},
		"a gateway":                    {refuse(`/commerce/`, http.StatusForbidden, `{"message": "Forbidden"}`), false},
		"a firewall on the first pass": {refuse(`status=pending`, http.StatusForbidden, firewall), false},
		"a firewall on a later pass":   {refuse(`status=active`, http.StatusForbidden, firewall), false},
		"Zoom on a later pass":         {refuse(`status=active`, http.StatusBadRequest, missingScope), false},
		"Zoom on a later page":         {refuse(`/commerce/.*token=2`, http.StatusBadRequest, missingScope), false},
	} {
		assert.Equal(t, c.denied, len(both.with(c.refusal).renewals(t, RenewalOptions{}).Failures) == 0, name)
		assert.Equal(t, c.denied, len(noAccounts.with(c.refusal).licenses(t).Failures) == 0, name)
	}

	walled := both.with(refuse(`/accounts`, http.StatusForbidden, firewall))
	assert.Len(t, walled.renewals(t, RenewalOptions{}).Failures, 1)
	assert.Len(t, walled.licenses(t).Failures, 1)
}

func TestFreeAccountMayHaveEmptyPlansButNoFirewallBeforeThem(t *testing.T) {
	free := script{
		ok(`/accounts\?`, `{"accounts": [{"id": "f", "account_type": "Free"}]}`),
		refuse(`/usage`, http.StatusBadRequest, `{"code": 200, "message": "Only available for paid accounts."}`),
	}
	assert.Empty(t, free.with(ok(`/plans$`, `{}`)).licenses(t).Failures)
	assert.Equal(t, []string{"f"}, failed(free.with(refuse(`/plans$`, http.StatusForbidden, firewall)).licenses(t)))
}

func TestSubscriptionWithoutAnAmountMakesTheTotalsPartial(t *testing.T) {
	for _, mrr := range []string{`{"currency": "EUR"}`, `{"net_amount": 45}`} {
		r := commerceScript.with(ok(`token=2`, `{"subscription_list": [{"subscription_number": "S-2", "end_date": "2027-03-19", "mrr": `+mrr+`}]}`)).renewals(t, RenewalOptions{})
		assert.Len(t, r.Rows, 2)
		require.Len(t, r.Failures, 1)
		assert.ErrorContains(t, r.Failures[0].Err, "S-2 has no amount or no currency")
	}
}

func TestStatusThatZoomWillNotFilterByLosesNoOtherSubscription(t *testing.T) {
	r := commerceScript.with(refuse(`status=pending`, http.StatusBadRequest, `{"code": 5320, "message": "Invalid status."}`)).licenses(t)
	assert.Len(t, r.Rows, 2)
	assert.Equal(t, []string{""}, failed(r))
}

func TestSubscriptionsAreFoundWhereZoomIgnoresALoneStart(t *testing.T) {
	r := commerceScript.with(commerceScript[0], ok(`/subscriptions\?(duration=custom&)?page_size`, `{"subscription_list": []}`)).licenses(t)
	assert.Len(t, r.Rows, 2)
}

func TestEachLineCountsOnceWithItsSeatsOfToday(t *testing.T) {
	for lines, want := range map[string]string{
		`{"quantity": 1, "status": "active", "charges": [{"charge_model": "Flat Fee Pricing"}]}`:                              "3",
		`{"quantity": 10, "status": "Pending Activation"}, {"quantity": 100, "status": "canceled", "end_date": "2027-01-31"}`: "113",
		`{"subscription_price_list_id": "L-1", "quantity": 100, "status": "active", "start_date": "2027-01-01"},
		 {"subscription_price_list_id": "L-1", "quantity": 10, "status": "active", "start_date": "1999-01-01"},
		 {"subscription_price_list_id": "L-2", "quantity": 1000, "status": "active", "start_date": "2027-01-01"}`: "1013",
		`{"subscription_price_list_id": "L-1", "quantity": 100, "status": "active", "start_date": "1999-02-01"},
		 {"subscription_price_list_id": "L-1", "quantity": 10, "status": "active", "start_date": "1999-01-01"}`: "103",
		`{"subscription_price_list_id": "L-1", "quantity": 10, "status": "active", "start_date": "1999-01-01"},
		 {"subscription_price_list_id": "L-1", "status": "active", "start_date": "1999-02-01"},
		 {"subscription_price_list_id": "L-1", "quantity": 100, "status": "canceled", "start_date": "1999-02-01", "end_date": "2027-01-31"}`: "13",
	} {
		r := commerceScript.with(ok(`/subscriptions/S-1`, `{"subscription_number": "S-1", "subscription_lines": [`+lines+`]}`)).licenses(t)
		assert.Equal(t, want, TallyOf(r.Rows).UseUnknown.String(), lines)
	}
}
