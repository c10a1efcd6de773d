package operation

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

const (
	firstPage = `{"next_page_token": "2", "accounts": [{"id": "a", "new": 1.50}, null, {"id": "b", "account_name": "B\u001b[2J"}]}`
	lastPage  = `{"accounts": {"id": "c"}}`
)

func TestPagesBecomeOneArrayOfTheVendorsRecords(t *testing.T) {
	answering(t, firstPage, lastPage)
	stdout, _ := run(t, exit.Complete, "", "billing sub-accounts list")
	//nolint:testifylint // JSONEq would round the numbers
	assert.Equal(t, `[{"id":"a","new":1.50},{"id":"b","account_name":"B\u001b[2J"},{"id":"c"}]`, strings.Join(strings.Fields(stdout), ""))
}

func TestEmptyListIsAnEmptyArray(t *testing.T) {
	answering(t, `{"accounts": []}`)
	stdout, _ := run(t, exit.Complete, "", "billing sub-accounts list")
	assert.Equal(t, "[]\n", stdout)
}

func TestLimitAsksForNoFurtherPageAndSaysThatItStopped(t *testing.T) {
	v := answering(t, firstPage, lastPage)
	stdout, stderr := run(t, exit.Complete, "", "billing sub-accounts list --limit 2 --jq .[].id")
	assert.Equal(t, "a\nb\n", stdout)
	assert.Contains(t, stderr, "there may be more")
	assert.Len(t, v.sent(), 1)
}

func TestListThatBreaksOffNeverLooksWhole(t *testing.T) {
	answering(t, firstPage, `{}`, firstPage, `{}`)
	stdout, stderr := run(t, exit.Failed, "", "billing sub-accounts list")
	assert.Empty(t, stdout)
	assert.Contains(t, stderr, "broke off after 2 records")

	stdout, stderr = run(t, exit.Partial, "", "billing sub-accounts list --partial --jq .[].id")
	assert.Equal(t, "a\nb\n", stdout)
	assert.Contains(t, stderr, "not whole")
}

func TestRecordThatPagesRepeatIsPrintedOnce(t *testing.T) {
	page := func(users string) string { return `{"status": {"code": 200}, "data": {"userList": [` + users + `]}}` }
	answering(t, page(`{"zuid": 7100000000000000001}, {"zuid": 2}`), page(`{"zuid": 2}, {"zuid": "3", "x": "new"}`), page(""))
	stdout, _ := run(t, exit.Complete, "", "zoho storage list 1 --page-size 2 --jq .")
	assert.JSONEq(t, `[{"zuid": 7100000000000000001}, {"zuid": 2}, {"zuid": "3", "x": "new"}]`, stdout)
}

func TestEverythingPrintsEachRecordOfEveryPassOnce(t *testing.T) {
	answering(t, `{"page_count": 1, "order_list": [{"order_reference_id": "R1"}]}`,
		`{"page_count": 1, "order_list": [{"order_reference_id": "R1"}, {"order_reference_id": "R2", "x": 1}]}`)
	stdout, _ := run(t, exit.Complete, "", "commerce orders list --everything --from 2026-01-01 --to 2026-02-01")
	assert.JSONEq(t, `[{"order_reference_id": "R1"}, {"order_reference_id": "R2", "x": 1}]`, stdout)
}

func TestListAtZoomsCapIsAWarning(t *testing.T) {
	files := func(n int) string {
		return "[" + strings.Repeat(`{"document_reference_id": "D"},`, n-1) + `{"document_reference_id": "D"}]`
	}
	answering(t, files(9), files(10))
	_, stderr := run(t, exit.Complete, "", "commerce files list Q")
	assert.Empty(t, stderr)
	_, stderr = run(t, exit.Complete, "", "commerce files list Q")
	assert.Contains(t, stderr, "there may be more")
}

func TestTableLeadsWithTheIDAndCannotSteerTheTerminal(t *testing.T) {
	answering(t, firstPage, lastPage)
	stdout, _ := run(t, exit.Complete, "", "billing sub-accounts list --format table")
	assert.Equal(t, "ID  ACCOUNT NAME  NEW\na                 1.50\nb   B [2J\nc\n\n3 records. --format json shows every field.\n", stdout)
}

func TestTableOfBillingDocumentsShowsWhoseEachIsAndWhetherItIsACredit(t *testing.T) {
	answering(t, `{"document_count": 1, "billing_documents": [{"document_number": "CM0000001", "invoice_owner_name": "Us",
		"tax_amount": {"amount": 0, "currency": "USD"}, "net_amount": {"amount": 86.50, "currency": "EUR"},
		"payment_status": "Unpaid", "document_type": "credit_memo", "customer_name": ["Acme", "Bolt"]}]}`)
	stdout, _ := run(t, exit.Complete, "", "commerce billing-documents list --format table")
	assert.Regexp(t, `^DOCUMENT +CUSTOMER NAME +TYPE +STATUS +NET AMOUNT +CURRENCY\nCM0000001 +Acme, Bolt +credit_memo +Unpaid +86.50 +EUR\n`, stdout)
}
