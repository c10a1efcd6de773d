package sandbox_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// BenchmarkCommerceReads gets the first page of each list that customers fill, and one subscription.
func BenchmarkCommerceReads(b *testing.B) {
	for _, customers := range []int{1_000, 10_000} {
		b.Run(fmt.Sprint(customers), func(b *testing.B) {
			sb := sandbox.New(sandbox.Empty())
			defer sb.Close()
			sb.AddCustomers(customers)
			zc, err := zoom.New(zoom.ServerToServer(sb.ZoomCredentials()), sb.ZoomOptions()...)
			require.NoError(b, err)
			c, ctx := zc.Commerce, b.Context()
			for b.Loop() {
				require.NoError(b, errOf(c.Accounts.List(ctx, commerce.ListAccountsParams{})))
				require.NoError(b, errOf(c.Orders.List(ctx, commerce.ListOrdersParams{})))
				require.NoError(b, errOf(c.BillingDocuments.List(ctx, commerce.ListBillingDocumentsParams{})))
				require.NoError(b, errOf(c.Subscriptions.List(ctx, commerce.ListSubscriptionsParams{})))
				require.NoError(b, errOf(c.Subscriptions.Get(ctx, "A-S0000500")))
			}
		})
	}
}
