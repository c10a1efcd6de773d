package reseller

import (
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// reply answers the requests whose URL matches url.
type reply struct {
	url    *regexp.Regexp
	status int
	body   string
}

func ok(url, body string) reply { return refuse(url, http.StatusOK, body) }

func refuse(url string, status int, body string) reply {
	return reply{regexp.MustCompile(url), status, body}
}

// script is a vendor that owes nothing to the sandbox. The first reply that matches wins.
type script []reply

const (
	missingScope = `{"code": 4711, "message": "Invalid access token, does not contain scopes."}`
	firewall     = `<html><h1>403 Forbidden</h1></html>`
)

// with returns s, overridden by replies.
func (s script) with(replies ...reply) script { return slices.Concat(replies, s) }

func (s script) RoundTrip(r *http.Request) (*http.Response, error) {
	url := r.URL.String()
	if strings.Contains(url, "/oauth/") {
		return scripted.Response(r, http.StatusOK, `{"access_token": "scripted-token", "expires_in": 3600}`), nil
	}
	if i := slices.IndexFunc(s, func(a reply) bool { return a.url.MatchString(url) }); i >= 0 {
		return scripted.Response(r, s[i].status, s[i].body), nil
	}
	return scripted.Response(r, http.StatusBadRequest, missingScope), nil
}

// request is what a test may vary of any report.
type request struct {
	Vendors

	customers []string
	commerce  bool
}

// request has a client of Zoho if s has its replies, and otherwise one of Zoom.
func (s script) request(t *testing.T, changes []func(*request)) (v request) {
	t.Helper()
	var err error
	opts := []api.Option{api.WithHTTPClient(&http.Client{Transport: s}), api.WithRetries(0)}
	if strings.Contains(s[len(s)-1].url.String(), "/organization") {
		v.ZohoOrgs = []ZohoOrg{{ID: 1, Name: "Acme"}, {ID: 2}}
		v.Zoho, err = zoho.New(zoho.US, zoho.RefreshToken("id", "secret", "refresh"), opts...)
	} else {
		v.Zoom, err = zoom.New(zoom.ServerToServer("account", "id", "secret"), opts...)
	}
	require.NoError(t, err)
	for _, change := range changes {
		change(&v)
	}
	return v
}

// march is the first of the 30 days in which the scripts' terms end.
var march = wire.NewDate(2027, time.March, 1)

func (s script) licenses(t *testing.T, changes ...func(*request)) (r licensesRun) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		v := s.request(t, changes)
		r = licensesOf(t, v.Vendors, LicenseOptions{Customers: v.customers, Commerce: v.commerce})
	})
	return r
}

func (s script) renewals(t *testing.T, q RenewalOptions, changes ...func(*request)) (r renewalsRun) {
	t.Helper()
	q.From, q.Days = march, 30
	synctest.Test(t, func(t *testing.T) {
		v := s.request(t, changes)
		q.Customers = v.customers
		r = renewalsOf(t, v.Vendors, q)
	})
	return r
}

// licenseLines and renewalLines put bars between a row's cells. One that is unknown is empty.
func licenseLines(rows []License) (lines []string) {
	for _, l := range rows {
		lines = append(lines, fmt.Sprintf("%s|%s|%s|%s|%s|%s|%s", l.Customer.ID, l.Customer.Name, l.Plan, l.Status, l.Unit, l.Bought, l.Used))
	}
	return lines
}

func renewalLines(rows []Renewal) (lines []string) {
	for _, n := range rows {
		var auto string
		if n.AutoRenew != nil {
			auto = fmt.Sprint(*n.AutoRenew)
		}
		lines = append(lines, strings.Join([]string{
			n.Customer.ID, n.Customer.Name, n.Date.String(), n.Item, string(n.Status), auto, n.Currency, strings.TrimSpace(string(n.AmountKind) + " " + n.Amount.String()),
		}, "|"))
	}
	return lines
}

