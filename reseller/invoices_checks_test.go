package reseller

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// twoInvoices returns twoCustomers with an invoice for each item. The second is listed with the replacements made.
func twoInvoices(first, second item, replacements ...string) vendor {
	return twoCustomers.with("invoice", documents(listed("I-1", "invoice", "2026-11-01", "100"), listed("I-2", "invoice", "2026-11-02", "100", replacements...))).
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
		"the same line twice on one invoice":  {vendor: oneInvoice("200", "0", item{}, item{}).holding("10", changed), findings: twiceOnOne},
		"periods that overlap":                {vendor: twoInvoices(item{}, item{start: "2026-11-15", end: "2026-12-14"}), findings: twice},
		"it may be two orders":                {vendor: same.holding("20", changed), unchecked: twice},
		"the seats are there, and no history": {vendor: same.holding("20", ""), unchecked: twice},
		"a memo may have refunded it":         {vendor: same.with("credit_memo", refund), unchecked: twice},

		"two orders of one size on one day": {vendor: otherOrder.holding("20", changed)},
		"two lines of one product":          {vendor: oneInvoice("200", "0", item{}, item{}).holding("10 10", "create")},
		"as many seats again, later":        {vendor: twoInvoices(item{}, item{start: "2026-11-15"})},
		"more seats from the first day":     {vendor: twoInvoices(item{}, item{quantity: "5"})},
		"the next month":                    {vendor: twoInvoices(item{}, item{start: "2026-11-30", end: "2026-12-31"})},
		"another subscription":              {vendor: twoInvoices(item{}, item{customer: bolt, subscription: "S-2"})},
		"usage":                             {vendor: twoInvoices(item{chargeType: "Usage"}, item{chargeType: "Usage"})},
		"charged, credited and charged":     {vendor: oneInvoice("100", "0", item{}, item{amount: "-100"}, item{})},
	})
}

func TestChargeAfterAnEndIsToldFromALaterCancellation(t *testing.T) {
	afterEnd := []string{"billed_after_end I-1 100"}
	ending := func(status, end string) vendor { // the invoice is of 5 November, for that month
		return oneInvoice("100", "0", item{}).with("active", subscriptionList(summary("S-1", acme, status, end)))
	}
	changedOn := func(v vendor, day string) vendor {
		return v.with("S-1", fmt.Sprintf(`{"subscription_number": "S-1", "subscription_lines": [], "updated_date": %q}`, day))
	}
	unlisted := oneInvoice("100", "0", item{}).with("active", subscriptionList())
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
		"a line with no period":             {vendor: oneInvoice("100", "0", item{end: "?"}), unchecked: []string{"document I-1 100"}},

		"charged to its last day": {vendor: ending("expired", "2026-11-30")},
		"evergreen":               {vendor: ending("active", "")},
		"a credit after the end":  {vendor: oneInvoice("-100", "0", item{amount: "-100"}).with("active", subscriptionList(summary("S-1", acme, "expired", "2026-10-31")))},
		"suspended, so not listed": {
			vendor: unlisted.with("S-1", `{"subscription_number": "S-1", "subscription_lines": [], "status": "suspended", "end_date": "2027-01-31"}`),
		},
	})
}

func TestSubscriptionsThatCannotBeReadAreUncheckedAndAFailure(t *testing.T) {
	const down = `503 {"message": "down"}`
	s := oneInvoice("100", "0", item{}).with("active", down).with("S-1", down).statement(t)
	assert.Equal(t, []string{"100 USD tax 0"}, totalsOf(s.Totals))
	assert.Equal(t, []string{"billed_after_end I-1 100"}, findingsOf(s.Unchecked))
	assert.Contains(t, failuresOf(s), "subscription S-1")

	s = oneInvoice("100", "0", item{}).with("cancelled", `400 {"code": 5301, "message": "Bad status."}`).statement(t)
	assert.Empty(t, failuresOf(s), "a refused pass that hid nothing of this statement")

	s = twoCustomers.with("active", down).with("credit_memo", documents(listed("CM-1", "credit_memo", "2026-11-09", "5"))).statement(t)
	assert.Contains(t, failuresOf(s), "whom a document is for")
}

func TestDaysThatALineCreditsAreNotBilledTwiceOrAfterAnEnd(t *testing.T) {
	charge, next := item{start: "2026-03-05", end: "2026-04-04"}, item{start: "2026-03-15", end: "2026-04-14"}
	credit := func(quantity, start string) item {
		return item{quantity: quantity, start: start, end: "2026-04-04", amount: "-10"}
	}
	moved := func(credits ...item) vendor {
		net := fmt.Sprint(100 - 10*len(credits))
		return twoInvoices(charge, next, usd("100"), usd(net)).with("I-2", invoice("I-2", net, "0", append(credits, next)...))
	}
	twice := []string{"billed_twice I-2 100"}
	ended := func(v vendor) vendor {
		return v.with("active", subscriptionList(summary("S-1", acme, "expired", "2026-03-14")))
	}
	memo := documents(listed("CM-1", "credit_memo", "2026-11-09", "67", `"payment_status"`, `"reference_billing_document_id": "I-1", "payment_status"`))
	assertFindings(t, map[string]verdict{
		"the billing day moves":         {vendor: moved(credit("10", "2026-03-15"))},
		"with a negative quantity":      {vendor: moved(credit("-10", "2026-03-15"))},
		"in two lines":                  {vendor: moved(credit("4", "2026-03-15"), credit("6", "2026-03-15"))},
		"too few seats are credited":    {vendor: moved(credit("4", "2026-03-15")), findings: twice},
		"too few days are credited":     {vendor: moved(credit("10", "2026-03-25")), findings: twice},
		"a memo credits the first":      {vendor: moved().with("credit_memo", memo), unchecked: twice},
		"the days after an end":         {vendor: ended(oneInvoice("90", "0", charge, credit("10", "2026-03-15")))},
		"some of the days after an end": {vendor: ended(oneInvoice("90", "0", charge, credit("10", "2026-03-25"))), findings: []string{"billed_after_end I-1 100"}},
	})
}

func TestOrderPlacedTwiceIsToldFromTwoOrders(t *testing.T) {
	ordered := func(first, second string, again item) vendor {
		under := func(number, po string) string {
			return listed(number, "invoice", "2026-11-01", "100", `"payment_status"`, `"po_number": "`+po+`", "payment_status"`)
		}
		again.subscription = "S-2"
		return twoInvoices(item{}, again).with("invoice", documents(under("I-1", first), under("I-2", second)))
	}
	twice, refund := []string{"bought_twice I-2 100"}, documents(listed("CM-1", "credit_memo", "2026-11-09", "100"))
	assertFindings(t, map[string]verdict{
		"one PO number":               {vendor: ordered("PO-1", "PO-1", item{}), findings: twice},
		"no PO number":                {vendor: ordered("", "", item{}), unchecked: twice},
		"a memo may have refunded it": {vendor: ordered("PO-1", "PO-1", item{}).with("credit_memo", refund), unchecked: twice},
		"two PO numbers":              {vendor: ordered("PO-1", "PO-2", item{})},
		"another customer":            {vendor: ordered("PO-1", "PO-1", item{customer: bolt})},
		"another product":             {vendor: ordered("PO-1", "PO-1", item{product: "Rooms"})},
		"another quantity":            {vendor: ordered("PO-1", "PO-1", item{quantity: "5"})},
		"another period":              {vendor: ordered("PO-1", "PO-1", item{start: "2026-11-02"})},
	})
}
