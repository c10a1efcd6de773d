package invoices

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"net/http"
	"path"
	"runtime"
	"strconv"
	"testing"
	"testing/synctest"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/reseller"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

var (
	december = time.Date(2026, time.December, 1, 0, 0, 0, 0, time.UTC)
	november = december.AddDate(0, -1, 0)

	distantZoom = []sandbox.Option{
		sandbox.Empty(), sandbox.WithClock(december), sandbox.WithRateLimits(), sandbox.WithZoomTier(zoom.TierBusiness),
		sandbox.WithLatency(150 * time.Millisecond),
	}
)

// BenchmarkStatementAtTheLimit runs in real time, on loopback, for 15 seconds. With -short it reads a tenth of the invoices.
func BenchmarkStatementAtTheLimit(b *testing.B) {
	b.ReportMetric(percentOfLimit(b, sandbox.Start(b, distantZoom...), size(1000)), "%allowed-rate")
	b.ReportMetric(0, "ns/op")
}

// This is BenchmarkStatementAtTheLimit on the fake clock of synctest, which a benchmark cannot use.
func TestStatementOfAThousandInvoicesRunsAtZoomsLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sb := sandbox.New(distantZoom...)
		defer sb.Close()
		percent := percentOfLimit(t, sb, 1000)
		t.Logf("%.1f%% of the allowed rate", percent)
		assert.GreaterOrEqual(t, percent, 90.0)
	})
}

func size(full int) int {
	if testing.Short() {
		return full / 10
	}
	return full
}

// percentOfLimit times a whole statement, with its token, lists and checks, against the time that Zoom's limit on light
// calls needs for its invoices alone.
func percentOfLimit(tb testing.TB, sb *sandbox.Sandbox, invoices int) float64 {
	const lightCallsPerSecond = 80
	for i := range invoices {
		sb.AddCustomer(sandbox.Customer{Renewal: november.AddDate(1, 0, i%30), Plans: []sandbox.Plan{{Key: "plan_base", Type: "yearly", Bought: 5}}})
	}
	client := func() *zoom.Client {
		zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
		require.NoError(tb, err)
		return zc
	}
	_, err := client().Commerce.BillingDocuments.List(tb.Context(), commerce.ListBillingDocumentsParams{}) // the sandbox loads its spec
	require.NoError(tb, err)

	start := time.Now()
	write(tb.Context(), tb, client(), output.JSON, invoices)
	return 100 * float64(invoices) / time.Since(start).Seconds() / lightCallsPerSecond
}

func write(ctx context.Context, tb testing.TB, zc *zoom.Client, format output.Format, lines int) {
	s, err := reseller.Invoices(ctx, reseller.Vendors{Zoom: zc}, reseller.InvoiceOptions{
		From: wire.DateOf(november), To: wire.DateOf(december.AddDate(0, 0, -1)), Markup: wire.MustDecimal("15"),
	})
	require.NoError(tb, err)
	require.Empty(tb, append(s.Findings, s.Unchecked...))
	require.Equal(tb, lines, len(s.Rows)) //nolint:testifylint // Len would print them all
	require.NoError(tb, output.Printer{Stream: terminal.Stream{Writer: io.Discard}, Format: format}.Print(document(s)))
}

// BenchmarkStatementGrowth reports how many times the time and the allocated memory ten times the lines take, from Zoom's
// replies to the output. Each figure is the best of three rounds. A round runs the small statement ten times, so that a
// disturbance is as likely to fall on either size.
func BenchmarkStatementGrowth(b *testing.B) {
	small := size(5000)
	for _, c := range []struct {
		name     string
		invoices func(lines int) int
	}{
		{"more=invoices", func(lines int) int { return lines / 10 }},
		{"more=lines-per-invoice", func(int) int { return 10 }},
	} {
		for _, format := range []output.Format{output.JSON, output.XLSX} {
			b.Run(fmt.Sprintf("%s/format=%s", c.name, format), func(b *testing.B) {
				lines := [2]int{small, 10 * small}
				vendors := [2]cannedZoom{newCannedZoom(b, c.invoices(lines[0]), lines[0]), newCannedZoom(b, c.invoices(lines[1]), lines[1])}
				seconds, allocated := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(1), math.Inf(1)}
				for round := range 2 * 3 {
					i := round % 2
					took, bytes := vendors[i].measure(b, format, lines[i], lines[1]/lines[i])
					seconds[i], allocated[i] = min(seconds[i], took), min(allocated[i], bytes)
				}
				b.ReportMetric(seconds[1]/seconds[0], "x-time")
				b.ReportMetric(allocated[1]/allocated[0], "x-memory")
				b.ReportMetric(0, "ns/op")
			})
		}
	}
}

