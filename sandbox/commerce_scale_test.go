package sandbox_test

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// BenchmarkCommerceReads gets the first page of each list that customers fill, and one subscription.
func BenchmarkCommerceReads(b *testing.B) {
	for _, customers := range []int{1_000, 10_000} {
		b.Run(fmt.Sprintf("customers=%d", customers), func(b *testing.B) {
			sb := sandbox.New(sandbox.Empty())
			defer sb.Close()
			sb.AddCustomers(customers)
			zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
			require.NoError(b, err)
			c, ctx := zc.Commerce, b.Context()
			measureWarm(b, func() {
				require.NoError(b, errOf(c.Accounts.List(ctx, commerce.ListAccountsParams{})))
				require.NoError(b, errOf(c.Orders.List(ctx, commerce.ListOrdersParams{})))
				require.NoError(b, errOf(c.BillingDocuments.List(ctx, commerce.ListBillingDocumentsParams{})))
				require.NoError(b, errOf(c.Subscriptions.List(ctx, commerce.ListSubscriptionsParams{})))
				require.NoError(b, errOf(c.Subscriptions.Get(ctx, "A-S0000500")))
			})
		})
	}
}

// measureWarm first calls until the collector has run twice. Until then a larger heap pays for touching fresh pages.
func measureWarm(b *testing.B, call func()) {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	for warm := stats.NumGC + 2; stats.NumGC < warm; runtime.ReadMemStats(&stats) {
		for range 50 {
			call()
		}
	}
	for b.Loop() {
		call()
	}
}
