package reseller

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wire"
)

// drawBooks draws a month of both APIs. Invoices are for one customer or two, and any record may have an earlier name.
func drawBooks(t *rapid.T) (v vendor, records []Customer) {
	companies, v, lists := drawCompanies(t), vendor{}, map[string][]string{}
	owner := func(c company, name, number string) string {
		records = append(records, Customer{ID: fmt.Sprint("C-", c.id), Name: name, ZoomAccountNumber: number})
		return fmt.Sprintf(`{"crm_account_number": "C-%d", "account_name": %q, "zoom_account_number": %q}`, c.id, name, number)
	}
	list := func(kind, number, amount string, names []string, zoomNumber, reference string) {
		lists[kind] = append(lists[kind], listed(number, kind, "2026-11-05", amount, `"Acme"`, `"`+strings.Join(names, `", "`)+`"`,
			"701", cmp.Or(zoomNumber, "null")+`, "reference_billing_document_id": "`+reference+`"`))
	}
	for _, c := range companies {
		if rapid.Bool().Draw(t, "subscription") {
			lists["active"] = append(lists["active"], summary(fmt.Sprint("S-", c.id), owner(c, c.name, c.number), "active", "2027-06-30"))
		}
		if id := fmt.Sprint("sub-", c.id); rapid.Bool().Draw(t, "sub account") {
			records = append(records, Customer{ID: id, Name: c.name, ZoomAccountNumber: c.number})
			lists["accounts"] = append(lists["accounts"], fmt.Sprintf(`{"id": %q, "account_name": %q, "account_number": %s}`, id, c.name, cmp.Or(c.number, "0")))
			v[id+"/invoices"] = v.subAccount(fmt.Sprint(rapid.SampledFrom([]string{"B", "I"}).Draw(t, "series"), "-", c.id, " 2026-11-05 100 0 Posted"))["a1/invoices"]
		}
	}
	for i := range rapid.IntRange(1, 5).Draw(t, "invoices") {
		var (
			items      []item
			names      []string
			zoomNumber string
		)
		for _, c := range rapid.SliceOfN(rapid.SampledFrom(companies), 1, 2).Draw(t, "billed") {
			name, number := c.drawRecord(t)
			items = append(items, item{customer: owner(c, name, number), subscription: fmt.Sprint("S-", c.id), product: rapid.SampledFrom([]string{"Pro", "Rooms"}).Draw(t, "product")})
			name, zoomNumber = c.drawRecord(t)
			names = append(names, name)
		}
		number, net := fmt.Sprint("I-", i), fmt.Sprint(100*len(items))
		list("invoice", number, net, names, zoomNumber, "")
		v[number] = invoice(number, net, "0", items...)
	}
	for i, c := range rapid.SliceOfN(rapid.SampledFrom(companies), 0, 3).Draw(t, "credited") {
		name, number := c.drawRecord(t)
		list("credit_memo", fmt.Sprint("CM-", i), rapid.SampledFrom([]string{"100", "30"}).Draw(t, "credit"), []string{name}, number,
			rapid.SampledFrom([]string{"", "I-0", "I-1"}).Draw(t, "reference"))
	}
	v["invoice"], v["credit_memo"], v["active"] = documents(lists["invoice"]...), documents(lists["credit_memo"]...), subscriptionList(lists["active"]...)
	v["accounts"] = `{"accounts": [` + strings.Join(lists["accounts"], ",") + `]}`
	return v, records
}

func TestAnyCustomersStatementIsExactlyItsRowsOfTheWhole(t *testing.T) {
	scripted.Property(t, func(t *rapid.T) {
		rapid.SyncTest(t, func(t *rapid.T) {
			time.Sleep(time.Until(noon))
			v, records := drawBooks(t)
			o := InvoiceOptions{Billing: true, Markup: wire.MustDecimal("15"), Rates: ratesOf("C-1,Rooms,40%", "7002,,20%", "Bolt,Pro,13", "*,Rooms,5%")}
			whole, _ := v.run(t, o)
			require.NoError(t, whole.err)
			ids := idsByKey(records)
			for _, key := range drawKeys(t, ids) {
				// A row whose customer is in doubt goes by its own name and number.
				isOwn := func(c Customer) bool {
					return ids[key][c.ID] || c.ID == "" && !c.Several && (plainly(c.Name) == key || c.ZoomAccountNumber == key)
				}
				o.Customers = []string{key}
				one, _ := v.run(t, o)
				assert.Equal(t, filtered(whole.Rows, func(l Line) bool { return isOwn(l.Customer) }), append([]Line(nil), one.Rows...), key)
				assert.Equal(t, filtered(whole.CustomerTotals, func(t StatementTotal) bool { return isOwn(t.Customer) }), one.CustomerTotals, key)
				if one.err != nil {
					assert.True(t, slices.ContainsFunc(whole.Rows, func(l Line) bool { return l.Customer.ID == "" }), "%s: %v", key, one.err)
				}
			}
		})
	})
}