// cannedZoom answers from replies that were encoded beforehand, so that only the statement's own work is measured.
type cannedZoom map[string][]byte

// newCannedZoom has a customer and a subscription for every ten lines. Each line is for another day.
func newCannedZoom(b *testing.B, invoices, lines int) cannedZoom {
	z := cannedZoom{"token": []byte(`{"access_token": "canned", "expires_in": 3600}`)}
	put := func(key string, reply any) {
		var err error
		z[key], err = json.Marshal(reply)
		require.NoError(b, err)
	}
	usd := func(amount int) commerce.Money {
		return commerce.Money{Amount: wire.DecimalOf(decimal.New(int64(amount)*1099, -2)), Currency: "USD"}
	}
	var (
		documents     commerce.BillingDocumentPage
		subscriptions commerce.SubscriptionPage
		perInvoice    = lines / invoices
	)
	for i := range invoices {
		invoice := commerce.Invoice{InvoiceNumber: fmt.Sprint("INV", i), NetAmount: usd(perInvoice)}
		for n := i * perInvoice; n < (i+1)*perInvoice; n++ {
			id, day := strconv.Itoa(n/10), wire.DateOf(november.AddDate(0, 0, n%10))
			customer := commerce.AccountRef{CRMAccountNumber: "A" + id, AccountName: "Customer " + id}
			invoice.Items = append(invoice.Items, commerce.InvoiceItem{
				SubscriptionNumber: "S" + id, EndCustomerAccount: customer, OfferName: "Pro", Quantity: 1, StartDate: day, EndDate: day, TotalAmount: usd(1),
			})
			if n%10 == 0 {
				subscriptions.Subscriptions = append(subscriptions.Subscriptions,
					commerce.SubscriptionSummary{SubscriptionNumber: "S" + id, SubscriptionOwner: customer, Status: commerce.SubscriptionStatusActive})
			}
		}
		put(invoice.InvoiceNumber, invoice)
		documents.Documents = append(documents.Documents, commerce.BillingDocument{
			DocumentNumber: invoice.InvoiceNumber, DocumentType: commerce.BillingDocumentTypeInvoice, DocumentDate: wire.TimeOf(november), NetAmount: invoice.NetAmount,
		})
	}
	put("billing_documentsinvoice", documents)
	put("subscriptionsactive", subscriptions)
	return z
}

func (z cannedZoom) RoundTrip(r *http.Request) (*http.Response, error) {
	body, ok := z[path.Base(r.URL.Path)+r.URL.Query().Get("document_type")+r.URL.Query().Get("status")]
	if !ok {
		body = []byte("{}")
	}
	return &http.Response{StatusCode: http.StatusOK, Header: http.Header{}, Body: io.NopCloser(bytes.NewReader(body))}, nil
}

// measure returns what one statement takes, as the mean of some runs.
func (z cannedZoom) measure(b *testing.B, format output.Format, lines, runs int) (seconds, allocated float64) {
	zc, err := zoom.New(zoom.ServerToServer("account", "id", "secret"), api.WithHTTPClient(&http.Client{Transport: z}), api.WithLimiter(api.Unlimited))
	require.NoError(b, err)
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now()
	for range runs {
		write(b.Context(), b, zc, format, lines)
	}
	took := time.Since(start)
	runtime.ReadMemStats(&after)
	return took.Seconds() / float64(runs), float64(after.TotalAlloc-before.TotalAlloc) / float64(runs)
}
