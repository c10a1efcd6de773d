package reseller

import (
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestCostIsTheNetAmountUnderEachReadingOfTax(t *testing.T) {
	two := func(a, taxA, b, taxB string) []item {
		return []item{{amount: a, tax: taxA}, {customer: bolt, subscription: "S-2", amount: b, tax: taxB}}
	}
	for name, c := range map[string]struct {
		vendor           vendor
		lines, customers []string
	}{
		"neither or both include it": {
			oneInvoice("150", "30", two("100", "20", "50", "10")...),
			[]string{"C-1 I-1 item 100", "C-2 I-1 item 50"}, []string{"C-1 100 USD tax 20", "C-2 50 USD tax 10"},
		},
		"only the invoice includes it": {
			oneInvoice("180", "30", two("100", "20", "50", "10")...),
			[]string{"C-1 I-1 item 100", "C-1 I-1 tax 20", "C-2 I-1 item 50", "C-2 I-1 tax 10"}, []string{"C-1 120 USD tax 20", "C-2 60 USD tax 10"},
		},
		"only the lines include it": {
			oneInvoice("150", "30", two("120", "20", "60", "10")...),
			[]string{"C-1 I-1 item 100", "C-2 I-1 item 50"}, []string{"C-1 100 USD tax 20", "C-2 50 USD tax 10"},
		},
		"it is on no line": {oneInvoice("119", "19", item{}), []string{"C-1 I-1 item 100", "C-1 I-1 tax 19"}, []string{"C-1 119 USD tax 19"}},
		"it is rounded on the invoice, not on the lines": {
			oneInvoice("119.01", "19.01", item{tax: "19"}), []string{"C-1 I-1 item 100", "C-1 I-1 tax 19.01"}, []string{"C-1 119.01 USD tax 19.01"},
		},
	} {
		s := c.vendor.statement(t)
		assert.Equal(t, c.lines, linesOf(s), name)
		assert.Equal(t, c.customers, totalsOf(s.CustomerTotals), name)
		assert.Empty(t, findingsOf(append(s.Findings, s.Unchecked...)), name)
		assert.Empty(t, s.Failures, name)
	}
}

func TestWhatTheLinesDoNotExplainIsARowAndAFinding(t *testing.T) {
	s := oneInvoice("119.01", "19", item{tax: "19"}).statement(t)
	assert.Equal(t, []string{"C-1 I-1 item 100", "C-1 I-1 unexplained 19.01"}, linesOf(s))
	assert.Equal(t, []string{"lines_do_not_add_up I-1 19.01"}, findingsOf(s.Findings))

	s = oneInvoice("190", "0", item{}, item{customer: bolt, subscription: "S-2"}).statement(t)
	assert.Equal(t, []string{"C-1 100 USD tax 0", "Acme + Bolt -10 USD tax 0", "C-2 100 USD tax 0"}, totalsOf(s.CustomerTotals))
}

func TestMemosJoinTheirCustomerWhicheverSignZoomGives(t *testing.T) {
	for _, credit := range []string{"30.10", "-30.10", `"3.010E1"`} {
		s := oneInvoice("100", "0", item{quantity: "2.5"}).
			with("credit_memo", documents(listed("CM-1", "Credit Memo", "2026-11-06", credit))).
			with("debit_memo", documents(listed("DM-1", "debit_memo", "2026-11-07", "0.001", `"Acme"`, `"Bolt, renamed"`, "701", "702"))).
			statement(t)
		assert.Equal(t, []string{"C-1 69.9 USD tax 0", "C-2 0.001 USD tax 0"}, totalsOf(s.CustomerTotals), credit)
		assert.Equal(t, "2.5", s.Rows[0].Quantity.String())
		assert.Empty(t, s.Failures)
	}
}

func TestDocumentBelongsToTheDayThatIsWrittenOnIt(t *testing.T) {
	s, tr := twoCustomers.with("debit_memo", documents(
		listed("before", "debit_memo", "2026-10-31T23:30:00-08:00", "1"),
		listed("first", "debit_memo", "2026-11-01T00:30:00+09:00", "1"),
		listed("last", "debit_memo", "2026-11-30T23:59:59.999-08:00", "1"),
		listed("no valid time", "debit_memo", "2026-11-30T12:10:234Z", "1"),
		listed("after", "debit_memo", "2026-12-01T00:00:00.000Z", "1"),
	)).gather(t)
	assert.Equal(t, []string{"first", "last", "no valid time"}, mapped(s.Rows, func(l Line) string { return l.Document.Number }))
	assert.Empty(t, s.Failures)

	asked, _ := tr.asked.Load("debit_memo")
	query := asked.(*url.URL).Query()
	assert.Equal(t, []string{"2026-10-31", "2026-12-01", "All"},
		[]string{query.Get("document_date_start"), query.Get("document_date_end"), query.Get("payment_status")})
}

func TestInvoiceWhoseLinesCannotBeTrustedCountsWholeAndIsAFailure(t *testing.T) {
	good := invoice("I-1", "100", "0", item{})
	for cause, reply := range map[string]string{
		"the lines of invoice I-1": `500 {"message": "boom"}`,
		"Zoom sent I-2":            invoice("I-2", "100", "0", item{}),
		"but 90 USD on":            invoice("I-1", "90", "0", item{amount: "90"}),
		"without lines":            invoice("I-1", "100", "0"),
		"without an amount":        invoice("I-1", "100", "0", item{amount: "null"}),
		"in another currency":      strings.Replace(good, `"total_amount": `+usd("100"), `"total_amount": {"amount": 100, "currency": "EUR"}`, 1),
	} {
		s := oneInvoice("100", "0").with("I-1", reply).statement(t)
		assert.Equal(t, []string{"C-1 I-1 unread 100"}, linesOf(s), cause)
		assert.Contains(t, failuresOf(s), cause)
		assert.Equal(t, "C-1", s.Failures[0].Customer.ID)
		assert.Equal(t, []string{"document I-1 100"}, findingsOf(s.Unchecked), cause)
		assert.Empty(t, s.Findings, cause)
	}
}

func TestInvoicesStillCountWhenTheSweepGivesUp(t *testing.T) {
	var rows []string
	v := twoCustomers
	for number := range strings.FieldsSeq("A B C D E") {
		rows = append(rows, listed(number, "invoice", "2026-11-05", "10"))
		v = v.with(number, `400 {"code": 4711, "message": "Invalid access token, does not contain scopes."}`)
	}
	s := v.with("invoice", documents(rows...)).statement(t)
	assert.Equal(t, []string{"50 USD tax 0"}, totalsOf(s.Totals))
	assert.Contains(t, failuresOf(s), "unread")
}

func TestDocumentInDoubtIsAFailure(t *testing.T) {
	for cause, c := range map[string]struct {
		row    string
		totals []string
	}{
		`unknown type "refund"`: {listed("X", "refund", "2026-11-05", "5"), nil},
		"no amount":             {listed("X", "debit_memo", "2026-11-05", "null"), nil},
		"no currency":           {listed("X", "debit_memo", "2026-11-05", "5", "USD", ""), nil},
		"no date":               {listed("X", "debit_memo", "soon", "5"), []string{"5 USD tax 0"}},
		"may not be owed":       {listed("X", "debit_memo", "2026-11-05", "5", "Paid", "Voided"), []string{"5 USD tax 0"}},
		"for no customer":       {listed("X", "debit_memo", "2026-11-05", "5", `"Acme"`, "", "701", "0"), []string{"5 USD tax 0"}},
	} {
		s := twoCustomers.with("debit_memo", documents(c.row)).statement(t)
		assert.Len(t, s.Rows, 1, cause)
		assert.Equal(t, c.totals, totalsOf(s.Totals), cause)
		assert.Contains(t, failuresOf(s), cause)
	}
}

func TestUnknownStatusAndSharedMemoAreCountedAndUnchecked(t *testing.T) {
	s := twoCustomers.with("credit_memo", documents(
		listed("X", "credit_memo", "2026-11-05", "5", "Paid", "Overdue"), listed("Y", "credit_memo", "2026-11-05", "7", `"Acme"`, `"Bolt", "Acme"`),
	)).statement(t)
	assert.Equal(t, []string{"C-1 X memo -5", "Acme + Bolt Y memo -7"}, linesOf(s))
	assert.Equal(t, []string{"document X -5", "document Y -7"}, findingsOf(s.Unchecked))
	assert.Empty(t, s.Failures)
}

func TestListThatFailsKeepsWhatWasRead(t *testing.T) {
	const refusal = `403 {"code": 200, "message": "No permission."}`
	s := oneInvoice("100", "0", item{}).with("credit_memo", refusal).statement(t)
	assert.Equal(t, []string{"C-1 I-1 item 100"}, linesOf(s))
	assert.Contains(t, failuresOf(s), "listing the invoices and memos")
	require.ErrorIs(t, s.err, api.ErrIncomplete)

	s = twoCustomers.with("invoice", refusal).statement(t)
	require.ErrorContains(t, s.err, "nothing could be read")
	assert.Equal(t, []string{"The app has no access to Zoom Commerce. For the invoices of sub accounts, set InvoiceOptions.Billing."}, s.Notes)
}

func TestNoDocumentsIsNeverAllIsWell(t *testing.T) {
	s := twoCustomers.statement(t)
	require.NoError(t, s.err)
	require.Len(t, s.Unchecked, 1)
	assert.Contains(t, s.Unchecked[0].Detail, "nothing was checked")
}

func TestOneCustomersStatementHasItsShareOfEachDocument(t *testing.T) {
	v := twoCustomers.with("invoice", documents(
		listed("I-1", "invoice", "2026-11-05", "100"),
		listed("I-2", "invoice", "2026-11-06", "100", `"Acme"`, `"Bolt"`, "701", "702"),
		listed("I-3", "invoice", "2026-11-07", "30", `"Acme"`, `"Bolt", "Acme"`, "701", "702"),
	)).with("credit_memo", documents(listed("CM-1", "credit_memo", "2026-11-08", "5"))).
		with("I-1", invoice("I-1", "100", "0", item{})).
		with("I-3", invoice("I-3", "30", "0", item{quantity: "1", amount: "10"}, item{customer: bolt, subscription: "S-2", amount: "20"}))
	for _, name := range []string{"aCME", "C-1", "701"} {
		s, _ := v.gather(t, name)
		assert.Equal(t, []string{"C-1 I-1 item 100", "C-1 I-3 item 10", "C-1 CM-1 memo -5"}, linesOf(s), name)
		assert.Empty(t, s.Failures, "I-2 cannot be read, and is another's")
	}

	s, _ := v.with("I-2", invoice("I-2", "100", "0", item{customer: bolt})).gather(t, "Acm")
	require.ErrorIs(t, s.err, ErrNoSuchCustomer)
	s, _ = twoCustomers.gather(t, "Acme")
	require.NoError(t, s.err, "it has a subscription, and no invoice")
	s, _ = twoCustomers.with("credit_memo", documents(listed("Y", "credit_memo", "2026-11-05", "7", `"Acme"`, `"Bolt", "Acme"`))).gather(t, "Acme")
	assert.Contains(t, failuresOf(s), "several customers")
}

func TestMemoNeverGoesToAnotherCustomerOfTheSameName(t *testing.T) {
	v := oneInvoice("100", "0", item{}).with("credit_memo", documents(listed("CM-1", "credit_memo", "2026-11-06", "30", "701", "999")))
	s := v.statement(t)
	assert.Equal(t, []string{"999 -30 USD tax 0", "C-1 100 USD tax 0"}, totalsOf(s.CustomerTotals))
	assert.Equal(t, []string{"document CM-1 -30"}, findingsOf(s.Unchecked))

	s, _ = v.gather(t, "C-1")
	assert.Equal(t, []string{"C-1 I-1 item 100"}, linesOf(s))
	assert.Contains(t, failuresOf(s), "may be this customer's")
}

func TestMemoWithOnlyANameJoinsItsCustomerInAnySpelling(t *testing.T) {
	v := oneInvoice("100", "0", item{}).with("credit_memo", documents(listed("CM-1", "credit_memo", "2026-11-06", "30", "701", "null", "Acme", "ACME ")))
	for _, only := range [][]string{nil, {"C-1"}} {
		s, _ := v.gather(t, only...)
		assert.Equal(t, []string{"C-1 70 USD tax 0"}, totalsOf(s.CustomerTotals), only)
	}
}

func TestMemoForOneOfTwoNamesakesIsNeverPassedOver(t *testing.T) {
	namesake := `{"crm_account_number": "C-3", "zoom_account_number": "703", "account_name": "Acme"}`
	v := oneInvoice("100", "0", item{}).with("expired", subscriptionList(summary("S-3", namesake, "expired", "2026-06-30"))).
		with("credit_memo", documents(listed("CM-1", "credit_memo", "2026-11-06", "30", "701", "null")))
	assert.Equal(t, []string{"document CM-1 -30"}, findingsOf(v.statement(t).Unchecked))

	s, _ := v.gather(t, "C-1")
	assert.Equal(t, []string{"C-1 I-1 item 100"}, linesOf(s))
	assert.Contains(t, failuresOf(s), "CM-1 has -30 USD that may be this customer's")
}

func TestMemoForACustomerWithoutAKnownZoomNumberIsNotLeftOutOfItsStatement(t *testing.T) {
	v := vendor{
		"active":      subscriptionList(summary("S-1", `{"crm_account_number": "C-1", "account_name": "Acme"}`, "active", "2027-06-30")),
		"credit_memo": documents(listed("CM-1", "credit_memo", "2026-11-06", "30")),
	}
	s, _ := v.gather(t, "C-1")
	assert.Equal(t, []string{"C-1 CM-1 memo -30"}, linesOf(s))
}

func TestDocumentsOfTwoTypesMayShareANumber(t *testing.T) {
	s := oneInvoice("100", "0", item{}).with("credit_memo", documents(listed("I-1", "credit_memo", "2026-11-06", "30"))).statement(t)
	assert.Equal(t, []string{"C-1 I-1 item 100", "C-1 I-1 memo -30"}, linesOf(s))
}

func TestDocumentCountsOnceIfZoomIgnoresTheFilterOfTypes(t *testing.T) {
	all := documents(listed("I-1", "invoice", "2026-11-05", "100"), listed("CM-1", "credit_memo", "2026-11-06", "30"), listed("", "debit_memo", "2026-11-07", "1"))
	s := oneInvoice("100", "0", item{}).with("invoice", all).with("credit_memo", all).with("debit_memo", all).statement(t)
	assert.Equal(t, []string{"C-1 71 USD tax 0"}, totalsOf(s.CustomerTotals))
}

func TestMemoForOneOfTwoCustomersWithOneZoomNumberGoesByItsName(t *testing.T) {
	sister := `{"crm_account_number": "C-3", "zoom_account_number": "701", "account_name": "Acme Retail"}`
	v := twoCustomers.with("expired", subscriptionList(summary("S-3", sister, "expired", "2026-06-30"))).with("credit_memo", documents(
		listed("CM-1", "credit_memo", "2026-11-06", "30"), listed("CM-2", "credit_memo", "2026-11-07", "7", "Acme", "Acme Group"),
	))
	s := v.statement(t)
	assert.Equal(t, []string{"C-1 CM-1 memo -30", "701 CM-2 memo -7"}, linesOf(s))
	assert.Equal(t, []string{"document CM-2 -7"}, findingsOf(s.Unchecked))

	s, _ = v.gather(t, "C-3")
	assert.Empty(t, s.Rows)
	assert.Equal(t, "document CM-2 has -7 USD that may be this customer's, which is left out", failuresOf(s))
}

func TestInvoiceUnderAnEarlierNameIsInItsCustomersStatement(t *testing.T) {
	former := `{"crm_account_number": "C-1", "account_name": "Bolt"}`
	s, _ := oneInvoice("100", "0", item{customer: former}).
		with("invoice", documents(listed("I-1", "invoice", "2026-11-05", "100", "Acme", "Bolt", "701", "702"))).gather(t, "C-1")
	require.NoError(t, s.err)
	assert.Equal(t, []string{"C-1 I-1 item 100"}, linesOf(s))
	assert.Equal(t, Customer{Source: ZoomCommerce, ID: "C-1", Name: "Acme", ZoomAccountNumber: "701"}, s.Rows[0].Customer)
}
