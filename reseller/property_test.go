package reseller

import (
	"cmp"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// partner is a scripted vendor with drawn customers, and a plain record of what each is called in its lists.
type partner struct {
	script  script
	orgs    []ZohoOrg
	lists   map[string][]string
	records []Customer
}

func drawPartner(t *rapid.T) *partner {
	p := &partner{lists: map[string][]string{}, orgs: []ZohoOrg{{99, "Own"}}, records: []Customer{{Source: ZohoMail, ID: "99", Name: "Own"}}}
	has := func(what string) bool { return rapid.IntRange(0, 3).Draw(t, what) > 0 }
	for _, c := range drawCompanies(t) {
		if has("sub account") {
			p.addSubAccount(t, c, has("paid"))
		}
		for i := range rapid.IntRange(0, 3).Draw(t, "subscriptions") {
			p.addSubscription(t, c, fmt.Sprintf("S-%d-%d", c.id, i))
		}
		if !has("no trial") && c.number != "" {
			p.list("trials", fmt.Sprintf(`{"subscription_owner": %s}`, p.owner(c, c.formerName, c.number)))
		}
		if !has("no Zoho") {
			p.orgs = append(p.orgs, ZohoOrg{int64(c.id), c.name})
			p.records = append(p.records, Customer{Source: ZohoMail, ID: fmt.Sprint(c.id), Name: c.name})
		}
	}
	page := func(url, field, list string) reply {
		return ok(url, fmt.Sprintf(`{"page_count": 1, %q: [%s]}`, field, strings.Join(p.lists[list], ",")))
	}
	p.script = append(p.script,
		page(`/accounts\?`, "accounts", "accounts"), page(`/renewals`, "results", "renewals"), page(`/trials\?`, "trial_list", "trials"),
		page(`/subscriptions\?.*status=active`, "subscription_list", "subscriptions"), page(`/subscriptions\?`, "subscription_list", ""),
		ok(`/trials/`, `{"trial_id": "T", "trial_lines": [{"offer_name": "Phone", "end_date": "2027-03-05"}]}`),
		ok(`/subscriptionInfo`, zohoScript[0].body),
	)
	return p
}

func (p *partner) list(name, item string) { p.lists[name] = append(p.lists[name], item) }

func (p *partner) owner(c company, name, number string) string {
	p.records = append(p.records, Customer{Source: ZoomCommerce, ID: fmt.Sprint("C-", c.id), Name: name, ZoomAccountNumber: number})
	return fmt.Sprintf(`{"crm_account_number": "C-%d", "account_name": %q, "zoom_account_number": %q}`, c.id, name, number)
}

func (p *partner) addSubAccount(t *rapid.T, c company, paid bool) {
	id := fmt.Sprint("sub-", c.id)
	p.records = append(p.records, Customer{Source: ZoomBilling, ID: id, Name: c.name, ZoomAccountNumber: c.number})
	p.list("accounts", fmt.Sprintf(`{"id": %q, "account_name": %q, "account_number": %s}`, id, c.name, cmp.Or(c.number, "0")))
	if !paid {
		p.script = append(p.script, refuse("/"+id+"/plans", http.StatusBadRequest, `{"code": 200, "message": "Only for paid accounts."}`))
		return
	}
	p.script = append(p.script, ok("/"+id+"/plans", fmt.Sprintf(`{"plan_base": {"type": "yearly", "hosts": %d, "usage": 1, "status": "active"}}`, c.id)))
	if rapid.Bool().Draw(t, "renews") {
		name, number := c.drawRecord(t)
		p.list("renewals", fmt.Sprintf(`{"account_id": %q, "account_name": %q, "account_number": %q, "next_renewal_date": "2027-03-10"}`, id, name, number))
	}
}

func (p *partner) addSubscription(t *rapid.T, c company, subscription string) {
	name, number := c.drawRecord(t)
	p.list("subscriptions", fmt.Sprintf(`{"subscription_number": %q, "subscription_owner": %s, "end_date": %q, "mrr": {"net_amount": 1, "currency": "USD"}}`,
		subscription, p.owner(c, name, number), rapid.SampledFrom([]string{"2027-03-09", "2028-01-01"}).Draw(t, "end")))
	p.script = append(p.script, ok("/"+subscription, `{"subscription_lines": [{"quantity": 5, "status": "active"}]}`))
}

func (p *partner) vendors(t *rapid.T) Vendors {
	opts := []api.Option{api.WithHTTPClient(&http.Client{Transport: p.script}), api.WithLimiter(api.Unlimited), api.WithRetries(0)}
	zc, err := zoom.New(zoom.ServerToServer("account", "id", "secret"), opts...)
	require.NoError(t, err)
	zo, err := zoho.New(zoho.US, zoho.RefreshToken("id", "secret", "refresh"), opts...)
	require.NoError(t, err)
	return Vendors{Zoom: zc, Zoho: zo, ZohoOrgs: p.orgs}
}

func plainly(key string) string { return strings.ToLower(strings.TrimSpace(key)) }

// idsByKey has the ids of all the customers of whom any record has a key. No key is of two kinds here.
func idsByKey(records []Customer) map[string]map[string]bool {
	ids := map[string]map[string]bool{}
	for _, r := range records {
		for _, key := range []string{plainly(r.ID), plainly(r.Name), r.ZoomAccountNumber} {
			if ids[key] == nil {
				ids[key] = map[string]bool{}
			}
			ids[key][r.ID] = true
		}
	}
	delete(ids, "")
	return ids
}

func drawKeys(t *rapid.T, ids map[string]map[string]bool) []string {
	return rapid.SliceOfN(rapid.SampledFrom(slices.Sorted(maps.Keys(ids))), 4, 4).Draw(t, "keys")
}

func TestAnyCustomersRenewalsAreExactlyItsRowsOfTheWhole(t *testing.T) {
	scripted.Property(t, func(t *rapid.T) {
		p := drawPartner(t)
		v, o := p.vendors(t), RenewalOptions{From: march, Days: 30, WithLicenses: rapid.Bool().Draw(t, "with licences")}
		whole, err := Renewals(t.Context(), v, o)
		require.NoError(t, err)
		records := slices.Clone(p.records)
		for _, row := range whole.Rows { // billing's renewals have names of their own
			records = append(records, row.Customer)
		}
		ids := idsByKey(records)
		for _, key := range drawKeys(t, ids) {
			o.Customers = []string{key}
			one, err := Renewals(t.Context(), v, o)
			require.NoError(t, err, key)
			assert.Equal(t, filtered(whole.Rows, func(n Renewal) bool { return ids[key][n.Customer.ID] }), one.Rows, key)
		}
	})
}

func TestAnyCustomersLicencesAreExactlyItsRowsOfTheWhole(t *testing.T) {
	scripted.Property(t, func(t *rapid.T) {
		p := drawPartner(t)
		p.records = filtered(p.records, func(r Customer) bool { // this report reads no trials
			return r.Source != ZoomCommerce || slices.ContainsFunc(p.lists["subscriptions"], func(sub string) bool {
				return strings.Contains(sub, fmt.Sprintf(`%q, "account_name": %q, "zoom_account_number": %q`, r.ID, r.Name, r.ZoomAccountNumber))
			})
		})
		v, ids := p.vendors(t), idsByKey(p.records)
		whole, err := Licenses(t.Context(), v, LicenseOptions{Commerce: true})
		require.NoError(t, err)
		rowsOf := func(rows []License, ids map[string]bool) []License {
			return filtered(rows, func(l License) bool { return ids[l.Customer.ID] })
		}
		for _, key := range drawKeys(t, ids) {
			one, err := Licenses(t.Context(), v, LicenseOptions{Commerce: true, Customers: []string{key}})
			require.NoError(t, err, key)
			assert.Equal(t, rowsOf(whole.Rows, ids[key]), rowsOf(one.Rows, ids[key]), key)

			// Any other rows are all those of a sub account in which the whole counts one of the Commerce customers asked for.
			others := map[string]bool{}
			for _, l := range filtered(one.Rows, func(l License) bool { return !ids[key][l.Customer.ID] }) {
				others[l.Customer.ID] = true
				assert.True(t, l.Customer.Source == ZoomBilling && slices.ContainsFunc(p.records, func(r Customer) bool {
					return r.Source == ZoomCommerce && ids[key][r.ID] &&
						(r.ZoomAccountNumber == l.Customer.ZoomAccountNumber || plainly(r.Name) == plainly(l.Customer.Name))
				}), "%s has %v", key, l)
			}
			assert.Equal(t, rowsOf(whole.Rows, others), rowsOf(one.Rows, others), key)
		}
	})
}
