package memory_test

import (
	"net/http"
	"net/http/httptest"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

// BenchmarkRefuseHugeListOfEmptyItems reports all that is allocated, as a multiple of the reply's size.
func BenchmarkRefuseHugeListOfEmptyItems(b *testing.B) {
	body := []byte(`{"subscription_list":[` + strings.Repeat("{},", 11_000_000) + "{}]}")
	server := httptest.NewServer(calls.Reply{Status: http.StatusOK, Body: body})
	defer server.Close()
	subscriptions := calls.NewClients(b, server.URL).Zoom.Commerce.Subscriptions
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for b.Loop() {
		_, err := subscriptions.List(b.Context(), commerce.ListSubscriptionsParams{})
		require.ErrorIs(b, err, api.ErrBadResponse)
	}
	runtime.ReadMemStats(&after)
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N*len(body)), "×size")
}
