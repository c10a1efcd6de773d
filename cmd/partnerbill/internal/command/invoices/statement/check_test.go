package statement

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// twoInvoices returns base with an invoice for each item. The second is listed with the replacements made.
func twoInvoices(first, second item, replacements ...string) vendor {
	return base.with("invoice", documents(listed("I-1", "invoice", "2026-11-01", "100"), listed("I-2", "invoice", "2026-11-02", "100", replacements...))).
		with("I-1", invoice("I-1", "100", "0", first)).with("I-2", invoice("I-2", "100", "0", second))
}

// holding gives S-1 a line of Pro for each quantity, and a version for each action.
func (v vendor) holding(quantities, actions string) vendor {
	lines := mapped(strings.Fields(quantities), func(n string) string { return `{"offer_price_list_id": "P-1", "quantity": ` + n + `}` })
	versions := mapped(strings.Fields(actions), func(action string) string { return `{"action": ["` + action + `"]}` })
	v = v.with("S-1", `{"subscription_number": "S-1", "subscription_lines": [`+strings.Join(lines, ",")+`]}`)
	if actions == "" {
		return v
	}
	return v.with("S-1/versions", `{"subscription_number": "S-1", "subscription_versions": [`+strings.Join(versions, ",")+`]}`)
}

type verdict struct {
	vendor              vendor
	findings, unchecked []string
}

func assertFindings(t *testing.T, cases map[string]verdict) {
	t.Helper()
	for name, c := range cases {
		s := c.vendor.statement(t)
		assert.Equal(t, c.findings, findingsOf(s.Findings), name)
		assert.Equal(t, c.unchecked, findingsOf(s.Unchecked), name)
		assert.Empty(t, failuresOf(s), name)
	}
}

func TestPeriodBilledTwiceIsToldFromAChangeInTheTerm(t *testing.T) {
	const changed = "create update_subscription_plan"
	twice, twiceOnOne := []string{"billed_twice I-2 100"}, []string{"billed_twice I-1 100"}
	same, otherOrder := twoInvoices(item{}, item{}), twoInvoices(item{}, item{}, `"payment_status"`, `"po_number": "PO-2", "payment_status"`)
	refund := documents(listed("CM-1", "credit_memo", "2026-11-09", "100"))
	assertFindings(t, map[string]verdict{
		"the same line on two invoices":       {vendor: same, findings: twice},
		"and the subscription never changed":  {vendor: otherOrder.holding("10", "create cancel"), findings: twice},
		"the same line twice on one invoice":  {vendor: billing("200", "0", item{}, item{}).holding("10", changed), findings: twiceOnOne},
		"periods that overlap":                {vendor: twoInvoices(item{}, item{start: "2026-11-15", end: "2026-12-14"}), findings: twice},
		"it may be two orders":                {vendor: same.holding("20", changed), unchecked: twice},
		"the seats are there, and no history": {vendor: same.holding("20", ""), unchecked: twice},
		"a memo may have refunded it":         {vendor: same.with("credit_memo", refund), unchecked: twice},

		"two orders of one size on one day": {vendor: otherOrder.holding("20", changed)},
		"two lines of one product":          {vendor: billing("200", "0", item{}, item{}).holding("10 10", "create")},
		"as many seats again, later":        {vendor: twoInvoices(item{}, item{start: "2026-11-15"})},
		"more seats from the first day":     {vendor: twoInvoices(item{}, item{quantity: "5"})},
		"the next month":                    {vendor: twoInvoices(item{}, item{start: "2026-11-30", end: "2026-12-31"})},
		"another subscription":              {vendor: twoInvoices(item{}, item{customer: bolt, subscription: "S-2"})},
		"usage":                             {vendor: twoInvoices(item{chargeType: "Usage"}, item{chargeType: "Usage"})},
		"charged, credited and charged":     {vendor: billing("100", "0", item{}, item{amount: "-100"}, item{})},
	})
}

func TestChargeAfterAnEndIsToldFromALaterCancellation(t *testing.T) {
	afterEnd := []string{"billed_after_end I-1 100"}
	ending := func(status, end string) vendor { // the invoice is of 5 November, for that month
		return billing("100", "0", item{}).with("active", subscriptionList(summary("S-1", acme, status, end)))
	}
	changedOn := func(v vendor, day string) vendor {
		return v.with("S-1", fmt.Sprintf(`{"subscription_number": "S-1", "subscription_lines": [], "updated_date": %q}`, day))
	}
	unlisted := billing("100", "0", item{}).with("active", subscriptionList())
	assertFindings(t, map[string]verdict{
		"expired before":                    {vendor: ending("Expired", "2026-10-31"), findings: afterEnd},
		"expired a day too soon":            {vendor: ending("expired", "2026-11-29"), findings: afterEnd},
		"cancelled before the invoice":      {vendor: ending("cancelled", "2026-11-04"), findings: afterEnd},
		"notice given before the invoice":   {vendor: changedOn(ending("cancelled", "2026-11-15"), "2026-10-01"), findings: afterEnd},
		"notice given after the invoice":    {vendor: changedOn(ending("cancelled", "2026-11-15"), "2026-11-10"), unchecked: afterEnd},
		"still active, so it may renew":     {vendor: ending("active", "2026-11-15"), unchecked: afterEnd},
		"an unknown status":                 {vendor: ending("dormant", "2026-10-31"), unchecked: afterEnd},
		"ended, and Zoom does not say when": {vendor: ending("expired", ""), unchecked: afterEnd},
		"an end that is no date":            {vendor: ending("active", "never"), unchecked: afterEnd},
		"Zoom does not know it":             {vendor: unlisted, unchecked: afterEnd},
		"a line with no period":             {vendor: billing("100", "0", item{end: "?"}), unchecked: []string{"document I-1 100"}},

		"charged to its last day": {vendor: ending("expired", "2026-11-30")},
		"evergreen":               {vendor: ending("active", "")},
		"a credit after the end":  {vendor: billing("-100", "0", item{amount: "-100"}).with("active", subscriptionList(summary("S-1", acme, "expired", "2026-10-31")))},
		"suspended, so not listed": {
			vendor: unlisted.with("S-1", `{"subscription_number": "S-1", "subscription_lines": [], "status": "suspended", "end_date": "2027-01-31"}`),
		},
	})
}

func TestSubscriptionsThatCannotBeReadAreUncheckedAndAFailure(t *testing.T) {
	const down = `503 {"message": "down"}`
	s := billing("100", "0", item{}).with("active", down).with("S-1", down).statement(t)
	assert.Equal(t, []string{"100 USD tax 0"}, totalsOf(s.Totals()))
	assert.Equal(t, []string{"billed_after_end I-1 100"}, findingsOf(s.Unchecked))
	assert.Contains(t, failuresOf(s), "subscription S-1")

	s = billing("100", "0", item{}).with("cancelled", `400 {"code": 5301, "message": "Bad status."}`).statement(t)
	assert.Empty(t, failuresOf(s), "a refused pass that hid nothing of this statement")

	s = base.with("active", down).with("credit_memo", documents(listed("CM-1", "credit_memo", "2026-11-09", "5"))).statement(t)
	assert.Contains(t, failuresOf(s), "whom a document is for")
}
