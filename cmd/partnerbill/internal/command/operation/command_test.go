package operation

import (
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func TestMistakeIsNamedAndNothingIsSent(t *testing.T) {
	v := answering(t, `{}`)
	for line, want := range map[string]string{
		"commerce order list --limit 1":                "did you mean orders?",
		"commerce orders get":                          "REFERENCE_ID is missing",
		"commerce orders get a b":                      `"b" is one too many`,
		"commerce orders get ..":                       `cannot be ".."`,
		"commerce orders list --po-number=":            "it is empty",
		"commerce orders list --status a --status b":   "given twice",
		"commerce orders list --from 31.12.2026":       "use a date such as",
		"commerce orders list --limit 0":               "1 or more",
		"commerce orders list --jq .[":                 "--jq: ",
		"commerce orders list --jq . --format table":   "cannot go with",
		"commerce orders create --yes":                 "--body is required",
		"commerce orders create --yes --key= --body -": "--key is empty",
		"commerce orders wait a --timeout 0s":          "above 0",
		"commerce campaigns list":                      "--product-groups is required",
		"commerce files upload --yes --file .":         "not a plain file",
		"billing invoices download a -o missing/a.pdf": "cannot write",
		"zoho organizations get 7.1E+18":               "whole number",
	} {
		stdout, stderr := run(t, exit.Usage, "", line)
		assert.Empty(t, stdout, line)
		assert.Contains(t, stderr, want, line)
	}
	assert.Empty(t, v.sent())
}

func TestIDsAndFlagsReachTheVendorAsTheyAreGiven(t *testing.T) {
	v := answering(t, `{"invoice_number": "I"}`, `{"campaigns": []}`)
	run(t, exit.Complete, "", "commerce invoices get a/b?c")
	run(t, exit.Complete, "", "commerce campaigns list --end-customer-crm-account-number A&B --campaign-member-crm-contact-number C",
		"--product-groups", "one, two", "--product-groups", "three")
	run(t, exit.Failed, "", "commerce billing-documents list --exclude-zero-balance-invoices=false")
	assert.Equal(t, "GET /commerce/invoices/a%2Fb%3Fc", v.sent()[0])
	assert.Contains(t, v.sent()[1], "=A%26B&product_groups=one%2Ctwo%2Cthree")
	assert.Contains(t, v.sent()[2], "=false")
}

func TestValueThatTheSpecLacksIsSentWithAWarning(t *testing.T) {
	v := answering(t, `{"order_list": []}`)
	_, stderr := run(t, exit.Complete, "", "commerce orders list --order-type sales")
	assert.Contains(t, v.sent()[0], "order_type=sales")
	assert.Contains(t, stderr, "it has sale, trial")
}

func TestReplyIsPrintedWithEveryFieldAndDigit(t *testing.T) {
	answering(t, `{"zeta":{"big":12345678901234567890123,"price":0.10000000000000000550},"invoice_number":"I\u202e","a":1e3}`)
	stdout, _ := run(t, exit.Complete, "", "commerce invoices get I")
	//nolint:testifylint // JSONEq would round the numbers
	assert.Equal(t, `{"zeta":{"big":12345678901234567890123,"price":0.10000000000000000550},"invoice_number":"I\u202e","a":1e3}`,
		strings.Join(strings.Fields(stdout), ""))

	stdout, _ = run(t, exit.Complete, "", "commerce invoices get I --jq .zeta,.zeta.price,.zeta.big+1")
	assert.Equal(t, `{"big":12345678901234567890123,"price":0.10000000000000000550}`+"\n0.10000000000000000550\n12345678901234567890124\n", stdout)
}

func TestErrorUnderHTTP200IsNoSuccess(t *testing.T) {
	answering(t, `{"status": false, "errorCode": 401}`)
	stdout, _ := run(t, exit.Failed, "", "commerce subscriptions get S")
	assert.Empty(t, stdout)
}

func TestWaitPrintsAnOrderThatHasFailedAndFails(t *testing.T) {
	answering(t, `{"header": {"status": "failed", "order_number": "O-1"}}`)
	stdout, _ := run(t, exit.Failed, "", "commerce orders wait R --jq .header.order_number")
	assert.Equal(t, "O-1\n", stdout)
}

func TestEveryWaitMethodHasACommand(t *testing.T) {
	methods, commands := 0, 0
	for _, service := range []reflect.Type{reflect.TypeFor[zoom.Commerce](), reflect.TypeFor[zoom.Billing]()} {
		for field := range service.Fields() {
			if _, ok := field.Type.MethodByName("Wait"); ok {
				methods++
			}
		}
	}
	eachVerb(func(_ string, v verb) {
		if v.waits {
			commands++
		}
	})
	assert.Positive(t, methods)
	assert.Equal(t, methods, commands)
}

func TestHelpFitsEightyColumnsAndCompletionKnowsTheValues(t *testing.T) {
	eachVerb(func(line string, _ verb) {
		stdout, _ := run(t, exit.Complete, "", line+" --help")
		for text := range strings.Lines(stdout) {
			if !strings.Contains(text, line) { // a command is not broken
				assert.LessOrEqual(t, utf8.RuneCountInString(text), helpWidth+1, "%s: %s", line, text)
			}
		}
	})
	stdout, _ := run(t, exit.Complete, "", "__complete commerce orders list --order-type", "")
	assert.Contains(t, stdout, "sale\ntrial\n")
}
