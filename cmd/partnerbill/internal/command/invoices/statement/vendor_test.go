package statement

import (
	"cmp"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/report"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

var november = report.Period{From: time.Date(2026, 11, 1, 0, 0, 0, 0, time.UTC), To: time.Date(2026, 11, 30, 0, 0, 0, 0, time.UTC)}

// vendor is a Zoom that owes nothing to the sandbox: a reply for each document type, subscription status, invoice number,
// subscription number, and "NUMBER/versions". A list that it lacks is empty, and a record is not found.
// It applies no filter of dates. A reply such as "403 text" has that status.
type vendor map[string]string

func (v vendor) with(key, reply string) vendor {
	changed := vendor{key: reply}
	for k, r := range v {
		if k != key {
			changed[k] = r
		}
	}
	return changed
}

type transport struct {
	vendor vendor
	asked  sync.Map
}

func (tr *transport) RoundTrip(r *http.Request) (*http.Response, error) {
	key, fallback := path.Base(r.URL.Path), `404 {"code": 5009, "message": "Not found."}`
	switch key {
	case "token":
		fallback = `{"access_token": "scripted-token", "expires_in": 3600}`
	case "billing_documents":
		key, fallback = r.URL.Query().Get("document_type"), documents()
	case "subscriptions":
		key, fallback = r.URL.Query().Get("status"), `{"subscription_list": []}`
	case "versions":
		key = path.Base(path.Dir(r.URL.Path)) + "/versions"
	}
	tr.asked.Store(key, r.URL)
	reply, ok := tr.vendor[key]
	if !ok {
		reply = fallback
	}
	w, status := httptest.NewRecorder(), 0
	if _, err := fmt.Sscanf(reply, "%3d ", &status); err == nil && status >= 400 {
		w.WriteHeader(status)
		reply = reply[4:]
	}
	w.Body.WriteString(reply)
	return w.Result(), nil
}

func (v vendor) gather(t *testing.T, only string) (Statement, *transport) {
	t.Helper()
	tr := &transport{vendor: v}
	zc, err := zoom.New(zoom.ServerToServer("account", "id", "secret"),
		api.WithHTTPClient(&http.Client{Transport: tr}), api.WithRetries(0), api.WithLimiter(api.Unlimited))
	require.NoError(t, err)
	return Gather(t.Context(), report.Vendors{Zoom: zc, Only: only}, november), tr
}

func (v vendor) statement(t *testing.T) Statement {
	t.Helper()
	s, _ := v.gather(t, "")
	return s
}

func documents(rows ...string) string {
	return fmt.Sprintf(`{"document_count": %d, "billing_documents": [%s]}`, len(rows), strings.Join(rows, ","))
}

// listed returns a row of the list for Acme, in which each pair of replacements is made.
func listed(number, kind, date, amount string, replacements ...string) string {
	return strings.NewReplacer(replacements...).Replace(fmt.Sprintf(`{"document_number": %q, "document_type": %q, "document_date": %q,
		"payment_status": "Paid", "customer_name": ["Acme"], "customer_zoom_account_number": 701, "net_amount": %s}`, number, kind, date, usd(amount)))
}

func usd(amount string) string { return `{"amount": ` + amount + `, "currency": "USD"}` }

const (
	acme = `{"crm_account_number": "C-1", "zoom_account_number": "701", "account_name": "Acme"}`
	bolt = `{"crm_account_number": "C-2", "zoom_account_number": "702", "account_name": "Bolt"}`
)

// item is a line of an invoice. What it leaves out is that of ten Pro licences for Acme in November.
type item struct{ customer, subscription, quantity, start, end, amount, tax, chargeType string }

func invoice(number, net, tax string, items ...item) string {
	lines := make([]string, len(items))
	for i, l := range items {
		lines[i] = fmt.Sprintf(`{"end_customer_account": %s, "subscription_number": %q, "offer_name": "Pro", "offer_price_list_id": "P-1",
			"charge_type": %q, "quantity": %s, "start_date": %q, "end_date": %q, "total_amount": %s, "tax_amount": %s}`,
			cmp.Or(l.customer, acme), cmp.Or(l.subscription, "S-1"), cmp.Or(l.chargeType, "recurring"), cmp.Or(l.quantity, "10"),
			cmp.Or(l.start, "2026-11-01"), cmp.Or(l.end, "2026-11-30"), usd(cmp.Or(l.amount, "100")), usd(cmp.Or(l.tax, "0")))
	}
	return fmt.Sprintf(`{"invoice_number": %q, "net_amount": %s, "total_tax_amount": %s, "invoice_items": [%s]}`,
		number, usd(net), usd(tax), strings.Join(lines, ","))
}

func subscriptionList(rows ...string) string {
	return `{"subscription_list": [` + strings.Join(rows, ",") + `]}`
}

func summary(number, owner, status, end string) string {
	return fmt.Sprintf(`{"subscription_number": %q, "subscription_owner": %s, "subscription_status": %q, "end_date": %q}`, number, owner, status, end)
}

// base has a subscription each of Acme and Bolt, and no documents.
var base = vendor{"active": subscriptionList(summary("S-1", acme, "active", "2027-06-30"), summary("S-2", bolt, "active", "2027-06-30"))}

// billing returns base with one invoice, of 5 November.
func billing(net, tax string, items ...item) vendor {
	return base.with("invoice", documents(listed("I-1", "invoice", "2026-11-05", net))).with("I-1", invoice("I-1", net, tax, items...))
}

func mapped[T any](items []T, show func(T) string) (shown []string) {
	for _, item := range items {
		shown = append(shown, show(item))
	}
	return shown
}

func linesOf(s Statement) []string {
	return mapped(s.Rows, func(l Line) string {
		return fmt.Sprint(l.Customer.identity(), " ", l.Document.Number, " ", l.Kind, " ", l.Cost)
	})
}

func totalsOf(totals []Total) []string {
	return mapped(totals, func(t Total) string {
		return strings.TrimSpace(fmt.Sprint(t.Customer.identity(), " ", t.Cost.Decimal(), " ", t.Currency, " tax ", t.Tax.Decimal()))
	})
}

func findingsOf(findings []Finding) []string {
	return mapped(findings, func(f Finding) string { return fmt.Sprint(f.Check, " ", f.Document, " ", f.Amount.Decimal()) })
}

func failuresOf(s Statement) string {
	return strings.Join(mapped(s.Failures, func(f report.Failure) string { return f.Err.Error() }), "\n")
}
