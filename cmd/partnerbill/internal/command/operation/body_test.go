package operation

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/command/commandtest"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

const order = `{"header": {"order_date": "2026-03-02"%s}, "create_subscriptions": [{"currency": "USD", "auto_renew": false,
	"end_customer_crm_account_number": "A", "sold_to_crm_contact_number": "C", "initial_term": {"term_type": "TERMED", "term_period": 12},
	"add_offers": [{"offer_price_list_id": "P", "quantity": 1}]}]}`

func orderWith(header string) string { return strings.Replace(order, "%s", header, 1) }

func TestEveryExampleBodyIsSentAsItIsPrinted(t *testing.T) {
	v := serve(t, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadRequest) })
	eachVerb(func(line string, verb verb) {
		if verb.example == "" || verb.once { // which reads first, and has the example of create
			return
		}
		example, _ := run(t, exit.Complete, "", line+" --example")
		if verb.operation.Write {
			line += " --yes"
		}
		_, stderr := run(t, exit.Failed, example, line+" --body -"+strings.Repeat(" 1", len(verb.ids)))
		assert.NotContains(t, stderr, "warning", line)
		assert.JSONEq(t, example, strings.SplitN(v.sent()[len(v.sent())-1], " ", 3)[2], line)
	})
}

func TestBodyIsSentAsItIsWritten(t *testing.T) {
	v := answering(t, `{"order_reference_id": "R"}`)
	body := orderWith(`, "po_number": "", "order_description": null, "PO_Number": false, "po_numbr": [], "new": {"a.b": 1.10, "": 12345678901234567890123}`)

	_, stderr := run(t, exit.Complete, body, "commerce orders create --yes --body -")

	sent := strings.TrimPrefix(v.sent()[0], "POST /commerce/order ")
	assert.JSONEq(t, body, sent)
	assert.Contains(t, sent, "1.10")
	assert.Contains(t, sent, "12345678901234567890123")
	assert.Contains(t, stderr, `no field "header.po_numbr", which stays in the body; the nearest name is "po_number"`)
	assert.Equal(t, 3, strings.Count(stderr, "warning:"))
}

func TestBodyThatIsSurelyWrongIsNotSent(t *testing.T) {
	v := answering(t, `{"order_reference_id": "R"}`)
	for body, want := range map[string]string{
		`[]`:    "must be a JSON object",
		`{"a":`: "broken JSON",
		`{}`:    "header",
		strings.Replace(orderWith(""), `"quantity": 1`, `"quantity": 1.5`, 1): "add_offers.0.quantity must be a whole number",
		strings.Replace(orderWith(""), "2026-03-02", "2026-02-30", 1):         "order_date",
		`{"header.po_number": "P",` + orderWith("")[1:]:                       "partnerbill api",
	} {
		_, stderr := run(t, exit.Usage, body, "commerce orders create --yes --body -")
		assert.Contains(t, stderr, want)
	}
	_, stderr := run(t, exit.Usage, `{"type": "yearly", "hosts": -1}`, "billing plans update-base id --yes --body -")
	assert.Contains(t, stderr, "hosts must be at least 1")
	assert.Empty(t, v.sent())
}

func TestWriteIsShownWithoutItsPasswordAndNotSentUnconfirmed(t *testing.T) {
	v := answering(t, `{"id": "R"}`)
	const body = `{"account_name": "N", "email": "e@example.com", "first_name": "F", "last_name": "L", "password": "hunter2-Q"}`

	shown, _ := run(t, exit.Complete, body, "billing sub-accounts create --body - --dry-run --yes")
	_, asked := run(t, exit.Usage, body, "billing sub-accounts create --body -")

	assert.Empty(t, v.sent())
	assert.Contains(t, asked, "add --yes")
	for _, text := range []string{shown, asked} {
		assert.Regexp(t, `(?s)POST http://\S+/accounts\s.*"email": "e@example.com".*"password": "\[redacted\]"`, text)
		assert.NotContains(t, text, "hunter2")
	}
}

func TestWriteThatTookEffectNeverEndsAsAPlainFailure(t *testing.T) {
	v := answering(t, `{"order_reference_id": "R-1"}`)
	_, stderr := run(t, exit.Partial, orderWith(""), "commerce orders create --yes --body - --jq .order_reference_id.x")
	require.Len(t, v.sent(), 1)
	assert.Regexp(t, `the write took effect.*R-1`, stderr)
}

func TestWriteWhoseReplyProvesNothingHasAnUnknownOutcome(t *testing.T) {
	answering(t, `{"hello": "world"}`)
	stdout, stderr := run(t, exit.Unknown, orderWith(""), "commerce orders create --yes --body -")
	assert.Empty(t, stdout)
	assert.Contains(t, stderr, "partnerbill journal settle ")
}

// Ten times the null fields should take at most twelve times as long.
func BenchmarkOrderWithNullFields(b *testing.B) {
	example, _ := commandtest.Run(b, NewCommands(), exit.Complete, "", "commerce", "orders", "create", "--example")
	for _, count := range []int{200, 2000, 20_000} {
		var body strings.Builder
		for i := range count {
			fmt.Fprintf(&body, `"field_%d": null, `, i)
		}
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			for b.Loop() {
				commandtest.Run(b, NewCommands(), exit.Complete, "{"+body.String()+example[1:], strings.Fields("commerce orders create --body - --dry-run --sandbox")...)
			}
		})
	}
}
