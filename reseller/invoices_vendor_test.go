package reseller

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// vendor is a Zoom that owes nothing to the sandbox: a reply for each document type, subscription status, invoice number,
// subscription number, "NUMBER/versions", "accounts" and "ACCOUNT/invoices".
// A list that it lacks is empty, and a record is not found. It applies no filter of dates.
// A reply such as "403 text" has that status.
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
	case "accounts":
		fallback = `{"accounts": []}`
	case "invoices":
		key, fallback = path.Base(path.Dir(path.Dir(r.URL.Path)))+"/invoices", `{"currency": "USD", "invoices": []}`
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

// statementRun is a statement with its error.
type statementRun struct {
	*Statement

	err error
}

// tester is a test of package testing or of rapid.
type tester interface {
	require.TestingT
	Helper()
	Context() context.Context
}

func statementOf(t tester, zc *zoom.Client, o InvoiceOptions) statementRun {
	t.Helper()
	s, err := Invoices(t.Context(), Vendors{Zoom: zc}, o)
	require.NotNil(t, s, err)
	require.True(t, err != nil || len(s.Failures) == 0, "a statement with failures has an error")
	return statementRun{s, err}
}

// run makes the statement for November 2026, unless o has other days.
func (v vendor) run(t tester, o InvoiceOptions) (statementRun, *transport) {
	t.Helper()
	tr := &transport{vendor: v}
	zc, err := zoom.New(zoom.ServerToServer("account", "id", "secret"),
		api.WithHTTPClient(&http.Client{Transport: tr}), api.WithRetries(0), api.WithLimiter(api.Unlimited))
	require.NoError(t, err)
	o.From, o.To = cmp.Or(o.From, wire.NewDate(2026, 11, 1)), cmp.Or(o.To, wire.NewDate(2026, 11, 30))
	return statementOf(t, zc, o), tr
}

func (v vendor) gather(t *testing.T, customers ...string) (statementRun, *transport) {
	t.Helper()
	return v.run(t, InvoiceOptions{Customers: customers})
}

func (v vendor) statement(t *testing.T) statementRun {
	t.Helper()
	s, _ := v.gather(t)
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
type item struct{ customer, subscription, quantity, start, end, amount, tax, chargeType, product string }

func invoice(number, net, tax string, items ...item) string {
	lines := make([]string, len(items))
	for i, l := range items {
		lines[i] = fmt.Sprintf(`{"end_customer_account": %s, "subscription_number": %q, "offer_name": %q, "offer_price_list_id": %q,
			"charge_type": %q, "quantity": %s, "start_date": %q, "end_date": %q, "total_amount": %s, "tax_amount": %s}`,
			cmp.Or(l.customer, acme), cmp.Or(l.subscription, "S-1"), cmp.Or(l.product, "Pro"), "P-"+cmp.Or(l.product, "1"),
			cmp.Or(l.chargeType, "recurring"), cmp.Or(l.quantity, "10"),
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

// twoCustomers has a subscription each of Acme and Bolt, and no documents.
var twoCustomers = vendor{"active": subscriptionList(summary("S-1", acme, "active", "2027-06-30"), summary("S-2", bolt, "active", "2027-06-30"))}

// oneInvoice returns twoCustomers with one invoice, of 5 November.
func oneInvoice(net, tax string, items ...item) vendor {
	return twoCustomers.with("invoice", documents(listed("I-1", "invoice", "2026-11-05", net))).with("I-1", invoice("I-1", net, tax, items...))
}

func mapped[T, Shown any](items []T, show func(T) Shown) (shown []Shown) {
	for _, item := range items {
		shown = append(shown, show(item))
	}
	return shown
}

func identity(c Customer) string { return cmp.Or(c.ID, c.ZoomAccountNumber, c.Name) }

func linesOf(s statementRun) []string {
	return mapped(s.Rows, func(l Line) string {
		return fmt.Sprint(identity(l.Customer), " ", l.Document.Number, " ", l.Kind, " ", l.Cost)
	})
}

func totalsOf(totals []StatementTotal) []string {
	return mapped(totals, func(t StatementTotal) string {
		return strings.TrimSpace(fmt.Sprint(identity(t.Customer), " ", t.Cost.Decimal(), " ", t.Currency, " tax ", t.Tax.Decimal()))
	})
}

func findingsOf(findings []Finding) []string {
	return mapped(findings, func(f Finding) string { return fmt.Sprint(f.Kind, " ", f.Document, " ", f.Amount.Decimal()) })
}

func failuresOf(s statementRun) string {
	return strings.Join(mapped(s.Failures, func(f Failure) string { return f.Err.Error() }), "\n")
}