var billingScript = script{
	ok(`/accounts\?.*token=2`, `{"total_records": 2, "next_page_token": "",
		"accounts": [{"id": "b", "account_name": "Bolt", "account_number": 7002, "account_type": "Pro"}]}`),
	ok(`/accounts\?`, `{"total_records": 2, "next_page_token": "2",
		"accounts": [{"id": "a", "account_name": "Acme", "account_number": 7001, "account_type": "Business"}]}`),
	ok(`/a/plans/usage`, `{"plan_base": {"type": "business_yearly", "hosts": 10, "usage": 7},
		"plan_webinar": [{"type": "webinar500_yearly", "hosts": 5, "usage": 0}, {"type": "webinar1000_yearly", "hosts": 2, "usage": 1}],
		"plan_recording": {"type": "cmr_monthly_commitment_40", "plan_storage": "40 GB", "plan_storage_usage": "13 GB"}}`),
	ok(`/a/plans$`, `{"plan_base": {"type": "business_yearly", "hosts": 10, "status": "active"},
		"plan_webinar": [{"type": "webinar1000_yearly", "hosts": 2, "status": "active"}, {"type": "webinar500_yearly", "hosts": 5, "status": "expired"}],
		"plan_phone": {"plan_calling": [{"type": "phone_calling_usca_monthly_unlimited", "hosts": 4, "status": "active"}]},
		"plan_recording": "cmr_monthly_commitment_40", "plan_recording_status": "active"}`),
	ok(`/a/phone/plans`, `{"calling_plans": [{"type": 200, "name": "US/CA Unlimited", "subscribed": 4, "assigned": 4}]}`),
	ok(`/b/plans/usage`, `{"plan_base": {"type": "monthly", "hosts": 3, "usage": 3}}`),
	refuse(`/b/plans$`, http.StatusBadRequest, `{"code": 2100, "message": "The sub account pays for itself."}`),
}

var billingRenewalScript = script{
	ok(`/renewals.*token=2`, `{"total_records": 2, "results": [{"account_id": "b", "account_name": "Bolt", "account_number": "7002",
		"auto_renew": false, "next_renewal_date": "2027-03-20", "total_renewal_amount": 45,
		"renewable_subscriptions": [{"plan_name": "Pro", "billing_cycle": "Monthly"}]}]}`),
	ok(`/renewals`, `{"total_records": 2, "next_page_token": "2", "results": [{"account_id": "a", "account_name": "Acme", "account_number": "7001",
		"auto_renew": true, "next_renewal_date": "2027-03-10", "total_renewal_amount": 2400.50,
		"renewable_subscriptions": [{"plan_name": "Business", "billing_cycle": "Annual"}, {"plan_name": "Phone", "billing_cycle": "Monthly"}]}]}`),
}

var commerceScript = script{
	ok(`/subscriptions\?.*token=2`, `{"next_page_token": "", "subscription_list": [{"subscription_number": "S-2", "subscription_status": "active",
		"subscription_owner": {"account_name": "Bolt", "crm_account_number": "C-2", "zoom_account_number": "7002"},
		"end_date": "2027-03-19", "auto_renew": false, "mrr": {"net_amount": 45, "currency": "EUR"}}]}`),
	ok(`/subscriptions\?.*status=active`, `{"next_page_token": "2", "subscription_list": [{"subscription_number": "S-1", "subscription_status": "active",
		"subscription_owner": {"account_name": "Acme", "crm_account_number": "C-1", "zoom_account_number": "7001"},
		"end_date": "2027-03-09", "auto_renew": true, "mrr": {"net_amount": 165.25, "currency": "USD"}}]}`),
	ok(`/subscriptions\?`, `{"subscription_list": []}`),
	ok(`/subscriptions/S-1`, `{"subscription_number": "S-1", "current_term": {"term_period": 12, "period_type": "Month"}, "subscription_lines": [
		{"offer_price_list_id": "P-0", "quantity": 50, "status": "cancelled", "end_date": "1998-01-31"},
		{"offer_price_list_id": "P-9", "quantity": 500, "status": "Draft"},
		{"offer_price_list_id": "P-1", "quantity": 10, "status": "active"}]}`),
	ok(`/subscriptions/S-2`, `{"subscription_number": "S-2", "current_term": {"term_period": 1, "period_type": "Month"},
		"subscription_lines": [{"offer_price_list_id": "P-2", "quantity": 3, "status": "active"}]}`),
}

var zohoScript = script{
	ok(`/organization/1/subscriptionInfo`, `{"status": {"code": 200}, "data": {"subscriptionType": 1, "expiryTime": "1804680000000", "addOns": [
		{"PLANNAME": "Mail Lite", "PROPVALUE": 20, "ALLOTEDUSER": 18},
		{"ADDONNAME": "10 gb", "ADDONSTORAGE": 10, "PROPVALUE": 500, "ALLOTEDUSER": 1},
		{"PLANNAME": "Mail Premium", "PROPVALUE": 4, "ALLOTEDUSER": 4}]}}`),
	ok(`/organization/2/subscriptionInfo`, `{"status": {"code": 200}, "data": {"currencyType": "USD", "addOns": []}}`),
	ok(`/organization/2$`, `{"status": {"code": 200}, "data": {"zoid": 2, "orgName": "Bolt", "basePlan": "Mail Free", "licenseCount": 5, "usersCount": 2}}`),
}
