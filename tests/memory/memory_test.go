package memory_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"runtime"
	"runtime/metrics"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// peak is the most heap that was live at any sample. The server is in the same process, and keeps nothing.
type peak struct{ bytes uint64 }

func (p *peak) sample() {
	runtime.GC()
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	p.bytes = max(p.bytes, live[0].Value.Uint64())
}

func (p *peak) report(b *testing.B) { b.ReportMetric(float64(p.bytes), "peak-heap-B") }

// meter is an endless source of bytes, and a sink, that samples the heap each 10 MB.
type meter struct {
	peak

	passed int64
}

func (m *meter) Write(p []byte) (int, error) {
	const step = 10e6
	if before := m.passed / step; (m.passed+int64(len(p)))/step != before {
		m.sample()
	}
	m.passed += int64(len(p))
	return len(p), nil
}

func (m *meter) Read(p []byte) (int, error) {
	clear(p)
	return m.Write(p)
}

type zeros struct{}

func (zeros) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}

func clientOf(b *testing.B, handler http.HandlerFunc) *zoom.Client {
	server := httptest.NewServer(handler)
	b.Cleanup(server.Close)
	client, err := zoom.New(zoom.StaticToken("token"),
		api.WithBaseURL(server.URL), api.WithHTTPClient(server.Client()), api.WithLimiter(api.Unlimited))
	require.NoError(b, err)
	return client
}

func BenchmarkAll(b *testing.B) {
	const pageSize = 80
	for _, total := range []int{10_000, 100_000} {
		b.Run(fmt.Sprintf("items=%d", total), func(b *testing.B) {
			client := clientOf(b, func(w http.ResponseWriter, r *http.Request) {
				first, _ := strconv.Atoi(r.URL.Query().Get("next_page_token"))
				items, next := make([]string, pageSize), ""
				for i := range items {
					items[i] = fmt.Sprintf(`{"subscription_number":"S-%d","sold_to_email":"%0500d"}`, first+i, 0)
				}
				if first+pageSize < total {
					next = strconv.Itoa(first + pageSize)
				}
				fmt.Fprintf(w, `{"subscription_list":[%s],"next_page_token":%q}`, strings.Join(items, ","), next)
			})
			var p peak
			for b.Loop() {
				seen := 0
				for _, err := range client.Commerce.Subscriptions.All(b.Context(), commerce.ListSubscriptionsParams{}) {
					require.NoError(b, err)
					if seen++; seen%1000 == 0 {
						p.sample()
					}
				}
				require.Equal(b, total, seen)
			}
			p.report(b)
		})
	}
}

var fileSizes = []int64{100e6, 1e9}

func BenchmarkDownload(b *testing.B) {
	for _, size := range fileSizes {
		b.Run(fmt.Sprintf("MB=%d", size/1e6), func(b *testing.B) {
			client := clientOf(b, func(w http.ResponseWriter, _ *http.Request) { _, _ = io.CopyN(w, zeros{}, size) })
			var sink meter
			for b.Loop() {
				file, err := client.Commerce.Files.Download(b.Context(), "D-1")
				require.NoError(b, err)
				n, err := io.Copy(&sink, file)
				require.NoError(b, err)
				require.NoError(b, file.Close())
				require.Equal(b, size, n)
			}
			sink.report(b)
		})
	}
}

func BenchmarkUpload(b *testing.B) {
	params := commerce.UploadFileParams{AssociatedObjectType: commerce.FileOwnerTypeQuote, AssociatedReferenceID: "Q-1"}
	for _, size := range fileSizes {
		b.Run(fmt.Sprintf("MB=%d", size/1e6), func(b *testing.B) {
			client := clientOf(b, func(w http.ResponseWriter, r *http.Request) {
				n, _ := io.Copy(io.Discard, r.Body)
				fmt.Fprintf(w, `{"document_reference_id":"%d"}`, n)
			})
			var source meter
			for b.Loop() {
				receipt, err := client.Commerce.Files.Upload(b.Context(), params, "large.pdf", io.LimitReader(&source, size))
				require.NoError(b, err)
				received, _ := strconv.ParseInt(receipt.DocumentReferenceID, 10, 64)
				require.Greater(b, received, size) // the file and its form
			}
			source.report(b)
		})
	}
}
