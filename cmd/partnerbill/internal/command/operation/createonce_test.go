package operation

import (
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

const (
	createOnce = "commerce orders create-once --yes --body - --jq .order_reference_id"
	renewal    = `{"header": {"order_date": "2026-03-02", "po_number": "PO-1"}, "amend_subscriptions": [{"subscription_number": "S-1"}]}`
	listedRow  = `{"order_reference_id": "OR-1", "po_number": "PO-1", "status": "submitted"}`
)

// serveOrders answers a new order with receipt, or with HTTP 500 if that is empty. The list shows the order from
// the start if listed is set, and otherwise once it has been sent.
func serveOrders(t *testing.T, receipt string, listed bool) (posts func() int) {
	t.Helper()
	var v *vendor
	posts = func() int { return strings.Count(strings.Join(v.sent(), "\n"), "POST ") }
	v = serve(t, func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.Method == http.MethodPost && receipt == "":
			w.WriteHeader(http.StatusInternalServerError)
		case r.Method == http.MethodPost:
			_, _ = io.WriteString(w, receipt)
		case strings.HasSuffix(r.URL.Path, "/S-1"):
			_, _ = io.WriteString(w, `{"subscription_number": "S-1"}`)
		case strings.HasSuffix(r.URL.Path, "/OR-1"):
			_, _ = io.WriteString(w, `{"header": `+listedRow+`}`)
		case listed || posts() > 0:
			_, _ = io.WriteString(w, `{"page_count": 1, "order_list": [`+listedRow+`]}`)
		default:
			_, _ = io.WriteString(w, `{"page_count": 0, "order_list": []}`)
		}
	})
	return posts
}

func TestCreateOnceBuysOnceWhetherOrNotItsReplyIsLost(t *testing.T) {
	for _, receipt := range []string{`{"order_reference_id": "OR-1", "status": "submitted"}`, ""} {
		posts := serveOrders(t, receipt, false)

		first, _ := run(t, exit.Complete, renewal, createOnce)
		again, stderr := run(t, exit.Complete, renewal, createOnce)

		assert.Equal(t, []string{"OR-1\n", "OR-1\n"}, []string{first, again})
		assert.Contains(t, stderr, "an earlier run placed this order")
		assert.Equal(t, 1, posts())
	}
}

func TestCreateOnceIsNoSuccessIfTheNumberIsOnAnotherOrder(t *testing.T) {
	posts := serveOrders(t, "", true)

	stdout, stderr := run(t, exit.Failed, renewal, createOnce)

	assert.Empty(t, stdout, "a script would wait for that order")
	assert.Contains(t, stderr, "may be for something else")
	assert.Zero(t, posts())
}

func TestCreateOnceDoesNotRepeatACreateInDoubt(t *testing.T) {
	posts := serveOrders(t, "", false)
	run(t, exit.Unknown, renewal, "commerce orders create --yes --body -")

	_, stderr := run(t, exit.Unknown, renewal, createOnce)

	assert.Contains(t, stderr, "journal settle")
	assert.Equal(t, 1, posts())
}

func TestCreateOnceNeedsItsNumberAndTakesNoOtherKey(t *testing.T) {
	posts := serveOrders(t, "", false)

	_, stderr := run(t, exit.Usage, strings.Replace(renewal, "PO-1", " ", 1), createOnce)
	assert.Contains(t, stderr, "header.po_number is required")
	run(t, exit.Usage, renewal, createOnce+" --key k")
	stdout, _ := run(t, exit.Complete, renewal, "commerce orders create-once --dry-run --body -")
	assert.Contains(t, stdout, "POST ")
	assert.Zero(t, posts())
}

func TestCreateOnceLooksForAnOrderInDoubtUnderItsNumber(t *testing.T) {
	posts := serveOrders(t, "", false)
	run(t, exit.Unknown, renewal, "commerce orders create --yes --body - --key PO-1")

	_, stderr := run(t, exit.Failed, renewal, createOnce)

	assert.Contains(t, stderr, `order "OR-1" has this purchase order number`)
	assert.Equal(t, 1, posts())
}
